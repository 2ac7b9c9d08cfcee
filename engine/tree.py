"""The tree of a formula as it was written. The same tree is evaluated and typeset."""

from collections.abc import Iterator
from typing import NamedTuple

from chargebook.engine.errors import Span
from chargebook.engine.values import Type


class Literal(NamedTuple):
    span: Span
    type: Type
    value: float
    text: str  # as written, so that 32.30 keeps its last zero


class Name(NamedTuple):
    span: Span
    name: str


class Call(NamedTuple):
    """A function or an operator."""

    span: Span
    function: str
    args: tuple["Expr", ...]
    over: Name | None = None  # for a function that looks along a dimension


class Aggregate(NamedTuple):
    span: Span
    function: str
    body: "Expr"
    by: Name | None = None
    over: Name | None = None
    where: "Expr | None" = None
    and_by: Name | None = None


class Index(NamedTuple):
    """A symbol read in another year, or at the far end of a link."""

    span: Span
    base: Name
    at: "Expr"


class Row(NamedTuple):
    matches: tuple[Literal, ...]  # none, in the row that takes everything else
    result: "Expr"


class Lookup(NamedTuple):
    span: Span
    key: "Expr"
    rows: tuple[Row, ...]


Expr = Literal | Name | Call | Aggregate | Index | Lookup


def children(expr: Expr) -> tuple[Expr, ...]:
    match expr:
        case Call():
            return (*expr.args, expr.over) if expr.over else expr.args
        case Aggregate():
            return tuple(part for part in (expr.body, expr.by, expr.and_by, expr.over, expr.where) if part is not None)
        case Index():
            return expr.base, expr.at
        case Lookup():
            return expr.key, *(part for row in expr.rows for part in (*row.matches, row.result))
    return ()


def walk(expr: Expr) -> Iterator[Expr]:
    pending = [expr]
    while pending:
        yield (node := pending.pop())
        pending.extend(reversed(children(node)))


def names_in(expr: Expr) -> tuple[str, ...]:
    return tuple(dict.fromkeys(node.name for node in walk(expr) if isinstance(node, Name)))


def canonical(expr: Expr) -> str:
    """One spelling for formulas that differ only in their spacing, brackets and signs."""
    match expr:
        case Literal():
            return f"{expr.type.kind}:{expr.text!r}{expr.type.unit.label}"
        case Name():
            return expr.name
        case Call():
            head = expr.function + " over" * bool(expr.over)
        case Aggregate():
            head = expr.function + "".join(
                str(int(part is None)) for part in (expr.by, expr.and_by, expr.over, expr.where)
            )
        case Index():
            head = "at"
        case Lookup():
            head = f"table{[len(row.matches) for row in expr.rows]}"
    return f"{head}({','.join(map(canonical, children(expr)))})"
