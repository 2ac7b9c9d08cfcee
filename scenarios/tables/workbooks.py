"""Reads xlsx, xls and ods workbooks as sheets of text."""

import io
import re
from collections.abc import Sequence
from decimal import Decimal
from functools import partial
from pathlib import Path

from chargebook.common.faults import ChargebookError, refuse
from chargebook.common.files import read_bytes
from chargebook.scenarios.tables.sheets import MAX_BYTES, Hidden, Rows, Sheet, cell_text
from chargebook.scenarios.tables.workbook_cells import PERCENT, Marks, read_marks


def read_workbook(path: Path, name: str) -> list[Sheet]:
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    data = read_bytes(path, name, MAX_BYTES)
    try:
        marks = read_marks(data, name)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        grids = {tab: book.get_sheet_by_name(tab).to_python(skip_empty_area=False) for tab in book.sheet_names}
        unseen = {sheet.name for sheet in book.sheets_metadata if sheet.visible != SheetVisibleEnum.Visible}
    except (ChargebookError, KeyboardInterrupt, MemoryError):
        raise
    except BaseException:  # a damaged file can make calamine panic, which is not an Exception
        raise refuse(
            name, "this cannot be read as a workbook", "Open it in Excel and save it as .xlsx, with no password."
        ) from None
    sheets = []
    for tab, grid in grids.items():
        own = marks.get(tab, Marks())
        lines = _within(own.hidden_lines, len(grid) + 1)
        columns = _within(own.hidden_columns, len(grid[0]) if grid else 0)
        sheets.append(Sheet(name, tab, partial(_rows, grid, own), hidden=Hidden(tab in unseen, lines, columns)))
    return sheets


def _within(runs: Sequence[range], stop: int) -> frozenset[int]:
    """A run may reach to the very edge of the sheet."""
    return frozenset(number for run in runs for number in range(run.start, min(run.stop, stop)))


def _rows(grid: Sequence[Sequence[object]], marks: Marks) -> Rows:
    marked: dict[int, list[tuple[int, str]]] = {}
    for (line, column), mark in marks.cells.items():
        marked.setdefault(line, []).append((column, mark))
    for line in range(1, max([len(grid), *marked]) + 1):
        row = [cell_text(cell) for cell in grid[line - 1]] if line <= len(grid) else []
        for column, mark in marked.get(line, ()):
            row += [""] * (column + 1 - len(row))
            if mark != PERCENT:
                row[column] = mark
            elif re.fullmatch(r"[-+.0-9e]*[0-9]", row[column]):
                row[column] = f"{Decimal(row[column]).scaleb(2):f}%"
        yield line, row
