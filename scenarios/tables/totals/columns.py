"""Leaves out a table's columns of totals."""

import re
from collections.abc import Sequence

import numpy as np

from chargebook.common.faults import Fault
from chargebook.scenarios.tables.column_roles import Named
from chargebook.scenarios.tables.columns import Column
from chargebook.scenarios.tables.totals.sums import Amounts
from chargebook.scenarios.tables.totals.verdicts import MAY_SAY_TOTAL, SAYS_MEAN


def without_total_columns(named: Sequence[Named], warnings: list[Fault]) -> list[Named]:
    """One that no rule knows, such as the total of the years to its left. Its header may hold a year too."""
    totals = [column for column, name in named if name is None and MAY_SAY_TOTAL.search(column.name)]
    dropped = []
    for column in totals:
        if _is_sum_of_neighbours(column, [other for other, _ in named]):
            dropped.append(column)
        elif len(re.findall("[0-9]{2}[-/–][0-9]{2}", f"{column.name} {column.unit}")) > 1:
            dropped.append(column)
            message = f"the column '{column.name}' is taken for a total of several years, so it is not used"
            warnings.append(Fault(column.heading, message, "Check that no year is missing, as it is not their sum."))
    return [(column, name) for column, name in named if not any(column is total for total in dropped)]


def _is_sum_of_neighbours(total: Column, columns: Sequence[Column]) -> bool:
    """In every row, the sum or the mean of two or more columns on one side of it."""
    position = next(number for number, column in enumerate(columns) if column is total)
    wanted = Amounts(total)
    rows = np.flatnonzero(wanted.values)[:200].tolist()
    for side in (columns[:position][::-1], columns[position + 1 :]):
        added = np.zeros(len(total.codes))
        for count, column in enumerate(side[:120], 1):
            added += Amounts(column).values
            share = 1 / count if SAYS_MEAN.search(total.name) else 1
            if count > 1 and rows and all(wanted.equals(row, added[row] * share, count) for row in rows):
                return True
    return False
