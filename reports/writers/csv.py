"""Writes CSV, at full precision."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, islice

from chargebook.common.files import inert
from chargebook.reports.legal.wording import spoken
from chargebook.reports.model.blocks import Document, Number, printable
from chargebook.reports.writers.grid import rows_of
from chargebook.studies.results import Result


def results(rows: Iterable[Result]) -> Iterator[str]:
    return _lines(chain([Result._fields], map(_cells, rows)))


def cases(rows: Iterable[tuple[int, Result]]) -> Iterator[str]:
    return _lines(chain([("case", *Result._fields)], ([str(number), *_cells(row)] for number, row in rows)))


def _cells(row: Result) -> list[str | float]:
    value = row.value if isinstance(row.value, float) else spoken(row.value)
    return [*map(str, row[:4]), value, row.unit]


def write(document: Document) -> Iterator[str]:
    return _lines(_unrounded(cells) for _, cells in rows_of(document) if cells)


def _unrounded(cells: Iterable[str | Number]) -> list[str | float]:
    return [cell if isinstance(cell, str) else cell.value for cell in cells]


def _lines(rows: Iterable[Sequence[str | float]]) -> Iterator[str]:
    remaining = iter(rows)
    while chunk := list(islice(remaining, 10_000)):
        buffer = io.StringIO()
        csv.writer(buffer, lineterminator="\n").writerows(map(_text, row) for row in chunk)
        yield buffer.getvalue()


def _text(cell: str | float) -> str:
    return _inert(cell) if isinstance(cell, str) else repr(float(cell))


@lru_cache(maxsize=2**16)
def _inert(text: str) -> str:
    return inert(printable(text))
