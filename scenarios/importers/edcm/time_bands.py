"""The super-red hours, and the days that are left out of them, from the lines above Annex 2's tariffs."""

import re
from collections.abc import Iterator, Sequence
from datetime import date
from itertools import groupby
from typing import NamedTuple

from chargebook.common.faults import Fault, refuse
from chargebook.engine.years import MONTHS, ChargingYear
from chargebook.scenarios.importers.edcm.dates import days_named, days_of
from chargebook.scenarios.importers.published_files import Line, Spot, spell_date
from chargebook.scenarios.outlines import Listing

_HOURS = re.compile(r"([0-2]?[0-9])[:.]?([0-5][0-9]) ?(?:[-–—]|to) ?([0-2]?[0-9])[:.]?([0-5][0-9])")
_EXCLUDING = (
    r"\b(?:excl(?:ud\w+|usive of|\b\.?)|exc\b\.?|except(?:ing)?\b"
    r"|not including|not apply|but not|other than|apart from)"
)
_TO_CLAUSE_END = r"(?:(?!(?-i:\. [A-Z]))[^();])*"
_OF_DAYS = "[0-9]|holiday|christmas|xmas|easter|festive|new year"
_DAYS_OFF = r"(?:(?:(?:bank|public) holidays?|weekends?)\b(?: and | & )?)+"
_EVERY_DAY = r"mon\w* ?(?:to|[-–]) ?sun|every day|all week\b|all days"
_WEEKDAYS = r"mon\w* ?(?:to|[-–]) ?fri|weekday"
_BY_HAND = "List those days in a table of super_red_exclusion, first_excluded_day and last_excluded_day."


class Band(NamedTuple):
    start: int  # in minutes from midnight
    end: int
    has_weekends: bool
    days: frozenset[date]  # whatever the day of the week
    source: str

    @property
    def hours(self) -> list[str]:
        times = [f"{minutes // 60:02}:{minutes % 60:02}" for minutes in (self.start, self.end)]
        return [*times, "yes" if self.has_weekends else "no"]


class SuperRed(NamedTuple):
    by_month: dict[int, Band]  # from 1 for January
    year: ChargingYear

    def minutes_on(self, day: date) -> int:
        band = self.by_month.get(day.month)
        if band and day in band.days and (band.has_weekends or day.weekday() < 5):
            return band.end - band.start
        return 0

    def listings(self) -> Iterator[Listing]:
        months = sorted(self.by_month, key=lambda month: (month - 4) % 12)
        yield Listing(
            "super_red",
            ["month", "super_red_start (h)", "super_red_end (h)", "super_red_weekends", "source"],
            [[MONTHS[month - 1], *self.by_month[month].hours, self.by_month[month].source] for month in months],
        )
        rows = [
            [name, str(first), str(last), self.by_month[first.month].source] for name, first, last in self.exclusions()
        ]
        if rows:
            header = ["super_red_exclusion", "first_excluded_day", "last_excluded_day", "source"]
            yield Listing("excluded_days", header, rows)

    def exclusions(self) -> Iterator[tuple[str, date, date]]:
        """Each run of days that is left out of months that have hours, with its name."""

        def is_excluded(day: date) -> bool:
            return day.month in self.by_month and day not in self.by_month[day.month].days

        for excluded, run in groupby(days_of(self.year), is_excluded):
            days = list(run)
            if excluded:
                yield " to ".join(map(spell_date, sorted({days[0], days[-1]}))), days[0], days[-1]


def read_super_red(top: Sequence[Line], year: ChargingYear, file: str) -> tuple[SuperRed, list[Fault]]:
    warnings: list[Fault] = []
    timed = [line for line in top if _hours_in(line)]
    notes = [spot for line in top if line.spots[0].has(rf"^\W*(note|{_EXCLUDING})|^\*") for spot in line.spots]
    excluded_by_notes = {day for spot in notes for day in _split(spot, year, warnings)[1]}
    by_month: dict[int, Band] = {}
    for line in timed:
        label = line.spots[0]
        wording, excluded = _split(label, year, warnings)
        for spot in line.spots[1:]:
            excluded |= _split(spot, year, warnings)[1]
        days = _days(label, wording, year) - excluded - excluded_by_notes
        has_weekends = _has_weekends(label, wording)
        for spot, hours in _hours_in(line):
            start, end = int(hours[1]) * 60 + int(hours[2]), int(hours[3]) * 60 + int(hours[4])
            _add(Band(start, end, has_weekends, frozenset(days), spot.address), by_month, spot)
    if not by_month:
        raise refuse(
            file, "Annex 2 has no super-red time band", "One should stand above the tariffs, like 16:00 - 19:00."
        )
    return SuperRed(by_month, year), warnings


def _hours_in(line: Line) -> list[tuple[Spot, re.Match[str]]]:
    if line.spots[0].has("^notes?\\b|overview|effective"):
        return []
    return [(spot, hours) for spot in line.spots[1:] for hours in _HOURS.finditer(spot.text)]


def _split(spot: Spot, year: ChargingYear, warnings: list[Fault]) -> tuple[str, set[date]]:
    """A cell's words without what they exclude, and the days excluded. What is not understood adds a warning."""
    days: set[date] = set()

    def take(clause: re.Match[str]) -> str:
        named, rest = days_named(clause[1], year)
        days.update(named)
        if re.search(_OF_DAYS, rest):
            applied = "only partly" if named else "not"
            message = f"'{clause[0].strip()}' is {applied} applied to the super-red hours, as its dates are not known"
            warnings.append(Fault(spot.place, message, _BY_HAND))
        return " "

    # Holidays are taken first, as the band's months may follow them with no bracket or stop between.
    wording = re.sub(rf"(?i){_EXCLUDING} ({_DAYS_OFF})(?<! )(?!,? (?:and|&))", take, spot.text)
    return re.sub(rf"(?i){_EXCLUDING}({_TO_CLAUSE_END})", take, wording), days


def _days(label: Spot, wording: str, year: ChargingYear) -> set[date]:
    days, rest = days_named(wording, year)
    if re.search("[0-9] ?[a-z]{3}", rest) and days_named(re.sub("[0-9]", "", rest), year)[0]:
        raise refuse(label.place, "this time band has a date that does not exist", "Mend it.")
    if not days and not label.has("all year"):
        raise refuse(label.place, "this time band names no months", "It should read like 'November to February'.")
    return days or set(days_of(year))


def _has_weekends(label: Spot, wording: str) -> bool:
    if not re.search(f"(?i){_WEEKDAYS}|{_EVERY_DAY}", wording):
        raise refuse(label.place, "this time band's days are not understood", "It should read like 'Monday to Friday'.")
    if label.has(f"{_EXCLUDING}[^();]*(weekend|saturday)"):
        return False
    return bool(re.search(f"(?i){_EVERY_DAY}|weekend", wording))


def _add(band: Band, by_month: dict[int, Band], spot: Spot) -> None:
    for month in sorted({day.month for day in band.days}):
        earlier = by_month.get(month, band)
        if earlier.hours != band.hours:
            message = f"{MONTHS[month - 1]} has a second super-red band"
            raise refuse(spot.place, message, "The rules take one in a month.")
        by_month[month] = earlier._replace(days=earlier.days | band.days)
