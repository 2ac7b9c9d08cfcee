"""Typesets a formula from the tree that is evaluated."""

from collections.abc import Callable

from chargebook.engine.functions import AGGREGATES, FUNCTIONS
from chargebook.engine.functions.base import infix
from chargebook.engine.maths import Math, Precedence, at_least, fence, listed, row, subscript, word
from chargebook.engine.tree import Aggregate, Call, Expr, Index, Literal, Lookup, Name, unchained
from chargebook.engine.units import with_unit
from chargebook.engine.values import Kind, decode

Namer = Callable[[str], Math]
_MOST_STACKED = 4  # fractions, one above another
_DIVIDED = infix("÷", Precedence.PRODUCT)


def typeset(expr: Expr, namer: Namer, brief: bool = False) -> Math:
    """`namer` gives each symbol's form. A brief setting uses a function's phrase in place of its working."""

    def part(child: Expr) -> Math:
        return typeset(child, namer, brief)

    first, operations = unchained(expr)
    if len(operations) > 1:
        return flat_run(part(first), operations, part)
    match expr:
        case Literal():
            return literal(expr)
        case Name():
            return namer(expr.name)
        case Index():
            return row(part(expr.base), fence(part(expr.at), "[]"))
        case Lookup():
            rows = [
                row(part(result), word(" for "), listed([literal(m) for m in matches] or [word("any other")]))
                for matches, result in expr.rows
            ]
            cases = []
            for case in rows:
                cases += [word("; "), case]
            return row(word("by "), part(expr.key), word(": "), *cases[1:], precedence=Precedence.CONDITION)
        case Aggregate():
            return _aggregate(expr._replace(by=None) if brief and expr.function in ("any", "all") else expr, part)
        case Call():
            function = FUNCTIONS[expr.function]
            if function.expand and not brief:
                return part(function.expand(expr))
            args = [part(arg) for arg in expr.args]
            head = word(expr.function)
            head = subscript(head, word(f"over {expr.over.name.replace('_', ' ')}")) if expr.over else head
            return function.typeset(*args) if function.typeset else row(head, fence(listed(args)))


def flat_run(math: Math, operations: list[Call], part: Callable[[Expr], Math]) -> Math:
    """As one row, however long, and not as rows within rows."""
    is_on_one_line = sum(operation.function == "/" for operation in operations) > _MOST_STACKED
    for operation in operations:
        joined = _DIVIDED if is_on_one_line and operation.function == "/" else FUNCTIONS[operation.function].typeset
        assert joined is not None
        math = joined(math, part(operation.args[1]))
        if math.shape == "row" and math.parts[0].shape == "row" and math.parts[0].precedence == math.precedence:
            math = math._replace(parts=math.parts[0].parts + math.parts[1:])
    return math


def _aggregate(expr: Aggregate, part: Callable[[Expr], Math]) -> Math:
    body = listed([part(expr.body), part(expr.share)]) if expr.share else part(expr.body)
    if expr.where is not None:
        body = row(at_least(body, Precedence.OR), word(" where "), part(expr.where))
    scope = ""
    if expr.by or expr.over:
        name = (expr.by or expr.over or Name(expr.span, "")).name.replace("_", " ")
        name += f" and {expr.and_by.name.replace('_', ' ')}" if expr.and_by else ""
        scope = f"in {name}" if expr.by else f"over {name}"
    below = word(scope)
    if expr.years:
        scope = f"{scope} {'and' if expr.over else 'over'} years ".lstrip()
        below = row(word(scope), part(expr.years[0]), word(" to "), part(expr.years[1]))
    if AGGREGATES[expr.function].sigma:
        return Math("sigma", "", (below, fence(body)), Precedence.PRODUCT + 1)
    head = word(expr.function)
    return row(subscript(head, below) if scope else head, fence(body))


def literal(expr: Literal) -> Math:
    if expr.type.kind is Kind.NUMBER:
        digits = f"{int(expr.text):,}" if expr.text.isdigit() and 4 < len(expr.text) < 19 else expr.text
        text = digits if ":" in digits else with_unit(digits, expr.type.unit)
        return Math("number", text, precedence=Precedence.PRODUCT if "/" in text else Precedence.ATOM)
    if expr.type.kind is Kind.DATE:
        return word(f"{decode(expr.value, expr.type):%d %B %Y}".lstrip("0"))
    return word(f"“{expr.text}”" if expr.type.kind is Kind.CATEGORY else expr.text)
