"""Finds amendments that compete. Neither the order of files nor their names ever settles which one wins."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from chargebook.common.faults import Fault
from chargebook.methodology.amending import words
from chargebook.methodology.amending.changes import Change
from chargebook.methodology.amending.drafts import Draft
from chargebook.methodology.rulefiles.reader import Amendment, RuleFile


class _Clash(NamedTuple):
    ours: Amendment
    theirs: Amendment
    subject: str


class _Touch(NamedTuple):
    """The clause and symbols that an amendment changes."""

    clause: str
    symbols: frozenset[str]
    change: Change
    anchor: str = ""  # the clause beside which it inserts
    parent: str = ""  # the clause of which its own is a sub-paragraph

    @property
    def amendment(self) -> Amendment:
        return self.change.amendment

    @property
    def subject(self) -> str:
        is_by_number = self.change.paragraph and self.amendment.verb != "insert"
        return f"paragraph {self.change.paragraph}" if is_by_number else f"clause {self.clause}"


def _touches(files: Iterable[RuleFile], draft: Draft) -> Iterator[_Touch]:
    clauses = {clause.id: clause for clause in draft.clauses}
    for file in files:
        for amendment in file.amendments:
            if amendment.only_presents:
                continue  # any formula can be printed that way
            change = draft.changes[id(amendment)]
            if amendment.verb == "set":
                home = draft.home_of(amendment.target)
                yield _Touch(home.id if home else "", frozenset([amendment.target]), change)
            else:
                clause = clauses[change.clause]
                anchor = clause.anchor if amendment.verb == "insert" else ""
                # A sub-paragraph that is named by number goes with its paragraph.
                parent = clause.parent if amendment.verb == "in" or change.paragraph else ""
                yield _Touch(clause.id, frozenset(amendment.written.get("defines", ())), change, anchor, parent)


def _anchors(touch: _Touch) -> list[str]:
    return [name for name in (touch.anchor, touch.parent) if name]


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


def _share_words(first: Change, second: Change, is_one_file: bool) -> bool:
    if first.wording and first.wording == second.wording:
        return any(words.overlap(*pair) for pair in product(first.stretches, second.stretches))
    if words.find(first.old, second.old) or words.find(second.old, first.old):
        return True
    # Without the text, quotations that run together may or may not overlap. One author can see that; two cannot.
    return not is_one_file and words.run_together(first.old, second.old)


def _clash(first: _Touch, second: _Touch, is_one_file: bool = False) -> str:
    if first.change.yields_to(second.change) or second.change.yields_to(first.change):
        return ""
    verbs = {first.amendment.verb, second.amendment.verb}
    if first.clause == second.clause and (first.amendment.only_edits_checks or second.amendment.only_edits_checks):
        if "delete" in verbs or any("checks" in touch.amendment.written for touch in (first, second)):
            return first.subject
        shared = first.amendment.checks_named & second.amendment.checks_named
        return f"the check '{min(shared)}'" if shared else ""
    if first.clause == second.clause and verbs == {"in"}:
        is_shared = _share_words(first.change, second.change, is_one_file)
        return f'the words "{first.change.old}" of {first.subject}' if is_shared else ""
    if "set" in verbs and any(touch.change.is_trusted and touch.amendment.only_rewords for touch in (first, second)):
        return ""  # a file that sets a symbol must still combine when built-in drafting comes to reword its clause
    if first.clause == second.clause and verbs not in ({"set"}, {"set", "in"}):
        return first.subject
    for one, other in ((first, second), (second, first)):
        if one.amendment.verb == "delete" and one.clause in _anchors(other):
            return one.subject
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
        subject = _clash(first, second, is_one_file=True)
        if subject and not _independent(first, second):
            places = _both(first.amendment, second.amendment)
            faults.append(
                Fault(
                    second.amendment.place,
                    f"{subject} {'are' if subject.startswith('the words') else 'is'} amended twice",
                    "Join the two into one.",
                    places,
                )
            )
    return faults


def _independent(first: _Touch, second: _Touch) -> bool:
    """New wording beside a new value, or a clause put beside one that is then deleted, loses nothing."""
    verbs = {touch.amendment.verb: touch for touch in (first, second)}
    if verbs.keys() == {"replace", "set"}:
        return "defines" not in verbs["replace"].amendment.written
    if verbs.keys() == {"replace", "in"}:
        return "text" not in verbs["replace"].amendment.written
    return verbs.keys() == {"insert", "delete"} and first.clause != second.clause


def _both(first: Amendment, second: Amendment, names: tuple[str, str] = ("first", "second")) -> tuple[str, ...]:
    named = zip(names, (first, second), strict=True)
    return tuple(f"{name}: {amendment.verb} {amendment.target}, at {amendment.place}" for name, amendment in named)
