"""Splits a formula into names, operators and literal values."""

import math
import re
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from chargebook.engine.errors import FormulaError, Span
from chargebook.engine.tree import Literal
from chargebook.engine.units import UNIT_PATTERN, parse_unit
from chargebook.engine.values import DATE, FLAG, YEAR, Kind, Type, category_code, day_number
from chargebook.engine.years import ChargingYear

KEYWORDS = frozenset({"if", "then", "else", "and", "or", "not", "in", "by", "over", "where", "yes", "no"})
NAME_PATTERN = r"[A-Za-z_][A-Za-z0-9_]*(?:\.[A-Za-z_][A-Za-z0-9_]*)?"

# What Word puts in place of the plain signs. One character for one, so that columns still count.
_PASTED = str.maketrans("×÷−–“”‘’≤≥≠", "*/--\"\"''≤≥≠")
_SPELLINGS = {"≤": "<=", "≥": ">=", "≠": "<>", "!=": "<>", "==": "="}
_DIGITS = r"(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"
_TOKEN = re.compile(
    rf"""(?P<date>[0-9]{{4}}-[0-9]{{2}}-[0-9]{{2}}(?![0-9]))
    |(?P<slashed>[0-9]{{1,2}}/[0-9]{{1,2}}/[0-9]{{4}}(?![0-9]))
    |(?P<time>[0-2]?[0-9]:[0-5][0-9](?![0-9]))
    |(?P<year>(?:19|20)[0-9]{{2}}/(?:19|20)?[0-9]{{2}}(?![0-9.]))
    |(?P<grouped>[£€]?[1-9][0-9]{{0,2}}(?:,[0-9]{{3}})+(?![0-9]))
    |(?P<money>(?P<currency>[£€])(?P<amount>{_DIGITS})(?P<rest>(?:(?:k|m|bn)(?!\w))?(?:/{UNIT_PATTERN})?))
    |(?P<number>(?P<digits>{_DIGITS})(?:\s*(?P<unit>{UNIT_PATTERN}))?)
    |(?P<name>{NAME_PATTERN})
    |(?P<text>"[^"]*"|'[^']*')
    |(?P<sign><=|>=|<>|!=|==|[-+*/^()\[\],<>=≤≥≠])
    |(?P<stray>\S)""",
    re.VERBOSE,
)


class Token(NamedTuple):
    span: Span
    word: str  # an operator or keyword, or else 'name', 'literal' or 'end'
    literal: Literal | None = None


def category(name: str, span: Span) -> Literal:
    return Literal(span, Type(Kind.CATEGORY), category_code(name), name)


def tokenise(source: str) -> Iterator[Token]:
    for found in _TOKEN.finditer(source.translate(_PASTED)):
        span, text = Span(source, *found.span()), found[0]
        if found.lastgroup == "sign":
            yield Token(span, _SPELLINGS.get(text, text))
        elif found.lastgroup == "name" and text not in ("yes", "no"):
            yield Token(span, text if text in KEYWORDS else "name")
        else:
            yield Token(span, "literal", _literal(found, span))
    yield Token(Span(source, len(source.rstrip()), len(source.rstrip()) + 1), "end")


def _literal(found: re.Match[str], span: Span) -> Literal:
    text = found[0]
    match found.lastgroup:
        case "name":
            return Literal(span, FLAG, float(text == "yes"), text)
        case "text":
            return category(text[1:-1], span)
        case "money":
            return _number(found["amount"], found["currency"] + found["rest"], span)
        case "number":
            return _number(found["digits"], found["unit"] or "", span)
        case "time":
            return Literal(span, Type(Kind.NUMBER, parse_unit("h")), int(text[:-3]) + int(text[-2:]) / 60, text)
        case "date":
            try:
                return Literal(span, DATE, day_number(date.fromisoformat(text)), text)
            except ValueError:
                raise FormulaError(f"has {text}, which is not a date", span, "Write year-month-day.") from None
        case "year":
            try:
                year = ChargingYear.parse(text)
            except ValueError:
                mend = "Write a year as 2018/19, and a division with spaces round the sign."
                raise FormulaError(f"has {text}, which is not a charging year", span, mend) from None
            return Literal(span, YEAR, float(year), str(year))
        case "slashed":
            raise FormulaError(f"has {text}, which could be a date or a division", span, "Write a date as 2017-06-30.")
        case "grouped":
            mend = "Leave out a thousands separator; put a space after a comma between two figures."
            raise FormulaError(f"has {text}, which could be one figure or two", span, mend)
    raise FormulaError(f"has a stray '{text}'", span, "Remove it, or put text between double quotes.")


def _number(digits: str, unit: str, span: Span) -> Literal:
    value = float(digits)
    if not math.isfinite(value):
        raise FormulaError("has a number that is too large", span, "Check its exponent.")
    try:
        return Literal(span, Type(Kind.NUMBER, parse_unit(unit), any_unit=not value and not unit), value, digits)
    except ValueError:
        raise FormulaError(f"has {unit}, which is not a unit", span, "Use fewer parts.") from None
