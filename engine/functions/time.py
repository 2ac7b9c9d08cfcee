"""Charging years, dates and indexation."""

import json
from collections.abc import Callable
from functools import cache

import numpy as np

from chargebook.engine.errors import FormulaError
from chargebook.engine.functions.arithmetic import DAYS
from chargebook.engine.functions.base import Function, Signature, expect, require
from chargebook.engine.maths import Math, Precedence, at_least, row, word
from chargebook.engine.tree import Call, Expr, Index, Name
from chargebook.engine.values import DATE, FLAG, GAP, NUMBER, YEAR, Array, Kind, Type, category_code
from chargebook.engine.years import MONTHS

_DAYS_TO_1970 = 25569
_APRIL = 3


def _day_of(months: Array) -> Array:
    """The first day of each month, counted from January 1970."""
    days = np.nan_to_num(months).astype(np.int64).astype("datetime64[M]").astype("datetime64[D]").astype(np.float64)
    return np.where(np.isnan(months), GAP, days + _DAYS_TO_1970)


def _months(dates: Array) -> Array:
    """Counted from January 1970. A table look-up is ten times as fast as numpy's calendar."""
    table = _month_of_each_day()
    days = np.fmax(np.fmin(dates, len(table) - 1), 0).astype(np.intp)
    return np.asarray(table[days])


@cache
def _month_of_each_day() -> Array:
    """From 1900 to 2199, with a gap at each end."""
    months = np.arange(-70 * 12, 230 * 12 + 1, dtype=np.float64)
    return np.concatenate([[GAP] * 2, np.repeat(months[:-1], np.diff(_day_of(months)).astype(np.intp)), [GAP]])


def _first_day(years: Array) -> Array:
    return _day_of((years - 1970) * 12 + _APRIL)


def _add_months(dates: Array, count: Array) -> Array:
    months = _months(dates)
    later = months + np.trunc(count)
    return np.minimum(_day_of(later) + dates - _day_of(months), _day_of(later + 1) - 1)


def _month_name(dates: Array) -> Array:
    codes = np.array([category_code(name) for name in MONTHS])
    months = _months(dates)
    return np.where(np.isnan(months), GAP, codes[np.nan_to_num(months).astype(np.intp) % 12])


def _of_date(result: Type) -> Callable[[Type], Signature]:
    return lambda day: (result, (require(Kind.DATE, day),))


def _indexed(call: Call) -> Expr:
    amount, index, base_year = call.args
    if not isinstance(index, Name):
        mend = "Write indexed(amount, index, year)."
        raise FormulaError("has a calculation where the name of an index was expected", index.span, mend)
    return Call(call.span, "*", (amount, Call(call.span, "/", (index, Index(call.span, index, base_year)))))


def _in_prices(amount: Math, _index: Math, base_year: Math) -> Math:
    parts = (at_least(amount, Precedence.PRODUCT), word(" indexed from "), base_year)
    return row(*parts, precedence=Precedence.SUM)


FUNCTIONS = (
    Function("indexed", (3, 3), typeset=_in_prices, expand=_indexed),
    Function(
        "start_of",
        (1, 1),
        lambda year: (DATE, (require(Kind.YEAR, year),)),
        _first_day,
        "DATE({},4,1)".format,
        phrase="the first day of {0}",
    ),
    Function(
        "add_months",
        (2, 2),
        lambda *a: (DATE, expect(a, (DATE, NUMBER))),
        _add_months,
        "MIN(EDATE({0},{1})+MOD({0},1),EOMONTH({0},{1}))".format,  # EDATE alone drops the time of day
        phrase="the day {1} months after {0}",
    ),
    Function(
        "year_of",
        (1, 1),
        _of_date(YEAR),
        lambda dates: 1970 + np.floor((_months(dates) - _APRIL) / 12),
        "YEAR(EDATE({},-3))".format,
        phrase="the Charging Year in which {0} falls",
    ),
    Function(
        "month_of",
        (1, 1),
        _of_date(Type(Kind.CATEGORY, options=MONTHS)),
        _month_name,
        lambda day: f"CHOOSE(MONTH({day}),{','.join(map(json.dumps, MONTHS))})",
        phrase="the month in which {0} falls",
    ),
    # Day 0 of a spreadsheet is a Saturday.
    Function(
        "is_weekday",
        (1, 1),
        _of_date(FLAG),
        lambda dates: np.minimum(dates % 7 // 2, 1),
        "(WEEKDAY({},2)<6)".format,
        phrase="{0} is a weekday",
    ),
    Function(
        "days_in",
        (1, 1),
        lambda year: (DAYS, (require(Kind.YEAR, year),)),
        lambda years: _first_day(years + 1) - _first_day(years),
        "(DATE({0}+1,4,1)-DATE({0},4,1))".format,
        phrase="the number of days in {0}",
    ),
)
