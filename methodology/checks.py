"""Runs the checks that rule files state. A check never asks for an input that the run did not need."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..engine.calculator import Calculator
from ..engine.units import with_unit
from ..engine.years import ChargingYear
from .faults import Fault
from .gaps import Diagnosis, describe_keys
from .rulefiles.clauses import Check
from .rulesets import Schedule
from .scenarios.inputs import Inputs


class Outcome(NamedTuple):
    check: Check
    ran: bool
    faults: tuple[Fault, ...] = ()


def run_checks(calculator: Calculator, inputs: Inputs, schedule: Schedule, year: int) -> Iterator[Outcome]:
    edition, found = schedule.edition(year), dict(calculator.found(schedule, year))
    for clause, check in edition.checks:
        guarded = [edition.definitions[name] for name in check.guards if name in edition.definitions]
        if not any(each.name in found for each in guarded):
            continue
        if any(each.phases and not each.is_parameter and inputs.given(each, year) is not None for each in guarded):
            yield Outcome(check, ran=False)
            continue
        sides = [calculator.figure(schedule, side.name, year) for side in check.sides]
        if any(side.has_gaps for side in sides):
            diagnosis = Diagnosis(inputs)
            for side in sides:
                diagnosis.examine(schedule, side, year)
            yield Outcome(check, False, () if diagnosis.lacks_inputs else tuple(diagnosis.faults()))
            continue
        values = [side.value for side in sides]
        failed = check.failures(values)
        if not failed.any():
            yield Outcome(check, ran=True)
            continue
        where = f"in {ChargingYear(year)}{describe_keys(inputs, check.sides[0].dims, failed)}"
        message = f"the check '{check.name}' ({edition.numbers[clause.id]} of {schedule.ruleset.name}) fails {where}"
        figures = tuple(
            f"{side.phases[0].formula.span.text} = {with_unit(f'{value.flat[np.argmax(failed)]:,.2f}', side.type.unit)}"
            for side, value in zip(check.sides, values, strict=True)
            if len(sides) > 1
        )
        yield Outcome(
            check,
            True,
            (Fault(check.place, message, check.mend or "Check the inputs and amendments behind it.", figures),),
        )
