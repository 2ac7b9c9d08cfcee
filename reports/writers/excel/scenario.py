"""Writes a scenario as one workbook, with a sheet for each table."""

import io
import re
from collections.abc import Sequence
from typing import Any

from chargebook.reports.model.blocks import printable
from chargebook.reports.writers.excel.book import MAX_ROWS, Book
from chargebook.reports.writers.excel.printing import lay_out
from chargebook.scenarios.outlines import Listing, Outline
from chargebook.scenarios.scenario import LISTS_TITLE
from chargebook.scenarios.tables.sheets import column_letters

_SPARE_ROWS = 2000


def write(outline: Outline) -> bytes:
    buffer = io.BytesIO()
    book = Book(buffer, outline.title)
    _write_settings(book, outline)
    sheets = {table.name: book.sheet(table.name) for table in outline.tables}
    # In reverse, so that the first table to list a dimension's keys is the one kept.
    listings = {table.header[0]: (sheets[table.name], table) for table in reversed(outline.tables)}
    lists = _Lists(book, listings)
    for table in outline.tables:
        _write_table(book, sheets[table.name], table, lists)
    book.close()
    return buffer.getvalue()


def _settings(outline: Outline) -> list[tuple[str, str, str]]:
    """Each with its value and a note."""
    illustrative = "yes" if outline.illustrative else "no"
    settings = [
        ("title", outline.title, ""),
        ("years", outline.years, "One charging year, or 'A to B'"),
        ("illustrative", illustrative, "Whether every report should say that the figures are not real"),
    ]
    for name, year in outline.implementation.items():
        settings.append((f"implementation {name}", year, "Its first charging year"))
    settings += [("note", note, "") for note in outline.notes]
    return [*settings, *outline.values]


def _write_settings(book: Book, outline: Outline) -> None:
    sheet = book.sheet("scenario")
    sheet.write_row(0, 0, ["Setting", "Value", "Note"], book.style("header"))
    widths = (32, 44, 80)
    lay_out(sheet, widths, header_rows=1)
    for column, width in enumerate(widths):
        sheet.set_column(column, column, width)
    for row, cells in enumerate(_settings(outline), 1):
        sheet.set_row(row, min(400, 15 * (len(cells[1]) // 44 + 1)))
        for column, text in enumerate(cells):
            book.put(sheet, row, column, printable(text), book.style("entry" if column == 1 else "text"))


def _write_table(book: Book, sheet: Any, table: Listing, lists: "_Lists") -> None:
    top = _header_row(table)
    book.check_rows(top + len(table.rows), "Write a folder of CSV files.")
    last = min(top + len(table.rows) + _SPARE_ROWS, MAX_ROWS - 1)
    widths = [max(20, len(header) + 3) for header in table.header]
    lay_out(sheet, widths, labels=1, header_rows=top + 1)
    for column, header in enumerate(table.header):
        # Keys and years are text, or Excel would round an MPAN and take 2010/11 for a date.
        is_figure = header.endswith(")") or header in table.numeric
        sheet.set_column(column, column, widths[column], book.style("text", None if is_figure else "@"))
        sheet.write_string(top, column, printable(header), book.style("header", "General" if is_figure else "@"))
        if table.guidance:
            sheet.write_string(0, column, printable(table.guidance[column]), book.style("guidance"))
        if source := lists.source(table.choices[column] if table.choices else ()):
            validation = {"validate": "list", "source": source, "error_type": "warning"}
            sheet.data_validation(top + 1, column, last, column, validation)
        for row, cells in enumerate(table.rows, top + 1):
            if is_figure and re.fullmatch(r"-?[0-9]{1,15}(\.[0-9]+)?(e-[0-9]+)?", cells[column]):
                sheet.write_number(row, column, float(cells[column]))
            elif cells[column]:
                sheet.write_string(row, column, printable(cells[column]))
    if table.guidance:
        sheet.set_row(0, 13 * (max(map(len, table.guidance)) // 20 + 2))
    sheet.freeze_panes(top + 1, 1)


def _header_row(table: Listing) -> int:
    return 1 if table.guidance else 0


class _Lists:
    """Where the drop-down lists find their choices."""

    def __init__(self, book: Book, listings: dict[str, tuple[Any, Listing]]) -> None:
        self._book, self._listings = book, listings
        self._sheet: Any = None
        self._ranges: dict[tuple[str, ...], str] = {}

    def source(self, choices: Sequence[str]) -> str | list[str]:
        """A single choice that names a dimension stands for the keys in that dimension's own table."""
        if len(choices) == 1 and choices[0] in self._listings:
            sheet, table = self._listings[choices[0]]
            first = _header_row(table) + 2
            last = min(first + len(table.rows) + _SPARE_ROWS, MAX_ROWS)
            return f"='{sheet.name}'!$A${first}:$A${last}"
        if len(choices) < 2:
            return []
        # Excel keeps a list as one short text, with commas between the choices.
        fits = len(",".join(choices)) <= 255 and not re.search('[,"]', "".join(choices))
        return list(choices) if fits else self._range(tuple(choices))

    def _range(self, choices: tuple[str, ...]) -> str:
        if self._sheet is None:
            self._sheet = self._book.sheet("lists")
            self._sheet.write_string(0, 0, LISTS_TITLE, self._book.style("heading"))
        if choices not in self._ranges:
            column = len(self._ranges)
            self._sheet.set_column(column, column, min(60, max(map(len, choices)) + 2))
            for row, choice in enumerate(choices, 1):
                self._sheet.write_string(row, column, printable(choice))
            letters = column_letters(column)
            self._ranges[choices] = f"='{self._sheet.name}'!${letters}$2:${letters}${len(choices) + 1}"
        return self._ranges[choices]
