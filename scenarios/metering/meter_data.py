"""All of a scenario's half-hourly tables: the calendar that they span, and each symbol's array."""

import hashlib
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial
from math import prod

import numpy as np
from numpy.typing import NDArray

from chargebook.common.faults import Fault, raise_any, refuse
from chargebook.common.literals import BadValue, parse_key
from chargebook.common.ranges import describe_range
from chargebook.engine.evaluation.compiler import describe_dims
from chargebook.engine.symbols import Symbol
from chargebook.engine.units import parse_unit
from chargebook.engine.values import GAP, Array, Kind
from chargebook.scenarios.metering.calendar import HALF_HOUR, Calendar
from chargebook.scenarios.metering.layouts import Layout, Series
from chargebook.scenarios.metering.readings import Readings
from chargebook.scenarios.metering.timestamps import NOWHERE

Position = Callable[[str, str], int]
Placed = tuple[NDArray[np.intp], Array, Callable[[int], tuple[str, str]]]  # cells, values, and where and what each is
_HOUR = parse_unit("h")


class MeterData:
    def __init__(self, layouts: Sequence[Layout], whole_years: Sequence[int], warnings: list[Fault]) -> None:
        self.layouts, self._years, self._warnings = [each for each in layouts if each.series], whole_years, warnings
        self.names = {series.name for layout in layouts for series in layout.series}

    @cached_property
    def tables(self) -> list[Readings]:
        return [Readings(layout) for layout in self.layouts]

    @cached_property
    def calendar(self) -> Calendar:
        slots = np.concatenate([np.zeros(0, np.int64), *(table.slots for table in self.tables)])
        for table in (each for each in self.tables if each.has_repeated_hour):
            message = "readings in the hour that the clocks repeat cannot be told apart, so they count as missing"
            self._warnings.append(
                Fault(table.layout.sheet.name, message, "If they are needed, stamp them with their offset.")
            )
        return Calendar(slots[slots != NOWHERE], self._years if self.tables else ())

    def keys(self, dimension: str) -> set[str]:
        found, faults = set(), list[Fault]()
        for table in self.tables if any(dimension in each.keys for each in self.layouts) else ():
            for code, text in enumerate(table.keys.get(dimension, ())):
                try:
                    found.add("" if table.is_remark(dimension, text) else parse_key(text))
                except BadValue as error:
                    faults += (
                        [Fault(table.key_place(dimension, code), f"{dimension} {error.message}", error.mend)]
                        if len(faults) < 10
                        else []
                    )
        raise_any(faults)
        return found

    def heading(self, name: str) -> str:
        places = (e.sheet.place(e.line, s.columns[0]) for e in self.layouts for s in e.series if s.name == name)
        return next(places, "")

    def array(self, symbol: Symbol, shape: tuple[int, ...], position: Position) -> Array:
        """With a gap for every half-hour that has no reading."""
        array, count = np.full(prod(shape), GAP), 0
        for cells, values, _ in self._placed(symbol, shape, position):
            array[cells] = values
            count += len(cells)
        filled = sum(np.count_nonzero(part == part) for part in np.array_split(array, len(array) // 2**20 + 1))
        if filled < count:
            self._refuse_conflicts(symbol, array, lambda: self._placed(symbol, shape, position))
        return array.reshape(shape)

    def _refuse_conflicts(self, symbol: Symbol, array: Array, placed: Callable[[], Iterator[Placed]]) -> None:
        """A reading that is simply repeated does no harm."""
        for cells, values, place in placed():
            for n in np.flatnonzero(array[cells] != values)[:1].tolist():
                cell, kept = cells[n], array[cells[n]]
                twins = (
                    other(m) for c, v, other in placed() for m in np.flatnonzero((c == cell) & (v == kept)).tolist()
                )
                (first, subject), (second, _) = place(n), next(twins)
                raise refuse(
                    second, f"{symbol.name} for {subject} differs from the reading at {first}", "Keep one of them."
                )

    def _placed(self, symbol: Symbol, shape: tuple[int, ...], position: Position) -> Iterator[Placed]:
        strides = {dim: prod(shape[n + 1 :]) for n, dim in enumerate(symbol.dims)}
        for table in self.tables:
            for number, series in enumerate(table.layout.series):
                if series.name == symbol.name:
                    yield from self._from_table(table, number, symbol, strides, position)

    def _from_table(
        self, table: Readings, number: int, symbol: Symbol, strides: dict[str, int], position: Position
    ) -> Iterator[Placed]:
        layout, name = table.layout, symbol.name
        heading = layout.sheet.place(layout.line, layout.series[number].columns[0])
        if {*layout.keys, HALF_HOUR} != set(symbol.dims):
            message = (
                f"{name} is {describe_dims(symbol.dims)}, but its table has {describe_dims([*layout.keys, HALF_HOUR])}"
            )
            raise refuse(heading, message, "Check the table's key columns.")
        raise_any(table.faults.get(name, ()))
        factor = _factor(symbol, layout.series[number], heading)
        # A cell that cannot be placed comes out negative, whatever is added to it.
        lost = -(2**40)
        moments = np.where(
            table.slots == NOWHERE, lost, np.searchsorted(self.calendar.slots, table.slots) * strides[HALF_HOUR]
        )
        offsets = [
            np.array(
                [lost * 2 if table.is_remark(dim, text) else position(dim, text) * strides[dim] for text in texts],
                np.intp,
            )
            for dim, texts in table.keys.items()
        ]
        for index, block in table.blocks():
            cells, values, rows = moments.take(block.moments), block.values[number], None
            for offset, codes in zip(offsets, block.keys, strict=True):
                cells += offset.take(codes)

            if len(cells) and (cells.min() < 0 or np.isnan(values.min())):
                for n in np.flatnonzero((cells < 1.5 * lost) & ~np.isnan(values))[:1].tolist():
                    raise refuse(
                        table.place(index, n, number),
                        f"this reading has no {' or '.join(layout.keys)}",
                        "Fill it in on every row.",
                    )
                rows = np.flatnonzero((cells >= 0) & ~np.isnan(values))
                cells, values = cells[rows], values[rows]
            place = partial(table.identify, index, block, number, rows)
            values = values if factor == 1 else values * factor
            for n in (int(np.argmin(values)), int(np.argmax(values))) if len(values) else ():
                if not _fits(float(values[n]), symbol):
                    where, subject = place(n)
                    wanted = describe_range(symbol) or f"a {symbol.type.kind}"
                    raise refuse(
                        where,
                        f"{name} for {subject} is {values[n] / factor:g}, but must be {wanted}",
                        "Check its sign and its unit.",
                    )
            yield cells, values, place

    @cached_property
    def digest(self) -> int:
        """The same for the same readings, whatever their order and layout."""

        total = 0
        for table in self.tables:
            moments = (table.slots + 1).astype(np.uint64) * np.uint64(0x9E3779B97F4A7C15)
            keys = [np.array(list(map(hash_text, texts)), np.uint64) for texts in table.keys.values()]
            for _, block in table.blocks():
                weights = moments.take(block.moments)
                for key_hashes, codes in zip(keys, block.keys, strict=True):
                    weights ^= key_hashes.take(codes)
                for series, values in zip(table.layout.series, block.values, strict=True):
                    bits = (np.nan_to_num(values) if np.isnan(values.min(initial=0)) else values).view(np.uint64)
                    total += int(weights @ (bits ^ (bits >> np.uint64(32)))) * hash_text(f"{series.name}|{series.unit}")
        return total


def hash_text(text: str) -> int:
    """64 bits that are the same in every run."""
    return int.from_bytes(hashlib.blake2b(text.encode(errors="replace"), digest_size=8).digest())


def _fits(value: float, symbol: Symbol) -> bool:
    low, high = (0, 1) if symbol.type.kind is Kind.FLAG else (symbol.minimum, symbol.maximum)
    return abs(value) < np.inf and (low is None or value >= low) and (high is None or value <= high)


def _factor(symbol: Symbol, series: Series, heading: str) -> float:
    """Power is the mean over the half-hour, so either it or energy can stand for the other."""
    wanted, header = symbol.type.unit, f"Head it '{symbol.name} ({symbol.type.unit})'."
    if symbol.type.kind not in (Kind.NUMBER, Kind.FLAG):
        raise refuse(
            heading, f"{symbol.name} is {symbol.type}, which a half-hourly table cannot hold", "Remove the column."
        )
    if series.unit is None and not wanted.is_plain:
        raise refuse(heading, f"{symbol.name} has no unit", header)
    try:
        unit = parse_unit(series.unit or "")
    except ValueError as error:
        raise refuse(heading, f"{symbol.name}: {error}", header) from None
    for power in (0, 1, -1) if any(wanted.powers[2:3]) else (0,):
        if (timed := unit.times(_HOUR, power) if power else unit).measures_same_as(wanted):
            return float(timed.factor_to(wanted)) * 0.5**power
    raise refuse(heading, f"{symbol.name} is in {unit}, where {wanted} was expected", header)
