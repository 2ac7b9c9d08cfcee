"""The sheets of labelled rows that hold a live workbook's figures, and the addresses of their cells."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from chargebook.engine.years import ChargingYear
from chargebook.reports.model.blocks import printable
from chargebook.reports.writers.excel.book import Book, CellValue, width_of
from chargebook.reports.writers.excel.printing import height_of, lay_out, lines_of
from chargebook.scenarios.tables.sheets import column_letters

_LABELS = ("Symbol", "Key", "Unit", "Paragraph", "Meaning")
_HEADER_ROWS = 2
_MEANING_WIDTH = 40  # letters
_WIDEST_LABEL = 36


class Labels(NamedTuple):
    """What is written beside a block. Its meaning and users are written once, and the rest beside every key."""

    symbol: str
    unit: str
    paragraph: str
    meaning: str
    users: str = ""  # on the sheet of common working


class Cells(NamedTuple):
    """One column of a block: a figure's value for each key.

    An address names its sheet, unless that is `here`, the ledger whose formula will hold the address.
    With no `here` it is absolute, so that it stays right when its row is sorted.
    """

    ledger: "Ledger"
    row: int
    column: int
    shape: tuple[int, ...]

    def _prefix(self, here: "Ledger | None") -> str:
        return "" if here is self.ledger else f"'{self.ledger.sheet.name}'!"

    def _letters(self, here: "Ledger | None") -> str:
        return "$" * (here is None) + column_letters(self.column)

    def address(self, cell: int) -> str:
        return f"{self._prefix(None)}{self._letters(None)}${self.row + cell + 1}"

    def addresses(self, here: "Ledger | None") -> Any:
        stem = self._prefix(here) + self._letters(here) + "$" * (here is None)
        rows = range(self.row + 1, self.row + 1 + int(np.prod(self.shape)))
        return np.array([f"{stem}{row}" for row in rows], object).reshape(self.shape)

    def whole(self, here: "Ledger | None") -> str:
        return self.stretch(here, 0, int(np.prod(self.shape)))

    def stretch(self, here: "Ledger | None", first: int, count: int) -> str:
        letters = self._letters(here)
        return f"{self._prefix(here)}{letters}${self.row + first + 1}:{letters}${self.row + first + count}"

    def runs(self, here: "Ledger | None", axes: int = 1) -> Any:
        """The ranges that the last axes make, one for each key of the others."""
        outer = self.shape[:-axes]
        length = int(np.prod(self.shape[-axes:]))
        ranges = [self.stretch(here, run * length, length) for run in range(int(np.prod(outer)))]
        return np.array(ranges, object).reshape(outer)


class Ledger:
    """A sheet with a labelled row for each symbol and key, and a column for each year."""

    def __init__(self, book: Book, name: str, title: str, years: Sequence[int], is_common: bool = False) -> None:
        self.book = book
        self.sheet = book.sheet(name)
        self._labels = [*_LABELS, *["Used by"] * is_common]
        self._next_row = _HEADER_ROWS
        self._first_rows: dict[object, int] = {}
        self._taken: set[tuple[int, int]] = set()
        self._columns = {year: column for column, year in enumerate([None, *years], len(self._labels))}
        self._widths = [10, 8, 8, 11, _MEANING_WIDTH, *[_MEANING_WIDTH] * is_common, *[0] * len(self._columns)]
        self._title = printable(title)
        self.sheet.freeze_panes(_HEADER_ROWS, 2)

    def place(
        self,
        block: object,
        year: int | None,
        labels: Labels,
        keys: Sequence[str],
        shape: tuple[int, ...],
        role: str = "text",
    ) -> Cells:
        """Free cells in the block's rows, which are added and labelled if need be."""
        column = self._columns[year]
        row = self._first_rows.get(block)
        if row is None or (row, column) in self._taken:
            row = self._first_rows[block] = self._next_row
            self._next_row += len(keys)
            self.book.check_rows(self._next_row, "Add --values-only, which leaves out the working.")
            self._write_labels(row, labels, keys, role)
        self._taken.add((row, column))
        return Cells(self, row, column, shape)

    def _write_labels(self, top: int, labels: Labels, keys: Sequence[str], role: str) -> None:
        style = self.book.style(role, wrapped=True)
        for row, key in enumerate(keys, top):
            texts = [labels.symbol, key, labels.unit, labels.paragraph]
            lines = 1
            for column, text in enumerate(texts):
                if len(text) + 2 > self._widths[column]:
                    self._widths[column] = min(len(text) + 2, _WIDEST_LABEL)
                    lines = max(lines, lines_of(text, _WIDEST_LABEL))
            if row == top:
                texts += [labels.meaning, labels.users][: len(self._labels) - len(texts)]
                lines = max(lines, lines_of(labels.meaning, _MEANING_WIDTH), lines_of(labels.users, _MEANING_WIDTH))
            if lines > 1:
                self.sheet.set_row(row, height_of(lines))
            for column, text in enumerate(texts):
                self.sheet.write_string(row, column, printable(text), style)

    @property
    def is_empty(self) -> bool:
        return self._next_row == _HEADER_ROWS

    def make_room(self, column: int, values: Sequence[CellValue], style: Any) -> None:
        self._widths[column] = max(self._widths[column], width_of(values, style))

    def finish(self, if_empty: str) -> None:
        """Heads the sheet and sets it for paper. The column of a year with nothing in it is hidden."""
        years = ["All years" if year is None else str(ChargingYear(year)) for year in self._columns]
        self.sheet.write_string(0, 0, self._title, self.book.style("heading"))
        if self.is_empty:
            self.sheet.write_string(_HEADER_ROWS, 0, if_empty)
            self._widths[_LABELS.index("Meaning")] = max(len(if_empty), len(self._title))
        self.book.write_header(self.sheet, 1, self._labels, years)
        for column, width in enumerate(self._widths):
            self.sheet.set_column(column, column, width or None, None, {"hidden": not width})
        lay_out(self.sheet, self._widths, labels=2, header_rows=_HEADER_ROWS)
        self.sheet.hide_gridlines(0)  # so they are printed, and lead the eye along a row
