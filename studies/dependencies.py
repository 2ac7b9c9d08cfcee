"""Which symbols lie behind which, read from the formulas."""

from collections.abc import Collection, Iterable, Sequence

from chargebook.engine.evaluation.model import Model, read_by
from chargebook.engine.language.unamended import is_unamended
from chargebook.engine.symbols import FIRST_YEAR
from chargebook.engine.tree import names_in
from chargebook.methodology.rulesets import RuleSet
from chargebook.studies.study import Study


def amended_symbols(ruleset: RuleSet) -> set[str]:
    """Those that a modification brings in, or whose working it changes."""
    if ruleset.is_baseline:
        return set()
    before = {} if ruleset.parent is None else ruleset.parent.edition.definitions
    after = ruleset.edition.definitions
    changed = {name for name in after if name not in before or before[name].working != after[name].working}
    return {name for name in changed if not is_unamended(name)}


def steering(study: Study) -> set[str]:
    """The symbols that decide where a link points or which year is read, and so the shape of the calculation."""
    plans = {figure.plan for figure in study.needed() if figure.plan}
    names: list[str] = []
    for plan in plans:
        names += [plan.needs[slot].name for slot in plan.steering if slot >= 0]
        names += read_by(need.year for need in plan.needs if need.year)
    return symbols_behind(names, models_of(study), ())


def models_of(study: Study) -> set[Model]:
    return {rules.model for schedule in study.schedules.values() for rules in schedule.timelines()}


def symbols_behind(names: Sequence[str], models: Collection[Model], stops: Collection[str]) -> set[str]:
    """Every phase of every formula is followed, so that a template still serves when years are added."""
    reached, pending = set(names), list(names)
    while pending:
        name = pending.pop()
        for model in models:
            if name in stops and (name not in model.symbols or model.symbols[name].can_be_given):
                continue
            fresh = set(read_by(model.plans(name))) - reached if name in model.symbols else set()
            reached |= fresh
            pending += fresh
    return reached


def symbols_ahead(names: Iterable[str], model: Model) -> set[str]:
    """The symbols, and all that depend on them in any year."""
    reached = set(names)
    pending = list(reached)
    while pending:
        name = pending.pop()
        # Formulas follow such a link without naming it, which only their compiled form shows.
        readers = model.readers_of_link(name) if "." in name else model.readers.get(name, ())
        fresh = set(readers) - reached
        reached |= fresh
        pending += fresh
    return reached & model.symbols.keys()


def looking_back_on(names: Collection[str], model: Model) -> set[str]:
    """The symbols that read any of these in another year, or along a link, unless plainly from implementation."""
    readers = {reader for name in names for reader in model.readers.get(name, ())}
    found = set()
    for reader in readers:
        if any(name in names for run in model.symbols[reader].runs for name in names_in(run)):
            found.add(reader)
        for index in model.symbols[reader].indexes:
            if index.base.name in names and FIRST_YEAR not in names_in(index.at):
                found.add(reader)
    return found
