"""The account of a table of half-hourly readings."""

from collections.abc import Collection, Iterator
from itertools import groupby
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from chargebook.engine.values import Mask
from chargebook.scenarios.metering.calendar import NOWHERE, Calendar, describe
from chargebook.scenarios.metering.layouts import Layout, Series
from chargebook.scenarios.tables.sheets import column_letters
from chargebook.studies.accounts.entries import NOT_NEEDED, ColumnAccount, FileAccount, passed_over, reasons
from chargebook.studies.accounts.tables import YearsRead
from chargebook.studies.study import Study

if TYPE_CHECKING:
    from chargebook.scenarios.metering.readings import Readings


class _Tally(NamedTuple):
    rows: int
    rows_used: int
    by_series: list[tuple[int, int]]  # the rows used, and the readings in them


def half_hourly_account(study: Study, layout: Layout, years: YearsRead) -> FileAccount:
    meter_data = study.inputs.meter_data
    read_as = "readings, a row for each " + ("day" if layout.across else "half-hour")
    remarks = [f"header in row {layout.line}"] if layout.line > 1 else []
    remarks += filter(None, [{"utc": "in UTC", "clock": "in clock time"}.get(layout.zone)])
    remarks += [f"{dim} {key}" for dim, key in layout.fixed_keys.items()]
    if meter_data.names.isdisjoint(study.definitions):  # a file that no figure needs is never scanned
        columns = _columns(study, layout, [(0, NOT_NEEDED)] * len(layout.series))
        return FileAccount(layout.sheet.name, read_as, None, 0, "; ".join([*remarks, NOT_NEEDED]), columns)
    table = next(table for table in meter_data.tables if table.layout is layout)
    tally = _tally(table, [series.name in years for series in layout.series])
    uses = []
    for series, (rows, readings) in zip(layout.series, tally.by_series, strict=True):
        counts = {"readings": readings if layout.across else 0, "empty or left out": tally.rows - rows}
        uses.append((rows, reasons(counts)) if series.name in years else (0, NOT_NEEDED))
    remarks += _span(table, study.years)
    columns = _columns(study, layout, uses)
    return FileAccount(layout.sheet.name, read_as, tally.rows, tally.rows_used, "; ".join(remarks), columns)


def _tally(table: "Readings", needed: list[bool]) -> _Tally:
    run = len(table.layout.across) or 1
    is_placed = table.slots != NOWHERE
    rows = rows_used = 0
    by_series = np.zeros((len(needed), 2), np.int64)
    for _, block in table.blocks():
        is_read: Mask = ~np.isnan(block.values) & is_placed[block.moments]
        by_row = np.asarray(is_read.reshape(len(needed), -1, run).any(2))
        rows += by_row.shape[1]
        rows_used += int(by_row[needed].any(0).sum())
        by_series += np.stack([by_row.sum(1), is_read.sum(1)], 1)
    return _Tally(rows, rows_used, [(used, readings) for used, readings in by_series.tolist()])


def _span(table: "Readings", years: Collection[int]) -> Iterator[str]:
    """Where the readings were put shows how their times were taken."""
    slots = np.unique(table.slots[table.slots != NOWHERE])
    if not len(slots):
        return
    yield f"{describe(int(slots[0]))} to {describe(int(slots[-1]))}"
    calendar = Calendar(slots)
    if outside := int((~np.any([calendar.in_year(year) for year in years], 0)).sum()):
        yield f"{outside:,} of its {len(slots):,} half-hours are outside the scenario's years"


def _columns(study: Study, layout: Layout, uses: list[tuple[int, str]]) -> list[ColumnAccount]:
    """A run of columns with one role, such as a day's half-hours, is one entry."""
    roles = _roles(layout)
    read = {column for series in layout.series for column in series.columns}
    entries = [
        (series.columns[0], _entry(layout, series.columns, _described(series))._replace(rows_used=rows, remark=remark))
        for series, (rows, remark) in zip(layout.series, uses, strict=True)
    ]
    others = [column for column, header in enumerate(layout.header) if column not in read and header.strip()]
    vocabulary = study.inputs.vocabulary
    for role, run in groupby(others, lambda at: roles.get(at) or passed_over(layout.header[at], vocabulary)):
        columns = list(run)
        for part in [columns] if len(columns) > 10 else [[column] for column in columns]:
            entries.append((part[0], _entry(layout, part, role)))
    return [entry for _, entry in sorted(entries, key=lambda pair: pair[0])]


def _entry(layout: Layout, columns: Collection[int], read_as: str) -> ColumnAccount:
    ends = dict.fromkeys((min(columns), max(columns)))
    headers = " to ".join(" ".join(layout.header[column].split()) for column in ends)
    return ColumnAccount(" to ".join(map(column_letters, ends)), headers, read_as)


def _described(series: Series) -> str:
    return f"{series.name} in {series.unit}" if series.unit else series.name


def _roles(layout: Layout) -> dict[int, str]:
    marks = layout.marks
    roles = dict.fromkeys(marks.flags, "actual or estimated")
    roles |= {column: f"only rows with '{text}'" for column, text in marks.wanted.items()}
    for column, role in ((marks.units, "each row's unit"), (marks.channel, "each row's channel")):
        if column is not None:
            roles.setdefault(column, role)
    roles |= {column: f"the key {dim}" for dim, column in layout.keys.items()}
    time = f"the {layout.edge} of the half-hour" if layout.edge else "the half-hour"
    roles[layout.when] = "the date" if layout.across or layout.within is not None else time
    if layout.within is not None:
        roles[layout.within] = time
    return roles
