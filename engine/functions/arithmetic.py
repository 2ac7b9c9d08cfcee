"""Sums on numbers, dates and years."""

import re
from functools import reduce

import numpy as np

from chargebook.engine.equality import agree
from chargebook.engine.functions.base import Function, Mismatch, Signature, alike, infix, ordered, require
from chargebook.engine.maths import Math, Precedence, at_least, fence, row, sign, word
from chargebook.engine.units import parse_unit
from chargebook.engine.values import DATE, GAP, NUMBER, Array, Kind, Type

DAYS = Type(Kind.NUMBER, parse_unit("days"))
_NO_HALVES = 1e14  # from here on, a half is beyond the digits that count


def _step(moment: Type) -> Type:
    return DAYS if moment == DATE else NUMBER


def _add(left: Type, right: Type, phrase: str = "adds {} to {}") -> Signature:
    if left.kind in (Kind.DATE, Kind.YEAR):
        if right.kind is not Kind.NUMBER or not right.unit.measures_same_as(_step(left).unit):
            raise Mismatch(phrase.format(left, right), 1, "A date moves by days, and a year by a plain number.")
        return left, (left, _step(left))
    common = require(Kind.NUMBER, alike(phrase, (left, right)))
    return common, (common, common)


def _subtract(left: Type, right: Type) -> Signature:
    if left.kind is right.kind and left.kind in (Kind.DATE, Kind.YEAR):
        return _step(left), (left, right)
    return _add(left, right, "subtracts {1} from {0}")


def _product(left: Type, right: Type, power: int = 1) -> Signature:
    unit = require(Kind.NUMBER, left).unit.times(require(Kind.NUMBER, right, 1).unit, power)
    return Type(Kind.NUMBER, unit), (left, right)


def _power(base: Type, exponent: Type) -> Signature:
    alike("has {1} in a power, where {0} was expected", (NUMBER, base, exponent), -1)
    return NUMBER, (NUMBER, NUMBER)


def _same(value: Type) -> Signature:
    return require(Kind.NUMBER, value), (value,)


def _extreme(*types: Type) -> Signature:
    common = ordered(alike("compares {} with {}", types))
    return common, [common] * len(types)


def _rounded(value: Type, step: Type) -> Signature:
    common = require(Kind.NUMBER, alike("rounds {1} to a step of {0}", (step, value)))
    return common, (common, common)


def _finite(result: Array) -> Array:
    """Infinity becomes a gap at once, or a later min() could hide it."""
    return result if np.isfinite(result).all() else result + (result - result)


def _raise(base: Array, exponent: Array) -> Array:
    return np.where(np.isnan(base + exponent), GAP, _finite(np.power(base, exponent)))


def _difference(left: Array, right: Array) -> Array:
    """What a conversion leaves over is no difference, or 2.01 MW would fall short of 2010 kW."""
    return np.where(agree(left, right), 0.0, left - right)


def _round(value: Array, step: Array) -> Array:
    # Halves go away from zero, as in Excel, even where binary fractions put one a hair below.
    multiple = np.abs(value / step)
    whole = np.floor(multiple)
    is_half = agree(multiple, whole + 0.5) & (whole < _NO_HALVES)
    steps = whole + (is_half | (multiple - whole >= 0.5))
    size = np.abs(step)
    return _finite(np.copysign(np.where(size < 1, steps / (1 / size), steps * size), value))


def _power_in_excel(base: str, exponent: str) -> str:
    """Left to themselves, spreadsheets differ on 0^0, and take odd roots of negative numbers."""
    if re.fullmatch(r"[1-9][0-9]*", exponent):
        return f"POWER({base},{exponent})"
    return f"IF(AND({base}=0,{exponent}=0),1,IF(AND({base}<0,MOD({exponent},1)>0),NA(),POWER({base},{exponent})))"


def _round_in_excel(value: str, step: str) -> str:
    """First to 15 significant digits, as the division can leave a half a hair short."""
    multiple = f"{value}/{step}"
    steps = f"ROUND(ROUND({multiple},14-INT(LOG10(ABS({multiple})+0.1))),0)"
    # 35/100 is the 0.35 that a user types, and 35*0.01 is not.
    if re.fullmatch(r"[0-9.]+(E-[0-9]+)?", step):
        return f"({steps}/(1/{step}))" if float(step) < 1 else f"({steps}*{step})"
    return f"IF(ABS({step})<1,{steps}/(1/{step}),{steps}*{step})"


def _typeset_root(body: Math, unknown: Math, low: Math, high: Math) -> Math:
    parts = (
        word("the "),
        unknown,
        word(" from "),
        low,
        word(" to "),
        high,
        word(" at which "),
        body,
        sign("="),
        word("0"),
    )
    return row(*parts, precedence=Precedence.CONDITION)


FUNCTIONS = (
    Function("+", (2, 2), _add, np.add, "({}+{})".format, infix("+", Precedence.SUM, True), Precedence.SUM),
    Function(
        "-",
        (2, 2),
        _subtract,
        np.subtract,
        "({}-{})".format,
        infix("−", Precedence.SUM),
        Precedence.SUM,
        across_units=_difference,
        excel_across_units="IF({0}={1},0,{0}-{1})".format,
    ),
    Function(
        "*", (2, 2), _product, np.multiply, "({}*{})".format, infix("×", Precedence.PRODUCT, True), Precedence.PRODUCT
    ),
    Function(
        "/",
        (2, 2),
        lambda top, bottom: _product(top, bottom, -1),
        lambda top, bottom: _finite(top / bottom),
        "({}/{})".format,
        lambda top, bottom: Math("fraction", "", (top, bottom), Precedence.PRODUCT),
        Precedence.PRODUCT,
        fails="divides by zero",
    ),
    Function(
        "^",
        (2, 2),
        _power,
        _raise,
        _power_in_excel,
        lambda base, power: Math("power", "", (at_least(base, Precedence.ATOM), power), Precedence.POWER),
        Precedence.POWER,
        fails="takes a power that has no value",
    ),
    Function(
        "negative",
        (1, 1),
        _same,
        np.negative,
        "(-{})".format,
        lambda value: row(word("−"), at_least(value, Precedence.PRODUCT), precedence=Precedence.SUM),
        Precedence.SIGN,
    ),
    Function("abs", (1, 1), _same, np.abs, "ABS({})".format, lambda value: fence(value, "||")),
    Function("min", (2, 99), _extreme, lambda *a: reduce(np.minimum, a), lambda *a: f"MIN({','.join(a)})"),
    Function("max", (2, 99), _extreme, lambda *a: reduce(np.maximum, a), lambda *a: f"MAX({','.join(a)})"),
    # The compiler binds the unknown, so the rule is for the two limits alone.
    Function("root", (4, 4), lambda low, high: _add(low, high, "runs from {} to {}"), typeset=_typeset_root),
    Function(
        "round",
        (2, 2),
        _rounded,
        _round,
        _round_in_excel,
        fails="rounds to a step of zero",
        phrase="{0} rounded to the nearest {1}",
    ),
)
