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
        return [*self.keys.values(), self.when, *([] if self.within is None else [self.within])]

    @property
    def has_rows(self) -> bool:
        return any(line > self.line and "".join(cells).strip() for line, cells in self.sheet.head())


def find_layout(sheet: Sheet, vocabulary: Vocabulary, settings: MeterDataShape, warnings: list[Fault]) -> Layout | None:
    titles = [sheet.tab]
    for line, cells in islice((row for row in sheet.head() if "".join(row[1]).strip()), HEADER_WITHIN):
        names = [fold(split_header(cell)[0]) for cell in cells]
        dates, periods, stamps = (
            [n for n, name in enumerate(names) if pattern.fullmatch(name)] for pattern in (_DATE, _PERIOD, _STAMP)
        )
        across = {n: found[1] or found[2] for n, name in enumerate(names) if (found := _ACROSS.fullmatch(name))}
        within = next(iter(periods or stamps), None) if dates else None
        is_wide = bool(dates) and within is None and len(across) > 1
        if is_wide or within is not None or (stamps and sum(map(bool, names)) > 1):
            is_long = not is_wide
            layout = Layout(
                sheet,
                line,
                cells,
                {},
                (dates or stamps)[0],
                within,
                () if is_long else tuple(across.values()),
                [],
                settings,
            )
            _fill(layout, [] if is_long else list(across), {*dates, *periods, *stamps}, titles, vocabulary, warnings)
            return layout
        if sum(map(bool, names)) > 1 and any(
            vocabulary.resolve(split_header(cell)[0], widen=False) in vocabulary.dimensions for cell in cells
        ):
            break  # the header of an ordinary table
        titles += cells
    return None


def _fill(
    layout: Layout,
    across: list[int],
    timing: set[int],
    titles: list[str],
    vocabulary: Vocabulary,
    warnings: list[Fault],
) -> None:
    sheet, settings = layout.sheet, layout.settings
    unknown = {}
    for column, header in enumerate(layout.header):
        if column in timing or column in across or not header.strip():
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
    place = sheet.place(layout.line, layout.when)
    if "column" in settings and not unknown:
        raise refuse(place, f"there is no column '{settings['column']}'", f"The columns are {some(layout.header, 20)}.")
    if across or (len(unknown) == 1 and "holds" in settings and not layout.series):
        columns = tuple(across or [unknown.popitem()[0]])
        for label, unit in map(split_header, [settings.get("holds", ""), *titles]):
            if (name := vocabulary.resolve(label) if label else None) in vocabulary.symbols:
                own = split_header(layout.header[columns[0]])[1]
                layout.series.append(Series(str(name), own or unit, columns))
                break
        else:
            mend = (
                "Put a title such as 'metered_import (kWh)' above it, or set 'holds' under meter_data in scenario.yaml."
            )
            raise refuse(place, "nothing says what this table's readings are", mend)
    if len({each.name for each in layout.series}) < len(layout.series):
        raise refuse(
            place, "two columns hold the same figure", "Keep one, or set 'column' under meter_data in scenario.yaml."
        )
    if strays := {column: label for column, label in unknown.items() if vocabulary.resolve(label) is None}:
        first = next(iter(strays))
        message = f"no rule set knows the column{'s' * (len(strays) > 1)} {some(map(repr, strays.values()))}, so "
        message += "they are not used" if len(strays) > 1 else "it is not used"
        warnings.append(Fault(sheet.place(layout.line, first), message, suggest(strays[first], vocabulary.symbols)))
