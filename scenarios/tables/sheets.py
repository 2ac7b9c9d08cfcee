"""Rows of text from a CSV file or a workbook, before anything is known of what they hold."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import datetime, time, timedelta
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from chargebook.common.faults import refuse
from chargebook.scenarios.tables.text_files import TextFile

MAX_BYTES = 500_000_000
MAX_ROWS = 5_000_000
MAX_COLUMNS = 2_000
HEAD_ROWS = 500
DELIMITER_SAMPLE = 20_000
PARQUET = ".parquet"
TEXT_SUFFIXES = (".csv", ".tsv")
WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods")

Rows = Iterator[tuple[int, Sequence[str]]]


def column_letters(index: int) -> str:
    laps, letter = divmod(index, 26)
    return (column_letters(laps - 1) if laps else "") + chr(ord("A") + letter)


def cell_text(cell: object) -> str:
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    if isinstance(cell, float) and cell.is_integer() and abs(cell) < 1e15:
        return str(int(cell))
    if isinstance(cell, datetime) and cell.time() == time():
        return str(cell.date())
    if isinstance(cell, timedelta) and not cell.seconds % 60:
        return f"{cell.days * 24 + cell.seconds // 3600:02}:{cell.seconds // 60 % 60:02}"
    return str(cell).replace("\xa0", " ")


class Bulk(NamedTuple):
    """A file that is not read until it is known what it holds."""

    path: Path
    rows: int  # roughly
    head: Callable[[], Rows]  # of a text file, as many rows as are taken
    text: TextFile | None = None  # none, if it is Parquet


class Hidden(NamedTuple):
    """What a workbook does not show of a sheet."""

    is_sheet: bool = False
    lines: frozenset[int] = frozenset()
    columns: frozenset[int] = frozenset()


class Sheet(NamedTuple):
    file: str
    tab: str  # none, unless it is in a workbook
    rows: Callable[[], Rows]  # each with its line number
    delimiter: str = ""
    bulk: Bulk | None = None
    hidden: Hidden = Hidden()

    def head(self) -> Rows:
        """The first rows that hold something. A small file shows no more than a large one, so both are judged alike."""
        rows = self.bulk.head() if self.bulk else self.rows()
        return islice((row for row in rows if "".join(row[1]).strip()), HEAD_ROWS)

    @property
    def name(self) -> str:
        return f"{self.file}, sheet {self.tab}" if self.tab else self.file

    def place(self, line: int, column: int) -> str:
        cell = f"{column_letters(column)}{line}"
        return f"{self.name}, cell {cell}" if self.tab else f"{self.file}:{line} (cell {cell})"


def text_sheet(text: str, name: str, first_line: int = 1) -> Sheet:
    if text.count("\n") > MAX_ROWS:
        raise refuse(name, f"the table has more than {MAX_ROWS:,} rows", "Cut it down to the years and keys needed.")
    delimiter = find_delimiter(text)
    return Sheet(name, "", lambda: parse_rows(io.StringIO(text), name, delimiter, first_line), delimiter)


def parse_rows(lines: Iterable[str], name: str, delimiter: str, first_line: int = 1) -> Rows:
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    line = first_line
    try:
        for row in reader:
            yield line, row
            line = first_line + reader.line_num
    except csv.Error as error:
        raise refuse(f"{name}:{line}", f"this row cannot be read: {error}", "Look for an unmatched quote.") from None


def find_delimiter(text: str) -> str:
    """The mark that splits the most lines evenly. A comma comes last, as it may be a decimal mark."""
    if text[:4] == "sep=" and text[4:5] in tuple(",;\t|"):
        return text[4]
    # A figure that stands between two other marks has a decimal comma, which must not count as a split.
    sample = re.sub(r"(?<=[;\t|])(-?[0-9.]+),(?=[0-9]+[;\t|])", r"\1", text[:DELIMITER_SAMPLE])

    def evenness(mark: str) -> int:
        if mark not in sample:
            return 0
        try:
            widths = [len(row) for row in csv.reader(io.StringIO(sample), delimiter=mark) if len(row) > 1]
        except csv.Error:
            return 0
        return max(map(widths.count, set(widths)), default=0)

    best = max("\t;|,", key=evenness)
    return best if evenness(best) else ","
