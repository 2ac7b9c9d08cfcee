"""Changes the built-in formulas one at a time, and lists the changes that no worked example or case catches."""

import argparse
import json
import sys
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import yaml
from mutations import mutations
from trials import Trial, case_trials, changed, example_trials

from chargebook.engine.errors import FormulaError
from chargebook.engine.symbols import Symbol
from chargebook.methodology.amending.editions import Edition
from chargebook.methodology.library import Library
from chargebook.methodology.rulesets import RuleSet

ROOT = Path(__file__).resolve().parents[1]
HARMLESS = ROOT / "tools/harmless"


class Mutant(NamedTuple):
    file: str  # such as rules/cusc/2016.yaml
    symbol: str
    change: str


def main() -> int:
    options = _options()
    files = _chosen_files(options.paths)
    library = Library()
    rulesets = [library.resolve(file) for file in library.catalogue.files() if not file.is_shared]
    rulesets = [ruleset for ruleset in rulesets if files & _files_behind(ruleset)]
    mutants = _mutants(rulesets, files)
    recorded = _recorded(files)

    failures: list[str] = []
    after_examples = _survivors(mutants, mutants, example_trials(library, rulesets, failures))
    survivors = [mutant for mutant in after_examples if mutant not in recorded]
    harmless = len(after_examples) - len(survivors)
    if survivors and not options.no_cases:
        survivors = _survivors(survivors, mutants, case_trials(library, rulesets, options.cases))
    stale = sorted(recorded - set(after_examples))

    _show("Survivors", survivors)
    _show("Recorded as harmless, but caught or gone", stale)
    for failure in failures:
        print(f"Fails unchanged: {failure}")
    counts = Counter(mutant.file for mutant in survivors)
    for file, count in counts.items():
        print(f"{count:4} survive in {file}")
    print(
        f"{len(mutants)} mutants: {len(mutants) - len(after_examples)} caught by examples, "
        f"{len(after_examples) - harmless - len(survivors)} by cases, {harmless} harmless, {len(survivors)} survive."
    )
    return 1 if survivors or stale or failures else 0


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="*", type=Path, help="built-in rule files or their folders; by default, all")
    parser.add_argument("--cases", type=Path, default=ROOT.parent / "shared", help="the folder of reference cases")
    parser.add_argument("--no-cases", action="store_true", help="try only the worked examples")
    return parser.parse_args()


def _chosen_files(paths: list[Path]) -> set[str]:
    files: set[str] = set()
    for path in paths or [ROOT / "rules"]:
        found = [file for file in ROOT.glob("rules/*/*.yaml") if file.is_relative_to(path.resolve())]
        if not found:
            sys.exit(f"{path} is not a built-in rule file, or a folder of them.")
        files.update(file.relative_to(ROOT).as_posix() for file in found)
    return files


def _files_behind(ruleset: RuleSet) -> set[str]:
    files: set[str] = set()
    for layer in ruleset.layers:
        files.update(part.name for part in layer.parts)
    return files


def _mutants(rulesets: list[RuleSet], files: set[str]) -> dict[Mutant, dict[Symbol, Symbol]]:
    """Each with the symbols that it replaces: shared drafting may define one afresh for each rule set."""
    homes: dict[Symbol, Edition] = {}
    for ruleset in rulesets:
        for definition in ruleset.edition.definitions.values():
            homes.setdefault(definition, ruleset.edition)
    mutants: dict[Mutant, dict[Symbol, Symbol]] = {}
    for symbol, edition in homes.items():
        if symbol.name.startswith("unamended("):  # the same formula is tried under its own name
            continue
        file = getattr(symbol.phases[0].formula.span.source, "file", "") if symbol.phases else ""
        for change, phases in mutations(symbol) if file in files else ():
            replacement = {symbol: replace(symbol, phases=phases)}
            try:
                changed(edition, replacement).plans(symbol.name)
            except FormulaError:
                continue
            mutants.setdefault(Mutant(file, str(symbol.name), change), {}).update(replacement)
    return mutants


def _recorded(files: set[str]) -> set[Mutant]:
    recorded = set()
    for file in files:
        path = HARMLESS / file.removeprefix("rules/")
        by_symbol = yaml.safe_load(path.read_text("utf-8")) if path.exists() else None
        for symbol, reasons in (by_symbol or {}).items():
            for change, reason in reasons.items():
                if not reason:
                    sys.exit(f"{path}: give the reason why '{change}' changes nothing.")
                recorded.add(Mutant(file, symbol, change))
    return recorded


def _survivors(
    candidates: Iterable[Mutant], replacements: dict[Mutant, dict[Symbol, Symbol]], trials: Iterable[Trial]
) -> list[Mutant]:
    quickest_first = sorted(trials, key=lambda trial: trial.seconds)
    survivors = []
    for mutant in candidates:
        if not any(trial.catches(replacements[mutant]) for trial in quickest_first):
            survivors.append(mutant)
    return survivors


def _show(title: str, mutants: list[Mutant]) -> None:
    """In the form in which they are recorded."""
    last = Mutant("", "", "")
    for mutant in sorted(mutants, key=lambda mutant: mutant.file):
        if mutant.file != last.file:
            print(f"# {title}: {mutant.file}")
        if (mutant.file, mutant.symbol) != (last.file, last.symbol):
            print(f"{mutant.symbol}:")
        print(f"  {json.dumps(mutant.change, ensure_ascii=False)}:")
        last = mutant


if __name__ == "__main__":
    sys.exit(main())
