"""Charging years, which run from April to March."""

import re
from collections.abc import Iterable

MONTHS = (
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
)
_WRITTEN = re.compile(r"((?:19|2[01])?\d\d) ?[/\-–] ?((?:19|2[01])?\d\d)", re.ASCII)


class ChargingYear(int):
    """A charging year. Its integer value is the calendar year of the April in which it starts."""

    __slots__ = ()

    @classmethod
    def parse(cls, text: str) -> "ChargingYear":
        """Read 2018/19, 2018-19, 2018/2019 or 18/19."""
        if found := _WRITTEN.fullmatch(text.strip()):
            first, second = (int(part) for part in found.groups())
            first += 2000 if first < 100 else 0
            if second in (first + 1, (first + 1) % 100):
                return cls(first)
        raise ValueError(f"expected a charging year such as 2018/19, found '{text}'")

    def __str__(self) -> str:
        return f"{int(self)}/{(self + 1) % 100:02}"

    __repr__ = __str__

    def __format__(self, spec: str) -> str:
        return format(str(self), spec)


def is_year(text: str) -> bool:
    try:
        ChargingYear.parse(text)
    except ValueError:
        return False
    return True


def describe_years(years: Iterable[int]) -> str:
    """Years in order, with each unbroken run written as 'A to B'."""
    runs: list[list[ChargingYear]] = []
    for year in sorted(set(years)):
        if not runs or runs[-1][-1] + 1 != year:
            runs.append([])
        runs[-1].append(ChargingYear(year))
    return ", ".join(str(run[0]) if len(run) == 1 else f"{run[0]} to {run[-1]}" for run in runs)
