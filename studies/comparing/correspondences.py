"""Which figures of two rule sets play the same part under different names, as their rule files say."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from chargebook.common.faults import Fault, listed
from chargebook.common.yaml_reader import place_of
from chargebook.engine.errors import suggest
from chargebook.engine.values import Kind
from chargebook.methodology.amending.counterparts import stated_counterparts
from chargebook.methodology.amending.editions import Edition
from chargebook.methodology.rulesets import RuleSet


class Correspondence(NamedTuple):
    old: str
    new: str


def corresponding_figures(old: Edition, new: Edition) -> list[Correspondence]:
    """Pairs of symbols that measure the same thing, of which one side lacks at least one. Either side may say so."""
    pairs = _stated(old, new, old.definitions, new.definitions)
    return [pair for pair in pairs if _are_comparable(old, new, pair)]


def corresponding_clauses(old: Edition, new: Edition) -> list[Correspondence]:
    return _stated(old, new, old.numbers, new.numbers)


def doubtful_correspondences(own: RuleSet, other: RuleSet) -> Iterator[Fault]:
    """Those in a user's files that leave a figure or paragraph with nothing beside it."""
    ours, theirs = own.edition, other.edition
    written = {name for file in own.own_files for name in file.written.get("report", {}).get("corresponds", {})}
    figures = _stated(theirs, ours, theirs.definitions, ours.definitions)
    paired = {pair.new for pair in (*figures, *corresponding_clauses(theirs, ours))}
    for pair in figures:
        if pair.new in written and not _are_comparable(theirs, ours, pair):
            message = f"{pair.new} is not set beside {pair.old} of {other.name}, as they do not measure the same thing"
            yield Fault("", message, "Under 'corresponds', pair numbers whose units can be converted.")
    for name, others in stated_counterparts(ours.draft).items():
        known = {*theirs.definitions} if name in ours.definitions else {*theirs.numbers}
        if name in written - paired - known and name in {*ours.definitions, *ours.numbers}:
            message = f"{name} is said to correspond to {listed(others)}, which {other.name} does not have"
            yield Fault(place_of(name), message, suggest(others[0], known) or "Add its counterpart there, if any.")


def _stated(old: Edition, new: Edition, olds: Collection[str], news: Collection[str]) -> list[Correspondence]:
    old_says = {name: others for name, others in stated_counterparts(old.draft).items() if name in olds}
    new_says = {name: others for name, others in stated_counterparts(new.draft).items() if name in news}
    pairs = [Correspondence(other, name) for name, other in _sought(new_says, old_says, olds, news)]
    pairs += [Correspondence(name, other) for name, other in _sought(old_says, new_says, news, olds)]
    return list(dict.fromkeys(pairs))


def _sought(
    we_say: dict[str, list[str]], they_say: dict[str, list[str]], theirs: Collection[str], ours: Collection[str]
) -> Iterator[tuple[str, str]]:
    """For each name that the other side lacks, its nearest counterparts there."""
    for name, others in we_say.items():
        if name in theirs or any(name in named for other, named in they_say.items() if other not in ours):
            continue
        for wanted in others:
            # Two options may each stand in for the figure of a third.
            fellows = [other for other, named in they_say.items() if wanted in named and other not in ours]
            if found := [wanted] if wanted in theirs else fellows:
                yield from ((name, other) for other in found)
                break
    for other, named in they_say.items():
        # Where both sides name each other, neither is sought above.
        if other not in ours:
            yield from ((name, other) for name in named if other in we_say.get(name, ()) and name not in theirs)


def _are_comparable(old: Edition, new: Edition, pair: Correspondence) -> bool:
    before, after = old.definitions[pair.old].type, new.definitions[pair.new].type
    return before.kind is after.kind is Kind.NUMBER and before.unit.measures_same_as(after.unit)
