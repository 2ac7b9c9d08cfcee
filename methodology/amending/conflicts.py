"""Finds amendments that compete. Neither the order of files nor their names ever settles which one wins."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, cast

from chargebook.common.faults import Fault
from chargebook.methodology.amending.drafts import Draft
from chargebook.methodology.rulefiles.reader import ANCHORS, Amendment, RuleFile


class _Clash(NamedTuple):
    ours: Amendment
    theirs: Amendment
    subject: str


class _Touch(NamedTuple):
    """The clause and symbols that an amendment changes."""

    clause: str
    symbols: frozenset[str]
    amendment: Amendment


def _touches(files: Iterable[RuleFile], draft: Draft) -> Iterator[_Touch]:
    for file in files:
        for amendment in file.amendments:
            if amendment.only_presents:
                continue  # any formula can be printed that way
            if amendment.verb == "set":
                home = draft.home_of(amendment.target)
                yield _Touch(home.id if home else "", frozenset([amendment.target]), amendment)
            else:
                yield _Touch(amendment.target, frozenset(amendment.written.get("defines", ())), amendment)


def _anchors(touch: _Touch) -> list[str]:
    written = cast(dict[str, str], touch.amendment.written)
    return [written[side] for side in ANCHORS if side in written]


def _near(ours: Sequence[_Touch], theirs: Sequence[_Touch]) -> Iterator[tuple[int, int]]:
    """The positions of the pairs that could clash, found by name, as a long file has too many pairs to try."""
    named, anchored = defaultdict[str, set[int]](set), defaultdict[str, set[int]](set)
    for their_position, touch in enumerate(theirs):
        for name in (touch.clause, *touch.symbols):
            named[name].add(their_position)
        for name in _anchors(touch):
            anchored[name].add(their_position)
    for our_position, touch in enumerate(ours):
        found = set(anchored[touch.clause])
        for name in (touch.clause, *touch.symbols, *_anchors(touch)):
            found |= named[name]
        for their_position in sorted(found):
            yield our_position, their_position


def _clash(first: _Touch, second: _Touch) -> str:
    if first.clause == second.clause and not first.amendment.verb == second.amendment.verb == "set":
        return f"clause {first.clause}"
    for one, other in ((first, second), (second, first)):
        if one.amendment.verb == "delete" and one.clause in _anchors(other):
            return f"clause {one.clause}"
    return min(first.symbols & second.symbols, default="")


def between(names: tuple[str, str], sides: Sequence[Sequence[RuleFile]], drafts: Sequence[Draft]) -> list[Fault]:
    """Each side is a list of files, with the text that results from applying them."""
    ours, theirs = (list(_touches(files, draft)) for files, draft in zip(sides, drafts, strict=True))
    clashes = []
    for our_position, their_position in _near(ours, theirs):
        first, second = ours[our_position], theirs[their_position]
        if subject := _clash(first, second):
            clashes.append(_Clash(first.amendment, second.amendment, subject))
    # Two alternatives clash over all the drafting that they share; their own amendments say more.
    shared: set[int] = set()
    for file in sides[0]:
        if file in sides[1]:
            shared.update(map(id, file.amendments))
    own = [clash for clash in clashes if id(clash.ours) not in shared and id(clash.theirs) not in shared]
    mend = "Write one rule file that amends one of them and states the combined rule."
    faults = []
    for clash in (own or clashes)[:3]:
        message = f"{names[0]} and {names[1]} both amend {clash.subject}"
        faults.append(Fault(clash.ours.place, message, mend, _both(clash.ours, clash.theirs, names)))
    return faults


def within(file: RuleFile, draft: Draft) -> list[Fault]:
    """A second change to one thing in one file would silently drop the first."""
    touches = list(_touches([file], draft))
    faults = []
    for earlier, later in _near(touches, touches):
        if earlier >= later:
            continue
        first, second = touches[earlier], touches[later]
        subject = _clash(first, second)
        if subject and not _independent(first, second):
            places = _both(first.amendment, second.amendment)
            faults.append(
                Fault(second.amendment.place, f"{subject} is amended twice", "Join the two into one.", places)
            )
    return faults


def _independent(first: _Touch, second: _Touch) -> bool:
    """New wording beside a new value, or a clause put beside one that is then deleted, loses nothing."""
    verbs = {touch.amendment.verb: touch for touch in (first, second)}
    if verbs.keys() == {"replace", "set"}:
        return "defines" not in verbs["replace"].amendment.written
    return verbs.keys() == {"insert", "delete"} and first.clause != second.clause


def _both(first: Amendment, second: Amendment, names: tuple[str, str] = ("first", "second")) -> tuple[str, ...]:
    named = zip(names, (first, second), strict=True)
    return tuple(f"{name}: {amendment.verb} {amendment.target}, at {amendment.place}" for name, amendment in named)
