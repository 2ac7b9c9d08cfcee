"""One party's bills and tariffs under each rule set."""

from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from chargebook.common.faults import refuse
from chargebook.engine.evaluation.figures import Figure
from chargebook.engine.units import Unit
from chargebook.engine.values import Array, Mask
from chargebook.methodology.rulesets import RuleSet
from chargebook.scenarios.keys import KEY_JOINER
from chargebook.studies.parties.bills import (
    POUNDS,
    Bill,
    candidate_bills,
    candidate_components,
    is_money,
    tariffs_in,
    wholes,
)
from chargebook.studies.parties.cells import PartyCells
from chargebook.studies.parties.keys import Party
from chargebook.studies.results import Result
from chargebook.studies.steps.calculating import calculate_if_possible
from chargebook.studies.study import Study


class PartyView:
    """The study has calculated `names`, which are the headline figures unless the user has chosen them."""

    def __init__(self, study: Study, party: Party, names: Sequence[str], is_chosen: bool = False) -> None:
        self.study, self.party, self.cells = study, party, PartyCells(study, party)
        self.bills = self._stated_bills(names)
        larger = list(dict.fromkeys(name for bill in self.bills for name in wholes(study, bill.name)))
        self.bills += self._further_bills(larger, () if is_chosen else names)
        self.lacking = [name for name in larger if name not in dict(self.bills)]  # for want of inputs
        self.components = {bill.name: self._components(bill.name) for bill in self.bills}
        sums = [name for bill, parts in self.components.items() for name in (bill, *parts.values())]
        self.figures = self._chosen(names) if is_chosen else self._tariffs(sums, names)
        self.names = list(names) if is_chosen else list(dict.fromkeys([*sums, *self.figures]))
        if not self.names:
            message = f"the scenario has the inputs for no figure of '{party.written}'"
            raise refuse("--key", message, "Name one with --show, to see what is needed.")

    def unit(self, name: str) -> Unit:
        """That of a bill's amounts."""
        definition = self.study.definitions[name]
        return POUNDS if is_money(definition) else definition.shown_as.unit

    def amounts(self, ruleset: RuleSet, name: str) -> Array:
        """The party's total in each year, with NaN where the rules have no such figure for it."""
        totals = np.full(len(self.study.years), np.nan)
        for position, year in enumerate(self.study.years):
            figure = self.study.figure(ruleset, name, year)
            if figure is None or not figure.symbol.type.unit.measures_same_as(self.unit(name)):
                continue
            mask = self.cells.own(figure.symbol.dims, year)
            if mask is not None and np.isfinite(figure.value[mask]).all():
                totals[position] = figure.value[mask].sum() * float(figure.symbol.type.unit.factor_to(self.unit(name)))
        return totals

    def applying(self, ruleset: RuleSet, name: str, year: int) -> tuple[Figure, Mask] | None:
        figure = self.study.figure(ruleset, name, year)
        if figure is None:
            return None
        mask = self.cells.applying(ruleset, figure.symbol.dims, year) if figure.symbol.dims else np.array(True)
        return None if mask is None else (figure, mask)

    def keys(self, figure: Figure, mask: Mask) -> list[tuple[str, ...]]:
        keys = list(map(self.study.inputs.keys, figure.symbol.dims))
        cells = np.argwhere(mask).tolist()
        return [tuple(own[position] for own, position in zip(keys, cell, strict=True)) for cell in cells]

    def results(self) -> Iterator[Result]:
        for ruleset, year, name in product(self.study.rulesets, self.study.years, self.names):
            if found := self.applying(ruleset, name, year):
                figure, mask = found
                values = self.study.inputs.decode_all(np.asarray(figure.value)[mask], figure.symbol)
                unit = figure.symbol.type.unit.label
                for key, value in zip(self.keys(figure, mask), values, strict=True):
                    yield Result(ruleset.name, year, str(name), KEY_JOINER.join(key), value, unit)

    def _stated_bills(self, names: Sequence[str]) -> list[Bill]:
        for candidates in candidate_bills(self.study, self.party.dimension, names):
            if bills := [bill for bill in candidates if self._has_share_of(bill.name)]:
                # A meter that only imports has no need of a table of its export income.
                return [bill for bill in bills if not self._is_nil(bill.name)] or bills
        return []

    def _further_bills(self, larger: Sequence[str], names: Sequence[str]) -> list[Bill]:
        """The sums of which its bills are part, and those in the headline that are given for its own key."""
        definitions = self.study.definitions
        own = [name for name in names if definitions[name].dims == (self.party.dimension,)]
        fresh = [name for name in dict.fromkeys([*larger, *own]) if name not in dict(self.bills)]
        return [Bill(name) for name in fresh if is_money(definitions[name]) and self._has_share_of(name)]

    def _is_nil(self, name: str) -> bool:
        return not any(self.amounts(ruleset, name).any() for ruleset in self.study.rulesets)

    def _forms(self, name: str) -> Iterator[tuple[RuleSet, tuple[str, ...], int]]:
        for (ruleset, schedule), year in product(self.study.schedules.items(), self.study.years):
            definition = schedule.edition(year).definitions.get(name)
            if definition and definition.dims:
                yield ruleset, definition.dims, year

    def _has_share_of(self, name: str) -> bool:
        masks = (self.cells.own(dims, year) for _, dims, year in self._forms(name))
        return any(mask is not None and mask.any() for mask in masks) and calculate_if_possible(self.study, [name])

    def _applies(self, name: str) -> bool:
        masks = (self.cells.applying(*form) for form in self._forms(name))
        return any(mask is not None and mask.any() for mask in masks)

    def _components(self, bill: str) -> dict[str, str]:
        """The first breakdown that adds up to the party's bill under all the rules that have it."""
        for parts in candidate_components(self.study, bill):
            if all(map(self._has_share_of, parts.values())) and self._adds_up(bill, list(parts.values())):
                return parts
        return {}

    def _adds_up(self, bill: str, parts: Sequence[str]) -> bool:
        for ruleset in self.study.rulesets:
            total = np.sum([self.amounts(ruleset, name) for name in parts], axis=0)
            is_broken_down = ~np.isnan(total)
            whole = self.amounts(ruleset, bill)[is_broken_down]
            if not np.allclose(total[is_broken_down], whole, rtol=1e-12, atol=1e-6):
                return False
        return True

    def _tariffs(self, sums: Sequence[str], names: Sequence[str]) -> list[str]:
        """The prices in its bills, and the headline figures that are given for its own key."""
        dimension = self.party.dimension
        keyed = [name for name in names if any(dimension in dims for _, dims, _ in self._forms(name))]
        wanted = [name for name in dict.fromkeys([*tariffs_in(self.study, sums), *keyed]) if name not in sums]
        return [name for name in wanted if self._applies(name) and calculate_if_possible(self.study, [name])]

    def _chosen(self, names: Sequence[str]) -> list[str]:
        for name in names:
            if self.study.definitions[name].dims and not self._applies(name):
                message = f"{name} has no figure for '{self.party.written}'"
                raise refuse("--show", message, "Leave it out, or leave out --key.")
        return [name for name in names if name not in self.components]
