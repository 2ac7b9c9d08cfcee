"""A rule set: a baseline and the modifications made to it, each with the year from which it applies."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations
from pathlib import Path
from typing import NamedTuple

from chargebook.common.faults import raise_any, refuse
from chargebook.engine.years import ChargingYear
from chargebook.methodology.amending import conflicts
from chargebook.methodology.amending.drafts import Draft
from chargebook.methodology.amending.editions import Edition
from chargebook.methodology.rulefiles.reader import RuleFile


class Layer(NamedTuple):
    """A baseline or a modification, with the drafting that it includes."""

    file: RuleFile
    parts: tuple[RuleFile, ...]  # in the order in which they apply, ending with the file itself
    beneath: frozenset[str] = frozenset()  # the layers that it amends
    consolidated: bool = False
    since: ChargingYear | None = None  # for a consolidated layer; with none, it has always applied


class _Step(NamedTuple):
    """A file to apply, with all that decides which paragraphs its numbers name."""

    part: RuleFile
    origin: int
    beneath: frozenset[str]
    paragraphs: tuple[tuple[str, str], ...]


_Drafts = dict[tuple[_Step, ...], Draft]
_Editions = dict[tuple[tuple[tuple[RuleFile, ...], frozenset[str]], ...], Edition]

# What comes from built-in files alone is the same for every command, so it is kept for the whole process.
_BUILT_IN_DRAFTS: _Drafts = {}
_BUILT_IN_EDITIONS: _Editions = {}


class Press:
    """Makes each draft and edition once, however many rule sets and years share it."""

    def __init__(self) -> None:
        self._drafts: _Drafts = {}
        self._editions: _Editions = {}

    def draft(self, layers: Sequence[Layer]) -> Draft:
        firsts: dict[RuleFile, _Step] = {}
        for position, layer in enumerate(layers):
            numbers = tuple(_users_numbers(_stack(layer, layers)).items())
            for part in layer.parts:
                firsts.setdefault(part, _Step(part, position, layer.beneath, numbers))
        steps = tuple(firsts.values())
        draft, drafts = Draft(), _BUILT_IN_DRAFTS
        for count, (part, origin, _, paragraphs) in enumerate(steps, 1):
            if paragraphs or not part.is_trusted:
                drafts = self._drafts
            if steps[:count] not in drafts:
                amended = self.draft(_stack(layers[origin], layers[:origin])[:-1])
                draft = draft.copy()
                draft.layer_files = tuple(layer.file for layer in layers[: origin + 1])
                draft.apply(part, origin, amended, dict(paragraphs))
                raise_any(conflicts.within(part, draft))
                drafts.setdefault(steps[:count], draft)  # another thread may have been first
            draft = drafts[steps[:count]]
        return draft

    def edition(self, layers: Sequence[Layer]) -> Edition:
        key = tuple((layer.parts, layer.beneath) for layer in layers)
        is_built_in = all(part.is_trusted for layer in layers for part in layer.parts)
        editions = _BUILT_IN_EDITIONS if is_built_in else self._editions
        if key not in editions:
            editions.setdefault(key, Edition(self.draft(layers)))
        return editions[key]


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
        # Each layer may start in a year of its own, so it matters which one says what.
        stages = [self._stage(layer).digest for layer in self.layers]
        origins = sorted(self.edition.draft.origins.items())
        content = (self.edition.digest, dates, stages, origins)
        return hashlib.sha256(repr(content).encode()).hexdigest()[:12]

    def _stage(self, top: Layer) -> Edition:
        """The text with just this layer and those that it amends."""
        return self.press.edition([layer for layer in self.layers if layer is top or layer.file.ref in top.beneath])

    @property
    def is_baseline(self) -> bool:
        return self.file is not None and self.file.is_baseline

    @property
    def lineage(self) -> list["RuleSet"]:
        return [self, *(self.parent.lineage if self.parent else [])]

    @property
    def own_files(self) -> list[RuleFile]:
        """Those behind it that are a user's and not built in."""
        return [part for layer in self.layers for part in layer.parts if not part.is_trusted]

    @property
    def paths(self) -> set[Path]:
        return {part.path for layer in self.layers for part in layer.parts}

    @property
    def notes(self) -> list[str]:
        notes: list[str] = []
        for layer in self.layers:
            for part in layer.parts:
                notes += part.written.get("notes", ())
        return list(dict.fromkeys(notes))

    def same_as(self, other: "RuleSet") -> bool:
        return self.layers == other.layers


def _users_numbers(stack: Sequence[Layer]) -> dict[str, str]:
    """What `paragraphs` says of the text that the last layer amends. An insertion or deletion puts it out of date."""
    numbers: dict[str, str] = {}
    for layer in stack:
        for part in layer.parts:
            numbers.update(part.paragraphs)
        if numbers and layer is not stack[-1]:
            verbs = {amendment.verb for part in layer.parts for amendment in part.amendments}
            numbers = {} if verbs & {"insert", "delete"} else numbers
    return numbers


def amended_together(rulesets: Sequence[RuleSet]) -> RuleSet | None:
    """The text that a+b amends. Words that name no rules are taken to amend the same text as the others."""
    rooted = [ruleset for ruleset in rulesets if not ruleset.layers[0].file.is_words_alone]
    if len(rooted) == 1 and not rooted[0].is_baseline:
        return rooted[0].parent
    return common_ancestor(rooted or rulesets)


def common_ancestor(rulesets: Sequence[RuleSet]) -> RuleSet | None:
    for ancestor in rulesets[0].lineage:
        if all(_descends_from(ruleset, ancestor) for ruleset in rulesets):
            return ancestor
    return None


def _descends_from(ruleset: RuleSet, ancestor: RuleSet) -> bool:
    return any(ancestor.same_as(older) for older in ruleset.lineage)


def merge(rulesets: Sequence[RuleSet], place: str) -> tuple[Layer, ...]:
    """The layers of all, in an order that does not depend on the order in which they were named."""
    first = next((ruleset for ruleset in rulesets if not ruleset.layers[0].file.is_words_alone), None)
    press, amended = rulesets[0].press, amended_together(rulesets)
    merged: dict[str, Layer] = {}
    for ruleset in rulesets:
        ground: set[str] = set()
        if first and ruleset.layers[0].file.is_words_alone:
            ground = {layer.file.ref for layer in amended.layers} if amended else set()
        elif first and ruleset.layers[0].file is not first.layers[0].file:
            message = f"{first.name} and {ruleset.name} have no common baseline"
            raise refuse(place, message, "Only modifications of one code can be applied together.")
        for layer in ruleset.layers:
            if layer.file.ref not in merged or layer.consolidated:
                merged[layer.file.ref] = layer._replace(beneath=layer.beneath | ground)
    layers = sorted(merged.values(), key=lambda layer: (len(layer.beneath), layer.file.ref))
    for lower, upper in combinations(layers, 2):
        if lower.file.ref not in upper.beneath:
            stacks = [_stack(lower, layers), _stack(upper, layers)]
            own_parts = [_added_by_top(stack) for stack in stacks]
            drafts = [press.draft(stack) for stack in stacks]
            raise_any(conflicts.between((lower.file.id, upper.file.id), own_parts, drafts))
    return tuple(layers)


def _stack(top: Layer, layers: Sequence[Layer]) -> list[Layer]:
    """The layers that one amends, and then itself."""
    beneath = [layer for layer in layers if layer.file.ref in top.beneath]
    return [*beneath, top]


def _added_by_top(stack: Sequence[Layer]) -> list[RuleFile]:
    """The files of the last layer that no layer beneath it has already applied."""
    *beneath, top = stack
    applied: set[RuleFile] = set()
    for layer in beneath:
        applied.update(layer.parts)
    return [part for part in top.parts if part not in applied]
