"""The sheets that gather a workbook's results, totals and checks."""

from collections.abc import Sequence
from itertools import compress
from math import prod
from typing import Any

import numpy as np

from chargebook.common.progress import track
from chargebook.engine.values import Kind
from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.model.blocks import printable
from chargebook.reports.parts.figure_tables import in_unit
from chargebook.reports.writers.excel.book import Book
from chargebook.reports.writers.excel.working import Working, is_live, pattern
from chargebook.scenarios.tables.sheets import column_letters
from chargebook.studies.comparing.comparisons import Comparison
from chargebook.studies.study import Study

_LABELS = (("Rule set", 18), ("Symbol", 20), ("Key", 22), ("Unit", 8), ("Paragraph", 12))
Rows = dict[tuple[RuleSet, str], range]


def _header(book: Book, sheet: Any, row: int, labels: Sequence[str], figures: Sequence[str]) -> None:
    sheet.write_row(row, 0, labels, book.style("header"))
    for column, text in enumerate(figures, len(labels)):
        sheet.write_string(row, column, text, book.style("header", "@"))


def write_results(book: Book, study: Study, names: Sequence[str], working: Working | None, sheet: Any = None) -> Rows:
    """A row for each rule set, symbol and key, with formulas if there is `working` for them to refer to."""
    sheet = sheet or book.sheet("Results")
    _header(book, sheet, 0, [label for label, _ in _LABELS], [str(year) for year in study.years])
    for column, (_, width) in enumerate(_LABELS):
        sheet.set_column(column, column, width)
    sheet.set_column(len(_LABELS), len(_LABELS) + len(study.years), 15)
    sheet.freeze_panes(1, 3)
    rows: Rows = {}
    top = 1
    for ruleset in track(study.rulesets, "Writing Excel"):
        study.calculator.trim()
        for name in names:
            blocks: dict[object, range] = {}
            for column, year in enumerate(study.years, len(_LABELS)):
                if (figure := study.figure(ruleset, name, year)) is None:
                    continue
                symbol = figure.symbol
                if (kind := (symbol.dims, symbol.type.unit)) not in blocks:
                    rows[ruleset, name] = blocks[kind] = range(top, top + prod(figure.value.shape))
                    book.check_rows(top := blocks[kind].stop)
                    for row, key in zip(blocks[kind], study.inputs.joined_keys(symbol.dims), strict=True):
                        labels = (ruleset.name, name, key, symbol.type.unit.label, ruleset.edition.paragraph(name))
                        for position, text in enumerate(labels):
                            sheet.write_string(row, position, printable(text))
                is_link = symbol.type.kind is Kind.LINK
                formulas = (
                    working.cells(ruleset, figure, year).each(None).ravel() if working else [""] * len(blocks[kind])
                )
                style = book.style("text", pattern(symbol.type, symbol))
                among = study.inputs.in_year(symbol.dims, year)
                cells = zip(blocks[kind], figure.value.ravel().tolist(), formulas, strict=True)
                for row, value, formula in cells if among is None else compress(cells, among.flat):
                    shown = book.cell_value(value, symbol.type)
                    if is_link and shown:
                        shown = printable(str(study.inputs.decode(value, symbol.type)))
                        formula = working and f"INDEX({working.key_cells(symbol.type.target).whole(None)},{formula})"
                    book.put(sheet, row, column, shown, style, formula or "")
    sheet.autofilter(0, 0, max(1, top - 1), len(_LABELS) - 1)
    return rows


def write_summary(book: Book, sheet: Any, comparison: Comparison, rows: Rows, working: Working) -> None:
    sheet.hide_gridlines(2)
    sheet.set_column(0, 0, 24)
    sheet.set_column(1, 4 + len(comparison.study.years), 13)
    _checks(book, sheet, _costs(book, sheet, comparison, rows), comparison.study, working)


def _costs(book: Book, sheet: Any, comparison: Comparison, rows: Rows) -> int:
    """Each rule set's cost by year, in total and as a present value. Returns the next free row."""
    study, rate = comparison.study, comparison.discount_rate or 0.0
    cost = study.definitions.get(comparison.report.get("cost", ""))
    if cost is None or (comparison.baseline, cost.name) not in rows:
        return 0
    sheet.write_string(0, 0, printable(f"{in_unit(cost.meaning, cost)} [{cost.name}]"), book.style("heading"))
    sheet.write_string(1, 0, f"Discount rate, to {study.years[0]}")
    sheet.write_number(1, 1, rate, book.style("input", "0.0#%"))
    _header(book, sheet, 2, ["Rule set"], ["Total", "Change", "Present value", "Change", *map(str, study.years)])
    first, last = column_letters(5), column_letters(4 + len(study.years))
    elapsed = "{" + ",".join(str(year - study.years[0]) for year in study.years) + "}"
    style, row, base = book.style("text", cost.shown_as.decimals), 3, np.zeros(0)
    for ruleset in study.rulesets:
        yearly = comparison.yearly_totals(ruleset, cost.name)
        if yearly is None:
            continue
        base, block, line = base if base.size else yearly, rows[ruleset, cost.name], row + 1
        unit = ruleset.edition.definitions.get(cost.name, cost).type.unit
        scale = f"/{float(cost.shown_as.unit.factor_to(unit)):.15g}".removesuffix("/1")
        totals = [
            (f"SUM({first}{line}:{last}{line})", yearly.sum()),
            (f"B{line}-B$4", yearly.sum() - base.sum()),
            (f"SUMPRODUCT({first}{line}:{last}{line}/(1+$B$2)^{elapsed})", comparison.present_value(yearly)),
            (f"D{line}-D$4", comparison.present_value(yearly) - comparison.present_value(base)),
        ]
        for letters, value in zip(
            map(column_letters, range(len(_LABELS), len(_LABELS) + len(yearly))), yearly, strict=True
        ):
            totals.append((f"SUM(Results!{letters}{block.start + 1}:{letters}{block.stop}){scale}", value))
        sheet.write_string(row, 0, printable(ruleset.name))
        for column, (formula, value) in enumerate(totals, 1):
            book.put(sheet, row, column, float(value), style, formula)
        row += 1
    return row + 1


def _checks(book: Book, sheet: Any, row: int, study: Study, working: Working) -> None:
    """The checks that the run made, so that they go on guarding the figures as the inputs are changed."""
    sheet.write_string(row, 0, "Checks that the rules state", book.style("heading"))
    _header(book, sheet, row + 1, ["Rule set", "Check", "", "", ""], [str(year) for year in study.years])
    row += 2
    for ruleset, schedule in study.schedules.items():
        lines: dict[str, int] = {}
        for column, year in enumerate(study.years, 5):
            found = study.calculator.found(schedule.in_force(year))
            for _, check in schedule.edition(year).checks:
                sides = [found[side.name][year] for side in check.sides if year in found.get(side.name, ())]
                if not sides or any(side.has_gaps or not is_live(side) for side in sides):
                    continue
                ranges = [working.cells(ruleset, side, year).whole(None) for side in sides]
                failures = (
                    f"NOT({ranges[0]})" if len(sides) == 1 else f"(ABS({ranges[0]}-{ranges[1]})>{check.within:.15G})"
                )
                holds = not check.failures([side.value for side in sides]).any()
                if check.name not in lines:
                    lines[check.name], row = row, row + 1
                    sheet.write_string(row - 1, 0, printable(ruleset.name))
                    sheet.write_string(row - 1, 1, printable(check.name))
                formula = f'IF(SUMPRODUCT(--{failures})=0,"holds","FAILS")'
                book.put(
                    sheet,
                    lines[check.name],
                    column,
                    "holds" if holds else "FAILS",
                    book.style("text", "General"),
                    formula,
                )
