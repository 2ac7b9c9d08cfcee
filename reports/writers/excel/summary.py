"""The Summary sheet: what each rule set costs, what moves most, and the checks that the rules state.

Its formulas refer to the working and never to Results, whose rows a reader may sort.
"""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from chargebook.engine.values import Array, Kind
from chargebook.engine.years import describe_years
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.model.blocks import printable
from chargebook.reports.parts.figure_tables import dims_label, in_unit, key_labels
from chargebook.reports.parts.notices import marked
from chargebook.reports.parts.provenance import short_names
from chargebook.reports.writers.excel.book import Book, CellValue, width_of
from chargebook.reports.writers.excel.checks import live_checks
from chargebook.reports.writers.excel.movement import Movement, has_moved, most_moved
from chargebook.reports.writers.excel.pages import write_prose
from chargebook.reports.writers.excel.plots import MOST_SERIES, WIDTH, Series, Shape, draw
from chargebook.reports.writers.excel.printing import ROW_HEIGHT, height_of, keep_together, lay_out, lines_of, points
from chargebook.reports.writers.excel.working import Working
from chargebook.reports.writers.grid import Role
from chargebook.scenarios.tables.sheets import column_letters
from chargebook.studies.comparing.comparisons import Comparison
from chargebook.studies.comparing.movements import Movements, Shift, Total, Transfer

_LABEL_WIDTH, _FIGURE_WIDTH = 34, 10  # letters
_MOST_KEYS = 30
_TOTALS = ("Total", "Change", "Present value", "Change")
_Line = tuple[str, Sequence[tuple[str, CellValue]]]  # a label, then each cell's formula and what it gives


def write_summary(
    book: Book, sheet: Any, comparison: Comparison, names: Sequence[str], working: Working, movements: Movements | None
) -> None:
    """`movements` are those of a workgroup report, whose measure then ranks the options here too."""
    summary = _Summary(book, sheet, comparison, working)
    summary.write_notice()
    cost = comparison.study.definitions.get(comparison.report.get("cost", ""))
    ranking = movements.ranking if movements else None
    if movements and isinstance(ranking, Shift):
        summary.write_transfers(ranking, movements.transfers)
    if isinstance(ranking, Total):
        cost = ranking.definition
    if cost and (cost.name in names or isinstance(ranking, Total)) and cost.type.kind is Kind.NUMBER:
        summary.write_costs(cost)
    others = [name for name in names if not cost or name != cost.name]
    if movement := most_moved(comparison, others):
        summary.write_movement(movement)
    summary.write_checks()
    summary.finish()


class _Summary:
    def __init__(self, book: Book, sheet: Any, comparison: Comparison, working: Working) -> None:
        self.book, self.sheet, self.comparison, self.working = book, sheet, comparison, working
        self.study = comparison.study
        self.names = short_names(self.study.rulesets)
        self.years = [str(year) for year in self.study.years]
        self.row = 0
        self.widths = {0: _LABEL_WIDTH}
        self.heights: dict[int, float] = {}
        self.prose: dict[int, tuple[Role, str]] = {}  # by row, its role and words
        self.starts = [0]

    def write_notice(self) -> None:
        scenario = self.study.scenario
        warning = " Illustrative: these figures are not forecasts or published tariffs." * scenario.illustrative
        self.prose[0] = "text", printable(f"Scenario: {scenario.title}.{warning}")
        self.row = 2

    def write_transfers(self, lead: Shift, transfers: Mapping[RuleSet, Transfer]) -> None:
        decimals, unit = lead.definition.shown_as
        lines: list[_Line] = [
            (f"{self.names[option]}: {own.shift.impact['title']}", [("", own.amount)])
            for option, own in sorted(transfers.items(), key=lambda item: -item[1].amount)
        ]
        title = f"Amount moved between parties, {describe_years(self.study.years)}"
        words = "the sum of the rises or of the falls, whichever is more. These values do not follow the inputs"
        header = ["Rule set", in_unit("Moved", lead.definition)]
        top = self._table(f"{marked(title, self.study, lead.definition.name)}: {words}", header, lines, decimals)
        if len(lines) > 1:
            last = top + len(lines) - 1
            self._draw("bar", title, unit.label, [Series((top - 1, 1), (top, 0, last, 0), (top, 1, last, 1))])

    def write_costs(self, cost: Definition) -> None:
        """Totals, then the years behind them, then the change in each year."""
        comparison = self.comparison
        totals = {ruleset: comparison.yearly_totals(ruleset, cost.name) for ruleset in self.study.rulesets}
        costs = {ruleset: yearly for ruleset, yearly in totals.items() if yearly is not None}
        if comparison.baseline not in costs:
            return
        baseline, *options = costs
        options.sort(key=lambda option: costs[option].sum())
        costs = {ruleset: costs[ruleset] for ruleset in (baseline, *options)}
        moved = [option for option in options if has_moved(costs[option], costs[baseline])]
        title, decimals, unit = self._title(cost), cost.shown_as.decimals, cost.shown_as.unit.label
        period = describe_years(self.study.years)

        self.sheet.write_string(self.row, 0, f"Discount rate, to {self.years[0]}")
        self.sheet.write_number(self.row, 1, comparison.discount_rate or 0.0, self.book.style("input", "0.0#%"))
        rate = f"$B${self.row + 1}"
        self.row += 2
        # The totals refer to the years, which stand below their chart, so their rows are kept for them.
        totals_top = self.row
        self.row += len(costs) + 3
        if moved:
            first, last = totals_top + 3, totals_top + len(costs) + 1
            bars = Series((totals_top + 1, 2), (first, 0, last, 0), (first, 2, last, 2))
            self._draw("bar", f"{cost.meaning}: change from {self.names[baseline]}, {period}", unit, [bars])
        lines = [(self.names[ruleset], self._yearly(ruleset, cost, yearly)) for ruleset, yearly in costs.items()]
        top = self._table(f"{title}, by year", ["Rule set", *self.years], lines, decimals)
        lines = [
            (self.names[ruleset], self._totals(costs[ruleset], costs[baseline], place, top, totals_top + 2, rate))
            for place, ruleset in enumerate(costs)
        ]
        self._write_table(totals_top, f"{title}, {period}", ["Rule set", *_TOTALS], lines, decimals)
        if len(self.years) == 1:
            return
        if not options and has_moved(costs[baseline], costs[baseline][:1]):
            self._draw("line", f"{cost.meaning}, by year", unit, [self._along(top, top)])
        elif moved:
            lines = []
            for row, option in enumerate(options, top + 1):
                changes = enumerate((costs[option] - costs[baseline]).tolist(), 1)
                cells = [(f"{_cell(row, column)}-{_cell(top, column)}", change) for column, change in changes]
                lines.append((self.names[option], cells))
            words = f"change from {self.names[baseline]}, by year"
            top = self._table(f"{title}, {words}", ["Rule set", *self.years], lines, decimals)
            charted = _spread(moved)
            series = [self._along(top, top + options.index(option)) for option in charted]
            self._draw("line", f"{cost.meaning}: {words}{_share(charted, moved)}", unit, series)

    def _yearly(self, ruleset: RuleSet, cost: Definition, yearly: Array) -> list[tuple[str, CellValue]]:
        totals = zip(self.study.years, yearly.tolist(), strict=True)
        return [(self._shown(ruleset, cost, year), total) for year, total in totals]

    def _totals(
        self, costs: Array, baseline: Array, place: int, years_top: int, top: int, rate: str
    ) -> list[tuple[str, CellValue]]:
        """For the rule set at that place in both tables. The baseline is first."""
        years, present_value = self.study.years, self.comparison.present_value
        by_year = f"{_cell(years_top + place, 1)}:{_cell(years_top + place, len(years))}"
        elapsed = "{" + ",".join(str(year - years[0]) for year in years) + "}"
        cells: list[tuple[str, CellValue]] = [
            (f"SUM({by_year})", float(costs.sum())),
            (f"{_cell(top + place, 1)}-{_cell(top, 1)}", float(costs.sum() - baseline.sum())),
            (f"SUMPRODUCT({by_year}/(1+{rate})^{elapsed})", present_value(costs)),
            (f"{_cell(top + place, 3)}-{_cell(top, 3)}", present_value(costs) - present_value(baseline)),
        ]
        return cells if place else [cells[0], ("", ""), cells[2]]

    def write_movement(self, movement: Movement) -> None:
        definition, year, changes = movement
        baseline = self.comparison.baseline
        sizes = np.abs(list(changes.values()))
        among = self.study.inputs.in_year(definition.dims, year)
        keys = np.arange(sizes.shape[1]) if among is None else np.flatnonzero(among)
        cells = np.sort(keys[np.argsort(-sizes.max(axis=0)[keys], kind="stable")[:_MOST_KEYS]]).tolist()
        options = _spread(sorted(changes, key=lambda option: changes[option].sum()))
        labels = key_labels(self.study, definition.dims, cells) if definition.dims else [str(year)]
        lines: list[_Line] = []
        for cell, label in zip(cells, labels, strict=True):
            before = self._shown(baseline, definition, year, cell)
            formulas = [f"{self._shown(option, definition, year, cell)}-{before}" for option in options]
            lines.append((label, list(zip(formulas, (float(changes[o][cell]) for o in options), strict=True))))
        words = f"change from {self.names[baseline]} in {year}{_share(options, list(changes))}"
        words += f", for the {len(cells)} of {len(keys):,} that move most" * (len(cells) < len(keys))
        header = [dims_label(definition.dims) if definition.dims else "Year", *map(self.names.__getitem__, options)]
        top = self._table(f"{self._title(definition)}, {words}", header, lines, definition.shown_as.decimals)
        last = top + len(cells) - 1
        series = [
            Series((top - 1, column), (top, 0, last, 0), (top, column, last, column))
            for column in range(1, len(header))
        ]
        self._draw("column", f"{definition.meaning}: {words}", definition.shown_as.unit.label, series)

    def write_checks(self) -> None:
        for name, by_ruleset in live_checks(self.study, self.working).items():
            lines = [
                (self.names[ruleset], [outcomes.get(year, ("", "")) for year in self.study.years])
                for ruleset, outcomes in by_ruleset.items()
            ]
            top = self._table(f"Check: {name}", ["Rule set", *self.years], lines, "General")
            failed = {"type": "cell", "criteria": "==", "value": '"FAILS"', "format": self.book.style("failed")}
            self.sheet.conditional_format(top, 1, top + len(lines) - 1, len(self.years), failed)

    def finish(self) -> None:
        widths = [self.widths[column] for column in range(len(self.widths))]
        while points(widths) < WIDTH * 0.75:
            widths.append(_FIGURE_WIDTH)
        self.sheet.hide_gridlines(2)
        for column, width in enumerate(widths):
            self.sheet.set_column(column, column, width)
        page = lay_out(self.sheet, widths, labels=1)
        for row, (role, words) in self.prose.items():
            self.heights[row] = write_prose(self.book, self.sheet, row, (role, [words]), widths[: page.columns])
        heights = [self.heights.get(row, ROW_HEIGHT) for row in range(self.row)]
        for row, height in enumerate(heights):
            self.sheet.set_row(row, height)
        self.sheet.print_area(0, 0, self.row - 1, len(widths) - 1)
        keep_together(self.sheet, page, heights, self.starts)

    def _title(self, definition: Definition) -> str:
        return marked(f"{in_unit(definition.meaning, definition)} [{definition.name}]", self.study, definition.name)

    def _shown(self, ruleset: RuleSet, definition: Definition, year: int, cell: int | None = None) -> str:
        """A formula for one of a figure's cells, or for their sum, in the unit that reports show."""
        figure = self.study.figure(ruleset, definition.name, year)
        assert figure is not None
        cells = self.working.cells(ruleset, figure, year)
        if not figure.value.size:
            return "0"
        source = f"SUM({cells.whole(None)})" if cell is None and definition.dims else cells.address(cell or 0)
        divisor = float(definition.shown_as.unit.factor_to(figure.symbol.type.unit))
        return source if divisor == 1 else f"{source}/{divisor:.15G}"

    def _table(self, title: str, header: Sequence[str], lines: Sequence[_Line], pattern: int | str) -> int:
        """Returns the row of its first line."""
        top = self.row
        self.starts.append(top)
        self._write_table(top, title, header, lines, pattern)
        self.row += len(lines) + 3
        return top + 2

    def _write_table(
        self, top: int, title: str, header: Sequence[str], lines: Sequence[_Line], pattern: int | str
    ) -> None:
        self.prose[top] = "heading", printable(title)
        header = list(map(printable, header))
        self.book.write_header(self.sheet, top + 1, header[:1], header[1:])
        style = self.book.style("text", pattern)
        for row, (label, cells) in enumerate(lines, top + 2):
            self.sheet.write_string(row, 0, printable(label), self.book.style("row"))
            self.heights[row] = height_of(lines_of(label, _LABEL_WIDTH))
            for column, (formula, value) in enumerate(cells, 1):
                self.book.put(self.sheet, row, column, value, style, formula)
                self._widen(column, width_of([value], style))
        for column, text in enumerate(header[1:], 1):
            self._widen(column, min(len(text) + 1, 14))
        deepest = max(lines_of(text, self.widths[column]) for column, text in enumerate(header))
        self.heights[top + 1] = height_of(deepest)

    def _widen(self, column: int, width: int) -> None:
        self.widths[column] = max(self.widths.get(column, _FIGURE_WIDTH), width)

    def _along(self, top: int, row: int) -> Series:
        """A line of a table by year, whose first line is at `top`."""
        last = len(self.years)
        return Series((row, 0), (top - 1, 1, top - 1, last), (row, 1, row, last))

    def _draw(self, kind: Shape, title: str, unit: str, series: Sequence[Series]) -> None:
        self.starts.append(self.row)
        self.row = draw(self.book, self.sheet, self.row, kind, title, unit, series)


def _cell(row: int, column: int) -> str:
    return f"{column_letters(column)}{row + 1}"


def _spread(ranked: Sequence[RuleSet]) -> list[RuleSet]:
    """As many as a chart can tell apart, from one end of the ranking to the other."""
    places = np.linspace(0, len(ranked) - 1, min(len(ranked), MOST_SERIES))
    return [ranked[round(place)] for place in places.tolist()]


def _share(charted: Sequence[RuleSet], moved: Sequence[RuleSet]) -> str:
    return f", under {len(charted)} options across the range of {len(moved)}" * (len(charted) < len(moved))
