"""Settlement dates and periods. A slot is a half-hour of UTC, counted from day 0, so slots never repeat or jump."""

from collections.abc import Iterable
from datetime import date
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from chargebook.engine.values import DATE, Array, day_number, decode

HALF_HOUR, DAY, PERIOD = CALENDAR = "half_hour", "day", "period"
SUPPLIED = ("settlement_date", "settlement_period", "half_hour.day", "half_hour.period")

Numbers = NDArray[np.int64]


def _last_sunday(year: int, month: int) -> int:
    last = date(year, month, 31)
    return int(day_number(last)) - last.isoweekday() % 7


# The days on which the clocks change, spring and autumn in turn, by the rule in force since 1996.
CHANGES = np.array([_last_sunday(year, month) for year in range(1901, 2200) for month in (3, 10)])


def is_summer(slots: Numbers) -> NDArray[np.bool_]:
    """The clocks change at 01:00 UTC."""
    return np.asarray(np.searchsorted(CHANGES * 48 + 2, slots, "right") % 2 == 1)


def first_slot(days: Numbers) -> Numbers:
    return days * 48 - 2 * is_summer(days * 48)


def periods_in(days: Numbers) -> Numbers:
    return first_slot(days + 1) - first_slot(days)


def day_of(slots: Numbers) -> Numbers:
    return (slots + 2 * is_summer(slots)) // 48


def describe(slot: int) -> str:
    return Calendar(np.array([slot])).keys(HALF_HOUR)[0]


def _year_bounds(year: int) -> Numbers:
    """The first day of a charging year, and that of the next."""
    return np.array([day_number(date(year, 4, 1)), day_number(date(year + 1, 4, 1))], np.int64)


class Calendar:
    """The keys of the dimensions half_hour, day and period."""

    def __init__(self, slots: Numbers, whole_years: Iterable[int] = ()) -> None:
        spans = [slots]
        for year in whole_years:
            first, end = first_slot(_year_bounds(year))
            spans.append(np.arange(first, end))
        ordered = np.sort(np.concatenate(spans))  # np.unique takes many times as long
        self.slots = ordered[np.diff(ordered, prepend=ordered[:1] - 1) != 0]
        self.dates = day_of(self.slots)
        self.periods = self.slots - first_slot(self.dates) + 1
        self.days, self._day_positions = np.unique(self.dates, return_inverse=True)

    def size(self, dimension: str) -> int:
        return {HALF_HOUR: len(self.slots), DAY: len(self.days), PERIOD: 50}[dimension]

    def in_year(self, year: int) -> NDArray[np.bool_]:
        first, end = _year_bounds(year)
        return np.asarray((self.dates >= first) & (self.dates < end))

    @cached_property
    def _day_names(self) -> list[str]:
        return [str(decode(day, DATE)) for day in self.days.tolist()]

    def keys(self, dimension: str) -> tuple[str, ...]:
        if dimension == DAY:
            return tuple(self._day_names)
        if dimension == PERIOD:
            return tuple(str(period) for period in range(1, self.size(PERIOD) + 1))
        pairs = zip(self._day_positions.tolist(), self.periods.tolist(), strict=True)
        return tuple(f"{self._day_names[day]} p{period}" for day, period in pairs)

    def values(self, name: str) -> Array:
        supplied = (self.dates, self.periods, self._day_positions, self.periods - 1)
        return np.asarray(supplied[SUPPLIED.index(name)], np.float64)


NOWHERE = -1  # a reading in the hour that the clocks repeat
