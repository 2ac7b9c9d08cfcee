"""Functions that look along a dimension in order of size."""

import numpy as np

from ..values import GAP, NUMBER, Array, Kind, Type
from .base import Function, Signature, ordered, require


def _total_above(values: Array, sizes: Array, ties: bool) -> Array:
    """For each key, the total over keys of greater size and, with `ties`, over those of the same size."""
    order = np.argsort(-sizes, axis=-1, kind="stable")
    sorted_sizes, sorted_values = (np.take_along_axis(each, order, -1) for each in (sizes, values))
    running = np.concatenate([np.zeros((*sizes.shape[:-1], 1)), np.cumsum(sorted_values, -1)], -1)
    count = sizes.shape[-1]
    steps = sorted_sizes[..., 1:] != sorted_sizes[..., :-1]
    reach = np.full(sizes.shape, count if ties else 0)
    if ties:
        reach[..., :-1] = np.minimum.accumulate(np.where(steps, np.arange(1, count), count)[..., ::-1], -1)[..., ::-1]
    else:
        reach[..., 1:] = np.maximum.accumulate(np.where(steps, np.arange(1, count), 0), -1)
    result = np.empty(sizes.shape)
    np.put_along_axis(result, order, np.take_along_axis(running, reach, -1), -1)
    return np.where(np.isnan(sizes).any(-1, keepdims=True), GAP, result)


def _from_top(value: Type, size: Type) -> Signature:
    return require(Kind.NUMBER, value), (value, ordered(size, 1))


FUNCTIONS = (
    Function(
        "rank",
        (1, 1),
        lambda size: (NUMBER, (ordered(size),)),
        lambda sizes: 1 + _total_above(np.ones(sizes.shape), sizes, ties=False),
        lambda size: f"(1+SUMPRODUCT(--({size[1]}>{size[0]})))",
        across_keys=True,
    ),
    Function(
        "sum_from_top",
        (2, 2),
        _from_top,
        lambda values, sizes: _total_above(values, sizes, ties=True),
        lambda value, size: f"SUMPRODUCT(({size[1]}>={size[0]})*{value[1]})",
        across_keys=True,
    ),
)
