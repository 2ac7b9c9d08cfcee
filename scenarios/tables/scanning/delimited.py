"""Scans the plain rows of a text file. As each has the same number of cells, its delimiters say where every cell is."""

from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor

import numpy as np

from chargebook.common.faults import refuse
from chargebook.common.files import opened
from chargebook.common.literals import Commas
from chargebook.scenarios.tables.plain_rows import PlainRows
from chargebook.scenarios.tables.scanning.coding import Positions
from chargebook.scenarios.tables.scanning.scanned import Scanned
from chargebook.scenarios.tables.scanning.spans import LONGEST, Spans
from chargebook.scenarios.tables.sheets import Sheet

_LF, _QUOTE = b'\n"'
_BATCH_BYTES = 2**21
_THREADS = 2


def batch_count(plain: PlainRows) -> int:
    return plain.path.stat().st_size // _BATCH_BYTES + 1


def scan(sheet: Sheet, plain: PlainRows, labels: Sequence[int], figures: Mapping[int, Commas]) -> Iterator[Scanned]:
    def scanned(block: bytes) -> Scanned:
        ends = _cell_ends(block, sheet, plain.width)
        coded = [_column(block, ends, column, plain.line_end).coded() for column in labels]
        read = {column: _column(block, ends, column, plain.line_end).figures(figures[column]) for column in figures}
        return Scanned(len(ends), coded, read)

    with ThreadPoolExecutor(_THREADS) as pool:
        waiting: deque[Future[Scanned]] = deque()
        for block in _blocks(sheet, plain):
            waiting.append(pool.submit(scanned, block))
            if len(waiting) > _THREADS:
                yield waiting.popleft().result()
        yield from (batch.result() for batch in waiting)


def _blocks(sheet: Sheet, plain: PlainRows) -> Iterator[bytes]:
    """Whole rows, and then the bytes that Spans needs to spare."""
    with opened(plain.path, sheet.name) as file:
        for _ in range(plain.skip):
            file.readline()
        while start := file.read(_BATCH_BYTES):
            parts = [start, file.readline()]
            quotes = sum(part.count(b'"') for part in parts if b'"' in part)
            while quotes % 2 and parts[-1]:  # a quoted cell runs on
                parts.append(file.readline())
                quotes += parts[-1].count(b'"')
            is_ended = (parts[-1] or parts[-2])[-1] == _LF
            yield b"".join([*parts, b"" if is_ended else plain.line_end.encode(), bytes(LONGEST)])


def _cell_ends(block: bytes, sheet: Sheet, width: int) -> Positions:
    """By row and column, the position of the delimiter or line feed after each cell."""
    letters = np.frombuffer(block, np.uint8)
    is_line_end, is_end = letters == _LF, letters == ord(sheet.delimiter)
    is_end |= is_line_end
    if b'"' in block:
        is_end &= ~np.logical_xor.accumulate(letters == _QUOTE)
        is_line_end &= is_end
    ends = np.flatnonzero(is_end)
    if len(ends) != width * np.count_nonzero(is_line_end) or not is_line_end[ends[width - 1 :: width]].all():
        message = f"this cannot be read as a table: a row does not have {width} cells"
        raise refuse(sheet.name, message, "Save the file again.")
    return ends.reshape(-1, width)


def _column(block: bytes, ends: Positions, column: int, line_end: str) -> Spans:
    starts = ends[:, column - 1] + 1 if column else np.concatenate([[0], ends[:-1, -1] + 1])
    lengths = ends[:, column] - starts
    if column == ends.shape[1] - 1:
        lengths -= len(line_end) - 1
    if b'"' in block:
        is_quoted = np.frombuffer(block, np.uint8)[starts] == _QUOTE
        starts, lengths = starts + is_quoted, lengths - 2 * is_quoted
    return Spans(block, starts, lengths)
