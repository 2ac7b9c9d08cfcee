"""Works out figures on demand, once each, however many years and rule sets share them."""

from collections.abc import Hashable, Mapping
from functools import cache
from math import prod
from typing import NamedTuple, Protocol

import numpy as np

from .compiler import Plan
from .errors import CycleError, FormulaError
from .figures import Figure, Inputs
from .model import Model
from .symbols import FIRST_YEAR, THIS_YEAR, Symbol
from .terms import Frame
from .values import YEAR, Array, category_code

MAX_CHAIN = 150
MAX_CELLS = 200_000_000
_LARGE = 20_000
_CELLS_KEPT = 16_000_000


class InForce(NamedTuple):
    model: Model
    starts: Mapping[str, int]  # for each symbol, the first year of the rule that defines it


class Timeline(Protocol):
    def in_force(self, year: int) -> InForce: ...


class Calculator:
    def __init__(self, inputs: Inputs) -> None:
        self.inputs = inputs
        self._size = cache(lambda dimension: len(inputs.keys(dimension)))
        self._shared: dict[Hashable, Figure] = {}
        self._found: dict[tuple[Timeline, int], dict[str, Figure]] = {}
        self._chain: dict[tuple[str, int], None] = {}
        self._large: list[Figure] = []
        self._large_cells = 0

    def figure(self, timeline: Timeline, name: str, year: int) -> Figure:
        """Gaps are left in the figure, for the caller to trace."""
        self._chain.clear()
        return self._find(timeline, name, year)

    def found(self, timeline: Timeline, year: int) -> Mapping[str, Figure]:
        """The figures that have been needed so far."""
        return self._found.get((timeline, year), {})

    def years_reached(self, timeline: Timeline) -> list[int]:
        return sorted(year for each, year in self._found if each is timeline)

    def trim(self) -> None:
        """Called between rule sets, so that memory follows the size of one and not their number."""
        if self._large_cells > _CELLS_KEPT:
            for figure in self._large:
                figure.release()

    def _find(self, timeline: Timeline, name: str, year: int) -> Figure:
        found = self._found.setdefault((timeline, year), {})
        if name in found:
            return found[name]
        if (name, year) in self._chain:
            chain = list(self._chain)
            raise CycleError([*chain[chain.index((name, year)) :], (name, year)])
        if len(self._chain) >= MAX_CHAIN:
            raise CycleError(list(self._chain), endless=True)
        self._chain[name, year] = None
        found[name] = figure = self._build(timeline, name, year, found)
        del self._chain[name, year]
        return figure

    def _build(self, timeline: Timeline, name: str, year: int, found: dict[str, Figure]) -> Figure:
        model, starts = timeline.in_force(year)
        symbol = model.symbols[name]
        if name in model.dimensions:
            return self._keys(symbol)
        given = self.inputs.given(symbol, year)
        plans = model.plans[name]
        if not plans or (given is not None and not np.isnan(given).any()):
            return self._share((symbol, id(given)), symbol, given)
        plan = plans[0]
        if len(plans) > 1:
            plan = plans[max(0, sum(phase.first <= year - starts[name] + 1 for phase in symbol.phases) - 1)]
        inputs, years = self._gather(timeline, plan, year, starts[name], found)
        return self._share((plan, id(given), inputs, years), symbol, given, plan, inputs, years)

    def _gather(
        self, timeline: Timeline, plan: Plan, year: int, start: int, found: dict[str, Figure]
    ) -> tuple[tuple[Figure, ...], tuple[int | None, ...]]:
        inputs: list[Figure] = []
        years: list[int | None] = []
        for name, at in plan.needs:
            other = None
            if name in (THIS_YEAR, FIRST_YEAR):
                figure = self._year(name, year if name == THIS_YEAR else start)
            elif at is None:
                figure = found.get(name) or self._find(timeline, name, year)
            else:
                other = self._which_year(timeline, at, year, start, found)
                figure = self._in_other_year(timeline, name, year, other, at)
            inputs.append(figure)
            years.append(other)
        return tuple(inputs), tuple(years)

    def _which_year(self, timeline: Timeline, at: Plan, year: int, start: int, found: dict[str, Figure]) -> int:
        inputs, _ = self._gather(timeline, at, year, start, found)
        with np.errstate(all="ignore"):
            value = float(at.term.evaluate(Frame([figure.value for figure in inputs], self._size)))
        if not (value.is_integer() and 1900 <= value < 2200):
            mend = "Give the inputs that it depends on, and move a year by whole numbers only."
            raise FormulaError("cannot tell which charging year to read", at.formula.span, mend)
        return int(value)

    def _in_other_year(self, timeline: Timeline, name: str, year: int, other: int, at: Plan) -> Figure:
        now = timeline.in_force(year).model.symbols[name]
        then = timeline.in_force(other).model.symbols.get(name)
        if then is None:
            # The rules of that year do not define it, but the scenario may still give it.
            given = self.inputs.given(now, other)
            return self._share((now, id(given)), now, given)
        if (then.type.kind, then.type.unit, then.dims) != (now.type.kind, now.type.unit, now.dims):
            mend = "Keep its unit and dimensions, or give the new figure a new name."
            raise FormulaError(f"reads {name} from a year in which it was of another kind", at.formula.span, mend)
        return self._find(timeline, name, other)

    def _year(self, name: str, year: int) -> Figure:
        return self._shared.get((name, year)) or self._share((name, year), Symbol(name, YEAR), np.array(float(year)))

    def _keys(self, symbol: Symbol) -> Figure:
        if symbol.name not in self._shared:
            self._share(symbol.name, symbol, np.array([category_code(key) for key in self.inputs.keys(symbol.name)]))
        return self._shared[symbol.name]

    def _share(
        self,
        key: Hashable,
        symbol: Symbol,
        given: Array | None,
        plan: Plan | None = None,
        inputs: tuple[Figure, ...] = (),
        years: tuple[int | None, ...] = (),
    ) -> Figure:
        figure = self._shared.get(key)
        if figure is None:
            figure = self._shared[key] = Figure(symbol, self._size, given, plan, inputs, years)
            if plan is not None and (cells := prod(map(self._size, symbol.dims))) > _LARGE:
                if cells > MAX_CELLS:
                    message = f"would hold {cells:,} figures, and the limit is {MAX_CELLS:,}"
                    raise FormulaError(message, plan.formula.span, "Give it fewer dimensions.")
                self._large.append(figure)
                self._large_cells += cells
            figure.value  # noqa: B018 - worked out now, while its inputs are at hand, so that recursion stays shallow
        return figure
