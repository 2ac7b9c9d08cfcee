"""What the options move, and for whom: all that a report's choice of figures and its sentences rest on."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from chargebook.engine.units import parse_unit
from chargebook.engine.values import Array, Kind
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.methodology.rulefiles.schema import ImpactShape
from chargebook.methodology.rulesets import RuleSet
from chargebook.studies.comparing.comparisons import Comparison
from chargebook.studies.dependencies import models_of, symbols_ahead
from chargebook.studies.steps.calculating import calculate_if_possible

_NOISE = 1e-11  # of a figure's size: less is only the rounding of the arithmetic
_CELL_MARGIN = 100  # one cell is measured against the largest, and not against the sum of them all
_CLEARLY_MORE = 1.05  # so that two groupings of much the same sum do not take turns
_SLIGHT = 0.1  # a total that changes by less of what changes hands does not tell the story


class Move(NamedTuple):
    """The change in one cell of a figure, in the unit shown."""

    option: RuleSet
    year: int
    cell: int
    before: float
    change: float


class Movement(NamedTuple):
    definition: Definition
    rise: Move | None  # the largest
    fall: Move | None
    size: float  # the largest change, as a share of the figure's largest value
    years: frozenset[int]  # in which some option differs from the baseline in any way
    movers: frozenset[RuleSet]  # the options that change its numbers


class Total(NamedTuple):
    """A figure summed over its keys, for each year."""

    definition: Definition
    levels: dict[RuleSet, Array]
    changes: dict[RuleSet, Array]

    def over_period(self) -> dict[RuleSet, float]:
        return {
            option: float(denoised(yearly.sum(), np.abs(self.levels[option]).sum()))
            for option, yearly in self.changes.items()
        }


class Shift(NamedTuple):
    """Each group's change over the period, for the options under which the figure can be compared."""

    impact: ImpactShape
    definition: Definition
    changes: dict[RuleSet, dict[str, float]]
    nets: dict[RuleSet, float]

    @property
    def moves(self) -> bool:
        return any(any(groups.values()) for groups in self.changes.values())

    @property
    def gain(self) -> int:
        """The sign of a change that is a gain."""
        return 1 if self.impact["gain"] == "higher" else -1

    def changing_hands(self) -> dict[RuleSet, float]:
        """The sum of the rises or that of the falls, whichever is larger."""
        return {
            option: (sum(map(abs, groups.values())) + abs(self.nets[option])) / 2
            for option, groups in self.changes.items()
        }


class Transfer(NamedTuple):
    """What changes hands under one option, in the impact that it moves most."""

    shift: Shift
    amount: float  # in the unit of the comparison's largest shift


def in_pounds(definition: Definition) -> float | None:
    """What one of the unit shown is worth, if the figure is a sum of money."""
    unit, pound = definition.shown_as.unit, parse_unit("£")
    is_money = definition.type.kind is Kind.NUMBER and unit.measures_same_as(pound)
    return float(unit.factor_to(pound)) if is_money else None


def denoised(change: Array, size: float) -> Array:
    return np.where(np.abs(change) > _NOISE * size, change, 0.0)


class Movements:
    def __init__(self, comparison: Comparison, names: Sequence[str], is_named: bool = False) -> None:
        """With `is_named`, the figures are a user's choice, and none is added to them."""
        self.comparison, self.study = comparison, comparison.study
        self.listed, self._is_named = names, is_named or "headline" in comparison.overridden
        self._movements: dict[str, Movement] = {}

    @cached_property
    def names(self) -> list[str]:
        """Those listed, and a stand-in for any impact that cannot be worked out, as a tariff is for a bill."""
        lacking = () if self._is_named else dict.fromkeys(impact["figure"] for impact in self.lacking)
        return list(dict.fromkeys([*self.listed, *filter(None, map(self._stand_in, lacking))]))

    def of(self, name: str) -> Movement:
        if name not in self._movements:
            self._movements[name] = self._movement(name)
        return self._movements[name]

    def differs(self, name: str) -> bool:
        """Whether some option changes it in any way, which the first difference settles."""
        return any(True for _ in self._differences(name))

    @cached_property
    def amended(self) -> set[str]:
        """The symbols that some option works out differently from the baseline."""
        schedules, names = self.study.schedules, set[str]()
        pairs = {(self.comparison.baseline.edition, option.edition) for option in self.comparison.options}
        for option in self.comparison.options:
            baseline = schedules[self.comparison.baseline]
            pairs |= {(baseline.edition(year), schedules[option].edition(year)) for year in self.study.years}
        for before, after in pairs:
            for name, new in after.definitions.items():
                old = before.definitions.get(name)
                if old is not new and (old is None or (old.working, old.dims) != (new.working, new.dims)):
                    names.add(name)
        return names

    @cached_property
    def reached(self) -> set[str]:
        # Only an amended formula can follow a new link, and finding a link's readers means compiling every formula.
        baseline = self.comparison.baseline.edition.definitions
        sources = {name for name in self.amended if "." not in name or name in baseline}
        return self.amended.union(*(symbols_ahead(sources, model) for model in models_of(self.study)))

    @cached_property
    def totals(self) -> list[Total]:
        """Those that the rules state, the cost first, where the scenario has their inputs."""
        report = self.comparison.report
        stated = dict.fromkeys([report.get("cost", ""), *report.get("totals", ())])
        return [total for name in stated if self.can_show(name) and (total := self.total(name))]

    @property
    def shifts(self) -> list[Shift]:
        return [shift for _, shift in self._impacts if shift and shift.changes]

    @property
    def lacking(self) -> list[ImpactShape]:
        """The impacts that the options may move, but that cannot be worked out."""
        return [impact for impact, shift in self._impacts if shift is None]

    @cached_property
    def largest_shift(self) -> Shift | None:
        """In money, if any is."""

        def size(shift: Shift) -> tuple[float, float]:
            amounts = shift.changing_hands().values()
            pounds = (in_pounds(shift.definition) or 0) * max(amounts)
            return sum(map(bool, amounts)) if pounds else 0, float(f"{pounds:.6g}")

        return max((shift for shift in self.shifts if shift.moves), key=size, default=None)

    @cached_property
    def transfers(self) -> dict[RuleSet, Transfer]:
        """One option may move money between generators and another between consumers, so each has its own impact."""
        lead = self.largest_shift
        if lead is None:
            return {}
        found = {option: Transfer(lead, amount) for option, amount in lead.changing_hands().items()}
        if (unit := in_pounds(lead.definition)) is not None:
            for shift in self.shifts:
                for option, own in shift.changing_hands().items():
                    amount = own * (in_pounds(shift.definition) or 0) / unit
                    if amount > (found[option].amount * _CLEARLY_MORE if option in found else 0):
                        found[option] = Transfer(shift, amount)
        return found

    @cached_property
    def ranking(self) -> Total | Shift | None:
        """What tells the options apart: a user's cost, a total that moves, or else what changes hands."""
        cost = self.comparison.report.get("cost")
        if "cost" in self.comparison.overridden and self.totals and self.totals[0].definition.name == cost:
            return self.totals[0]
        shift = self.largest_shift
        totals = [total for total in self.totals if any(total.over_period().values())]
        best = max(totals, key=lambda total: sum(map(bool, total.over_period().values())), default=None)
        if best is None or shift is None:
            return best or shift
        changes = list(map(abs, best.over_period().values()))
        amounts = [transfer.amount for transfer in self.transfers.values()]
        is_slight = (in_pounds(best.definition) or np.inf) * max(changes) < (
            _SLIGHT * (in_pounds(shift.definition) or 0) * max(amounts)
        )
        return shift if is_slight or np.count_nonzero(changes) < np.count_nonzero(amounts) else best

    def can_show(self, name: str) -> bool:
        return name in self.study.definitions and (name in self.listed or calculate_if_possible(self.study, [name]))

    def total(self, name: str) -> Total | None:
        comparison, definition = self.comparison, self.study.definitions[name]
        if definition.type.kind is not Kind.NUMBER:
            return None
        found = {ruleset: comparison.yearly_totals(ruleset, name) for ruleset in self.study.rulesets}
        levels = {rules: yearly for rules, yearly in found.items() if yearly is not None and np.isfinite(yearly).all()}
        if comparison.baseline not in levels or len(levels) == 1:
            return None
        before, size = levels[comparison.baseline], self._size(name)
        changes = {option: denoised(levels[option] - before, size) for option in comparison.options if option in levels}
        return Total(definition, levels, changes)

    def cell_changes(self, option: RuleSet, name: str, year: int) -> tuple[Array, Array] | None:
        """The baseline's values and the changes, flat. None, unless both sides have the figure as like numbers."""
        before, after = (self.comparison.values(rules, name, year) for rules in (self.comparison.baseline, option))
        definition = self.study.definitions[name]
        if before is None or after is None or definition.type.kind is not Kind.NUMBER:
            return None
        counted = np.isfinite(before) & np.isfinite(after)
        if (among := self.study.inputs.in_year(definition.dims, year)) is not None:
            counted = counted & among
        before, after = np.where(counted, before, 0).ravel(), np.where(counted, after, 0).ravel()
        return before, denoised(after - before, _CELL_MARGIN * np.abs(before).max(initial=0))

    def _stand_in(self, name: str) -> str | None:
        """The nearest figure behind it that has the same keys, can be had, and moves."""
        definitions = self.study.definitions
        queue = [name] if name in definitions else []
        for nearer in queue:
            for used in sorted(self.reached.intersection(definitions[nearer].uses, definitions) - set(queue)):
                if definitions[used].dims == definitions[name].dims:
                    if not self.can_show(used):
                        queue.append(used)
                    elif self.of(used).size:
                        return used
        return None

    def _size(self, name: str) -> float:
        yearly = (self.comparison.values(self.comparison.baseline, name, year) for year in self.study.years)
        return sum(float(np.abs(values[np.isfinite(values)]).sum()) for values in yearly if values is not None)

    def _differences(self, name: str) -> Iterator[tuple[RuleSet, int, tuple[Array, Array] | None]]:
        """Each option and year in which the figure differs in any way, with its cell changes if it has numbers."""
        study = self.study
        for option in self.comparison.options:
            study.calculator.trim()
            for year in study.years:
                old, new = study.figure(self.comparison.baseline, name, year), study.figure(option, name, year)
                if old is new:
                    continue
                if old is None or new is None or (found := self.cell_changes(option, name, year)) is None:
                    is_alike = old and new and old.symbol.dims == new.symbol.dims and old.symbol.type == new.symbol.type
                    if not (old and new and is_alike and np.array_equal(old.value, new.value, equal_nan=True)):
                        yield option, year, None
                elif found[1].any() or not np.array_equal(np.isinf(old.value), np.isinf(new.value)):
                    yield option, year, found

    def _movement(self, name: str) -> Movement:
        study, moves, years, largest = self.study, list[Move](), set[int](), 0.0
        for option, year, found in self._differences(name):
            years.add(year)
            if found is not None:
                before, change = found
                largest = max(largest, np.abs(before).max(), np.abs(before + change).max())
                for cell in (int(change.argmax()), int(change.argmin())):
                    moves.append(Move(option, year, cell, float(before[cell]), float(change[cell])))
        rise = max((move for move in moves if move.change > 0), key=lambda move: move.change, default=None)
        fall = min((move for move in moves if move.change < 0), key=lambda move: move.change, default=None)
        size = max((abs(move.change) / largest for move in (rise, fall) if move), default=0)
        movers = frozenset(move.option for move in moves)
        return Movement(study.definitions[name], rise, fall, size, frozenset(years), movers)

    @cached_property
    def _impacts(self) -> list[tuple[ImpactShape, Shift | None]]:
        return [(impact, self._shift(impact)) for impact in self._wanted_impacts()]

    def _wanted_impacts(self) -> Iterator[ImpactShape]:
        for impact in self.comparison.report.get("impacts", ()):
            if "impacts" in self.comparison.overridden or impact["figure"] in self.reached:
                yield impact

    def _shift(self, impact: ImpactShape) -> Shift | None:
        comparison, name = self.comparison, impact["figure"]
        gains = comparison.gains(impact)
        if gains is None:
            return None
        shift = Shift(impact, self.study.definitions[name], {}, {})
        years, size = comparison.years_with_values(comparison.baseline, name), self._size(name)
        for option, groups in gains.items():
            if years and comparison.years_with_values(option, name) == years:
                changes = shift.gain * np.array(list(groups.values()))
                shift.changes[option] = dict(zip(groups, denoised(changes, size).tolist(), strict=True))
                shift.nets[option] = float(denoised(changes.sum(), size))
        return shift
