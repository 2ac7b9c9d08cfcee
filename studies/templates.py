"""Lays out the tables that some rule sets need, empty or filled from a scenario."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from math import prod

import numpy as np

from chargebook.common.faults import raise_any, some
from chargebook.common.ranges import allowed_values
from chargebook.engine.units import convert
from chargebook.engine.values import GAP, Array, Kind
from chargebook.engine.years import ChargingYear, describe_years
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.methodology.rulesets import RuleSet
from chargebook.scenarios.inputs import ANY_YEAR
from chargebook.scenarios.metering.calendar import CALENDAR, HALF_HOUR
from chargebook.scenarios.outlines import Entry, Listing, Outline
from chargebook.scenarios.scenario import Scenario
from chargebook.scenarios.vocabulary import LABEL, YEAR
from chargebook.studies.steps.showing import newest
from chargebook.studies.study import Study

Needs = Mapping[Definition, Sequence[int]]


def dated(scenario: Scenario, rulesets: Sequence[RuleSet]) -> Scenario:
    """A modification with no date starts in the second year, as many look back on the year before."""
    files = [ruleset.file for ruleset in newest(rulesets) if ruleset.file and not ruleset.is_baseline]
    return replace(scenario, implementation={f.family: f.implementation or scenario.years[:2][-1] for f in files})


def template(study: Study, needs: Needs) -> Outline:
    scenario, inputs = study.scenario, study.inputs
    given = {each: inputs.by_year(each) for each in needs}
    raise_any(inputs.faults)
    title = scenario.title or f"Scenario for {some(each.name for each in study.rulesets)}"
    outline = Outline(title, describe_years(scenario.years), list(scenario.notes), illustrative=scenario.illustrative)
    outline.implementation = {name: str(year) for name, year in scenario.implementation.items()}

    groups: dict[tuple[tuple[str, ...], bool], list[Definition]] = {}
    for dim in (dim for each in needs for dim in (*each.dims, each.type.target) if dim and dim not in CALENDAR):
        if not inputs.dimensions[dim].keys:
            groups[(dim,), False] = []
    for each, years in sorted(needs.items(), key=lambda need: not need[0].type.target):
        is_yearly = set(given[each]) != {ANY_YEAR} if given[each] else not each.dims and len(years) > 1
        if each.dims or is_yearly:
            groups.setdefault((each.dims, is_yearly and HALF_HOUR not in each.dims), []).append(each)
        else:
            value = given[each].get(ANY_YEAR, np.array(GAP)).item()
            outline.values.append(Entry(_header(each), _text(study, each, value), _guidance(study, each)))
    for (dims, is_yearly), definitions in groups.items():
        years = sorted({year for each in definitions for year in (*needs[each], *given[each])} - {ANY_YEAR})
        outline.tables.append(_listing(study, dims, years if is_yearly else [ANY_YEAR], definitions))
    return outline


def _listing(study: Study, dims: tuple[str, ...], years: Sequence[int], definitions: Sequence[Definition]) -> Listing:
    inputs, is_yearly = study.inputs, years != [ANY_YEAR]
    columns: list[tuple[str, str, Sequence[str]]] = [(YEAR, "Key. A charging year, such as 2018/19", ())] * is_yearly
    for dim in dims:
        if dim == HALF_HOUR:
            columns += [("date", "Key. The Settlement Day", ()), ("period", "Key. Its period, from 1 to 50", ())]
        else:
            dimension, is_own = inputs.dimensions[dim], len(dims) == 1 and not is_yearly
            guidance = f"Key. {dimension.meaning}" + ". The table may be left empty" * dimension.is_optional
            columns.append((dim, guidance, dimension.keys or ([] if is_own else [dim])))
    has_label = len(dims) == 1 and not is_yearly and (bool(inputs.labels(dims[0])) or not definitions)
    columns += [(LABEL, "Optional. A label for reports", ())] * has_label
    columns += [(_header(each), _guidance(study, each), _choices(study, each)) for each in definitions]
    header, guidance_, choices = zip(*columns, strict=True)
    rows = [row for year in years for row in _rows(study, dims, year, definitions, has_label)]
    name = "_".join([*dims, *["by_year"] * is_yearly])
    numeric = [_header(each) for each in definitions if each.type.kind is Kind.NUMBER]
    return Listing(name, header, rows, guidance_, choices, numeric)


def _rows(
    study: Study, dims: tuple[str, ...], year: int, definitions: Sequence[Definition], has_label: bool
) -> Iterator[list[str]]:
    inputs = study.inputs
    keys = [inputs.keys(dim) for dim in dims]
    shape = tuple(map(len, keys))
    arrays: list[Array] = []
    for each in definitions:
        found = next(iter(inputs.given(each, [year])), None)
        arrays.append(np.full(prod(shape), GAP) if found is None else found.ravel())
    # A list of keys is written whole, but a grid of them only where it has figures, unless it has none at all.
    filled = np.any([~np.isnan(each) for each in arrays], axis=0)
    is_whole = HALF_HOUR not in dims and (len(dims) < 2 or not filled.any())
    cells = np.arange(prod(shape)) if is_whole else np.flatnonzero(filled)
    labels = inputs.labels(dims[0]) if has_label else {}
    positions = [each.tolist() for each in np.unravel_index(cells, shape)] if dims and len(cells) else []
    for row, cell in enumerate(cells.tolist()):
        own = [each[where[row]] for each, where in zip(keys, positions, strict=True)]
        yield [
            *([] if year == ANY_YEAR else [str(ChargingYear(year))]),
            *(part for dim, key in zip(dims, own, strict=True) for part in key.split(" p", dim == HALF_HOUR)),
            *([labels.get(own[0], "")] if has_label else []),
            *(_text(study, each, float(array[cell])) for each, array in zip(definitions, arrays, strict=True)),
        ]


def _header(definition: Definition) -> str:
    name, unit = definition.name.rpartition(".")[2], definition.shown_as.unit.label
    return f"{name} ({unit})" if unit else name


def _text(study: Study, definition: Definition, value: float) -> str:
    shown = None if np.isnan(value) else study.inputs.decode(value, definition.type)
    if isinstance(shown, float):
        unit, written = definition.type.unit, definition.shown_as.unit
        exact = convert(shown, unit, written)
        return f"{exact:.15g}" if convert(float(f"{exact:.15g}"), written, unit) == shown else repr(exact)
    return "" if shown is None else "yes" if shown is True else "no" if shown is False else str(shown)


def _guidance(study: Study, definition: Definition) -> str:
    editions = (stage.ruleset.edition for schedule in study.schedules.values() for stage in schedule.stages()[::-1])
    paragraph = next(
        filter(None, (e.paragraph(definition.name) for e in editions if definition.name in e.definitions)), ""
    )
    allowed = allowed_values(definition) or "a date" * (definition.type.kind is Kind.DATE)
    remarks = filter(None, (definition.meaning, allowed, "as in the rules if empty" * definition.is_parameter))
    return f"{paragraph}: {'; '.join(remarks)}"


def _choices(study: Study, definition: Definition) -> Sequence[str]:
    kind, _, options, target, _ = definition.type
    if kind is Kind.LINK:
        return study.inputs.dimensions[target].keys or [target]
    return ("yes", "no") if kind is Kind.FLAG else options
