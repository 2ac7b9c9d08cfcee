"""Sums along a link that leads from key to key of one dimension, and ends at a blank."""

import numpy as np

from chargebook.engine.functions.base import Function, Signature, require
from chargebook.engine.values import BLANK, GAP, Array, Kind, Type


def _leaves_first(onward: list[int]) -> list[int]:
    """Each key before the one it leads to. Keys in a loop are left out."""
    waiting = np.bincount([node for node in onward if node >= 0], minlength=len(onward)).tolist()
    order = [key for key, count in enumerate(waiting) if not count]
    for key in order:
        if (step := onward[key]) >= 0:
            waiting[step] -= 1
            order += [step] * (not waiting[step])
    return order


def _total(values: Array, link: Array, behind: bool) -> Array:
    onward = np.where(link == BLANK, -1, link).astype(np.intp).tolist()
    order, totals = _leaves_first(onward), np.array(values)
    for key in order if behind else reversed(order):
        if onward[key] >= 0:
            source, target = (key, onward[key]) if behind else (onward[key], key)
            totals[..., target] += totals[..., source]
    totals[..., sorted(set(range(len(onward))) - set(order))] = GAP
    return totals


def _rule(value: Type, link: Type) -> Signature:
    return require(Kind.NUMBER, value), (value, link)


FUNCTIONS = (
    Function(
        "sum_behind",
        (2, 2),
        _rule,
        lambda *a: _total(a[0], a[1], True),
        places="Nln",
        fails="finds a loop",
        phrase="the total of {0} here and at all that lead here by {1}",
    ),
    Function(
        "sum_onward",
        (2, 2),
        _rule,
        lambda *a: _total(a[0], a[1], False),
        places="Nln",
        fails="finds a loop",
        phrase="the total of {0} here and at all that follow by {1}",
    ),
)
