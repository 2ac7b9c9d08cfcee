"""What some rule sets ask of a scenario, and what a scenario gives that they do not use."""

from collections.abc import Collection, Sequence

from chargebook.engine.evaluation.figures import Figure
from chargebook.methodology.library import Library
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.methodology.rulesets import RuleSet
from chargebook.scenarios.inputs import Inputs
from chargebook.scenarios.metering.calendar import SUPPLIED
from chargebook.scenarios.scenario import Scenario
from chargebook.scenarios.vocabulary import LABEL, Vocabulary
from chargebook.studies.dependencies import amended_symbols, models_of, symbols_behind
from chargebook.studies.study import Study


def needed_inputs(study: Study, names: Sequence[str], derive: Collection[str]) -> dict[Definition, list[int]]:
    """Each symbol that a scenario should give, in the order of the text, with the years in which it is read."""
    roots = [
        (f, year) for e in study.rulesets for name in names for year, f in study.figures(e, name, study.years).items()
    ]
    formulas = [figure for ruleset in study.rulesets for _, figure in study.found(ruleset) if figure.plan]
    given, calculated = study.inputs.named, {each.symbol.name for each in formulas}
    derived = {*derive, *(each.symbol.name for each in formulas if given and not each.has_gaps)}
    models = models_of(study)
    usual = {name for name, each in study.definitions.items() if each.usually_given}
    if not given:
        # To give a figure that a modification bears on would hide the modification.
        amended = set().union(*map(amended_symbols, study.rulesets))
        hidden = amended - symbols_behind(names, models, usual)
        derived |= {name for name in usual - amended if symbols_behind([name], models, usual & amended) & hidden}
    stops = (usual | (given - calculated)) - derived
    reached = symbols_behind(names, models, stops)
    years = _years_read(roots, stops)
    return {
        each: sorted(years.get(name, study.years))
        for name, each in study.definitions.items()
        if name in reached and name not in SUPPLIED and (name in stops or name in given or not each.phases)
    }


def _years_read(roots: Sequence[tuple[Figure, int]], stops: Collection[str]) -> dict[str, set[int]]:
    years: dict[str, set[int]] = {}
    pending, seen = list(roots), set(roots)
    while pending:
        figure, year = pending.pop()
        years.setdefault(figure.symbol.name, set()).add(year)
        if figure.symbol.name not in stops:
            fresh = {(each, other or year) for each, other in zip(figure.inputs, figure.years, strict=True)} - seen
            seen |= fresh
            pending += fresh
    return years


def unused_inputs(study: Study) -> list[str]:
    """What the scenario gives, and nothing that has been calculated has needed."""
    used = {figure.symbol.name for ruleset in study.rulesets for _, figure in study.found(ruleset)}
    return sorted(study.inputs.named - used - {LABEL, *SUPPLIED}, key=study.inputs.heading)


def likely_rulesets(library: Library, scenario: Scenario) -> list[RuleSet]:
    """Those whose implementation the scenario dates, or else the baseline that knows the most of its columns."""
    ids = library.catalogue.ids()
    dated = [name for name in scenario.implementation if any(name in (each, each.partition("/")[0]) for each in ids)]
    if dated:
        return library.load_all(dated)
    files = list(library.catalogue.files())
    rulesets = [library.resolve(file) for file in files if not file.is_shared]
    symbols = {name: each for ruleset in rulesets for name, each in ruleset.edition.definitions.items()}
    named = Inputs(scenario, symbols, Vocabulary(files, library.catalogue)).named
    baselines = (each for each in rulesets if each.is_baseline)
    return [max(baselines, key=lambda each: (len(named & each.edition.definitions.keys()), -len(each.layers)))]
