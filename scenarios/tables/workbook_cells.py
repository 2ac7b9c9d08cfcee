"""What calamine leaves out of a workbook: errors, formulas with no saved value, percentage formats, and what is hidden.

Without them an error would read as a blank, and 3.5% under a header in % as 0.035%. The size of each sheet is checked
on the way, before calamine makes room for it.
"""

import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from itertools import product
from xml.etree import ElementTree

from chargebook.common.faults import refuse

MAX_UNPACKED = 1_000_000_000
MAX_CELLS = 50_000_000
PERCENT = "%"
_CELL = re.compile(rb"<(?:\w+:)?c\b([^>]*?)(?:/>|>(.*?)</(?:\w+:)?c>)", re.DOTALL)
_HIDDEN = re.compile(rb"""<(?:\w+:)?(row|col)\b(?=[^<>]*\s(?:hidden=["'][1t]|(?:ht|width)=["']0["']))([^<>]*)>""")
_ADDRESS = re.compile(rb'r(?<!\wr)="([A-Z]{1,3})([0-9]{1,7})"')
_STYLE = re.compile(rb's(?<!\ws)="([0-9]+)"')
_VALUE = re.compile(rb"v>([^<]+)</")
_XLS_START = b"\xd0\xcf\x11\xe0"


@dataclass
class Marks:
    """Lines count from 1, and columns from 0."""

    cells: dict[tuple[int, int], str] = field(default_factory=dict)  # by line and column
    hidden_lines: list[range] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)


def read_marks(data: bytes, name: str) -> dict[str, Marks]:
    """For each sheet."""
    if data.startswith(_XLS_START):
        return _xls_marks(data)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED:
            message = f"the workbook unpacks to more than {MAX_UNPACKED // 10**6:,} MB"
            raise refuse(name, message, "Save large tables as CSV.")
        return (_xlsx_marks if "xl/workbook.xml" in archive.namelist() else _ods_marks)(archive, name)


def _is_percent(format: str) -> bool:
    return "%" in re.sub(r'"[^"]*"|\\.', "", format)


def _check_spread(height: int, width: int, name: str) -> None:
    if height * width > MAX_CELLS:
        message = f"the sheet spreads over more than {MAX_CELLS:,} cells"
        raise refuse(name, message, "Delete stray cells far from the table.")


def _xlsx_marks(archive: zipfile.ZipFile, name: str) -> dict[str, Marks]:
    def elements(part: str, path: str) -> list[ElementTree.Element]:
        return ElementTree.fromstring(archive.read(part)).findall(path) if part in archive.namelist() else []

    percent_formats: set[str | None] = {"9", "10"}  # those built into Excel
    for custom in elements("xl/styles.xml", "{*}numFmts/{*}numFmt"):
        if _is_percent(custom.get("formatCode", "")):
            percent_formats.add(custom.get("numFmtId"))
    styles = elements("xl/styles.xml", "{*}cellXfs/{*}xf")
    percent = {number for number, style in enumerate(styles) if style.get("numFmtId") in percent_formats}
    parts = {link.get("Id"): link.get("Target", "") for link in elements("xl/_rels/workbook.xml.rels", "*")}
    marks = {}
    for sheet in elements("xl/workbook.xml", "{*}sheets/{*}sheet"):
        target = parts[next(value for key, value in sheet.items() if key.endswith("}id"))]
        content = archive.read(target[1:] if target.startswith("/") else f"xl/{target}")
        cells = dict(_sheet_marks(content, percent, f"{name}, sheet {sheet.get('name')}"))
        marks[sheet.get("name", "")] = Marks(cells, *_xlsx_hidden(content))
    return marks


def _xlsx_hidden(content: bytes) -> tuple[list[range], list[range]]:
    lines, columns = [], []
    for tag, attributes in _HIDDEN.findall(content):
        numbers = {key: int(value) for key, value in re.findall(rb"""\b(r|min|max)=["']([0-9]{1,7})""", attributes)}
        if tag == b"row" and b"r" in numbers:
            lines.append(range(numbers[b"r"], numbers[b"r"] + 1))
        elif b"min" in numbers and b"max" in numbers:
            columns.append(range(numbers[b"min"] - 1, numbers[b"max"]))
    return lines, columns


def _sheet_marks(content: bytes, percent: set[int], name: str) -> Iterator[tuple[tuple[int, int], str]]:
    height = width = 0
    for found in _CELL.finditer(content):
        attributes, inner = found.groups()
        if not inner or not (address := _ADDRESS.search(attributes)):
            continue
        cell = int(address[2]), _column_number(address[1])
        if cell[0] > height or cell[1] >= width:
            height, width = max(height, cell[0]), max(width, cell[1] + 1)
            _check_spread(height, width, name)
        value = _VALUE.search(inner)
        if b't="e"' in attributes:
            yield cell, value[1].decode() if value else "#N/A"
        elif not value and re.match(rb"<(\w+:)?f\b", inner) and b't="str"' not in attributes:
            yield cell, "="
        elif b't="s"' not in attributes and (style := _STYLE.search(attributes)) and int(style[1]) in percent:
            yield cell, PERCENT


@cache
def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(letters[::-1])) - 1


def _ods_marks(archive: zipfile.ZipFile, name: str) -> dict[str, Marks]:
    sheets: dict[str, Marks] = {}
    marks, line, width, declared = Marks(), 1, 0, range(0)
    with archive.open("content.xml") as content:
        for _, element in ElementTree.iterparse(content):
            tag = element.tag.rpartition("}")[2]
            if tag == "table":
                sheets[_attributes(element)["name"]] = marks
                marks, line, width, declared = Marks(), 1, 0, range(0)
            elif tag == "table-column":
                repeats = int(_attributes(element).get("number-columns-repeated", 1))
                declared = range(declared.stop, declared.stop + repeats)
                if _is_ods_hidden(element):
                    marks.hidden_columns.append(declared)
            elif tag == "table-row":
                lines = range(line, line + int(_attributes(element).get("number-rows-repeated", 1)))
                for columns, mark in _ods_cells(element):
                    width = max(width, columns.stop)
                    _check_spread(lines.stop, width, name)
                    if mark:
                        marks.cells.update(dict.fromkeys(product(lines, columns), mark))
                if _is_ods_hidden(element):
                    marks.hidden_lines.append(lines)
                line = lines.stop
                element.clear()
    return sheets


def _is_ods_hidden(element: ElementTree.Element) -> bool:
    return _attributes(element).get("visibility") in ("collapse", "filter")


def _ods_cells(row: ElementTree.Element) -> Iterator[tuple[range, str]]:
    """Each run of columns that holds something, and its mark if it has one."""
    columns = range(0)
    for cell in row:
        attributes = _attributes(cell)
        kinds = {value for key, value in cell.items() if key.endswith("}value-type")}
        columns = range(columns.stop, columns.stop + int(attributes.get("number-columns-repeated", 1)))
        if "error" in kinds:
            yield columns, "".join(cell.itertext()) or "#N/A"
        elif kinds:
            yield columns, PERCENT if "percentage" in kinds else ""
        elif "formula" in attributes and not len(cell):
            yield columns, "="


def _attributes(element: ElementTree.Element) -> dict[str, str]:
    return {key.rpartition("}")[2]: value for key, value in element.items()}


def _xls_marks(data: bytes) -> dict[str, Marks]:
    import xlrd

    book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    percent_styles = set()
    for number, style in enumerate(book.xf_list):
        if _is_percent(book.format_map[style.format_key].format_str or ""):
            percent_styles.add(number)
    sheets: dict[str, Marks] = {}
    for sheet in book.sheets():
        marks = Marks()
        for row in range(sheet.nrows):
            for column, cell in enumerate(sheet.row(row)):
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    marks.cells[row + 1, column] = xlrd.error_text_from_code[cell.value]
                elif cell.ctype == xlrd.XL_CELL_NUMBER and cell.xf_index in percent_styles:
                    marks.cells[row + 1, column] = PERCENT
        marks.hidden_lines = [range(row + 1, row + 2) for row, info in sheet.rowinfo_map.items() if info.hidden]
        marks.hidden_columns = [range(column, column + 1) for column, info in sheet.colinfo_map.items() if info.hidden]
        sheets[sheet.name] = marks
    return sheets
