"""Decides which stages of a run need tracing, and gathers their reach."""

from collections.abc import Mapping, Sequence
from weakref import WeakKeyDictionary

from chargebook.studies.dependencies import looking_back_on, symbols_ahead
from chargebook.studies.findings import Change, Reach
from chargebook.studies.reach.changes import amendments_in, settings_in
from chargebook.studies.schedules import Schedule
from chargebook.studies.study import Study

# A report asks again for each figure that it adds.
_HINDERED: WeakKeyDictionary[Study, dict[Schedule, set[str]]] = WeakKeyDictionary()


def reach_of(study: Study, names: Sequence[str]) -> Reach:
    settings = settings_in(study)
    years_by_stage: dict[Schedule, set[int]] = {}
    for schedule in study.schedules.values():
        for year in study.years:
            years_by_stage.setdefault(schedule.in_force(year), set()).add(year)
    reach = Reach(shown=tuple(names))
    restore = None
    for stage, years in years_by_stage.items():
        if settings or stage.ruleset.own_files or _may_be_hindered(study, stage, names):
            restore = restore or study.calculator.checkpoint()
            from chargebook.studies.reach.tracing import Tracer

            reach += Tracer(study, stage, amendments_in(study, stage), settings).toward(names, sorted(years))
    if restore:
        restore()  # figures that only the tracing needed must not make checks fall due
    return reach


def _may_be_hindered(study: Study, stage: Schedule, names: Sequence[str]) -> bool:
    by_stage = _HINDERED.setdefault(study, {})
    if stage not in by_stage:
        by_stage[stage] = _past_obstacles(study, stage, amendments_in(study, stage))
    return not by_stage[stage].isdisjoint(names)


def _past_obstacles(study: Study, stage: Schedule, amendments: Mapping[str, Change]) -> set[str]:
    """Most runs have nothing in an amendment's way, which the names in the formulas show without compiling them."""
    if not amendments:
        return set()
    ahead = symbols_ahead([name for name, change in amendments.items() if not change.is_new], stage.model)
    new = {name for name, change in amendments.items() if change.is_new and not stage.definitions[name].usually_given}
    symbols = stage.model.symbols
    given = {name for name in ahead | new if symbols[name].phases and study.inputs.gives(symbols[name])}
    return symbols_ahead(given | looking_back_on(ahead, stage.model), stage.model)
