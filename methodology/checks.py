"""Runs the checks that rule files state. A check never asks for an input that the run did not need."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..engine.calculator import Calculator
from ..engine.figures import Figure
from ..engine.units import with_unit
from ..engine.years import ChargingYear
from .faults import Fault
from .gaps import Diagnosis, describe_keys
from .rulefiles.clauses import Check
from .scenarios.inputs import Inputs
from .schedules import Schedule


class Outcome(NamedTuple):
    check: Check
    ran: bool
    faults: tuple[Fault, ...] = ()


def run_checks(calculator: Calculator, inputs: Inputs, schedule: Schedule) -> Iterator[Outcome]:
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
        if overridden:
            yield Outcome(check, ran=False)
        if years := [year for year in due if year not in overridden]:
            yield from _run(check, calculator, inputs, schedule, years)


def _run(
    check: Check, calculator: Calculator, inputs: Inputs, schedule: Schedule, years: list[int]
) -> Iterator[Outcome]:
    sides = [calculator.figures(schedule, side.name, years) for side in check.sides]
    values = [np.array([figure.value for figure in side]) for side in sides]
    if not (any(np.isnan(each).any() for each in values) or check.failures(values).any()):
        yield Outcome(check, ran=True)
        return
    for year, *figures in zip(years, *sides, strict=True):
        diagnosis = Diagnosis(inputs)
        for figure in figures:
            diagnosis.examine(schedule, figure, year)
        if diagnosis.found_any:
            yield Outcome(check, False, () if diagnosis.lacks_inputs else tuple(diagnosis.faults()))
        else:
            yield Outcome(check, True, tuple(_failure(check, figures, inputs, schedule, year)))


def _failure(check: Check, figures: list[Figure], inputs: Inputs, schedule: Schedule, year: int) -> Iterator[Fault]:
    failed = np.asarray(check.failures([figure.value for figure in figures]))
    if failed.any():
        paragraph = schedule.edition(year).paragraph(check.sides[0].name)
        where = f"in {ChargingYear(year)}{describe_keys(inputs, check.sides[0].dims, failed)}"
        message = f"the check '{check.name}' ({paragraph} of {schedule.ruleset.name}) fails {where}"
        sides = [
            (
                side.phases[0].formula.span.text,
                with_unit(f"{figure.value.flat[np.argmax(failed)]:,.2f}", side.type.unit),
            )
            for side, figure in zip(check.sides, figures, strict=True)
        ]
        shown = tuple(map(" = ".join, sides)) if len(sides) > 1 else ()
        yield Fault(check.place, message, check.mend or "Check the inputs and amendments behind it.", shown)
