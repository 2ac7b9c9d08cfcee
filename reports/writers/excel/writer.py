"""Writes Excel workbooks: a live one for calculated figures, and a plain one for anything else."""

import io
from collections.abc import Sequence
from itertools import chain, pairwise
from typing import Any

from chargebook.reports.model.blocks import Document, Number, Redline, Table, heading, small, tables_in
from chargebook.reports.parts.breakdowns import Origin
from chargebook.reports.parts.provenance import closing, scenario_notice
from chargebook.reports.writers.excel.book import Book
from chargebook.reports.writers.excel.results import write_results
from chargebook.reports.writers.excel.summary import write_summary
from chargebook.reports.writers.excel.working import Working, is_live
from chargebook.reports.writers.grid import rows_of
from chargebook.studies.comparing.comparisons import Comparison
from chargebook.studies.study import Study

_WIDEST = 70  # letters
_VALUES_ONLY = "This workbook holds values only, as every one of its results is beyond a spreadsheet's formulas."
_GUIDE = (
    "Inputs and parameters are blue on yellow. Change one, and every figure that depends on it follows.",
    "Results gathers the figures of every rule set. Each rule set then has a sheet of its own calculations.",
    "A figure that is the same in several years or rule sets is calculated once, where it is first needed.",
    "Rows marked 'working' hold a step of the formula beneath them. Rows marked 'values' are beyond a spreadsheet, and "
    "do not follow changes.",
    "To add a key, or to move a year of implementation, change the scenario and write the workbook again.",
)


def write(document: Document, comparison: Comparison | None, names: Sequence[str], values_only: bool) -> bytes:
    buffer = io.BytesIO()
    book = Book(buffer, document.title)
    if comparison is None:
        _fill(book, book.sheet("Report"), document)
    elif values_only:
        _write_values(book, document, comparison.study, names)
    elif _is_beyond_formulas(comparison.study, names):
        noted = document._replace(blocks=[small(_VALUES_ONLY), *document.blocks])
        _write_values(book, noted, comparison.study, names)
    else:
        _write_live(book, document, comparison, names)
    book.close()
    return buffer.getvalue()


def _write_values(book: Book, document: Document, study: Study, names: Sequence[str]) -> None:
    _fill(book, book.sheet("Report"), document)
    write_results(book, study, names, None)


def _write_live(book: Book, document: Document, comparison: Comparison, names: Sequence[str]) -> None:
    study = comparison.study
    _fill(book, book.sheet("About"), _about(document, study))
    redlines = [("Redline", [block]) for block in document.blocks if isinstance(block, Redline)]
    for name, blocks in document.sheets or redlines:
        amended = [_amended_text(block) if isinstance(block, Redline) else block for block in blocks]
        _fill(book, book.sheet(name), Document(document.title, amended))
    tables = [table for table in tables_in(document.blocks) if _has_origins(table)]
    # Sheets stand in the order in which they are added, so these are added before the working that they refer to.
    summary = book.sheet("Summary")
    components = book.sheet("By component") if tables else None
    results = book.sheet("Results")
    working = Working(book, study)
    if tables:
        _fill(book, components, Document("By component", tables), working)
    rows = write_results(book, study, names, working, results)
    write_summary(book, summary, comparison, rows, working)


def _amended_text(redline: Redline) -> Redline:
    passages = [passage._replace(aside=()) for passage in redline.passages if passage.status != "same"]
    return redline._replace(passages=passages)


def _is_beyond_formulas(study: Study, names: Sequence[str]) -> bool:
    for ruleset in study.rulesets:
        for name in names:
            if any(map(is_live, study.figures(ruleset, name, study.years).values())):
                return False
    return True


def _about(document: Document, study: Study) -> Document:
    blocks = [*scenario_notice(study), *document.notices, heading("How to use this workbook"), *map(small, _GUIDE)]
    return Document(document.title, [*blocks, *closing(study, brief=False)])


def _has_origins(table: Table) -> bool:
    first_row = table.rows[0].cells if table.rows else ()
    return any(isinstance(cell, Number) and cell.origin for cell in first_row)


def _formula(origin: object, working: Working | None) -> str:
    if working is None or not isinstance(origin, Origin):
        return ""
    cells = working.cells(origin.ruleset, origin.figure, origin.year)
    if origin.cell is None:
        source = f"SUM({cells.whole(None)})"
    else:
        source = cells.stretch(None, origin.cell, 1).partition(":")[0]
    return source if origin.factor == 1 else f"{source}*{origin.factor:.15G}"


def _figure_columns(cells: Sequence[str | Number]) -> set[int]:
    return {column for column, cell in enumerate(cells) if isinstance(cell, Number)}


def _fill(book: Book, sheet: Any, document: Document, working: Working | None = None) -> None:
    sheet.hide_gridlines(2)
    widths: dict[int, int] = {}
    rows = pairwise(chain(rows_of(document), [("text", [])]))
    for row, ((role, cells), (_, below)) in enumerate(rows):
        book.check_rows(row)
        over_figures = _figure_columns(below) if role == "header" else ()
        for column, cell in enumerate(cells):
            if isinstance(cell, Number):
                style = book.style(role, cell.decimals)
                book.put(sheet, row, column, cell.value, style, _formula(cell.origin, working))
            else:
                sheet.write_string(row, column, cell, book.style(role, "@" if column in over_figures else None))
            if role not in ("title", "heading", "text"):
                widths[column] = max(widths.get(column, 10), min(len(str(cell)) + 2, _WIDEST))
        if role in ("row", "pair"):
            # LibreOffice does not grow a row to fit its wrapped text.
            line_count = max(len(str(cell)) // _WIDEST + 1 for cell in cells)
            sheet.set_row(row, min(400, 15 * line_count))
    for column, width in widths.items():
        sheet.set_column(column, column, width)
