"""Reads xlsx, xls and ods workbooks as sheets of text."""

import io
import re
import zipfile
from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import partial
from pathlib import Path
from xml.etree import ElementTree

from ..faults import ChargebookError, refuse
from ..files import read_bytes
from .sheets import MAX_BYTES, Rows, Sheet, cell_text

MAX_UNPACKED = 1_000_000_000
MAX_CELLS = 50_000_000
_CELL = re.compile(rb"<(?:\w+:)?c\b([^>]*?)(?:/>|>(.*?)</(?:\w+:)?c>)", re.DOTALL)
_PERCENT = "%"

Marks = dict[tuple[int, int], str]


def read_workbook(path: Path, name: str) -> list[Sheet]:
    from python_calamine import CalamineWorkbook

    data = read_bytes(path, name, MAX_BYTES)
    try:
        marks = _marks(data, name) if zipfile.is_zipfile(io.BytesIO(data)) else {}
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        grids = {tab: book.get_sheet_by_name(tab).to_python(skip_empty_area=False) for tab in book.sheet_names}
    except (ChargebookError, KeyboardInterrupt, MemoryError):
        raise
    except BaseException:  # a damaged file can make calamine panic, which is not an Exception
        raise refuse(
            name, "this cannot be read as a workbook", "Open it in Excel and save it as .xlsx, with no password."
        ) from None
    return [Sheet(name, tab, partial(_rows, grid, marks.get(tab, {}))) for tab, grid in grids.items()]


def _rows(grid: Sequence[Sequence[object]], marks: Marks) -> Rows:
    marked: dict[int, list[tuple[int, str]]] = {}
    for (line, column), mark in marks.items():
        marked.setdefault(line, []).append((column, mark))
    for line in range(1, max([len(grid), *marked]) + 1):
        row = [cell_text(cell) for cell in grid[line - 1]] if line <= len(grid) else []
        for column, mark in marked.get(line, ()):
            row += [""] * (column + 1 - len(row))
            if mark != _PERCENT:
                row[column] = mark
            elif re.fullmatch(r"[-+.0-9e]*[0-9]", row[column]):
                row[column] = f"{Decimal(row[column]).scaleb(2):f}%"
        yield line, row


def _marks(data: bytes, name: str) -> dict[str, Marks]:
    """What calamine leaves out of an xlsx file: errors, formulas with no saved value, and percentage formats.

    Without them an error would read as a blank, and 3.5% under a header in % as 0.035%.
    """
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED:
            raise refuse(
                name, f"the workbook unpacks to more than {MAX_UNPACKED // 10**6:,} MB", "Save large tables as CSV."
            )
        if "xl/workbook.xml" not in archive.namelist():
            return {}

        def elements(part: str, path: str) -> list[ElementTree.Element]:
            return ElementTree.fromstring(archive.read(part)).findall(path) if part in archive.namelist() else []

        custom = elements("xl/styles.xml", "{*}numFmts/{*}numFmt")
        formats = {
            "9",
            "10",
            *(e.get("numFmtId") for e in custom if "%" in re.sub(r'"[^"]*"|\\.', "", e.get("formatCode", ""))),
        }
        percent = {
            n for n, e in enumerate(elements("xl/styles.xml", "{*}cellXfs/{*}xf")) if e.get("numFmtId") in formats
        }
        parts = {e.get("Id"): e.get("Target", "") for e in elements("xl/_rels/workbook.xml.rels", "*")}
        marks = {}
        for sheet in elements("xl/workbook.xml", "{*}sheets/{*}sheet"):
            target = parts[next(value for key, value in sheet.items() if key.endswith("}id"))]
            content = archive.read(target[1:] if target.startswith("/") else f"xl/{target}")
            marks[sheet.get("name", "")] = dict(_sheet_marks(content, percent, f"{name}, sheet {sheet.get('name')}"))
        return marks


def _sheet_marks(content: bytes, percent: set[int], name: str) -> Iterator[tuple[tuple[int, int], str]]:
    height = width = 0
    for attributes, inner in (found.groups() for found in _CELL.finditer(content)):
        address = re.search(rb'\br="([A-Z]{1,3})([0-9]{1,7})"', attributes)
        if not inner or not address:
            continue
        cell = int(address[2]), sum((letter - 64) * 26**power for power, letter in enumerate(address[1][::-1])) - 1
        height, width = max(height, cell[0]), max(width, cell[1] + 1)
        if height * width > MAX_CELLS:
            raise refuse(
                name, f"the sheet spreads over more than {MAX_CELLS:,} cells", "Delete stray cells far from the table."
            )
        value, style = re.search(rb"v>([^<]+)</", inner), re.search(rb'\bs="([0-9]+)"', attributes)
        if b't="e"' in attributes:
            yield cell, value[1].decode() if value else "#N/A"
        elif not value and re.match(rb"<(\w+:)?f\b", inner) and b't="str"' not in attributes:
            yield cell, "="
        elif style and int(style[1]) in percent and b't="s"' not in attributes:
            yield cell, _PERCENT
