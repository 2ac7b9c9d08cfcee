"""Functions that look along a dimension in the order of its keys, such as the months of a year."""

import numpy as np

from ..values import FLAG, GAP, Array, Kind, Type
from .base import Function, Signature, require


def _same(value: Type) -> Signature:
    return require(Kind.NUMBER, value), (value,)


def _previous(values: Array) -> Array:
    return np.concatenate([np.zeros_like(values[..., :1]), values[..., :-1]], -1)


def _latest(values: Array, chosen: Array) -> Array:
    last = np.maximum.accumulate(np.where(chosen != 0, np.arange(values.shape[-1]), -1), -1)
    return np.where(last < 0, GAP, np.take_along_axis(values * chosen, last.clip(0), -1))


FUNCTIONS = (
    Function(
        "running_sum", (1, 1), _same, lambda values: np.cumsum(values, -1), "SUM({.so_far})".format, across_keys=True
    ),
    Function("previous", (1, 1), _same, _previous, lambda value: value.before or "0", across_keys=True),
    Function(
        "latest",
        (2, 2),
        lambda value, chosen: (require(Kind.NUMBER, value), (value, require(FLAG.kind, chosen, 1))),
        _latest,
        "INDEX({0.so_far},SUMPRODUCT(MAX({1.so_far}*ROW({1.so_far})))-ROW(INDEX({1.so_far},1))+1)".format,
        fails="has nothing to carry forward",
        uses=lambda _, chosen: (chosen != 0, np.True_),
        across_keys=True,
    ),
)
