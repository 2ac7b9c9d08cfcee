"""Whether the order in which keys are sorted is the one that anybody would expect."""

import re
from collections.abc import Callable, Sequence
from itertools import pairwise

from chargebook.common.literals import BadValue, parse_date

_NUMBER = re.compile(r"[0-9]+")
_DECIMAL = re.compile(r"[0-9]\.[0-9]")
_STEM = re.compile(r"[^0-9.]")
_TIME = re.compile(r"[0-9]{1,2}:[0-9]{2}")


def is_evident_order(keys: Sequence[str]) -> bool:
    """For keys in natural order: rising numbers, dates, years or times, or one stem with a number."""
    if len(keys) < 2:
        return True
    for read in (float, _day):
        values = _all_read(keys, read)
        if values:
            return all(earlier < later for earlier, later in pairwise(values))
    if any(_DECIMAL.search(key) for key in keys):  # 1.25 is sorted after 1.5, as if it were a paragraph
        numbers = _all_read(keys, lambda key: float(_STEM.sub("", key)))
        if numbers != sorted(numbers):
            return False
    if len({_NUMBER.sub("0", key.casefold()) for key in keys}) > 1:
        return False
    numbers_by_place = zip(*map(_NUMBER.findall, keys), strict=True)
    varying = [numbers for numbers in numbers_by_place if len(set(numbers)) > 1]
    if not varying:
        return False
    # Of several numbers the first decides, which is right for 2020 Q4 and wrong for Q4 2020.
    starts_with_year = all(len(number) == 4 for number in varying[0])
    return len(varying) == 1 or starts_with_year or bool(_TIME.match(keys[0]))


def _day(key: str) -> float:
    return parse_date(key).toordinal()


def _all_read(keys: Sequence[str], read: Callable[[str], float]) -> list[float]:
    try:
        return list(map(read, keys))
    except (BadValue, ValueError):
        return []
