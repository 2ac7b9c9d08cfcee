"""What a function declares, and the unit rules that several share."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from chargebook.engine.maths import Math, Precedence, at_least, row, sign
from chargebook.engine.tree import Call, Expr
from chargebook.engine.values import Array, Kind, Mask, Type


class Mismatch(Exception):
    """The argument at `position` does not fit. The message follows the name of the symbol being defined."""

    def __init__(self, message: str, position: int, mend: str = "") -> None:
        super().__init__(message)
        self.message, self.position, self.mend = message, position, mend


# The type of the result, and the type to which each argument is first converted.
Signature = tuple[Type, Sequence[Type]]


class Stretch(NamedTuple):
    """An argument in a spreadsheet, as seen from one key."""

    cell: str
    whole: str
    so_far: str  # from the first key to this one
    before: str  # the cell of the key before, if there is one
    last_yes: str  # of a yes/no, the place of the last key so far at which it is not no, or else 1


class Function(NamedTuple):
    name: str
    arity: tuple[int, int]
    rule: Callable[..., Signature] | None = None
    evaluate: Callable[..., Array] | None = None
    excel: Callable[..., str] | None = None  # from the text of its arguments; none if a spreadsheet cannot do it
    typeset: Callable[..., Math] | None = None
    precedence: int = Precedence.ATOM
    fails: str = "has no value"  # what is said where good arguments give no result
    uses: Callable[..., Sequence[Mask | np.bool_]] | None = None  # where each argument matters, if not everywhere
    across_keys: bool = False  # works along the last axis; Excel gets a Stretch for each argument
    totals: bool = False  # works along the last axis, and its results are then added up
    places: str = ""  # for a kernel, where each argument and then the result lie: see Kernel
    shares: Callable[..., Array] | None = None  # for a kernel, each branch's part in a weighted sum of its results
    expand: Callable[[Call], Expr] | None = None  # for a function that is short for others
    tests: bool = False  # a blank argument makes it false
    exactly: Callable[..., Array] | None = None  # in place of `evaluate`, for arguments that are not numbers
    across_units: Callable[..., Array] | None = None  # in place of `evaluate`, where an argument had to be converted
    excel_across_units: Callable[..., str] | None = None  # in place of `excel`, likewise
    excel_spreads_gaps: bool = False  # in a spreadsheet, a gap at one key spoils keys that do not depend on it
    in_order: bool = False  # its result depends on the order of the keys
    ties_in_order: bool = False  # it does so only where figures are equal
    phrase: str = ""  # how a legal text says it, with {0} for its first argument


class Reduction(NamedTuple):
    name: str
    rule: Callable[[Type], Type]
    combine: np.ufunc
    start: float
    excel: str  # over {values}
    excel_grouped: str  # over the {values} whose {links} equal {key}
    needs_one: bool = False  # has no value where there is nothing to work on
    counts: bool = False  # works on 1 for each value
    averages: bool = False
    sigma: bool = False
    agrees: bool = False  # has no value where the values differ
    phrase: str = ""  # how a legal text says it, of the figure {0} and the things {1} that it runs over
    summarise: Callable[..., Array] | None = None  # in place of `combine`, where it needs all the values at once
    takes_share: bool = False  # a second argument: {share} in Excel, and {2} in its phrase
    fails: str = ""  # what is said where it has no value, of the {things} that it runs over


def require(kind: Kind, found: Type, position: int = 0) -> Type:
    if found.kind is not kind:
        mend = "Write 'if … then 1 else 0' to count a yes/no." if found.kind is Kind.FLAG else ""
        raise Mismatch(f"has {found} where a {kind} was expected", position, mend)
    return found


def alike(phrase: str, types: Sequence[Type], offset: int = 0) -> Type:
    """The one type to which all can be converted. `phrase` words the fault, as in 'adds {} to {}'."""
    lead = next((type_ for type_ in types if not type_.any_unit), types[0])
    for position, type_ in enumerate(types):
        fits = type_.kind is lead.kind and type_.target == lead.target
        if not fits or not (type_.any_unit or type_.unit.measures_same_as(lead.unit)):
            mend = "Both must measure the same thing."
            if fits and (type_.unit.is_plain or lead.unit.is_plain):
                mend = f"Give the figure its unit, as in 5 {lead.unit if type_.unit.is_plain else type_.unit}."
            raise Mismatch(phrase.format(lead, type_), position + offset, mend)
    return lead


def expect(found: Sequence[Type], wanted: Sequence[Type]) -> Sequence[Type]:
    for position, pair in enumerate(zip(wanted, found, strict=True)):
        alike("has {1} where {0} was expected", pair, position - 1)
    return wanted


def ordered(found: Type, position: int = 0) -> Type:
    if found.kind not in (Kind.NUMBER, Kind.DATE, Kind.YEAR):
        has_names = found.kind in (Kind.CATEGORY, Kind.LINK)
        mend = "Keys and categories have no order. List those that are meant, as in 'x in [9, 10, 11]'." * has_names
        raise Mismatch(f"has {found} where a number, date or year was expected", position, mend)
    return found


def infix(text: str, precedence: int, regroups: bool = False) -> Callable[[Math, Math], Math]:
    """Typesetting for a sign between two terms. Unless it `regroups`, a like term on its right is bracketed."""

    def typeset(left: Math, right: Math) -> Math:
        right = at_least(right, precedence + (not regroups))
        return row(at_least(left, precedence), sign(text), right, precedence=precedence)

    return typeset
