"""The sheets of labelled rows that hold a live workbook's figures, and the addresses of their cells."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from chargebook.engine.years import ChargingYear
from chargebook.reports.model.blocks import printable
from chargebook.reports.writers.excel.book import Book
from chargebook.scenarios.tables.sheets import column_letters


class Labels(NamedTuple):
    """What is written beside every key of a block."""

    symbol: str
    unit: str
    paragraph: str
    meaning: str


class Cells(NamedTuple):
    """One column of a block: a figure's value for each key.

    An address names its sheet, unless that is `here`, the ledger whose formula will hold the address.
    """

    ledger: "Ledger"
    row: int
    column: int
    shape: tuple[int, ...]

    def _prefix(self, here: "Ledger | None") -> str:
        return "" if here is self.ledger else f"'{self.ledger.sheet.name}'!"

    def addresses(self, here: "Ledger | None") -> Any:
        stem = self._prefix(here) + column_letters(self.column)
        rows = range(self.row + 1, self.row + 1 + int(np.prod(self.shape)))
        return np.array([f"{stem}{row}" for row in rows], object).reshape(self.shape)

    def whole(self, here: "Ledger | None") -> str:
        return self.stretch(here, 0, int(np.prod(self.shape)))

    def stretch(self, here: "Ledger | None", first: int, count: int) -> str:
        letters = column_letters(self.column)
        return f"{self._prefix(here)}{letters}${self.row + first + 1}:{letters}${self.row + first + count}"

    def runs(self, here: "Ledger | None", axes: int = 1) -> Any:
        """The ranges that the last axes make, one for each key of the others."""
        outer = self.shape[:-axes]
        length = int(np.prod(self.shape[-axes:]))
        ranges = [self.stretch(here, run * length, length) for run in range(int(np.prod(outer)))]
        return np.array(ranges, object).reshape(outer)


class Ledger:
    """A sheet with a labelled row for each symbol and key, and a column for each year."""

    LABELS = (("Symbol", 26), ("Key", 24), ("Unit", 8), ("Paragraph", 12), ("Meaning", 44))

    def __init__(self, book: Book, name: str, title: str, years: Sequence[int]) -> None:
        self.book = book
        self.sheet = book.sheet(name)
        self._next_row = 2
        self._first_rows: dict[object, int] = {}
        self._taken: set[tuple[int, int]] = set()
        self._columns = {year: column for column, year in enumerate([None, *years], len(self.LABELS))}
        self.sheet.write_string(0, 0, printable(title), book.style("heading"))
        for column, (label, width) in enumerate(self.LABELS):
            self.sheet.write_string(1, column, label, book.style("header"))
            self.sheet.set_column(column, column, width)
        for year, column in self._columns.items():
            label = "All years" if year is None else str(ChargingYear(year))
            self.sheet.write_string(1, column, label, book.style("header", "@"))
            self.sheet.set_column(column, column, 15)
        self.sheet.freeze_panes(2, 2)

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
            style = self.book.style(role)
            for offset, key in enumerate(keys):
                for position, text in enumerate((labels.symbol, key, labels.unit, labels.paragraph, labels.meaning)):
                    self.sheet.write_string(row + offset, position, printable(text), style)
        self._taken.add((row, column))
        return Cells(self, row, column, shape)
