"""The tree of a formula as it was written. The same tree is evaluated and typeset."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple, cast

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
    share: "Expr | None" = None  # of a percentile
    years: "tuple[Expr, Expr] | None" = None  # the first and last of a run

    @property
    def is_over_years_alone(self) -> bool:
        return bool(self.years) and not self.by and not self.over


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

_CHAINS = {"+": "sum", "-": "sum", "*": "product", "/": "product", "and": "and", "or": "or"}


def unchained(expr: Expr) -> tuple[Expr, list[Call]]:
    """The first term of a flat run such as a + b - c, and each operation after it. Any other formula has none.

    A run is a tree as deep as it is long, so whatever goes through a formula takes it in a loop, not by recursion.
    """
    operations: list[Call] = []
    kind = _CHAINS.get(expr.function) if isinstance(expr, Call) else None
    while kind and isinstance(expr, Call) and _CHAINS.get(expr.function) == kind:
        operations.append(expr)
        expr = expr.args[0]
    return expr, operations[::-1]


def terms_of(expr: Expr) -> tuple[Expr, ...]:
    """Its children, with all the terms of a flat run side by side."""
    first, operations = unchained(expr)
    return (first, *(operation.args[1] for operation in operations)) if operations else children(expr)


def with_args(call: Call, change: Callable[[Expr], Expr]) -> Expr:
    """The call with each of its arguments, or each term of its flat run, changed."""
    first, operations = unchained(call)
    if not operations:
        return call._replace(args=tuple(map(change, call.args)))
    changed = change(first)
    for operation in operations:
        changed = operation._replace(args=(changed, change(operation.args[1])))
    return changed


def children(expr: Expr) -> tuple[Expr, ...]:
    match expr:
        case Call():
            return (*expr.args, expr.over) if expr.over else expr.args
        case Aggregate():
            parts = (expr.body, expr.share, expr.by, expr.and_by, expr.over, *(expr.years or ()), expr.where)
            return tuple(part for part in parts if part is not None)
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


def renamed(expr: Expr, names: Mapping[str, str]) -> Expr:
    def change(part: object) -> object:
        if isinstance(part, Expr):
            return renamed(part, names)
        if isinstance(part, tuple) and not isinstance(part, Span):
            return rebuilt(part)
        return part

    def rebuilt(node: Any) -> Any:
        return getattr(node, "_make", tuple)(map(change, node))

    if isinstance(expr, Name):
        return expr._replace(name=names.get(expr.name, expr.name))
    if isinstance(expr, Call):
        return with_args(expr, lambda arg: renamed(arg, names))
    return expr if isinstance(expr, Literal) else cast(Expr, rebuilt(expr))


def names_in(expr: Expr) -> tuple[str, ...]:
    return tuple(dict.fromkeys(node.name for node in walk(expr) if isinstance(node, Name)))


def canonical(expr: Expr) -> str:
    """One spelling for formulas that differ only in their spacing, brackets and signs."""
    first, operations = unchained(expr)
    if operations:
        openings = [f"{operation.function}(" for operation in reversed(operations)]
        closings = [f",{canonical(operation.args[1])})" for operation in operations]
        return "".join([*openings, canonical(first), *closings])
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
            head += " years" if expr.years else ""
        case Index():
            head = "at"
        case Lookup():
            head = f"table{[len(row.matches) for row in expr.rows]}"
    return f"{head}({','.join(map(canonical, children(expr)))})"
