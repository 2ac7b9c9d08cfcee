"""Sets the years of a run side by side, as one more dimension for a total to remove."""

from collections.abc import Sequence

import numpy as np

from chargebook.engine.evaluation.terms.basic import PAIRED, RUN, Frame, Sources, Spread, Term
from chargebook.engine.evaluation.terms.linked import Regroup
from chargebook.engine.values import Array, Mask


def run_length(dimension: str) -> int | None:
    """None for a dimension that a rule file declares."""
    return int(dimension.removeprefix(RUN)) if dimension.startswith(RUN) else None


class Stack(Term):
    """The same term in each of `count` years. With no years, the one term given says only what it would be."""

    def __init__(self, terms: Sequence[Term], count: int) -> None:
        super().__init__(terms[0].span, terms[0].type, (*terms[0].dims, f"{RUN}{count}"))
        self.args = tuple(terms[:count])

    def evaluate(self, frame: Frame) -> Array:
        if not self.args:
            return np.empty(frame.shape(self))
        return np.stack(np.broadcast_arrays(*map(frame.whole, self.args)), axis=-1)

    def sources(self, mask: Mask, frame: Frame) -> Sources:
        return ((arg, mask[..., position]) for position, arg in enumerate(self.args))


def paired_with_years(stack: Stack, dim: str) -> Term:
    """With each key in each year as a key of its own, so that one link can group them all."""
    *dims, run = stack.dims
    rest = [other for other in dims if other != dim]
    return Regroup(Spread(stack, (*rest, dim, run)), (*rest, f"{dim}{PAIRED}{run}"))
