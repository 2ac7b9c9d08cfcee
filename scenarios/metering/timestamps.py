"""Turns dates, periods and timestamps into slots. What the data cannot show is asked for, never assumed."""

import re
from collections.abc import Callable, Sequence
from functools import cache

import numpy as np

from chargebook.common.faults import ChargebookError, refuse
from chargebook.common.literals import BadValue, parse_date
from chargebook.engine.values import DATE, Mask, day_number, decode
from chargebook.scenarios.metering.calendar import CHANGES, Numbers, first_slot, is_summer, periods_in
from chargebook.scenarios.metering.layouts import Layout

NOWHERE = -1  # a reading in the hour that the clocks repeat
_TIME = re.compile(r"(?i)([0-9]{1,2}):([0-9]{2})(?::00(?:\.0+)?)? ?([ap]m)? ?(z|utc|gmt|bst|[-+][0-9]{2}(?::?00)?)?$")
_NO_OFFSET = 99

# The place of a cell with the nth date or timestamp and the mth period or time; and whether it is the latter's.
Locate = Callable[[int, int, bool], str]


def _time(text: str) -> tuple[int, int]:
    """Half-hours from midnight, and those by which the clock is ahead of UTC."""
    found = _TIME.fullmatch(text)
    if not found or found[2] not in ("00", "30") or int(found[1]) + (found[2] == "30") > 24:
        raise BadValue(f"'{text}' is not a time on the hour or half-hour", "Give one reading for each half-hour.")
    hour = int(found[1]) % 12 + 12 * (found[3].lower() == "pm") if found[3] else int(found[1])
    zone = (found[4] or "").lower()
    offset = _NO_OFFSET if not zone else 2 * (zone == "bst") if zone.isalpha() else 2 * int(zone[:3])
    return 2 * hour + (found[2] == "30"), offset


@cache
def _day(text: str) -> int:
    try:
        return int(day_number(parse_date(text)))
    except BadValue as error:
        raise BadValue(f"the date {error.message}", error.mend) from None


def _stamp(text: str) -> tuple[int, int]:
    """Excel leaves the time off at midnight."""
    found = _TIME.search(text)
    time, offset = _time(found[0]) if found else (0, _NO_OFFSET)
    return 48 * _day(text[: found.start()].rstrip("T ") if found else text) + time, offset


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
        used = self.used.T if is_within else self.used
        results = np.zeros((2, len(texts)), np.int64)
        for n in range(len(texts)) if is_within and self.layout.across else np.flatnonzero(used.any(1)).tolist():
            try:
                results[:, n] = read(texts[n])
            except BadValue as error:
                pair = (int(np.argmax(used[n])), n) if is_within else (n, int(np.argmax(used[n])))
                raise refuse(self.locate(*pair, is_within), error.message, error.mend) from None
        return results

    def _refuse_first(self, faulty: Mask, message: Callable[[int, int], str], mend: str) -> None:
        for when, within in np.argwhere(faulty & self.used)[:1].tolist():
            raise refuse(self.locate(when, within, True), message(when, within), mend)

    def _from_periods(self, days: Numbers, periods: Numbers) -> Numbers:
        is_utc = self._setting("time_zone") == "utc" and bool(self.layout.across)
        lengths = np.full(days.shape, 48) if is_utc else periods_in(days)
        self.used = self.used & ~(self.zeros & (periods > lengths))  # many systems pad a short day with zeros
        mend = "If the columns are half-hours of UTC, set 'time_zone: UTC' under meter_data in scenario.yaml."
        self._refuse_first(
            periods > lengths,
            lambda n, m: f"{decode(days[n, 0], DATE)} has {lengths[n, 0]} periods, so it has no period {periods[m]}",
            mend if self.layout.across and not is_utc else "Check the date and the period.",
        )
        return (48 * days if is_utc else first_slot(days)) + periods - 1

    def _setting(self, name: str) -> str:
        return str(self.layout.settings.get(name, "")).lower()

    def _hint(self, **patterns: str) -> str:
        header = " ".join(self.layout.header[n] for n in self.layout.labels[len(self.layout.keys) :]).lower()
        return next((answer for answer, pattern in patterns.items() if re.search(pattern, header)), "")

    def _ask(self, doubt: str, name: str, first: str, second: str) -> ChargebookError:
        layout, flag = self.layout, f"--{name.replace('_', '-')}"
        mend = f"Under meter_data in scenario.yaml set '{name}: {first}' or '{name}: {second}'. For triads, use {flag}."
        return refuse(layout.sheet.place(layout.line, layout.when), f"the data does not show whether {doubt}", mend)

    def _from_stamps(self, local: Numbers, offsets: Numbers) -> Numbers:
        seen = np.unique(local[self.used])
        if not len(seen):
            return local
        edges = {(0, 47): "start", (1, 0): "end"}.get((int(seen[0] % 48), int(seen[-1] % 48)), "")
        end = self._setting("time_stamp") or self._hint(start="start", end="end") or edges
        if not end:
            raise self._ask("a timestamp starts or ends its half-hour", "time_stamp", "start", "end")
        starts, is_bare = local - (end == "end"), offsets == _NO_OFFSET
        slots = starts - np.where(is_bare, 0, offsets)
        if self._zone(starts[self.used & is_bare], seen) == "utc":
            return slots
        # A clock time fits summer, winter, both in the repeated hour, or neither in the hour that is skipped.
        if_summer, if_winter = is_summer(starts - 2), ~is_summer(starts)
        # The half-hour that ends as the clocks go forward may be stamped 02:00.
        is_last_of_winter = (end == "end") & np.isin(local, CHANGES[::2] * 48 + 4)
        self._refuse_first(
            is_bare & ~if_summer & ~if_winter & ~is_last_of_winter,
            lambda n, _: f"the clocks went forward on {decode(local[n].max() // 48, DATE)}, so there was no such time",
            "If the stamps are UTC, set 'time_zone: UTC' under meter_data in scenario.yaml.",
        )
        clock = np.where(if_summer & if_winter, NOWHERE, starts - 2 * ~if_winter)
        if end == "end":
            clock[np.isin(local, CHANGES[1::2] * 48 + 2)] = NOWHERE  # 01:00 ends two half-hours
        return np.where(is_bare, clock, slots)

    def _zone(self, starts: Numbers, seen: Numbers) -> str:
        stated = self._setting("time_zone") or self._hint(utc="utc|gmt", clock="local|clock")
        if stated or not (is_summer(starts) | is_summer(starts - 2)).any():
            return stated or "utc"
        # On the day that the clocks go forward, only UTC has a 01:30.
        for morning in (
            np.isin(spring * 48 + np.arange(1, 6), seen)
            for spring in CHANGES[::2]
            if seen[0] < spring * 48 + 3 < seen[-1]
        ):
            if morning[2]:
                return "utc"
            if morning.tolist() in ([True, False, False, True, True], [True, True, False, False, True]):
                return "clock"
        raise self._ask("the timestamps are UTC or clock time", "time_zone", "UTC", "clock")
