"""Digests of a scenario's tables and readings, which do not depend on the order of rows, or on files and encodings.

Each figure is hashed with all that says what it is, and the hashes are added up. Each is scrambled before it is added,
or a change to one figure could cancel a change to another.
"""

import hashlib
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from chargebook.common.literals import Commas
from chargebook.scenarios.metering.calendar import NOWHERE
from chargebook.scenarios.tables.columns import Column, Table

if TYPE_CHECKING:
    from chargebook.scenarios.metering.readings import Readings

Hashes = NDArray[np.uint64]
_PIECE = 2**15  # readings that fit in the processor's cache


def tables_digest(tables: Sequence[Table]) -> tuple[object, ...]:
    """A key counts even if it has no figures, as a formula can count keys."""
    keys: set[tuple[str, str]] = set()
    names: set[str] = set()
    total = 0
    for table in tables:
        names.update(table.columns)
        rows = [_cell_hashes("year", table.year)] if table.year else []
        for dim, column in table.keys.items():
            keys.update((dim, column.texts[code]) for code in set(column.codes.tolist()))
            rows.append(_cell_hashes(dim, column))
        row_hashes = sum(rows, np.uint64(0))
        for name, column in table.columns.items():
            total += int(_scrambled(_cell_hashes(name, column) + row_hashes).sum())
    return sorted(keys), sorted(names), total % 2**64


def readings_digest(tables: "Sequence[Readings]") -> tuple[object, ...]:
    """Of the readings as they are placed in time, so every setting under meter_data that has an effect counts."""
    keys: set[tuple[str, str]] = set()
    names: set[str] = set()
    for table in tables:
        names.update(series.name for series in table.layout.series)
        for dim, texts in table.keys.items():
            keys.update((dim, text) for text in texts if not table.is_remark(dim, text))
    return sorted(keys), sorted(names), sum(map(_sum_of_readings, tables)) % 2**64


def _sum_of_readings(table: "Readings") -> int:
    moments = _scrambled(table.slots.astype(np.uint64))
    is_placed = table.slots != NOWHERE
    keys = [_hashes((dim, text) for text in texts) for dim, texts in table.keys.items()]
    subjects = _hashes((series.name, series.unit) for series in table.layout.series)
    total = 0
    for _, block in table.blocks():
        for start in range(0, len(block.moments), _PIECE):
            piece = slice(start, start + _PIECE)
            rows = moments.take(block.moments[piece])
            for key_hashes, codes in zip(keys, block.keys[:, piece], strict=True):
                rows += key_hashes.take(codes)
            has_slot = is_placed.take(block.moments[piece])
            for subject, values in zip(subjects, block.values[:, piece], strict=True):
                readings = _scrambled(values.view(np.uint64) + rows + subject)
                total += int(readings.sum(where=has_slot & ~np.isnan(values)))
    return total


def _cell_hashes(name: str, column: Column) -> Hashes:
    """1,234 is another number in a column that has decimal commas."""
    has_decimal_commas = column.commas is Commas.DECIMAL
    cells = ((name, column.unit, text, has_decimal_commas and "," in text) for text in column.texts)
    return _hashes(cells)[column.codes]


def _hashes(items: Iterable[tuple[object, ...]]) -> Hashes:
    """64 bits for each, which are the same in every run."""
    digests = [hashlib.blake2b(ascii(item).encode(), digest_size=8).digest() for item in items]
    return np.frombuffer(b"".join(digests), "<u8")


def _scrambled(numbers: Hashes) -> Hashes:
    """The last step of SplitMix64, after which each bit depends on all those that went in."""
    mixed = numbers ^ (numbers >> np.uint64(30))
    mixed *= np.uint64(0xBF58476D1CE4E5B9)
    mixed ^= mixed >> np.uint64(27)
    mixed *= np.uint64(0x94D049BB133111EB)
    mixed ^= mixed >> np.uint64(31)
    return mixed
