"""Functions that look along a dimension in order of size."""

from itertools import pairwise

import numpy as np

from chargebook.engine.equality import NEAR, agree
from chargebook.engine.functions.arithmetic import DAYS
from chargebook.engine.functions.base import Function, Signature, expect, ordered, require
from chargebook.engine.values import DATE, FLAG, GAP, NUMBER, Array, Kind, Type


def _total_above(values: Array, sizes: Array, ties: bool) -> Array:
    """For each key, the total over keys of greater size and, with `ties`, over those of the same size."""
    if sizes.ndim == 2 and len(sizes) > sizes.shape[1] > 1:
        # The cases of a sweep seldom differ in their order, and then one sort serves them all.
        order = np.argsort(-sizes[0], kind="stable")
        margin = NEAR * max(sizes.max(), -sizes.min())
        if all((sizes[:, larger] - sizes[:, smaller]).min() > margin for larger, smaller in pairwise(order)):
            totals, so_far = np.empty(sizes.shape, order="F"), np.zeros(len(sizes))
            for key in order:
                before, so_far = so_far, so_far + values[:, key]
                totals[:, key] = so_far if ties else before
            return totals
    order = np.argsort(-sizes, axis=-1, kind="stable")
    sorted_sizes, sorted_values = (np.take_along_axis(array, order, -1) for array in (sizes, values))
    running = np.concatenate([np.zeros((*sizes.shape[:-1], 1)), np.cumsum(sorted_values, -1)], -1)
    count = sizes.shape[-1]
    steps = ~agree(sorted_sizes[..., 1:], sorted_sizes[..., :-1])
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


def _peaks(sizes: Array, eligible: Array, dates: Array, count: Array, clear_days: Array) -> Array:
    """The highest, then the highest far enough from it, and so on. Of equal sizes the earlier key is taken."""
    left = np.where(eligible == 1, sizes, np.where(eligible == 0, -np.inf, GAP))
    wanted, apart = count[..., :1], clear_days[..., :1]
    is_bad = np.isnan(left + dates).any(-1, keepdims=True) | np.isnan(wanted + apart) | (wanted % 1 != 0) | (apart < 0)
    places = np.zeros(sizes.shape)
    for place in range(1, sizes.shape[-1] + 1):
        if not (is_due := (place <= wanted) & ~is_bad).any():
            break
        best = np.argmax(agree(left, left.max(-1, keepdims=True)), -1, keepdims=True)
        is_bad |= is_due & np.isneginf(np.take_along_axis(left, best, -1))
        np.put_along_axis(places, best, np.where(is_due, place, np.take_along_axis(places, best, -1)), -1)
        left[np.abs(dates - np.take_along_axis(dates, best, -1)) <= apart] = -np.inf
    return np.where(is_bad | (wanted > sizes.shape[-1]), GAP, places)


def _peaks_rule(size: Type, eligible: Type, day: Type, count: Type, apart: Type) -> Signature:
    return NUMBER, expect((size, eligible, day, count, apart), (require(Kind.NUMBER, size), FLAG, DATE, NUMBER, DAYS))


FUNCTIONS = (
    Function(
        "peaks",
        (5, 5),
        _peaks_rule,
        _peaks,
        fails="finds too few peaks that are far enough apart",
        uses=lambda _, eligible, *rest: (eligible != 0, *[np.True_] * 4),
        across_keys=True,
        ties_in_order=True,
        phrase="the place of {0} among its {3} highest values where {1}, with {4} clear between each {2} and "
        "the next, or else zero",
    ),
    Function(
        "rank",
        (1, 1),
        lambda size: (NUMBER, (ordered(size),)),
        lambda sizes: 1 + _total_above(np.ones(sizes.shape), sizes, ties=False),
        lambda size: f"(1+SUMPRODUCT(--({size.whole}>{size.cell})))",
        across_keys=True,
        phrase="the rank of {0}, counting from the highest",
    ),
    Function(
        "sum_from_top",
        (2, 2),
        _from_top,
        lambda values, sizes: _total_above(values, sizes, ties=True),
        lambda value, size: f"SUMPRODUCT(({size.whole}>={size.cell})*{value.whole})",
        across_keys=True,
        excel_spreads_gaps=True,
        phrase="the total of {0} over all whose {1} is as high or higher",
    ),
)
