"""Follows the formulas back from each figure shown, through whatever is given, to the changes behind it."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from chargebook.common.faults import ChargebookError
from chargebook.common.literals import parse_year
from chargebook.engine.errors import CycleError, FormulaError
from chargebook.engine.evaluation.calculator import Timeline, takes_opening
from chargebook.engine.evaluation.compiler import Plan
from chargebook.engine.evaluation.model import read_by
from chargebook.engine.language.unamended import original
from chargebook.engine.symbols import FIRST_YEAR
from chargebook.engine.values import Mask
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.scenarios.settings import Setting
from chargebook.studies.dependencies import symbols_ahead, symbols_behind
from chargebook.studies.findings import Block, Change, LookBack, Reach
from chargebook.studies.key_phrases import describe_keys
from chargebook.studies.schedules import Schedule
from chargebook.studies.study import Study

# Behind a given figure, a formula that reads its own last year would be followed for ever.
_MOST_STEPS = 150
_MOST_YEARS_AWAY = 50


class _Trace(NamedTuple):
    """What lies behind one symbol in one year."""

    behind: frozenset[Change] = frozenset()  # if nothing were given
    live: frozenset[Change] = frozenset()  # by a way on which nothing is wholly given
    blocks: frozenset[Block] = frozenset()
    unamended: frozenset[Change] = frozenset()  # read under an earlier rule, if nothing were given
    look_backs: frozenset[LookBack] = frozenset()  # those of them that are really read


_NOTHING = _Trace()


class Tracer:
    """For the years in which one stage of a rule set is in force."""

    def __init__(
        self, study: Study, stage: Schedule, amendments: Mapping[str, Change], settings: Sequence[Change]
    ) -> None:
        self._study, self._stage, self._amendments, self._settings = study, stage, amendments, settings
        self._starts = [
            name for name, change in amendments.items() if not change.is_new or original(name) in study.inputs.named
        ]
        set_names = {change.name for change in settings}
        self._starts += [*set_names, *(name for name in stage.definitions if original(name) in set_names)]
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
                depended_on |= trace.behind | trace.unamended
                live |= {(name, change) for change in trace.live}
                blocks |= {(name, block) for block in trace.blocks}
                look_backs |= {(name, look_back) for look_back in trace.look_backs}
        return Reach((), frozenset(depended_on), frozenset(live), frozenset(blocks), frozenset(look_backs))

    def _trace(self, rules: Timeline, name: str, year: int, depth: int) -> _Trace:
        if name not in rules.model.symbols:
            name = original(name)
        if rules not in self._ahead:
            self._ahead[rules] = symbols_ahead(self._starts, rules.model)
        years = self._study.scenario.years
        is_far = depth > _MOST_STEPS or not years[0] - _MOST_YEARS_AWAY <= year <= years[-1] + _MOST_YEARS_AWAY
        if name not in self._ahead[rules] or is_far:
            return _NOTHING
        key = (rules, name, year)
        if key not in self._traces:
            self._traces[key] = _NOTHING  # so that a loop which a given figure breaks ends here
            symbol = rules.model.symbols.get(name)
            parts = [self._own_settings(name, year)] if symbol is None or symbol.can_be_given else []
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
        if plan.questions:
            with suppress(FormulaError, CycleError, ChargebookError):
                plan = self._study.calculator.plan_in(rules, symbol.name, year)
        yield from self._needs(rules, symbol, plan, year, depth)

    def _needs(self, rules: Timeline, symbol: Definition, plan: Plan, year: int, depth: int) -> Iterator[_Trace]:
        for need in plan.needs:
            if need.year is None:
                yield self._trace(rules, need.name, year, depth + 1)
                continue
            steering = list(read_by([need.year]))
            for name in steering:
                yield self._trace(rules, name, year, depth + 1)
            counts_from_implementation = FIRST_YEAR in symbols_behind(steering, [rules.model], ())
            for other in self._years_read(rules, symbol, need.year, year):
                if takes_opening(rules, need.name, other, need.year):
                    yield self._opening(rules, need.name, other, depth + 1)
                    continue
                if need.year.is_of_run and need.name not in rules.looking_back(other).model.symbols:
                    parameter = rules.model.symbols.get(need.name)
                    if isinstance(parameter, Definition) and parameter.is_parameter:
                        yield self._trace(rules, need.name, rules.starts[need.name], depth + 1)
                trace = self._trace(rules.looking_back(other), need.name, other, depth + 1)
                if counts_from_implementation:
                    yield trace._replace(unamended=frozenset(), look_backs=frozenset())
                else:
                    yield trace._replace(look_backs=_read_through(trace.look_backs, symbol.name))

    def _opening(self, rules: Timeline, name: str, year: int, depth: int) -> _Trace:
        key, symbol = (rules, f"opening {name}", year), rules.model.symbols[name]
        if key not in self._traces and isinstance(symbol, Definition):
            self._traces[key] = _NOTHING
            parts = [self._own_settings(name, year)] if symbol.can_be_given else []
            parts.append(self._own_amendment(symbol, year))
            if not self._study.inputs.gives(symbol) or not self._cells_given(symbol, year).all():
                parts += self._needs(rules, symbol, rules.model.plans(name)[-1], year, depth)
            self._traces[key] = _joined(parts)
        return self._traces.get(key, _NOTHING)

    def _years_read(self, rules: Timeline, symbol: Definition, year_plan: Plan, year: int) -> Sequence[int]:
        """The year itself, where the scenario lacks what would say which."""
        try:
            return self._study.calculator.years_read(rules, symbol.name, year_plan, year)
        except (FormulaError, CycleError, ChargebookError):
            return [year]

    def _past_what_is_given(self, formula: _Trace, symbol: Definition, year: int) -> _Trace:
        """What is left of a formula's trace once the scenario and the settings have stood in for it."""
        if not symbol.phases or not self._study.inputs.gives(symbol) or formula == _NOTHING:
            return formula
        given = self._cells_given(symbol, year)
        if not given.any():
            return formula
        if self._is_opening(symbol, year):
            return _NOTHING if given.all() else formula
        giver = self._setting_that_gives(symbol.name, year)
        blocked = [change for change in formula.behind | formula.unamended if self._blocks(change, symbol, year, giver)]
        if not given.all():
            keys = describe_keys(self._study.inputs, symbol.dims, given, most=5)
            touched = {change: self._cells_touched(change, symbol, given) for change in blocked}
            blocks = {
                Block(change, original(symbol.name), year, keys, giver) for change in blocked if touched[change].any()
            }
            live = formula.live - {change for change in blocked if touched[change].all()}
            return formula._replace(live=live, blocks=formula.blocks | blocks)
        # What a figure in an earlier year is given as is history, and hides nothing that is not retrospective.
        blocks = {Block(change, original(symbol.name), year, "", giver) for change in blocked}
        blocks |= {block for block in formula.blocks if block.change.holds_in(year)}
        return _Trace(
            behind=frozenset(change for change in formula.behind if change.holds_in(year)),
            blocks=frozenset(blocks),
            unamended=frozenset(change for change in formula.unamended if change.holds_in(year)),
        )

    def _is_opening(self, symbol: Definition, year: int) -> bool:
        """A figure that leads back to its own earlier years has to be given once, before its formula can start."""
        model = self._stage.model
        if year > self._study.scenario.years[0] or self._cells_given(symbol, year + 1).any():
            return False
        return symbol.name in symbols_ahead(model.readers.get(symbol.name, ()), model)

    def _cells_touched(self, change: Change, symbol: Definition, given: Mask) -> Mask:
        """Whether each cell that the change bears on is given. That is every cell, unless a setting names keys."""
        model, setting = self._stage.model, change.setting
        if setting is None or not setting.keys:
            return given
        for name in symbols_ahead([change.name], model) & symbols_behind([symbol.name], [model], ()):
            mixes_keys = name != change.name and any(plan.term.mixed & set(symbol.dims) for plan in model.plans(name))
            if mixes_keys or model.symbols[name].dims != symbol.dims:
                return given
        try:
            return np.asarray(given[self._study.inputs.cell(setting, symbol)])
        except ChargebookError:  # a key that does not exist has a warning of its own
            return given

    def _cells_given(self, symbol: Definition, year: int) -> Mask:
        try:
            (given,) = self._study.inputs.given(symbol, [year])
        except ChargebookError:  # in a column that the run did not need
            return np.array(True)
        if given is None:
            return np.array(False)
        if self._study.inputs.has_replacements and self._is_for_new_keys(symbol):
            return np.asarray(~np.isnan(given) & ~self._study.inputs.is_kept(symbol.dims))
        return np.asarray(~np.isnan(given))

    def _is_for_new_keys(self, symbol: Definition) -> bool:
        """Whether the file that splits or merges its keys also gave it its formula, which is then meant for those."""
        ruleset = self._stage.ruleset
        layer = ruleset.layers[ruleset.edition.origins.get(symbol.name, 0)]
        return any(part.dimensions.keys() & set(symbol.dims) for part in layer.parts)

    def _setting_that_gives(self, name: str, year: int) -> Setting | None:
        inputs = self._study.inputs
        for setting in reversed(inputs.settings):
            if setting.value and _sets(setting, name, year) and not (setting.keys and inputs.heading(name)):
                return setting
        return None

    def _blocks(self, change: Change, symbol: Definition, year: int, giver: Setting | None) -> bool:
        if not change.holds_in(year):
            return False
        if change.setting and change.name == original(symbol.name):
            return False
        if change.name != symbol.name:
            # A new symbol bears on the old only through an amended one, which is the one to name.
            return not change.is_new
        if giver and giver.option == "--vary":
            return False  # to try other values of it is the job
        if not change.is_new:
            return change.setting is None
        if change.is_baseline and not all(self._cells_given(symbol, other).all() for other in self._study.years):
            return False  # its formula is used
        return not (symbol.usually_given or (symbol.is_parameter and giver is not None))


def _sets(setting: Setting, name: str, year: int) -> bool:
    return setting.name == original(name) and (setting.year is None or parse_year(setting.year) == year)


def _read_through(look_backs: frozenset[LookBack], reader: str) -> frozenset[LookBack]:
    """Each with the first formula on its way that reads another year."""
    return frozenset(look_back._replace(reader=look_back.reader or reader) for look_back in look_backs)


def _joined(traces: Sequence[_Trace]) -> _Trace:
    traces = [trace for trace in traces if trace is not _NOTHING]
    if len(traces) < 2:
        return traces[0] if traces else _NOTHING
    return _Trace(*(frozenset().union(*sets) for sets in zip(*traces, strict=True)))
