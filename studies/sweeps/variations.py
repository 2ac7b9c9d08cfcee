"""What --vary says: a list, a range or a distribution of values, or of changes, for one symbol."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any

import numpy as np

from chargebook.common.faults import refuse
from chargebook.common.literals import BadValue, parse_quantity, parse_value, parse_year
from chargebook.engine.units import PLAIN, Unit, convert, with_unit
from chargebook.engine.values import Array, Kind
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.scenarios.settings import Setting, parse_setting
from chargebook.scenarios.tables.unit_advice import figure_mend
from chargebook.studies.study import Study

MAX_CASES = 1_000_000
_POINTS = 5  # in a range with no step
_SHAPES = {
    "uniform": "lowest, highest",
    "normal": "mean, standard deviation",
    "triangular": "lowest, likeliest, highest",
}


@dataclass(frozen=True, eq=False)
class Variation:
    setting: Setting
    definition: Definition
    is_change: bool  # in % of the figure's own value, or an amount added to it
    unit: Unit = PLAIN
    levels: Array = field(default_factory=lambda: np.zeros(0))  # none, for a distribution
    distribution: Any = None
    texts: Sequence[str] = ()  # of what is not a number, whose levels are then positions among these

    @property
    def label(self) -> str:
        return self.setting.label

    @property
    def heading(self) -> str:
        if not self.is_change:
            return self.label
        return self.label + (", relative change" if self.unit.label == "%" else ", change")

    def text(self, value: float, digits: int = 6) -> str:
        if self.texts:
            return self.texts[int(value)]
        number = np.format_float_positional(value + 0.0, digits, fractional=False, trim="-", sign=self.is_change)
        return with_unit(number, self.unit)

    def written(self, value: float, digits: int = 6) -> str:
        return f"{self.label}{' by ' if self.is_change else '='}{self.text(value, digits)}"

    def fixed_at(self, value: float) -> Setting:
        """A change needs the figure's own value, so its setting gives none."""
        return self.setting._replace(value="" if self.is_change else self.text(value, 17))

    def probes(self, most: int) -> Array:
        """Values in order that span it: some of those listed, or from the 5th to the 95th percentile."""
        if self.distribution:
            return np.asarray(self.distribution.ppf(np.linspace(0.05, 0.95, most)))
        levels = np.unique(self.levels)
        return levels[np.unique(np.linspace(0, len(levels) - 1, min(most, len(levels))).round().astype(np.intp))]

    @property
    def middle(self) -> float:
        return float(
            self.distribution.median() if self.distribution else np.sort(self.levels)[(len(self.levels) - 1) // 2]
        )


def read_variations(written: Sequence[str], study: Study, example: str = "SYMBOL=2,4,6 £/kW") -> list[Variation]:
    variations: list[Variation] = []
    for text in written:
        setting = parse_setting(text, "--vary", example, r"=|\bby\b")
        setting = setting._replace(name=study.known(setting.name, setting.place))
        definition = study.definition_for(setting)
        is_change = not text.rpartition(setting.value)[0].rstrip().endswith("=")
        try:
            variations.append(_read_values(Variation(setting, definition, is_change), setting.value))
        except BadValue as error:
            raise refuse(setting.place, f"{setting.name} {error.message}", error.mend) from None
        study.inputs.cell(setting, definition)
        for other in (earlier.setting for earlier in variations[:-1] if earlier.setting.name == setting.name):
            if _overlap(study, definition, other, setting):
                raise refuse(setting.place, f"'{other.written}' already varies this figure", "Keep one of them.")
    return variations


def _overlap(study: Study, definition: Definition, *pair: Setting) -> bool:
    years = {parse_year(setting.year) for setting in pair if setting.year}
    keys = zip(*(study.inputs.cell(setting, definition) for setting in pair), strict=True)
    return len(years) < 2 and all(one == other or slice(None) in (one, other) for one, other in keys)


def _read_values(variation: Variation, text: str) -> Variation:
    type_ = variation.definition.type
    if type_.kind is not Kind.NUMBER:
        if variation.is_change:
            raise BadValue(f"is {type_}, so it cannot be changed by an amount", "Write = and a list of values.")
        texts = _items(text)
        if type_.kind is not Kind.LINK:
            for item in texts:
                parse_value(item, type_)
        return replace(variation, levels=np.arange(len(texts), dtype=np.float64), texts=texts)
    if found := re.fullmatch(r"(?:±|\+/?-) ?(.*)", text):
        variation, text = replace(variation, is_change=True), f"-{found[1]} to {found[1]}"
    elif re.match(r"[0-9.]+ ?[-–] ?[0-9]", text):
        text = re.sub("[-–]", " to ", text, count=1)
    if found := re.fullmatch(r"([A-Za-z]+) ?\((.*)\)(.*)", text):
        *leading, last = _items(found[2])
        variation = _with_numbers(variation, [*leading, last + found[3]])
        return replace(variation, levels=np.zeros(0), distribution=_distribution(found[1].lower(), variation.levels))
    if " to " not in text:
        return _with_numbers(variation, _items(text))
    low, _, rest = text.partition(" to ")
    variation = _with_numbers(variation, [low, *re.split(r"\s(?:step|in steps of)\s", rest, maxsplit=1)])
    return replace(variation, levels=_range(*(Decimal(repr(level)) for level in variation.levels.tolist())))


def _items(text: str) -> list[str]:
    """Where commas are followed by spaces, one that is not may group thousands."""
    items = [item.strip() for item in re.split(r",(?![0-9]{3})" if ", " in text else ",", text)]
    if any(re.match(r"0[0-9]{2}(?![0-9])", item) for item in items[1:]):
        raise BadValue("has commas both between values and within them", "Put a space after each value's comma.")
    return items


def _with_numbers(variation: Variation, texts: Sequence[str]) -> Variation:
    """A unit that is written once holds for every value."""
    quantities, wanted = list(map(parse_quantity, texts)), variation.definition.type.unit
    written = [unit for _, unit in quantities if unit]
    if not written and not wanted.is_plain:
        raise BadValue("has no unit", figure_mend(variation.definition, texts[-1], quantities[-1][0]))
    unit = written[-1] if written else PLAIN
    # A percentage of a figure that has a unit can only be a change.
    is_change = variation.is_change or (unit.label == "%" and any(wanted.powers))
    for stated in written:
        if is_change and "%" in (unit.label, stated.label):
            if stated.label != unit.label:
                raise BadValue("mixes percentages with amounts", "Use one or the other.")
        elif not stated.measures_same_as(wanted):
            raise BadValue(f"is in {stated}, where {wanted} was expected", "Check the unit.")
    levels = np.array([convert(number, own or unit, unit) for number, own in quantities])
    if not (np.abs(levels) < 1e100).all():
        raise BadValue("has a value that is too large", "Check its exponent.")
    return replace(variation, is_change=is_change, unit=unit, levels=levels)


def _range(low: Decimal, high: Decimal, step: Decimal | None = None) -> Array:
    """In decimals, so that three steps of 0.1 are 0.3."""
    if not low < high or (step is not None and step <= 0):
        raise BadValue("has a range that does not rise", "Write the lower end first, and a step above zero.")
    step = step or (high - low) / (_POINTS - 1)
    if (high - low) / step >= MAX_CASES:
        raise BadValue(f"has more than {MAX_CASES:,} values", "Take a longer step.")
    return np.array([float(low + steps * step) for steps in range(int((high - low) / step) + 1)])


def _distribution(shape: str, numbers: Array) -> Any:
    if shape not in _SHAPES:
        raise BadValue(f"cannot be drawn from '{shape}'", f"Choose from {', '.join(_SHAPES)}.")
    mend = f"Write {shape}({_SHAPES[shape]})."
    if len(numbers) != _SHAPES[shape].count(",") + 1:
        raise BadValue(f"has the wrong number of figures for a {shape} distribution", mend)
    spread = numbers[1] if shape == "normal" else numbers[-1] - numbers[0]
    if spread <= 0 or (shape == "triangular" and not numbers[0] <= numbers[1] <= numbers[2]):
        advice = "with a deviation above zero" if shape == "normal" else "in rising order"
        raise BadValue(f"has an impossible {shape} distribution", f"{mend[:-1]}, {advice}.")
    from scipy import stats

    if shape == "triangular":
        return stats.triang((numbers[1] - numbers[0]) / spread, numbers[0], spread)
    return (stats.norm if shape == "normal" else stats.uniform)(numbers[0], spread)
