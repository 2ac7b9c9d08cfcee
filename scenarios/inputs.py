"""Supplies a scenario's figures to the engine. A column is read, and so can be at fault, only when it is needed."""

import hashlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import groupby, product
from math import prod
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from chargebook.common.faults import Fault, refuse
from chargebook.common.literals import BadValue, parse_year
from chargebook.engine.evaluation.calculator import MAX_CELLS
from chargebook.engine.evaluation.compiler import describe_dims
from chargebook.engine.language.unamended import original
from chargebook.engine.symbols import Symbol
from chargebook.engine.values import GAP, Array, Kind, Mask
from chargebook.engine.years import ChargingYear
from chargebook.methodology.rulefiles.dimensions import renamed
from chargebook.scenarios.fingerprints import readings_digest, tables_digest
from chargebook.scenarios.keys import Keys
from chargebook.scenarios.metering.calendar import HALF_HOUR, SUPPLIED
from chargebook.scenarios.metering.layouts import Layout
from chargebook.scenarios.metering.meter_data import MeterData
from chargebook.scenarios.metering.recognition.finder import find_layout
from chargebook.scenarios.metering.recognition.settings import check_settings
from chargebook.scenarios.new_keys import doubtful_new_keys
from chargebook.scenarios.scenario import Scenario
from chargebook.scenarios.settings import Setting, setting_table, value_tables
from chargebook.scenarios.tables.cells import each_text, read_values
from chargebook.scenarios.tables.columns import Column, Table
from chargebook.scenarios.tables.layouts import read_tables
from chargebook.scenarios.tables.unseen import hidden_but_used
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
    layer: int = 0

    def holds_in(self, year: int) -> Mask:
        """For each row."""
        return np.asarray((self.years == year) | (self.years == ANY_YEAR))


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
        vocabulary.types.update({name: symbol.type for name, symbol in symbols.items()})
        tables, layouts = list[Table](), []
        for number, layer in enumerate(scenario.layers):
            own: list[Table] = []
            self.warnings += layer.warnings
            metered: list[Layout] = []
            for sheet in layer.sheets:
                layout = find_layout(sheet, layer, vocabulary, self.warnings)
                if layout is None:
                    own += read_tables(sheet, vocabulary, self.warnings)
                else:
                    metered.append(layout)
                    self.warnings += hidden_but_used(sheet, layout.line, layout.used) if layout.series else []
            self.warnings += check_settings(layer, metered)
            layouts += [layout for layout in metered if layout.has_rows]
            own += value_tables(layer.values, symbols, vocabulary, self.warnings)
            if layer.base:
                self.warnings += doubtful_new_keys(own, tables, layer.base.name, vocabulary)
            tables += [table._replace(layer=number) for table in own]
        is_whole = HALF_HOUR in vocabulary.dimensions and vocabulary.dimensions[HALF_HOUR].whole_years
        meter_data = MeterData(layouts, scenario.years if is_whole else (), self.warnings)
        super().__init__(tables, meter_data, vocabulary)
        self.named = {setting.name for setting in settings} | self.meter_data.names
        for table in tables:
            self.named.update(table.columns)
        if layouts:
            self.named.update(SUPPLIED)
        for name, dimension in vocabulary.dimensions.items():
            if dimension.becomes:
                self.named |= {renamed(link, dimension.replaces, name) for link in self.named}
        self._bound: dict[object, dict[int, Array]] = {}
        self._by_symbol: dict[Symbol, dict[int, Array]] = {}
        self._by_year: set[int] = set()
        self._sources: dict[str, dict[tuple[str, ...], list[_Source]]] = {}  # by name, then dimensions

    def gives(self, symbol: Symbol) -> bool:
        """Whether there is a column or setting for it. One for X serves unamended(X), and then not X as well."""
        return symbol.can_be_given and original(symbol.name) in self.named

    def given(self, symbol: Symbol, years: Sequence[int]) -> list[Array | None]:
        if not self.gives(symbol):
            return []
        by_year = self.by_year(symbol)
        always = by_year.get(ANY_YEAR)
        return [by_year.get(year, always) for year in years]

    def by_year(self, symbol: Symbol) -> dict[int, Array]:
        """All that is given for a symbol, in the run's years or not."""
        if symbol not in self._by_symbol:
            name = original(symbol.name)
            key = (name, symbol.type, symbol.dims, symbol.minimum, symbol.maximum)
            if key not in self._bound:
                count = len(self.faults)
                self._bound[key] = self._bind(replace(symbol, name=name))
                if len(self.faults) > count:
                    self.faulty.add(name)
            self._by_symbol[symbol] = self._bound[key]
        return self._by_symbol[symbol]

    def is_by_year(self, given: Array) -> bool:
        return id(given) in self._by_year

    def place(self, name: str, year: int, cell: int, dims: tuple[str, ...] | None = None) -> str:
        """Where a figure is written or, if its cell is empty, where it should be."""
        forms = self._sources.get(original(name), {})
        return _place_among(next(iter(forms.values()), []) if dims is None else forms.get(dims, []), year, cell)

    def rows_used(self, name: str, dims: tuple[str, ...], years: set[int]) -> Iterator[tuple[Column, Mask, Mask]]:
        """Each column that has been read for a symbol: its figures for those years, and those that prevail."""
        sources = self._sources.get(name, {}).get(dims, [])
        due = [np.zeros(len(source.values), bool) for source in sources]
        used = [np.zeros(len(source.values), bool) for source in sources]
        for year in years if sources else ():
            is_taken = np.zeros(prod(self.size(dim) or 0 for dim in dims), bool)
            for number, source in reversed(list(enumerate(sources))):
                rows = np.flatnonzero(source.holds_in(year) & ~np.isnan(source.values))
                cells = slice(None) if source.cells is None else source.cells[rows]
                due[number][rows] = True
                used[number][rows] |= not is_taken.all() if source.cells is None else ~is_taken[cells]
                is_taken[cells] |= bool(len(rows))
        return zip((source.column for source in sources), due, used, strict=True)

    def heading(self, name: str, dims: Sequence[str] = ()) -> str:
        """With `dims`, a column for the keys of other rule sets does not count."""
        name = original(name)
        for table in self.tables:
            if name in table.columns and not self.vocabulary.are_counterparts(table.keys, dims):
                return table.columns[name].heading
        return self.meter_data.heading(name)

    @cached_property
    def fingerprint(self) -> str:
        """Of the cells that are recognised, whatever their order, files and encoding."""
        layers = groupby(self.tables, lambda table: table.layer)
        digests = [tables_digest(list(tables)) for _, tables in layers]  # apart, as it matters which prevails
        content = (
            *(digests or [tables_digest([])]),
            readings_digest(self.meter_data.tables),
            self.scenario.years,
            sorted(self.scenario.implementation.items()),
            [(setting.name, setting.year, setting.keys, setting.value) for setting in self.settings],
        )
        return hashlib.sha256(repr(content).encode()).hexdigest()[:12]

    def _bind(self, symbol: Symbol) -> dict[int, Array]:
        name = symbol.name
        shape = tuple(self.size(dim) or 0 for dim in symbol.dims)
        if name in SUPPLIED and symbol.dims == (HALF_HOUR,):
            return {ANY_YEAR: self.meter_data.calendar.values(name)}
        if prod(shape) > MAX_CELLS:
            message = f"{name} would hold {prod(shape):,} figures, and the limit is {MAX_CELLS:,}"
            raise refuse(self.heading(name), message, "Split the scenario.")
        stored = list(self._read(symbol, [table for table in self.tables if name in table.columns]))
        settings = [setting for setting in self.settings if setting.name == name and self.concerns(setting, symbol)]
        overrides = [self._override(setting, symbol, shape) for setting in settings]
        carried = self._carried_over(symbol, shape)
        sources = self._sources.setdefault(name, {})[symbol.dims] = [*carried, *stored, *overrides]

        bound: dict[int, Array] = {}
        metered = None
        if name in self.meter_data.names:
            metered = self.meter_data.array(symbol, shape, self.position)
            if stored:
                message = f"{name} is given twice, here and at {self.meter_data.heading(name)}"
                raise refuse(stored[0].column.heading, message, "Keep one of them.")
            bound[ANY_YEAR] = metered

        years: set[int] = set()
        for source in sources:
            years.update(source.years.tolist())
        for year in sorted(years - {_BAD}):
            array = np.full(prod(shape), GAP) if metered is None else metered.flatten()
            self._fill(array, name, year, [], carried)
            for _, in_layer in groupby(stored, lambda source: source.layer):
                layer = np.full(prod(shape), GAP)
                self._fill(layer, name, year, list(in_layer), [])
                np.copyto(array, layer, where=~np.isnan(layer))
            self._fill(array, name, year, [], overrides)
            if not np.isnan(array).all() or any(year in source.years for source in overrides):
                bound[year] = array.reshape(shape)
                bound[year].flags.writeable = False
                if year != ANY_YEAR:
                    self._by_year.add(id(bound[year]))
        return bound

    def concerns(self, setting: Setting, symbol: Symbol) -> bool:
        """False, if it names a key that only other rule sets of the run have."""
        for dim, other in product(symbol.dims, self.dimensions):
            if self.are_counterparts(dim, other):
                for key in setting.keys:
                    if key in self.keys(other) and not any(key in self.keys(own) for own in symbol.dims):
                        return False
        return True

    def _carried_over(self, symbol: Symbol, shape: tuple[int, ...]) -> list[_Source]:
        """The rows for keys that stay as they are when a dimension is replaced."""
        new = next((dim for dim in (*symbol.dims, symbol.type.target) if dim and self.dimensions[dim].becomes), None)
        if new is None:
            return []
        old, target = self.dimensions[new].replaces, symbol.type.target
        is_moved = target == new and ("." in symbol.name or new in symbol.dims)
        if (new not in symbol.dims and not is_moved) or old in symbol.dims:
            return []
        dims = tuple(renamed(dim, new, old) for dim in symbol.dims)
        type_ = symbol.type._replace(target=old) if is_moved else symbol.type
        earlier = replace(symbol, name=renamed(symbol.name, new, old), dims=dims, type=type_)
        old_shape = tuple(self.size(dim) or 0 for dim in dims)
        tables = [table for table in self.tables if original(earlier.name) in table.columns and table.keys]
        sources = []
        for source in [*self._carried_over(earlier, old_shape), *self._read(earlier, tables)]:
            assert source.cells is not None
            values, is_kept = source.values, source.years != _BAD
            if is_moved:
                moved = np.append(self.carried(new, for_links=True), -1)[np.nan_to_num(values, nan=-1).astype(np.intp)]
                values = np.where(moved < 0, GAP, moved)
            index = list(np.unravel_index(np.where(is_kept, source.cells, 0), old_shape))
            if new in symbol.dims:
                axis = symbol.dims.index(new)
                index[axis] = self.carried(new)[index[axis]]
                is_kept &= index[axis] >= 0
            cells = np.ravel_multi_index(index, shape, mode="clip")
            sources.append(source._replace(values=values, years=np.where(is_kept, source.years, _BAD), cells=cells))
        return sources

    def _fill(self, array: Array, name: str, year: int, stored: list[_Source], overrides: list[_Source]) -> None:
        """Writes a year's figures into a flat array. Only an override may replace a figure that is there."""
        for number, source in enumerate([*stored, *overrides]):
            rows = np.flatnonzero(source.holds_in(year) & ~np.isnan(source.values))
            if not len(rows):
                continue
            cells = np.arange(array.size) if source.cells is None else source.cells[rows]
            if number < len(stored):
                taken = np.flatnonzero(~np.isnan(array[cells]))
                if taken.size:
                    row = int(rows[taken[0] % len(rows)])  # one row may stand for every cell
                    first_place = _place_among(stored[:number], year, int(cells[taken[0]]))
                    self._given_twice(name, source.column.place(row), first_place)
            array[cells] = source.values[rows[0] if source.cells is None else rows]

    def _override(self, setting: Setting, symbol: Symbol, shape: tuple[int, ...]) -> _Source:
        (source,) = self._read(symbol, [setting_table(setting)])
        if not setting.keys:
            return source
        cells = np.arange(prod(shape)).reshape(shape)[self.cell(setting, symbol)].ravel()
        values, years = np.broadcast_to(source.values, cells.shape), np.broadcast_to(source.years, cells.shape)
        return _Source(source.column._replace(place=lambda _: setting.place), values, years, cells)

    def _given_twice(self, name: str, place: str, first_place: str) -> None:
        """Said once for a symbol."""
        mend = "Keep one of them."
        if not any(fault.mend == mend and fault.message.startswith(f"{name} is") for fault in self.faults):
            self.faults.append(Fault(place, f"{name} is given twice, here and at {first_place}", mend))

    def _read(self, symbol: Symbol, tables: Sequence[Table]) -> Iterator[_Source]:
        for table in tables:
            column = table.columns[symbol.name]
            if set(table.keys) != set(symbol.dims) and (table.keys or table.name):
                if self.vocabulary.are_counterparts(table.keys, symbol.dims):
                    continue  # it serves the rule sets that have those keys
                wanted, found = describe_dims(symbol.dims), describe_dims(list(table.keys))
                message = f"{symbol.name} is {wanted}, but its table has {found}"
                is_given_properly = any(set(other.keys) == set(symbol.dims) for other in tables)
                if is_given_properly and len(table.keys) == len(symbol.dims):
                    # It may be for an option with its own zones, which is not in this run.
                    mend = f"If it is for these rules, give it the key {' and '.join(symbol.dims)}."
                    self.warnings.append(Fault(column.heading, f"{message}, so it is not used", mend))
                    continue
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
            yield _Source(column, values, years, cells if table.keys else None, table.layer)

    def _links(self, column: Column, symbol: Symbol) -> Array:
        def read(text: str) -> float:
            return self.position(symbol.type.target, text) if text else GAP

        return np.array(each_text(column, column.name, read, GAP, self.faults), np.float64)[column.codes]

    def _place_rows(self, table: Table, dims: tuple[str, ...], count: int) -> tuple[Positions, Positions]:
        """Each row's year, and its position in the flattened array."""
        years = np.full(count, ANY_YEAR)
        cells = np.zeros(count, np.intp)
        if table.year:
            distinct_years = each_text(table.year, "the year", _read_year, _BAD, self.faults)
            years = np.array(distinct_years, np.intp)[table.year.codes]
        if table.keys:
            for dim in dims:
                positions = self._key_positions(table.keys[dim], dim)
                years = np.where(positions == _BAD, _BAD, years)
                cells = cells * len(self.keys(dim)) + positions
        self.faults.extend(_repeated_rows(table, years, cells))
        return years, cells

    def _key_positions(self, column: Column, dim: str) -> Positions:
        def read(text: str) -> int:
            return self.position(dim, _filled(text))

        return np.array(each_text(column, dim, read, _BAD, self.faults), np.intp)[column.codes]


def _repeated_rows(table: Table, years: Positions, cells: Positions) -> Iterator[Fault]:
    order = np.lexsort((cells, years))
    is_repeat = (np.diff(cells[order]) == 0) & (np.diff(years[order]) == 0) & (years[order][1:] != _BAD)
    for repeat in np.flatnonzero(is_repeat)[:10]:
        first, second = int(order[repeat]), int(order[repeat + 1])
        parts = [f"{dim} {column.text(second)}" for dim, column in table.keys.items()]
        if table.year:
            parts.append(str(ChargingYear(years[second])))
        lead = next(filter(None, (*table.keys.values(), table.year, *table.columns.values())))
        message = f"a second row for {', '.join(parts) or 'the same figures'}; the first is at {lead.place(first)}"
        mend = "Keep one of them." if table.year else "Keep one of them, or add a year column."
        yield Fault(lead.place(second), message, mend)


def _place_among(sources: Sequence[_Source], year: int, cell: int) -> str:
    """The last source that gives the figure or, failing that, the last that has an empty cell for it."""
    written, empty = [], []
    for source in sources:
        is_match = source.holds_in(year)
        if source.cells is not None:
            is_match = is_match & (source.cells == cell)
        if not is_match.any():
            continue
        row = int(np.argmax(is_match))
        if np.isnan(source.values[row]):
            empty.append(source.column.place(row))
        else:
            written.append(source.column.place(row))
    places = written or empty
    return places[-1] if places else ""


def _read_year(text: str) -> int:
    return int(parse_year(_filled(text), in_cell=True))


def _filled(text: str) -> str:
    if not text:
        raise BadValue("is empty", "Fill it in on every row, or remove the row.")
    return text
