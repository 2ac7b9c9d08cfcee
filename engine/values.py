"""The types of value, all held as float64 so that one set of array operations serves them all.

A yes/no is 1 or 0, a date is its spreadsheet day number, a charging year is the year of its April, a link is the
position of its key, and a category is a code made from its name. NaN is a gap: a figure that could not be had.
Infinity marks an optional input that was left blank.
"""

import hashlib
import re
from datetime import date, timedelta
from enum import StrEnum
from functools import lru_cache
from math import isnan
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from chargebook.engine.units import PLAIN, Unit
from chargebook.engine.years import ChargingYear

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
Value = float | bool | str | date | ChargingYear | None

GAP = float("nan")
BLANK = float("inf")
_DAY_ZERO = date(1899, 12, 30)
_CATEGORY_NAMES: dict[float, str] = {}


class Kind(StrEnum):
    NUMBER = "number"
    FLAG = "yes/no"
    DATE = "date"
    YEAR = "year"
    CATEGORY = "category"
    LINK = "link"


class Type(NamedTuple):
    kind: Kind
    unit: Unit = PLAIN
    options: tuple[str, ...] = ()
    target: str = ""  # the dimension that a link points into
    any_unit: bool = False  # a bare 0 is zero of anything

    def __str__(self) -> str:
        if self.kind is Kind.NUMBER:
            return str(self.unit)
        return f"a link to {self.target}" if self.kind is Kind.LINK else f"a {self.kind}"


NUMBER, FLAG, DATE, YEAR = (Type(kind) for kind in (Kind.NUMBER, Kind.FLAG, Kind.DATE, Kind.YEAR))


def has_gap(values: Array) -> bool:
    return isnan(np.minimum.reduce(values, None, initial=0))


@lru_cache(maxsize=4096)
def fold(name: str) -> str:
    """A name without the differences of case and spacing that carry no meaning."""
    return re.sub(r"[\s_\-–]+", "", name.casefold())


def category_code(name: str) -> float:
    code = float(int.from_bytes(hashlib.blake2b(fold(name).encode(), digest_size=7).digest()) >> 4)
    _CATEGORY_NAMES.setdefault(code, name)
    return code


def day_number(day: date) -> float:
    return float((day - _DAY_ZERO).days)


def decode(value: float, type_: Type, keys: tuple[str, ...] = ()) -> Value:
    """The Python value that a stored number stands for. `keys` are those of a link's dimension."""
    if value == BLANK:
        return None
    match type_.kind:
        case Kind.FLAG:
            return bool(value)
        case Kind.DATE:
            return _DAY_ZERO + timedelta(days=int(value))
        case Kind.YEAR:
            return ChargingYear(int(value))
        case Kind.LINK:
            return keys[int(value)]
        case Kind.CATEGORY:
            name = _CATEGORY_NAMES[value]
            return next((option for option in type_.options if fold(option) == fold(name)), name)
    return float(value) + 0.0  # adding zero turns -0.0 into 0.0
