"""A table of readings as batches of arrays. A large file is scanned, and is never held as text."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from chargebook.common.progress import track
from chargebook.engine.values import GAP
from chargebook.scenarios.metering.layouts import Layout
from chargebook.scenarios.tables.columns import read_columns
from chargebook.scenarios.tables.plain_rows import PlainRows, plain_rows, settled_commas
from chargebook.scenarios.tables.scanning import delimited
from chargebook.scenarios.tables.scanning.scanned import Coded, Figures


class Batch(NamedTuple):
    labels: list[Coded]
    figures: dict[int, Figures]  # by column
    place: Callable[[int, int], str]  # of a row and column


def batches(layout: Layout) -> Iterator[Batch]:
    wanted = list(dict.fromkeys(column for series in layout.series for column in series.columns))
    if not layout.sheet.bulk:
        yield from _read(layout, wanted)
        return
    with plain_rows(layout.sheet, (layout.line, layout.header)) as plain:
        yield from _scanned(layout, wanted, plain)


def _read(layout: Layout, wanted: list[int]) -> Iterator[Batch]:
    columns = read_columns(layout.sheet, (layout.line, layout.header), layout.sheet.rows())
    coded = [Coded(column.texts, column.codes) for column in columns]
    figures = {}
    for column in wanted:
        unread = np.full(len(coded[column].codes), GAP)
        figures[column] = Figures(unread, coded[column], columns[column].commas)
    labels = [coded[column] for column in layout.text_columns]
    yield Batch(labels, figures, lambda row, column: columns[column].place(row))


def _scanned(layout: Layout, wanted: list[int], plain: PlainRows) -> Iterator[Batch]:
    sheet, labels = layout.sheet, layout.text_columns
    assert sheet.bulk is not None
    commas = settled_commas(sheet, (layout.line, layout.header), wanted)
    figures = {column: commas[column] for column in wanted}
    if sheet.bulk.text:
        scan, count = delimited.scan(sheet, plain, labels, figures), delimited.batch_count(plain)
    else:
        from chargebook.scenarios.tables.scanning import parquet

        scan, count = parquet.scan(sheet, labels, figures), parquet.batch_count(sheet, len(labels) + len(figures))

    def place(first_row: int, row: int, column: int) -> str:
        return sheet.place(plain.line(first_row + row), column)

    first_row = 0
    for scanned in track(scan, f"Reading {sheet.bulk.path.name}", count):
        yield Batch(scanned.labels, scanned.figures, partial(place, first_row))
        first_row += scanned.rows
