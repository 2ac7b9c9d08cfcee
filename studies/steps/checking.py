"""Runs the checks that rule files state. A check never asks for an input that the run did not need."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from chargebook.common.faults import Fault
from chargebook.engine.evaluation.figures import Figure
from chargebook.engine.units import with_unit
from chargebook.engine.years import describe_years
from chargebook.methodology.rulefiles.clauses import Check
from chargebook.studies.findings import Findings
from chargebook.studies.key_phrases import describe_keys, describe_rows
from chargebook.studies.schedules import Schedule
from chargebook.studies.steps.focus import cells_in_focus
from chargebook.studies.steps.gaps import Diagnosis
from chargebook.studies.study import Study, in_terms_of_rules


class DueCheck(NamedTuple):
    check: Check
    years: list[int]
    is_waived: bool  # in other years, because what it guards was given


class _Outcome(NamedTuple):
    check: Check
    ran: bool
    faults: tuple[Fault, ...] = ()


def check_stage(study: Study, stage: Schedule, only_decided: bool = False) -> tuple[Findings, list[Fault]]:
    """What was checked, and the first failure of each check that stops a run.

    With `only_decided`, a check whose own sums have no answer is not among the failures.
    """
    findings = Findings()
    failures: dict[str, tuple[Fault, ...]] = {}
    with in_terms_of_rules(stage.ruleset, "a check"):
        for check, ran, faults in _outcomes(study, stage):
            findings += Findings(checks={check.name: ran}, warnings=faults if check.is_warning else ())
            if faults and not check.is_warning and (ran or not only_decided):
                failures.setdefault(check.name, faults)
    return findings, [fault for faults in failures.values() for fault in faults]


def due_checks(study: Study, stage: Schedule) -> Iterator[DueCheck]:
    """A check is due in the years in which something that it guards has been calculated."""
    found = study.calculator.found(stage)
    edition = stage.ruleset.edition
    for _, check in edition.checks:
        guarded = [edition.definitions[name] for name in check.guards if name in edition.definitions]
        years = sorted(set[int]().union(*(found.get(symbol.name, ()) for symbol in guarded)))
        waived: set[int] = set()
        for symbol in guarded:
            if years and symbol.phases and not symbol.is_parameter:
                given = zip(years, study.inputs.given(symbol, years), strict=False)
                waived.update(year for year, values in given if values is not None)
        yield DueCheck(check, [year for year in years if year not in waived], bool(waived))


def _outcomes(study: Study, stage: Schedule) -> Iterator[_Outcome]:
    for check, years, is_waived in due_checks(study, stage):
        if is_waived:
            yield _Outcome(check, ran=False)
        if years:
            yield from _run(study, stage, check, years)


def _run(study: Study, stage: Schedule, check: Check, years: Sequence[int]) -> Iterator[_Outcome]:
    sides = [study.calculator.figures(stage, side.name, years) for side in check.sides]
    values = [np.array([figure.value for figure in side]) for side in sides]
    has_gaps = any(np.isnan(side).any() for side in values)
    if not has_gaps and not check.failures(values).any():
        yield _Outcome(check, ran=True)
        return
    alike: dict[bytes | int, tuple[list[Figure], list[int]]] = {}  # failures that one message can report
    for year, *figures in zip(years, *sides, strict=True):
        cells = cells_in_focus(study, figures[0])
        diagnosis = Diagnosis(study.inputs, cells)
        for figure in figures:
            diagnosis.examine(stage, figure, year)
        failed = np.asarray(check.failures([figure.value for figure in figures]) & cells)
        if failed.any():
            # A comparison that stops the run shows its figures, and so speaks of one year.
            likeness = failed.tobytes() if len(sides) == 1 or check.is_warning else year
            _, failed_years = alike.setdefault(likeness, (figures, []))
            failed_years.append(year)
        else:
            faults = () if diagnosis.lacks_inputs else tuple(diagnosis.faults())
            yield _Outcome(check, not diagnosis.found_any, faults)
    for figures, failed_years in alike.values():
        yield _Outcome(check, True, (_failure(study, stage, check, figures, failed_years),))


def _failure(study: Study, stage: Schedule, check: Check, figures: Sequence[Figure], years: Sequence[int]) -> Fault:
    failed = np.asarray(check.failures([figure.value for figure in figures]) & cells_in_focus(study, figures[0]))
    dims = check.sides[0].dims
    where = f"in {describe_years(years)}{describe_keys(study.inputs, dims, failed)}"
    mend = check.mend or "Check the inputs and amendments behind it."
    if check.is_warning:
        # With no name of a rule set, it is given once for all that share it.
        return Fault("", f"the check '{check.name}' fails {where}", mend)
    excerpt = []
    if len(check.sides) > 1:
        for side, figure in zip(check.sides, figures, strict=True):
            amount = with_unit(f"{figure.value.flat[np.argmax(failed)]:,.2f}", side.type.unit)
            excerpt.append(f"{side.phases[0].formula.span.text} = {amount}")
    excerpt += describe_rows(study.inputs, dims, failed)
    paragraph = stage.edition(years[0]).paragraph(check.sides[0].name)
    message = f"the check '{check.name}' ({paragraph} of {stage.ruleset.name}) fails {where}"
    return Fault(check.place, message, mend, tuple(excerpt))
