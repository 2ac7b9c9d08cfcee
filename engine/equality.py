"""When two figures are the same. As in Excel, only 15 significant digits count, so 2010 kW is 2.01 MW."""

import numpy as np

from chargebook.engine.values import Array, Mask

NEAR = 5e-15  # the most by which figures that agree can differ, as a share of either
# A logarithm would round 9.99999999999999 up to the next power.
_POWERS_OF_TEN = np.array([float(f"1e{power}") for power in range(-100, 100)])


def agree(left: Array | float, right: Array | float) -> Mask:
    """Where they are within half a unit of the 15th digit. Not for categories, whose codes have more digits."""
    if np.size(left) < np.size(right):
        left, right = right, left
    is_same = np.asarray(left == right)
    if not np.any(right):
        return is_same
    # Few figures are near without being the same, so only those have their digits counted.
    with np.errstate(all="ignore"):
        margin = NEAR * np.abs(right)
        is_near = (left >= right - margin) & (left <= right + margin) & ~is_same
        if np.any(is_near):
            ones, others = (np.broadcast_to(side, is_same.shape)[is_near] for side in (left, right))
            smaller = np.minimum(np.abs(ones), np.abs(others))
            first_place = _POWERS_OF_TEN[np.searchsorted(_POWERS_OF_TEN[1:], smaller, "right")]
            is_same[is_near] = np.abs(ones - others) <= NEAR * first_place
    return is_same


def below(left: Array | float, right: Array | float) -> Mask:
    """Where the left is less, and does not agree with the right."""
    is_less = np.asarray(left < right)
    return is_less & ~agree(left, right) if is_less.any() else is_less


def is_within(value: float, minimum: float | None, maximum: float | None) -> bool:
    """For one figure, which is nearly always well inside its limits."""
    is_too_low = minimum is not None and value < minimum and not agree(value, minimum)
    is_too_high = maximum is not None and value > maximum and not agree(value, maximum)
    return not is_too_low and not is_too_high
