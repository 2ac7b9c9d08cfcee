"""Finds the header of a half-hourly table, and puts its layout together."""

import re
from collections.abc import Sequence
from itertools import islice

from chargebook.common.faults import ChargebookError, Fault, some
from chargebook.common.yaml_reader import place_of
from chargebook.engine.errors import suggest
from chargebook.scenarios.metering.calendar import CALENDAR
from chargebook.scenarios.metering.layouts import Layout
from chargebook.scenarios.metering.recognition.clock import with_clock
from chargebook.scenarios.metering.recognition.headers import Run, find_runs, plain_run
from chargebook.scenarios.metering.recognition.key_columns import find_keys
from chargebook.scenarios.metering.recognition.row_marks import find_marks
from chargebook.scenarios.metering.recognition.series import Unreadable, find_series
from chargebook.scenarios.metering.recognition.time_columns import (
    ROLES,
    TimeColumns,
    find_day_column,
    find_time_columns,
    has_half_hours,
    is_in_series,
)
from chargebook.scenarios.metering.recognition.top import SAMPLE_ROWS, Top, advice
from chargebook.scenarios.metering.recognition.units import settle_units
from chargebook.scenarios.scenario import Scenario
from chargebook.scenarios.tables.columns import split_header
from chargebook.scenarios.tables.layouts import HEADER_WITHIN
from chargebook.scenarios.tables.sheets import MAX_COLUMNS, Sheet
from chargebook.scenarios.vocabulary import LABEL, REMARKS, YEAR, Vocabulary


def find_layout(sheet: Sheet, scenario: Scenario, vocabulary: Vocabulary, warnings: list[Fault]) -> Layout | None:
    """None, if the sheet is an ordinary table."""
    settings, is_named = scenario.settings_for(sheet), scenario.names_as_meter_data(sheet)
    filled = ((line, cells) for line, cells in sheet.head() if "".join(cells).strip())
    numbered = list(islice(filled, HEADER_WITHIN + SAMPLE_ROWS))
    rows = [cells for _, cells in numbered]
    tops: list[Top] = []
    narrowest = 2
    for position, (line, cells) in enumerate(numbered[:HEADER_WITHIN]):
        width = sum(bool(cell.strip()) for cell in cells)
        if not narrowest <= width <= MAX_COLUMNS:
            continue
        top = Top(sheet, line, cells, rows[:position], rows[position + 1 :], settings, vocabulary)
        tops.append(top)
        if layout := _recognise(top, is_named):
            warnings += top.warnings
            return layout
        if any(name in vocabulary.dimensions or name == YEAR for name in top.names):
            if width > 2 or sum(map(bool, top.names)) > 1:
                break  # the header of an ordinary table
            narrowest = 3  # or perhaps a title, such as an MPAN and its number
    if not is_named or not tops or len(rows) < 2 or any(map(_is_ordinary, tops)):
        return None
    return _unrecognised(max(tops, key=lambda top: sum(map(bool, top.written))))


def _recognise(top: Top, is_named: bool) -> Layout | None:
    runs = find_runs(top.header)
    plain = plain_run(top.header)
    if not runs:
        free = [column for column, name in enumerate(top.names) if name is None or name in CALENDAR]
        timing = find_time_columns(top.header, top.cells, free)
        if timing and (timing.within is not None or not plain) and _is_half_hourly(top, timing, is_named):
            return _layout(top, timing, [], is_named)
    across = runs or ([plain] if plain else [])
    if not across:
        return None
    taken = {column for run in across for column in run.columns}
    days = find_day_column(top.header, top.cells, [at for at in range(len(top.header)) if at not in taken])
    if not days or not (runs or days[0].is_named):
        return None
    if len(days) > 1:
        names = [top.written[day.when] for day in days]
        mend = f"If it is '{names[0]}', {advice(top.sheet, {'columns': {names[0]: 'date'}})}"
        message = f"nothing says which column dates the readings: {some(map(repr, names))}"
        return _unread(top, Fault(top.heading(days[0].when), message, mend))
    layout = _layout(top, days[0], across, is_named)
    if layout.unread and plain and days[0].is_named:
        raise ChargebookError(layout.unread)
    return layout


def _yearly_symbols(top: Top) -> list[str]:
    """Those in the header that are not half-hourly."""
    vocabulary = top.vocabulary
    return [name for name in top.names if name in vocabulary.symbols and not vocabulary.half_hourly_dims(name)]


def _is_half_hourly(top: Top, timing: TimeColumns, is_named: bool) -> bool:
    """An ordinary table may have a column of dates, or one called 'start'."""
    others = [name for column, name in enumerate(top.names) if name and column not in timing.spare]
    has_readings = any(map(top.vocabulary.half_hourly_dims, others))
    if not has_half_hours(timing, top.cells):
        return has_readings and timing.is_named and not _yearly_symbols(top)
    if has_readings or is_in_series(timing, top.cells):
        return True
    is_said = "holds" in top.settings or "column" in top.settings
    if is_said and is_named and sum(name is None for at, name in enumerate(top.names) if at not in timing.spare):
        return True
    if _yearly_symbols(top) or not (is_said or timing.is_named):
        return False
    unknown = [column for column, name in enumerate(top.names) if not name and column not in timing.spare]
    elsewhere = [top.vocabulary.resolve(split_header(top.header[column])[0]) for column in unknown]  # in other rules
    return any(name is None or top.vocabulary.half_hourly_dims(name) for name in elsewhere)


def _is_ordinary(top: Top) -> bool:
    """A pattern such as meter* also fits metering_systems.csv."""
    names = [top.vocabulary.resolve(split_header(cell)[0]) for cell in top.written if cell.strip()]
    if any(name and top.vocabulary.half_hourly_dims(name) for name in names):
        return False
    return all(names) or any(name == YEAR or name in top.vocabulary.symbols for name in names)


def _unread(top: Top, fault: Fault) -> Layout:
    heeded = frozenset(top.heeded)
    return Layout(top.sheet, top.line, top.written, {}, 0, None, (), [], top.settings, heeded=heeded, unread=fault)


def _unrecognised(top: Top) -> Layout:
    example = advice(top.sheet, {"columns": {"ITS HEADER": "date", "ANOTHER": "period"}})
    mend = (
        f"Its columns are {some(map(repr, filter(None, top.written)), 12)}. It needs a timestamp, or a date with a "
        f"period, a time, or a column for each half-hour. To say which they are, {example}"
    )
    return _unread(top, Fault(top.heading(0), "nothing says when this table's readings were taken", mend))


def _layout(top: Top, timing: TimeColumns, runs: list[Run], is_named: bool) -> Layout:
    taken = {*timing.spare, *(column for run in runs for column in run.columns)}
    _warn_of_unknown_names(top)
    others = [column for column, cell in enumerate(top.header) if cell.strip() and column not in taken]
    marks, value_runs = find_marks(top, others, runs)
    others = [column for column in others if column not in marks.columns or top.names[column]]
    try:
        series, run = find_series(top, others, value_runs, marks, timing.when)
    except Unreadable as error:
        return _unread(top, error.fault)
    series, marks = settle_units(top, series, marks)
    read = {column for each in series for column in each.columns}
    keys, fixed_keys = find_keys(top, [column for column in others if column not in read], series)
    if marks.channel in keys.values():
        marks = marks._replace(channel=None)
    _warn_of_unused(top, [at for at in others if at not in {*read, *keys.values(), *marks.columns}], bool(run))
    layout = Layout(
        sheet=top.sheet,
        line=top.line,
        header=top.written,
        keys=keys,
        when=timing.when,
        within=timing.within,
        across=run.steps if run else (),
        series=series,
        settings=top.settings,
        fixed_keys=fixed_keys,
        marks=marks,
    )
    layout = with_clock(top, layout, run.words if run else "", is_named)
    return layout._replace(heeded=frozenset(top.heeded))


def _warn_of_unknown_names(top: Top) -> None:
    for name in top.renamed.values():
        label = split_header(name)[0]
        if label.lower() not in ROLES and top.vocabulary.resolve(label) is None:
            mend = suggest(label, [*ROLES, *top.vocabulary.names()]) or f"Name a symbol, a key, or {some(ROLES)}."
            top.warnings.append(Fault(place_of(name), f"no rule set knows '{label}'", mend))


def _warn_of_unused(top: Top, columns: Sequence[int], has_daily_rows: bool) -> None:
    vocabulary = top.vocabulary
    strays, details = {}, {}
    for column in columns:
        label, name = split_header(top.header[column])[0], top.names[column]
        if name in (YEAR, LABEL, *REMARKS, *CALENDAR) or (column in top.renamed and not name):
            continue
        if has_daily_rows and (re.search(r"(?i)total|\bsum\b", label) or vocabulary.half_hourly_dims(name or "")):
            continue  # the day's total
        if name and not vocabulary.half_hourly_dims(name):
            details[column] = label
        elif "column" not in top.settings and vocabulary.resolve(label) is None:
            strays[column] = label or top.header[column]
    if details:
        message = f"a half-hourly table cannot give {some(map(repr, details.values()))}, so that is not used"
        mend = "Give it in a table of its own, if the rules need it."
        top.warnings.append(Fault(top.heading(min(details)), message, mend))
    if strays:
        listed = some(map(repr, dict.fromkeys(strays.values())))
        if len(strays) > 1:
            message = f"no rule set knows the columns {listed}, so they are not used"
        else:
            message = f"no rule set knows the column {listed}, so it is not used"
        mend = suggest(strays[min(strays)], list(filter(vocabulary.half_hourly_dims, vocabulary.symbols)))
        if not mend and all(map(place_of, top.settings.values())):  # a command's own settings have no file
            notes = {top.written[column]: "note" for column in strays}
            mend = f"If that is right, {advice(top.sheet, {'columns': notes})}" if len(notes) < 13 else ""
        top.warnings.append(Fault(top.heading(min(strays)), message, mend))
