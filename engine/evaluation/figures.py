"""A symbol's values, with the figures that they came from: the trace of the calculation."""

from collections.abc import Callable, Sequence
from functools import cache
from math import prod
from typing import Protocol

import numpy as np

from chargebook.engine.equality import below
from chargebook.engine.evaluation.compiler import Plan
from chargebook.engine.evaluation.terms.basic import Frame, at_keys
from chargebook.engine.symbols import Symbol
from chargebook.engine.values import GAP, Array, has_gap

_SMALL = 5_000
_SLAB = 2**17
_HUGE = 2**23


class Inputs(Protocol):
    def keys(self, dimension: str) -> tuple[str, ...]:
        """The dimension's keys, or none if nothing lists them."""

    def size(self, dimension: str) -> int | None:
        """None, if it has no keys and ought to have some."""

    def given(self, symbol: Symbol, years: Sequence[int]) -> list[Array | None]:
        """For each year, the values supplied, with a gap for each that is not; or nothing, if there are none in any.

        Years that share their values share one array.
        """


class Figure:
    """One figure serves every year and rule set in which the symbol and all its inputs are the same."""

    __slots__ = ("_has_gaps", "_size", "_value", "given", "inputs", "plan", "symbol", "years")

    def __init__(
        self,
        symbol: Symbol,
        size: Callable[[str], int | None],
        given: Array | None = None,
        plan: Plan | None = None,
        inputs: tuple["Figure", ...] = (),
        years: tuple[int | None, ...] = (),
    ) -> None:
        self.symbol, self.given, self.plan, self.inputs, self._size = symbol, given, plan, inputs, size
        self.years = years  # for each input, the year it was read in, if that was not the figure's own
        self._value: Array | None = None
        self._has_gaps: bool | None = None

    @property
    def value(self) -> Array:
        if self._value is None:
            with np.errstate(all="ignore"):
                self._value = self._evaluate()
        return self._value

    @property
    def has_gaps(self) -> bool:
        if self._has_gaps is None:
            self._has_gaps = has_gap(self.value)
        return self._has_gaps

    @property
    def cells(self) -> int:
        return prod(map(self.size, self.symbol.dims))

    @property
    def is_held(self) -> bool:
        return self._value is not None

    @property
    def is_deferred(self) -> bool:
        """A huge figure is not held unless it is asked for whole. Its readers work out a slab of it at a time."""
        if self.is_held or self.plan is None or self.cells <= _HUGE:
            return False
        # One that is carried from year to year would be worked out again for every later year.
        return not any(self.years) and None not in map(self._size, self.symbol.dims)

    def frame(self) -> Frame:
        return Frame([figure.value for figure in self.inputs], self.size)

    def size(self, dimension: str) -> int:
        """A dimension that is not listed gets one key that is all gaps, so that a sum over it is not taken for zero."""
        size = self._size(dimension)
        return 1 if size is None else size

    def release(self) -> None:
        """Free the array. It is worked out again if it is asked for."""
        self._value = None

    def recalculated(self, inputs: Sequence[Array]) -> Array:
        """From other values of its inputs, which may have leading axes."""
        assert self.plan is not None
        term, frame = self.plan.term, Frame(inputs, self.size)
        dim = _dimension_to_slice(self)
        if dim is None:
            return self._finished(frame, self.given)

        def slab(keys: slice) -> Array:
            return self._finished(frame.narrowed(term, dim, keys), self._given_at(dim, keys))

        return _in_slabs(self, dim, _widest_step(self), slab)

    def _finished(self, frame: Frame, given: Array | None) -> Array:
        assert self.plan is not None
        value = _bounded(frame.whole(self.plan.term), self.symbol)
        return value if given is None else np.where(np.isnan(given), value, given)

    def _given_at(self, dim: str, keys: slice) -> Array | None:
        return None if self.given is None else at_keys(self.given, self.symbol.dims, dim, keys)

    def _through_deferred(self, dim: str) -> Array:
        """Each slab passes through the deferred figures behind this one, so that none of them is ever whole."""
        steps = [*_deferred_behind(self, dim), self]
        whole = {source: source.value for step in steps for source in step.inputs if source not in steps}

        def slab(keys: slice) -> Array:
            values = {source: at_keys(value, source.symbol.dims, dim, keys) for source, value in whole.items()}
            count = len(range(self.size(dim))[keys])
            for step in steps:
                inputs = [values[source] for source in step.inputs]
                frame = Frame(inputs, lambda name: count if name == dim else self.size(name))
                values[step] = step._finished(frame, step._given_at(dim, keys))
            return values[self]

        return _in_slabs(self, dim, max(map(_widest_step, steps)), slab)

    def _evaluate(self) -> Array:
        symbol = self.symbol
        is_listed = None not in map(self._size, symbol.dims)
        if is_listed and self.plan is not None:
            if any(source.is_deferred for source in self.inputs) and (dim := _dimension_to_slice(self)):
                return self._through_deferred(dim)
            return self.recalculated([figure.value for figure in self.inputs])
        empty = GAP if symbol.if_empty is None or not is_listed else symbol.if_empty
        if self.given is None or not is_listed:
            return np.broadcast_to(empty, tuple(map(self.size, symbol.dims)))
        return self.given if symbol.if_empty is None else np.where(np.isnan(self.given), empty, self.given)


def _in_slabs(figure: Figure, dim: str, cells: int, slab_at: Callable[[slice], Array]) -> Array:
    """A large formula is worked a few keys at a time, so that its steps stay in the processor's cache."""
    dims = figure.symbol.dims
    keys_per_slab = max(1, figure.size(dim) * _SLAB // cells)
    result: Array = np.empty(0)
    for first in range(0, figure.size(dim), keys_per_slab):
        keys = slice(first, first + keys_per_slab)
        slab = slab_at(keys)
        if first == 0:
            result = np.empty((*slab.shape[: -len(dims)], *map(figure.size, dims)))
        at_keys(result, dims, dim, keys)[...] = slab
    return result


def _widest_step(figure: Figure) -> int:
    assert figure.plan is not None
    return max(prod(map(figure.size, dims)) for dims in figure.plan.extents)


def _dimension_to_slice(figure: Figure) -> str | None:
    """In a large formula, the first whose keys can be worked out apart from each other."""
    assert figure.plan is not None
    if _widest_step(figure) > _SLAB:
        for dim in figure.symbol.dims:
            if dim not in figure.plan.term.mixed and figure.size(dim) > 1:
                return dim
    return None


def _deferred_behind(figure: Figure, dim: str) -> list[Figure]:
    """The deferred figures that can pass slabs of the dimension to it, each after its inputs.

    An input is left out, and so is held whole, if any deferred figure behind it needs all the dimension's keys at once.
    """

    @cache
    def passes_slabs(step: Figure) -> bool:
        assert step.plan is not None
        if dim not in step.symbol.dims or dim in step.plan.term.mixed:
            return False
        return all(passes_slabs(source) for source in step.inputs if source.is_deferred)

    steps: list[Figure] = []

    def add_inputs(step: Figure) -> None:
        for source in step.inputs:
            if source.is_deferred and source not in steps and passes_slabs(source):
                add_inputs(source)
                steps.append(source)

    add_inputs(figure)
    return steps


def _bounded(value: Array, symbol: Symbol) -> Array:
    """With a gap for anything infinite or outside the symbol's range."""
    faulty = np.isinf(value)
    if symbol.minimum is not None:
        faulty |= below(value, symbol.minimum)
    if symbol.maximum is not None:
        faulty |= below(symbol.maximum, value)
    return np.where(faulty, GAP, value) if faulty.any() else value


def evaluate_together(figures: Sequence[Figure]) -> None:
    """Figures of one plan. Small ones are stacked along a leading axis, as numpy's overhead is most of their cost."""
    if len(figures) < 2 or not _can_stack(figures):
        for figure in figures:
            if not figure.is_deferred:
                _ = figure.value
        return
    lead = figures[0]
    assert lead.plan is not None
    inputs_by_slot = zip(*(figure.inputs for figure in figures), strict=True)
    frame = Frame([_stacked(inputs) for inputs in inputs_by_slot], lead.size)
    with np.errstate(all="ignore"):
        values = _bounded(frame.whole(lead.plan.term), lead.symbol)
    if values.ndim == len(lead.symbol.dims):
        values = np.broadcast_to(values, (len(figures), *values.shape))
    gaps = np.asarray(np.isnan(values).reshape(len(figures), -1).any(axis=1)).tolist()
    for position, figure in enumerate(figures):
        figure._value, figure._has_gaps = values[position, ...], gaps[position]


def _stacked(figures: Sequence[Figure]) -> Array:
    """Their values along a leading axis, which is left out if they are all one figure."""
    if len(set(figures)) == 1:
        return figures[0].value
    return np.array([figure.value for figure in figures])


def _can_stack(figures: Sequence[Figure]) -> bool:
    lead = figures[0]
    assert lead.plan is not None
    cells = prod(lead._size(dim) or 0 for dim in lead.symbol.dims)
    if not 0 < cells <= _SMALL or any(source.cells > _SMALL for source in lead.inputs):
        return False
    if any(figure.given is not None for figure in figures):
        return False
    for slot in lead.plan.steering:
        if any(figure.inputs[slot] is not lead.inputs[slot] for figure in figures):
            return False
    return True
