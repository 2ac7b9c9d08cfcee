"""Which figures are a party's bills, their components and their tariffs. The rule files say so."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from chargebook.engine.units import parse_unit
from chargebook.engine.values import Kind
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.methodology.rulefiles.schema import ImpactShape
from chargebook.scenarios.metering.calendar import CALENDAR
from chargebook.studies.study import Study

POUNDS = parse_unit("£")


class Bill(NamedTuple):
    name: str
    gain: str = ""  # 'higher' or 'lower', if the rules say which way it moves for a party that gains


def is_money(definition: Definition) -> bool:
    return definition.type.kind is Kind.NUMBER and definition.type.unit.measures_same_as(POUNDS)


def party_dimensions(study: Study, names: Sequence[str]) -> list[str]:
    """Those of the figures that could be shown, and those that their links lead to."""
    stated = [impact["figure"] for impact in _impacts(study)]
    figures = [*stated, *names, *_final_sums(study)]
    dims: dict[str, None] = {}
    for ruleset in study.rulesets:
        edition = ruleset.edition
        for definition in filter(None, map(edition.definitions.get, figures)):
            if all(map(study.inputs.size, definition.dims)):
                own = [dim for dim in definition.dims if dim not in CALENDAR]
                onward = sorted(link.partition(".")[2] for link in edition.model.links.onward(frozenset(own)))
                dims |= dict.fromkeys([*own, *onward])
    return [dim for dim in dims if dim not in CALENDAR and study.inputs.keys(dim)]


def candidate_bills(study: Study, dimension: str, names: Sequence[str]) -> Iterator[list[Bill]]:
    """In order of preference. The first list with a figure that can be had for the party is the one to use."""
    impacts = _impacts(study)
    direct = [impact for impact in impacts if dimension in (impact["by"], *_dims(study, impact["figure"]))]
    costs = [ruleset.edition.report.get("cost", "") for ruleset in study.rulesets]
    prominent = _sums(study, [*costs, *names])
    final = _final_sums(study)

    def stated(chosen: Iterable[ImpactShape], in_money: bool = True) -> list[Bill]:
        bills = {impact["figure"]: Bill(impact["figure"], impact["gain"]) for impact in chosen}
        return [bill for name, bill in bills.items() if is_money(study.definitions[name]) == in_money]

    yield stated(direct)
    yield [Bill(name) for name in prominent if dimension in _dims(study, name)]
    yield stated(impacts)
    yield [Bill(name) for name in final if dimension in _dims(study, name)]
    yield list(map(Bill, prominent))
    yield stated(direct, in_money=False)
    yield list(map(Bill, final))


def wholes(study: Study, bill: str) -> list[str]:
    """The sums with the same keys of which the bill is a part, lest a change to the rest of them go unseen."""
    definitions = study.definitions
    alike = [name for name in _final_sums(study) if definitions[name].dims == definitions[bill].dims]
    return [name for name in alike if bill in definitions[name].uses]


def candidate_components(study: Study, bill: str) -> Iterator[dict[str, str]]:
    """The headings and symbols of each breakdown into sums of money, with those that name the bill first."""
    tables = [table for ruleset in study.rulesets for table in ruleset.edition.report.get("breakdowns", ())]
    for table in sorted(tables, key=lambda table: bill not in table["columns"].values()):
        names = _sums(study, table.get("chart") or table["columns"].values())
        uses = {used for name in names for used in study.definitions[name].uses}
        totals = {name for name in names if name not in uses and set(names) & set(study.definitions[name].uses)}
        parts = {label: name for label, name in table["columns"].items() if name in set(names) - totals - {bill}}
        is_related = bill in table["columns"].values() or set(table["columns"].values()) & _uses(study, bill)
        if len(parts) > 1 and is_related:
            yield parts


def tariffs_in(study: Study, sums: Iterable[str]) -> list[str]:
    """The prices that the formulas of those sums name, under any of the rule sets."""
    used = [name for sum_ in sums for name in sorted(_uses(study, sum_)) if name in study.definitions]
    return [name for name in dict.fromkeys(used) if _is_price(study.definitions[name])]


def _is_price(definition: Definition) -> bool:
    numerator, _, denominator = definition.type.unit.label.partition("/")
    return bool(numerator and denominator) and parse_unit(numerator).measures_same_as(POUNDS)


def _uses(study: Study, name: str) -> set[str]:
    forms = (ruleset.edition.definitions.get(name) for ruleset in study.rulesets)
    return {used for form in forms if form for used in form.uses}


def _dims(study: Study, name: str) -> set[str]:
    forms = (ruleset.edition.definitions.get(name) for ruleset in study.rulesets)
    return {dim for form in forms if form for dim in form.dims}


def _impacts(study: Study) -> list[ImpactShape]:
    impacts = [impact for ruleset in study.rulesets for impact in ruleset.edition.report.get("impacts", ())]
    numbers = {name for name, definition in study.definitions.items() if definition.type.kind is Kind.NUMBER}
    return [impact for impact in impacts if impact["figure"] in numbers]


def _sums(study: Study, names: Iterable[str]) -> list[str]:
    """Those that are sums of money by key."""
    known = [name for name in dict.fromkeys(names) if name in study.definitions]
    return [name for name in known if study.definitions[name].dims and is_money(study.definitions[name])]


def _final_sums(study: Study) -> list[str]:
    """The calculated sums of money by key that serve no other formula, unless it only gathers them up."""
    definitions = study.definitions
    sums = [name for name in _sums(study, definitions) if definitions[name].phases]
    parts = set()
    for user in definitions.values():
        for name in set(user.uses).intersection(sums):
            if len(user.dims) >= len(definitions[name].dims) and set(user.dims) & set(definitions[name].dims):
                parts.add(name)
    return [name for name in sums if name not in parts and not definitions[name].is_working]
