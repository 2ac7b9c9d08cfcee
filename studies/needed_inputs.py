"""What some rule sets ask of a scenario, and what a scenario gives that they do not use."""

from collections.abc import Collection, Iterable, Iterator, Sequence

from chargebook.engine.evaluation.compiler import Plan
from chargebook.engine.evaluation.figures import Figure
from chargebook.engine.evaluation.model import Model
from chargebook.methodology.library import Library
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.methodology.rulesets import RuleSet
from chargebook.scenarios.inputs import Inputs
from chargebook.scenarios.metering.calendar import SUPPLIED
from chargebook.scenarios.scenario import Scenario
from chargebook.scenarios.vocabulary import LABEL, Vocabulary
from chargebook.studies.study import Study

_MOST_ADDED = 4


def reported(study: Study) -> list[str]:
    """The symbols that a report shows unasked."""
    reports = [each.edition.report for each in study.rulesets]
    impacts = (name for each in reports for row in each.get("impacts", ()) for name in (row["figure"], row["by"]))
    names = dict.fromkeys(
        [*study.headline(), *(each.get("cost", "") for each in reports), *impacts, *hidden_amendments(study)]
    )
    return [name for name in names if name in study.definitions]


def hidden_amendments(study: Study) -> list[str]:
    """The figures that users' own files amend and the headline does not depend on. A parameter stands for its users."""
    amended = set()
    for ruleset in (each for each in study.rulesets if not each.edition.draft.is_trusted):
        own = tuple(f"{part.name}:" for layer in ruleset.layers for part in layer.parts if not part.is_trusted)
        amended |= {name for name in _amended(ruleset) if ruleset.edition.definitions[name].place.startswith(own)}
    if not amended:
        return []
    models, definitions = _models(study), study.definitions
    given = {name for name in study.inputs.named if name not in amended}
    hidden = amended - _behind(study.headline(), models, given)
    users = {
        name
        for name, each in definitions.items()
        if any(u in hidden and definitions[u].is_parameter for u in each.uses)
    }
    figures = {
        name
        for name in hidden | users
        if name in definitions and definitions[name].phases and not definitions[name].is_parameter
    }
    ends = figures - {used for name in figures for used in definitions[name].uses}
    return [name for name in definitions if name in ends and "." not in name][:_MOST_ADDED]


def needed_inputs(study: Study, names: Sequence[str], derive: Collection[str]) -> dict[Definition, list[int]]:
    """Each symbol that a scenario should give, in the order of the text, with the years in which it is read."""
    roots = [
        (f, year) for e in study.rulesets for name in names for year, f in study.figures(e, name, study.years).items()
    ]
    formulas = [figure for ruleset in study.rulesets for _, figure in study.found(ruleset) if figure.plan]
    given, calculated = study.inputs.named, {each.symbol.name for each in formulas}
    derived = {*derive, *(each.symbol.name for each in formulas if given and not each.has_gaps)}
    models = _models(study)
    usual = {name for name, each in study.definitions.items() if each.usually_given}
    if not given:
        # To give a figure that a modification bears on would hide the modification.
        amended = set().union(*map(_amended, study.rulesets))
        hidden = amended - _behind(names, models, usual)
        derived |= {name for name in usual - amended if _behind([name], models, usual & amended) & hidden}
    stops = (usual | (given - calculated)) - derived
    reached = _behind(names, models, stops)
    years = _years_read(roots, stops)
    return {
        each: sorted(years.get(name, study.years))
        for name, each in study.definitions.items()
        if name in reached and name not in SUPPLIED and (name in stops or name in given or not each.phases)
    }


def _amended(ruleset: RuleSet) -> set[str]:
    before = {} if ruleset.parent is None else ruleset.parent.edition.definitions
    after = {} if ruleset.is_baseline else ruleset.edition.definitions
    return {name for name, each in after.items() if name not in before or before[name].working != each.working}


def steering(study: Study) -> set[str]:
    """The symbols that decide where a link points or which year is read, and so the shape of the calculation."""
    plans = {figure.plan for ruleset in study.rulesets for _, figure in study.found(ruleset) if figure.plan}
    names = [plan.needs[slot].name for plan in plans for slot in plan.steering if slot >= 0]
    names += _read_by(need.year for plan in plans for need in plan.needs if need.year)
    return _behind(names, _models(study), ())


def _models(study: Study) -> set[Model]:
    return {stage.model for schedule in study.schedules.values() for stage in schedule.stages()}


def _behind(names: Sequence[str], models: Collection[Model], stops: Collection[str]) -> set[str]:
    """Every phase of every formula is followed, so that a template still serves when years are added."""
    reached, pending = set(names), list(names)
    while pending:
        if (name := pending.pop()) not in stops:
            plans = (plan for each in models if name in each.symbols for plan in each.plans(name))
            fresh = set(_read_by(plans)) - reached
            reached |= fresh
            pending += fresh
    return reached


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


def _read_by(plans: Iterable[Plan]) -> Iterator[str]:
    for name, year in (need for plan in plans for need in plan.needs):
        yield from (name, *_read_by([year] if year else ()))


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
