"""Supplies a scenario's figures to the engine. A column is read, and so can be at fault, only when it is needed."""

import hashlib
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from math import prod
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from chargebook.common.faults import Fault, refuse
from chargebook.common.literals import BadValue, parse_year
from chargebook.engine.evaluation.calculator import MAX_CELLS
from chargebook.engine.evaluation.compiler import describe_dims
from chargebook.engine.symbols import Symbol
from chargebook.engine.values import GAP, Array, Kind
from chargebook.engine.years import ChargingYear
from chargebook.scenarios.keys import Keys
from chargebook.scenarios.metering.calendar import HALF_HOUR, SUPPLIED
from chargebook.scenarios.metering.layouts import find_layout
from chargebook.scenarios.metering.meter_data import MeterData
from chargebook.scenarios.scenario import Scenario
from chargebook.scenarios.settings import Setting, setting_table, value_tables
from chargebook.scenarios.tables.cells import each_text, read_values
from chargebook.scenarios.tables.layouts import Column, Table, read_tables
from chargebook.scenarios.vocabulary import Vocabulary

ANY_YEAR = -1
_BAD = -2
Positions = NDArray[np.intp]


class _Source(NamedTuple):
    """A column of figures, with each row's year and its position in the symbol's flattened array."""

    column: Column
    values: Array
    years: Positions
    cells: Positions | None  # none, if each figure holds for every key


class Inputs(Keys):
    def __init__(
        self,
        scenario: Scenario,
        symbols: Mapping[str, Symbol],
        vocabulary: Vocabulary,
        settings: Sequence[Setting] = (),
    ) -> None:
        self.scenario, self.settings = scenario, settings
        self.warnings: list[Fault] = []
        self.faulty: set[str] = set()  # symbols whose gaps a fault already explains
        tables, layouts = list[Table](), []
        for sheet in scenario.sheets:
            if layout := find_layout(sheet, vocabulary, scenario.settings_for(sheet), self.warnings):
                layouts += [layout] * layout.has_rows
            else:
                tables += read_tables(sheet, vocabulary, self.warnings)
        is_whole = HALF_HOUR in vocabulary.dimensions and vocabulary.dimensions[HALF_HOUR].whole_years
        meter_data = MeterData(layouts, scenario.years if is_whole else (), self.warnings)
        tables += value_tables(scenario.values, symbols, vocabulary, self.warnings)
        super().__init__(tables, meter_data, vocabulary)
        self.named = {name for table in self.tables for name in table.columns} | {each.name for each in settings}
        self.named |= {*self.meter_data.names, *(SUPPLIED if layouts else ())}
        self._bound: dict[object, dict[int, Array]] = {}
        self._by_symbol: dict[Symbol, dict[int, Array]] = {}
        self._by_year: set[int] = set()
        self._sources: dict[str, list[_Source]] = {}

    def given(self, symbol: Symbol, years: Sequence[int]) -> list[Array | None]:
        if symbol.name not in self.named:
            return []
        by_year = self.by_year(symbol)
        always = by_year.get(ANY_YEAR)
        return [by_year.get(year, always) for year in years]

    def by_year(self, symbol: Symbol) -> dict[int, Array]:
        """All that is given for a symbol, in the run's years or not."""
        if symbol not in self._by_symbol:
            key = (symbol.name, symbol.type, symbol.dims, symbol.minimum, symbol.maximum)
            if key not in self._bound:
                count = len(self.faults)
                self._bound[key] = self._bind(symbol)
                if len(self.faults) > count:
                    self.faulty.add(symbol.name)
            self._by_symbol[symbol] = self._bound[key]
        return self._by_symbol[symbol]

    def is_by_year(self, given: Array) -> bool:
        return id(given) in self._by_year

    def place(self, name: str, year: int, cell: int) -> str:
        """Where a figure is written or, if its cell is empty, where it should be."""
        places = []
        for column, values, years, cells in self._sources.get(name, ()):
            rows = np.flatnonzero(((years == year) | (years == ANY_YEAR)) & (True if cells is None else cells == cell))
            places += [(not np.isnan(values[row]), column.place(int(row))) for row in rows[:1]]
        return max(reversed(places), key=lambda each: each[0], default=(False, ""))[1]

    def heading(self, name: str) -> str:
        return next(
            (table.columns[name].heading for table in self.tables if name in table.columns),
            self.meter_data.heading(name),
        )

    @cached_property
    def fingerprint(self) -> str:
        """Of the cells that are recognised, whatever their order, files and encoding."""

        def digest(text: str) -> int:
            return int.from_bytes(hashlib.blake2b(text.encode(errors="replace"), digest_size=8).digest())

        def hashed(column: Column) -> NDArray[np.uint64]:
            return np.array([digest(f"{column.name}|{column.unit}|{text}") for text in column.texts], np.uint64)[
                column.codes
            ]

        total = self.meter_data.digest
        for table in self.tables:
            keys = sum((hashed(column) for column in (*table.keys.values(), table.year) if column), np.uint64(0))
            for column in table.columns.values():
                mixed = hashed(column) + keys
                total += int(((mixed ^ (mixed >> np.uint64(31))) * mixed).sum())
        scenario = self.scenario
        content = (
            total % 2**64,
            scenario.years,
            sorted(scenario.implementation.items()),
            [s.written for s in self.settings],
        )
        return hashlib.sha256(repr(content).encode()).hexdigest()[:12]

    def _bind(self, symbol: Symbol) -> dict[int, Array]:
        shape = tuple(self.size(dim) or 0 for dim in symbol.dims)
        if symbol.name in SUPPLIED and symbol.dims == (HALF_HOUR,):
            return {ANY_YEAR: self.meter_data.calendar.values(symbol.name)}
        if prod(shape) > MAX_CELLS:
            message = f"{symbol.name} would hold {prod(shape):,} figures, and the limit is {MAX_CELLS:,}"
            raise refuse(self.heading(symbol.name), message, "Split the scenario.")
        stored = list(self._read(symbol, [table for table in self.tables if symbol.name in table.columns]))
        overrides = [self._override(each, symbol, shape) for each in self.settings if each.name == symbol.name]
        self._sources[symbol.name] = sources = [*stored, *overrides]
        metered = self.meter_data.array(symbol, shape, self.position) if symbol.name in self.meter_data.names else None
        if metered is not None and stored:
            message = f"{symbol.name} is given twice, here and at {self.meter_data.heading(symbol.name)}"
            raise refuse(stored[0].column.heading, message, "Keep one of them.")
        bound = {} if metered is None else {ANY_YEAR: metered}
        for year in sorted(set[int]().union(*(source.years.tolist() for source in sources)) - {_BAD}):
            array = np.full(prod(shape), GAP) if metered is None else metered.flatten()
            for number, source in enumerate(sources):
                rows = np.flatnonzero(((source.years == year) | (source.years == ANY_YEAR)) & ~np.isnan(source.values))
                if not len(rows):
                    continue
                cells = np.arange(array.size) if source.cells is None else source.cells[rows]
                if number < len(stored) and (taken := np.flatnonzero(~np.isnan(array[cells]))).size:
                    self._given_twice(
                        symbol, stored[:number], source, int(rows[taken[0] % len(rows)]), int(cells[taken[0]]), year
                    )
                array[cells] = source.values[rows[0] if source.cells is None else rows]
            if not np.isnan(array).all() or any(year in source.years for source in overrides):
                bound[year] = array.reshape(shape)
                bound[year].flags.writeable = False
                self._by_year.update([id(bound[year])] * (year != ANY_YEAR))
        return bound

    def _override(self, setting: Setting, symbol: Symbol, shape: tuple[int, ...]) -> _Source:
        (source,) = self._read(symbol, [setting_table(setting)])
        if not setting.keys:
            return source
        cells = np.arange(prod(shape)).reshape(shape)[self.cell(setting, symbol)].ravel()
        values, years = np.broadcast_to(source.values, cells.shape), np.broadcast_to(source.years, cells.shape)
        return _Source(source.column._replace(place=lambda _: setting.place), values, years, cells)

    def _given_twice(
        self, symbol: Symbol, earlier: list[_Source], source: _Source, row: int, cell: int, year: int
    ) -> None:
        everything, self._sources[symbol.name] = self._sources[symbol.name], earlier
        fault = Fault(
            source.column.place(row),
            f"{symbol.name} is given twice, here and at {self.place(symbol.name, year, cell)}",
            "Keep one of them.",
        )
        self._sources[symbol.name] = everything
        if not any(each.mend == fault.mend and each.message.startswith(f"{symbol.name} is") for each in self.faults):
            self.faults.append(fault)

    def _read(self, symbol: Symbol, tables: Sequence[Table]) -> Iterator[_Source]:
        for table in tables:
            column = table.columns[symbol.name]
            if set(table.keys) != set(symbol.dims) and (table.keys or table.name):
                wanted, found = describe_dims(symbol.dims), describe_dims(list(table.keys))
                message = f"{symbol.name} is {wanted}, but its table has {found}"
                keys = (
                    f"a table with the key {' and '.join(symbol.dims)}"
                    if symbol.dims
                    else "'values', or a table by year"
                )
                self.faults.append(Fault(column.heading, message, f"Move it to {keys}."))
                continue
            if symbol.type.kind is Kind.LINK:
                values = self._links(column, symbol)
            else:
                values = read_values(column, symbol, bool(table.name), self.faults)
            years, cells = self._place_rows(table, symbol.dims, len(values))
            if (years == _BAD).any():
                self.faulty.add(symbol.name)
            yield _Source(column, values, years, cells if table.keys else None)

    def _links(self, column: Column, symbol: Symbol) -> Array:
        def read(text: str) -> float:
            return self.position(symbol.type.target, text) if text else GAP

        return np.array(each_text(column, column.name, read, GAP, self.faults), np.float64)[column.codes]

    def _place_rows(self, table: Table, dims: tuple[str, ...], count: int) -> tuple[Positions, Positions]:
        years, cells = np.full(count, ANY_YEAR), np.zeros(count, np.intp)
        if table.year:
            years = np.array(
                each_text(
                    table.year, "the year", lambda t: int(parse_year(_filled(t), in_cell=True)), _BAD, self.faults
                ),
                np.intp,
            )[table.year.codes]
        for dim in dims if table.keys else ():
            column = table.keys[dim]
            found = each_text(column, dim, lambda text: self.position(dim, _filled(text)), _BAD, self.faults)  # noqa: B023
            positions = np.array(found, np.intp)[column.codes]
            years = np.where(positions == _BAD, _BAD, years)
            cells = cells * len(self.keys(dim)) + positions
        order = np.lexsort((cells, years))
        repeats = np.flatnonzero(
            (np.diff(cells[order]) == 0) & (np.diff(years[order]) == 0) & (years[order][1:] != _BAD)
        )
        for first, second in ((int(order[n]), int(order[n + 1])) for n in repeats[:10]):
            parts = [f"{dim} {column.text(second)}" for dim, column in table.keys.items()]
            parts += [str(ChargingYear(years[second]))] if table.year else []
            lead = next(filter(None, (*table.keys.values(), table.year, *table.columns.values())))
            message = f"a second row for {', '.join(parts) or 'the same figures'}; the first is at {lead.place(first)}"
            mend = "Keep one of them." if table.year else "Keep one of them, or add a year column."
            self.faults.append(Fault(lead.place(second), message, mend))
        return years, cells


def _filled(text: str) -> str:
    if not text:
        raise BadValue("is empty", "Fill it in on every row, or remove the row.")
    return text
