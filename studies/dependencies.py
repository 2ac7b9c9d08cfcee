"""Which symbols lie behind which, read from the formulas."""

from collections.abc import Collection, Iterable, Iterator, Sequence

from chargebook.engine.evaluation.compiler import Plan
from chargebook.engine.evaluation.model import Model
from chargebook.methodology.rulesets import RuleSet
from chargebook.studies.study import Study


def amended_symbols(ruleset: RuleSet) -> set[str]:
    before = {} if ruleset.parent is None else ruleset.parent.edition.definitions
    after = {} if ruleset.is_baseline else ruleset.edition.definitions
    return {name for name, each in after.items() if name not in before or before[name].working != each.working}


def steering(study: Study) -> set[str]:
    """The symbols that decide where a link points or which year is read, and so the shape of the calculation."""
    plans = {figure.plan for ruleset in study.rulesets for _, figure in study.found(ruleset) if figure.plan}
    names = [plan.needs[slot].name for plan in plans for slot in plan.steering if slot >= 0]
    names += _read_by(need.year for plan in plans for need in plan.needs if need.year)
    return symbols_behind(names, models_of(study), ())


def models_of(study: Study) -> set[Model]:
    return {stage.model for schedule in study.schedules.values() for stage in schedule.stages()}


def symbols_behind(names: Sequence[str], models: Collection[Model], stops: Collection[str]) -> set[str]:
    """Every phase of every formula is followed, so that a template still serves when years are added."""
    reached, pending = set(names), list(names)
    while pending:
        if (name := pending.pop()) not in stops:
            plans = (plan for each in models if name in each.symbols for plan in each.plans(name))
            fresh = set(_read_by(plans)) - reached
            reached |= fresh
            pending += fresh
    return reached


def _read_by(plans: Iterable[Plan]) -> Iterator[str]:
    for name, year in (need for plan in plans for need in plan.needs):
        yield from (name, *_read_by([year] if year else ()))
