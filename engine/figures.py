"""A symbol's values, with the figures that they came from: the trace of the calculation."""

from collections.abc import Callable
from typing import Protocol

import numpy as np

from .compiler import Plan
from .symbols import Symbol
from .terms import Frame
from .values import GAP, Array


class Inputs(Protocol):
    def keys(self, dimension: str) -> tuple[str, ...]:
        """The dimension's keys, or none if nothing lists them."""

    def given(self, symbol: Symbol, year: int) -> Array | None:
        """The values supplied, with a gap for each that is not. The same array whenever the values are the same."""


class Figure:
    """One figure serves every year and rule set in which the symbol and all its inputs are the same."""

    __slots__ = ("_size", "_value", "given", "inputs", "plan", "symbol", "years")

    def __init__(
        self,
        symbol: Symbol,
        size: Callable[[str], int],
        given: Array | None = None,
        plan: Plan | None = None,
        inputs: tuple["Figure", ...] = (),
        years: tuple[int | None, ...] = (),
    ) -> None:
        self.symbol, self.given, self.plan, self.inputs, self._size = symbol, given, plan, inputs, size
        self.years = years  # for each input, the year it was read in, if that was not the figure's own
        self._value: Array | None = None

    @property
    def value(self) -> Array:
        if self._value is None:
            with np.errstate(all="ignore"):
                self._value = self._evaluate()
        return self._value

    @property
    def has_gaps(self) -> bool:
        return bool(np.isnan(self.value).any())

    def frame(self) -> Frame:
        return Frame([figure.value for figure in self.inputs], self.size)

    def size(self, dimension: str) -> int:
        """A dimension with no keys gets one that is all gaps, so that a sum over it is not taken for zero."""
        return self._size(dimension) or 1

    def release(self) -> None:
        """Free the array. It is worked out again if it is asked for."""
        self._value = None

    def _evaluate(self) -> Array:
        symbol = self.symbol
        if not all(map(self._size, symbol.dims)):
            return np.full(tuple(map(self.size, symbol.dims)), GAP)
        if self.plan is not None:
            value = self.frame().whole(self.plan.term)
            if np.isinf(value).any():
                value = np.where(np.isinf(value), GAP, value)
            if symbol.minimum is not None:
                value = np.where(value < symbol.minimum, GAP, value)
            if symbol.maximum is not None:
                value = np.where(value > symbol.maximum, GAP, value)
        elif self.given is not None and symbol.if_empty is None:
            return self.given
        else:
            value = np.full(tuple(map(self.size, symbol.dims)), GAP if symbol.if_empty is None else symbol.if_empty)
        return value if self.given is None else np.where(np.isnan(self.given), value, self.given)
