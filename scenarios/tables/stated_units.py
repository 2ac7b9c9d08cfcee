"""Settles each column's unit from all that states one: its header, a row beneath, a column of units and the titles."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from chargebook.common.faults import Fault, refuse
from chargebook.engine.units import Unit, parse_unit
from chargebook.engine.values import Kind, fold
from chargebook.scenarios.tables.column_roles import Named
from chargebook.scenarios.tables.columns import Column, split_header
from chargebook.scenarios.vocabulary import LABEL, REMARKS, Vocabulary

_UNITS_HEADERS = ("unit", "units", "uom", "unitofmeasure", "unitsofmeasure", "unitofmeasurement")
_NO_UNIT = ("", "-", "–", "n/a", "none")
# A word that may be a unit. That in 'stations over 100 MW' or 'for each kW' says nothing of the columns.
_IN_TITLE = re.compile(
    r"(?<![\w£€/'])(?<![0-9] )(?<!each )(?<!every )(?<! a )"
    r"[\w£€%][\w£€'/]*(?: (?:million|m|k|bn)\b)?(?: (?:per|/) \w+)*"
)
_MULTIPLE = re.compile(r"thousand|(?<!£ )(?<!£)[mb]illion|millions|(?<![£0-9,])(?<!£')0{3}|x ?10", re.IGNORECASE)
_BARE_FIGURE = re.compile(r"[-−+(£€ ]*[0-9.,][0-9.,' ]*(?:[eE][-+]?[0-9]+)?\)?")
_AGREE = "Make them agree."


class _Figures(NamedTuple):
    """A column of numbers."""

    position: int
    name: str
    wanted: Unit  # by the rules


@lru_cache(maxsize=1024)
def as_unit(text: str | None) -> Unit | None:
    """None, if the text is anything but a unit, in brackets or not."""
    plain = (text or "")[:50].strip().strip("()[]")
    try:
        return parse_unit(plain) if plain.strip() else None
    except ValueError:
        return None


def is_units_header(text: str) -> bool:
    return fold(text).strip("():") in _UNITS_HEADERS


def agree(first: Unit, second: Unit) -> bool:
    return first.measures_same_as(second) and first.scale == second.scale


def is_units_row(cells: Sequence[str], header: Sequence[str], vocabulary: Vocabulary) -> bool:
    """Whether it holds units and no more. A key such as P or GW is data, so some unit must stand under figures."""
    has_unit = False
    for cell, heading in zip(cells, header, strict=False):
        label = split_header(heading)[0]
        if cell.strip().casefold() in _NO_UNIT or is_units_header(cell):
            continue
        name, is_year = vocabulary.resolve(label), bool(re.search("[0-9][-/–][0-9]", label))
        if as_unit(cell):
            has_unit |= name in vocabulary.symbols or is_year
        elif is_year or name not in (None, LABEL, *REMARKS):
            return False
    return has_unit


def with_units_beneath(columns: Sequence[Column], cells: Sequence[str]) -> list[Column]:
    """Given every column of a table, and its row of units."""
    settled = list(columns)
    for position, (column, cell) in enumerate(zip(columns, cells, strict=False)):
        beneath, own = as_unit(cell), as_unit(column.unit)
        if beneath and own and not agree(own, beneath):
            message = f"the header of {column.name} says {own}, but the row beneath it says {beneath}"
            raise refuse(column.heading, message, _AGREE)
        if beneath and not column.unit:
            settled[position] = column._replace(unit=beneath.label)
    return settled


def with_stated_units(
    named: Sequence[Named], titles: Sequence[str], vocabulary: Vocabulary, warnings: list[Fault]
) -> list[Named]:
    """A header prevails, then a column of units, then a title. The column of units is taken out."""
    columns = [column for column, _ in named]
    figures = []
    for position, (_, name) in enumerate(named):
        if name is not None and (type_ := vocabulary.types.get(name)) and type_.kind is Kind.NUMBER:
            figures.append(_Figures(position, name, type_.unit))
    serves_other_rules = any(name in vocabulary.symbols and name not in vocabulary.types for _, name in named)
    units = units_column(named)
    if units is not None:
        warnings += _apply_units_column(columns, figures, units, serves_other_rules)
    _apply_titles(columns, figures, titles, vocabulary, warnings)
    return [(settled, name) for settled, (column, name) in zip(columns, named, strict=True) if column is not units]


def units_column(named: Sequence[Named]) -> Column | None:
    """One headed 'Units' that counts or names generating units is not it."""
    for column, name in named:
        if name is None and is_units_header(column.name) and any(map(as_unit, column.texts)):
            return column
    return None


def units_in_titles(titles: Sequence[str]) -> list[Unit]:
    units = []
    for title in titles:
        if _MULTIPLE.search(title):
            continue  # the £ of '£ thousands' is not the unit
        for word in _IN_TITLE.findall(title[:300]):
            # Alone, p, h and day are more often words.
            if (unit := as_unit(word)) and re.search("[£€%W/]|VA|km", unit.label):
                units.append(unit)
    return units


def disagreements(name: str, place: str, stated: Sequence[tuple[str, str | None]]) -> Iterator[Fault]:
    """Given each part of a table and the unit that it states, with the one that prevails first."""
    units = [(part, unit) for part, text in stated if (unit := as_unit(text))]
    for part, unit in units[1:]:
        first_part, first = units[0]
        if not agree(first, unit):
            yield Fault(place, f"{name} is read in {first}, as {first_part} says, but {part} says {unit}", _AGREE)


def _apply_units_column(
    columns: list[Column], figures: Sequence[_Figures], units: Column, serves_other_rules: bool
) -> list[Fault]:
    by_column: dict[int, dict[int, Unit]] = {}  # for a column with no unit, the unit for each code in `units`
    problems: list[Fault] = []
    for code, text in enumerate(units.texts):
        if text.casefold() in _NO_UNIT:
            continue
        unit = as_unit(text)
        fitting = [column for column in figures if unit and _could_be_in(column, unit, len(figures) == 1)]
        bare = [column for column in fitting if not columns[column.position].unit]
        for column in bare:
            assert unit is not None
            by_column.setdefault(column.position, {})[code] = unit
        if bare or len(problems) >= 5 or (unit and _is_in_a_header(unit, columns)):
            continue
        place = units.place(int(np.argmax(units.codes == code)))
        headed = [column for column in fitting or figures if as_unit(columns[column.position].unit)]
        if serves_other_rules and not fitting:
            continue
        if unit and headed and (fitting or len(figures) == 1):
            stated = [("its header", columns[headed[0].position].unit), (f"the column '{units.name}'", text)]
            problems += disagreements(headed[0].name, place, stated)
        else:
            message = f"no column of figures can be in '{text}', so that unit is not used"
            problems.append(Fault(place, message, "Put each column's unit in its header, in brackets."))
    for position, by_code in by_column.items():
        columns[position] = _with_row_units(columns[position], units, by_code)
    return problems


def _could_be_in(column: _Figures, unit: Unit, is_alone: bool) -> bool:
    """Among other figures, a plain number may well be a count, which no percentage is meant for."""
    return unit.measures_same_as(column.wanted) and (is_alone or not column.wanted.is_plain)


def _is_in_a_header(unit: Unit, columns: Sequence[Column]) -> bool:
    return any((own := as_unit(column.unit)) and agree(own, unit) for column in columns)


def _with_row_units(column: Column, units: Column, by_code: dict[int, Unit]) -> Column:
    """Where the rows differ, each figure is given its unit as if that were typed in its cell."""
    labels = [by_code[code].label if code in by_code else "" for code in range(len(units.texts))]
    if len(set(labels)) == 1:
        return column._replace(unit=labels[0])
    pairs, codes = np.unique(column.codes.astype(np.int64) * len(labels) + units.codes, return_inverse=True)
    texts = []
    for pair in pairs.tolist():
        text, label = column.texts[pair // len(labels)], labels[pair % len(labels)]
        if label and _BARE_FIGURE.fullmatch(text):
            text = f"{text.replace(label[0], '') if label[0] in '£€' else text} {label}"
        texts.append(text)
    return column._replace(texts=texts, codes=codes.astype(np.intc))


def _apply_titles(
    columns: list[Column],
    figures: Sequence[_Figures],
    titles: Sequence[str],
    vocabulary: Vocabulary,
    warnings: list[Fault],
) -> None:
    """A title that names no symbol may be about any column, so it is enough that one agrees with it."""
    by_symbol = [(vocabulary.resolve(split_header(title)[0], widen=False), title) for title in titles if title.strip()]
    general = units_in_titles([title for name, title in by_symbol if name not in vocabulary.symbols])
    as_headed = list(columns)
    for found in figures:
        column = columns[found.position]
        own = as_unit(column.unit or vocabulary.unit_of(column.name))
        stated = units_in_titles([title for name, title in by_symbol if name == found.name])
        if not stated:
            stated = [unit for unit in general if _could_be_in(found, unit, len(figures) == 1)]
            if own and any(_is_in_a_header(unit, as_headed) for unit in stated):
                continue
        if own and stated:
            parts = [("the table", own.label), ("its title", stated[0].label)]
            warnings.extend(disagreements(found.name, column.heading, parts))
        elif stated and not column.unit and all(agree(unit, stated[0]) for unit in stated):
            columns[found.position] = _with_title_unit(column, found, stated[0], warnings)


def _with_title_unit(column: Column, found: _Figures, unit: Unit, warnings: list[Fault]) -> Column:
    if not any(_BARE_FIGURE.fullmatch(text) and text != "0" for text in column.texts):
        return column
    if found.wanted.is_plain:
        message = f"{found.name} is read as a plain number, but its title says {unit}"
        warnings.append(Fault(column.heading, message, f"If it is in {unit}, head it '{found.name} ({unit})'."))
    elif any(text.lstrip("-(")[:1] in ("£", "€") for text in column.texts) and unit.scale != 1:
        message = f"{found.name} is read as its cells are written, but its title says {unit}"
        warnings.append(Fault(column.heading, message, f"If it is in {unit}, head it '{found.name} ({unit})'."))
    else:
        return column._replace(unit=unit.label)
    return column
