"""What each column of a half-hourly table holds."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from chargebook.common.faults import Fault
from chargebook.scenarios.schema import MeterDataShape
from chargebook.scenarios.tables.sheets import Sheet


class Series(NamedTuple):
    """A symbol's figures: in one column or, with a row for each day, in many."""

    name: str
    unit: str | None
    columns: tuple[int, ...]
    direction: str = ""  # import or export, where a column says which a row is


class RowMarks(NamedTuple):
    """The columns that say what kind of reading a row holds."""

    wanted: Mapping[int, str] = {}  # by the setting 'rows'
    units: int | None = None
    channel: int | None = None  # AI, AE, RI or RE
    flags: tuple[int, ...] = ()  # actual or estimated: one for the row, or one for each reading
    kinds: tuple[int, ...] = ()  # others that might call a row reactive
    is_unit_stated: bool = False  # other than in the column of units

    @property
    def columns(self) -> list[int]:
        columns = {*self.wanted, self.units, self.channel, *self.flags, *self.kinds}
        return sorted(column for column in columns if column is not None)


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
    fixed_keys: Mapping[str, str] = {}  # by dimension, where no column gives one
    marks: RowMarks = RowMarks()
    zone: str = ""  # utc or clock, if a setting, the header or a title says
    edge: str = ""  # start or end, likewise
    day_offset: int = 0
    heeded: frozenset[tuple[str, str]] = frozenset()  # the settings that have an effect, and their entries
    unread: Fault | None = None  # why it has no series
    doubt_in_summer: Fault | None = None

    @property
    def labels(self) -> list[int]:
        """The columns that say which reading a row is."""
        return [*self.keys.values(), *self.timing]

    @property
    def text_columns(self) -> list[int]:
        return [*self.labels, *self.marks.columns]

    @property
    def used(self) -> set[int]:
        return {*self.labels, *(column for series in self.series for column in series.columns)}

    @property
    def timing(self) -> list[int]:
        """The columns that say when a row's readings were taken."""
        return [self.when] if self.within is None else [self.when, self.within]

    @property
    def has_rows(self) -> bool:
        rows = self.sheet.head()
        return not self.unread and any(line > self.line and "".join(cells).strip() for line, cells in rows)

    def heading(self, column: int) -> str:
        """The place of a column's header."""
        return self.sheet.place(self.line, column)
