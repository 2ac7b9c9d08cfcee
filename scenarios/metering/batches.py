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
from chargebook.scenarios.tables.columns import commas_in, read_columns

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
    wanted = [column for series in layout.series for column in series.columns]
    return _scanned(layout, wanted) if layout.sheet.bulk else _read(layout, wanted)


def _read(layout: Layout, wanted: list[int]) -> Iterator[Batch]:
    rows = (row for row in layout.sheet.rows() if row[0] > layout.line and "".join(row[1]).strip())
    columns = read_columns(layout.sheet, (layout.line, layout.header), rows)
    coded = [Coded(each.texts, each.codes) for each in columns]
    figures = {n: Figures(np.full(len(coded[n].codes), GAP), coded[n], columns[n].commas) for n in wanted}
    yield Batch([coded[n] for n in layout.labels], figures, lambda row, column: columns[column].place(row))


def _scanned(layout: Layout, wanted: list[int]) -> Iterator[Batch]:
    from chargebook.scenarios.tables.large_files import coded, scan

    sheet, size, top = layout.sheet, _CELLS // (len(wanted) + 2), 0
    assert sheet.bulk is not None
    sample = [cells for line, cells in sheet.head() if line > layout.line]
    commas = commas_in(sheet, [[cells[n] for cells in sample if len(cells) > n] for n in range(len(layout.header))])
    selected, numbers = [f"c{n}" for n in layout.labels], []
    for n in wanted:
        numbers.append(f"try_cast({_PLAIN.get(commas[n], '{0}').format(f'c{n}')} as double) as n{n}")
        selected += [f"n{n}", f"case when n{n} is null then c{n}::varchar end"]
    query = f"select {', '.join(selected)} from (select *, {', '.join(numbers)} from source)"

    def place(first: int, row: int, column: int) -> str:
        return sheet.place(first + row, column)

    scanned = scan(sheet, query, len(layout.header), layout.line, size)
    for batch in track(scanned, f"Reading {sheet.bulk.path.name}", sheet.bulk.rows // size + 1):
        labels, rest = batch.columns[: len(layout.labels)], batch.columns[len(layout.labels) :]
        figures = {
            n: Figures(
                numbers.to_numpy(zero_copy_only=False),
                Coded(*coded(odd)) if odd.null_count < len(odd) else None,
                commas[n],
            )
            for n, numbers, odd in zip(wanted, rest[::2], rest[1::2], strict=True)
        }
        yield Batch([Coded(*coded(each)) for each in labels], figures, partial(place, layout.line + 1 + top))
        top += len(batch)
