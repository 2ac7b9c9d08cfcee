"""Gathers the rows under a header into columns of text, leaving out footnotes."""

import re
from array import array
from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from itertools import chain, count, islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from chargebook.common.faults import refuse
from chargebook.common.files import FORMULA
from chargebook.common.literals import SURE_DECIMAL_COMMA, SURE_DECIMAL_POINT, Commas
from chargebook.scenarios.tables.sheets import Rows, Sheet

TOTAL = re.compile(r"(?:grand |sub-? ?)?totals?:?", re.IGNORECASE)
_FOOTNOTE = re.compile(r"(?:sources?|notes?)\b.*:|[#*] |```", re.IGNORECASE)

Codes = NDArray[np.intc]


class Column(NamedTuple):
    """Each distinct text is held, and later parsed, once."""

    name: str
    unit: str | None
    texts: Sequence[str]
    codes: Codes  # for each row, its text
    heading: str  # the place of the header
    place: Callable[[int], str]  # of a row's cell
    commas: Commas = Commas.THOUSANDS

    def text(self, row: int) -> str:
        return self.texts[int(self.codes[row])]

    def only(self, rows: NDArray[np.intp]) -> "Column":
        used, codes = np.unique(self.codes[rows], return_inverse=True)
        texts = [self.texts[code] for code in used]
        return self._replace(texts=texts, codes=codes.astype(np.intc), place=lambda row: self.place(int(rows[row])))


class Table(NamedTuple):
    name: str
    keys: dict[str, Column]  # by dimension
    year: Column | None
    columns: dict[str, Column]  # by symbol, links and the label included
    layer: int = 0  # how many scenarios lie beneath the one that holds it


def split_header(header: str) -> tuple[str, str | None]:
    """'TEC (MW)' or 'TEC [MW]' as a name and a unit."""
    header = " ".join(header[:300].split())
    found = re.fullmatch(r"([^(\[]*?) ?[(\[](.*)[)\]]", header)
    return (found[1], found[2]) if found else (header, None)


def is_remark(cells: Sequence[str], first: int) -> bool:
    """A row of totals or a footnote. `first` is the table's first column."""
    lead = cells[first].strip() if len(cells) > first else ""
    return bool(TOTAL.fullmatch(lead)) or _is_footnote(cells, first)


def _is_footnote(cells: Sequence[str], first: int) -> bool:
    return (
        len(cells) > first and bool(_FOOTNOTE.match(cells[first].strip())) and not "".join(cells[first + 1 :]).strip()
    )


def body_rows(sheet: Sheet, header: tuple[int, Sequence[str]], rows: Rows) -> Rows:
    """Those below the header, each of its width, but for empty rows, footnotes and the header over again."""
    header_line, headers = header
    width = len(headers)
    first = next(position for position, cell in enumerate(headers) if cell.strip())
    for line, cells in rows:
        if line <= header_line or cells == headers:
            continue
        has_more = len(cells) > first + 1 and cells[first + 1].strip()  # than an empty row or a footnote can have
        if not has_more and (not "".join(cells).strip() or _is_footnote(cells, first)):
            continue
        if len(cells) == width:
            yield line, cells
        elif len(cells) < width or not is_remark(cells, first):  # the commas in a typed total do no harm
            yield line, _fit_to_header(sheet, line, cells, width)


def read_columns(sheet: Sheet, header: tuple[int, Sequence[str]], rows: Rows) -> list[Column]:
    header_line, headers = header
    width = len(headers)
    distinct = [defaultdict[str, int](count().__next__) for _ in headers]  # for each column, the code of each text
    codes = [array("i") for _ in headers]
    lines = array("i")
    body = body_rows(sheet, header, rows)
    while chunk := list(islice(body, 10_000)):
        chunk_lines, kept = zip(*chunk, strict=True)
        lines.extend(chunk_lines)
        for known, column_codes, texts in zip(distinct, codes, zip(*kept, strict=True), strict=True):
            column_codes.fromlist(list(map(known.__getitem__, texts)))

    commas = commas_in(sheet, distinct)

    def build(position: int) -> Column:
        name, unit = split_header(headers[position])
        return Column(
            name=name,
            unit=unit,
            texts=[_as_meant(text) for text in distinct[position]],
            codes=np.array(codes[position], np.intc),
            heading=sheet.place(header_line, position),
            place=lambda row: sheet.place(lines[row], position),
            commas=commas[position],
        )

    return [build(position) for position in range(width)]


def _fit_to_header(sheet: Sheet, line: int, cells: Sequence[str], width: int) -> list[str]:
    if "".join(cells[width:]).strip():
        mend = "Put quotes round a cell that holds a comma, or give the column a header."
        raise refuse(sheet.place(line, width), "this row has more cells than the header", mend)
    padding = [""] * (width - len(cells))
    return [*cells[:width], *padding]


def _as_meant(text: str) -> str:
    """Without outer spaces, or the apostrophe that stops Excel from taking text for a formula."""
    if text[:1] == "'" and FORMULA.match(text, 1):
        return text[1:]
    return text.strip()


def commas_in(sheet: Sheet, columns: Sequence[Collection[str]]) -> list[Commas]:
    """For each column. A decimal comma counts in its own column, and a decimal point anywhere in the table."""
    usual = Commas.THOUSANDS
    if sheet.delimiter not in (";", "\t"):
        return [usual] * len(columns)
    if sheet.delimiter == ";":
        has_points = any(map(SURE_DECIMAL_POINT.fullmatch, chain(*columns)))
        usual = Commas.BESIDE_POINTS if has_points else Commas.UNSURE
    return [Commas.DECIMAL if any(map(SURE_DECIMAL_COMMA.search, texts)) else usual for texts in columns]
