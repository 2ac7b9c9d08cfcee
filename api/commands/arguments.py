"""Writes the years, keys and numbers that the API returns as a user would type them, so that it can take them back."""

import math
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from decimal import Decimal
from numbers import Real

import numpy as np

from chargebook.common.faults import ChargebookError, refuse
from chargebook.engine.symbols import FIRST_YEAR
from chargebook.engine.units import with_unit
from chargebook.engine.values import YEAR, Kind, Type, fold
from chargebook.engine.years import ChargingYear
from chargebook.methodology.rulesets import RuleSet
from chargebook.scenarios.keys import KEY_JOINER

Year = str | int
Key = str | int | date | Sequence[str | int | date]


def items_of(given: object) -> list[object]:
    """One thing, or several."""
    if isinstance(given, Iterable) and not isinstance(given, str | bytes | Mapping):
        return list(given)
    return [] if given is None else [given]


def wrong_type(subject: str, given: object, expected: str) -> ChargebookError:
    return refuse(subject, f"expected {expected}, found {repr(given)[:80]}")


def year_text(year: object, subject: str) -> str:
    """A plain number is that of a ChargingYear, which is what year + 1 and range() give: 2018 is 2018/19."""
    if isinstance(year, str):
        return year
    if not isinstance(year, int | np.integer) or not 1900 <= year < 2199:
        raise wrong_type(subject, year, "a charging year such as '2018/19', or 2018 for the same year")
    return str(ChargingYear(year))


def key_text(key: object) -> str | None:
    """None for the empty key of a single figure."""
    parts = []
    for part in items_of(key):
        if isinstance(part, bool) or not isinstance(part, str | int | np.integer | date):
            raise wrong_type("key", key, "a key such as 'North' or 9, or one for each dimension")
        parts.append(str(part))
    return KEY_JOINER.join(parts) or None


def rate_text(rate: object) -> str:
    """A number is in per cent, like the figure of any symbol in %."""
    if isinstance(rate, str):
        return rate
    if not _is_number(rate):
        raise wrong_type("discount_rate", rate, "a rate such as '3.5%'")
    number = float(rate)  # type: ignore[arg-type]
    if 0 < number < 1:
        message = f"{number:g} could be a fraction or a percentage"
        raise refuse("discount_rate", message, f"Write it as '{100 * number:g}%', or '{number:g}%' if that is meant.")
    return f"{_digits(number)}%"


def setting_texts(settings: object, rulesets: Sequence[RuleSet]) -> list[str]:
    """Each as it would follow --set."""
    if isinstance(settings, Mapping):
        return [_setting_text(target, value, rulesets) for target, value in settings.items()]
    texts = []
    for setting in items_of(settings):
        if not isinstance(setting, str):
            raise wrong_type("settings", setting, "a mapping such as {'AGIC': 4}, or texts such as 'AGIC=4 £/kW'")
        texts.append(setting)
    return texts


def _setting_text(target: object, value: object, rulesets: Sequence[RuleSet]) -> str:
    if not isinstance(target, str):
        raise wrong_type("settings", target, "a symbol such as 'AGIC' or 'gross_demand[2019/20, 9]'")
    subject = f"settings['{target}']"
    if isinstance(value, bool | np.bool_):
        return f"{target}={'yes' if value else 'no'}"
    if isinstance(value, str | date | ChargingYear):
        return f"{target}={value}"
    if not _is_number(value):
        raise wrong_type(subject, value, "text, a number, True or False, a date or a charging year")
    digits = _digits(float(value))  # type: ignore[arg-type]
    types = _declared_types(target.partition("[")[0].strip(), rulesets)
    if len({str(type_) for type_ in types}) > 1:
        message = f"the rule sets declare it as {' and as '.join(sorted(set(map(str, types))))}"
        raise refuse(subject, message, "Write the value as text, with its unit.")
    if not types:
        return f"{target}={digits}"  # the study refuses it, and offers the nearest name
    if types[0].kind is Kind.YEAR:
        return f"{target}={year_text(value, subject)}"
    if types[0].kind is Kind.DATE:
        raise wrong_type(subject, value, "a date")
    return f"{target}={with_unit(digits, types[0].unit)}"


def _declared_types(name: str, rulesets: Sequence[RuleSet]) -> list[Type]:
    """Under each rule set or, where it has dropped the symbol, the nearest that it amends."""
    if name == FIRST_YEAR:
        return [YEAR]
    found: list[tuple[str, Type]] = []
    for ruleset in rulesets:
        for ancestor in ruleset.lineage:
            definitions = ancestor.edition.definitions
            alike = [symbol for symbol in definitions if fold(symbol) == fold(name)]
            found += [(symbol, definitions[symbol].type) for symbol in alike]
            if name in alike:
                break
    exact = [type_ for symbol, type_ in found if symbol == name]
    return exact or [type_ for _, type_ in found]


def _is_number(value: object) -> bool:
    if isinstance(value, bool | ChargingYear) or not isinstance(value, Real | Decimal):
        return False
    try:
        return math.isfinite(value)
    except (OverflowError, ValueError):
        return False


def _digits(number: float) -> str:
    """The fewest that read back as the same number."""
    return repr(number + 0.0).removesuffix(".0")
