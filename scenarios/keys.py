"""The keys of each dimension, as the rules or a scenario's tables list them."""

from collections import Counter
from collections.abc import Sequence
from itertools import chain, product
from operator import contains

import numpy as np
from numpy.typing import NDArray

from chargebook.common.faults import Fault, refuse
from chargebook.common.files import natural_order
from chargebook.common.literals import BadValue, parse_key
from chargebook.common.yaml_reader import place_of
from chargebook.engine.errors import suggest
from chargebook.engine.symbols import Symbol
from chargebook.engine.values import Array, Kind, Mask, Type, Value, decode, fold
from chargebook.scenarios.metering.calendar import CALENDAR, HALF_HOUR
from chargebook.scenarios.metering.meter_data import MeterData
from chargebook.scenarios.settings import Setting, key_parts
from chargebook.scenarios.tables.cells import each_text
from chargebook.scenarios.tables.columns import Column, Table
from chargebook.scenarios.vocabulary import LABEL, Vocabulary

KEY_JOINER = " | "
Index = tuple[int | slice, ...]


class Keys:
    def __init__(self, tables: list[Table], meter_data: MeterData, vocabulary: Vocabulary) -> None:
        self.tables, self.meter_data, self.vocabulary = tables, meter_data, vocabulary
        self.dimensions = vocabulary.dimensions
        self.faults: list[Fault] = []
        self._keys: dict[str, tuple[str, ...]] = {}
        self._positions: dict[str, dict[str, int]] = {}

    def keys(self, dimension: str) -> tuple[str, ...]:
        """In natural order, so that the order of rows cannot change even the last digit of a sum."""
        if dimension not in self._keys:
            self._keys[dimension] = self.vocabulary.dimensions[dimension].keys or self._listed(dimension)
            self._positions[dimension] = {key: position for position, key in enumerate(self._keys[dimension])}
        return self._keys[dimension]

    def has_read_keys(self, dimension: str) -> bool:
        return dimension in self._keys

    def has_fixed_order(self, dimension: str) -> bool:
        """Whether the rules or the calendar put its keys in order."""
        return dimension in CALENDAR or bool(self.vocabulary.dimensions[dimension].keys)

    def _listed(self, dimension: str) -> tuple[str, ...]:
        if dimension in CALENDAR:
            return self.meter_data.calendar.keys(dimension)
        if self.vocabulary.dimensions[dimension].becomes:
            return tuple(dict.fromkeys(chain.from_iterable(self._successors(dimension).values())))
        found = set(self.meter_data.keys(dimension))
        for column in self.columns_naming(dimension):
            found.update(each_text(column, dimension, parse_key, "", self.faults))
        return tuple(sorted(found - {""}, key=natural_order))

    def _successors(self, dimension: str) -> dict[str, tuple[str, ...]]:
        """What each key of the dimension that it replaces becomes."""
        declared = self.vocabulary.dimensions[dimension]
        successors: dict[str, tuple[str, ...]] = {key: (key,) for key in self.keys(declared.replaces)}
        for old, new in declared.becomes if successors else ():
            if parse_key(old) not in successors:
                mend = suggest(old, successors) or "Name one of its keys."
                raise refuse(place_of(old), f"the scenario has no {declared.replaces} {old}", mend)
            successors[parse_key(old)] = tuple(map(parse_key, new))
        return successors

    def kept(self, dimension: str) -> list[str]:
        """The keys that it takes over unchanged from the dimension that it replaces."""
        if dimension not in self.dimensions or not self.dimensions[dimension].becomes:
            return []
        successors = self._successors(dimension)
        uses = Counter(chain.from_iterable(successors.values()))
        return [old for old, new in successors.items() if new == (old,) and uses[old] == 1]

    @property
    def has_replacements(self) -> bool:
        return bool(self.vocabulary.replaced)

    def is_kept(self, dims: Sequence[str]) -> Mask:
        """For each cell, whether its row is carried over from a dimension that is replaced."""
        mask = np.zeros([self.size(dim) or 0 for dim in dims], bool)
        for axis, dim in enumerate(dims):
            if kept := self.kept(dim):
                np.moveaxis(mask, axis, 0)[np.isin(self.keys(dim), kept)] = True
        return mask

    def are_counterparts(self, dimension: str, other: str) -> bool:
        return self.vocabulary.are_counterparts([dimension], [other])

    def shared_keys(self, dimension: str, other: str) -> set[str]:
        """The keys that stand for the same thing in two dimensions, one of which takes the other's place."""
        shared = set(self.keys(dimension)) & set(self.keys(other))
        for ours, theirs in ((dimension, other), (other, dimension)):
            if self.dimensions[theirs].replaces != ours:
                shared &= set(self.kept(ours))
        return shared

    def carried(self, dimension: str, for_links: bool = False) -> NDArray[np.intp]:
        """The position here of each key of the dimension that it replaces, or -1 if its figures do not carry over.

        A link follows a key that is merged or renamed, but no figure does.
        """
        kept = set(self.kept(dimension))
        positions = []
        for old, new in self._successors(dimension).items():
            carries = old in kept or (for_links and len(new) == 1)
            positions.append(self.position(dimension, new[0]) if carries else -1)
        return np.array(positions, np.intp)

    def columns_naming(self, dimension: str) -> list[Column]:
        """Those from which its keys are learnt."""
        return [*self._key_columns(dimension), *self._link_columns(dimension)]

    def is_only_linked(self, dimension: str) -> bool:
        """Whether no table lists its keys, so that a slip in a link makes a new one."""
        return not self._key_columns(dimension) and not self.meter_data.keys(dimension)

    def _key_columns(self, dimension: str) -> list[Column]:
        columns = [table.keys[dimension] for table in self.tables if dimension in table.keys]
        return [column for column in columns if len(column.codes)]

    def _link_columns(self, dimension: str) -> list[Column]:
        """Zones that have no table of their own, in a scenario or beneath it, are known from the links to them."""
        listings = [table for table in self.tables if dimension in table.keys and len(table.keys[dimension].codes)]
        links = []
        for table in self.tables:
            if listings and table.layer >= listings[0].layer:
                break
            for name, column in table.columns.items():
                if self.vocabulary.targets.get(name) == dimension:
                    links.append(column)
        return links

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
        return count or (0 if self.vocabulary.dimensions[dimension].is_optional else None)

    def position(self, dimension: str, text: str) -> int:
        keys = self.keys(dimension)
        position = self._positions[dimension].get(parse_key(text))
        if position is not None:
            return position
        if self.vocabulary.dimensions[dimension].keys or self.vocabulary.dimensions[dimension].becomes:
            # The rules spell these keys, so allow for case, and for Apr in place of April.
            near = [index for index, key in enumerate(keys) if fold(text) in (fold(key), fold(key)[:3])]
            if len(near) == 1:
                return near[0]
            mend = f"Choose from {', '.join(keys)}."
        else:
            listing = next((table.name for table in self.tables if dimension in table.keys), "") or "its table"
            mend = ("" if text.isdigit() else suggest(text, keys[:2000])) or f"Mend it, or add that key to {listing}."
        raise BadValue(f"is '{text}', but there is no such {dimension}", mend)

    def cell(self, setting: Setting, symbol: Symbol) -> Index:
        """The keys that a setting names, in the order of the dimensions. Those that it leaves out are taken whole."""
        dims = symbol.dims
        keys = self._rejoined(setting.keys, dims)
        if len(keys) > len(dims):
            wanted = f"a key for {' and '.join(dims)}" if dims else "only a year"
            raise refuse(setting.place, f"{symbol.name} takes {wanted} in brackets", "Check what is in the brackets.")
        names_every_dim = len(keys) == len(dims)
        index: dict[str, int] = {}
        for number, key in enumerate(keys):
            candidates = [dims[number]] if names_every_dim else [dim for dim in dims if dim not in index]
            found, errors = {}, []
            for dim in candidates:
                try:
                    found[dim] = self.position(dim, key)
                except BadValue as error:
                    errors.append(error)
            if not found:
                raise refuse(setting.place, f"a key {errors[0].message}", errors[0].mend)
            if len(found) > 1:
                message = f"'{key}' is a key of {' and of '.join(found)}"
                raise refuse(setting.place, message, f"Give a key for each of {', '.join(dims)}.")
            index |= found
        return tuple(index.get(dim, slice(None)) for dim in dims)

    def _rejoined(self, parts: tuple[str, ...], dims: Sequence[str]) -> list[str]:
        """A key with a comma or a bar in it is split as a setting is read. The longest that fits is put together."""
        is_key_for_each = len(parts) == len(dims) and all(map(contains, map(self.keys, dims), parts))
        if is_key_for_each or not parts:
            return list(parts)
        compound: dict[tuple[str, ...], str] = {}
        for dim in dims:
            compound |= {key_parts(key): key for key in self.keys(dim) if "," in key or "|" in key}
        longest = max(map(len, compound), default=1)
        keys, start = [], 0
        while start < len(parts):
            pieces = (parts[start : start + length] for length in range(longest, 1, -1))
            piece = next((piece for piece in pieces if piece in compound), parts[start : start + 1])
            keys.append(compound[piece] if len(piece) > 1 else piece[0])
            start += len(piece)
        return keys

    def in_year(self, dims: Sequence[str], year: int) -> Mask | None:
        """The cells that belong to a year, if not all do. Other years' half-hours are only looked back on."""
        if HALF_HOUR not in dims:
            return None
        is_in_year = self.meter_data.calendar.in_year(year)
        if is_in_year.all():
            return None
        along = np.expand_dims(is_in_year, [axis for axis, dim in enumerate(dims) if dim != HALF_HOUR])
        return np.broadcast_to(along, [1 if size is None else size for size in map(self.size, dims)])

    def row_of(self, dimension: str, position: int) -> str:
        """Where a key is first listed."""
        key = self.keys(dimension)[position]
        for table in sorted(self.tables, key=lambda table: len(table.keys)):
            if dimension not in table.keys:
                continue
            column = table.keys[dimension]
            listed = each_text(column, dimension, parse_key, "", [])
            if key in listed:
                first_row = int(np.argmax(column.codes == listed.index(key)))
                return column.place(first_row)
        return ""

    def labels(self, dimension: str) -> dict[str, str]:
        labels: dict[str, str] = {}
        if kept := self.kept(dimension):
            earlier = self.labels(self.vocabulary.dimensions[dimension].replaces)
            labels = {key: earlier[key] for key in kept if key in earlier}
        for table in self.tables:
            if list(table.keys) == [dimension] and LABEL in table.columns:
                keys = each_text(table.keys[dimension], dimension, parse_key, "", [])
                for row, code in enumerate(table.keys[dimension].codes):
                    labels[keys[code]] = table.columns[LABEL].text(row) or labels.get(keys[code], "")
        return labels
