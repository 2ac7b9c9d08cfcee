"""Writes a scenario as one workbook, with a sheet for each table."""

import io
import re
from collections.abc import Sequence
from typing import Any

from chargebook.reports.model.blocks import printable
from chargebook.reports.writers.excel.book import MAX_ROWS, Book
from chargebook.scenarios.outlines import Listing, Outline
from chargebook.scenarios.tables.sheets import column_letters

_SPARE_ROWS = 2000


def write(outline: Outline) -> bytes:
    buffer = io.BytesIO()
    book = Book(buffer, outline.title)
    front = [("title", outline.title, ""), ("years", outline.years, "One charging year, or 'A to B'")]
    front += [
        (
            "illustrative",
            "yes" if outline.illustrative else "no",
            "Whether every report should say that the figures are not real",
        )
    ]
    front += [
        (f"implementation {name}", year, "Its first charging year") for name, year in outline.implementation.items()
    ]
    front += [*(("note", note, "") for note in outline.notes), *outline.values]
    sheet = book.sheet("scenario")
    sheet.write_row(0, 0, ["Setting", "Value", "Note"], book.style("header"))
    for column, width in enumerate((32, 44, 80)):
        sheet.set_column(column, column, width)
    for row, cells in enumerate(front, 1):
        sheet.set_row(row, min(400, 15 * (len(cells[1]) // 44 + 1)))
        for column, text in enumerate(cells):
            book.put(sheet, row, column, printable(text), book.style("entry" if column == 1 else "text"))
    sheets = {table.name: book.sheet(table.name) for table in outline.tables}
    for table in outline.tables:
        _table(
            book,
            sheets[table.name],
            table,
            {each.header[0]: (sheets[each.name], each) for each in outline.tables[::-1]},
        )
    book.close()
    return buffer.getvalue()


def _table(book: Book, sheet: Any, table: Listing, listings: dict[str, tuple[Any, Listing]]) -> None:
    top = _header_row(table)
    book.check_rows(top + len(table.rows), "Write a folder of CSV files.")
    last = min(top + len(table.rows) + _SPARE_ROWS, MAX_ROWS - 1)
    for column, header in enumerate(table.header):
        # Keys and years are text, or Excel would round an MPAN and take 2010/11 for a date.
        is_figure = header.endswith(")") or header in table.numeric
        sheet.set_column(column, column, max(20, len(header) + 3), book.style("text", None if is_figure else "@"))
        sheet.write_string(top, column, printable(header), book.style("header", "General" if is_figure else "@"))
        if table.guidance:
            sheet.write_string(0, column, printable(table.guidance[column]), book.style("guidance"))
        if source := _choices(table.choices[column] if table.choices else (), listings):
            sheet.data_validation(
                top + 1, column, last, column, {"validate": "list", "source": source, "error_type": "warning"}
            )
        for row, cells in enumerate(table.rows, top + 1):
            if is_figure and re.fullmatch(r"-?[0-9]{1,15}(\.[0-9]+)?(e-[0-9]+)?", cells[column]):
                sheet.write_number(row, column, float(cells[column]))
            elif cells[column]:
                sheet.write_string(row, column, printable(cells[column]))
    if table.guidance:
        sheet.set_row(0, 13 * (max(map(len, table.guidance)) // 20 + 2))
    sheet.freeze_panes(top + 1, 1)


def _header_row(table: Listing) -> int:
    return int(bool(table.guidance))


def _choices(choices: Sequence[str], listings: dict[str, tuple[Any, Listing]]) -> str | list[str]:
    """A single choice that names a dimension stands for the keys in that dimension's own table."""
    if len(choices) == 1 and choices[0] in listings:
        sheet, table = listings[choices[0]]
        first, letters = _header_row(table) + 2, column_letters(0)
        return f"='{sheet.name}'!${letters}${first}:${letters}${min(first + len(table.rows) + _SPARE_ROWS, MAX_ROWS)}"
    return list(choices) if len(choices) > 1 and len(",".join(choices)) <= 255 and "," not in "".join(choices) else []
