"""Which symbols lie behind which, read from the formulas."""

from collections.abc import Collection, Iterable, Iterator, Sequence

from chargebook.engine.evaluation.compiler import Plan
from chargebook.engine.evaluation.model import Model
from chargebook.methodology.rulesets import RuleSet
from chargebook.studies.study import Study


def amended_symbols(ruleset: RuleSet) -> set[str]:
    """Those that a modification brings in, or whose working it changes."""
    if ruleset.is_baseline:
        return set()
    before = {} if ruleset.parent is None else ruleset.parent.edition.definitions
    after = ruleset.edition.definitions
    return {name for name in after if name not in before or before[name].working != after[name].working}


def steering(study: Study) -> set[str]:
    """The symbols that decide where a link points or which year is read, and so the shape of the calculation."""
    plans = {figure.plan for ruleset in study.rulesets for _, figure in study.found(ruleset) if figure.plan}
    names: list[str] = []
    for plan in plans:
        names += [plan.needs[slot].name for slot in plan.steering if slot >= 0]
        names += read_by(need.year for need in plan.needs if need.year)
    return symbols_behind(names, models_of(study), ())


def models_of(study: Study) -> set[Model]:
    return {stage.model for schedule in study.schedules.values() for stage in schedule.stages()}


def symbols_behind(names: Sequence[str], models: Collection[Model], stops: Collection[str]) -> set[str]:
    """Every phase of every formula is followed, so that a template still serves when years are added."""
    reached, pending = set(names), list(names)
    while pending:
        name = pending.pop()
        if name in stops:
            continue
        for model in models:
            fresh = set(read_by(model.plans(name))) - reached if name in model.symbols else set()
            reached |= fresh
            pending += fresh
    return reached


def read_by(plans: Iterable[Plan]) -> Iterator[str]:
    """The symbols that the formulas read, with those that say in which year to read them."""
    for plan in plans:
        for need in plan.needs:
            yield need.name
            if need.year:
                yield from read_by([need.year])
