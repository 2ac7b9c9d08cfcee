"""Runs the checks that rule files state. A check never asks for an input that the run did not need."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from chargebook.common.faults import Fault
from chargebook.engine.evaluation.calculator import Calculator
from chargebook.engine.evaluation.figures import Figure
from chargebook.engine.units import with_unit
from chargebook.engine.years import describe_years
from chargebook.methodology.rulefiles.clauses import Check
from chargebook.scenarios.inputs import Inputs
from chargebook.studies.schedules import Schedule
from chargebook.studies.steps.gaps import Diagnosis, describe_keys, describe_rows


class Outcome(NamedTuple):
    check: Check
    ran: bool
    faults: tuple[Fault, ...] = ()


def run_checks(calculator: Calculator, inputs: Inputs, schedule: Schedule) -> Iterator[Outcome]:
    for check, years, is_waived in due_checks(calculator, inputs, schedule):
        yield from [Outcome(check, ran=False)] * is_waived
        yield from _run(check, calculator, inputs, schedule, years) if years else ()


def due_checks(calculator: Calculator, inputs: Inputs, schedule: Schedule) -> Iterator[tuple[Check, list[int], bool]]:
    """Each check, its years, and whether it is waived in others because what it guards was given."""
    found = {name: set(figures) for name, figures in calculator.found(schedule).items()}
    edition = schedule.ruleset.edition
    for _, check in edition.checks:
        guarded = [edition.definitions[name] for name in check.guards if name in edition.definitions]
        due = sorted(set[int]().union(*(found.get(each.name, ()) for each in guarded)))
        overridden = {
            year
            for each in guarded
            if due and each.phases and not each.is_parameter
            for year, given in zip(due, inputs.given(each, due), strict=False)
            if given is not None
        }
        yield check, [year for year in due if year not in overridden], bool(overridden)


def _run(
    check: Check, calculator: Calculator, inputs: Inputs, schedule: Schedule, years: list[int]
) -> Iterator[Outcome]:
    sides = [calculator.figures(schedule, side.name, years) for side in check.sides]
    values = [np.array([figure.value for figure in side]) for side in sides]
    if not (any(np.isnan(each).any() for each in values) or check.failures(values).any()):
        yield Outcome(check, ran=True)
        return
    failed: dict[bytes, tuple[list[Figure], list[int]]] = {}
    for year, *figures in zip(years, *sides, strict=True):
        diagnosis, mask = Diagnosis(inputs), np.asarray(check.failures([figure.value for figure in figures]))
        for figure in figures:
            diagnosis.examine(schedule, figure, year)
        if mask.any():
            # A comparison of figures shows them, and so speaks of one year.
            failed.setdefault(mask.tobytes() if len(sides) == 1 else str(year).encode(), (figures, []))[1].append(year)
        else:
            yield Outcome(check, not diagnosis.found_any, () if diagnosis.lacks_inputs else tuple(diagnosis.faults()))
    for figures, when in failed.values():
        yield Outcome(check, True, (_failure(check, figures, inputs, schedule, when),))


def _failure(check: Check, figures: list[Figure], inputs: Inputs, schedule: Schedule, years: list[int]) -> Fault:
    failed, dims = np.asarray(check.failures([figure.value for figure in figures])), check.sides[0].dims
    where = f"in {describe_years(years)}{describe_keys(inputs, dims, failed)}"
    mend = check.mend or "Check the inputs and amendments behind it."
    if check.is_warning:
        # With no name of a rule set, it is given once for all that share it.
        return Fault("", f"the check '{check.name}' fails {where}", mend)
    paragraph = schedule.edition(years[0]).paragraph(check.sides[0].name)
    values = (f"{figure.value.flat[np.argmax(failed)]:,.2f}" for figure in figures)
    sides = [
        f"{side.phases[0].formula.span.text} = {with_unit(value, side.type.unit)}"
        for side, value in zip(check.sides, values, strict=True)
    ]
    shown = (*(sides if len(sides) > 1 else ()), *describe_rows(inputs, dims, failed))
    return Fault(
        check.place, f"the check '{check.name}' ({paragraph} of {schedule.ruleset.name}) fails {where}", mend, shown
    )
