"""Sets a formula as a code prints it: sums with their index, choices as cases, and years and functions in words."""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property

from chargebook.engine.errors import Span
from chargebook.engine.evaluation.terms.basic import PAIRED, Term
from chargebook.engine.evaluation.terms.linked import Reduce
from chargebook.engine.evaluation.terms.solvers import Root
from chargebook.engine.evaluation.terms.years import run_length
from chargebook.engine.functions import AGGREGATES, FUNCTIONS
from chargebook.engine.language.typesetting import flat_run, literal
from chargebook.engine.maths import Math, Precedence, at_least, cases, fence, listed, row, sign, word
from chargebook.engine.symbols import FIRST_YEAR, THIS_YEAR, Phase, Symbol
from chargebook.engine.tree import Aggregate, Call, Expr, Index, Literal, Lookup, Name, unchained
from chargebook.engine.values import Kind
from chargebook.methodology.amending.editions import Edition
from chargebook.reports.legal.terms import category_words, dimension_index, dimension_term, short_symbol, symbol_math

_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")
_ENDS = {THIS_YEAR: "the current one", FIRST_YEAR: "that of implementation"}
_ARGUMENT = re.compile(r"\{([0-9])\}")


class Notation:
    """For the formulas of one symbol."""

    def __init__(self, edition: Edition, symbol: Symbol) -> None:
        self.edition, self.symbol = edition, symbol
        self.indexed: list[str] = []  # the dimensions whose index has been printed

    def whole(self) -> Math:
        phases = self.symbol.phases
        if len(self.symbol.formulas) > 1:
            branches = [(self.math(phase.formula), word(_years_of(phase))) for phase in phases]
            if self.symbol.opening:
                when = word("as its opening value, for the Charging Year before implementation")
                branches.append((self.math(self.symbol.opening), when))
            return cases(branches)
        return self.choice(phases[0].formula)

    def choice(self, expr: Expr) -> Math:
        """A choice within a choice's 'else' is one more case."""
        branches = []
        while isinstance(expr, Call) and expr.function == "if":
            condition, chosen, expr = expr.args
            branches.append((self.math(chosen), row(word("if "), self.math(condition))))
        last = self.math(expr)
        return cases([*branches, (last, word("otherwise"))]) if branches else last

    def math(self, expr: Expr) -> Math:
        first, operations = unchained(expr)
        if len(operations) > 1:
            return flat_run(self.math(first), operations, self.math)
        match expr:
            case Literal():
                return literal(expr._replace(text=category_words(expr.text)))
            case Name():
                return symbol_math(self.edition, expr.name)
            case Index():
                return row(self.math(expr.base), self._place(expr.at), precedence=Precedence.COMPARISON)
            case Lookup():
                return self._look_up(expr)
            case Aggregate():
                return self._aggregate(expr)
            case Call():
                return self._call(expr)

    def _look_up(self, expr: Lookup) -> Math:
        branches = []
        for matches, result in expr.rows:
            options = listed([self.math(match) for match in matches])
            condition = row(word("if "), self.math(expr.key), word(" is "), options) if matches else word("otherwise")
            branches.append((self.math(result), condition))
        return cases(branches)

    def _call(self, expr: Call) -> Math:
        function = FUNCTIONS[expr.function]
        if function.expand:
            return self.math(function.expand(expr))
        if expr.function == "if":
            return self.choice(expr)
        test = expr.args[0]
        if expr.function == "not" and isinstance(test, Call) and " is not " in FUNCTIONS[test.function].phrase:
            return _phrased(FUNCTIONS[test.function].phrase.replace(" is not ", " is "), [self.math(test.args[0])])
        args = [self.math(arg) for arg in expr.args]
        if function.phrase:
            along = f", by {dimension_term(self.edition, expr.over.name)}" if expr.over else ""
            return _phrased(function.phrase + along, args)
        return function.typeset(*args) if function.typeset else row(word(expr.function), fence(listed(args)))

    def _place(self, at: Expr) -> Math:
        """Another year, or the far end of a link."""
        if isinstance(at, Name) and at.name in self.edition.definitions:
            is_link = self.edition.definitions[at.name].type.kind is Kind.LINK
            return row(word(" at the " if is_link else " in "), self.math(at))
        if isinstance(at, Call) and at.function in ("+", "-"):
            start, step = at.args
            if isinstance(step, Literal) and step.text.isdigit() and step.value > 0:
                return self._years_from(start, int(step.value), "after" if at.function == "+" else "before")
        return row(word(" in "), at_least(self.math(at), Precedence.ATOM))

    def _years_from(self, start: Expr, count: int, direction: str) -> Math:
        year = " in the Charging Year" if count == 1 else f" in the {_ordinal(count)} Charging Year"
        if isinstance(start, Name) and start.name == THIS_YEAR:
            return word(
                year.replace("Charging", "following Charging" if direction == "after" else "preceding Charging")
            )
        if isinstance(start, Name) and start.name == FIRST_YEAR:
            return word(f"{year} {direction} {'that of implementation' if direction == 'after' else 'implementation'}")
        return row(word(f"{year} {direction} "), at_least(self.math(start), Precedence.ATOM))

    def _aggregate(self, expr: Aggregate) -> Math:
        reduction = AGGREGATES[expr.function]
        dims = self._ranges.get(expr.span, ())
        groups = [name.name for name in (expr.by, expr.and_by) if name]
        body = self.math(expr.body)
        if expr.where is not None:
            parts = (at_least(body, Precedence.OR), word(" where "), self.math(expr.where))
            body = row(*parts, precedence=Precedence.CONDITION)
        if reduction.sigma:
            below = listed([self._index(dim) for dim in dims])
            if groups:
                below = row(below, word(" in "), listed([self._index(group) for group in groups]))
            if expr.years:
                below = listed([below, self._run(*expr.years)]) if dims else self._run(*expr.years)
            return Math("sigma", "", (below, fence(body)), Precedence.PRODUCT + 1)
        members = " and ".join(dimension_term(self.edition, dim) for dim in dims) or "case"
        within = " and ".join(dimension_term(self.edition, self._target(name)) for name in groups)
        within = f" of the {within}" if within else ""
        things = word(members + within)
        if expr.years:
            things = row(word(f"{members}{within} and " if dims else ""), self._run(*expr.years))
        elif reduction.counts and isinstance(expr.body, Name) and dims == (expr.body.name,):
            condition = [word(" where "), self.math(expr.where)] if expr.where else []
            return row(word(f"the number of {plural(members)}{within}"), *condition, precedence=Precedence.CONDITION)
        return _phrased(reduction.phrase, [body, things, *([self.math(expr.share)] if expr.share else [])])

    def _run(self, first: Expr, last: Expr) -> Math:
        return row(word("Charging Year from "), self._end_of_run(first), word(" to "), self._end_of_run(last))

    def _end_of_run(self, end: Expr) -> Math:
        if isinstance(end, Name) and end.name in _ENDS:
            return word(_ENDS[end.name])
        if isinstance(end, Call) and end.function in ("+", "-"):
            start, step = end.args
            if isinstance(step, Literal) and step.text.isdigit() and step.value > 0:
                direction = "after" if end.function == "+" else "before"
                count = "one" if step.value == 1 else _ordinal(int(step.value))
                return row(word(f"the {count} {direction} "), self._end_of_run(start))
        return at_least(self.math(end), Precedence.ATOM)

    def _target(self, name: str) -> str:
        """A total by a link is a total by the dimension that it leads to."""
        link = self.edition.definitions.get(name)
        return link.type.target if link and link.type.target else name

    def _index(self, name: str) -> Math:
        if name in self.edition.definitions and "." not in name:
            return symbol_math(self.edition, name)
        dim = self._target(name)
        if index := dimension_index(self.edition, dim):
            self.indexed.append(dim)
            return short_symbol(index)
        return word(dimension_term(self.edition, dim))

    @cached_property
    def _ranges(self) -> dict[Span, tuple[str, ...]]:
        """The dimensions that each aggregate runs over, which only the compiled formula knows."""
        ranges = {}
        for plan in self.edition.model.plans(self.symbol.name):
            ranges.update({total.span: _declared(total.over) for total in _totals(plan.term)})
        return ranges


def equation(left: Math, right: Math) -> Math:
    return row(left, sign("="), right, precedence=Precedence.COMPARISON)


def _declared(dims: Sequence[str]) -> tuple[str, ...]:
    """Without the years of a run."""
    firsts = (dim.partition(PAIRED)[0] for dim in dims)
    return tuple(dim for dim in firsts if run_length(dim) is None)


def _totals(term: Term) -> Iterator[Reduce]:
    for part in term.walk():
        if isinstance(part, Root):
            yield from _totals(part.body)
        elif isinstance(part, Reduce):
            yield part


def _phrased(phrase: str, args: Sequence[Math]) -> Math:
    parts = []
    for position, piece in enumerate(_ARGUMENT.split(phrase)):
        if position % 2:
            parts.append(at_least(args[int(piece)], Precedence.SIGN))
        elif piece:
            parts.append(word(piece))
    # Only a plain test can stand among other terms without brackets to show where its words end.
    is_test = phrase.startswith("{0} is ")
    return row(*parts, precedence=Precedence.COMPARISON if is_test else Precedence.CONDITION)


def plural(term: str) -> str:
    if re.search(r"[^aeiou]y$", term):
        return f"{term[:-1]}ies"
    return f"{term}es" if term.endswith(("s", "x", "ch", "sh")) else f"{term}s"


def _ordinal(count: int) -> str:
    if count <= len(_ORDINALS):
        return _ORDINALS[count - 1]
    ending = "th" if count % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}.get(count % 10, "th")
    return f"{count}{ending}"


def _years_of(phase: Phase) -> str:
    first = _ordinal(phase.first)
    if phase.last is None:
        return f"from the {first} Charging Year onward"
    if phase.first == phase.last:
        return "in the Charging Year of implementation" if phase.first == 1 else f"in the {first} Charging Year"
    if phase.first == 1:
        return f"from implementation to the {_ordinal(phase.last)} Charging Year"
    return f"in the {first} to {_ordinal(phase.last)} Charging Years"
