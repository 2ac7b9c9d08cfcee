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
    starts = {file.family: file.implementation or scenario.years[:2][-1] for file in files}
    return replace(scenario, implementation=starts)


def template(study: Study, needs: Needs) -> Outline:
    scenario, inputs = study.scenario, study.inputs
    given = {definition: inputs.by_year(definition) for definition in needs}
    raise_any(inputs.faults)
    title = scenario.title or f"Scenario for {some(ruleset.name for ruleset in study.rulesets)}"
    outline = Outline(title, describe_years(scenario.years), list(scenario.notes), illustrative=scenario.illustrative)
    outline.implementation = {name: str(year) for name, year in scenario.implementation.items()}

    groups: dict[tuple[tuple[str, ...], bool], list[Definition]] = {}
    for definition in needs:
        for dim in (*definition.dims, definition.type.target):
            if dim and dim not in CALENDAR and not (inputs.dimensions[dim].keys or inputs.dimensions[dim].becomes):
                groups[(dim,), False] = []
    for definition, years in sorted(needs.items(), key=lambda need: not need[0].type.target):
        if given[definition]:
            is_yearly = set(given[definition]) != {ANY_YEAR}
        else:
            is_yearly = not definition.dims and len(years) > 1
        if definition.dims or is_yearly:
            groups.setdefault((definition.dims, is_yearly and HALF_HOUR not in definition.dims), []).append(definition)
        else:
            value = given[definition].get(ANY_YEAR, np.array(GAP)).item()
            outline.values.append(
                Entry(_header(definition), _text(study, definition, value), _guidance(study, definition))
            )
    for (dims, is_yearly), definitions in groups.items():
        years_needed: set[int] = set()
        for definition in definitions:
            years_needed.update(needs[definition], given[definition])
        years = sorted(years_needed - {ANY_YEAR}) if is_yearly else [ANY_YEAR]
        outline.tables.append(_listing(study, dims, years, definitions))
    return outline


def _listing(study: Study, dims: tuple[str, ...], years: Sequence[int], definitions: Sequence[Definition]) -> Listing:
    inputs, is_yearly = study.inputs, years != [ANY_YEAR]
    is_key_list = len(dims) == 1 and not is_yearly
    columns: list[tuple[str, str, Sequence[str]]] = []
    if is_yearly:
        columns.append((YEAR, "Key. A charging year, such as 2018/19", ()))
    for dim in dims:
        if dim == HALF_HOUR:
            columns += [("date", "Key. The Settlement Day", ()), ("period", "Key. Its period, from 1 to 50", ())]
        else:
            dimension = inputs.dimensions[dim]
            guidance = f"Key. {dimension.meaning}"
            if dimension.is_optional:
                guidance += ". The table may be left empty"
            columns.append((dim, guidance, dimension.keys or ([] if is_key_list else [dim])))
    has_label = is_key_list and (bool(inputs.labels(dims[0])) or not definitions)
    if has_label:
        columns.append((LABEL, "Optional. A label for reports", ()))
    columns += [
        (_header(definition), _guidance(study, definition), _choices(study, definition)) for definition in definitions
    ]
    header, guidance_, choices = zip(*columns, strict=True)
    rows = [row for year in years for row in _rows(study, dims, year, definitions, has_label)]
    name = "_".join([*dims, "by_year"] if is_yearly else dims)
    numeric = [_header(definition) for definition in definitions if definition.type.kind is Kind.NUMBER]
    return Listing(name, header, rows, guidance_, choices, numeric)


def _rows(
    study: Study, dims: tuple[str, ...], year: int, definitions: Sequence[Definition], has_label: bool
) -> Iterator[list[str]]:
    inputs = study.inputs
    keys = [inputs.keys(dim) for dim in dims]
    shape = tuple(map(len, keys))
    arrays: list[Array] = []
    for definition in definitions:
        found = next(iter(inputs.given(definition, [year])), None)
        arrays.append(np.full(prod(shape), GAP) if found is None else found.ravel())
    # A list of keys is written whole, but a grid of them only where it has figures, unless it has none at all.
    filled = np.any([~np.isnan(array) for array in arrays], axis=0)
    is_whole = HALF_HOUR not in dims and (len(dims) < 2 or not filled.any())
    cells = np.arange(prod(shape)) if is_whole else np.flatnonzero(filled)
    if inputs.has_replacements:
        cells = cells[~inputs.is_kept(dims).ravel()[cells]]  # those are in the old dimension's table
    labels = inputs.labels(dims[0]) if has_label else {}
    positions = [axis.tolist() for axis in np.unravel_index(cells, shape)] if dims and len(cells) else []
    for row, cell in enumerate(cells.tolist()):
        row_keys = [dim_keys[axis[row]] for dim_keys, axis in zip(keys, positions, strict=True)]
        texts = [] if year == ANY_YEAR else [str(ChargingYear(year))]
        for dim, key in zip(dims, row_keys, strict=True):
            texts += key.split(" p", 1) if dim == HALF_HOUR else [key]  # a half hour is a date and a period
        if has_label:
            texts.append(labels.get(row_keys[0], ""))
        for definition, array in zip(definitions, arrays, strict=True):
            texts.append(_text(study, definition, float(array[cell])))
        yield texts


def _header(definition: Definition) -> str:
    name, unit = definition.name.rpartition(".")[2], definition.shown_as.unit.label
    return f"{name} ({unit})" if unit else name


def _text(study: Study, definition: Definition, value: float) -> str:
    shown = None if np.isnan(value) else study.inputs.decode(value, definition.type)
    if isinstance(shown, float):
        unit, written = definition.type.unit, definition.shown_as.unit
        exact = convert(shown, unit, written)
        return f"{exact:.15g}" if convert(float(f"{exact:.15g}"), written, unit) == shown else repr(exact)
    if isinstance(shown, bool):
        return "yes" if shown else "no"
    return "" if shown is None else str(shown)


def _guidance(study: Study, definition: Definition) -> str:
    allowed = allowed_values(definition)
    if not allowed and definition.type.kind is Kind.DATE:
        allowed = "a date"
    remarks = [definition.meaning, allowed]
    if definition.is_parameter:
        remarks.append("as in the rules if empty")
    return f"{_paragraph(study, definition.name)}: {'; '.join(filter(None, remarks))}"


def _paragraph(study: Study, name: str) -> str:
    """From the first rule set that defines the symbol, at its latest stage that does."""
    for schedule in study.schedules.values():
        for stage in reversed(schedule.stages()):
            edition = stage.ruleset.edition
            if name in edition.definitions and edition.paragraph(name):
                return edition.paragraph(name)
    return ""


def _choices(study: Study, definition: Definition) -> Sequence[str]:
    kind, _, options, target, _ = definition.type
    if kind is Kind.LINK:
        return study.inputs.dimensions[target].keys or [target]
    return ("yes", "no") if kind is Kind.FLAG else options
