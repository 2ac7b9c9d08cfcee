"""Reads the small fields that several parts of a rule file share."""

import re
from collections.abc import Callable, Sequence
from typing import TypeVar

from chargebook.common.faults import ChargebookError, refuse
from chargebook.common.literals import BadValue, parse_flag
from chargebook.common.yaml_reader import formula_fault, place_of
from chargebook.engine.errors import FormulaError
from chargebook.engine.language.parser import parse
from chargebook.engine.tree import Expr

T = TypeVar("T")


def field(subject: str, text: str, read: Callable[[str], T]) -> T:
    try:
        return read(text)
    except BadValue as error:
        raise refuse(place_of(text), f"{subject} {error.message}", error.mend) from None
    except ValueError as error:
        raise refuse(place_of(text), f"{subject}: {error}") from None


def flag(subject: str, text: str | None) -> bool:
    return text is not None and field(subject, text, parse_flag)


def formula(subject: str, text: str) -> Expr:
    try:
        return parse(text)
    except FormulaError as error:
        raise ChargebookError(formula_fault(subject, error)) from None


def names(written: str | Sequence[str]) -> tuple[str, ...]:
    if not isinstance(written, str):
        return tuple(written)
    return tuple(part.strip() for part in written.split(",")) if "," in written else (written,)


def matching(text: str, pattern: str, what: str, mend: str) -> str:
    if not re.fullmatch(pattern, text, re.ASCII):
        raise refuse(place_of(text), f"'{text}' cannot be {what}", mend)
    return text
