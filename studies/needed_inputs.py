"""What some rule sets ask of a scenario, and what a scenario gives that they do not use."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import product

from chargebook.engine.evaluation.figures import Figure
from chargebook.engine.language.unamended import is_unamended, original
from chargebook.methodology.library import Library
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.methodology.rulesets import RuleSet
from chargebook.scenarios.inputs import Inputs
from chargebook.scenarios.metering.calendar import HALF_HOUR, SUPPLIED
from chargebook.scenarios.scenario import Scenario
from chargebook.scenarios.vocabulary import LABEL, Vocabulary
from chargebook.studies.dependencies import amended_symbols, models_of, symbols_behind
from chargebook.studies.study import Study


def needed_inputs(study: Study, names: Sequence[str], derive: Collection[str]) -> dict[Definition, list[int]]:
    """Each symbol that a scenario should give, in the order of the text, with the years in which it is read."""
    roots = []
    for ruleset, name in product(study.rulesets, names):
        for year, figure in study.figures(ruleset, name, study.years).items():
            roots.append((figure, year))
    formulas = [figure for ruleset in study.rulesets for _, figure in study.found(ruleset) if figure.plan]
    given = study.inputs.named | {name for name, symbol in study.definitions.items() if study.inputs.gives(symbol)}
    calculated = {figure.symbol.name for figure in formulas}
    worked_out = [figure for figure in formulas if given and figure.value.size and not figure.has_gaps]
    derived = {*derive, *(figure.symbol.name for figure in worked_out)}
    derived |= {name for name in study.definitions if original(name) in derive}
    models = models_of(study)
    usual = {name for name, definition in study.definitions.items() if definition.usually_given}
    if not given:
        # To give a figure that a modification bears on would hide the modification.
        amended = set().union(*map(amended_symbols, study.rulesets))
        hidden = amended - symbols_behind(names, models, usual)
        derived |= {name for name in usual - amended if symbols_behind([name], models, usual & amended) & hidden}
    stops = (usual | (given - calculated)) - derived
    reached = symbols_behind(names, models, stops) - _spare_readings(study, [*names, *derive])
    years = _years_read(roots, stops)
    needs: dict[Definition, list[int]] = {}
    for definition in _in_every_form(study):
        name = definition.name
        is_input = name in stops or name in given or not definition.phases
        if definition.phases and any(study.inputs.dimensions[dim].becomes for dim in definition.dims):
            is_input = definition.usually_given or bool(study.inputs.heading(name, definition.dims))
        if is_input and name in reached and name not in SUPPLIED:
            column = definition
            if is_unamended(name):
                column = replace(definition, name=original(name), meaning=definition.meaning.rpartition(", before ")[0])
            column = next((known for known in needs if _form(known) == _form(column)), column)
            needs[column] = sorted({*needs.get(column, ()), *years.get(name, study.years)})
    return needs


def _form(definition: Definition) -> tuple[str, tuple[str, ...]]:
    return definition.name, definition.dims


def _in_every_form(study: Study) -> list[Definition]:
    """A symbol comes once for each set of keys, where rule sets have their own zones or bands."""
    forms = {_form(definition): definition for definition in study.definitions.values()}
    for ruleset, schedule in study.schedules.items() if study.inputs.has_replacements else ():
        editions = [schedule.edition(year) for year in study.years]
        if ruleset.parent and any(dimension.becomes for dimension in ruleset.edition.dimensions.values()):
            editions.append(ruleset.parent.edition)  # whose rows serve for the keys that stay
        for edition in editions:
            for name in edition.definitions.keys() & study.definitions.keys():
                forms.setdefault(_form(edition.definitions[name]), edition.definitions[name])
    order = {name: position for position, name in enumerate(study.definitions)}
    return sorted(forms.values(), key=lambda definition: order[definition.name])


def _spare_readings(study: Study, asked_for: Sequence[str]) -> set[str]:
    """Optional half-hourly inputs of an optional dimension that the scenario does not list and nobody asked about."""
    unlisted = {name for name in study.inputs.dimensions if study.inputs.size(name) == 0}
    for name in asked_for:
        unlisted -= set(study.definitions[name].dims)
    spare = set()
    for name, definition in study.definitions.items():
        if HALF_HOUR in definition.dims and definition.if_empty is not None and unlisted & set(definition.dims):
            spare.add(name)
    return spare


def _years_read(roots: Sequence[tuple[Figure, int]], stops: Collection[str]) -> dict[str, set[int]]:
    years: dict[str, set[int]] = {}
    pending, seen = list(roots), set(roots)
    while pending:
        figure, year = pending.pop()
        years.setdefault(figure.symbol.name, set()).add(year)
        if figure.symbol.name not in stops or not figure.symbol.can_be_given:
            reads = zip(figure.inputs, figure.years, strict=True)
            fresh = {(source, year_read or year) for source, year_read in reads} - seen
            seen |= fresh
            pending += fresh
    return years


def unused_inputs(study: Study) -> list[str]:
    """What the scenario gives, and nothing that has been calculated has needed."""
    used = {original(figure.symbol.name) for ruleset in study.rulesets for _, figure in study.found(ruleset)}
    return sorted(study.inputs.named - used - {LABEL, *SUPPLIED}, key=study.inputs.heading)


def likely_rulesets(library: Library, scenario: Scenario) -> list[RuleSet]:
    """Those whose implementation the scenario dates, or else the baseline that knows the most of its columns."""
    ids = library.catalogue.ids()
    families = {ruleset_id.partition("/")[0] for ruleset_id in ids}
    dated = [name for name in scenario.implementation if name in ids or name in families]
    if dated:
        return library.load_all(dated)
    files = list(library.catalogue.files())
    rulesets = [library.resolve(file) for file in files if not file.is_shared]
    symbols: dict[str, Definition] = {}
    for ruleset in rulesets:
        symbols.update(ruleset.edition.definitions)
    named = Inputs(scenario, symbols, Vocabulary(files, library.catalogue)).named

    def fit(baseline: RuleSet) -> tuple[int, int]:
        return len(named & baseline.edition.definitions.keys()), -len(baseline.layers)

    baselines = [ruleset for ruleset in rulesets if ruleset.is_baseline]
    return [max(baselines, key=fit)]
