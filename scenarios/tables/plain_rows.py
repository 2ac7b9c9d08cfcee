"""Settles a large text file's encoding, titles, notes, quotes and line ends, so that a fast scan meets none of them.

Most files are plain already, and are scanned where they lie. Of any other, the rows are copied to a temporary file.
Whatever is irregular goes through the code that reads a small file, and so has the same meaning or the same fault.
"""

import csv
import io
import tempfile
from array import array
from bisect import bisect_right
from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple, TextIO

import numpy as np

from chargebook.common.faults import ChargebookError, refuse
from chargebook.common.files import opened
from chargebook.common.literals import Commas
from chargebook.scenarios.tables import text_files
from chargebook.scenarios.tables.columns import body_rows, commas_in
from chargebook.scenarios.tables.sheets import Rows, Sheet, parse_rows
from chargebook.scenarios.tables.text_files import TextFile

_LF, _CR, _QUOTE = b'\n\r"'
_THREADS = 2
_SAME_SHAPE = str.maketrans("23456789", "11111111")

Header = tuple[int, Sequence[str]]  # its line, and its cells


class PlainRows(NamedTuple):
    """A Parquet file, or a UTF-8 file in which every row has a cell for each header."""

    path: Path
    width: int
    skip: int  # lines above the first row
    starts: Sequence[int]  # the rows that begin a run of consecutive lines in the user's file
    lines: Sequence[int]  # and the line of each
    line_end: str = "\n"

    def line(self, row: int) -> int:
        run = bisect_right(self.starts, row) - 1
        return self.lines[run] + row - self.starts[run]


@contextmanager
def plain_rows(sheet: Sheet, header: Header) -> Iterator[PlainRows]:
    """If settling or scanning them fails, the fault that is raised is the one that a small file would show first."""
    try:
        with _settled(sheet, header) as plain:
            yield plain
    except ChargebookError:
        if sheet.bulk and sheet.bulk.text:
            deque(sheet.bulk.text.blocks(), maxlen=0)
            deque(body_rows(sheet, header, sheet.bulk.head()), maxlen=0)
        raise


@contextmanager
def _settled(sheet: Sheet, header: Header) -> Iterator[PlainRows]:
    assert sheet.bulk is not None
    text, (header_line, headers) = sheet.bulk.text, header
    if text is None:
        yield PlainRows(sheet.bulk.path, len(headers), 1, [0], [header_line + 1])
        return
    if plain := _as_it_lies(text, sheet.delimiter, header):
        yield plain
        return
    try:
        with tempfile.TemporaryDirectory(prefix="chargebook-", ignore_cleanup_errors=True) as folder:
            path = Path(folder, "rows.csv")
            with path.open("w", encoding="utf-8", newline="") as file:
                starts, lines = _copy_rows(sheet, text, header, file)
            yield PlainRows(path, len(headers), 1, starts, lines)
    except OSError as error:
        raise refuse(tempfile.gettempdir(), f"there is no room to work: {error.strerror}", "Free some space.") from None


def _as_it_lies(text: TextFile, delimiter: str, header: Header) -> PlainRows | None:
    """None, unless it is plain already."""
    header_line, headers = header
    if not text.encodings[0].startswith("utf-8"):
        return None
    with opened(text.path, text.name) as file:
        top = [file.readline(text_files.BLOCK_BYTES) for _ in range(header_line)]
        line_end = b"\r\n" if top[-1].endswith(b"\r\n") else b"\n"
        edges = [file.tell()]
        for part in range(1, _THREADS):
            file.seek(max(edges[-1], text.size * part // _THREADS))
            file.readline()
            edges.append(file.tell())
    for line in top:
        words = line.removesuffix(line_end)
        if not words or b"\r" in words or words == line or (b'"' in words and line is not top[-1]):
            return None
    if not _is_utf8(b"".join(top)):
        return None
    if not _is_plain(top[-1].removeprefix(b"\xef\xbb\xbf"), delimiter, len(headers), line_end):
        return None

    def is_plain_between(ends: tuple[int, int]) -> bool:
        blocks = _raw_blocks(text, *ends, line_end)
        return all(_is_utf8(block) and _is_body(block, delimiter, headers, line_end) for block in blocks)

    with ThreadPoolExecutor(_THREADS) as pool:
        if not all(pool.map(is_plain_between, pairwise([*edges, text.size]))):
            return None
    return PlainRows(text.path, len(headers), header_line, [0], [header_line + 1], line_end.decode())


def _raw_blocks(text: TextFile, start: int, stop: int, line_end: bytes) -> Iterator[bytes]:
    with opened(text.path, text.name) as file:
        file.seek(start)
        while block := file.read(min(text_files.BLOCK_BYTES, max(stop - file.tell(), 0))):
            if block[-1] != _LF:
                block += file.readline(text_files.BLOCK_BYTES) or line_end
            is_unended = block[-1] != _LF and not file.read(1)
            yield block + line_end if is_unended else block


def _is_utf8(block: bytes) -> bool:
    return b"\0" not in block and b"\x1a" not in block and (block.isascii() or _decodes(block))


def _decodes(block: bytes) -> bool:
    try:
        block.decode()
    except UnicodeDecodeError:
        return False
    return True


def _is_body(block: bytes, delimiter: str, headers: Sequence[str], line_end: bytes = b"\n") -> bool:
    """Whether it is plain, and lacks the second header that is left where two files were joined."""
    marks = (delimiter, f"{delimiter} ", f'"{delimiter}"')
    # One letter is far quicker to look for, and most blocks have none.
    letter = next((sign for sign in "".join(headers) if sign.isalpha()), delimiter).encode()
    if letter in block and any(mark.join(headers).encode() in block for mark in marks):
        return False
    return _is_plain(block, delimiter, len(headers), line_end)


def _is_plain(block: bytes, delimiter: str, width: int, line_end: bytes) -> bool:
    """Whether each line is a whole row of so many cells, and could be neither a note nor empty."""
    codes = np.frombuffer(block, np.uint8)
    is_end, is_mark = codes == _LF, codes == ord(delimiter)
    if not is_end[-1]:
        return False
    if line_end == b"\n":
        if b"\r" in block:
            return False
    elif is_end[0] or not np.array_equal(codes[:-1] == _CR, is_end[1:]):
        return False
    if b'"' in block:
        is_quote = codes == _QUOTE
        is_quoted = np.logical_xor.accumulate(is_quote)
        is_edge = is_quote | is_mark | is_end | (codes == _CR)
        opens_late = (is_quote & is_quoted)[1:] & ~is_edge[:-1]
        closes_early = (is_quote & ~is_quoted)[:-1] & ~is_edge[1:]
        if (is_quoted & is_end).any() or opens_late.any() or closes_early.any():
            return False
        is_mark &= ~is_quoted
    if np.count_nonzero(is_mark) != (width - 1) * np.count_nonzero(is_end):
        return False
    # A last cell that may be empty ends in a mark, a quote or a space. As signed bytes, all but ; and | come before -.
    is_slight = codes.view(np.int8) < ord("-")
    if delimiter > "-":
        is_slight |= is_mark
    if not (is_end[0] or (is_slight[: -len(line_end)] & is_end[len(line_end) :]).any()):
        return True  # unless a short row hides a long one, which the scan will refuse
    starts = np.concatenate([[0], np.flatnonzero(is_end)[:-1] + 1])
    if (np.add.reduceat(is_mark, starts, dtype=np.intc) != width - 1).any():
        return False
    return delimiter.encode() * (width - 1) not in block.translate(None, b'" \xc2\xa0')


def _copy_rows(sheet: Sheet, text: TextFile, header: Header, file: TextIO) -> tuple[Sequence[int], Sequence[int]]:
    """Returns the first row and line of each run of consecutive lines."""
    header_line, headers = header
    writer = csv.writer(file, delimiter=sheet.delimiter, lineterminator="\n")
    writer.writerow(["-"] * len(headers))
    starts, lines = array("q", [0]), array("q", [header_line + 1])
    written = 0

    def note(line: int, count: int) -> None:
        nonlocal written
        if line != lines[-1] + written - starts[-1]:
            starts.append(written)
            lines.append(line)
        written += count

    blocks, next_line = text.blocks(), 1
    for block in blocks:
        if next_line > header_line and _is_body(block.encode(), sheet.delimiter, headers):
            file.write(block)
            count = block.count("\n")
            note(next_line, count)
        else:
            parsed, count = _parse_block(sheet, block, blocks, next_line)
            for line, cells in body_rows(sheet, header, parsed):
                writer.writerow(cells)
                note(line, 1)
        next_line += count
    return starts, lines


def _parse_block(sheet: Sheet, block: str, later: Iterator[str], first_line: int) -> tuple[Rows, int]:
    """Its rows, and how many lines they fill. A quoted cell may run on into later blocks, which are then taken too."""
    waiting = deque(io.StringIO(block))
    count = 0

    def lines() -> Iterator[str]:
        nonlocal count
        while waiting:
            count += 1
            yield waiting.popleft()
            if not waiting:
                waiting.extend(io.StringIO(next(later, "")))

    rows = []
    for row in parse_rows(lines(), sheet.file, sheet.delimiter, first_line):
        rows.append(row)
        if not waiting:
            break
    return iter(rows), count


def settled_commas(sheet: Sheet, header: Header, wanted: Sequence[int]) -> list[Commas]:
    """What a comma means in each column. The file is read only so far as could change that for the columns wanted."""
    assert sheet.bulk is not None
    header_line, headers = header
    shapes: list[set[str]] = [set() for _ in headers]
    if sheet.bulk.text is None or sheet.delimiter not in (";", "\t"):
        return commas_in(sheet, shapes)
    commas = commas_in(sheet, shapes)
    blocks, next_line = sheet.bulk.text.blocks(), 1
    for block in blocks:
        undecided = {commas[column] for column in wanted} - {Commas.DECIMAL}
        if not undecided:
            break
        may_tell = "," in block or (Commas.UNSURE in undecided and "." in block)
        if next_line <= header_line or (may_tell and '"' in block) or block.count('"') % 2:
            rows, count = _parse_block(sheet, block, blocks, next_line)
        else:
            # Only the shape of a figure matters, and few lines differ in that.
            lines = set(block.translate(_SAME_SHAPE).split("\n")) if may_tell else set()
            rows, count = parse_rows(lines, sheet.file, sheet.delimiter, next_line), block.count("\n")
        for line, cells in rows:
            if line > header_line:
                for known, cell in zip(shapes, cells, strict=False):
                    if "," in cell or "." in cell:
                        known.add(cell.translate(_SAME_SHAPE))
        commas = commas_in(sheet, shapes)
        next_line += count
    return commas
