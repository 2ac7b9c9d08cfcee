"""Finds the columns that say when readings were taken: by their names or, failing that, by what they hold."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from chargebook.common.literals import BadValue
from chargebook.engine.values import fold
from chargebook.scenarios.metering.stamps import PERIOD, read_stamp, with_colons
from chargebook.scenarios.tables.columns import split_header

ROLES = ("date", "period", "time", "timestamp")
_DATE = re.compile(r"(settlement|sett|reading|read)?(date|day)")
_PERIOD = re.compile(r"(settlement|sett)?period(id|no|number)?|sp")
_STAMP = re.compile(
    r"(reading|period|interval|halfhour)?(start|end|ending|starting)?"
    r"(timestamp|datetime|time|(?<=start)|(?<=end)|(?<=ending)|(?<=starting))(start|end)?(utc|gmt|local|clock)?"
)
_LIKELY_PERIOD = re.compile(r"(hh|halfhour|interval|slot|hhperiod|timeperiod|period)(id|no\.?|num|number)?")
_OF_READING = re.compile("read|consum|sett|usage")
_EDGE = re.compile("start|from|begin|end|to$")
_TIME = re.compile(r"[0-9]{1,2}:[0-9]{2}.{0,15}")

Cells = Sequence[Sequence[str]]  # the first few of each column


class TimeColumns(NamedTuple):
    when: int  # the date or timestamp
    within: int | None  # the period or time of day
    spare: set[int]  # these, and others that say the same
    is_named: bool  # and not only known by what they hold


def find_day_column(header: Sequence[str], cells: Cells, others: Sequence[int]) -> list[TimeColumns]:
    """For a table with a row for each day. There are several, if nothing shows which is meant."""
    names = {column: fold(split_header(header[column])[0]) for column in others}
    named = [column for column in others if _DATE.fullmatch(names[column])]
    dated = [column for column in others if _holds_dates(names[column], cells[column])]
    dated = [column for column in dated if not _holds_dates("", [header[column]])]  # or this row is no header
    if named:
        return [TimeColumns(_best(named, dated, header), None, set(named), True)]
    likely = [column for column in dated if _OF_READING.search(names[column])]
    return [TimeColumns(column, None, {column}, False) for column in likely or dated]


def find_time_columns(header: Sequence[str], cells: Cells, free: Sequence[int]) -> TimeColumns | None:
    """For a table with a row for each half-hour. Only the `free` columns may be known by what they hold."""
    names = [fold(split_header(cell)[0]) for cell in header]
    dates, periods, stamps = (
        [column for column, name in enumerate(names) if pattern.fullmatch(name)] for pattern in (_DATE, _PERIOD, _STAMP)
    )
    named = {*dates, *periods, *stamps}
    candidates = sorted({*named, *free}, key=lambda column: (column not in named, column))
    dated = [column for column in candidates if _holds_dates(names[column], cells[column])]
    stamped = [column for column in dated if _has_times(cells[column])]
    timed = [column for column in candidates if _holds(_TIME, cells[column])]
    spare = named | {column for column in (*dated, *timed) if _EDGE.search(names[column])}

    def found(when: int, within: int | None) -> TimeColumns:
        used = {when} if within is None else {when, within}
        return TimeColumns(when, within, spare | used, used <= named)

    days = [column for column in dated if column not in stamped]
    day = _best(dates, dated, header) if dates else _likeliest(days, names)
    periods = periods or [column for column in free if _holds_periods(names[column], cells[column])]
    if not (periods or timed or stamped or stamps):
        periods = [column for column in free if _counts_a_day(cells[column])][:1]
    if day is not None and day not in stamped and (periods or timed):
        within = next((column for column in (*periods, *timed) if column in named), (periods or timed)[0])
        return found(day, within)
    if stamped:
        return found(stamped[0] if stamped[0] in named else max(stamped, key=lambda at: len(set(cells[at]))), None)
    if stamps:
        return found(dates[0], stamps[0]) if dates else found(stamps[0], None)
    return None


def has_half_hours(timing: TimeColumns, cells: Cells) -> bool:
    """Whether the first rows have periods, or times of day."""
    if timing.within is None:
        return _has_times(cells[timing.when])
    return any(PERIOD.fullmatch(cell) or _TIME.fullmatch(cell) for cell in with_colons(cells[timing.within])[:3])


def is_in_series(timing: TimeColumns, cells: Cells) -> bool:
    """Whether many of the first rows are half an hour apart."""
    texts = cells[timing.when if timing.within is None else timing.within]
    if _holds(_TIME, texts):
        texts = [f"2000-01-01 {text}" for text in texts]
    steps = sorted({int(found[1]) if (found := PERIOD.fullmatch(text)) else _moment(text) or 0 for text in texts})
    return sum(b - a == 1 for a, b in pairwise(steps)) >= 12 and len(set(cells[timing.when][:12])) in (1, 2, 12)


def _best(named: list[int], dated: list[int], header: Sequence[str]) -> int:
    """A column called Day may hold weekdays."""
    return min(named, key=lambda column: (column not in dated, "date" not in header[column].lower()))


def _likeliest(days: list[int], names: list[str]) -> int | None:
    likely = [column for column in days if _OF_READING.search(names[column])]
    starts = [column for column in days if re.search("start|from", names[column])]
    return next((columns[0] for columns in (days, likely, starts) if len(columns) == 1), None)


def _moment(text: str) -> int | None:
    try:
        return read_stamp(text)[0]
    except BadValue:
        return None


def _holds(pattern: re.Pattern[str], cells: Sequence[str]) -> bool:
    return bool(cells) and bool(pattern.fullmatch(cells[0]))


def _holds_dates(name: str, cells: Sequence[str]) -> bool:
    """A bare number counts as one of Excel's dates only under a name that says so."""
    if not cells or not 5 <= len(cells[0]) <= 60:
        return False
    if re.fullmatch(r"[0-9]{5}|[0-9]*\.[0-9]*", cells[0]) and not re.search("date|day|time", name):
        return False
    return _moment(cells[0]) is not None


def _has_times(cells: Sequence[str]) -> bool:
    """Other than midnight."""
    return any((_moment(cell) or 0) % 48 for cell in dict.fromkeys(cells))


def _holds_periods(name: str, cells: Sequence[str]) -> bool:
    return bool(_LIKELY_PERIOD.fullmatch(name)) and _holds(PERIOD, cells)


def _counts_a_day(cells: Sequence[str]) -> bool:
    """From 1 to 46 or more, and no further than 50."""
    return list(cells[:46]) == [str(period) for period in range(1, 47)] and all(map(PERIOD.fullmatch, cells))
