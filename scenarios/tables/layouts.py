"""Finds the table in a sheet: its header, its columns, and which of them are keys."""

import re
from array import array
from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from chargebook.common.faults import Fault, raise_any, refuse
from chargebook.common.files import FORMULA
from chargebook.common.literals import SURE_DECIMAL_COMMA, SURE_DECIMAL_POINT, Commas
from chargebook.engine.errors import suggest
from chargebook.engine.values import fold
from chargebook.engine.years import is_year
from chargebook.scenarios.tables.sheets import MAX_COLUMNS, Rows, Sheet
from chargebook.scenarios.vocabulary import LABEL, REMARKS, YEAR, Vocabulary

HEADER_WITHIN = 50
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


class Table(NamedTuple):
    name: str
    keys: dict[str, Column]  # by dimension
    year: Column | None
    columns: dict[str, Column]  # by symbol, links and the label included


def split_header(header: str) -> tuple[str, str | None]:
    """'TEC (MW)' or 'TEC [MW]' as a name and a unit."""
    header = " ".join(header[:300].split())
    found = re.fullmatch(r"([^(\[]*?) ?[(\[](.*)[)\]]", header)
    return (found[1], found[2]) if found else (header, None)


def read_tables(sheet: Sheet, vocabulary: Vocabulary, warnings: list[Fault]) -> list[Table]:
    rows = (row for row in sheet.rows() if any(cell.strip() for cell in row[1]))
    top = list(islice(rows, HEADER_WITHIN))
    if any(len(cells) > MAX_COLUMNS for _, cells in top):
        raise refuse(sheet.name, f"the table has more than {MAX_COLUMNS:,} columns", "Give each key a row of its own.")
    start = _find_header(top, vocabulary)
    if start is None:
        mend = "Columns are named after dimensions and symbols; 'chargebook show' lists them."
        warnings.append(Fault(sheet.name, "no column is recognised, so the table is not used", mend))
        return []
    columns = [c for c in read_columns(sheet, top[start], chain(top[start + 1 :], rows)) if c.name or any(c.texts)]
    named = [(column, vocabulary.resolve(column.name) if column.name else None) for column in columns]
    years = [column for column, name in named if name is None and _year_in(column)]
    if years and not any(name == YEAR for _, name in named):
        titles = [*(cell for _, cells in top[:start] for cell in cells), sheet.tab]
        return list(_unfold(sheet, named, years, titles, vocabulary, warnings))
    return [_table(sheet.name, _recognised(named, vocabulary, warnings), vocabulary)]


def _find_header(top: Sequence[tuple[int, Sequence[str]]], vocabulary: Vocabulary) -> int | None:
    """The first row that names a key beside other columns or, failing that, the one with most known names."""
    for widen in (False, True):
        scores = []
        for position, (_, cells) in enumerate(top):
            filled = [split_header(cell)[0] for cell in cells if cell.strip()]
            names = [vocabulary.resolve(cell, widen) for cell in filled]
            is_keyed = any(name == YEAR or name in vocabulary.dimensions for name in names)
            if len(filled) > 1 and (is_keyed or sum(map(is_year, filled)) >= len(filled) - 1):
                return position
            scores.append(sum(name not in (None, LABEL, *REMARKS) for name in names))
        if any(scores):
            return scores.index(max(scores))
    return None


def is_remark(cells: Sequence[str], first: int) -> bool:
    """A row of totals or a footnote. `first` is the table's first column."""
    lead = cells[first].strip() if len(cells) > first else ""
    return bool(TOTAL.fullmatch(lead) or (_FOOTNOTE.match(lead) and not "".join(cells[first + 1 :])))


def read_columns(sheet: Sheet, header: tuple[int, Sequence[str]], rows: Rows) -> list[Column]:
    header_line, headers = header
    width = len(headers)
    first = next(position for position, cell in enumerate(headers) if cell.strip())
    distinct: list[dict[str, int]] = [{} for _ in headers]
    codes, lines = [array("i") for _ in headers], array("i")
    while chunk := list(islice(rows, 10_000)):
        kept = []
        for line, cells in chunk:
            if is_remark(cells, first) or cells == headers:
                continue
            if len(cells) != width:
                if "".join(cells[width:]).strip():
                    mend = "Put quotes round a cell that holds a comma, or give the column a header."
                    raise refuse(sheet.place(line, width), "this row has more cells than the header", mend)
                cells = [*cells, *[""] * width][:width]
            lines.append(line)
            kept.append(cells)
        for known, column, texts in zip(distinct, codes, zip(*kept, strict=True), strict=False):
            column.extend([known.setdefault(text, len(known)) for text in texts])

    all_commas = commas_in(sheet, distinct)

    def build(position: int) -> Column:
        texts = [
            text[1:] if text[:1] == "'" and FORMULA.match(text, 1) else text.strip() for text in distinct[position]
        ]
        commas = all_commas[position]
        name, unit = split_header(headers[position])
        heading = sheet.place(header_line, position)
        rows = np.array(codes[position], np.intc)
        return Column(name, unit, texts, rows, heading, lambda row: sheet.place(lines[row], position), commas)

    return list(map(build, range(width)))


def commas_in(sheet: Sheet, columns: Sequence[Collection[str]]) -> list[Commas]:
    """For each column. A decimal comma counts in its own column, and a decimal point anywhere in the table."""
    usual = Commas.THOUSANDS
    if sheet.delimiter not in (";", "\t"):
        return [usual] * len(columns)
    if sheet.delimiter == ";":
        usual = Commas.BESIDE_POINTS if any(map(SURE_DECIMAL_POINT.fullmatch, chain(*columns))) else Commas.UNSURE
    return [Commas.DECIMAL if any(map(SURE_DECIMAL_COMMA.search, texts)) else usual for texts in columns]


def _recognised(
    named: Sequence[tuple[Column, str | None]], vocabulary: Vocabulary, warnings: list[Fault]
) -> list[Column]:
    columns: dict[str, Column] = {}
    twins = []
    for column, name in named:
        if name is None:
            mend = suggest(column.name, vocabulary.names()) or "Call it 'note' if it is only a remark."
            problem = f"no rule set knows the column '{column.name}'" if column.name else "this column has no header"
            warnings.append(Fault(column.heading, f"{problem}, so it is not used", mend))
        elif name in columns and name not in REMARKS:
            message = f"'{column.name}' is a second column for {name}; the first is at {columns[name].heading}"
            twins.append(Fault(column.heading, message, "Keep one of them."))
        else:
            columns[name] = column._replace(name=name, unit=column.unit or vocabulary.unit_of(column.name))
    raise_any(twins)
    return [column for name, column in columns.items() if name not in REMARKS]


def _table(name: str, columns: Sequence[Column], vocabulary: Vocabulary) -> Table:
    """A column named after a dimension is a link if a key of the table has such a link, and otherwise a key."""
    rest = {column.name: column for column in columns}
    dims = [each for each in rest if each in vocabulary.dimensions]
    owners = [dim for dim in dims if not any(f"{other}.{dim}" in vocabulary.targets for other in dims if other != dim)]
    keys = {}
    for dim in dims:
        link = next(
            (link for owner in owners if (link := f"{owner}.{dim}") in vocabulary.targets and owner != dim), None
        )
        if link:
            rest[link] = rest.pop(dim)
        else:
            keys[dim] = rest.pop(dim)
    year = rest.pop(YEAR, None)
    return Table(name, keys, year, rest)


def _year_in(column: Column) -> tuple[str, str] | None:
    """The year in a header such as '2018/19' or 'TRR (£m) 2018/19', and what is left."""
    header = f"{column.name} ({column.unit})" if column.unit else column.name
    found = re.search(r"(?<![0-9])[0-9]{2,4}[-/–][0-9]{2,4}(?![0-9])", header)
    return (found[0], header.replace(found[0], "").replace("()", "").strip()) if found and is_year(found[0]) else None


def _unfold(
    sheet: Sheet,
    named: Sequence[tuple[Column, str | None]],
    years: Sequence[Column],
    titles: Sequence[str],
    vocabulary: Vocabulary,
    warnings: list[Fault],
) -> Iterator[Table]:
    """Years across the columns. The symbol is named in each header, in a column, or in a title above."""

    def symbol(text: str) -> str | None:
        name = vocabulary.resolve(split_header(text)[0])
        return name if name in vocabulary.symbols else None

    others = [(column, name) for column, name in named if not any(column is year for year in years)]
    labels = next((c for c, name in others if name in (None, LABEL) and any(map(symbol, c.texts))), None)
    units = next((c for c, name in others if name is None and fold(c.name) in ("unit", "units")), None)
    fixed = _table(
        sheet.name,
        _recognised([(c, n) for c, n in others if c is not labels and c is not units], vocabulary, warnings),
        vocabulary,
    )
    if fixed.columns and labels is None:
        yield fixed
    for column in years:
        year, remainder = _year_in(column) or ("", "")
        everything = np.arange(len(column.codes))
        groups = (
            [(text, np.flatnonzero(labels.codes == code)) for code, text in enumerate(labels.texts)] if labels else []
        )
        for text, rows in groups or [(next(filter(symbol, (remainder, *titles)), ""), everything)]:
            name = symbol(text)
            if name is None and labels is None:
                mend = "Put the symbol and its unit in a title above the table, as in 'triad_export (MW)'."
                raise refuse(column.heading, "the years run across this table, but nothing says what it holds", mend)
            if name is None:
                assert labels is not None
                mend = suggest(split_header(text)[0], vocabulary.symbols)
                warnings.append(
                    Fault(labels.place(int(rows[0])), f"no rule set knows '{text}', so the row is not used", mend)
                )
                continue
            parts = [rows[units.codes[rows] == code] for code in np.unique(units.codes[rows])] if units else [rows]
            for part in parts:
                unit = split_header(text)[1] or (units and units.text(int(part[0]))) or split_header(remainder)[1]
                when = Column(
                    YEAR, None, [year], np.zeros(len(part), np.intc), column.heading, _subset(column, part).place
                )
                keys = {dim: _subset(key, part) for dim, key in fixed.keys.items()}
                yield Table(sheet.name, keys, when, {name: _subset(column, part)._replace(name=name, unit=unit)})


def _subset(column: Column, rows: NDArray[np.intp]) -> Column:
    used, codes = np.unique(column.codes[rows], return_inverse=True)
    texts = [column.texts[code] for code in used]
    return column._replace(texts=texts, codes=codes.astype(np.intc), place=lambda row: column.place(int(rows[row])))
