"""Whether a row's figures are the sums of other rows': of all, of a run above or below it, or of a group."""

import re
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from chargebook.common.literals import BadValue, Commas, parse_quantity
from chargebook.engine.values import Array, Mask
from chargebook.scenarios.tables.columns import Column

Groups = NDArray[np.intp]  # a number for each row
_SAMPLE = 30
_MOST_ROUNDING = 0.005  # as a share of the total


class Amounts:
    """A column's figures as they are typed, with zero for whatever is not one."""

    def __init__(self, column: Column) -> None:
        self.column = column
        sample = [text for text in column.texts[:_SAMPLE] if text]
        figures = [text for text in sample if self._number(text) is not None]
        self.are_figures = bool(figures) and 2 * len(figures) >= len(sample)
        self._places = max(map(_decimal_places, figures), default=0)
        rate_marks = column.unit or "".join(figures)
        # Megawatts and counts add up. Tariffs and factors do not, so a row of totals may hold their mean.
        self.adds_up = not re.search("[/%]", rate_marks) and bool(column.unit or not self._places)

    def _number(self, text: str) -> float | None:
        try:
            return parse_quantity(text, self.column.commas)[0]
        except BadValue:
            return None

    @cached_property
    def values(self) -> Array:
        texts, numbers = self.column.texts, None
        if self.column.commas is Commas.THOUSANDS:
            with suppress(ValueError):
                numbers = np.array([text or "0" for text in texts], np.float64)
        if numbers is None:
            numbers = np.array([self._number(text) or 0.0 for text in texts])
        return np.where(abs(numbers) < 1e100, numbers, 0.0)[self.column.codes]

    def equals(self, row: int, figure: float, count: int) -> bool:
        """To within the rounding of so many figures."""
        step = 10.0 ** -min(self._places, _decimal_places(self.column.text(row)))
        slack = min(step * (count + 1) / 2, _MOST_ROUNDING * abs(figure)) + 1e-12 * abs(figure)
        return bool(self.values[row] and abs(self.values[row] - figure) <= slack)


def _decimal_places(text: str) -> int:
    found = re.search(r"\.([0-9]{1,20})[^.,]*$|,([0-9]{1,2}|[0-9]{4,20})(?![0-9.,])", text)
    return len(found[1] or found[2]) if found else 0


class Match(NamedTuple):
    """How a row compares with one group of rows."""

    is_sum: bool = False  # in some column
    is_whole: bool = False  # and in all that add up
    columns: int = 0  # in which it is the sum
    parts: int = 0  # the most figures that go into one of those sums
    is_mean: bool = False
    is_too_small: bool = False  # to be a total, as it is less than one of the rows


class _Sums(NamedTuple):
    """For each group, of one column."""

    total: Array
    parts: Array  # how many figures are not zero
    largest: Array


class Sums:
    def __init__(self, amounts: Sequence[Amounts], groupings: Sequence[Groups], counted: Mask) -> None:
        """Only the rows that are `counted` go into a sum."""
        self._amounts, self._groupings, self._counted = amounts, groupings, counted
        self._sums = [[self._add(column.values, groups) for column in amounts] for groups in groupings]

    def _add(self, values: Array, groups: Groups) -> _Sums:
        values = np.where(self._counted, values, 0.0)
        total = np.bincount(groups, values).astype(float)
        largest = np.zeros(len(total))
        if values.min() >= 0:
            np.maximum.at(largest, groups, values)
        return _Sums(total, np.bincount(groups, values != 0).astype(float), largest)

    def match(self, row: int) -> Match:
        """The best of any grouping."""
        matches = [
            self._against(row, int(groups[row]), sums) for groups, sums in zip(self._groupings, self._sums, strict=True)
        ]
        found = [match for match in matches if match is not None] or [Match()]
        return max(found)._replace(is_too_small=all(match.is_too_small for match in found))

    def _against(self, row: int, group: int, sums: Sequence[_Sums]) -> Match | None:
        """None, if the group has no other figures."""
        parts, misses = [], 0
        is_mean = is_too_small = has_others = False
        for amounts, added in zip(self._amounts, sums, strict=True):
            value = float(amounts.values[row])
            own = value if self._counted[row] else 0.0
            total, count = float(added.total[group]) - own, int(added.parts[group]) - bool(own)
            if not count:
                continue
            has_others = True
            if amounts.equals(row, total, count):
                parts.append(count)
            elif amounts.adds_up and value:
                misses += 1
                is_too_small |= 0 < value < added.largest[group]
            is_mean |= count > 1 and amounts.equals(row, total / count, 1)
        if not has_others:
            return None
        return Match(bool(parts), bool(parts) and not misses, len(parts), max(parts, default=0), is_mean, is_too_small)


def groups_of(columns: Sequence[Column], row_count: int) -> Groups:
    """Rows that agree in all these columns share a number."""
    groups = np.zeros(row_count, np.intp)
    for column in columns:
        groups = np.unique(groups * len(column.texts) + column.codes, return_inverse=True)[1]
    return groups


def runs_between(is_break: Mask) -> list[Groups]:
    """Two groupings: each break with the run of rows above it, and with the run below."""
    below = np.cumsum(is_break.astype(np.intp))
    return [below - is_break.astype(np.intp), below]
