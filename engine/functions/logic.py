"""Comparisons and conditions. A gap spreads only to results that depend on it: 'no and gap' is no."""

from collections.abc import Callable
from functools import partial, reduce

import numpy as np

from chargebook.engine.equality import agree, below
from chargebook.engine.functions.base import Function, Signature, alike, infix, ordered, require
from chargebook.engine.maths import Math, Precedence, at_least, fence, listed, row, word
from chargebook.engine.values import FLAG, GAP, Array, Kind, Mask, Type, has_gap

Test = Callable[[Array, Array], Mask]


def _equality(*types: Type) -> Signature:
    return FLAG, [alike("compares {} with {}", types)] * len(types)


def _order(left: Type, right: Type) -> Signature:
    return _equality(ordered(left), right)


def _flags(*types: Type) -> Signature:
    return FLAG, [require(Kind.FLAG, type_, position) for position, type_ in enumerate(types)]


def _choice(condition: Type, chosen: Type, otherwise: Type) -> Signature:
    common = alike("chooses between {} and {}", (chosen, otherwise), 1)
    return common._replace(options=()), (require(Kind.FLAG, condition), common, common)


def _compare(test: Test, left: Array, right: Array) -> Array:
    if has_gap(left) or has_gap(right):
        return np.where(np.isnan(left) | np.isnan(right), GAP, test(left, right))
    return np.asarray(test(left, right), np.float64)


def _comparison(name: str, shown: str, exact_test: Test, test: Test) -> Function:
    return Function(
        name,
        (2, 2),
        _equality if name in ("=", "<>") else _order,
        partial(_compare, test),
        f"({{}}{name}{{}})".format,
        infix(shown, Precedence.COMPARISON),
        Precedence.COMPARISON,
        tests=True,
        exactly=partial(_compare, exact_test),
    )


def _among(test: Test, value: Array, *options: Array) -> Array:
    return np.where(np.isnan(value), GAP, reduce(np.logical_or, (test(value, option) for option in options)))


def _choose(condition: Array, chosen: Array, otherwise: Array) -> Array:
    return np.where(
        condition == 1, chosen, np.where(condition == 0, otherwise, GAP) if has_gap(condition) else otherwise
    )


def _both(left: Array, right: Array) -> Array:
    product = left * right
    return np.where((left == 0) | (right == 0), 0.0, product) if has_gap(product) else product


def _joined(conjunction: str, precedence: int) -> Callable[[Math, Math], Math]:
    """A reader should not have to know that 'and' binds before 'or', so a mixture is always bracketed."""

    def typeset(*sides: Math) -> Math:
        left, right = (side if side.precedence == precedence else at_least(side, Precedence.NOT) for side in sides)
        return row(left, word(f" {conjunction} "), right, precedence=precedence)

    return typeset


def _typeset_choice(condition: Math, chosen: Math, otherwise: Math) -> Math:
    chosen, condition = at_least(chosen, Precedence.OR), at_least(condition, Precedence.OR)
    return row(chosen, word(" if "), condition, word(", otherwise "), otherwise, precedence=Precedence.CONDITION)


FUNCTIONS = (
    _comparison("=", "=", np.equal, agree),
    _comparison("<>", "≠", np.not_equal, lambda left, right: ~agree(left, right)),
    _comparison("<", "<", np.less, below),
    _comparison("<=", "≤", np.less_equal, lambda left, right: ~below(right, left)),
    _comparison(">", ">", np.greater, lambda left, right: below(right, left)),
    _comparison(">=", "≥", np.greater_equal, lambda left, right: ~below(left, right)),
    Function(
        "in",
        (2, 250),
        _equality,
        partial(_among, agree),
        lambda value, *options: f"OR({','.join(f'{value}={option}' for option in options)})",
        lambda value, *options: row(
            at_least(value, Precedence.SUM),
            word(" is one of "),
            fence(listed(options)),
            precedence=Precedence.COMPARISON,
        ),
        Precedence.COMPARISON,
        tests=True,
        exactly=partial(_among, np.equal),
    ),
    Function(
        "and",
        (2, 2),
        _flags,
        _both,
        # Excel's AND and OR would fail on an error in one test, though the other settles the answer.
        "IF(IFERROR({1},TRUE),IF({0},{1},FALSE),FALSE)".format,
        _joined("and", Precedence.AND),
        Precedence.AND,
        uses=lambda left, right: (np.True_, left != 0),
    ),
    Function(
        "or",
        (2, 2),
        _flags,
        lambda left, right: np.where((left == 1) | (right == 1), 1.0, left + right),
        "IF(IFERROR({1},FALSE),TRUE,IF({0},TRUE,{1}))".format,
        _joined("or", Precedence.OR),
        Precedence.OR,
        uses=lambda left, right: (np.True_, left != 1),
    ),
    Function(
        "not",
        (1, 1),
        _flags,
        lambda flag: 1.0 - flag,
        "NOT({})".format,
        lambda flag: row(word("not "), at_least(flag, Precedence.SUM), precedence=Precedence.NOT),
        Precedence.NOT,
    ),
    Function(
        "if",
        (3, 3),
        _choice,
        _choose,
        "IF({},{},{})".format,
        _typeset_choice,
        Precedence.CONDITION,
        uses=lambda condition, *_: (np.True_, condition == 1, condition == 0),
    ),
    Function(
        "provided",
        (2, 2),
        lambda value, test: (value, (value, require(Kind.FLAG, test, 1))),
        lambda value, test: np.where(test == 1, value, GAP),
        "IF({1},{0},NA())".format,
        lambda value, test: row(
            at_least(value, Precedence.OR), word(", provided that "), test, precedence=Precedence.CONDITION
        ),
        fails="does not meet its condition",
        uses=lambda _, test: (test == 1, np.True_),
        phrase="{0}, so long as {1}",
    ),
    Function(
        "is_missing",
        (1, 1),
        lambda value: (FLAG, (value,)),
        lambda value: np.where(np.isnan(value), 1.0, 0.0),
        "ISERROR({})".format,
        lambda value: row(at_least(value, Precedence.SUM), word(" is missing"), precedence=Precedence.COMPARISON),
        phrase="{0} is not available",
    ),
    # The compiler reads the input itself, as a blank is a gap to every other function.
    Function(
        "is_blank",
        (1, 1),
        typeset=lambda value: row(value, word(" is blank"), precedence=Precedence.COMPARISON),
        phrase="{0} is not stated",
    ),
)
