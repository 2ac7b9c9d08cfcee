"""A symbol's values, with the figures that they came from: the trace of the calculation."""

from collections.abc import Callable, Sequence
from math import prod
from typing import Protocol

import numpy as np

from chargebook.engine.equality import below
from chargebook.engine.evaluation.compiler import Plan
from chargebook.engine.evaluation.terms.basic import Frame, Term
from chargebook.engine.symbols import Symbol
from chargebook.engine.values import GAP, Array, has_gap

_SMALL = 5_000
_SLAB = 2**17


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
        value = _in_slabs(self.plan, Frame(inputs, self.size), self.symbol)
        return value if self.given is None else np.where(np.isnan(self.given), value, self.given)

    def _evaluate(self) -> Array:
        symbol = self.symbol
        is_listed = None not in map(self._size, symbol.dims)
        if is_listed and self.plan is not None:
            return self.recalculated([figure.value for figure in self.inputs])
        empty = GAP if symbol.if_empty is None or not is_listed else symbol.if_empty
        if self.given is None or not is_listed:
            return np.broadcast_to(empty, tuple(map(self.size, symbol.dims)))
        return self.given if symbol.if_empty is None else np.where(np.isnan(self.given), empty, self.given)


def _in_slabs(plan: Plan, frame: Frame, symbol: Symbol) -> Array:
    """A large formula is worked a few keys at a time, so that its steps stay in the processor's cache."""
    term = plan.term
    cells = max(prod(map(frame.size, dims)) for dims in plan.extents)
    dim = _dimension_to_slice(term, frame) if cells > _SLAB else None
    if dim is None:
        return _bounded(frame.whole(term), symbol)
    keys_per_slab = max(1, frame.size(dim) * _SLAB // cells)
    axis = term.dims.index(dim) - len(term.dims)
    result: Array = np.empty(0)
    for first in range(0, frame.size(dim), keys_per_slab):
        slab = _bounded(frame.narrowed(term, dim, slice(first, first + keys_per_slab)).whole(term), symbol)
        if first == 0:
            result = np.empty(slab.shape[: -len(term.dims)] + frame.shape(term))
        result.swapaxes(axis, 0)[first : first + keys_per_slab] = slab.swapaxes(axis, 0)
    return result


def _dimension_to_slice(term: Term, frame: Frame) -> str | None:
    """The first whose keys can be worked out apart from each other."""
    for dim in term.dims:
        if dim not in term.mixed and frame.size(dim) > 1:
            return dim
    return None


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
    if not 0 < cells <= _SMALL or any(source.value.size > _SMALL for source in lead.inputs):
        return False
    if any(figure.given is not None for figure in figures):
        return False
    for slot in lead.plan.steering:
        if any(figure.inputs[slot] is not lead.inputs[slot] for figure in figures):
            return False
    return True
