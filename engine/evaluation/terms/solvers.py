"""Terms whose value at one key depends on many: along a dimension, over a network, or at a root."""

from collections.abc import Sequence

import numpy as np

from chargebook.engine.errors import Span
from chargebook.engine.evaluation.terms.basic import Apply, Frame, Read, Sources, Term
from chargebook.engine.functions import Function
from chargebook.engine.values import GAP, Array, Kind, Mask, Type

_MAX_STEPS = 200


class Along(Apply):
    """A function that looks along the last dimension of its arguments."""

    def __init__(self, span: Span, type_: Type, function: Function, args: Sequence[Term]) -> None:
        super().__init__(span, type_, function, args)
        self.mixes = self.dims[-1:]

    def evaluate(self, frame: Frame) -> Array:
        values = np.broadcast_arrays(*map(frame.whole, self.args))
        return self._call(*values) if values[0].size else values[0]

    def sources(self, mask: Mask, frame: Frame) -> Sources:
        return super().sources(np.broadcast_to(mask.any(-1, keepdims=True), mask.shape), frame)


class Kernel(Apply):
    """A function of a whole network.

    Its `places` has a letter for each argument and for the result: l for a link from branches to nodes, b for a figure
    on each branch, n for one on each node, and - for a single figure. N is n, with leading axes left to the function.
    """

    def __init__(self, span: Span, type_: Type, function: Function, args: Sequence[Term], dim: str) -> None:
        super().__init__(span, type_, function, args)
        self.dims, self.mixes = (dim,), (dim,)
        for arg in args:
            self.mixes += arg.dims
        self.links = tuple(arg for arg in args if arg.type.kind is Kind.LINK)

    def evaluate(self, frame: Frame) -> Array:
        values = [frame.whole(arg) for arg in self.args]
        tails = [
            value.shape if place == "N" else frame.shape(arg)
            for value, arg, place in zip(values, self.args, self.function.places, strict=False)
        ]
        cases = np.broadcast_shapes(
            *(value.shape[: value.ndim - len(tail)] for value, tail in zip(values, tails, strict=True))
        )
        values = [np.broadcast_to(value, cases + tail) for value, tail in zip(values, tails, strict=True)]
        results = np.array([self._solve([value[case] for value in values], frame) for case in np.ndindex(cases)])
        return results.reshape(cases + results.shape[1:])

    def _solve(self, values: Sequence[Array], frame: Frame) -> Array:
        known = (value for value, place in zip(values, self.function.places, strict=False) if place != "N")
        return np.full(frame.shape(self), GAP) if any(np.isnan(value).any() for value in known) else self._call(*values)

    def sources(self, mask: Mask, frame: Frame) -> Sources:
        return ((arg, np.ones(frame.shape(arg), bool)) for arg in self.args)


class Root(Term):
    """The value of an unknown, between two limits, that makes the body zero. The body reads it from the last slot."""

    fails = "finds no solution between its limits"

    def __init__(self, span: Span, body: Term, low: Term, high: Term) -> None:
        super().__init__(span, low.type, low.dims)
        self.body, self.limits, self.mixes = body, (low, high), (*body.mixed, *low.dims)
        reads = {part.slot: part for part in body.walk() if isinstance(part, Read) and part.slot >= 0}
        self.args = (low, high, *reads.values())
        self.links = tuple(read for read in reads.values() if read.type.kind is Kind.LINK)

    def evaluate(self, frame: Frame) -> Array:
        def body(unknown: Array) -> Array:
            return Frame([*frame.inputs, unknown], frame.size).whole(self.body)

        far, near = map(frame.whole, self.limits)
        far, near, at_far, at_near = np.broadcast_arrays(far, near, body(far), body(near))
        near = np.where(at_far == 0, far, np.where(at_far * at_near <= 0, near, GAP))
        is_open = ~np.isnan(near) & (at_far * at_near != 0)
        # Regula falsi, with the Anderson-Björck weighting that keeps both ends moving.
        for _ in range(_MAX_STEPS):
            if not is_open.any():
                return near
            guess = np.where(is_open, near - at_near * (near - far) / (at_near - at_far), near)
            at_guess = body(guess)
            crossed, weight = at_guess * at_near < 0, 1 - at_guess / at_near
            far, at_far = (
                np.where(crossed, near, far),
                np.where(crossed, at_near, at_far * np.where(weight > 0, weight, 0.5)),
            )
            is_open = is_open & (np.abs(at_guess) > 0) & (np.abs(guess - near) > 1e-15 * np.abs(guess))
            near, at_near = np.where(np.isnan(at_guess), GAP, guess), at_guess
        return np.where(is_open, GAP, near)

    def sources(self, mask: Mask, frame: Frame) -> Sources:
        return ((arg, mask if arg.dims == self.dims else np.ones(frame.shape(arg), bool)) for arg in self.args)
