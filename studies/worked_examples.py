"""Runs the worked examples of a rule set."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from chargebook.common import fields
from chargebook.common.faults import ChargebookError, Fault, refuse, some
from chargebook.common.literals import parse_quantity, parse_value, parse_year
from chargebook.common.yaml_reader import Text, place_of
from chargebook.engine.errors import suggest
from chargebook.engine.units import PLAIN, Unit, convert, with_unit
from chargebook.engine.values import Kind, Type, fold
from chargebook.methodology.catalogue import Catalogue
from chargebook.methodology.further_examples import examples_of
from chargebook.methodology.rulefiles.schema import ExampleShape
from chargebook.methodology.rulesets import RuleSet
from chargebook.scenarios.scenario import Scenario
from chargebook.scenarios.tables.sheets import text_sheet
from chargebook.studies.results import cells_in_year
from chargebook.studies.steps.calculating import calculate
from chargebook.studies.steps.warnings import warnings_of
from chargebook.studies.study import Study


class Worked(NamedTuple):
    title: str
    source: str
    figures: int
    faults: tuple[Fault, ...]


def run_examples(ruleset: RuleSet, catalogue: Catalogue) -> Iterator[Worked]:
    for example in examples_of(ruleset.file) if ruleset.file else ():
        count = sum(1 if isinstance(expected, str) else len(expected) for expected in example["expect"].values())
        try:
            faults = tuple(mismatches(example, study_of(example, ruleset, catalogue)))
        except ChargebookError as error:
            faults = error.faults
        yield Worked(example["title"], example.get("source", ""), count, faults)


def study_of(example: ExampleShape, ruleset: RuleSet, catalogue: Catalogue) -> Study:
    if not example["expect"] or not all(example["expect"].values()):
        raise refuse(place_of(example), "the example expects nothing", "Put a symbol and its figure under 'expect'.")
    year = fields.field("year", example["year"], parse_year)
    start = fields.field("implementation", example.get("implementation", example["year"]), parse_year)
    tables = [
        text_sheet(text, text.file, text.line + 1) for text in example.get("tables", ()) if isinstance(text, Text)
    ]
    starts = {layer.file.family: start for layer in ruleset.layers}
    scenario = Scenario(place_of(example), example["title"], (year,), starts, example.get("given", {}), tuple(tables))
    return Study([ruleset], scenario, catalogue)


def mismatches(example: ExampleShape, study: Study) -> Iterator[Fault]:
    ruleset, year = study.rulesets[0], study.years[0]
    names = [study.known(name, place_of(name)) for name in example["expect"]]
    calculate(study, names)
    yield from (warning for warning in warnings_of(study) if "not used" in warning.message)
    for name, expected in zip(names, example["expect"].values(), strict=True):
        figure = study.figure(ruleset, name, year)
        if figure is None:
            raise refuse(place_of(example), f"{name} is not defined in {year}", "Choose a year from implementation on.")
        if name in study.findings.given or not figure.symbol.phases:
            raise refuse(
                place_of(expected),
                f"the example gives {name}, so expecting it tests nothing",
                "Remove it from 'given'.",
            )
        keys, values = cells_in_year(study, figure, year)
        decoded = study.inputs.decode_all(values, figure.symbol)
        got = {key: (value, shown) for key, value, shown in zip(keys, values.tolist(), decoded, strict=True)}
        if not keys:
            raise refuse(place_of(expected), f"{name} has no keys in this example", "List some in 'given' or 'tables'.")
        expected_by_key = dict.fromkeys(keys, expected) if isinstance(expected, str) else expected
        for key, text in expected_by_key.items():
            if key not in got:
                mend = f"Its keys are {some(keys, 10)}."
                if len(keys) > 10:
                    mend = f"{suggest(key, keys[:2000])} {mend}".strip()
                raise refuse(place_of(key), f"{name} has no key {key} in this example", mend)
            value, shown = got[key]
            found = _disagreement(example, name, figure.symbol.type, text, value, shown)
            if found is not None:
                subject = f"{name} for {key}" if key else name
                message = f"{subject} is {found}, but the example expects {text}"
                yield Fault(place_of(text), message, "Mend the rule, or work the example again by hand.")


def _disagreement(example: ExampleShape, name: str, type_: Type, text: str, value: float, shown: object) -> str | None:
    """The value as a message shows it, or None if it agrees with the text that is expected."""
    if type_.kind is Kind.LINK:
        return None if fold(str(shown)) == fold(text) else str(shown)
    wanted = fields.field(name, text, lambda written: parse_value(written, type_))
    if type_.kind is Kind.NUMBER:
        unit = parse_quantity(text)[1] or type_.unit
        decimals = max([2, *map(len, re.findall(r"\.([0-9]+)", text))])
        if abs(value - wanted) <= _margin(example, decimals, unit, type_.unit) * (1 + 1e-9):
            return None
        return with_unit(f"{convert(value, type_.unit, unit):,.{decimals + 2}f}", unit)
    if value == wanted:
        return None
    if isinstance(shown, bool):
        return "yes" if shown else "no"
    return str(shown)


def _margin(example: ExampleShape, decimals: int, written_unit: Unit, symbol_unit: Unit) -> float:
    """In the symbol's unit: what 'within' says, where its unit fits, or else half of the last decimal place."""
    margin = convert(0.5 * 10**-decimals, written_unit, symbol_unit)
    if "within" in example:
        size, stated = fields.field("within", example["within"], parse_quantity)
        if (stated or PLAIN).measures_same_as(symbol_unit):
            margin = convert(size, stated or PLAIN, symbol_unit)
    return margin
