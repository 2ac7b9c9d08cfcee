"""Finds the table in a sheet: where its header is, and whether its years run down or across."""

from collections.abc import Sequence
from itertools import chain, islice

from chargebook.common.faults import Fault, refuse
from chargebook.engine.years import is_year
from chargebook.scenarios.tables.column_roles import Named, build_table
from chargebook.scenarios.tables.columns import Table, read_columns, split_header
from chargebook.scenarios.tables.sheets import MAX_COLUMNS, Sheet
from chargebook.scenarios.tables.stated_units import is_units_row, with_stated_units, with_units_beneath
from chargebook.scenarios.tables.totals.rows import without_totals
from chargebook.scenarios.tables.unseen import figures_above_header, hidden_but_used
from chargebook.scenarios.tables.years_across import unfold_years, year_in_header
from chargebook.scenarios.vocabulary import LABEL, REMARKS, YEAR, Vocabulary

HEADER_WITHIN = 50


def read_tables(sheet: Sheet, vocabulary: Vocabulary, warnings: list[Fault]) -> list[Table]:
    rows = (row for row in sheet.rows() if "".join(row[1]).strip())
    top = list(islice(rows, HEADER_WITHIN))
    if any(len(cells) > MAX_COLUMNS for _, cells in top):
        raise refuse(sheet.name, f"the table has more than {MAX_COLUMNS:,} columns", "Give each key a row of its own.")
    start = _find_header(top, vocabulary)
    if start is None:
        mend = "Columns are named after dimensions and symbols; 'chargebook show' lists them."
        warnings.append(Fault(sheet.name, "no column is recognised, so the table is not used", mend))
        return []

    beneath = top[start + 1 :]
    units = beneath.pop(0)[1] if beneath and is_units_row(beneath[0][1], top[start][1], vocabulary) else ()
    named: list[Named] = []
    columns = with_units_beneath(read_columns(sheet, top[start], chain(beneath, rows)), units)
    for column in columns:
        if column.name or any(column.texts):
            named.append((column, vocabulary.resolve(column.name) if column.name else None))
    # A column with no header may have held nothing but the label of a total.
    named = [pair for pair in without_totals(named, vocabulary, warnings) if pair[0].name or any(pair[0].texts)]
    read = {column.heading for column, name in named if name not in (None, *REMARKS) or year_in_header(column)}
    used = {position for position, column in enumerate(columns) if column.heading in read}
    warnings += [*hidden_but_used(sheet, top[start][0], used), *figures_above_header(sheet, top, start)]

    year_columns, others = [], []
    for column, name in named:
        if name is None and year_in_header(column):
            year_columns.append(column)
        else:
            others.append((column, name))
    titles = [cell for _, cells in top[:start] for cell in cells]
    if not year_columns or any(name == YEAR for _, name in named):
        named = with_stated_units(named, [*titles, sheet.tab], vocabulary, warnings)
        return [build_table(sheet.name, named, vocabulary, warnings)]

    return list(unfold_years(sheet.name, year_columns, others, [*titles, sheet.tab], vocabulary, warnings))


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
