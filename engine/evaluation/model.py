"""A set of symbols whose formulas are checked against each other."""

from collections.abc import Hashable, Iterable, Iterator, Mapping
from functools import cache, cached_property
from graphlib import CycleError as GraphCycle
from graphlib import TopologicalSorter
from weakref import WeakKeyDictionary

from chargebook.engine.errors import CycleError, FormulaError
from chargebook.engine.evaluation.compiler import Need, Plan, compile_formula
from chargebook.engine.evaluation.links import Links
from chargebook.engine.symbols import Symbol
from chargebook.engine.values import BLANK, Kind, Type

# Alternatives share most of their symbols, so each formula is compiled once for all in which it means the same.
_PLANS: WeakKeyDictionary[Symbol, dict[Hashable, tuple[Plan, ...]]] = WeakKeyDictionary()


class ModelError(Exception):
    """Every faulty formula of a model, each with its symbol."""

    def __init__(self, faults: list[tuple[Symbol, FormulaError]]) -> None:
        super().__init__("; ".join(f"{symbol.name} {fault.message}" for symbol, fault in faults))
        self.faults = faults


class Model:
    """A formula is compiled when it is first needed, or by verify()."""

    def __init__(self, symbols: Mapping[str, Symbol], dimensions: Iterable[str]) -> None:
        self.dimensions = frozenset(dimensions)
        self.symbols = {**{dim: _keys_of(dim) for dim in self.dimensions}, **symbols}
        self.links = Links(symbols)
        self._plans: dict[str, tuple[Plan, ...]] = {}

    def plans(self, name: str) -> tuple[Plan, ...]:
        if name not in self._plans:
            self._plans[name] = self._compile(self.symbols[name])
        return self._plans[name]

    @cached_property
    def readers(self) -> dict[str, list[str]]:
        """For each name, the symbols whose formulas mention it."""
        readers: dict[str, list[str]] = {}
        for name, symbol in self.symbols.items():
            for used in symbol.uses:
                readers.setdefault(used, []).append(name)
        return readers

    def readers_of_link(self, link: str) -> list[str]:
        return [name for name in self.symbols if link in read_by(self.plans(name))]

    def verify(self) -> None:
        faults = []
        for name, symbol in self.symbols.items():
            try:
                self.plans(name)
            except FormulaError as fault:
                faults.append((symbol, fault))
        if faults:
            raise ModelError(faults)
        self._refuse_cycles()

    def _compile(self, symbol: Symbol) -> tuple[Plan, ...]:
        if not symbol.phases:
            return ()
        known = _PLANS.setdefault(symbol, {})
        used = list(map(self.symbols.get, symbol.uses))
        dims = _dimensions_touched([symbol, *used])
        meanings = (self.links.onward(dims), *map(_meaning, used))
        if meanings not in known:
            known[meanings] = tuple(
                compile_formula(formula, symbol, self.symbols, self.links) for formula in symbol.formulas
            )
        return known[meanings]

    def _refuse_cycles(self) -> None:
        graph: dict[str, list[str]] = {}
        for name, plans in self._plans.items():
            graph[name] = []
            for plan in plans:
                graph[name] += _same_year(plan.needs)
        try:
            TopologicalSorter(graph).prepare()
        except GraphCycle as cycle:
            raise CycleError([(name, None) for name in reversed(cycle.args[1])]) from None


@cache
def _keys_of(dimension: str) -> Symbol:
    return Symbol(dimension, Type(Kind.CATEGORY), (dimension,))


def _dimensions_touched(symbols: Iterable[Symbol | None]) -> frozenset[str]:
    dims: set[str] = set()
    for symbol in symbols:
        if symbol:
            dims.update(symbol.dims, [symbol.type.target])
    return frozenset(dims)


def _meaning(symbol: Symbol | None) -> Hashable:
    if symbol is None:
        return None
    kind, unit, options, target, _ = symbol.type
    return kind, unit.label, options, target, symbol.dims, symbol.if_empty == BLANK


def _same_year(needs: Iterable[Need]) -> list[str]:
    """The symbols that are read in the formula's own year, including those that choose another year."""
    names = []
    for need in needs:
        if need.year:
            names += _same_year(need.year.needs)
        else:
            names.append(need.name)
    return names


def read_by(plans: Iterable[Plan]) -> Iterator[str]:
    """The symbols that the formulas read, with those that say in which year to read them."""
    for plan in plans:
        for need in plan.needs:
            yield need.name
            if need.year:
                yield from read_by([need.year])
