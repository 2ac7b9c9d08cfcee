"""Figures that are typed and not tabled: those under 'values', and settings such as 'AGIC=4 £/kW'."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from chargebook.common.faults import Fault, refuse
from chargebook.common.file_format import Values
from chargebook.common.yaml_reader import place_of
from chargebook.engine.errors import suggest
from chargebook.engine.symbols import Symbol
from chargebook.engine.years import is_year
from chargebook.scenarios.tables.columns import Column, Table, split_header
from chargebook.scenarios.vocabulary import YEAR, Vocabulary


class Setting(NamedTuple):
    """A figure that overrides the scenario and the rules, everywhere or in one year or key."""

    written: str
    name: str
    year: str | None
    keys: tuple[str, ...]
    value: str  # none, to change nothing but keep the figure of that year apart from the others
    option: str = "--set"

    @property
    def label(self) -> str:
        within = ", ".join(filter(None, (self.year, *self.keys)))
        return f"{self.name}[{within}]" if within else self.name

    @property
    def place(self) -> str:
        return f"{self.option} '{self.written}'"


def parse_setting(written: str, option: str = "--set", example: str = "AGIC=4 £/kW", joint: str = "=") -> Setting:
    found = re.fullmatch(rf"\s*([\w.]+)\s*(?:\[((?:\[[^\[\]]*\]|[^\]])*)\]\s*)?(?:{joint})(.*)", written[:100_000])
    if not found or (joint and not found[3].strip()) or (not joint and found[3].strip()):
        message = "expected a symbol, = and a value" if joint else "expected a symbol"
        mend = f"Write it as '{example}'."
        if option == "--set" and " by " in written:
            mend += " A change by an amount is for a sweep to vary."
        raise refuse(f"{option} '{written}'", message, mend)
    parts = list(key_parts(found[2] or ""))
    year = next(filter(is_year, parts), None)
    keys = tuple(part for part in parts if part is not year)
    return Setting(written, found[1], year, keys, found[3].strip(), option)


def key_parts(text: str) -> tuple[str, ...]:
    """What stands between commas, or between the bars that join a result's keys."""
    return tuple(part.strip() for part in re.split("[,|]", text) if part.strip())


def typed_column(name: str, texts: Sequence[str], unit: str | None = None, place: str = "") -> Column:
    places = [place_of(text) or place for text in texts]
    return Column(name, unit, texts, np.arange(len(texts), dtype=np.intc), place or places[0], places.__getitem__)


def setting_table(setting: Setting) -> Table:
    """Without its keys, which may be those of only some dimensions."""
    year = None if setting.year is None else typed_column(YEAR, [setting.year], place=setting.place)
    return Table("", {}, year, {setting.name: typed_column(setting.name, [setting.value], place=setting.place)})


def value_tables(
    values: Values, symbols: Mapping[str, Symbol], vocabulary: Vocabulary, warnings: list[Fault]
) -> Iterator[Table]:
    """A single figure holds for every key; a mapping gives one for each key, or for each year."""
    for written, value in values.items():
        label, unit = split_header(written)
        name, place = vocabulary.resolve(label), place_of(written)
        if name is None or name not in vocabulary.symbols:
            warnings.append(
                Fault(place, f"no rule set knows '{label}', so it is not used", suggest(label, vocabulary.symbols))
            )
        elif isinstance(value, str):
            yield Table("", {}, None, {name: typed_column(name, [value], unit, place)})
        elif value and name in symbols:
            columns, dims = {name: typed_column(name, list(value.values()), unit, place)}, symbols[name].dims
            if not dims or all(map(is_year, value)):
                yield Table("", {}, typed_column(YEAR, list(value)), columns)
            elif len(dims) == 1:
                yield Table("", {dims[0]: typed_column(dims[0], list(value))}, None, columns)
            else:
                raise refuse(place, f"{name} has more than one dimension", "Give it in a table.")
