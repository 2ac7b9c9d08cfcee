"""A workbook's sheets and styles, and the rows of labelled figures that most of its sheets hold."""

import io
import re
from collections.abc import Sequence
from datetime import datetime
from typing import Any, NamedTuple

import numpy as np
import xlsxwriter
from xlsxwriter.worksheet import Worksheet

from chargebook.common.faults import refuse
from chargebook.engine.values import BLANK, Kind, Type, category_code, decode
from chargebook.engine.years import ChargingYear
from chargebook.reports.model.blocks import printable
from chargebook.scenarios.tables.sheets import column_letters

MAX_ROWS = 1_048_576
MAX_FORMULAS = 2_000_000
_ROLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 14, "font_color": "#17365D"},
    "heading": {"bold": True, "font_size": 12, "font_color": "#17365D"},
    "header": {"bold": True, "bg_color": "#E9EEF5", "bottom": 1, "text_wrap": True},
    "row": {"text_wrap": True, "valign": "top"},
    "pair": {"text_wrap": True, "valign": "top"},
    "total": {"bold": True, "bg_color": "#F3F5F8"},
    "input": {"font_color": "#0000FF", "bg_color": "#FFFBE6"},
    "entry": {"font_color": "#0000FF", "bg_color": "#FFFBE6", "num_format": "@", "text_wrap": True},
    "guidance": {"font_color": "#6B7280", "font_size": 9, "text_wrap": True, "valign": "top"},
    "working": {"font_color": "#6B7280"},
    "values": {"italic": True, "bg_color": "#E5E7EB"},
}


class _Sheet(Worksheet):  # type: ignore[misc]
    def _prepare_formula(self, formula: str, expand_future_functions: bool = False) -> str:
        # XlsxWriter would rewrite function names even inside users' quoted text, at thirty searches a cell.
        return formula.removeprefix("=")


class Book:
    def __init__(self, buffer: io.BytesIO, title: str) -> None:
        self._book = xlsxwriter.Workbook(buffer, {"in_memory": True})
        self._book.set_properties({"title": printable(title), "author": "Chargebook", "created": datetime(2000, 1, 1)})
        self._styles: dict[tuple[str, object], Any] = {}
        self._formulas = 0
        self._spellings: dict[float, str] = {}

    def sheet(self, wanted: str) -> Any:
        name = base = re.sub(r"[\[\]:*?/\\'!]", " ", printable(wanted))[:31].strip() or "Sheet"
        taken = {"history", *(each.name.lower() for each in self._book.worksheets())}
        for number in range(2, len(taken) + 3):
            if name.lower() in taken:
                name = f"{base[:26]} {number}"
        sheet = self._book.add_worksheet(name, _Sheet)
        sheet.set_landscape()
        sheet.set_paper(9)
        sheet.fit_to_pages(1, 0)
        return sheet

    def style(self, role: str, pattern: int | str | None = None) -> Any:
        """`pattern` is a number format, or a count of decimal places."""
        if (role, pattern) not in self._styles:
            shown = f"#,##0.{'0' * pattern}".rstrip(".") if isinstance(pattern, int) else pattern
            extra = {} if shown is None else {"num_format": shown, "align": "right"}
            self._styles[role, pattern] = self._book.add_format(_ROLES.get(role, {}) | extra)
        return self._styles[role, pattern]

    def spell(self, names: Sequence[str]) -> None:
        """Excel compares text, so each category must be written one way throughout."""
        for name in names:
            self._spellings.setdefault(category_code(name), name)

    def cell_value(self, value: float, type_: Type) -> float | bool | str:
        """A link is its position, counting from 1."""
        if value != value:
            return "#N/A"
        if value == BLANK:
            return ""
        if type_.kind is Kind.CATEGORY:
            return printable(self._spellings.get(value) or str(decode(value, type_)))
        return bool(value) if type_.kind is Kind.FLAG else value + (type_.kind is Kind.LINK)

    def put(self, sheet: Any, row: int, column: int, value: float | bool | str, style: Any, formula: str = "") -> None:
        if formula:
            self._formulas += 1
            if self._formulas > MAX_FORMULAS:
                message = f"the workbook would hold more than {MAX_FORMULAS:,} formulas"
                raise refuse("", message, "Add --values-only, or ask for fewer years or rule sets.")
            sheet.write_formula(row, column, formula, style, value)
        elif isinstance(value, bool):
            sheet.write_boolean(row, column, value, style)
        elif isinstance(value, str):
            sheet.write_string(row, column, value, style) if value else sheet.write_blank(row, column, None, style)
        else:
            sheet.write_number(row, column, value, style)

    @staticmethod
    def check_rows(count: int, mend: str = "Ask for fewer figures with --show, or write CSV.") -> None:
        if count >= MAX_ROWS:
            raise refuse("", f"a sheet would need more than Excel's {MAX_ROWS:,} rows", mend)

    def close(self) -> None:
        self._book.close()


class Cells(NamedTuple):
    """One column of a block: a figure's value for each key."""

    ledger: "Ledger"
    row: int
    column: int
    shape: tuple[int, ...]

    def _prefix(self, here: "Ledger | None") -> str:
        return "" if here is self.ledger else f"'{self.ledger.sheet.name}'!"

    def each(self, here: "Ledger | None") -> Any:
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
        outer, length = self.shape[:-axes], int(np.prod(self.shape[-axes:]))
        ranges = [self.stretch(here, n * length, length) for n in range(int(np.prod(outer)))]
        return np.array(ranges, object).reshape(outer)


class Ledger:
    """A sheet with a labelled row for each symbol and key, and a column for each year."""

    LABELS = (("Symbol", 26), ("Key", 24), ("Unit", 8), ("Paragraph", 12), ("Meaning", 44))

    def __init__(self, book: Book, name: str, title: str, years: Sequence[int]) -> None:
        self.book, self.sheet = book, book.sheet(name)
        self._next = 2
        self._blocks: dict[object, int] = {}
        self._taken: set[tuple[int, int]] = set()
        self._columns = {year: len(self.LABELS) + n for n, year in enumerate([None, *years])}
        self.sheet.write_string(0, 0, printable(title), book.style("heading"))
        for column, (label, width) in enumerate(self.LABELS):
            self.sheet.write_string(1, column, label, book.style("header"))
            self.sheet.set_column(column, column, width)
        for year, column in self._columns.items():
            self.sheet.write_string(
                1, column, "All years" if year is None else str(ChargingYear(year)), book.style("header", "@")
            )
            self.sheet.set_column(column, column, 15)
        self.sheet.freeze_panes(2, 2)

    def place(
        self,
        block: object,
        year: int | None,
        labels: Sequence[str],
        keys: Sequence[str],
        shape: tuple[int, ...],
        role: str = "text",
    ) -> Cells:
        """Free cells in the block's rows, which are added and labelled if need be."""
        column, row = self._columns[year], self._blocks.get(block)
        if row is None or (row, column) in self._taken:
            row = self._blocks[block] = self._next
            self._next += len(keys)
            self.book.check_rows(self._next, "Add --values-only, which leaves out the working.")
            style = self.book.style(role)
            for offset, key in enumerate(keys):
                for position, text in enumerate((labels[0], key, *labels[1:])):
                    self.sheet.write_string(row + offset, position, printable(text), style)
        self._taken.add((row, column))
        return Cells(self, row, column, shape)
