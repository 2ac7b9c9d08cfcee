"""Turns a column's texts into numbers, noting every cell that is at fault."""

import re
from collections.abc import Callable
from typing import TypeVar

import numpy as np

from chargebook.common.faults import Fault
from chargebook.common.literals import BadValue, Commas, parse_quantity, parse_value
from chargebook.common.ranges import describe_range, range_mend
from chargebook.engine.equality import is_within
from chargebook.engine.symbols import Symbol
from chargebook.engine.units import Unit, parse_unit
from chargebook.engine.values import GAP, Array, Kind
from chargebook.scenarios.tables.columns import Column
from chargebook.scenarios.tables.unit_advice import figure_mend, heading_mend

T = TypeVar("T")
_MAX_FAULTS = 10
_PLAIN_NUMBERS = re.compile(r"[-0-9.\n]*")


def each_text(column: Column, subject: str, read: Callable[[str], T], failed: T, faults: list[Fault]) -> list[T]:
    """What `read` makes of each distinct text, with `failed` in place of one that is at fault."""
    results = []
    bad_texts = 0
    for code, text in enumerate(column.texts):
        try:
            results.append(read(text))
        except BadValue as error:
            results.append(failed)
            bad_texts += 1
            if bad_texts <= _MAX_FAULTS:
                for row in np.flatnonzero(column.codes == code)[:_MAX_FAULTS]:
                    faults.append(Fault(column.place(int(row)), f"{subject} {error.message}", error.mend))
    return results


def read_values(column: Column, symbol: Symbol, in_table: bool, faults: list[Fault]) -> Array:
    """A value for each row, with a gap where the cell is empty or at fault."""
    try:
        unit = _header_unit(column, symbol, in_table)
    except BadValue as error:
        faults.append(Fault(column.heading, f"{symbol.name} {error.message}", error.mend))
        return np.full(len(column.codes), GAP)

    def read(text: str) -> float:
        if not text:
            return GAP
        if unit is None and symbol.type.kind is Kind.NUMBER and not symbol.type.unit.is_plain and _lacks_unit(text):
            _refuse_bare_figure(text, symbol, column.commas)
        return in_range(parse_value(text, symbol.type, unit, column.commas), text, symbol)

    values = _plain_numbers(column, symbol, unit)
    if values is None:
        values = np.array(each_text(column, symbol.name, read, GAP, faults))
    return values[column.codes]


def _refuse_bare_figure(text: str, symbol: Symbol, commas: Commas) -> None:
    try:
        number, unit = parse_quantity(text, commas)
    except BadValue:
        return  # it is no figure, which is said when it is read
    if number and unit is None:
        raise BadValue(f"is '{text}', with no unit", figure_mend(symbol, text, number))


def in_range(value: float, text: str, symbol: Symbol) -> float:
    if not np.isfinite(value):
        raise BadValue(f"is {text}, which is too large", "Check its exponent.")
    if not is_within(value, symbol.minimum, symbol.maximum):
        raise BadValue(f"is {text}, but must be {describe_range(symbol)}", range_mend(text, symbol))
    return value


def _header_unit(column: Column, symbol: Symbol, in_table: bool) -> Unit | None:
    wanted = symbol.type.unit
    if symbol.type.kind is not Kind.NUMBER:
        return None

    def mend() -> str:
        return (
            heading_mend(symbol, column.texts, column.commas) if wanted.label else f"Head the column '{symbol.name}'."
        )

    if column.unit is None:
        if in_table and not wanted.is_plain and any(map(_lacks_unit, column.texts)):
            raise BadValue("has no unit", mend())
        return None
    try:
        unit = parse_unit(column.unit)
    except ValueError as error:
        raise BadValue(
            f"is in '{column.unit}', which is not a unit", f"{str(error).partition('. ')[2]} {mend()}"
        ) from None
    if not unit.measures_same_as(wanted):
        raise BadValue(f"is in {unit}, where {wanted} was expected", mend())
    return unit


def _lacks_unit(text: str) -> bool:
    """Zero needs none."""
    return text[-1:].isdigit() and text[0] not in "£€" and text != "0"


def _plain_numbers(column: Column, symbol: Symbol, unit: Unit | None) -> Array | None:
    """The whole column at once, if nothing in it needs a second look."""
    if (
        unit is None
        or column.commas in (Commas.DECIMAL, Commas.UNSURE)
        or not _PLAIN_NUMBERS.fullmatch("\n".join(column.texts))
    ):
        return None
    factor = unit.factor_to(symbol.type.unit)
    try:
        with np.errstate(over="ignore"):
            values = np.array(column.texts, np.float64) * factor.numerator / factor.denominator
        for extreme in (values.min(), values.max()):
            in_range(extreme, "", symbol)
    except (ValueError, BadValue):
        return None
    return values
