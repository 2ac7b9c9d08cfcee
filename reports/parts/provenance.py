"""What a reader needs in order to trust a document: the readings taken, what was given, and fingerprints."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence

from chargebook.common.faults import some
from chargebook.engine.years import describe_years
from chargebook.methodology.rulefiles.clauses import Clause
from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.legal.wording import prose
from chargebook.reports.model.blocks import Block, Line, Paragraph, Row, Run, Table, heading, line, plain, small
from chargebook.studies.steps.warnings import warnings_of
from chargebook.studies.study import Study


def scenario_notice(study: Study) -> list[Block]:
    scenario = study.scenario
    blocks: list[Block] = [small(f"Scenario: {scenario.title}, {describe_years(study.years)}.")]
    if scenario.illustrative:
        warning = line(
            Run("Illustrative scenario. ", bold=True), "These figures are not forecasts or published tariffs."
        )
        blocks.append(Paragraph(warning, "notice"))
    return blocks


def short_names(rulesets: Sequence[RuleSet]) -> dict[RuleSet, str]:
    """Without the family, where all the alternatives share it."""
    family = _shared_family(rulesets) if len(rulesets) > 2 else None
    return {ruleset: ruleset.name.removeprefix(f"{family}/") if family else ruleset.name for ruleset in rulesets}


def workgroup_names(rulesets: Sequence[RuleSet]) -> dict[RuleSet, str]:
    """Short names, with Original and WACM4 as a workgroup writes them."""
    names, shared = short_names(rulesets), _shared_family(rulesets)
    for ruleset in rulesets:
        family, _, last = ruleset.name.partition("/")
        if family == shared and re.fullmatch("original|[a-z]{1,5}[0-9]+", last):
            names[ruleset] = code_in_words(last)
    return _if_distinct(names)


def _shared_family(rulesets: Sequence[RuleSet]) -> str | None:
    families = {each.name.partition("/")[0] for each in rulesets[1:]}
    is_family = len(families) == 1 and all("/" in each.name and "+" not in each.name for each in rulesets[1:])
    return min(families) if is_family else None


def spoken_names(rulesets: Sequence[RuleSet]) -> dict[RuleSet, str]:
    """For a paper, with nothing coded. The first rule set is the baseline."""
    baseline, *options = rulesets
    is_one_family = len({option.name.partition("/")[0] for option in options}) == 1
    for has_family in (False, True):
        names = {baseline: "Baseline"}
        for option in options:
            parts = (_in_words(part, has_family, is_one_family) for part in option.name.split("+"))
            names[option] = " with ".join(parts)
        if len(set(names.values())) == len(names):
            return names
    return {ruleset: ruleset.name for ruleset in rulesets}


def code_in_words(code: str) -> str:
    """CMP264 for cmp264, and 'Cap and floor' for cap-and-floor."""
    words = [word.upper() if re.fullmatch("[a-z]{1,5}[0-9]+", word) else word for word in re.split("[-_]", code)]
    text = " ".join(words)
    return text[:1].upper() + text[1:]


def _in_words(name: str, has_family: bool, is_one_family: bool) -> str:
    family, _, last = name.rpartition("/")
    is_vague = last[:1].isdigit() or (not is_one_family and re.fullmatch("original|[a-z]{1,5}[0-9]+", last))
    if family and (has_family or is_vague):
        return f"{family.upper() if len(family) <= 4 else code_in_words(family)} {code_in_words(last)}"
    return code_in_words(last)


def _if_distinct(names: dict[RuleSet, str]) -> dict[RuleSet, str]:
    return names if len(set(names.values())) == len(names) else {ruleset: ruleset.name for ruleset in names}


def footer(rulesets: Sequence[RuleSet], study: Study | None = None) -> str:
    parts = [f"{each.name} {each.fingerprint}" for each in rulesets] if len(rulesets) <= 2 else []
    if study is not None:
        parts.append(f"{'illustrative ' * study.scenario.illustrative}scenario {study.inputs.fingerprint}")
    if any(clause.is_reconstructed for each in rulesets for clause in each.edition.clauses):
        parts.append("† paragraph number not known")
    return " · ".join(parts)


def is_amended(ruleset: RuleSet, clause: Clause) -> bool:
    return ruleset.parent is not None and not ruleset.is_baseline and clause not in ruleset.parent.edition.clauses


def readings(
    rulesets: Sequence[RuleSet],
    is_wanted: Callable[[RuleSet, Clause], bool],
    names: Mapping[RuleSet, str] | None = None,
) -> Table | None:
    """Each once, at its paragraph in the first rule set that has it."""
    found: dict[tuple[str, str], tuple[str, Line, list[RuleSet]]] = {}
    for ruleset in rulesets:
        edition = ruleset.edition
        for clause, note in (
            (each, note) for each in edition.clauses for note in each.notes if is_wanted(ruleset, each)
        ):
            text = prose(edition, note.text)
            holders = found.setdefault((note.kind, plain(text)), (edition.numbers[clause.id], text, []))[2]
            holders += [] if ruleset in holders else [ruleset]
    names = names or short_names(rulesets)
    rows = []
    for (kind, _), (number, text, holders) in found.items():
        others = [names[each] for each in rulesets if each not in holders]
        who = f"all but {some(others)}" if len(others) < min(4, len(holders)) else some((names[e] for e in holders), 12)
        rows.append(Row([number, line(Run(f"{kind}. ", bold=True), text), who if others else "all"]))
    return Table(("Paragraph", "Note", "Rule sets"), rows) if rows else None


def statements(study: Study) -> Iterator[str]:
    """What stood in for a rule, and which checks were made."""
    settings = [each for each in study.inputs.settings if each.option == "--set"]
    given = [
        name if years >= set(study.years) else f"{name} ({describe_years(years)})"
        for name, years in sorted(study.findings.given.items())
    ]
    yield f"Given in place of a formula: {', '.join(given) or 'nothing'}."
    if settings:
        yield f"Set for this run: {'; '.join(each.written for each in settings)}."
    for ran, label in ((True, "Checks made"), (False, "Checks not always made, as their inputs were missing or given")):
        if names := [name for name, each in study.findings.checks.items() if each is ran]:
            yield f"{label}: {'; '.join(names)}."
    for ruleset in study.rulesets:
        if removed := _removed_checks(ruleset):
            yield f"Checks that {ruleset.name} removes, so not made once it applies: {'; '.join(removed)}."


def _removed_checks(ruleset: RuleSet) -> list[str]:
    """Those of the built-in rules that a user's files drop. The baseline may still make them in the same run."""
    built_in = next((earlier for earlier in ruleset.lineage if not earlier.own_files), ruleset)
    if built_in is ruleset:
        return []
    kept = _check_names(ruleset)
    return [name for name in _check_names(built_in) if name not in kept]


def _check_names(ruleset: RuleSet) -> list[str]:
    return [check.name for clause in ruleset.edition.clauses for check in clause.checks]


def fingerprints(study: Study) -> str:
    rules = ", ".join(f"{each.name} {each.fingerprint}" for each in study.rulesets)
    return f"Fingerprints: {rules}; scenario {study.inputs.fingerprint}."


def basis(study: Study) -> list[str]:
    return [*["Illustrative scenario."] * study.scenario.illustrative, *statements(study), fingerprints(study)]


def closing(study: Study, brief: bool, names: Mapping[RuleSet, str] | None = None) -> Iterator[Block]:
    """With a paper's `names`, it is part of that paper's annex."""
    if brief:
        yield from map(small, (*statements(study), fingerprints(study)))
        return
    used = {figure.symbol.name for figure in study.needed()}

    def bears_on_the_figures(ruleset: RuleSet, clause: Clause) -> bool:
        return is_amended(ruleset, clause) or any(each.name in used for each in clause.definitions)

    level = 2 if names else 1
    if notes := readings(study.rulesets, bears_on_the_figures, names):
        yield from (heading("Readings taken", level, new_page=len(study.rulesets) > 2 and not names), notes)
    yield heading("Basis of the figures", level)
    remarks = dict.fromkeys([*study.scenario.notes, *(note for each in study.rulesets for note in each.notes)])
    warnings = (f"Warning: {each.message}." for each in warnings_of(study))
    yield from (Paragraph(line(text), "item") for text in (*statements(study), *remarks, *warnings))
    rows = [
        Row([each.name, each.title, each.status, str(schedule.first_year or ""), each.fingerprint])
        for each, schedule in study.schedules.items()
    ]
    rows.append(
        Row(
            [
                "Scenario",
                study.scenario.title,
                "illustrative" * study.scenario.illustrative,
                "",
                study.inputs.fingerprint,
            ]
        )
    )
    yield Table(("Rule set", "Title", "Status", "From", "Fingerprint"), rows)
