"""All of a scenario's half-hourly tables: the calendar that they span, and each symbol's array."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial
from math import prod
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from chargebook.common.faults import Fault, raise_any, refuse
from chargebook.common.literals import BadValue, parse_key
from chargebook.common.ranges import describe_range
from chargebook.engine.equality import is_within
from chargebook.engine.evaluation.compiler import describe_dims
from chargebook.engine.symbols import Symbol
from chargebook.engine.units import parse_unit
from chargebook.engine.values import GAP, Array, Kind
from chargebook.scenarios.metering.calendar import HALF_HOUR, NOWHERE, Calendar, is_summer
from chargebook.scenarios.metering.layouts import Layout, Series
from chargebook.scenarios.metering.recognition.key_columns import key_setting
from chargebook.scenarios.metering.recognition.top import advice
from chargebook.scenarios.metering.recognition.units import SIZES, size_of
from chargebook.scenarios.metering.screening import SMALLEST, doubtful_readings
from chargebook.scenarios.tables.unit_advice import likely_units

if TYPE_CHECKING:
    from chargebook.scenarios.metering.readings import Readings

Position = Callable[[str, str], int]
_HOUR = parse_unit("h")
_MOST_GW, _MOST_GW_FOR_A_KEY = 100, 20  # well above the peak of Great Britain, and that of any one part of it
# A cell that cannot be placed comes out negative, whatever is added to it. One with no key comes out lowest.
_NO_MOMENT = -(2**40)
_NO_KEY = 2 * _NO_MOMENT


class Placed(NamedTuple):
    """Readings, with their positions in a symbol's flattened array."""

    cells: NDArray[np.intp]
    values: Array
    identify: Callable[[int], tuple[str, str]]  # a reading's place, and its keys and period
    factor: float  # from the unit in which they were written


class MeterData:
    def __init__(self, layouts: Sequence[Layout], whole_years: Sequence[int], warnings: list[Fault]) -> None:
        self.layouts = [layout for layout in layouts if layout.series]
        self._years = whole_years
        self._warnings = warnings
        self.names: set[str] = set()
        for layout in layouts:
            self.names.update(series.name for series in layout.series)

    @cached_property
    def tables(self) -> "list[Readings]":
        if not self.layouts:
            return []
        from chargebook.scenarios.metering.readings import Readings

        tables = [Readings(layout) for layout in self.layouts]
        self._warnings += [doubt for table in tables for doubt in table.doubts]
        return tables

    @cached_property
    def calendar(self) -> Calendar:
        slots = np.concatenate([np.zeros(0, np.int64), *(table.slots for table in self.tables)])
        for table in self.tables:
            if table.layout.doubt_in_summer and is_summer(table.slots[table.slots != NOWHERE]).any():
                self._warnings.append(table.layout.doubt_in_summer)
            if table.has_repeated_hour:
                message = "readings in the hour that the clocks repeat cannot be told apart, so they count as missing"
                mend = "If they are needed, stamp them with their offset."
                self._warnings.append(Fault(table.layout.sheet.name, message, mend))
        return Calendar(slots[slots != NOWHERE], self._years if self.tables else ())

    def keys(self, dimension: str) -> set[str]:
        if not any(dimension in (*layout.keys, *layout.fixed_keys) for layout in self.layouts):
            return set()  # without reading any table
        found = set()
        faults: list[Fault] = []
        for table in self.tables:
            for code, text in enumerate(table.keys.get(dimension, ())):
                try:
                    found.add("" if table.is_remark(dimension, text) else parse_key(text))
                except BadValue as error:
                    if len(faults) < 10:
                        place = table.key_place(dimension, code)
                        faults.append(Fault(place, f"{dimension} {error.message}", error.mend))
        raise_any(faults)
        return found

    def heading(self, name: str) -> str:
        for layout in self.layouts:
            for series in layout.series:
                if series.name == name:
                    return layout.heading(series.columns[0])
        return ""

    def array(self, symbol: Symbol, shape: tuple[int, ...], position: Position) -> Array:
        """With a gap for every half-hour that has no reading."""
        array, count = np.full(prod(shape), GAP), 0
        factors, largest = set[float](), 0.0
        for placed in self._placed(symbol, shape, position):
            largest = max(largest, _checked_size(placed, symbol))
            factors.add(placed.factor)
            array[placed.cells] = placed.values
            count += len(placed.cells)
        parts = np.array_split(array, len(array) // 2**20 + 1)  # to save memory
        filled = sum(np.count_nonzero(part == part) for part in parts)  # a gap does not equal itself
        if filled < count:
            self._refuse_conflicts(symbol, array, lambda: self._placed(symbol, shape, position))
        ceiling = _ceiling(symbol)
        if ceiling and count and largest >= min(SMALLEST * min(factors), ceiling):
            doubts = doubtful_readings(array.reshape(shape), symbol.dims.index(HALF_HOUR), factors, ceiling)
            for doubt, cells in doubts.items():
                self._warn_of(doubt, cells, symbol, self._placed(symbol, shape, position))
        return array.reshape(shape)

    def _warn_of(self, doubt: str, cells: list[int], symbol: Symbol, blocks: Iterator[Placed]) -> None:
        for placed in blocks:
            for reading in np.flatnonzero(placed.cells == cells[0])[:1].tolist():
                place, subject = placed.identify(reading)
                figure = f"{placed.values[reading] / placed.factor:.12g}"
                others = f"; so it is with {len(cells) - 1:,} more" if len(cells) > 1 else ""
                message = f"{symbol.name} for {subject} is {figure}, which {doubt}{others}"
                warning = Fault(place, message, "It is used as it stands. Check its unit, or correct it.")
                if warning not in self._warnings:
                    self._warnings.append(warning)
                return

    def _refuse_conflicts(self, symbol: Symbol, array: Array, placed: Callable[[], Iterator[Placed]]) -> None:
        """A reading that is simply repeated does no harm."""
        for cells, values, identify, _ in placed():
            is_overwritten = array[cells] != values
            if is_overwritten.any():
                reading = int(np.argmax(is_overwritten))
                first, subject = identify(reading)
                second = next(_places_of(placed(), cells[reading], array[cells[reading]]))
                message = f"{symbol.name} for {subject} differs from the reading at {first}"
                raise refuse(second, message, "Keep one of them.")

    def _placed(self, symbol: Symbol, shape: tuple[int, ...], position: Position) -> Iterator[Placed]:
        strides = {dim: prod(shape[axis + 1 :]) for axis, dim in enumerate(symbol.dims)}
        for table in self.tables:
            for number, series in enumerate(table.layout.series):
                if series.name == symbol.name:
                    yield from self._from_table(table, number, symbol, strides, position)

    def _from_table(
        self, table: "Readings", series: int, symbol: Symbol, strides: dict[str, int], position: Position
    ) -> Iterator[Placed]:
        layout = table.layout
        heading = layout.heading(layout.series[series].columns[0])
        table_dims = [*table.keys, HALF_HOUR]
        if set(table_dims) != set(symbol.dims):
            message = f"{symbol.name} is {describe_dims(symbol.dims)}, but its table has {describe_dims(table_dims)}"
            raise refuse(heading, message, _key_mend(layout, [dim for dim in symbol.dims if dim not in table_dims]))
        raise_any(table.faults.get(symbol.name, ()))
        if layout.series[series].unit is None and size_of(str(symbol.type.unit)):
            raise refuse(heading, f"{symbol.name} has no unit", _unit_mend(table, series, symbol))
        factor = _factor(symbol, layout.series[series], heading)
        half_hours = np.searchsorted(self.calendar.slots, table.slots)
        moment_offsets = np.where(table.slots == NOWHERE, _NO_MOMENT, half_hours * strides[HALF_HOUR])
        key_offsets = [_key_offsets(table, dim, strides[dim], position) for dim in table.keys]
        for block_number, block in table.blocks():
            cells = moment_offsets.take(block.moments)
            for offsets, codes in zip(key_offsets, block.keys, strict=True):
                cells += offsets.take(codes)
            values = block.values[series]
            kept = None
            if len(cells) and (cells.min() < 0 or np.isnan(values.min())):
                has_value = ~np.isnan(values)
                lacks_key = (cells < (_NO_MOMENT + _NO_KEY) / 2) & has_value
                if lacks_key.any():
                    place = table.place(block_number, int(np.argmax(lacks_key)), series)
                    raise refuse(place, f"this reading has no {' or '.join(table.keys)}", "Fill it in on every row.")
                kept = np.flatnonzero((cells >= 0) & has_value)
                cells, values = cells[kept], values[kept]
            if factor != 1:
                values = values * factor
            yield Placed(cells, values, partial(table.identify, block_number, block, series, kept), factor)


def _key_mend(layout: Layout, missing: list[str]) -> str:
    if len(missing) != 1:
        return "Check the table's key columns."
    used = layout.used
    setting = key_setting([cell for column, cell in enumerate(layout.header) if column not in used], missing[0])
    return f"To say which {missing[0]} the readings are for, {advice(layout.sheet, setting)}"


def _unit_mend(table: "Readings", series: int, symbol: Symbol) -> str:
    """The figures' size suggests a prefix, but cannot tell energy from power."""
    blocks = (np.abs(np.nan_to_num(block.values[series])) for _, block in table.blocks())
    size = max((float(values.max(initial=0)) for values in blocks), default=0.0)
    unit = likely_units(symbol, size)[0]
    setting = advice(table.layout.sheet, {"holds": f"{symbol.name} ({unit})"})
    return f"If {size:g} is in {unit}, head it '{symbol.name} ({unit})', or {setting}. If not, put its own unit."


def _ceiling(symbol: Symbol) -> float:
    """The most that a half-hour's energy or power could be. Zero, for other figures."""
    size = size_of(str(symbol.type.unit))
    gigawatts = _MOST_GW_FOR_A_KEY if len(symbol.dims) > 1 else _MOST_GW
    return gigawatts * SIZES["gw"] / size if size else 0.0


def _key_offsets(table: "Readings", dim: str, stride: int, position: Position) -> NDArray[np.intp]:
    """How far along the flattened array each of a table's keys moves a reading."""
    offsets = [_NO_KEY if table.is_remark(dim, text) else position(dim, text) * stride for text in table.keys[dim]]
    return np.array(offsets, np.intp)


def _places_of(placed: Iterator[Placed], cell: int, value: float) -> Iterator[str]:
    for cells, values, identify, _ in placed:
        for reading in np.flatnonzero((cells == cell) & (values == value)).tolist():
            place, _ = identify(reading)
            yield place


def _checked_size(placed: Placed, symbol: Symbol) -> float:
    """The size of the largest reading. One that is out of range is refused."""
    values, factor = placed.values, placed.factor
    if not len(values):
        return 0.0
    extremes = [int(np.argmin(values)), int(np.argmax(values))]
    for extreme in extremes:
        if not _fits(float(values[extreme]), symbol):
            place, subject = placed.identify(extreme)
            wanted = describe_range(symbol) or f"a {symbol.type.kind}"
            message = f"{symbol.name} for {subject} is {values[extreme] / factor:g}, but must be {wanted}"
            raise refuse(place, message, "Check its sign and its unit.")
    return float(np.abs(values[extremes]).max())


def _fits(value: float, symbol: Symbol) -> bool:
    low, high = (0, 1) if symbol.type.kind is Kind.FLAG else (symbol.minimum, symbol.maximum)
    return abs(value) < np.inf and is_within(value, low, high)


def _factor(symbol: Symbol, series: Series, heading: str) -> float:
    """Power is the mean over the half-hour, so either it or energy can stand for the other."""
    wanted, mend = symbol.type.unit, f"Head it '{symbol.name} ({symbol.type.unit})'."
    if symbol.type.kind not in (Kind.NUMBER, Kind.FLAG):
        raise refuse(
            heading, f"{symbol.name} is {symbol.type}, which a half-hourly table cannot hold", "Remove the column."
        )
    if series.unit is None and not wanted.is_plain:
        raise refuse(heading, f"{symbol.name} has no unit", mend)
    if (series.unit or "").lower() in ("w", "wh"):  # too small for the rules to have
        return _factor(symbol, series._replace(unit=f"k{series.unit}"), heading) / 1000
    if series.unit and size_of(str(wanted)):
        mend = "Readings may be in W, kW, MW or GW, or in Wh, kWh, MWh or GWh."
    try:
        unit = parse_unit(series.unit or "")
    except ValueError as error:
        raise refuse(heading, f"{symbol.name}: {error}", mend) from None
    powers_of_hours = (0, 1, -1) if any(wanted.powers[2:3]) else (0,)
    for power in powers_of_hours:
        timed = unit.times(_HOUR, power) if power else unit
        if timed.measures_same_as(wanted):
            return float(timed.factor_to(wanted)) * 0.5**power
    raise refuse(heading, f"{symbol.name} is in {unit}, where {wanted} was expected", mend)
