"""Summaries that need all their values at once. Each works along the last axis, on the values that are chosen."""

import numpy as np

from chargebook.engine.values import GAP, Array, Mask


def percentile(values: Array, is_chosen: Mask, share: Array) -> Array:
    """As PERCENTILE.INC: a straight line between the two nearest values in order of size."""
    count = is_chosen.sum(-1)
    is_known = (count > 0) & (share >= 0) & (share <= 1)
    # Rounded, so that a share which falls on a value gives that very value, and a test against it holds.
    place = np.where(is_known, share * (count - 1), 0)
    place = np.where(np.abs(place - np.round(place)) <= 1e-15 * place, np.round(place), place)
    in_order = np.sort(np.where(is_chosen, values, GAP), -1)
    in_order = np.broadcast_to(in_order, (*place.shape, values.shape[-1]))
    below = np.take_along_axis(in_order, np.floor(place).astype(np.intp)[..., None], -1)[..., 0]
    above = np.take_along_axis(in_order, np.ceil(place).astype(np.intp)[..., None], -1)[..., 0]
    return np.where(is_known, below + (above - below) * (place % 1), GAP)


def median(values: Array, is_chosen: Mask) -> Array:
    return percentile(values, is_chosen, np.array(0.5))


def stdev(values: Array, is_chosen: Mask) -> Array:
    """As STDEV.S: that of a sample."""
    count = is_chosen.sum(-1)
    mean = np.where(is_chosen, values, 0).sum(-1) / np.maximum(count, 1)
    squares = np.where(is_chosen, values - mean[..., None], 0) ** 2
    return np.where(count > 1, np.sqrt(squares.sum(-1) / np.maximum(count - 1, 1)), GAP)
