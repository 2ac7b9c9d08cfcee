"""The Summary sheet: each rule set's cost, and the checks that the rules state, as formulas."""

from collections.abc import Sequence
from typing import Any

from chargebook.engine.evaluation.figures import Figure
from chargebook.engine.values import Array
from chargebook.reports.model.blocks import printable
from chargebook.reports.parts.figure_tables import in_unit
from chargebook.reports.parts.notices import marked
from chargebook.reports.writers.excel import results
from chargebook.reports.writers.excel.book import Book
from chargebook.reports.writers.excel.working import Working, is_live
from chargebook.scenarios.tables.sheets import column_letters
from chargebook.studies.comparing.comparisons import Comparison
from chargebook.studies.study import Study

_TOTALS = ("Total", "Change", "Present value", "Change")
_FIRST_YEAR_COLUMN = 1 + len(_TOTALS)
_Formula = tuple[str, float]  # with the value that it gives


def write_summary(book: Book, sheet: Any, comparison: Comparison, rows: results.Rows, working: Working) -> None:
    sheet.hide_gridlines(2)
    sheet.set_column(0, 0, 24)
    sheet.set_column(1, len(_TOTALS) + len(comparison.study.years), 13)
    next_row = _write_costs(book, sheet, comparison, rows)
    _write_checks(book, sheet, next_row, comparison.study, working)


def _write_costs(book: Book, sheet: Any, comparison: Comparison, rows: results.Rows) -> int:
    """Each rule set's cost by year, in total and as a present value. Returns the next free row."""
    study = comparison.study
    cost = study.definitions.get(comparison.report.get("cost", ""))
    if cost is None or (comparison.baseline, cost.name) not in rows:
        return 0
    title = marked(f"{in_unit(cost.meaning, cost)} [{cost.name}]", comparison.study, cost.name)
    sheet.write_string(0, 0, printable(title), book.style("heading"))
    sheet.write_string(1, 0, f"Discount rate, to {study.years[0]}")
    sheet.write_number(1, 1, comparison.discount_rate or 0.0, book.style("input", "0.0#%"))
    book.write_header(sheet, 2, ["Rule set"], [*_TOTALS, *map(str, study.years)])
    style = book.style("text", cost.shown_as.decimals)
    row = 3
    baseline_costs = None
    for ruleset in study.rulesets:
        costs = comparison.yearly_totals(ruleset, cost.name)
        if costs is None:
            continue
        if baseline_costs is None:
            baseline_costs = costs
        unit = ruleset.edition.definitions.get(cost.name, cost).type.unit
        divisor = float(cost.shown_as.unit.factor_to(unit))
        formulas = _totals(comparison, row, costs, baseline_costs)
        formulas += _yearly_sums(rows[ruleset, cost.name], costs, divisor)
        sheet.write_string(row, 0, printable(ruleset.name))
        for column, (formula, value) in enumerate(formulas, 1):
            book.put(sheet, row, column, float(value), style, formula)
        row += 1
    return row + 1


def _totals(comparison: Comparison, row: int, costs: Array, baseline_costs: Array) -> list[_Formula]:
    """The discount rate is in B2, and the baseline is on line 4."""
    years = comparison.study.years
    line = row + 1
    first = column_letters(_FIRST_YEAR_COLUMN)
    last = column_letters(_FIRST_YEAR_COLUMN + len(years) - 1)
    by_year = f"{first}{line}:{last}{line}"
    elapsed = "{" + ",".join(str(year - years[0]) for year in years) + "}"
    present_value = comparison.present_value(costs)
    return [
        (f"SUM({by_year})", costs.sum()),
        (f"B{line}-B$4", costs.sum() - baseline_costs.sum()),
        (f"SUMPRODUCT({by_year}/(1+$B$2)^{elapsed})", present_value),
        (f"D{line}-D$4", present_value - comparison.present_value(baseline_costs)),
    ]


def _yearly_sums(rows: range, costs: Array, divisor: float) -> list[_Formula]:
    """Each year's sum of those rows of Results, in the unit that reports show."""
    scale = f"/{divisor:.15g}".removesuffix("/1")
    formulas = []
    for column, cost in enumerate(costs, results.FIRST_YEAR_COLUMN):
        letters = column_letters(column)
        formulas.append((f"SUM(Results!{letters}{rows.start + 1}:{letters}{rows.stop}){scale}", cost))
    return formulas


def _write_checks(book: Book, sheet: Any, top: int, study: Study, working: Working) -> None:
    """The checks that the run made, so that they go on guarding the figures as the inputs are changed."""
    sheet.write_string(top, 0, "Checks that the rules state", book.style("heading"))
    book.write_header(sheet, top + 1, ["Rule set", "Check", "", "", ""], [str(year) for year in study.years])
    next_row = top + 2
    for ruleset, schedule in study.schedules.items():
        rows: dict[str, int] = {}
        for column, year in enumerate(study.years, _FIRST_YEAR_COLUMN):
            found = study.calculator.found(schedule.in_force(year))
            for _, check in schedule.edition(year).checks:
                sides = [found[side.name][year] for side in check.sides if year in found.get(side.name, ())]
                if not _can_be_checked(sides):
                    continue
                ranges = [working.cells(ruleset, side, year).whole(None) for side in sides]
                if check.name not in rows:
                    rows[check.name] = next_row
                    sheet.write_string(next_row, 0, printable(ruleset.name))
                    sheet.write_string(next_row, 1, printable(check.name))
                    next_row += 1
                outcome = "FAILS" if check.failures([side.value for side in sides]).any() else "holds"
                formula = _check_formula(ranges, check.within)
                book.put(sheet, rows[check.name], column, outcome, book.style("text", "General"), formula)


def _can_be_checked(sides: Sequence[Figure]) -> bool:
    return bool(sides) and all(not side.has_gaps and is_live(side) for side in sides)


def _check_formula(ranges: Sequence[str], within: float) -> str:
    """One range is a condition that must be true; two must agree."""
    failures = f"NOT({ranges[0]})" if len(ranges) == 1 else f"(ABS({ranges[0]}-{ranges[1]})>{within:.15G})"
    return f'IF(SUMPRODUCT(--{failures})=0,"holds","FAILS")'
