"""The keys of each dimension, as the rules or a scenario's tables list them."""

from collections.abc import Sequence
from itertools import product

import numpy as np

from chargebook.common.faults import Fault, refuse
from chargebook.common.files import natural_order
from chargebook.common.literals import BadValue, parse_key
from chargebook.engine.errors import suggest
from chargebook.engine.symbols import Symbol
from chargebook.engine.values import Array, Kind, Mask, Type, Value, decode, fold
from chargebook.scenarios.metering.calendar import CALENDAR, HALF_HOUR
from chargebook.scenarios.metering.meter_data import MeterData
from chargebook.scenarios.settings import Setting
from chargebook.scenarios.tables.cells import each_text
from chargebook.scenarios.tables.layouts import Table
from chargebook.scenarios.vocabulary import LABEL, Vocabulary

KEY_JOINER = " | "
Index = tuple[int | slice, ...]


class Keys:
    def __init__(self, tables: list[Table], meter_data: MeterData, vocabulary: Vocabulary) -> None:
        self.tables, self.meter_data, self._vocabulary = tables, meter_data, vocabulary
        self.dimensions = vocabulary.dimensions
        self.faults: list[Fault] = []
        self._keys: dict[str, tuple[str, ...]] = {}
        self._positions: dict[str, dict[str, int]] = {}

    def keys(self, dimension: str) -> tuple[str, ...]:
        """In natural order, so that the order of rows cannot change even the last digit of a sum."""
        if dimension not in self._keys:
            self._keys[dimension] = self._vocabulary.dimensions[dimension].keys or self._listed(dimension)
            self._positions[dimension] = {key: position for position, key in enumerate(self._keys[dimension])}
        return self._keys[dimension]

    def _listed(self, dimension: str) -> tuple[str, ...]:
        if dimension in CALENDAR:
            return self.meter_data.calendar.keys(dimension)
        targets, metered = self._vocabulary.targets, self.meter_data.keys(dimension)
        columns = [table.keys[dimension] for table in self.tables if dimension in table.keys]
        columns = [column for column in columns if len(column.codes)]
        # Zones that have no table of their own are known from the links to them.
        columns = columns or [c for t in self.tables for name, c in t.columns.items() if targets.get(name) == dimension]
        found = {key for column in columns for key in each_text(column, dimension, parse_key, "", self.faults)}
        return tuple(sorted((found | metered) - {""}, key=natural_order))

    def joined_keys(self, dims: Sequence[str]) -> list[str]:
        """Each combination of the dimensions' keys, in the order of a figure's cells."""
        return [KEY_JOINER.join(key) for key in product(*map(self.keys, dims))]

    def decode(self, value: float, type_: Type) -> Value:
        """The Python value that a stored number stands for. That of a link is its key."""
        return decode(value, type_, self.keys(type_.target) if type_.target else ())

    def decode_all(self, values: Array, symbol: Symbol) -> list[Value]:
        if symbol.type.kind is Kind.NUMBER and symbol.if_empty is None:
            return list((values + 0.0).tolist())  # adding zero turns -0.0 into 0.0
        return [self.decode(value, symbol.type) for value in values.tolist()]

    def size(self, dimension: str) -> int | None:
        count = self.meter_data.calendar.size(dimension) if dimension in CALENDAR else len(self.keys(dimension))
        return count or (0 if self._vocabulary.dimensions[dimension].is_optional else None)

    def position(self, dimension: str, text: str) -> int:
        keys = self.keys(dimension)
        position = self._positions[dimension].get(parse_key(text))
        if position is not None:
            return position
        if self._vocabulary.dimensions[dimension].keys:
            # The rules spell these keys, so allow for case, and for Apr in place of April.
            near = [n for n, key in enumerate(keys) if fold(text) in (fold(key), fold(key)[:3])]
            if len(near) == 1:
                return near[0]
            mend = f"Choose from {', '.join(keys)}."
        else:
            listing = next((table.name for table in self.tables if dimension in table.keys), "") or "its table"
            mend = ("" if text.isdigit() else suggest(text, keys[:2000])) or f"Mend it, or add that key to {listing}."
        raise BadValue(f"is '{text}', but there is no such {dimension}", mend)

    def cell(self, setting: Setting, symbol: Symbol) -> Index:
        """The keys that a setting names, in the order of the dimensions. Those that it leaves out are taken whole."""
        dims, index = symbol.dims, dict[str, int]()
        if len(setting.keys) > len(dims):
            wanted = f"a key for {' and '.join(dims)}" if dims else "only a year"
            raise refuse(setting.place, f"{symbol.name} takes {wanted} in brackets", "Check what is in the brackets.")
        for number, key in enumerate(setting.keys):
            found, errors = {}, []
            for dim in [dims[number]] if len(setting.keys) == len(dims) else [e for e in dims if e not in index]:
                try:
                    found[dim] = self.position(dim, key)
                except BadValue as error:
                    errors.append(error)
            if len(found) != 1:
                problem = f"'{key}' is a key of {' and of '.join(found)}" if found else f"a key {errors[0].message}"
                mend = f"Give a key for each of {', '.join(dims)}." if found else errors[0].mend
                raise refuse(setting.place, problem, mend)
            index |= found
        return tuple(index.get(dim, slice(None)) for dim in dims)

    def in_year(self, dims: Sequence[str], year: int) -> Mask | None:
        """The cells that belong to a year, if not all do. Other years' half-hours are only looked back on."""
        if HALF_HOUR not in dims or (own := self.meter_data.calendar.in_year(year)).all():
            return None
        along = np.expand_dims(own, [axis for axis, dim in enumerate(dims) if dim != HALF_HOUR])
        return np.broadcast_to(along, [1 if size is None else size for size in map(self.size, dims)])

    def row_of(self, dimension: str, position: int) -> str:
        """Where a key is first listed."""
        key = self.keys(dimension)[position]
        for table in sorted(self.tables, key=lambda each: len(each.keys)):
            if column := table.keys.get(dimension):
                codes = [n for n, each in enumerate(each_text(column, dimension, parse_key, "", [])) if each == key]
                if codes:
                    return column.place(int(np.argmax(column.codes == codes[0])))
        return ""

    def labels(self, dimension: str) -> dict[str, str]:
        labels = {}
        for table in self.tables:
            if list(table.keys) == [dimension] and LABEL in table.columns:
                keys = each_text(table.keys[dimension], dimension, parse_key, "", [])
                labels.update(
                    {keys[code]: table.columns[LABEL].text(row) for row, code in enumerate(table.keys[dimension].codes)}
                )
        return labels
