"""Charging years, dates and indexation."""

import numpy as np

from ..errors import FormulaError
from ..layout import Math, Precedence, at_least, row, word
from ..syntax import Call, Expr, Index, Name
from ..values import DATE, GAP, Array, Kind
from .arithmetic import DAYS
from .base import Function, require

_DAYS_TO_1970 = 25569
_APRIL = 3


def _first_day(years: Array) -> Array:
    months = (np.nan_to_num(years).astype(np.int64) - 1970) * 12 + _APRIL
    days = months.astype("datetime64[M]").astype("datetime64[D]").astype(np.float64)
    return np.where(np.isnan(years), GAP, days + _DAYS_TO_1970)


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
    Function("start_of", (1, 1), lambda year: (DATE, (require(Kind.YEAR, year),)), _first_day, "DATE({},4,1)".format),
    Function(
        "days_in",
        (1, 1),
        lambda year: (DAYS, (require(Kind.YEAR, year),)),
        lambda years: _first_day(years + 1) - _first_day(years),
        "(DATE({0}+1,4,1)-DATE({0},4,1))".format,
    ),
)
