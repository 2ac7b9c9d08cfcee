"""Turns dates, periods and timestamps into slots. What the data cannot show is asked for, never assumed."""

import re
from collections.abc import Callable, Sequence
from functools import cache

import numpy as np

from chargebook.common.faults import ChargebookError, refuse
from chargebook.common.literals import BadValue, parse_date
from chargebook.engine.values import DATE, Mask, day_number, decode
from chargebook.scenarios.metering.calendar import CHANGES, NOWHERE, Numbers, first_slot, is_summer, periods_in
from chargebook.scenarios.metering.layouts import Layout

_TIME = re.compile(r"(?i)([0-9]{1,2}):([0-9]{2})(?::00(?:\.0+)?)? ?([ap]m)? ?(z|utc|gmt|bst|[-+][0-9]{2}(?::?00)?)?$")
_NO_OFFSET = 99
_SPRINGS, _AUTUMNS = CHANGES[::2], CHANGES[1::2]

# The place of a cell with the nth date or timestamp and the mth period or time; and whether it is the latter's.
Locate = Callable[[int, int, bool], str]


def _time(text: str) -> tuple[int, int]:
    """Half-hours from midnight, and those by which the clock is ahead of UTC."""
    found = _TIME.fullmatch(text)
    if not found or found[2] not in ("00", "30") or int(found[1]) + (found[2] == "30") > 24:
        raise BadValue(f"'{text}' is not a time on the hour or half-hour", "Give one reading for each half-hour.")
    hours, minutes, am_or_pm, zone = found.groups("")
    hour = int(hours)
    if am_or_pm:
        hour = hour % 12 + (12 if am_or_pm.lower() == "pm" else 0)
    return 2 * hour + int(minutes) // 30, _offset(zone.lower())


def _offset(zone: str) -> int:
    if not zone:
        return _NO_OFFSET
    if zone.isalpha():
        return 2 if zone == "bst" else 0
    return 2 * int(zone[:3])


@cache
def _day(text: str) -> int:
    try:
        return int(day_number(parse_date(text)))
    except BadValue as error:
        raise BadValue(f"the date {error.message}", error.mend) from None


def _stamp(text: str) -> tuple[int, int]:
    """Excel leaves the time off at midnight."""
    found = _TIME.search(text)
    if not found:
        return 48 * _day(text), _NO_OFFSET
    time, offset = _time(found[0])
    return 48 * _day(text[: found.start()].rstrip("T ")) + time, offset


def _period(text: str) -> tuple[int, int]:
    if not re.fullmatch(r"0?([1-9]|[1-4][0-9]|50)(\.0+)?", text):
        raise BadValue(
            f"'{text}' is not a settlement period", "Periods run from 1 to 48, or to 50 when the clocks go back."
        )
    return int(float(text)), _NO_OFFSET


class Timing:
    """`used` marks the pairs of a date and a period, or of a date and a time, that have a reading."""

    def __init__(
        self, layout: Layout, whens: Sequence[str], withins: Sequence[str], used: Mask, zeros: Mask, locate: Locate
    ) -> None:
        self.layout, self.used, self.locate = layout, used, locate
        self.whens, self.withins, self.zeros = whens, withins, zeros

    def slots(self) -> Numbers:
        """For each pair."""
        layout = self.layout
        if layout.within is None and not layout.across:
            local, offsets = self._parsed(self.whens, _stamp, False)
            return self._from_stamps(local[:, None], offsets[:, None])
        days = self._parsed(self.whens, lambda text: (_day(text), 0), False)[0][:, None]
        if 2 * sum(":" in text for text in self.withins) <= len(self.withins):
            return self._from_periods(days, self._parsed(self.withins, _period, True)[0])
        times, offsets = self._parsed(self.withins, _time, True)
        if layout.across and times[-1] == 0:
            times[-1] = 48
        return self._from_stamps(48 * days + times, np.broadcast_to(offsets, self.used.shape))

    def _parsed(self, texts: Sequence[str], read: Callable[[str], tuple[int, int]], is_within: bool) -> Numbers:
        """A row of numbers and a row of offsets. Unless it heads a column, a text with no reading is passed over."""
        used = self.used.T if is_within else self.used
        is_header = is_within and self.layout.across
        codes = range(len(texts)) if is_header else np.flatnonzero(used.any(1)).tolist()
        results = np.zeros((2, len(texts)), np.int64)
        for code in codes:
            try:
                results[:, code] = read(texts[code])
            except BadValue as error:
                partner = int(np.argmax(used[code]))
                when, within = (partner, code) if is_within else (code, partner)
                raise refuse(self.locate(when, within, is_within), error.message, error.mend) from None
        return results

    def _refuse_first(self, faulty: Mask, message: Callable[[int, int], str], mend: str) -> None:
        pairs = np.argwhere(faulty & self.used)
        if len(pairs):
            when, within = pairs[0].tolist()
            raise refuse(self.locate(when, within, True), message(when, within), mend)

    def _from_periods(self, days: Numbers, periods: Numbers) -> Numbers:
        is_utc = self._setting("time_zone") == "utc" and bool(self.layout.across)
        lengths = np.full(days.shape, 48) if is_utc else periods_in(days)
        self.used = self.used & ~(self.zeros & (periods > lengths))  # many systems pad a short day with zeros

        def no_such_period(when: int, within: int) -> str:
            day = decode(days[when, 0], DATE)
            return f"{day} has {lengths[when, 0]} periods, so it has no period {periods[within]}"

        mend = "Check the date and the period."
        if self.layout.across and not is_utc:
            mend = "If the columns are half-hours of UTC, set 'time_zone: UTC' under meter_data in scenario.yaml."
        self._refuse_first(periods > lengths, no_such_period, mend)
        return (48 * days if is_utc else first_slot(days)) + periods - 1

    def _setting(self, name: str) -> str:
        return str(self.layout.settings.get(name, "")).lower()

    def _hint(self, **patterns: str) -> str:
        header = " ".join(self.layout.header[column] for column in self.layout.timing).lower()
        return next((answer for answer, pattern in patterns.items() if re.search(pattern, header)), "")

    def _ask(self, doubt: str, name: str, first: str, second: str) -> ChargebookError:
        layout, flag = self.layout, f"--{name.replace('_', '-')}"
        mend = f"Under meter_data in scenario.yaml set '{name}: {first}' or '{name}: {second}'. For triads, use {flag}."
        return refuse(layout.heading(layout.when), f"the data does not show whether {doubt}", mend)

    def _from_stamps(self, local: Numbers, offsets: Numbers) -> Numbers:
        seen = np.unique(local[self.used])
        if not len(seen):
            return local
        stamps_end = self._stamped_edge(seen) == "end"
        starts = local - 1 if stamps_end else local
        is_bare = offsets == _NO_OFFSET
        slots = starts - np.where(is_bare, 0, offsets)
        if self._zone(starts[self.used & is_bare], seen) == "utc":
            return slots
        # A clock time fits summer, winter, both in the repeated hour, or neither in the hour that is skipped.
        fits_summer = is_summer(starts - 2)
        fits_winter = ~is_summer(starts)
        # The half-hour that ends as the clocks go forward may be stamped 02:00.
        is_last_of_winter = stamps_end & np.isin(local, _SPRINGS * 48 + 4)

        def no_such_time(when: int, _: int) -> str:
            return f"the clocks went forward on {decode(local[when].max() // 48, DATE)}, so there was no such time"

        mend = "If the stamps are UTC, set 'time_zone: UTC' under meter_data in scenario.yaml."
        self._refuse_first(is_bare & ~fits_summer & ~fits_winter & ~is_last_of_winter, no_such_time, mend)
        clock = np.where(fits_winter, starts, starts - 2)
        clock[fits_summer & fits_winter] = NOWHERE
        if stamps_end:
            clock[np.isin(local, _AUTUMNS * 48 + 2)] = NOWHERE  # 01:00 ends two half-hours
        return np.where(is_bare, clock, slots)

    def _stamped_edge(self, seen: Numbers) -> str:
        """'start' or 'end': as set, as the header hints, or as the first and last times of day show."""
        first_and_last = (int(seen[0] % 48), int(seen[-1] % 48))
        shown = {(0, 47): "start", (1, 0): "end"}.get(first_and_last)
        edge = self._setting("time_stamp") or self._hint(start="start", end="end") or shown
        if not edge:
            raise self._ask("a timestamp starts or ends its half-hour", "time_stamp", "start", "end")
        return edge

    def _zone(self, starts: Numbers, seen: Numbers) -> str:
        stated = self._setting("time_zone") or self._hint(utc="utc|gmt", clock="local|clock")
        if stated:
            return stated
        if not (is_summer(starts) | is_summer(starts - 2)).any():
            return "utc"  # in winter the two are the same
        # On the day that the clocks go forward, only UTC has a 01:30.
        for spring in _SPRINGS:
            if not seen[0] < spring * 48 + 3 < seen[-1]:
                continue
            morning = np.isin(spring * 48 + np.arange(1, 6), seen)  # 00:30 to 02:30
            if morning[2]:
                return "utc"
            if morning.tolist() in ([True, False, False, True, True], [True, True, False, False, True]):
                return "clock"
        raise self._ask("the timestamps are UTC or clock time", "time_zone", "UTC", "clock")
