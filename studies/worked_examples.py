"""Runs the worked examples that a rule file carries."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from chargebook.common import fields
from chargebook.common.faults import ChargebookError, Fault, refuse
from chargebook.common.literals import parse_quantity, parse_value, parse_year
from chargebook.common.yaml_reader import Text, place_of
from chargebook.engine.units import PLAIN, convert, with_unit
from chargebook.engine.values import Kind, fold
from chargebook.methodology.catalogue import Catalogue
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
    for example in ruleset.file.written.get("examples", ()) if ruleset.file else ():
        count = sum(1 if isinstance(each, str) else len(each) for each in example["expect"].values())
        try:
            faults = tuple(_mismatches(example, ruleset, catalogue))
        except ChargebookError as error:
            faults = error.faults
        yield Worked(example["title"], example.get("source", ""), count, faults)


def _mismatches(example: ExampleShape, ruleset: RuleSet, catalogue: Catalogue) -> Iterator[Fault]:
    if not example["expect"] or not all(example["expect"].values()):
        raise refuse(place_of(example), "the example expects nothing", "Put a symbol and its figure under 'expect'.")
    year = fields.field("year", example["year"], parse_year)
    start = fields.field("implementation", example.get("implementation", example["year"]), parse_year)
    tables = [
        text_sheet(text, text.file, text.line + 1) for text in example.get("tables", ()) if isinstance(text, Text)
    ]
    starts = {layer.file.family: start for layer in ruleset.layers}
    scenario = Scenario(place_of(example), example["title"], (year,), starts, example.get("given", {}), tuple(tables))
    study = Study([ruleset], scenario, catalogue)
    names = [study.known(name, place_of(name)) for name in example["expect"]]
    calculate(study, names)
    yield from (each for each in warnings_of(study) if "not used" in each.message)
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
        type_ = figure.symbol.type
        keys, values = cells_in_year(study, figure, year)
        got = dict(
            zip(keys, zip(values.tolist(), study.inputs.decode_all(values, figure.symbol), strict=True), strict=True)
        )
        if not keys:
            raise refuse(place_of(expected), f"{name} has no keys in this example", "List some in 'given' or 'tables'.")
        for key, text in [(key, expected) for key in keys] if isinstance(expected, str) else expected.items():
            if key not in got:
                raise refuse(
                    place_of(key), f"{name} has no key {key} in this example", f"Its keys are {', '.join(keys)}."
                )
            value, shown = got[key]
            if type_.kind is Kind.LINK:
                agrees = fold(str(shown)) == fold(text)
            else:
                wanted = fields.field(name, text, lambda each: parse_value(each, type_))  # noqa: B023
                agrees = value == wanted
            if type_.kind is Kind.NUMBER:
                unit = parse_quantity(text)[1] or type_.unit
                decimals = max([2, *map(len, re.findall(r"\.([0-9]+)", text))])
                margin = convert(0.5 * 10**-decimals, unit, type_.unit)
                if "within" in example:
                    size, stated = fields.field("within", example["within"], parse_quantity)
                    if (stated or PLAIN).measures_same_as(type_.unit):
                        margin = convert(size, stated or PLAIN, type_.unit)
                agrees = abs(value - wanted) <= margin * (1 + 1e-9)
                shown = with_unit(f"{convert(value, type_.unit, unit):,.{decimals + 2}f}", unit)
            if not agrees:
                shown = ("no", "yes")[shown] if isinstance(shown, bool) else shown
                message = f"{name}{f' for {key}' if key else ''} is {shown}, but the example expects {text}"
                yield Fault(place_of(text), message, "Mend the rule, or work the example again by hand.")
