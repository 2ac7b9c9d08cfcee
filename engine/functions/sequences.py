"""Functions that look along a dimension in the order of its keys, such as the months of a year."""

import numpy as np

from chargebook.engine.equality import agree
from chargebook.engine.functions.base import Function, Signature, alike, expect, ordered, require
from chargebook.engine.values import FLAG, GAP, NUMBER, Array, Kind, Type


def _same(value: Type) -> Signature:
    return require(Kind.NUMBER, value), (value,)


def _previous(values: Array) -> Array:
    return np.concatenate([np.zeros_like(values[..., :1]), values[..., :-1]], -1)


def _latest(values: Array, chosen: Array) -> Array:
    last = np.maximum.accumulate(np.where(chosen != 0, np.arange(values.shape[-1]), -1), -1)
    return np.where(last < 0, GAP, np.take_along_axis(values * chosen, last.clip(0), -1))


def _discounted(amounts: Array, rates: Array) -> Array:
    return np.asarray(amounts / (1 + rates) ** np.arange(1, amounts.shape[-1] + 1))


def _interpolated(at: Array, points: Array, values: Array) -> Array:
    """The parts that the two points on either side contribute."""
    points = np.where(agree(points, at), at, points)
    below = np.where(points <= at, points, -np.inf).max(-1, keepdims=True)
    above = np.where(points >= at, points, np.inf).min(-1, keepdims=True)
    share = np.where(above > below, (at - below) / (above - below), 0)
    weights = agree(points, below) * (1 - share) + agree(points, above) * share
    is_sound = np.isfinite(above - below) & (np.abs(weights.sum(-1, keepdims=True) - 1) < 1e-9)
    return np.where(is_sound & ~np.isnan(points), weights * values, GAP)


def _on_curve(at: Type, point: Type, value: Type) -> Signature:
    common = ordered(alike("compares {} with {}", (at, point)))
    return require(Kind.NUMBER, value, 2), (common, common, value)


FUNCTIONS = (
    Function(
        "present_value",
        (2, 2),
        lambda amount, rate: (amount, expect((amount, rate), (require(Kind.NUMBER, amount), NUMBER))),
        _discounted,
        "({0.cell}/(1+{1.cell})^ROWS({0.so_far}))".format,
        across_keys=True,
        in_order=True,
        totals=True,
        phrase="the present value of {0}, discounted at {1}",
    ),
    Function(
        "interpolate",
        (3, 3),
        _on_curve,
        _interpolated,
        fails="has no single point on each side",
        across_keys=True,
        totals=True,
        phrase="the value of {2} where {1} is {0}, by linear interpolation",
    ),
    Function(
        "running_sum",
        (1, 1),
        _same,
        lambda values: np.cumsum(values, -1),
        "SUM({.so_far})".format,
        across_keys=True,
        in_order=True,
        phrase="the total to date of {0}",
    ),
    Function(
        "previous",
        (1, 1),
        _same,
        _previous,
        lambda value: value.before or "0",
        across_keys=True,
        in_order=True,
        phrase="the preceding value of {0}, or zero if there is none",
    ),
    Function(
        "latest",
        (2, 2),
        lambda value, chosen: (require(Kind.NUMBER, value), (value, require(FLAG.kind, chosen, 1))),
        _latest,
        "IF(INDEX({1.whole},{1.last_yes}),INDEX({0.whole},{1.last_yes}),NA())".format,
        fails="has nothing to carry forward",
        uses=lambda _, chosen: (chosen != 0, np.True_),
        across_keys=True,
        in_order=True,
        phrase="the most recent {0} for which {1}",
    ),
)
