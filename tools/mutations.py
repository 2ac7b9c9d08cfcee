"""The small changes that can be made to a formula, one at a time."""

from collections import Counter
from collections.abc import Iterator

from chargebook.engine.symbols import Phase, Symbol
from chargebook.engine.tree import Aggregate, Call, Expr, Index, Lookup

SWAPS = {
    "<": (">", "<="),
    "<=": (">=", "<"),
    ">": ("<", ">="),
    ">=": ("<=", ">"),
    "=": ("<>",),
    "<>": ("=",),
    "and": ("or",),
    "or": ("and",),
    "min": ("max",),
    "max": ("min",),
}


def mutations(symbol: Symbol) -> Iterator[tuple[str, tuple[Phase, ...]]]:
    """Each change in words, which are unique for the symbol, and the symbol's phases once it is made."""
    seen: Counter[str] = Counter()
    for position, phase in enumerate(symbol.phases):
        for change, formula in _anywhere_in(phase.formula):
            seen[change] += 1
            phases = list(symbol.phases)
            phases[position] = phase._replace(formula=formula)
            yield change if seen[change] == 1 else f"{change} ({seen[change]})", tuple(phases)


def _anywhere_in(expr: Expr) -> Iterator[tuple[str, Expr]]:
    yield from _at_top_of(expr)
    match expr:
        case Call():
            for position, argument in enumerate(expr.args):
                for change, part in _anywhere_in(argument):
                    yield change, expr._replace(args=(*expr.args[:position], part, *expr.args[position + 1 :]))
        case Aggregate():
            for change, part in _anywhere_in(expr.body):
                yield change, expr._replace(body=part)
            for change, part in _anywhere_in(expr.where) if expr.where else ():
                yield change, expr._replace(where=part)
        case Index():
            for change, part in _anywhere_in(expr.at):
                yield change, expr._replace(at=part)
        case Lookup():
            for change, part in _anywhere_in(expr.key):
                yield change, expr._replace(key=part)
            for position, row in enumerate(expr.rows):
                for change, part in _anywhere_in(row.result):
                    rows = (*expr.rows[:position], row._replace(result=part), *expr.rows[position + 1 :])
                    yield change, expr._replace(rows=rows)


def _at_top_of(expr: Expr) -> Iterator[tuple[str, Expr]]:
    if isinstance(expr, Call | Aggregate):
        for other in SWAPS.get(expr.function, ()):
            yield f"{_words(expr)}: {expr.function} to {other}", expr._replace(function=other)
    if isinstance(expr, Aggregate) and expr.where:
        yield f"where {_words(expr.where)}: dropped", expr._replace(where=None)
    if isinstance(expr, Call) and expr.function == "in":
        yield f"{_words(expr)}: in to not in", Call(expr.span, "not", (expr,))
    if isinstance(expr, Call) and expr.function == "if":
        test, chosen, otherwise = expr.args
        yield f"if {_words(test)}: branches swapped", expr._replace(args=(test, otherwise, chosen))


def _words(expr: Expr) -> str:
    return " ".join(expr.span.text.split())
