"""Works out figures on demand, once each, however many years and rule sets share them."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from functools import cache
from itertools import groupby, islice, repeat
from math import prod
from typing import Protocol

import numpy as np

from chargebook.engine.errors import CycleError, FormulaError
from chargebook.engine.evaluation.alignment import describe_dims
from chargebook.engine.evaluation.compiler import compile_formula
from chargebook.engine.evaluation.figures import Figure, Inputs, evaluate_together
from chargebook.engine.evaluation.model import Model
from chargebook.engine.evaluation.plans import Plan, Question, Site
from chargebook.engine.evaluation.terms.basic import PAIRED, Frame
from chargebook.engine.evaluation.terms.years import run_length
from chargebook.engine.language.unamended import original
from chargebook.engine.memory import reuse_freed_memory
from chargebook.engine.symbols import FIRST_YEAR, THIS_YEAR, Symbol
from chargebook.engine.values import YEAR, Array, category_code, has_gap
from chargebook.engine.years import ChargingYear

MAX_CHAIN = 100
MAX_CELLS = 200_000_000
MAX_YEARS = 50  # in a run, or taken by the keys of one index
_LARGE = 20_000
_CELLS_KEPT = 8_000_000

Years = tuple[int, ...]


class Timeline(Protocol):
    @property
    def model(self) -> Model: ...

    @property
    def starts(self) -> Mapping[str, int]:
        """For each symbol, the first year of the rule that defines it."""

    def in_force(self, year: int) -> "Timeline":
        """Itself or, for a year before all its rules apply, the earlier rules, which know nothing of the later."""

    def looking_back(self, year: int) -> "Timeline":
        """The rules by which its formulas read another year: those in force then, with any that are retrospective."""


class Calculator:
    def __init__(self, inputs: Inputs) -> None:
        reuse_freed_memory()
        self.inputs = inputs
        self._size = cache(self._count)
        self._shared: dict[Hashable, Figure] = {}
        self._found: dict[Timeline, dict[str, dict[int, Figure]]] = {}
        self._answers: dict[tuple[Timeline, str, Years], list[Figure]] = {}
        self._openings: dict[Timeline, dict[str, tuple[int, Figure]]] = {}
        self._chain: list[tuple[str, Years]] = []
        self._large: list[tuple[Figure, int]] = []  # each with its number of cells

    def figures(self, timeline: Timeline, name: str, years: Sequence[int]) -> list[Figure]:
        """One for each year. Gaps are left in them, for the caller to trace."""
        self._chain.clear()
        figures: list[Figure] = []
        for rules, era in groupby(years, timeline.in_force):
            figures += self._find(rules, name, tuple(era))
        return figures

    def years_read(self, timeline: Timeline, name: str, year_plan: Plan, year: int) -> list[int]:
        """Those to which an index in a symbol's formula, such as [year - 1], points in that year."""
        self._chain.clear()
        if year_plan.term.dims:
            return list(self._answer(timeline, Question(year_plan), year, timeline.starts[name]))
        return self._which_years(timeline, year_plan, (year,), timeline.starts[name])

    def plan_in(self, timeline: Timeline, name: str, year: int) -> Plan:
        """The symbol's formula for that year, with a need for each other year that it reads."""
        self._chain.clear()
        symbol = timeline.model.symbols[name]
        plan = timeline.model.plans(name)[symbol.phase_in(year - timeline.starts[name] + 1)]
        return self._settled(timeline, symbol, plan, year)

    def found(self, timeline: Timeline) -> dict[str, dict[int, Figure]]:
        """The figures that have been needed so far, by symbol and year, in the years when it is in force itself."""
        return self._found.setdefault(timeline, {})

    def openings(self, timeline: Timeline) -> list[tuple[int, Figure]]:
        """The opening figures that have been needed so far, each with its year."""
        return list(self._openings.get(timeline, {}).values())

    def checkpoint(self) -> Callable[[], None]:
        """A function that strikes whatever is found from now on off the record of what was needed."""
        found = {}
        for timeline, by_name in self._found.items():
            found[timeline] = {name: dict(by_year) for name, by_year in by_name.items()}
        answers = dict(self._answers)
        openings = {timeline: dict(by_name) for timeline, by_name in self._openings.items()}

        def restore() -> None:
            self._found, self._answers, self._openings = found, answers, openings

        return restore

    def trim(self) -> None:
        """Called between rule sets, so that memory follows the size of one and not their number."""
        if sum(cells for figure, cells in self._large if figure.is_held) > _CELLS_KEPT:
            for figure, _ in self._large:
                figure.release()

    def _count(self, dimension: str) -> int | None:
        if PAIRED in dimension:
            return prod(map(self._extent, dimension.split(PAIRED)))
        years = run_length(dimension)
        return self.inputs.size(dimension) if years is None else years

    def _extent(self, dimension: str) -> int:
        size = self._size(dimension)
        return 1 if size is None else size

    def _find(self, timeline: Timeline, name: str, years: Years) -> list[Figure]:
        if answer := self._answers.get((timeline, name, years)):
            return answer
        known = self.found(timeline).setdefault(name, {})
        missing = tuple(sorted(set(years) - known.keys()))
        for batch in self._batches(name, missing):
            self._enter(name, batch)
            known.update(zip(batch, self._build(timeline, name, batch), strict=True))
            self._chain.pop()
        answer = self._answers[timeline, name, years] = [known[year] for year in years]
        return answer

    def _batches(self, name: str, years: Years) -> list[Years]:
        """All the years at once, except that a figure that reads its own earlier years takes them one at a time."""
        if len(years) > 1 and any(name == waiting for waiting, _ in self._chain):
            return [(year,) for year in years]
        return [years] if years else []

    def _enter(self, name: str, years: Years) -> None:
        """Add a symbol to the chain of those being worked out, unless that closes a loop or makes it too long."""
        chain, link = self._chain, (name, years)
        is_loop = link in chain
        if is_loop or len(chain) >= MAX_CHAIN:
            start = chain.index(link) if is_loop else 0
            loop: list[tuple[str, int | None]] = [(symbol, batch[0]) for symbol, batch in (*chain[start:], link)]
            raise CycleError(loop, endless=not is_loop)
        chain.append(link)

    def _build(self, timeline: Timeline, name: str, years: Years) -> list[Figure]:
        model, starts = timeline.model, timeline.starts
        symbol = model.symbols[name]
        if name in model.dimensions:
            return [self._keys(symbol)] * len(years)
        plans, givens = model.plans(name), self.inputs.given(symbol, years)
        if not plans and not givens:
            return [self._given(symbol, None)] * len(years)
        if not plans:
            return [self._given(symbol, given) for given in givens]
        if len(plans) == 1 and not givens and not plans[0].questions:
            return self._calculated(timeline, symbol, plans[0], years, starts[name], [None] * len(years))

        def plan_for(step: tuple[int, Array | None]) -> Plan | None:
            year, given = step
            if given is not None and not has_gap(given):
                return None
            return self._settled(timeline, symbol, plans[symbol.phase_in(year - starts[name] + 1)], year)

        figures: list[Figure] = []
        for plan, run in groupby(zip(years, givens or repeat(None), strict=False), plan_for):
            run_years, run_givens = zip(*run, strict=True)
            if plan is None:
                figures += [self._given(symbol, given) for given in run_givens]
            else:
                figures += self._calculated(timeline, symbol, plan, run_years, starts[name], run_givens)
        return figures

    def _settled(self, timeline: Timeline, symbol: Symbol, general: Plan, year: int) -> Plan:
        """The version of a plan that has all its questions answered. Years with the same answers share one."""
        model, plan = timeline.model, general
        answers: dict[Site, tuple[int, ...]] = {}
        while plan.questions:
            for site, question in plan.questions.items():
                answers[site] = self._answer(timeline, question, year, timeline.starts[symbol.name])
            key = frozenset(answers.items())
            if key not in general.versions:
                general.versions[key] = compile_formula(general.formula, symbol, model.symbols, model.links, answers)
            plan = general.versions[key]
        return plan

    def _answer(self, timeline: Timeline, question: Question, year: int, start: int) -> tuple[int, ...]:
        span = question.first.formula.span
        if question.last:
            (first,) = self._which_years(timeline, question.first, (year,), start)
            (last,) = self._which_years(timeline, question.last, (year,), start)
            count = last - first + 1
            if count < 0:
                message = f"runs backwards, from {ChargingYear(first)} to {ChargingYear(last)}"
                raise FormulaError(message, span, "Put the earlier year first.")
            answer: tuple[int, ...] = (count,)
        else:
            gathered, _ = self._gather(timeline, question.first, (year,), start)
            with np.errstate(all="ignore"):
                values = question.first.term.evaluate(Frame([figure.value for figure in next(gathered)], self._extent))
            answer = tuple(int(value) for value in sorted(set(values[np.isfinite(values)].tolist())) if _is_year(value))
            count = len(answer)
        if count > MAX_YEARS:
            raise FormulaError(f"reads {count} years, and the limit is {MAX_YEARS}", span, "Take fewer years.")
        return answer

    def _calculated(
        self, timeline: Timeline, symbol: Symbol, plan: Plan, years: Years, start: int, givens: Sequence[Array | None]
    ) -> list[Figure]:
        widest = self._cells_within_limit(plan)
        inputs_by_year, other_years_by_year = self._gather(timeline, plan, years, start)
        figures, fresh = [], []
        for given, inputs, other_years in zip(givens, inputs_by_year, other_years_by_year, strict=False):
            key = (plan, id(given), inputs, other_years)
            figure = self._shared.get(key)
            if figure is None:
                figure = self._shared[key] = Figure(symbol, self._size, given, plan, inputs, other_years)
                fresh.append(figure)
            figures.append(figure)
        # A total is kept, however large the figures behind it.
        if widest > _LARGE and fresh and (cells := fresh[0].cells) > _LARGE:
            self._large += [(figure, cells) for figure in fresh]
        # Worked out now, while their inputs are at hand, so that recursion stays shallow.
        evaluate_together(fresh)
        return figures

    def _cells_within_limit(self, plan: Plan) -> int:
        """The size of the largest array that the plan needs."""
        cells = 0
        for dims in plan.extents:
            cells = max(cells, prod(self._size(dim) or 0 for dim in dims))
        if cells > MAX_CELLS:
            message = f"would hold {cells:,} figures, and the limit is {MAX_CELLS:,}"
            raise FormulaError(message, plan.formula.span, "Give it fewer dimensions.")
        return cells

    def _gather(
        self, timeline: Timeline, plan: Plan, years: Years, start: int
    ) -> tuple[Iterator[tuple[Figure, ...]], Iterator[tuple[int | None, ...]]]:
        """For each year, the plan's inputs, and the other years in which they were read."""
        inputs: list[list[Figure]] = []  # by need, then by year
        other_years: list[Sequence[int | None]] = []
        for name, year_plan in plan.needs:
            read_in: Sequence[int | None] = [None] * len(years)
            if name == THIS_YEAR:
                taken = self._which_years(timeline, year_plan, years, start) if year_plan else years
                inputs.append([self._year(name, year) for year in taken])
            elif name == FIRST_YEAR:
                inputs.append([self._year(name, start) for _ in years])
            elif year_plan is None:
                inputs.append(self._find(timeline, name, years))
            else:
                wanted = self._which_years(timeline, year_plan, years, start)
                by_year = {}
                for year in sorted(set(wanted)):
                    by_year[year] = self._in_other_year(timeline, name, year, year_plan)
                inputs.append([by_year[year] for year in wanted])
                read_in = wanted
            other_years.append(read_in)
        if not inputs:
            return repeat(()), repeat(())
        return zip(*inputs, strict=True), zip(*other_years, strict=True)

    def _which_years(self, timeline: Timeline, year_plan: Plan, years: Years, start: int) -> list[int]:
        """For each year, the year that an index such as [year - 1] points to."""
        gathered, _ = self._gather(timeline, year_plan, years, start)
        inputs_by_year = list(islice(gathered, len(years)))
        pointed_to = {}
        with np.errstate(all="ignore"):
            for inputs in set(inputs_by_year):
                frame = Frame([figure.value for figure in inputs], self._extent)
                pointed_to[inputs] = float(year_plan.term.evaluate(frame))
        if not all(map(_is_year, pointed_to.values())):
            mend = "Give the inputs that it depends on, and move a year by whole numbers only."
            raise FormulaError("cannot tell which charging year to read", year_plan.formula.span, mend)
        return [int(pointed_to[inputs]) for inputs in inputs_by_year]

    def _in_other_year(self, timeline: Timeline, name: str, year: int, year_plan: Plan) -> Figure:
        if takes_opening(timeline, name, year, year_plan):
            return self._opening(timeline, name, year)
        rules = timeline.looking_back(year)
        now = timeline.model.symbols[name]
        if name not in rules.model.symbols:
            name = original(name)  # before its amendment, X is unamended(X)
        then = rules.model.symbols.get(name)
        if then is None:
            # The rules of that year do not define it, but the scenario may still give it.
            givens = self.inputs.given(now, (year,))
            if year_plan.is_of_run and len(now.phases) == 1 and not now.uses and not (givens and givens[0] is not None):
                # A parameter that came in with the formula holds throughout its run.
                return self._find(timeline, now.name, (timeline.starts[now.name],))[0]
            return self._given(now, givens[0] if givens else None)
        if (then.type.kind, then.type.unit, then.dims) != (now.type.kind, now.type.unit, now.dims):
            mend = "Keep its unit and dimensions, or give the new figure a new name."
            if then.dims != now.dims:
                mend += f" It was {describe_dims(then.dims)}, so with 'by_year' the first year can do without it."
            raise FormulaError(
                f"reads {name} from a year in which it was of another kind", year_plan.formula.span, mend
            )
        return self._find(rules, name, (year,))[0]

    def _opening(self, timeline: Timeline, name: str, year: int) -> Figure:
        known = self._openings.setdefault(timeline, {})
        if name not in known:
            symbol = timeline.model.symbols[name]
            given = next(iter(self.inputs.given(symbol, (year,))), None)
            if given is not None and not has_gap(given):
                return self._given(symbol, given)
            self._enter(name, (year, year))  # which tells it from the figure of the earlier rules
            plan = self._settled(timeline, symbol, timeline.model.plans(name)[-1], year)
            known[name] = year, self._calculated(timeline, symbol, plan, (year,), year + 1, [given])[0]
            self._chain.pop()
        return known[name][1]

    def _given(self, symbol: Symbol, given: Array | None, key: Hashable = None) -> Figure:
        if not key:
            key = (symbol,) if given is None else (symbol.name, id(given), symbol.if_empty)
        figure = self._shared.get(key)
        if figure is None:
            figure = self._shared[key] = Figure(symbol, self._size, given)
        return figure

    def _year(self, name: str, year: int) -> Figure:
        key = (name, year)
        return self._shared.get(key) or self._given(Symbol(name, YEAR), np.array(float(year)), key)

    def _keys(self, symbol: Symbol) -> Figure:
        codes = map(category_code, self.inputs.keys(symbol.name))
        return self._shared.get(symbol.name) or self._given(symbol, np.fromiter(codes, np.float64), symbol.name)


def takes_opening(timeline: Timeline, name: str, year: int, year_plan: Plan) -> bool:
    """An amended symbol's opening serves only to carry it forward. Other formulas see what it really was."""
    symbol = timeline.model.symbols.get(name)
    if symbol is None or symbol.opening is None or year != timeline.starts[name] - 1:
        return False
    earlier = timeline.looking_back(year).model.symbols
    if name not in earlier or earlier[name].opening is symbol.opening:
        return True
    symbols, behind = timeline.model.symbols, [name]
    for step in behind:
        behind += [used for used in symbols[step].uses if used in symbols and used not in (*earlier, *behind)]
    return year_plan.reader in behind


def _is_year(value: float) -> bool:
    return value.is_integer() and 1900 <= value < 2200
