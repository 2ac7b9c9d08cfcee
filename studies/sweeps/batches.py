"""Runs many cases at once through the figures of one ordinary run, and notes each case that a run would refuse."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import product
from typing import NamedTuple

import numpy as np

from chargebook.common.literals import parse_value, parse_year
from chargebook.common.ranges import describe_range
from chargebook.engine.evaluation.cases import Cases
from chargebook.engine.evaluation.figures import Figure
from chargebook.engine.language.unamended import original
from chargebook.engine.values import GAP, Array, Mask, has_gap
from chargebook.methodology.rulefiles.clauses import Check
from chargebook.methodology.rulesets import RuleSet
from chargebook.studies.schedules import Schedule
from chargebook.studies.steps.checking import due_checks
from chargebook.studies.study import Study
from chargebook.studies.sweeps.variations import Variation

Wanted = tuple[RuleSet, int, str]  # with the year and the symbol
Receiver = Callable[[Wanted, Figure, Array], None]


class Problem(NamedTuple):
    ruleset: RuleSet
    message: str
    is_warning: bool = False


class _Test(NamedTuple):
    check: Check
    sides: tuple[Figure, ...]


class Batches:
    def __init__(self, study: Study, names: Sequence[str], variations: dict[int, Variation]) -> None:
        """The study is calculated, with a setting for each variation. Those are given by their column in a case."""
        self.study, self._variations = study, variations
        self._wanted: dict[Figure, list[Wanted]] = {}
        self._owners: dict[Figure | _Test, dict[RuleSet, None]] = {}
        for ruleset, schedule in study.schedules.items():
            for year, name in product(study.years, names):
                if figure := study.figure(ruleset, name, year):
                    self._wanted.setdefault(figure, []).append((ruleset, year, name))
                    self._owners.setdefault(figure, {})[ruleset] = None
            for stage in schedule.stages():
                for test in _tests_due(study, stage):
                    self._owners.setdefault(test, {})[ruleset] = None
        roots: list[Figure] = []
        for owned in self._owners:
            roots += owned.sides if isinstance(owned, _Test) else [owned]
        self._cases = cases = Cases(lambda figure: bool(self._columns(figure)), roots)
        self._varied: dict[Figure, list[int]] = {}
        for figure in cases.steps:
            if columns := self._columns(figure):
                self._varied[figure] = columns
        order = {figure: position for position, figure in enumerate(cases.steps)}
        self._tests: dict[Figure, list[_Test]] = {}  # by the last of its sides to be worked out
        for test in (owned for owned in self._owners if isinstance(owned, _Test)):
            if reached := [side for side in test.sides if side in order]:
                self._tests.setdefault(max(reached, key=order.__getitem__), []).append(test)
        self._sides = {side for tests in self._tests.values() for test in tests for side in test.sides}
        self.width = cases.width() + sum(side.value.size for side in self._sides)
        self.wanted_cells = sum(figure.value.size for figure in self._wanted if figure in order)

    def _columns(self, figure: Figure) -> list[int]:
        return [column for column, variation in self._variations.items() if self._varies(variation, figure)]

    def _varies(self, variation: Variation, figure: Figure) -> bool:
        setting = variation.setting
        if setting.name != original(figure.symbol.name) or not figure.symbol.can_be_given:
            return False
        if not self.study.inputs.concerns(setting, figure.symbol):
            return False
        if setting.year is None:
            return True
        return figure.given is self.study.inputs.by_year(figure.symbol).get(parse_year(setting.year), ())

    def run(self, cases: Array, receive: Receiver) -> dict[Problem, Mask]:
        """Passes on each wanted figure's values, with an axis of cases. Returns the cases that have each problem."""
        problems: dict[Problem, Mask] = {}

        def note(owners: Iterable[RuleSet], message: str, mask: Mask, is_warning: bool = False) -> None:
            if not mask.any():
                return
            for ruleset in owners:
                problem = Problem(ruleset, message, is_warning)
                problems[problem] = problems.get(problem, False) | mask

        def deliver(figure: Figure, value: Array) -> None:
            for wanted in self._wanted[figure]:
                receive(wanted, figure, value)

        for figure in self._wanted:
            if not self._cases.reaches(figure):
                deliver(figure, np.broadcast_to(figure.value, (len(cases), *figure.value.shape)))
        changes = {figure: partial(self._change, figure, cases) for figure in self._varied}
        sides, origins = dict[Figure, Array](), dict[Figure, dict[Figure, Mask]]()
        for figure, value in self._cases.run(changes):
            if has_gap(value):
                origins[figure] = _origins(figure, value, origins)
            if figure in self._varied and figure in origins and figure in origins[figure]:
                # A run refuses a value that is out of range, whether or not it bears on a result.
                note(self._users(figure), self._explain(figure), origins[figure][figure])
            if figure in self._wanted:
                deliver(figure, value)
                for origin, mask in origins.get(figure, {}).items():
                    note(self._owners[figure], self._explain(origin), mask)
            if figure in self._sides:
                sides[figure] = value
            for test in self._tests.get(figure, ()):
                check, owners = test.check, self._owners[test]
                failed = check.failures([sides.get(side, side.value) for side in test.sides])
                if failed.any():
                    note(owners, f"the check '{check.name}' fails", _per_case(failed), check.is_warning)
                for side in test.sides:
                    for origin, mask in origins.get(side, {}).items():
                        note(owners, self._explain(origin), mask, check.is_warning)
        return problems

    def _users(self, figure: Figure) -> list[RuleSet]:
        users = []
        for ruleset in self.study.rulesets:
            if any(found is figure for _, found in self.study.found(ruleset)):
                users.append(ruleset)
        return users

    def _change(self, figure: Figure, cases: Array, old: Array) -> Array:
        symbol, shape = figure.symbol, figure.value.shape
        value = np.array(
            np.broadcast_to(old, (len(cases), *shape)), order="F" if len(cases) > figure.value.size else "C"
        )
        for column in self._varied[figure]:
            variation, numbers = self._variations[column], cases[:, column]
            cells: tuple[slice | int, ...] = (slice(None), *self.study.inputs.cell(variation.setting, symbol))
            numbers = numbers.reshape(-1, *[1] * (value[cells].ndim - 1))
            if variation.texts:
                codes = np.array([parse_value(text, symbol.type) for text in variation.texts])
                value[cells] = codes[numbers.astype(np.intp)]
            elif variation.is_change and variation.unit.label == "%":
                value[cells] *= 1 + numbers / 100
            else:
                factor = variation.unit.factor_to(symbol.type.unit)
                amounts = numbers * float(factor.numerator) / float(factor.denominator)
                value[cells] = value[cells] + amounts if variation.is_change else amounts
        low = -np.inf if symbol.minimum is None else symbol.minimum
        high = np.inf if symbol.maximum is None else symbol.maximum
        return np.where(np.isfinite(value) & ((value < low) | (value > high)), GAP, value)

    def _explain(self, origin: Figure) -> str:
        symbol, limits = origin.symbol, describe_range(origin.symbol)
        if origin.plan is None or origin in self._varied:
            return f"{symbol.name} must be {limits or 'a figure'}"
        # Only the ways in which a formula can fail on figures that are all at hand.
        reasons = [
            term.fails for term in origin.plan.term.walk() if term.fails.startswith(("divides", "finds", "does"))
        ]
        if limits:
            reasons.append(f"is not {limits}")
        return f"{symbol.name.strip()} {' or '.join(dict.fromkeys(reasons)) or 'has no value'}"


def _tests_due(study: Study, stage: Schedule) -> Iterator[_Test]:
    """Each check in each of its years, if the ordinary run has all its figures."""
    for check, years, _ in due_checks(study, stage):
        figures_by_side = [study.calculator.figures(stage, side.name, years) for side in check.sides]
        for sides in zip(*figures_by_side, strict=True):
            if not any(side.has_gaps for side in sides):
                yield _Test(check, sides)


def _per_case(mask: Mask) -> Mask:
    return np.asarray(mask.reshape(len(mask), -1).any(axis=1))


def _origins(figure: Figure, value: Array, known: dict[Figure, dict[Figure, Mask]]) -> dict[Figure, Mask]:
    """The cases in which a figure has gaps that the ordinary run did not, by the figure at which each began."""
    left = _per_case(np.isnan(value) & ~np.isnan(figure.value))
    found: dict[Figure, Mask] = {}
    for source in figure.inputs:
        for origin, mask in known.get(source, {}).items():
            if (mask & left).any():
                found[origin] = found.get(origin, False) | (mask & left)
                left = left & ~mask
    return found | ({figure: left} if left.any() else {})
