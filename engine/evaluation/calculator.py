"""Works out figures on demand, once each, however many years and rule sets share them."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from functools import cache
from itertools import groupby, repeat
from math import prod
from typing import Protocol

import numpy as np

from chargebook.engine.errors import CycleError, FormulaError
from chargebook.engine.evaluation.compiler import Plan
from chargebook.engine.evaluation.figures import Figure, Inputs, evaluate_together
from chargebook.engine.evaluation.model import Model
from chargebook.engine.evaluation.terms import PAIRED, Frame
from chargebook.engine.symbols import FIRST_YEAR, THIS_YEAR, Symbol
from chargebook.engine.values import YEAR, Array, category_code, has_gap

MAX_CHAIN = 100
MAX_CELLS = 200_000_000
_LARGE = 20_000
_CELLS_KEPT = 16_000_000

Years = tuple[int, ...]


class Timeline(Protocol):
    @property
    def model(self) -> Model: ...

    @property
    def starts(self) -> Mapping[str, int]:
        """For each symbol, the first year of the rule that defines it."""

    def in_force(self, year: int) -> "Timeline":
        """Itself or, for a year before all its rules apply, the earlier rules, which know nothing of the later."""


class Calculator:
    def __init__(self, inputs: Inputs) -> None:
        self.inputs = inputs
        self._size = cache(self._count)
        self._shared: dict[Hashable, Figure] = {}
        self._found: dict[Timeline, dict[str, dict[int, Figure]]] = {}
        self._answers: dict[tuple[Timeline, str, Years], list[Figure]] = {}
        self._chain: list[tuple[str, Years]] = []
        self._large: list[Figure] = []
        self._large_cells = 0

    def figures(self, timeline: Timeline, name: str, years: Sequence[int]) -> list[Figure]:
        """One for each year. Gaps are left in them, for the caller to trace."""
        self._chain.clear()
        eras = groupby(years, timeline.in_force)
        return [figure for rules, era in eras for figure in self._find(rules, name, tuple(era))]

    def found(self, timeline: Timeline) -> dict[str, dict[int, Figure]]:
        """The figures that have been needed so far, by symbol and year, in the years when it is in force itself."""
        return self._found.setdefault(timeline, {})

    def checkpoint(self) -> Callable[[], None]:
        """A function that strikes whatever is found from now on off the record of what was needed."""
        found = {rules: {name: dict(years) for name, years in names.items()} for rules, names in self._found.items()}
        answers = dict(self._answers)

        def restore() -> None:
            self._found, self._answers = found, answers

        return restore

    def trim(self) -> None:
        """Called between rule sets, so that memory follows the size of one and not their number."""
        if self._large_cells > _CELLS_KEPT:
            for figure in self._large:
                figure.release()

    def _count(self, dimension: str) -> int | None:
        return prod(map(self._extent, dimension.split(PAIRED))) if PAIRED in dimension else self.inputs.size(dimension)

    def _extent(self, dimension: str) -> int:
        size = self._size(dimension)
        return 1 if size is None else size

    def _find(self, timeline: Timeline, name: str, years: Years) -> list[Figure]:
        if answer := self._answers.get((timeline, name, years)):
            return answer
        known = self.found(timeline).setdefault(name, {})
        missing = tuple(sorted(set(years) - known.keys()))
        # A figure that reads its own earlier years has to take them one at a time.
        is_recursive = len(missing) > 1 and any(name == each for each, _ in self._chain)
        for batch in [(year,) for year in missing] if is_recursive else [missing] if missing else ():
            self._enter(name, batch)
            known.update(zip(batch, self._build(timeline, name, batch), strict=True))
            self._chain.pop()
        answer = self._answers[timeline, name, years] = [known[year] for year in years]
        return answer

    def _enter(self, name: str, years: Years) -> None:
        chain = self._chain
        if (name, years) in chain or len(chain) >= MAX_CHAIN:
            start = chain.index((name, years)) if (name, years) in chain else None
            loop = [*chain[start:], (name, years)]
            raise CycleError([(each, when[0]) for each, when in loop], endless=start is None)
        chain.append((name, years))

    def _build(self, timeline: Timeline, name: str, years: Years) -> list[Figure]:
        model, starts = timeline.model, timeline.starts
        symbol = model.symbols[name]
        if name in model.dimensions:
            return [self._keys(symbol)] * len(years)
        plans, givens = model.plans(name), self.inputs.given(symbol, years)
        if not plans:
            return [self._given(symbol, given) for given in givens or [None]] * (1 if givens else len(years))
        if len(plans) == 1 and not givens:
            return self._calculated(timeline, symbol, plans[0], years, starts[name], [None] * len(years))

        def plan_for(step: tuple[int, Array | None]) -> Plan | None:
            year, given = step
            if given is not None and not has_gap(given):
                return None
            return plans[max(0, sum(phase.first <= year - starts[name] + 1 for phase in symbol.phases) - 1)]

        figures: list[Figure] = []
        for plan, run in groupby(zip(years, givens or repeat(None), strict=False), plan_for):
            when, values = zip(*run, strict=True)
            if plan is None:
                figures += [self._given(symbol, given) for given in values]
            else:
                figures += self._calculated(timeline, symbol, plan, when, starts[name], values)
        return figures

    def _calculated(
        self, timeline: Timeline, symbol: Symbol, plan: Plan, years: Years, start: int, givens: Sequence[Array | None]
    ) -> list[Figure]:
        cells = max(prod(self._size(dim) or 0 for dim in dims) for dims in plan.extents)
        if cells > MAX_CELLS:
            message = f"would hold {cells:,} figures, and the limit is {MAX_CELLS:,}"
            raise FormulaError(message, plan.formula.span, "Give it fewer dimensions.")
        figures, fresh = [], []
        for given, inputs, others in zip(givens, *self._gather(timeline, plan, years, start), strict=False):
            key = (plan, id(given), inputs, others)
            figure = self._shared.get(key)
            if figure is None:
                figure = self._shared[key] = Figure(symbol, self._size, given, plan, inputs, others)
                fresh.append(figure)
            figures.append(figure)
        if cells > _LARGE:
            self._large += fresh
            self._large_cells += cells * len(fresh)
        # Worked out now, while their inputs are at hand, so that recursion stays shallow.
        evaluate_together(fresh)
        return figures

    def _gather(
        self, timeline: Timeline, plan: Plan, years: Years, start: int
    ) -> tuple[Iterator[tuple[Figure, ...]], Iterator[tuple[int | None, ...]]]:
        """For each year, the plan's inputs, and the other years in which they were read."""
        inputs: list[list[Figure]] = []
        others: list[Sequence[int | None]] = []
        for name, at in plan.needs:
            when: Sequence[int | None] = [None] * len(years)
            if name in (THIS_YEAR, FIRST_YEAR):
                inputs.append([self._year(name, year if name == THIS_YEAR else start) for year in years])
            elif at is None:
                inputs.append(self._find(timeline, name, years))
            else:
                when = read_in = self._which_years(timeline, at, years, start)
                figures = {each: self._in_other_year(timeline, name, each, at) for each in sorted(set(read_in))}
                inputs.append([figures[each] for each in read_in])
            others.append(when)
        return (zip(*inputs, strict=True), zip(*others, strict=True)) if inputs else (repeat(()), repeat(()))

    def _which_years(self, timeline: Timeline, at: Plan, years: Years, start: int) -> list[int]:
        steps = [inputs for inputs, _ in zip(self._gather(timeline, at, years, start)[0], years, strict=False)]
        with np.errstate(all="ignore"):
            read = {each: float(at.term.evaluate(Frame([f.value for f in each], self._extent))) for each in set(steps)}
        if not all(value.is_integer() and 1900 <= value < 2200 for value in read.values()):
            mend = "Give the inputs that it depends on, and move a year by whole numbers only."
            raise FormulaError("cannot tell which charging year to read", at.formula.span, mend)
        return [int(read[each]) for each in steps]

    def _in_other_year(self, timeline: Timeline, name: str, other: int, at: Plan) -> Figure:
        rules = timeline.in_force(other)
        now, then = timeline.model.symbols[name], rules.model.symbols.get(name)
        if then is None:
            # The rules of that year do not define it, but the scenario may still give it.
            return self._given(now, (self.inputs.given(now, (other,)) or [None])[0])
        if (then.type.kind, then.type.unit, then.dims) != (now.type.kind, now.type.unit, now.dims):
            mend = "Keep its unit and dimensions, or give the new figure a new name."
            raise FormulaError(f"reads {name} from a year in which it was of another kind", at.formula.span, mend)
        return self._find(rules, name, (other,))[0]

    def _given(self, symbol: Symbol, given: Array | None, key: Hashable = None) -> Figure:
        key = key or ((symbol,) if given is None else (symbol.name, id(given), symbol.if_empty))
        return self._shared.get(key) or self._shared.setdefault(key, Figure(symbol, self._size, given))

    def _year(self, name: str, year: int) -> Figure:
        return self._shared.get((name, year)) or self._given(Symbol(name, YEAR), np.array(float(year)), (name, year))

    def _keys(self, symbol: Symbol) -> Figure:
        codes = map(category_code, self.inputs.keys(symbol.name))
        return self._shared.get(symbol.name) or self._given(symbol, np.fromiter(codes, np.float64), symbol.name)
