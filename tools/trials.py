"""Worked examples and reference cases, as things that may catch a changed formula."""

import csv
import math
import time
from collections.abc import Callable, Iterator, Mapping
from copy import copy
from functools import partial
from pathlib import Path

from chargebook.common.faults import ChargebookError
from chargebook.common.literals import parse_year
from chargebook.engine.evaluation.model import Model
from chargebook.engine.symbols import Symbol
from chargebook.methodology.amending.editions import Edition
from chargebook.methodology.further_examples import examples_of
from chargebook.methodology.library import Library
from chargebook.methodology.rulefiles.schema import ExampleShape
from chargebook.methodology.rulesets import RuleSet
from chargebook.scenarios.scenario import load_scenario
from chargebook.studies.findings import Findings
from chargebook.studies.results import cells_in_year
from chargebook.studies.schedules import Schedule, Stages
from chargebook.studies.steps.calculating import calculate
from chargebook.studies.study import Study
from chargebook.studies.worked_examples import mismatches, study_of

Expected = dict[tuple[str, str, str], dict[str, float]]  # by rule set, year and symbol, and then by key


class Trial:
    """Its inputs are read once, and figures that a mutant does not touch are calculated once."""

    def __init__(self, study: Study, agrees: Callable[[Study], bool]) -> None:
        self._study, self._agrees = study, agrees
        started = time.process_time()
        if not agrees(study):
            raise ChargebookError
        self.seconds = time.process_time() - started
        self.calculated: set[Symbol] = set()
        self._editions: set[Edition] = set()
        for ruleset, schedule in study.schedules.items():
            self.calculated.update(figure.symbol for _, figure in study.found(ruleset) if figure.plan)
            self._editions.update(stage.ruleset.edition for stage in schedule.stages())

    def catches(self, replacements: Mapping[Symbol, Symbol]) -> bool:
        if self.calculated.isdisjoint(replacements):
            return False
        originals = {edition: edition.model for edition in self._editions}
        forget = self._study.calculator.checkpoint()
        try:
            for edition in originals:
                edition.model = changed(edition, replacements)
            return not self._agrees(self._afresh())
        except ChargebookError:
            return True
        finally:
            forget()
            for edition, model in originals.items():
                edition.model = model

    def _afresh(self) -> Study:
        study = copy(self._study)
        stages: Stages = {}
        study.schedules = {ruleset: Schedule(ruleset, study.scenario, stages) for ruleset in study.rulesets}
        study.findings = Findings()
        return study


def changed(edition: Edition, replacements: Mapping[Symbol, Symbol]) -> Model:
    symbols = {name: replacements.get(symbol, symbol) for name, symbol in edition.model.symbols.items()}
    return Model(symbols, edition.dimensions)


def example_trials(library: Library, rulesets: list[RuleSet], failures: list[str]) -> Iterator[Trial]:
    for ruleset in rulesets:
        for example in examples_of(ruleset.file) if ruleset.file else ():
            try:
                yield Trial(study_of(example, ruleset, library.catalogue), partial(_example_agrees, example))
            except ChargebookError:
                failures.append(f"{ruleset.name}: {example['title']}")


def _example_agrees(example: ExampleShape, study: Study) -> bool:
    return not any(mismatches(example, study))


def case_trials(library: Library, rulesets: list[RuleSet], folder: Path) -> Iterator[Trial]:
    """The reference cases, for those of the rule sets that they cover."""
    for path in sorted(folder.glob("expected/*.csv")):
        expected = _read_expected(path, {ruleset.name for ruleset in rulesets})
        names = {name for name, _, _ in expected}
        covered = [ruleset for ruleset in rulesets if ruleset.name in names]
        if covered:
            try:
                study = Study(covered, load_scenario(folder / "cases" / path.stem), library.catalogue)
                yield Trial(study, partial(_case_agrees, expected))
            except ChargebookError:
                print(f"The case {path.stem} is left out, as it fails unchanged.")


def _read_expected(path: Path, rulesets: set[str]) -> Expected:
    expected: Expected = {}
    with path.open(encoding="utf-8") as lines:
        for row in csv.DictReader(lines):
            if row["ruleset"] in rulesets:
                by_key = expected.setdefault((row["ruleset"], row["year"], row["symbol"]), {})
                by_key[row["key"]] = float(row["value"])
    return expected


def _case_agrees(expected: Expected, study: Study) -> bool:
    calculate(study, list(dict.fromkeys(symbol for _, _, symbol in expected)))
    rulesets = {ruleset.name: ruleset for ruleset in study.rulesets}
    for (name, written_year, symbol), wanted in expected.items():
        year = parse_year(written_year)
        figure = study.figure(rulesets[name], symbol, year)
        if figure is None:
            return False
        keys, values = cells_in_year(study, figure, year)
        got = dict(zip(keys, values.tolist(), strict=True))
        for key, value in wanted.items():
            if not math.isclose(got.get(key, math.nan), value, rel_tol=4e-6, abs_tol=5e-5):
                return False
    return True
