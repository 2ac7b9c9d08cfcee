"""Gives each distinct row of whole numbers a code, in time that grows only with the number of rows."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from chargebook.scenarios.tables.scanning.scanned import Codes

_SLOT_BITS = 16
_SCRAMBLER = np.uint64(0x9E3779B97F4A7C15)  # odd, so that multiplying by it keeps different numbers different

Words = NDArray[np.uint64]
Positions = NDArray[np.intp]


def code_rows(columns: Sequence[Words]) -> tuple[Positions, Codes]:
    """Where each distinct row first comes, in order, and each row's place among those."""
    count = len(columns[0])
    starts_run = np.ones(count, bool)
    starts_run[1:] = np.logical_or.reduce([column[1:] != column[:-1] for column in columns])
    if np.count_nonzero(starts_run) > count // 4:
        return _numbered(_first_alike(columns))
    # Meter data is mostly sorted, and then only the first row of each run needs looking up.
    tops = np.flatnonzero(starts_run)
    firsts, codes = _numbered(_first_alike([column[tops] for column in columns]))
    return tops[firsts], codes.repeat(np.diff(tops, append=count))


def _first_alike(columns: Sequence[Words]) -> Positions:
    """For each row, the first that is the same. A hash proposes it, and the rows themselves confirm it."""
    count = len(columns[0])
    hashes = columns[0] * _SCRAMBLER
    for column in columns[1:]:
        hashes = (hashes ^ (hashes >> np.uint64(32)) ^ column) * _SCRAMBLER
    slots = (hashes >> np.uint64(64 - _SLOT_BITS)).view(np.int64)
    earliest = np.full(2**_SLOT_BITS, count)
    np.minimum.at(earliest, slots, np.arange(count))
    firsts = earliest.take(slots)
    # Those that found another row in their slot are sorted out among themselves, in other slots.
    others = np.flatnonzero(np.logical_or.reduce([column.take(firsts) != column for column in columns]))
    if len(others):
        firsts[others] = others[_first_alike([column[others] * _SCRAMBLER for column in columns])]
    return firsts


def _numbered(first_alike: Positions) -> tuple[Positions, Codes]:
    firsts = np.flatnonzero(first_alike == np.arange(len(first_alike)))
    codes = np.empty(len(first_alike), np.intc)
    codes[firsts] = np.arange(len(firsts))
    return firsts, codes.take(first_alike)
