"""Writes Excel workbooks: a live one for calculated figures, and a plain one for anything else."""

import io
from collections.abc import Sequence
from itertools import chain, pairwise
from typing import Any

from chargebook.reports.model.blocks import Document, Number, Redline, Table, heading, small, tables_in
from chargebook.reports.parts.breakdowns import Origin
from chargebook.reports.parts.provenance import closing, scenario_notice
from chargebook.reports.writers.excel.book import Book
from chargebook.reports.writers.excel.results import write_results, write_summary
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
    if comparison is None or values_only or _is_beyond_formulas(comparison.study, names):
        note = [small(_VALUES_ONLY)] * (comparison is not None and not values_only)
        _fill(book, book.sheet("Report"), document._replace(blocks=[*note, *document.blocks]))
        if comparison is not None:
            write_results(book, comparison.study, names, None)
    else:
        study = comparison.study
        _fill(book, book.sheet("About"), _about(document, study))
        for redline in (block for block in document.blocks if isinstance(block, Redline)):
            passages = [each._replace(aside=()) for each in redline.passages if each.status != "same"]
            _fill(book, book.sheet("Redline"), Document(document.title, [redline._replace(passages=passages)]))
        tables = [table for table in tables_in(document.blocks) if _has_origins(table)]
        summary, components = book.sheet("Summary"), tables and book.sheet("By component")
        results, working = book.sheet("Results"), Working(book, study)
        if tables:
            _fill(book, components, Document("By component", tables), working)
        write_summary(book, summary, comparison, write_results(book, study, names, working, results), working)
    book.close()
    return buffer.getvalue()


def _is_beyond_formulas(study: Study, names: Sequence[str]) -> bool:
    figures = (f for each in study.rulesets for name in names for f in study.figures(each, name, study.years).values())
    return not any(map(is_live, figures))


def _about(document: Document, study: Study) -> Document:
    blocks = [*scenario_notice(study), heading("How to use this workbook"), *map(small, _GUIDE)]
    return Document(document.title, [*blocks, *closing(study, brief=False)])


def _has_origins(table: Table) -> bool:
    return any(isinstance(cell, Number) and cell.origin for row in table.rows[:1] for cell in row.cells)


def _formula(origin: object, working: Working | None) -> str:
    if working is None or not isinstance(origin, Origin):
        return ""
    cells = working.cells(origin.ruleset, origin.figure, origin.year)
    source = (
        f"SUM({cells.whole(None)})" if origin.cell is None else cells.stretch(None, origin.cell, 1).partition(":")[0]
    )
    return source if origin.factor == 1 else f"{source}*{origin.factor:.15G}"


def _fill(book: Book, sheet: Any, document: Document, working: Working | None = None) -> None:
    sheet.hide_gridlines(2)
    widths: dict[int, int] = {}
    rows = pairwise(chain(rows_of(document), [("text", [])]))
    for number, ((role, cells), (_, below)) in enumerate(rows):
        book.check_rows(number)
        over_figures = {n for n, cell in enumerate(below) if isinstance(cell, Number)} if role == "header" else ()
        for column, cell in enumerate(cells):
            if isinstance(cell, Number):
                book.put(
                    sheet, number, column, cell.value, book.style(role, cell.decimals), _formula(cell.origin, working)
                )
            else:
                sheet.write_string(number, column, cell, book.style(role, "@" if column in over_figures else None))
            if role not in ("title", "heading", "text"):
                widths[column] = max(widths.get(column, 10), min(len(str(cell)) + 2, _WIDEST))
        if role in ("row", "pair"):
            # LibreOffice does not grow a row to fit its wrapped text.
            sheet.set_row(number, min(400, 15 * max(len(str(cell)) // _WIDEST + 1 for cell in cells)))
    for column, width in widths.items():
        sheet.set_column(column, column, width)
