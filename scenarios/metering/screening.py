"""Finds readings that cannot be right: meters' error codes, and figures out of all proportion."""

from collections.abc import Collection

import numpy as np
from numpy.typing import NDArray

from chargebook.engine.values import Array, Mask

SMALLEST = 999  # as written. No smaller reading is doubted
# A full register, in binary or decimal, with up to three decimal places.
_FULL = (2**16 - 1, 2**24 - 1, 2**31 - 1, 2**31, 2**32 - 2, 2**32 - 1, *(10**digits - 1 for digits in range(3, 11)))
_CODES = np.array([code / 10**places for code in _FULL for places in range(4) if code / 10**places >= SMALLEST])
_SURE_CODES = np.array([code / 10**places for code in _FULL[2:6] for places in range(4)])
_TIMES_USUAL = 100
_SPIKES = 3  # so many readings may be wrong before they count as usual
ERROR_CODE = "looks like a meter's error code"
IMPOSSIBLE = "is more than any meter in Great Britain could record"
REGISTER = "starts readings that never fall, as if they were a register's running total"
SPIKE = f"is over {_TIMES_USUAL} times the meter's other readings"


def doubtful_readings(array: Array, axis: int, factors: Collection[float], ceiling: float) -> dict[str, list[int]]:
    """For each kind of doubt, positions in the flattened array. `factors` turned the figures as written into these."""
    meters = np.moveaxis(array, axis, -1)
    peaks = np.fmax(np.fmax.reduce(meters, -1), -np.fmin.reduce(meters, -1))
    codes, sure = (np.outer(list(factors), each).ravel() for each in (_CODES, _SURE_CODES))
    doubts: dict[str, list[int]] = {}
    for meter in np.argwhere(peaks >= min(SMALLEST * min(factors), ceiling)).tolist():
        readings = np.nan_to_num(np.abs(meters[tuple(meter)]))
        is_code = np.isin(readings, codes)
        others = np.sort(readings[~is_code & (readings > 0)])
        usual = others[max(len(others) - 1 - _SPIKES, (len(others) - 1) // 2)] if len(others) else np.inf
        # A large site may really use 9,999 kWh.
        is_code &= np.isin(readings, sure) | (readings > 2 * (usual if len(others) else 0))
        is_impossible = ~is_code & (readings > ceiling)
        is_spike = ~is_code & ~is_impossible & (readings > max(_TIMES_USUAL * usual, SMALLEST * min(factors)))
        kinds = {ERROR_CODE: is_code, IMPOSSIBLE: is_impossible, SPIKE: is_spike, REGISTER: _register_start(readings)}
        for doubt, found in kinds.items():
            if found.any():
                doubts.setdefault(doubt, []).extend(_cells(array.shape, meter, axis, np.flatnonzero(found)))
    return doubts


def _register_start(readings: Array) -> Mask:
    """Marks the first reading, if a day's worth or more only rise, and by little."""
    (read,) = np.nonzero(readings)
    rises = np.diff(readings[read])
    is_first = np.zeros(len(readings), bool)
    if np.count_nonzero(rises) >= 47 and rises.min() >= 0 and readings[read[0]] > 10 * rises.mean():
        is_first[read[0]] = True
    return is_first


def _cells(shape: tuple[int, ...], meter: list[int], axis: int, half_hours: NDArray[np.intp]) -> list[int]:
    keys = [np.full_like(half_hours, position) for position in meter]
    return list(np.ravel_multi_index((*keys[:axis], half_hours, *keys[axis:]), shape).tolist())
