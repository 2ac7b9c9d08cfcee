"""The cells of a figure that are a party's, and those that apply to it."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from chargebook.engine.values import Mask
from chargebook.methodology.rulesets import RuleSet
from chargebook.studies.parties.keys import Party
from chargebook.studies.study import Study

Positions = NDArray[np.intp]


class PartyCells:
    """A zone has the same members under every option, so that a change in its bill is never a change of who is counted.

    They are those of the first rule set that has the zone.
    """

    def __init__(self, study: Study, party: Party) -> None:
        self.study, self.party = study, party
        self._links: dict[tuple[RuleSet, str, str, int], Positions | None] = {}

    def own(self, dims: Sequence[str], year: int) -> Mask | None:
        """The cells of its key or of its members. None, if a figure with those dimensions has no such cells."""
        mask = np.ones(self._shape(dims), bool)
        for dimension, key in ((self.party.dimension, self.party.key), *self.party.within):
            along = self._of_key(dims, dimension, key) or self._of_members(dims, dimension, key, year)
            if along is None:
                return None
            mask &= _spread(*along, len(dims))
        return self._in_year(mask, dims, year)

    def applying(self, ruleset: RuleSet, dims: Sequence[str], year: int) -> Mask | None:
        """Its own cells or, failing those, the cells of the zone or other group that it is in under the rule set."""
        is_keyed = self._of_key(dims, self.party.dimension, self.party.key)
        for axis, dim in enumerate(() if is_keyed else dims):
            targets = self._linked(ruleset, self.party.dimension, dim, year)
            if targets is not None:
                target = targets[self.study.inputs.keys(self.party.dimension).index(self.party.key)]
                mask = np.ones(self._shape(dims), bool)
                mask &= _spread(axis, np.arange(mask.shape[axis]) == target, len(dims))
                for dimension, key in self.party.within:
                    if along := self._of_key(dims, dimension, key):
                        mask &= _spread(*along, len(dims))
                return self._in_year(mask, dims, year)
        return self.own(dims, year)

    def regroups(self, ruleset: RuleSet, dims: Sequence[str], year: int) -> bool:
        """Whether the rule set would give the party other members than those that are counted."""
        dimension, key = self.party.dimension, self.party.key
        members = None if self._of_key(dims, dimension, key) else self._of_members(dims, dimension, key, year)
        if members is None:
            return False
        axis, counted = members
        declared = self.study.schedules[ruleset].edition(year).dimensions
        replaced = {other.replaces for other in declared.values()}
        for dim in (dim for dim in declared if dim not in replaced):
            is_the_party = self._of_key([dim], dimension, key)
            targets = self._linked(ruleset, dims[axis], dim, year) if is_the_party else None
            if is_the_party and targets is not None:
                return not np.array_equal(np.isin(targets, np.flatnonzero(is_the_party[1])), counted)
        return True

    def _of_key(self, dims: Sequence[str], dimension: str, key: str) -> tuple[int, Mask] | None:
        inputs = self.study.inputs
        for axis, dim in sorted(enumerate(dims), key=lambda pair: pair[1] != dimension):
            is_redrawn = dim != dimension and inputs.are_counterparts(dim, dimension)
            if dim == dimension or (is_redrawn and key in inputs.shared_keys(dim, dimension)):
                return axis, np.arange(len(inputs.keys(dim))) == inputs.keys(dim).index(key)
        return None

    def _of_members(self, dims: Sequence[str], dimension: str, key: str, year: int) -> tuple[int, Mask] | None:
        study = self.study
        for ruleset in study.rulesets:
            for when in sorted(study.years, key=lambda other: abs(other - year)):
                for axis, dim in enumerate(dims):
                    targets = self._linked(ruleset, dim, dimension, when)
                    if targets is not None:
                        return axis, targets == study.inputs.keys(dimension).index(key)
        return None

    def _linked(self, ruleset: RuleSet, owner: str, target: str, year: int) -> Positions | None:
        """For each key of the owner, the position of its target, or -1 if it has none."""
        if (ruleset, owner, target, year) not in self._links:
            self._links[ruleset, owner, target, year] = self._follow(ruleset, owner, target, year)
        return self._links[ruleset, owner, target, year]

    def _follow(self, ruleset: RuleSet, owner: str, target: str, year: int) -> Positions | None:
        study = self.study
        routes = study.schedules[ruleset].edition(year).model.links.routes(owner, target)
        if len(routes) != 1 or owner == target:
            return None
        if not all(study.inputs.keys(dim) for name in routes[0] for dim in name.split(".")):
            return None
        positions = np.arange(len(study.inputs.keys(owner)))
        for name in routes[0]:
            link = study.figure(ruleset, name, year)
            if link is None or link.has_gaps:
                return None
            targets = np.where(np.isfinite(link.value), link.value, -1).astype(np.intp)
            positions = np.where(positions < 0, -1, targets[positions])
        return positions

    def _shape(self, dims: Sequence[str]) -> list[int]:
        return [self.study.inputs.size(dim) or 0 for dim in dims]

    def _in_year(self, mask: Mask, dims: Sequence[str], year: int) -> Mask:
        among = self.study.inputs.in_year(dims, year)
        return mask if among is None else mask & among


def _spread(axis: int, along: Mask, axes: int) -> Mask:
    return np.expand_dims(along, [other for other in range(axes) if other != axis])
