"""Recognises a table of half-hourly data by its header, and says what each column holds."""

import re
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from chargebook.common.faults import Fault, refuse, some
from chargebook.engine.errors import suggest
from chargebook.engine.values import fold
from chargebook.scenarios.schema import MeterDataShape
from chargebook.scenarios.tables.columns import split_header
from chargebook.scenarios.tables.layouts import HEADER_WITHIN
from chargebook.scenarios.tables.sheets import Sheet
from chargebook.scenarios.vocabulary import LABEL, REMARKS, YEAR, Vocabulary

_DATE = re.compile(r"(settlement|sett|reading|read)?(date|day)")
_PERIOD = re.compile(r"(settlement|sett)?period(id|no|number)?|sp")
_STAMP = re.compile(
    r"(reading|period|interval|halfhour)?(start|end|ending|starting)?(timestamp|datetime|time|(?<=start)|(?<=end)|(?<=ending)|(?<=starting))"
    r"(start|end)?(utc|gmt|local|clock)?"
)
_ACROSS = re.compile(r"(?:p|sp|hh|period|halfhour)?([0-9]{1,2})|([0-9]{1,2}:[0-9]{2})(?::00)?")


class Series(NamedTuple):
    """A symbol's figures: in one column or, with a row for each day, in many."""

    name: str
    unit: str | None
    columns: tuple[int, ...]


class Layout(NamedTuple):
    sheet: Sheet
    line: int
    header: Sequence[str]
    keys: dict[str, int]  # the column of each dimension
    when: int  # that of the date or the timestamp
    within: int | None  # that of the period or the time of day
    across: tuple[str, ...]  # with a row for each day, the period or time of each column
    series: list[Series]
    settings: MeterDataShape

    @property
    def labels(self) -> list[int]:
        """The columns that say which reading a row is."""
        return [*self.keys.values(), *self.timing]

    @property
    def timing(self) -> list[int]:
        """The columns that say when a row's readings were taken."""
        return [self.when] if self.within is None else [self.when, self.within]

    @property
    def has_rows(self) -> bool:
        return any(line > self.line and "".join(cells).strip() for line, cells in self.sheet.head())

    def heading(self, column: int) -> str:
        """The place of a column's header."""
        return self.sheet.place(self.line, column)


def find_layout(sheet: Sheet, vocabulary: Vocabulary, settings: MeterDataShape, warnings: list[Fault]) -> Layout | None:
    """None, if the sheet does not hold half-hourly data."""
    titles = [sheet.tab]
    rows = ((line, cells) for line, cells in sheet.head() if "".join(cells).strip())
    for line, cells in islice(rows, HEADER_WITHIN):
        names = [fold(split_header(cell)[0]) for cell in cells]
        has_several_names = sum(map(bool, names)) > 1
        dates = _columns_matching(_DATE, names)
        periods = _columns_matching(_PERIOD, names)
        stamps = _columns_matching(_STAMP, names)
        within = (periods or stamps)[0] if dates and (periods or stamps) else None
        across = _half_hours_across(names) if dates and within is None else {}
        if across or within is not None or (stamps and has_several_names):
            layout = Layout(
                sheet=sheet,
                line=line,
                header=cells,
                keys={},
                when=(dates or stamps)[0],
                within=within,
                across=tuple(across.values()),
                series=[],
                settings=settings,
            )
            unknown = _add_known_columns(layout, {*dates, *periods, *stamps, *across}, vocabulary)
            _add_titled_series(layout, tuple(across), unknown, titles, vocabulary)
            _refuse_twin_series(layout)
            warnings.extend(_unused_columns(layout, unknown, vocabulary))
            return layout
        if has_several_names and _names_a_dimension(cells, vocabulary):
            break  # the header of an ordinary table
        titles += cells
    return None


def _columns_matching(pattern: re.Pattern[str], names: Sequence[str]) -> list[int]:
    return [column for column, name in enumerate(names) if pattern.fullmatch(name)]


def _half_hours_across(names: Sequence[str]) -> dict[int, str]:
    """The period or time that heads each column, if there are several."""
    across = {}
    for column, name in enumerate(names):
        if found := _ACROSS.fullmatch(name):
            across[column] = found[1] or found[2]
    return across if len(across) > 1 else {}


def _names_a_dimension(cells: Sequence[str], vocabulary: Vocabulary) -> bool:
    return any(vocabulary.resolve(split_header(cell)[0], widen=False) in vocabulary.dimensions for cell in cells)


def _add_known_columns(layout: Layout, timing: set[int], vocabulary: Vocabulary) -> dict[int, str]:
    """Adds the keys and series that the header names. Returns the labels of other columns that may hold readings."""
    settings = layout.settings
    unknown = {}
    for column, header in enumerate(layout.header):
        if column in timing or not header.strip():
            continue
        label, unit = split_header(header)
        name = vocabulary.resolve(label, widen=False)
        is_chosen = fold(label) == fold(settings.get("column", "\0"))
        if name in vocabulary.dimensions and name not in layout.keys and not is_chosen:
            layout.keys[name] = column
        elif name in vocabulary.symbols and "column" not in settings:
            layout.series.append(Series(name, unit or vocabulary.unit_of(label), (column,)))
        elif is_chosen or ("column" not in settings and name not in (YEAR, LABEL, *REMARKS)):
            unknown[column] = label
    if "column" in settings and not unknown:
        mend = f"The columns are {some(layout.header, 20)}."
        raise refuse(layout.heading(layout.when), f"there is no column '{settings['column']}'", mend)
    return unknown


def _add_titled_series(
    layout: Layout, across: tuple[int, ...], unknown: dict[int, str], titles: list[str], vocabulary: Vocabulary
) -> None:
    """Readings that 'holds' or a title names, as their header does not. Their column is taken out of `unknown`."""
    if across:
        columns = across
    elif len(unknown) == 1 and "holds" in layout.settings and not layout.series:
        column, _ = unknown.popitem()
        columns = (column,)
    else:
        return
    for title in [layout.settings.get("holds", ""), *titles]:
        label, title_unit = split_header(title)
        name = vocabulary.resolve(label) if label else None
        if name in vocabulary.symbols:
            header_unit = split_header(layout.header[columns[0]])[1]
            layout.series.append(Series(str(name), header_unit or title_unit, columns))
            return
    mend = "Put a title such as 'metered_import (kWh)' above it, or set 'holds' under meter_data in scenario.yaml."
    raise refuse(layout.heading(layout.when), "nothing says what this table's readings are", mend)


def _refuse_twin_series(layout: Layout) -> None:
    if len({series.name for series in layout.series}) < len(layout.series):
        mend = "Keep one, or set 'column' under meter_data in scenario.yaml."
        raise refuse(layout.heading(layout.when), "two columns hold the same figure", mend)


def _unused_columns(layout: Layout, unknown: dict[int, str], vocabulary: Vocabulary) -> list[Fault]:
    strays = {column: label for column, label in unknown.items() if vocabulary.resolve(label) is None}
    if not strays:
        return []
    listed = some(map(repr, strays.values()))
    if len(strays) > 1:
        message = f"no rule set knows the columns {listed}, so they are not used"
    else:
        message = f"no rule set knows the column {listed}, so it is not used"
    first = next(iter(strays))
    return [Fault(layout.heading(first), message, suggest(strays[first], vocabulary.symbols))]
