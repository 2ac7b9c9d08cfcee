"""How much of a figure's change each amended clause accounts for.

Each part is a Shapley value: the clause's effect, averaged over every order in which the amendments could be made.
So the parts add up to the whole, and no order is favoured. Clauses that cannot stand apart count as one.
"""

from collections.abc import Iterable, Iterator
from itertools import combinations
from math import comb
from typing import NamedTuple

import numpy as np

from chargebook.engine.errors import CycleError, FormulaError
from chargebook.engine.evaluation.model import Model, ModelError
from chargebook.engine.symbols import FIRST_YEAR
from chargebook.engine.values import Array
from chargebook.studies.comparing.authorship import Versions, Whose
from chargebook.studies.schedules import Hindsight, Schedule
from chargebook.studies.study import Study

MAX_GROUPS = 8
Group = frozenset[str]  # of symbols
Rules = Schedule | Hindsight


class Share(NamedTuple):
    clauses: tuple[str, ...]
    effects: dict[int, Array]  # by year, in the unit in which reports show the figure
    whose: Whose | None = None  # for versions on different baselines


class _Mixture:
    """The first rule set, with some symbols taken from the second."""

    def __init__(self, before: Rules, after: Rules, taken: Group, known: "Mixtures") -> None:
        self._pair, self._taken, self._known = (before, after), taken, known
        symbols = {name: definition for name, definition in before.definitions.items() if name not in taken}
        symbols |= {name: definition for name, definition in after.definitions.items() if name in taken}
        self.starts = {name: (after if name in taken else before).starts[name] for name in symbols}
        self.model = Model(symbols, before.model.dimensions | after.model.dimensions)
        self.model.verify()

    def in_force(self, year: int) -> "_Mixture":
        return _mixture(self._pair[0].in_force(year), self._pair[1].in_force(year), self._taken, self._known)

    def looking_back(self, year: int) -> "_Mixture":
        before, after = self._pair
        return _mixture(before.looking_back(year), after.looking_back(year), self._taken, self._known)


Mixtures = dict[tuple[Rules, Rules, Group], _Mixture]


def _mixture(before: Rules, after: Rules, taken: Group, known: Mixtures) -> _Mixture:
    if (before, after, taken) not in known:
        known[before, after, taken] = _Mixture(before, after, taken, known)
    return known[before, after, taken]


class Attribution:
    """The study holds just the two rule sets, and has calculated the figures that are asked about."""

    def __init__(self, study: Study, versions: Versions | None = None) -> None:
        self.study, self._versions = study, versions
        self.before, self.after = study.schedules[study.rulesets[0]], study.schedules[study.rulesets[-1]]
        self._homes: dict[str, set[str]] = {}
        self._uses: dict[str, set[str]] = {}
        self._mixtures: Mixtures = {}
        self._groups = _joined(self._ties())

    def parts(self, name: str, years: Iterable[int]) -> list[Share] | None:
        """None, if too many separate amendments bear on the figure to try every order."""
        upstream = self._upstream(name)
        groups = [group for group in self._groups if group & upstream]
        if len(groups) > MAX_GROUPS:  # the author's shares can still be told, if the baseline's count as one
            baseline = [group for group in groups if self._whose(group) is Whose.BASELINE]
            groups = _joined([*groups, frozenset[str]().union(*baseline)]) if baseline else groups
        years = list(years)
        while len(groups) <= MAX_GROUPS:
            worth = {subset: self._worth(subset, name, years) for subset in _subsets(groups)}
            calculated = {subset: value for subset, value in worth.items() if value is not None}
            if len(calculated) == len(worth):
                return [
                    Share(
                        self._clauses(group),
                        dict(zip(years, _shapley(group, calculated), strict=True)),
                        self._whose(group),
                    )
                    for group in groups
                ]
            joined = _joined([*groups, *_ties_for_failures(groups, worth)])
            if len(joined) == len(groups):
                return None
            groups = joined
        return None

    def _whose(self, symbols: Iterable[str]) -> Whose | None:
        if self._versions is None:
            return None
        start_alike = self.before.first_year == self.after.first_year
        owners = {self._versions.whose_symbol(name, start_alike) for name in symbols}
        return owners.pop() if len(owners) == 1 else Whose.BOTH

    def _upstream(self, name: str) -> set[str]:
        upstream, pending = {name}, [name]
        while pending:
            fresh = self._uses.get(pending.pop(), set()) - upstream
            upstream |= fresh
            pending.extend(fresh)
        return upstream

    def _ties(self) -> Iterator[Group]:
        """Sets of changed symbols that must move together."""
        years = {
            *self.study.years,
            max(self.before.first_year or 0, self.after.first_year or 0, *self.study.years),
            *(year for ruleset in self.study.rulesets for year, _ in self.study.found(ruleset)),
        }
        by_clause: dict[tuple[str, Whose | None], set[str]] = {}
        year_by_editions = {(self.before.edition(year), self.after.edition(year)): year for year in years}
        for editions, year in year_by_editions.items():
            old, new = (edition.definitions for edition in editions)
            changed = {name for name in {*old, *new} if self._differs(name, year)}
            reshaped = {
                name
                for name in changed
                if name not in old or name not in new or old[name].signature != new[name].signature
            }
            for edition in editions:
                for name, symbol in edition.model.symbols.items():
                    uses = set(symbol.uses)
                    for plan in edition.model.plans(name):
                        uses.update(need.name for need in plan.needs)
                    self._uses.setdefault(name, set()).update(uses)
                    if name in changed:
                        self._homes.setdefault(name, set()).add(edition.homes[name].id)
                        by_clause.setdefault((edition.homes[name].id, self._whose([name])), set()).add(name)
                        yield frozenset({name, *(uses & reshaped)})
        yield from map(frozenset, by_clause.values())

    def _differs(self, name: str, year: int) -> bool:
        old, new = (schedule.edition(year).definitions.get(name) for schedule in (self.before, self.after))
        if old is None or new is None or old.working != new.working:
            return True
        is_timed = len(new.formulas) > 1 or FIRST_YEAR in new.uses
        return is_timed and self.before.in_force(year).starts[name] != self.after.in_force(year).starts[name]

    def _clauses(self, group: Group) -> tuple[str, ...]:
        return tuple(sorted({clause for name in group for clause in self._homes[name]}))

    def _worth(self, subset: frozenset[Group], name: str, years: list[int]) -> Array | None:
        taken = frozenset[str]().union(*subset)
        shown = self.study.definitions[name].shown_as.unit
        self.study.calculator.trim()
        try:
            mixture = _mixture(self.before, self.after, taken, self._mixtures)
            figures = self.study.calculator.figures(mixture, name, years)
        except (ModelError, CycleError, FormulaError):
            return None
        if any(figure.has_gaps for figure in figures):
            return None
        return np.array([figure.value * float(figure.symbol.type.unit.factor_to(shown)) for figure in figures])


def _subsets(groups: list[Group]) -> Iterator[frozenset[Group]]:
    """The smallest first."""
    for size in range(len(groups) + 1):
        yield from map(frozenset, combinations(groups, size))


def _ties_for_failures(groups: list[Group], worth: dict[frozenset[Group], Array | None]) -> Iterator[Group]:
    """Joins each smallest mixture that cannot be calculated to what makes it work, or else to everything."""
    failed = [subset for subset, value in worth.items() if value is None]
    for subset in failed:
        if len(subset) == len(failed[0]):
            cures = [group for group in groups if worth[subset | {group}] is not None] or groups
            yield frozenset[str]().union(*subset, *cures)


def _shapley(group: Group, worth: dict[frozenset[Group], Array]) -> Array:
    count = max(map(len, worth))
    effects = [
        (worth[subset | {group}] - worth[subset]) / (count * comb(count - 1, len(subset)))
        for subset in worth
        if group not in subset
    ]
    return np.asarray(np.sum(effects, axis=0))


def _joined(sets: Iterable[Group]) -> list[Group]:
    """Overlapping sets merged, in a fixed order."""
    groups: list[Group] = []
    for symbols in sets:
        overlapping = [group for group in groups if group & symbols]
        groups = [group for group in groups if not group & symbols]
        groups.append(symbols.union(*overlapping))
    return sorted(groups, key=min)
