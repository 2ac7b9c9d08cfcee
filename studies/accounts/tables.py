"""The account of an ordinary table, and of the figures under 'values'."""

from collections.abc import Sequence
from itertools import islice
from pathlib import Path

import numpy as np

from chargebook.common.faults import listed, some
from chargebook.engine.values import Kind, Mask
from chargebook.engine.years import describe_years
from chargebook.scenarios.scenario import Scenario
from chargebook.scenarios.tables.columns import Column, Table, split_header
from chargebook.scenarios.tables.layouts import HEADER_WITHIN
from chargebook.scenarios.tables.sheets import Sheet, column_letters
from chargebook.scenarios.tables.stated_units import is_units_header
from chargebook.scenarios.vocabulary import LABEL
from chargebook.studies.accounts.entries import NOT_NEEDED, ColumnAccount, FileAccount, passed_over, reasons
from chargebook.studies.study import Study

YearsRead = dict[str, dict[tuple[str, ...], set[int]]]  # by symbol, then by its dimensions
Parts = list[tuple[str, Column]]  # a column's figures by symbol. Where years run across, it may hold several
_MOST_ROWS_TRACED = 100_000


class TableAccounts:
    def __init__(self, study: Study, years: YearsRead) -> None:
        self._study, self._years = study, years
        self._warned_of = {warning.place for warning in study.inputs.warnings}
        self._due: dict[int, Mask] = {}  # by the id of a column, its rows that hold in a year that was read
        self._used: dict[int, Mask] = {}  # and those that nothing replaces
        for name, forms in years.items():
            for dims, years_read in forms.items():
                for column, is_due, is_used in study.inputs.rows_used(name, dims, years_read):
                    self._due[id(column)] = is_due | self._due.get(id(column), False)
                    self._used[id(column)] = is_used | self._used.get(id(column), False)

    def of_settings(self, layer: Scenario, tables: Sequence[Table]) -> FileAccount:
        name = layer.name if layer.folder is None else str(Path(layer.name, layer.paths[0].name))
        columns = []
        for table in tables:
            for symbol, column in table.columns.items():
                columns.append(self._of_figures("", symbol, [(symbol, column)]))
        return FileAccount(name, "settings", remark=describe_years(layer.years), columns=columns)

    def of_sheet(self, sheet: Sheet, tables: Sequence[Table]) -> FileAccount:
        line, header, tables = _header_of(sheet, tables)
        if not tables:
            return FileAccount(sheet.name, "not used", remark="no figures are recognised")
        figures: dict[str, Parts] = {}  # by the place of the header
        roles: dict[str, str] = {}
        for table in tables:
            roles |= {column.heading: f"the key {dim}" for dim, column in table.keys.items()}
            roles |= {table.year.heading: "the year"} if table.year else {}
            for name, column in table.columns.items():
                if name == LABEL:
                    roles[column.heading] = "a label"
                else:
                    figures.setdefault(column.heading, []).append((name, column))
        is_across = not figures.keys().isdisjoint(roles)
        columns = []
        for position, text in enumerate(header):
            place, letter, text = sheet.place(line, position), column_letters(position), " ".join(text.split())
            if place in figures:
                columns.append(self._of_figures(letter, text, figures[place]))
            elif text or place in self._warned_of:
                role = roles.get(place) or self._other(place, text, is_across and self._names_symbols(sheet, position))
                columns.append(ColumnAccount(letter, text, role))
        by = [*tables[0].keys, *(["year"] if tables[0].year and not is_across else [])]
        read_as = (f"a table by {listed(by)}" if by else "a table") + (", with years across" if is_across else "")
        rows, used, left_out = self._count_rows(sheet, line, len(header), tables[0], list(figures.values()))
        remarks = [f"header in row {line}" if line > 1 else "", left_out]
        return FileAccount(sheet.name, read_as, rows, used, "; ".join(filter(None, remarks)), columns)

    def _names_symbols(self, sheet: Sheet, position: int) -> bool:
        labels = (split_header(cells[position])[0] for _, cells in sheet.head() if len(cells) > position)
        vocabulary = self._study.inputs.vocabulary
        return any(vocabulary.resolve(label, widen=False) in vocabulary.symbols for label in labels)

    def _other(self, place: str, header: str, names_symbols: bool) -> str:
        role = passed_over(header, self._study.inputs.vocabulary)
        if role != "not read" or place in self._warned_of:
            return role
        if is_units_header(header):
            return "each row's unit"
        return "each row's symbol" if names_symbols else role

    def _of_figures(self, letter: str, header: str, parts: Parts) -> ColumnAccount:
        read_as = some(dict.fromkeys(self._described(name, column) for name, column in parts), 3)
        counts = dict.fromkeys(("empty", NOT_NEEDED, "for other years", "replaced"), 0)
        used = 0
        for _, column in parts:
            is_filled = np.array([bool(text) for text in column.texts], bool)[column.codes]
            counts["empty"] += int((~is_filled).sum())
            if id(column) not in self._used:
                counts[NOT_NEEDED] += int(is_filled.sum())
                continue
            is_due, is_used = self._due[id(column)], self._used[id(column)]
            counts["for other years"] += int((is_filled & ~is_due).sum())
            counts["replaced"] += int((is_filled & is_due & ~is_used).sum())
            used += int(is_used.sum())
        is_idle = not any(id(column) in self._used for _, column in parts)
        return ColumnAccount(letter, header, read_as, used, NOT_NEEDED if is_idle else reasons(counts))

    def _described(self, name: str, column: Column) -> str:
        definition = self._study.definitions.get(name)
        if definition is None:
            return f"{name}, of other rules"
        kind = definition.type.kind
        if kind is Kind.LINK:
            return f"a link to {definition.type.target}"
        if kind is not Kind.NUMBER:
            return f"{name}, a {kind}"
        if column.unit:
            return f"{name} in {column.unit}"
        return name if definition.type.unit.is_plain else f"{name}, in each cell's unit"

    def _count_rows(
        self, sheet: Sheet, line: int, width: int, table: Table, figures: Sequence[Parts]
    ) -> tuple[int, int, str]:
        """How many are beneath the header, how many give a key or a figure that is used, and which are left out."""
        lines = [number for number, cells in sheet.rows() if number > line and "".join(cells).strip()]
        lead = [column for _, column in figures[0]] if figures else [*table.keys.values(), *table.columns.values()][:1]
        read = sum(len(column.codes) for column in lead)
        used = self._rows_used(table, figures, read)
        if read >= len(lines) or not lead:
            return len(lines), used, ""
        if len(lines) > _MOST_ROWS_TRACED:
            return len(lines), used, f"{len(lines) - read:,} left out"
        position = next(at for at in range(width) if sheet.place(line, at) == lead[0].heading)
        places = {column.place(row) for column in lead for row in range(len(column.codes))}
        left_out = [str(number) for number in lines if sheet.place(number, position) not in places]
        return len(lines), used, f"{'rows' if len(left_out) > 1 else 'row'} {listed(left_out)} left out"

    def _rows_used(self, table: Table, figures: Sequence[Parts], read: int) -> int:
        """A table with nothing but keys is used whole, if they are needed."""
        if not figures:
            needed = {dim for forms in self._years.values() for dims in forms for dim in dims}
            return 0 if needed.isdisjoint(table.keys) else read
        is_used = np.zeros(read, bool)
        for parts in figures:
            masks = [self._used.get(id(column), np.zeros(len(column.codes), bool)) for _, column in parts]
            in_column = np.concatenate(masks)[:read]
            is_used[: len(in_column)] |= in_column
        return int(is_used.sum())


def _header_of(sheet: Sheet, tables: Sequence[Table]) -> tuple[int, Sequence[str], list[Table]]:
    """Its line and cells, and the tables under it: one scenario.yaml may hold several."""
    headings = [
        {column.heading for column in (*table.keys.values(), table.year, *table.columns.values()) if column}
        for table in tables
    ]
    rows = ((line, cells) for line, cells in sheet.head() if "".join(cells).strip())
    for line, cells in islice(rows, HEADER_WITHIN if tables else 0):
        places = {sheet.place(line, position) for position in range(len(cells))}
        if own := [table for table, its in zip(tables, headings, strict=True) if its & places]:
            return line, cells, own
    return 0, (), []
