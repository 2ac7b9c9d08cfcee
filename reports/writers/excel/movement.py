"""Finds the figure that the options move most, so that a chart has something to show."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from chargebook.engine.values import Array, Kind
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.methodology.rulesets import RuleSet
from chargebook.studies.comparing.comparisons import Comparison

_ROUNDING = 1e-9  # as a share of the figure, below which nothing has moved


class Movement(NamedTuple):
    definition: Definition
    year: int
    changes: dict[RuleSet, Array]  # for each key, under the options that move it


def has_moved(after: Array, before: Array) -> bool:
    return bool(np.any(np.abs(after - before) > _ROUNDING * np.abs(before).max(initial=1)))


def changes_in(comparison: Comparison, name: str, year: int) -> dict[RuleSet, Array]:
    before = comparison.values(comparison.baseline, name, year)
    if before is None or not np.isfinite(before).all():
        return {}
    changes = {}
    for option in comparison.options:
        after = comparison.values(option, name, year)
        if after is not None and after.shape == before.shape and np.isfinite(after).all() and has_moved(after, before):
            changes[option] = (after - before).ravel()
    return changes


def most_moved(comparison: Comparison, names: Sequence[str]) -> Movement | None:
    """The figure that most options move, in the year of the report if they move it then. Figures by key come first."""
    study = comparison.study
    numbers = [study.definitions[name] for name in names if study.definitions[name].type.kind is Kind.NUMBER]
    for year in dict.fromkeys([comparison.focus_year, *reversed(study.years)]):
        movements = [Movement(number, year, changes_in(comparison, number.name, year)) for number in numbers]
        if movements := [movement for movement in movements if movement.changes]:
            return max(movements, key=lambda movement: (bool(movement.definition.dims), len(movement.changes)))
    return None
