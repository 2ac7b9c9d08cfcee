"""Says which unit figures seem to be in, where none is given. The rules' own unit may be a million times out."""

import re
from collections.abc import Iterable
from contextlib import suppress
from itertools import islice

from chargebook.common.literals import BadValue, Commas, parse_quantity, unit_mend
from chargebook.engine.symbols import Symbol
from chargebook.engine.units import Unit, convert, parse_unit
from chargebook.methodology.rulefiles.definitions import Definition

# A figure is printed in a unit that gives it a few digits. Between these two sizes, it could be in a smaller unit.
_LARGEST_USUAL, _LARGEST_LIKELY = 10_000, 100_000
_SMALLEST_LIKELY = 0.1
# Well above anything in Great Britain.
_CEILINGS = ((200, "GW"), (500, "TWh"), (30, "£bn"))
_MOST_READ = 5_000


def heading_mend(symbol: Symbol, texts: Iterable[str], commas: Commas) -> str:
    """For a column of figures with no unit."""
    size, text = _largest(texts, commas)
    if symbol.type.unit.label == "%" and 0 < size <= 1:
        return (
            f"If {text} means {100 * size:g}%, write it so. If it means {text}%, head the column '{symbol.name} (%)'."
        )
    units = likely_units(symbol, size)
    headings = " or ".join(f"'{symbol.name} ({unit})'" for unit in units)
    if not size or units[0].label == "%":
        return f"Head the column {headings}."
    if len(units) > 1:
        return f"Head the column {headings}, whichever {text} is in."
    return f"If {text} is in {units[0]}, head the column {headings}. If not, put its own unit in the brackets."


def figure_mend(symbol: Symbol, text: str, number: float) -> str:
    """For one figure that is typed with no unit."""
    units = likely_units(symbol, abs(number))
    if len(units) > 1:
        return f"Write it as {' or '.join(f'{text} {unit}' for unit in units)}, whichever is meant."
    return unit_mend(text, number, units[0])


def likely_units(symbol: Symbol, size: float) -> list[Unit]:
    """One, or two if the size leaves a doubt."""
    declared = symbol.type.unit
    shown = symbol.shown_as.unit if isinstance(symbol, Definition) and symbol.shown_as.unit.label else declared
    if size < _LARGEST_USUAL and _is_possible(size, shown):
        return [shown]
    likely = []
    for unit in _multiples(shown):
        if _SMALLEST_LIKELY <= convert(size, unit, shown) < _LARGEST_LIKELY and _is_possible(size, unit):
            likely.append(unit)
    return likely[:2] or [min(shown, declared, key=lambda unit: unit.scale)]


def _is_possible(size: float, unit: Unit) -> bool:
    for most, label in _CEILINGS:
        ceiling = parse_unit(label)
        if unit.measures_same_as(ceiling):
            return convert(size, unit, ceiling) <= most
    return True


def _multiples(unit: Unit) -> list[Unit]:
    """The unit with each of the prefixes that it could have, smallest first."""
    label = unit.label
    if re.fullmatch("[£€](k|m|bn)?", label):
        labels = [label[0] + suffix for suffix in ("", "k", "m", "bn")]
    else:
        prefixes = "kM" if "/" in label else "kMGT"
        labels = [re.sub("[kMGT](?=W|VA)", prefix, label, count=1) for prefix in prefixes]
    return sorted(map(parse_unit, dict.fromkeys(labels)), key=lambda multiple: multiple.scale)


def _largest(texts: Iterable[str], commas: Commas) -> tuple[float, str]:
    sizes = [(0.0, "")]
    for text in islice(texts, _MOST_READ):
        with suppress(BadValue):
            number, unit = parse_quantity(text, commas)
            if unit is None or unit.label in ("£", "€"):
                sizes.append((abs(number), text))
    return max(sizes)
