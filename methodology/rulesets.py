"""A rule set: a baseline and the modifications made to it, each with the year from which it applies."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations
from pathlib import Path
from typing import NamedTuple

from ..engine.calculator import InForce
from ..engine.years import ChargingYear
from . import conflicts
from .drafts import Draft
from .editions import Edition
from .faults import raise_any, refuse
from .rulefiles.reader import RuleFile


class Layer(NamedTuple):
    """A baseline or a modification, with the drafting that it includes."""

    file: RuleFile
    parts: tuple[RuleFile, ...]  # in the order in which they apply, ending with the file itself
    beneath: frozenset[str] = frozenset()  # the layers that it amends
    consolidated: bool = False
    since: ChargingYear | None = None  # for a consolidated layer; with none, it has always applied


class Press:
    """Makes each draft and edition once, however many rule sets and years share it."""

    def __init__(self) -> None:
        self._drafts: dict[tuple[RuleFile, ...], Draft] = {(): Draft()}
        self._editions: dict[tuple[RuleFile, ...], Edition] = {}

    def draft(self, layers: Sequence[Layer]) -> Draft:
        key = tuple(layer.file for layer in layers)
        if key not in self._drafts:
            draft = self.draft(layers[:-1]).copy()
            applied = {part for layer in layers[:-1] for part in layer.parts}
            for part in layers[-1].parts:
                if part not in applied:
                    draft.apply(part, layers[-1].file.ref)
                    raise_any(conflicts.within(part, draft))
            self._drafts[key] = draft
        return self._drafts[key]

    def edition(self, layers: Sequence[Layer]) -> Edition:
        key = tuple(layer.file for layer in layers)
        if key not in self._editions:
            self._editions[key] = Edition(self.draft(layers))
        return self._editions[key]


@dataclass(frozen=True, eq=False)
class RuleSet:
    name: str
    title: str
    status: str
    layers: tuple[Layer, ...] = field(repr=False)
    parent: "RuleSet | None" = field(repr=False)
    file: RuleFile | None = field(repr=False)  # none for a+b
    press: Press = field(repr=False)

    def __post_init__(self) -> None:
        _ = self.edition

    @cached_property
    def edition(self) -> Edition:
        """The text once every modification applies."""
        return self.press.edition(self.layers)

    @cached_property
    def fingerprint(self) -> str:
        dates = [(layer.consolidated, layer.since, layer.file.implementation) for layer in self.layers]
        content = (self.edition.digest, dates, self.parent and self.parent.fingerprint)
        return hashlib.sha256(repr(content).encode()).hexdigest()[:12]

    @property
    def is_baseline(self) -> bool:
        return self.file is not None and self.file.is_baseline

    @property
    def lineage(self) -> list["RuleSet"]:
        return [self, *(self.parent.lineage if self.parent else [])]

    @property
    def paths(self) -> set[Path]:
        return {part.path for layer in self.layers for part in layer.parts}

    @property
    def notes(self) -> list[str]:
        return list(
            dict.fromkeys(n for layer in self.layers for part in layer.parts for n in part.written.get("notes", ()))
        )

    def same_as(self, other: "RuleSet") -> bool:
        return self.layers == other.layers


def common_ancestor(rulesets: Sequence[RuleSet]) -> RuleSet | None:
    return next(
        (each for each in rulesets[0].lineage if all(any(map(each.same_as, other.lineage)) for other in rulesets)), None
    )


def merge(rulesets: Sequence[RuleSet], place: str) -> tuple[Layer, ...]:
    """The layers of all, in an order that does not depend on the order in which they were named."""
    first, press = rulesets[0], rulesets[0].press
    merged: dict[str, Layer] = {}
    for ruleset in rulesets:
        if ruleset.layers[0].file is not first.layers[0].file:
            message = f"{first.name} and {ruleset.name} have no common baseline"
            raise refuse(place, message, "Only modifications of one code can be applied together.")
        for layer in ruleset.layers:
            if layer.file.ref not in merged or layer.consolidated:
                merged[layer.file.ref] = layer
    layers = sorted(merged.values(), key=lambda layer: (len(layer.beneath), layer.file.ref))
    for pair in combinations(layers, 2):
        if pair[0].file.ref not in pair[1].beneath:
            stacks = [[each for each in layers if each.file.ref in layer.beneath] + [layer] for layer in pair]
            own = [[p for p in s[-1].parts if not any(p in each.parts for each in s[:-1])] for s in stacks]
            names = (pair[0].file.id, pair[1].file.id)
            raise_any(conflicts.between(names, own, [press.draft(stack) for stack in stacks]))
    return tuple(layers)


class Schedule:
    """A rule set through the years of a scenario. Before a modification's first year, what it amends applies."""

    def __init__(self, ruleset: RuleSet, implementation: Mapping[str, ChargingYear], first_year: ChargingYear) -> None:
        self.ruleset = ruleset
        self.starts: dict[str, ChargingYear] = {}
        self._always: set[str] = set()
        self._years: dict[int, tuple[Edition, InForce]] = {}
        self._editions: dict[tuple[str, ...], tuple[Edition, InForce]] = {}
        for layer in ruleset.layers:
            file = layer.file
            if layer.consolidated and layer.since is None:
                self._always.add(file.ref)
            dates = {} if layer.consolidated else implementation
            # A file that includes a family's drafting is one of that family's alternatives, whatever its own id.
            kin = max((dates[part.family] for part in layer.parts if part.family in dates), default=None)
            stated = dates.get(file.id.casefold()) or dates.get(file.family)
            own = layer.since or stated or file.implementation or kin or first_year
            self.starts[file.ref] = max([own, *(self.starts[ref] for ref in layer.beneath - self._always)])

    @property
    def first_year(self) -> ChargingYear | None:
        """When the last of its modifications starts. A baseline has no such year."""
        return max((self.starts[each.file.ref] for each in self.ruleset.layers if not each.consolidated), default=None)

    def edition(self, year: int) -> Edition:
        return (self._years.get(year) or self._in(year))[0]

    def in_force(self, year: int) -> InForce:
        return (self._years.get(year) or self._in(year))[1]

    def _in(self, year: int) -> tuple[Edition, InForce]:
        layers = [e for e in self.ruleset.layers if e.file.ref in self._always or self.starts[e.file.ref] <= year]
        key = tuple(layer.file.ref for layer in layers)
        if key not in self._editions:
            edition = self.ruleset.press.edition(layers)
            latest = max(self.starts[ref] for ref in key)
            starts = {
                name: self.starts.get(edition.draft.origins.get(name, ""), latest) for name in edition.model.plans
            }
            self._editions[key] = edition, InForce(edition.model, starts)
        self._years[year] = self._editions[key]
        return self._years[year]
