"""Finds amendments that compete. Neither the order of files nor their names ever settles which one wins."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, cast

from chargebook.common.faults import Fault
from chargebook.methodology.amending.drafts import Draft
from chargebook.methodology.rulefiles.reader import ANCHORS, Amendment, RuleFile


class _Touch(NamedTuple):
    clause: str
    symbols: frozenset[str]
    amendment: Amendment


def _touches(files: Iterable[RuleFile], draft: Draft) -> Iterator[_Touch]:
    for file in files:
        for amendment in file.amendments:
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
    for n, touch in enumerate(theirs):
        for name in (touch.clause, *touch.symbols):
            named[name].add(n)
        for name in _anchors(touch):
            anchored[name].add(n)
    for m, touch in enumerate(ours):
        found = set[int]().union(*(named[name] for name in (touch.clause, *touch.symbols, *_anchors(touch))))
        yield from ((m, n) for n in sorted(found | anchored[touch.clause]))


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
    pairs = ((ours[m], theirs[n]) for m, n in _near(ours, theirs))
    clashes = [(a.amendment, b.amendment, what) for a, b in pairs if (what := _clash(a, b))]
    # Two alternatives clash over all the drafting that they share; their own amendments say more.
    common = {id(amendment) for file in sides[0] if file in sides[1] for amendment in file.amendments}
    own = [each for each in clashes if not {id(each[0]), id(each[1])} & common]
    mend = "Write one rule file that amends one of them and states the combined rule."
    return [
        Fault(a.place, f"{names[0]} and {names[1]} both amend {what}", mend, _both(a, b, names))
        for a, b, what in (own or clashes)[:3]
    ]


def within(file: RuleFile, draft: Draft) -> list[Fault]:
    """A second change to one thing in one file would silently drop the first."""
    touches = list(_touches([file], draft))
    return [
        Fault(b.amendment.place, f"{what} is amended twice", "Join the two into one.", _both(a.amendment, b.amendment))
        for a, b in ((touches[m], touches[n]) for m, n in _near(touches, touches) if m < n)
        if (what := _clash(a, b)) and not _independent(a, b)
    ]


def _independent(first: _Touch, second: _Touch) -> bool:
    """New wording beside a new value, or a clause put beside one that is then deleted, loses nothing."""
    verbs = {each.amendment.verb: each for each in (first, second)}
    if verbs.keys() == {"replace", "set"}:
        return "defines" not in verbs["replace"].amendment.written
    return verbs.keys() == {"insert", "delete"} and first.clause != second.clause


def _both(first: Amendment, second: Amendment, names: tuple[str, str] = ("first", "second")) -> tuple[str, ...]:
    return tuple(f"{name}: {a.verb} {a.target}, at {a.place}" for name, a in zip(names, (first, second), strict=True))
