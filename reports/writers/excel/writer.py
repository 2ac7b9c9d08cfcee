"""Writes Excel workbooks: a live one for calculated figures, and a plain one for anything else."""

import io
from collections.abc import Sequence

from chargebook.reports.model.blocks import (
    Block,
    ByYear,
    Chart,
    Document,
    Heading,
    Number,
    Redline,
    Table,
    heading,
    small,
    tables_in,
)
from chargebook.reports.parts.provenance import closing, scenario_notice
from chargebook.reports.writers.excel.book import Book
from chargebook.reports.writers.excel.pages import fill
from chargebook.reports.writers.excel.results import write_results
from chargebook.reports.writers.excel.summary import write_summary
from chargebook.reports.writers.excel.working import COMMON, Working, is_live
from chargebook.studies.comparing.comparisons import Comparison
from chargebook.studies.comparing.movements import Movements
from chargebook.studies.study import Study

_VALUES_ONLY = "This workbook holds values only, as every one of its results is beyond a spreadsheet's formulas."
_AS_WRITTEN = "These are the report's figures when the workbook was written. They do not follow changes to the inputs."
_GUIDE = (
    "Inputs and parameters are blue on yellow. Change one, and every figure that depends on it follows.",
    "Results gathers the figures of every rule set, for every year and key. It is safe to sort and filter.",
    "Each rule set has a sheet of its own calculations. It draws only on the inputs and parameters, the baseline's "
    f"sheet and, for figures that several rule sets share, the sheet '{COMMON}'.",
    "A figure that is the same in several years is calculated once, in the first year that needs it.",
    "Rows marked 'working' hold a step of the formula beneath them. Rows marked 'values' are beyond a spreadsheet, and "
    "do not follow changes.",
    "To add a key, or to move a year of implementation, change the scenario and write the workbook again.",
)


def write(
    document: Document,
    comparison: Comparison | None,
    names: Sequence[str],
    values_only: bool,
    movements: Movements | None = None,
) -> bytes:
    buffer = io.BytesIO()
    book = Book(buffer, document.title, document.footer)
    if comparison is None:
        fill(book, book.sheet("Report"), document)
    elif values_only:
        _write_values(book, document, comparison.study, names)
    elif _is_beyond_formulas(comparison.study, names):
        noted = document._replace(blocks=[small(_VALUES_ONLY), *document.blocks])
        _write_values(book, noted, comparison.study, names)
    else:
        _write_live(book, document, comparison, names, movements)
    book.close()
    return buffer.getvalue()


def _write_values(book: Book, document: Document, study: Study, names: Sequence[str]) -> None:
    fill(book, book.sheet("Report"), document)
    write_results(book, study, names, None)


def _write_live(
    book: Book, document: Document, comparison: Comparison, names: Sequence[str], movements: Movements | None
) -> None:
    study = comparison.study
    fill(book, book.sheet("About"), _about(document, study))
    redlines = [("Redline", [block]) for block in document.blocks if isinstance(block, Redline)]
    for name, blocks in document.sheets or redlines:
        amended = [_amended_text(block) if isinstance(block, Redline) else block for block in blocks]
        fill(book, book.sheet(name), Document(document.title, amended))
    tables = [table for table in tables_in(document.blocks) if _has_origins(table)]
    # Sheets stand in the order in which they are added, so these are added before the working that they refer to.
    summary = book.sheet("Summary")
    components = book.sheet("By component") if tables else None
    results = book.sheet("Results")
    if comparison.options and not (document.sheets or redlines):
        _write_report(book, document)
    working = Working(book, study)
    # Results come first, so that each figure stands in the first year that shows it.
    write_results(book, study, names, working, results)
    if tables:
        fill(book, components, Document("By component", tables), working)
    write_summary(book, summary, comparison, names, working, movements)
    working.finish()


def _write_report(book: Book, document: Document) -> None:
    """The report's other tables, with those for every year that paper has no room for."""
    by_year = tables_in(block for block in document.blocks if isinstance(block, ByYear))
    yearly = [table for table in by_year if not _has_origins(table)]
    blocks: list[Block] = []
    for block in reversed(document.blocks):
        is_bare = isinstance(block, Heading) and (not blocks or _outranks(blocks[-1], block))
        if not (is_bare or isinstance(block, ByYear | Chart) or (isinstance(block, Table) and _has_origins(block))):
            blocks.append(block)
    fill(book, book.sheet("Report"), Document(document.title, [small(_AS_WRITTEN), *reversed(blocks)]))
    if yearly:
        fill(book, book.sheet("Report by year"), Document("Every year and key", [small(_AS_WRITTEN), *yearly]))


def _outranks(block: Block, before: Heading) -> bool:
    """Whether the block ends the section that the heading starts."""
    return isinstance(block, Heading) and block.level <= before.level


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
