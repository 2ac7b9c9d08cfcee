"""Sets a document's paragraphs and tables on a sheet."""

from collections.abc import Sequence
from typing import Any

from chargebook.reports.model.blocks import NONE, Document, Number
from chargebook.reports.parts.breakdowns import Origin
from chargebook.reports.writers.excel.book import Book
from chargebook.reports.writers.excel.printing import height_of, keep_together, lay_out, lines_of
from chargebook.reports.writers.excel.working import Working
from chargebook.reports.writers.grid import GridRow, rows_of

_PROSE = ("title", "heading", "text")
_NARROWEST, _WIDEST = 10, 70  # letters in a column
_SNUG = 26  # letters, past which text wraps if the sheet is crowded
_CROWDED = 190  # letters across a sheet
_PROSE_WIDTH = 95  # letters
_TYPE_SIZES = {"title": 1.4, "heading": 1.2}  # against that of plain text


def fill(book: Book, sheet: Any, document: Document, working: Working | None = None) -> None:
    """With formulas, for figures that have an origin in `working`."""
    rows: list[GridRow] = []
    for grid_row in rows_of(document):
        book.check_rows(len(rows))
        rows.append(grid_row)
    widths = _widths(rows)
    sheet.hide_gridlines(2)
    for column, width in enumerate(widths):
        sheet.set_column(column, column, width)
    page = lay_out(sheet, widths, labels=1)
    heights = []
    for row, (role, cells) in enumerate(rows):
        if role in _PROSE:
            height = write_prose(book, sheet, row, (role, cells), widths[: page.columns])
        else:
            below = rows[row + 1][1] if role == "header" and row + 1 < len(rows) else ()
            _write_cells(book, sheet, row, (role, cells), below, working)
            texts = ((cell, width) for cell, width in zip(cells, widths, strict=False) if isinstance(cell, str))
            height = height_of(max((lines_of(text, width) for text, width in texts), default=1))
        sheet.set_row(row, height)
        heights.append(height)
    keep_together(sheet, page, heights, _starts(rows))


def _widths(rows: Sequence[GridRow]) -> list[int]:
    """Headings wrap, so only their words count. Long text wraps sooner where there are many columns."""
    needed: dict[int, int] = {}
    for role, cells in rows:
        for column, cell in enumerate(cells[:-1] if role in _PROSE else cells):
            length = len(str(cell))
            if role == "header":
                length = max([length // 3, *map(len, str(cell).split())])
            needed[column] = max(needed.get(column, _NARROWEST), length + 2)
    for widest in range(_WIDEST, _SNUG - 1, -4):
        widths = [min(width, widest) for width in needed.values()]
        if sum(widths) <= _CROWDED:
            break
    stretch = max(1, _PROSE_WIDTH / (sum(widths) or 1))
    return [round(width * stretch) for width in widths] or [_PROSE_WIDTH]


def write_prose(book: Book, sheet: Any, row: int, grid_row: GridRow, widths: Sequence[int]) -> float:
    """Its last cell runs across the page. Returns the height that it needs."""
    role, cells = grid_row
    if not cells:
        return height_of(1)
    style = book.style(role, wrapped=True)
    last = len(cells) - 1
    if last < len(widths) - 1:
        sheet.merge_range(row, last, row, len(widths) - 1, "", style)
    for column, cell in enumerate(cells):
        sheet.write_string(row, column, cell, style)
    size = _TYPE_SIZES.get(role, 1)
    return height_of(size * lines_of(str(cells[-1]), max(_NARROWEST, sum(widths[last:]) / size)))


def _write_cells(
    book: Book, sheet: Any, row: int, grid_row: GridRow, below: Sequence[str | Number], working: Working | None
) -> None:
    role, cells = grid_row
    over_figures = {column for column, cell in enumerate(below) if isinstance(cell, Number)}
    for column, cell in enumerate(cells):
        if isinstance(cell, Number):
            book.put(sheet, row, column, cell.value, book.style(role, cell.decimals), _formula(cell.origin, working))
        else:
            is_right = column in over_figures or cell == NONE
            sheet.write_string(row, column, cell, book.style(role, "@" if is_right else None, wrapped=True))


def _formula(origin: object, working: Working | None) -> str:
    if working is None or not isinstance(origin, Origin):
        return ""
    cells = working.cells(origin.ruleset, origin.figure, origin.year)
    source = f"SUM({cells.whole(None)})" if origin.cell is None else cells.address(origin.cell)
    return source if origin.factor == 1 else f"{source}*{origin.factor:.15G}"


def _starts(rows: Sequence[GridRow]) -> list[int]:
    """Where a page may start: at a gap, but not at one that follows a heading."""
    gaps = (row for row, (_, cells) in enumerate(rows) if not cells)
    return [0, *(row for row in gaps if rows[row - 1][0] not in _TYPE_SIZES)]
