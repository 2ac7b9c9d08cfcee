"""Warns of what a user would not expect from a look at a sheet: hidden cells that are used, and rows that are not."""

import re
from collections.abc import Callable, Collection, Sequence
from itertools import groupby

from chargebook.common.faults import Fault, listed
from chargebook.scenarios.tables.sheets import Sheet, column_letters

_FIGURE = re.compile(r"[-+−(£€ ]*[0-9][0-9,. ]*[%)]?")

Row = tuple[int, Sequence[str]]


def hidden_but_used(sheet: Sheet, header_line: int = 0, used: Collection[int] | None = None) -> list[Fault]:
    """`used` gives the columns that are read, if not all are."""
    hidden = sheet.hidden
    if hidden.is_sheet:
        mend = "Unhide it to check its figures, and delete it if they are not wanted."
        return [Fault(sheet.name, "this sheet is hidden, but is used like any other", mend)]
    if not hidden.lines and not hidden.columns:
        return []
    lines, columns = [], set()
    for line, cells in sheet.rows():
        filled = {column for column, cell in enumerate(cells) if cell.strip() and (used is None or column in used)}
        if line > header_line and filled:
            columns |= filled & hidden.columns
            if line in hidden.lines:
                lines.append(line)
    faults = []
    if lines:
        mend = "Hiding or filtering a row does not leave it out. Delete any that is not wanted."
        faults.append(Fault(sheet.name, _hidden("row", lines, str), mend))
    if columns:
        mend = "Hiding a column does not leave it out. Delete any that is not wanted, or head it 'note'."
        faults.append(Fault(sheet.name, _hidden("column", sorted(columns), column_letters), mend))
    return faults


def _hidden(noun: str, numbers: Sequence[int], spell: Callable[[int], str]) -> str:
    if len(numbers) == 1:
        return f"{noun} {spell(numbers[0])} is hidden, but is read like any other"
    runs: list[str] = []
    for _, pairs in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0]):
        run = [number for _, number in pairs]
        runs += [f"{spell(run[0])} to {spell(run[-1])}"] if len(run) > 2 else map(spell, run)
    return f"{noun}s {listed(runs)} are hidden, but are read like any others"


def figures_above_header(sheet: Sheet, top: Sequence[Row], start: int) -> list[Fault]:
    """Rows shaped like the table's own, as are left by sorting a table with its header. `start` is the header's."""

    def shape(cells: Sequence[str]) -> dict[int, bool]:
        return {column: bool(_FIGURE.fullmatch(cell.strip())) for column, cell in enumerate(cells) if cell.strip()}

    shapes = [shape(cells) for _, cells in top[start + 1 :]]
    strays = []
    for line, cells in top[:start]:
        own = shape(cells)
        if len(own) > 1 and any(own.values()) and own in shapes:
            strays.append((line, min(own)))
    if not strays:
        return []
    rows = "this row is" if len(strays) == 1 else f"this row and {len(strays) - 1} more are"
    message = f"{rows} above the header, and so not used"
    return [Fault(sheet.place(*strays[0]), message, "Move the header above all the rows of its table.")]
