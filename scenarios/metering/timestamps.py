"""Turns dates, periods and timestamps into slots. What the data cannot show is asked for, never assumed."""

from collections.abc import Callable, Sequence

import numpy as np

from chargebook.common.faults import ChargebookError, refuse
from chargebook.common.literals import BadValue
from chargebook.engine.values import DATE, Mask, decode
from chargebook.scenarios.metering.calendar import CHANGES, NOWHERE, Numbers, first_slot, is_summer, periods_in
from chargebook.scenarios.metering.layouts import Layout
from chargebook.scenarios.metering.stamps import NO_OFFSET, read_day, read_period, read_stamp, read_time, with_colons

_SPRINGS, _AUTUMNS = CHANGES[::2], CHANGES[1::2]

# The place of a cell with the nth date or timestamp and the mth period or time; and whether it is the latter's.
Locate = Callable[[int, int, bool], str]


class Timing:
    """`used` marks the pairs of a date and a period, or of a date and a time, that have a reading."""

    def __init__(
        self,
        layout: Layout,
        whens: Sequence[str],
        withins: Sequence[str],
        used: Mask,
        zeros: Mask,
        locate: Locate,
        first_pairs: Callable[[], tuple[Numbers, Numbers]],
    ) -> None:
        self.layout, self.used, self.locate = layout, used, locate
        self.whens, self.withins, self.zeros = whens, with_colons(withins), zeros
        self.first_pairs = first_pairs  # of one key, in the order of its rows

    def slots(self) -> Numbers:
        """For each pair."""
        layout = self.layout
        if layout.within is None and not layout.across:
            local, offsets = self._parsed(self.whens, read_stamp, False)
            return self._from_stamps(local[:, None] + 48 * layout.day_offset, offsets[:, None])
        days = self._parsed(self.whens, read_day, False)[0][:, None] + layout.day_offset
        if 2 * sum(":" in text for text in self.withins) <= len(self.withins):
            return self._from_periods(days, self._parsed(self.withins, read_period, True)[0])
        times, offsets = self._parsed(self.withins, read_time, True)
        if layout.across and times[-1] == 0 and times[-2] != 1:
            times[-1] = 48
        elif layout.across and times[:2].tolist() == [0, 47]:  # the columns run backwards
            times[0] = 48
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
        is_utc = self.layout.zone == "utc"
        lengths = np.full(days.shape, 48) if is_utc else periods_in(days)
        self.used = self.used & ~(self.zeros & (periods > lengths))  # many systems pad a short day with zeros

        def no_such_period(when: int, within: int) -> str:
            day = decode(days[when, 0], DATE)
            return f"{day} has {lengths[when, 0]} periods, so it has no period {periods[within]}"

        mend = "Check the date and the period."
        if is_utc:
            mend = "If these are settlement periods, set 'time_zone: clock' under meter_data in scenario.yaml."
        elif self.layout.across:
            mend = "If the columns are half-hours of UTC, set 'time_zone: UTC' under meter_data in scenario.yaml."
        self._refuse_first(periods > lengths, no_such_period, mend)
        return (48 * days if is_utc else first_slot(days)) + periods - 1

    def _is_padded(self, local: Numbers, spring: int) -> bool:
        """Zeros at 01:30, with readings on either side, may stand for the hour that the clocks skipped."""
        read = local[self.used & ~self.zeros]
        before, skipped, after = np.isin(spring * 48 + np.array([1, 3, 5]), read)
        return bool(before and after and not skipped)

    def _ask(self, doubt: str, name: str, first: str, second: str) -> ChargebookError:
        layout, flag = self.layout, f"--{name.replace('_', '-')}"
        mend = f"Under meter_data in scenario.yaml set '{name}: {first}' or '{name}: {second}'. For triads, use {flag}."
        return refuse(layout.heading(layout.when), f"the data does not show whether {doubt}", mend)

    def _from_stamps(self, local: Numbers, offsets: Numbers) -> Numbers:
        seen = np.unique(local[self.used])
        if not len(seen):
            return local
        if self._ends_days_at_midnight(local):
            local = np.where(local % 48 == 0, local + 48, local)
            seen, stamps_end = np.unique(local[self.used]), True
        else:
            stamps_end = self._stamped_edge(seen) == "end"
        starts = local - 1 if stamps_end else local
        is_bare = offsets == NO_OFFSET
        slots = starts - np.where(is_bare, 0, offsets)
        if self._zone(starts[self.used & is_bare], seen, local) == "utc":
            return slots
        # A clock time fits summer, winter, both in the repeated hour, or neither in the hour that is skipped.
        fits_summer = is_summer(starts - 2)
        fits_winter = ~is_summer(starts)
        # The half-hour that ends as the clocks go forward may be stamped 02:00.
        is_last_of_winter = stamps_end & np.isin(local, _SPRINGS * 48 + 4)

        def no_such_time(when: int, _: int) -> str:
            return f"the clocks went forward on {decode(local[when].max() // 48, DATE)}, so there was no such time"

        is_skipped = is_bare & ~fits_summer & ~fits_winter & ~is_last_of_winter
        self.used = self.used & ~(self.zeros & is_skipped)
        mend = "If the stamps are UTC, set 'time_zone: UTC' under meter_data in scenario.yaml."
        self._refuse_first(is_skipped, no_such_time, mend)
        clock = np.where(fits_winter, starts, starts - 2)
        clock[fits_summer & fits_winter] = NOWHERE
        if stamps_end:
            clock[np.isin(local, _AUTUMNS * 48 + 2)] = NOWHERE  # 01:00 ends two half-hours
        return np.where(is_bare, clock, slots)

    def _ends_days_at_midnight(self, local: Numbers) -> bool:
        """Whether the rows run from 00:30 to 00:00 under one date, so that 00:00 is the midnight after it."""
        if self.layout.across or self.layout.edge == "start":
            return False
        stamps = local[self.first_pairs()]
        moved = np.where(stamps % 48 == 0, stamps + 48, stamps)
        as_dated, as_moved = (np.count_nonzero(np.abs(np.diff(each)) == 1) for each in (stamps, moved))
        return bool(as_moved > as_dated and 2 * as_moved >= len(stamps))

    def _stamped_edge(self, seen: Numbers) -> str:
        """'start' or 'end': as set, as the header hints, or as the first and last times of day show."""
        first_and_last = (int(seen[0] % 48), int(seen[-1] % 48))
        shown = {(0, 47): "start", (1, 0): "end"}.get(first_and_last)
        edge = self.layout.edge or shown
        if not edge:
            raise self._ask("a timestamp starts or ends its half-hour", "time_stamp", "start", "end")
        return edge

    def _zone(self, starts: Numbers, seen: Numbers, local: Numbers) -> str:
        if self.layout.zone:
            return self.layout.zone
        if not (is_summer(starts) | is_summer(starts - 2)).any():
            return "utc"  # in winter the two are the same
        # On the day that the clocks go forward, only UTC has a 01:30.
        for spring in _SPRINGS:
            if not seen[0] < spring * 48 + 3 < seen[-1]:
                continue
            morning = np.isin(spring * 48 + np.arange(1, 6), seen)  # 00:30 to 02:30
            if morning[2] and self._is_padded(local, spring):
                continue
            if morning[2]:
                return "utc"
            if morning.tolist() in ([True, False, False, True, True], [True, True, False, False, True]):
                return "clock"
        raise self._ask("the timestamps are UTC or clock time", "time_zone", "UTC", "clock")
