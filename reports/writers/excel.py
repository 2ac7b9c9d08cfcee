"""Writes Excel workbooks: a live one for calculated figures, and a plain one for anything else."""

import io
from collections.abc import Sequence

from ...methodology.comparisons import Comparison
from ...methodology.studies import Study
from ..document import Document, Number, Redline, heading, small
from ..provenance import closing, scenario_notice
from .excel_book import Book
from .excel_results import write_results, write_summary
from .excel_working import Working
from .grid import rows_of

_WIDEST = 70  # letters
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
    if comparison is None or values_only:
        _document_sheet(book, "Report", document)
        if comparison is not None:
            write_results(book, comparison.study, names, None)
    else:
        study = comparison.study
        _document_sheet(book, "About", _about(document, study))
        for redline in (block for block in document.blocks if isinstance(block, Redline)):
            passages = [each._replace(aside=()) for each in redline.passages if each.status != "same"]
            _document_sheet(book, "Redline", Document(document.title, [redline._replace(passages=passages)]))
        summary, results = book.sheet("Summary"), book.sheet("Results")
        working = Working(book, study)
        write_summary(book, summary, comparison, write_results(book, study, names, working, results), working)
    book.close()
    return buffer.getvalue()


def _about(document: Document, study: Study) -> Document:
    blocks = [*scenario_notice(study), heading("How to use this workbook"), *map(small, _GUIDE)]
    return Document(document.title, [*blocks, *closing(study, brief=False)])


def _document_sheet(book: Book, name: str, document: Document) -> None:
    sheet = book.sheet(name)
    sheet.hide_gridlines(2)
    widths: dict[int, int] = {}
    for number, (role, cells) in enumerate(rows_of(document)):
        book.check_rows(number)
        for column, cell in enumerate(cells):
            if isinstance(cell, Number):
                sheet.write_number(number, column, cell.value, book.style(role, cell.decimals))
            else:
                sheet.write_string(number, column, cell, book.style(role))
            if role not in ("title", "heading", "text"):
                widths[column] = max(widths.get(column, 10), min(len(str(cell)) + 2, _WIDEST))
        if role in ("row", "pair"):
            # LibreOffice does not grow a row to fit its wrapped text.
            sheet.set_row(number, min(400, 15 * max(len(str(cell)) // _WIDEST + 1 for cell in cells)))
    for column, width in widths.items():
        sheet.set_column(column, column, width)
