"""Reads the text of a date, period, time or timestamp, as half-hours."""

import re
from collections.abc import Sequence
from functools import lru_cache

from chargebook.common.literals import BadValue, parse_date
from chargebook.engine.values import day_number

NO_OFFSET = 99
_TIME = re.compile(
    r"(?i)(?<![0-9:])([0-9]{1,2}):([0-9]{2})(?::00(?:\.0+)?)? ?([ap]m)? ?(z|utc|gmt|bst|[-+][0-9]{2}(?::?00)?)?"
    r"(?=$| [0-9a-z]+(?![0-9:]))"
)
PERIOD = re.compile(r"(?i)(?:p|sp|hh|period)? ?0?([1-9]|[1-4][0-9]|50)(?:\.0+)?")
_SPAN = re.compile(r"([0-9]{1,2}):([03])0 ?(?:-|–|to) ?([0-9]{1,2}):([03])0")


def is_span(text: str) -> bool:
    """Such as 17:00-17:30."""
    found = _SPAN.fullmatch(text)
    return bool(found and (int(found[3]) - int(found[1])) % 24 * 6 + int(found[4]) - int(found[2]) == 3)


def with_colons(texts: Sequence[str]) -> Sequence[str]:
    """Times that are written as 0030 or 1700, which no period could be."""
    if any(re.fullmatch("[0-2][0-9][03]0", text) for text in texts) and all(":" not in text for text in texts):
        return [f"{text[:-2] or 0}:{text[-2:]:0>2}" if text.isdecimal() else text for text in texts]
    return texts


def read_time(text: str) -> tuple[int, int]:
    """Half-hours from midnight, and those by which the clock is ahead of UTC. A span gives its start."""
    found = _TIME.fullmatch(text[: text.index(":") + 3] if is_span(text) else text)
    if not found or found[2] not in ("00", "30") or int(found[1]) + (found[2] == "30") > 24:
        raise BadValue(f"'{text}' is not a time on the hour or half-hour", "Give one reading for each half-hour.")
    hours, minutes, am_or_pm, zone = found.groups("")
    hour = int(hours)
    if am_or_pm:
        hour = hour % 12 + (12 if am_or_pm.lower() == "pm" else 0)
    return 2 * hour + int(minutes) // 30, _offset(zone.lower())


def _offset(zone: str) -> int:
    if not zone:
        return NO_OFFSET
    if zone.isalpha():
        return 2 if zone == "bst" else 0
    return 2 * int(zone[:3])


@lru_cache(maxsize=2**14)
def _day(text: str) -> int:
    try:
        return int(day_number(parse_date(text)))
    except BadValue as error:
        raise BadValue(f"the date {error.message}", error.mend) from None


def read_stamp(text: str) -> tuple[int, int]:
    """Excel leaves the time off at midnight."""
    found = _TIME.search(text)
    if not found:
        return 48 * _day(text), NO_OFFSET
    time, offset = read_time(found[0].strip())
    return 48 * _day(f"{text[: found.start()].removesuffix('T')} {text[found.end() :]}".strip(" ,")) + time, offset


def read_day(text: str) -> tuple[int, int]:
    """A date may be stamped midnight."""
    moment, offset = read_stamp(text)
    if moment % 48:
        raise BadValue(f"the date is '{text}', which has a time of day", "Give the date alone.")
    return moment // 48, offset


def read_period(text: str) -> tuple[int, int]:
    found = PERIOD.fullmatch(text)
    if not found:
        raise BadValue(
            f"'{text}' is not a settlement period", "Periods run from 1 to 48, or to 50 when the clocks go back."
        )
    return int(found[1]), NO_OFFSET
