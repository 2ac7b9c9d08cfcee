"""The Results sheet: a row for each rule set, symbol and key, and a column for each year."""

from collections.abc import Sequence
from itertools import compress
from math import prod
from typing import Any

from chargebook.common.progress import track
from chargebook.engine.evaluation.figures import Figure
from chargebook.engine.symbols import Symbol
from chargebook.engine.values import Kind
from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.model.blocks import printable
from chargebook.reports.parts.notices import marked
from chargebook.reports.writers.excel.book import Book, width_of
from chargebook.reports.writers.excel.printing import lay_out
from chargebook.reports.writers.excel.working import Working, number_format
from chargebook.studies.study import Study

_LABELS = ("Rule set", "Symbol", "Key", "Unit", "Paragraph")
_BUTTON = 4  # letters' room, for the filter's arrow
_WIDEST_LABEL = 50


def write_results(book: Book, study: Study, names: Sequence[str], working: Working | None, sheet: Any = None) -> None:
    """With formulas if there is `working` for them to refer to.

    The rows may be sorted: each formula is an absolute reference to another sheet, and nothing refers to this one.
    """
    results = _Results(book, sheet or book.sheet("Results"), study, working)
    for ruleset in track(study.rulesets, "Writing Excel"):
        study.calculator.trim()
        for name in names:
            results.write_symbol(ruleset, name)
    results.finish()


class _Results:
    def __init__(self, book: Book, sheet: Any, study: Study, working: Working | None) -> None:
        self.book = book
        self.sheet = sheet
        self.study = study
        self.working = working
        self.next_row = 1
        self.years = [str(year) for year in study.years]
        self.widths = [len(label) + _BUTTON for label in (*_LABELS, *self.years)]

    def finish(self) -> None:
        self.sheet.write_row(0, 0, _LABELS, self.book.style("header"))
        for column, year in enumerate(self.years, len(_LABELS)):
            self.sheet.write_string(0, column, year, self.book.style("filtered"))
        for column, width in enumerate(self.widths):
            self.sheet.set_column(column, column, width)
        self.sheet.freeze_panes(1, 3)
        self.sheet.autofilter(0, 0, max(1, self.next_row - 1), len(self.widths) - 1)
        lay_out(self.sheet, self.widths, labels=4, header_rows=1)
        self.sheet.hide_gridlines(0)

    def write_symbol(self, ruleset: RuleSet, name: str) -> None:
        """A symbol whose dimensions or unit change between years has a block of rows for each form."""
        blocks: dict[object, range] = {}
        for column, year in enumerate(self.study.years, len(_LABELS)):
            figure = self.study.figure(ruleset, name, year)
            if figure is None:
                continue
            form = (figure.symbol.dims, figure.symbol.type.unit)
            if form not in blocks:
                blocks[form] = self._add_rows(ruleset, name, figure.symbol, prod(figure.value.shape))
            self._write_figure(ruleset, figure, year, blocks[form], column)

    def _add_rows(self, ruleset: RuleSet, name: str, symbol: Symbol, count: int) -> range:
        rows = range(self.next_row, self.next_row + count)
        self.next_row = rows.stop
        self.book.check_rows(self.next_row)
        # The mark is not on the symbol, by which users filter and look up.
        paragraph = marked(ruleset.edition.paragraph(name), self.study, name)
        for row, key in zip(rows, self.study.inputs.joined_keys(symbol.dims), strict=True):
            labels = (ruleset.name, name, key, symbol.type.unit.label, paragraph)
            for column, text in enumerate(labels):
                self.sheet.write_string(row, column, printable(text))
                self.widths[column] = max(self.widths[column], min(len(text) + 1, _WIDEST_LABEL))
        return rows

    def _write_figure(self, ruleset: RuleSet, figure: Figure, year: int, rows: range, column: int) -> None:
        symbol = figure.symbol
        is_link = symbol.type.kind is Kind.LINK
        if self.working:
            formulas = self.working.cells(ruleset, figure, year).addresses(None).ravel()
        else:
            formulas = [""] * len(rows)
        style = self.book.style("text", number_format(symbol.type, symbol))
        cells = zip(rows, figure.value.ravel().tolist(), formulas, strict=True)
        in_year = self.study.inputs.in_year(symbol.dims, year)
        written = []
        for row, value, formula in cells if in_year is None else compress(cells, in_year.flat):
            shown = self.book.cell_value(value, symbol.type)
            if is_link and shown:
                # The working holds a link as a position, but a reader wants the key.
                shown = printable(str(self.study.inputs.decode(value, symbol.type)))
                if self.working:
                    keys = self.working.key_cells(symbol.type.target).whole(None)
                    formula = f"INDEX({keys},{formula})"
            self.book.put(self.sheet, row, column, shown, style, formula)
            written.append(shown)
        self.widths[column] = max(self.widths[column], width_of(written, style))
