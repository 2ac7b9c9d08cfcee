"""Follows the formulas back from each figure shown, through whatever is given, to the changes behind it."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import NamedTuple

import numpy as np

from chargebook.common.faults import ChargebookError
from chargebook.common.literals import parse_year
from chargebook.engine.errors import CycleError, FormulaError
from chargebook.engine.evaluation.calculator import Timeline
from chargebook.engine.evaluation.compiler import Plan
from chargebook.engine.evaluation.model import read_by
from chargebook.engine.symbols import FIRST_YEAR, THIS_YEAR
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.scenarios.settings import Setting
from chargebook.studies.dependencies import read_in_other_years, symbols_ahead, symbols_behind
from chargebook.studies.findings import Block, Change, LookBack, Reach
from chargebook.studies.key_phrases import describe_keys
from chargebook.studies.reach.changes import amendments_in, settings_in
from chargebook.studies.schedules import Schedule
from chargebook.studies.study import Study

# Behind a given figure, a formula that reads its own last year would be followed for ever.
_MOST_STEPS = 150
_MOST_YEARS_BACK = 25


class _Trace(NamedTuple):
    """What lies behind one symbol in one year."""

    behind: frozenset[Change] = frozenset()  # if nothing were given
    live: frozenset[Change] = frozenset()  # by a way on which nothing is wholly given
    blocks: frozenset[Block] = frozenset()
    unamended: frozenset[Change] = frozenset()  # read under an earlier rule, if nothing were given
    look_backs: frozenset[LookBack] = frozenset()  # those of them that are really read


_NOTHING = _Trace()


def reach_of(study: Study, names: Sequence[str]) -> Reach:
    settings = settings_in(study)
    tracers: dict[Schedule, _Tracer | None] = {}
    reach = Reach(shown=tuple(names))
    for schedule in study.schedules.values():
        for stage in dict.fromkeys(map(schedule.in_force, study.years)):
            if stage not in tracers:
                tracers[stage] = _tracer_if_needed(study, stage, settings)
            if tracer := tracers[stage]:
                years = [year for year in study.years if schedule.in_force(year) is stage]
                reach += tracer.toward(names, years)
    return reach


def _tracer_if_needed(study: Study, stage: Schedule, settings: Sequence[Change]) -> "_Tracer | None":
    """Most runs have nothing in an amendment's way, which the names in the formulas show without compiling them."""
    amendments = amendments_in(study, stage)
    if not settings:
        ahead = symbols_ahead([name for name, change in amendments.items() if not change.is_new], stage.model)
        definitions = stage.ruleset.edition.definitions
        new = {name for name, change in amendments.items() if change.is_new and not definitions[name].usually_given}
        given = [name for name in (ahead | new) & study.inputs.named if stage.model.symbols[name].phases]
        if not given and not ahead & read_in_other_years(stage.model):
            return None
    return _Tracer(study, stage, amendments, settings)


class _Tracer:
    """For the years in which one stage of a rule set is in force."""

    def __init__(
        self, study: Study, stage: Schedule, amendments: Mapping[str, Change], settings: Sequence[Change]
    ) -> None:
        self._study, self._stage, self._amendments, self._settings = study, stage, amendments, settings
        self._starts = [name for name, change in amendments.items() if not change.is_new or name in study.inputs.named]
        self._starts += [change.name for change in settings]
        self._ahead: dict[Timeline, set[str]] = {}
        self._traces: dict[tuple[Timeline, str, int], _Trace] = {}

    def toward(self, names: Sequence[str], years: Sequence[int]) -> Reach:
        depended_on: set[Change] = set()
        live: set[tuple[str, Change]] = set()
        blocks: set[tuple[str, Block]] = set()
        look_backs: set[tuple[str, LookBack]] = set()
        for year in years:
            for name in names:
                trace = self._trace(self._stage, name, year, 0)
                depended_on |= trace.behind
                live |= {(name, change) for change in trace.live}
                blocks |= {(name, block) for block in trace.blocks}
                look_backs |= {(name, look_back) for look_back in trace.look_backs}
        return Reach((), frozenset(depended_on), frozenset(live), frozenset(blocks), frozenset(look_backs))

    def _trace(self, rules: Timeline, name: str, year: int, depth: int) -> _Trace:
        if rules not in self._ahead:
            self._ahead[rules] = symbols_ahead(self._starts, rules.model)
        is_far = depth > _MOST_STEPS or year < self._study.scenario.years[0] - _MOST_YEARS_BACK
        if name not in self._ahead[rules] or is_far:
            return _NOTHING
        key = (rules, name, year)
        if key not in self._traces:
            self._traces[key] = _NOTHING  # so that a loop which a given figure breaks ends here
            symbol = rules.model.symbols.get(name)
            parts = [self._own_settings(name, year)]
            if isinstance(symbol, Definition) and not self._has_no_keys(symbol):
                formula = _joined([self._own_amendment(symbol, year), *self._inputs(rules, symbol, year, depth)])
                parts.append(self._past_what_is_given(formula, symbol, year))
            self._traces[key] = _joined(parts)
        return self._traces[key]

    def _has_no_keys(self, symbol: Definition) -> bool:
        """Such as a figure for each offshore substation, in a scenario with none."""
        inputs = self._study.inputs
        return any(inputs.dimensions[dim].is_optional and not inputs.size(dim) for dim in symbol.dims)

    def _own_settings(self, name: str, year: int) -> _Trace:
        own = frozenset(change for change in self._settings if change.setting and _sets(change.setting, name, year))
        return _Trace(own, own) if own else _NOTHING

    def _own_amendment(self, symbol: Definition, year: int) -> _Trace:
        change = self._amendments.get(symbol.name)
        if change is None:
            return _NOTHING
        if symbol.calculation == self._stage.ruleset.edition.definitions[symbol.name].calculation:
            return _Trace(frozenset([change]), frozenset([change]))
        if change.retrospective is None:
            return _Trace(unamended=frozenset([change]), look_backs=frozenset([LookBack(change, "", year)]))
        return _NOTHING

    def _inputs(self, rules: Timeline, symbol: Definition, year: int, depth: int) -> Iterator[_Trace]:
        if not symbol.phases:
            return
        plan = rules.model.plans(symbol.name)[symbol.phase_in(year - rules.starts[symbol.name] + 1)]
        for need in plan.needs:
            if need.year is None:
                yield self._trace(rules, need.name, year, depth + 1)
                continue
            steering = list(read_by([need.year]))
            for name in steering:
                yield self._trace(rules, name, year, depth + 1)
            counts_from_implementation = FIRST_YEAR in symbols_behind(steering, [rules.model], ())
            for other in self._years_read(rules, symbol, need.year, year):
                trace = self._trace(rules.looking_back(other), need.name, other, depth + 1)
                if counts_from_implementation:
                    yield trace._replace(unamended=frozenset(), look_backs=frozenset())
                else:
                    yield trace._replace(look_backs=_read_through(trace.look_backs, symbol.name))

    def _years_read(self, rules: Timeline, symbol: Definition, year_plan: Plan, year: int) -> Sequence[int]:
        """The year itself, where the scenario lacks what would say which."""
        calculator = self._study.calculator
        is_plain = all(need.name in (THIS_YEAR, FIRST_YEAR) for need in year_plan.needs)
        try:
            if is_plain:
                return calculator.years_read(rules, symbol.name, year_plan, year)
            with _off_the_record(self._study):
                return calculator.years_read(rules, symbol.name, year_plan, year)
        except (FormulaError, CycleError, ChargebookError):
            return [year]

    def _past_what_is_given(self, formula: _Trace, symbol: Definition, year: int) -> _Trace:
        """What is left of a formula's trace once the scenario and the settings have stood in for it."""
        if not symbol.phases or symbol.name not in self._study.inputs.named or formula == _NOTHING:
            return formula
        keys = self._keys_given(symbol, year)
        if keys is None:
            return formula
        giver = self._setting_that_gives(symbol.name, year)
        blocked = [change for change in formula.behind | formula.unamended if self._blocks(change, symbol, year, giver)]
        blocks = formula.blocks | {Block(change, symbol.name, year, keys, giver) for change in blocked}
        if keys:
            return formula._replace(blocks=blocks)
        # What a figure in an earlier year is given as is history, and hides nothing that is not retrospective.
        in_force = [change for change in formula.behind if change.holds_in(year)]
        unamended = [change for change in formula.unamended if change.holds_in(year)]
        blocks = frozenset(block for block in blocks if block.change.holds_in(year))
        return _Trace(frozenset(in_force), blocks=blocks, unamended=frozenset(unamended))

    def _keys_given(self, symbol: Definition, year: int) -> str | None:
        """In words; no words, if all are given; and None, if none is."""
        inputs = self._study.inputs
        try:
            (given,) = inputs.given(symbol, [year])
        except ChargebookError:  # in a column that the run did not need
            return ""
        if given is None or np.isnan(given).all():
            return None
        is_given = ~np.isnan(given)
        return "" if is_given.all() else describe_keys(inputs, symbol.dims, is_given, most=5) or " in part"

    def _setting_that_gives(self, name: str, year: int) -> Setting | None:
        inputs = self._study.inputs
        for setting in reversed(inputs.settings):
            if setting.value and _sets(setting, name, year) and not (setting.keys and inputs.heading(name)):
                return setting
        return None

    def _blocks(self, change: Change, symbol: Definition, year: int, giver: Setting | None) -> bool:
        if not change.holds_in(year):
            return False
        if change.name != symbol.name:
            # A new symbol bears on the old only through an amended one, which is the one to name.
            return not change.is_new
        if giver and giver.option == "--vary":
            return False  # to try other values of it is the job
        if not change.is_new:
            return change.setting is None
        if change.is_baseline and any(self._keys_given(symbol, other) != "" for other in self._study.years):
            return False  # its formula is used
        is_opening = year == change.start and symbol.name in read_in_other_years(self._stage.model)
        return not (symbol.usually_given or is_opening or (symbol.is_parameter and giver is not None))


def _sets(setting: Setting, name: str, year: int) -> bool:
    return setting.name == name and (setting.year is None or parse_year(setting.year) == year)


def _read_through(look_backs: frozenset[LookBack], reader: str) -> frozenset[LookBack]:
    """Each with the first formula on its way that reads another year."""
    return frozenset(look_back._replace(reader=look_back.reader or reader) for look_back in look_backs)


def _joined(traces: Sequence[_Trace]) -> _Trace:
    traces = [trace for trace in traces if trace is not _NOTHING]
    if len(traces) < 2:
        return traces[0] if traces else _NOTHING
    return _Trace(*(frozenset().union(*sets) for sets in zip(*traces, strict=True)))


@contextmanager
def _off_the_record(study: Study) -> Iterator[None]:
    """Figures that only the tracing needs must not make checks fall due."""
    restore = study.calculator.checkpoint()
    try:
        yield
    finally:
        restore()
