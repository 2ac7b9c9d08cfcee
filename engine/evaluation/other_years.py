"""The part of the compiler that reads other years: along a run, or one for each key."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from typing import NamedTuple, Self

from chargebook.engine.errors import FormulaError, Span
from chargebook.engine.evaluation.alignment import Aligner
from chargebook.engine.evaluation.links import Links
from chargebook.engine.evaluation.plans import Answers, Need, Plan, Question, Site
from chargebook.engine.evaluation.terms.basic import Constant, Spread, Term
from chargebook.engine.evaluation.terms.years import Stack, paired_with_years
from chargebook.engine.symbols import FIRST_YEAR, Symbol
from chargebook.engine.tree import Aggregate, Call, Expr, Index, Literal, Name
from chargebook.engine.values import GAP, NUMBER, YEAR, Kind

_MOST_NESTED_RUNS = 2


class Totalled(NamedTuple):
    """What a total works on in one year."""

    body: Term
    where: Term | None
    over: tuple[str, ...]
    link: Term | None


class YearCompiler(ABC):
    def __init__(self, symbol: Symbol, symbols: Mapping[str, Symbol], links: Links) -> None:
        self.symbol, self.symbols, self.links = symbol, symbols, links
        self.needs: list[Need] = []
        self.aligner = Aligner(symbol.dims, links, self.read)
        self.reader = symbol.name
        self.answers: Answers = {}
        self.questions: dict[Site, Question] = {}
        self.year: Plan | None = None  # inside a total over years, the one being taken
        self.positions: tuple[int, ...] = ()  # of that year in its run, after those of any runs round it
        self.choices: list[tuple[Expr, bool]] = []  # the tests that lead to this part, and how each must come out

    @abstractmethod
    def term(self, expr: Expr) -> Term: ...

    @abstractmethod
    def find(self, name: Name) -> Symbol: ...

    @abstractmethod
    def read(self, name: Name, year: Plan | None = None) -> Term: ...

    @abstractmethod
    def apply(self, name: str, span: Span, args: Sequence[Term]) -> Term: ...

    @abstractmethod
    def totalled(self, expr: Aggregate) -> Totalled: ...

    def need(self, symbol: Symbol, year: Plan | None = None) -> Need:
        if year:
            year.reader = self.reader
        is_timeless = symbol.name == FIRST_YEAR or symbol.dims == (symbol.name,)
        return Need(symbol.name, year or (None if is_timeless else self.year))

    def apart(self) -> Self:
        """For a calculation of which year to read, which has needs of its own."""
        apart = type(self)(self.symbol, self.symbols, self.links)
        apart.year, apart.reader, apart.aligner.scope = self.year, self.reader, self.aligner.scope
        return apart

    def year_plan(self, expr: Expr, term: Term) -> Plan:
        if self.questions:
            message = "chooses a year by a total over years, or by a year that differs by key"
            raise FormulaError(message, expr.span, "Give that part a symbol of its own.")
        return Plan(expr, term, self.needs)

    def in_year_of_each_key(self, expr: Index) -> Term:
        """A choice among the years that the keys take."""
        site, taken = (expr.span, self.positions), self.years_taken(expr.at)
        at, base = self.term(expr.at), self.find(expr.base)
        if site not in self.answers:
            self.questions[site] = Question(taken)
            self.read(expr.base, taken)
        nothing = Spread(Constant(expr.span, base.type, GAP, "cannot tell which charging year to read"), base.dims)
        # So that a blank year is reported as that, even if no key takes any year.
        term = self.apply("if", expr.span, [self.apply("=", expr.at.span, [at, at]), nothing, nothing])
        for year in self.answers.get(site, ()):
            literal = Literal(expr.at.span, YEAR, float(year), str(year))
            constant = self.term(literal)
            then = self.read(expr.base, Plan(literal, constant, taken.needs))
            term = self.apply("if", expr.span, [self.apply("=", expr.at.span, [at, constant]), then, term])
        return term

    def years_taken(self, at: Expr) -> Plan:
        """The year of each key, with a gap where the formula's choices lead elsewhere."""
        apart = self.apart()
        term, nothing = apart.term(at), Constant(at.span, YEAR, GAP)
        for test, outcome in self.choices:
            trial = self.apart()
            # A test that cannot be applied here only leaves more years to be read.
            with suppress(FormulaError):
                trial.year_plan(test, trial.term(test))
                branches = [term, nothing] if outcome else [nothing, term]
                term = apart.apply("if", at.span, [apart.term(test), *branches])
        return apart.year_plan(at, term)

    @contextmanager
    def choosing(self, choices: list[tuple[Expr, bool]]) -> Iterator[None]:
        outer, self.choices = self.choices, choices
        yield
        self.choices = outer

    def over_years(self, expr: Aggregate, first: Expr, last: Expr) -> Totalled:
        """The total's parts are compiled once for each year, and set side by side."""
        outer_year, outer_positions = self.year, self.positions
        if len(outer_positions) == _MOST_NESTED_RUNS:
            message = f"has totals over years more than {_MOST_NESTED_RUNS} deep"
            raise FormulaError(message, expr.span, "Give this one a symbol of its own.")
        apart = self.apart()
        question = Question(apart.end_of_run(first), apart.end_of_run(last))
        for end in (first, last):
            self.term(end)  # so that they are among the figure's inputs
        site, asked = (expr.span, outer_positions), dict(self.questions)
        (count,) = self.answers.get(site, (1,))
        needed, parts = len(self.needs), []
        for position in range(max(count, 1)):
            self.year, self.positions = apart.year_of_run(first, position), (*outer_positions, position)
            parts.append(self.totalled(expr))
        self.year, self.positions = outer_year, outer_positions
        if site not in self.answers:
            self.questions = asked | {site: question}  # those inside it wait until its years are known
        elif not count:
            self.questions = asked
            del self.needs[needed:]
        return _side_by_side(parts, count)

    def year_of_run(self, first: Expr, position: int) -> Plan:
        year = Call(first.span, "+", (first, Literal(first.span, NUMBER, float(position), str(position))))
        plan = self.year_plan(year, self.term(year))
        plan.is_of_run, plan.reader = True, self.reader
        return plan

    def end_of_run(self, expr: Expr) -> Plan:
        term = self.term(expr)
        if term.type.kind is not Kind.YEAR:
            mend = "Write years, as in 'over years 2024/25 to 2028/29' or 'over years year - 4 to year'."
            raise FormulaError(f"has {term.type} where a year was expected", expr.span, mend)
        if term.dims:
            mend = "Take a run that covers every key, and choose each key's years with 'where'."
            raise FormulaError(f"has a run of years that differs by {' and '.join(term.dims)}", expr.span, mend)
        return self.year_plan(expr, term)


def _side_by_side(years: Sequence[Totalled], count: int) -> Totalled:
    over = years[0].over
    body = Stack([year.body for year in years], count)
    conditions = [year.where for year in years if year.where]
    where = Stack(conditions, count) if conditions else None
    links = [year.link for year in years if year.link]
    if not links:
        return Totalled(body, where, (*over, body.dims[-1]), None)
    link = paired_with_years(Stack(links, count), over[0])
    return Totalled(paired_with_years(body, over[0]), where and paired_with_years(where, over[0]), link.dims, link)
