"""A table of readings as batches of arrays. A large file is scanned by DuckDB, and is never held as text."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from chargebook.common.literals import Commas
from chargebook.common.progress import track
from chargebook.engine.values import GAP, Array
from chargebook.scenarios.metering.layouts import Layout
from chargebook.scenarios.tables.columns import read_columns
from chargebook.scenarios.tables.plain_rows import PlainRows, plain_rows, settled_commas

_CELLS = 600_000  # in a batch
# What DuckDB may read as a number. A figure whose point is in doubt is left as text, for a closer look.
_PLAIN = {
    Commas.DECIMAL: "case when not contains({0}, '.') then replace({0}, ',', '.') end",
    Commas.UNSURE: "case when not contains({0}, '.') then {0} end",
}

Codes = NDArray[np.intc]


class Coded(NamedTuple):
    texts: Sequence[str]
    codes: Codes


class Figures(NamedTuple):
    numbers: Array
    leftovers: Coded | None  # the texts that were not plain numbers
    commas: Commas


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
    from chargebook.scenarios.tables.large_files import coded, scan

    sheet = layout.sheet
    assert sheet.bulk is not None
    batch_rows = _CELLS // (len(wanted) + 2)
    commas = settled_commas(sheet, (layout.line, layout.header), wanted)

    def place(first_row: int, row: int, column: int) -> str:
        return sheet.place(plain.line(first_row + row), column)

    scanned = scan(sheet, plain, _query(layout, wanted, commas, plain.may_mislead), batch_rows)
    first_row = 0
    for batch in track(scanned, f"Reading {sheet.bulk.path.name}", sheet.bulk.rows // batch_rows + 1):
        labels = [Coded(*coded(texts)) for texts in batch.columns[: len(layout.text_columns)]]
        pairs = batch.columns[len(layout.text_columns) :]
        figures = {}
        for column, numbers, texts in zip(wanted, pairs[::2], pairs[1::2], strict=True):
            leftovers = Coded(*coded(texts)) if texts.null_count < len(texts) else None
            figures[column] = Figures(numbers.to_numpy(zero_copy_only=False), leftovers, commas[column])
        yield Batch(labels, figures, partial(place, first_row))
        first_row += len(batch)


def _query(layout: Layout, wanted: list[int], commas: list[Commas], may_mislead: bool) -> str:
    """The labels, then a pair for each wanted column: its number, and its text where that is no plain number."""
    selected = [f"c{column}" for column in layout.text_columns]
    casts = []
    for column in wanted:
        text, number = f"c{column}", f"n{column}"
        plain = _PLAIN.get(commas[column], "{0}").format(text)
        cast = f"try_cast({plain} as double)"
        if may_mislead:
            cast = f"case when not contains({text}, '_') then {cast} end"
            casts.append(f"{cast} as any_{number}")
            cast = f"case when isfinite(any_{number}) then any_{number} end"
        casts.append(f"{cast} as {number}")
        selected += [number, f"case when {number} is null then {text}::varchar end"]
    return f"select {', '.join(selected)} from (select *, {', '.join(casts)} from source)"
