"""What a rule set does to the text that it amends, in that text's own paragraph numbers.

Start with `edits_of`. New words may hold {…} parts, as any wording may: print them with the rule set's edition, and
take the numbers of references from `new_numbers`. `is_known` is false where a number is only Chargebook's guess (†).
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, Protocol

from chargebook.methodology.amending.changes import Change
from chargebook.methodology.amending.editions import Edition
from chargebook.methodology.amending.numbering import letter
from chargebook.methodology.amending.paragraphs import AmendedText, as_they_were
from chargebook.methodology.rulefiles.clauses import Clause, split_number


class Substitution(NamedTuple):
    paragraph: str
    old: str
    new: str
    each: bool
    place: str
    is_known: bool = True
    clause_id: str = ""  # if the file named the clause by id, when the words are Chargebook's and may not be the code's


class Insertion(NamedTuple):
    """Several at one paragraph and side stand in the order in which they are listed."""

    id: str  # of the new clause in the rule set's edition
    paragraph: str
    side: str  # before, after or under
    place: str
    is_known: bool = True
    under: str = ""  # the id of the new clause of which it is a sub-paragraph, and whose paragraph and side it shares
    renumbers: bool = True  # false for one that takes a free number


class Deletion(NamedTuple):
    """Its sub-paragraphs go with it."""

    paragraph: str
    place: str
    is_known: bool = True


class Replacement(NamedTuple):
    """The user's own words for a whole paragraph."""

    paragraph: str
    text: str
    place: str
    is_known: bool = True


class Recalculation(NamedTuple):
    """A held clause is replaced, or its symbols are set. There is one for each such clause."""

    paragraph: str
    clause_id: str
    symbols: tuple[str, ...]  # those whose calculation is new, changed or gone
    has_wording: bool  # a Substitution or Replacement changes the same paragraph
    place: str
    is_known: bool = True


Edit = Substitution | Insertion | Deletion | Replacement | Recalculation


class Modification(Protocol):
    """As much of a rule set as is needed here."""

    @property
    def edition(self) -> Edition: ...

    @property
    def parent(self) -> "Modification | None": ...


def edits_of(ruleset: Modification) -> list[Edit]:
    """In the order of the text. With its includes, and every part of a+b."""
    return list(_Comparison(ruleset).edits())


def old_numbers(ruleset: Modification) -> dict[str, str]:
    """By id, the number of each paragraph in the text that is amended. One that is not known keeps its †."""
    return _Comparison(ruleset).numbers


def new_numbers(ruleset: Modification) -> dict[str, str]:
    """By id, the number that each paragraph of the edition has in the amended text once the edits are made."""
    comparison = _Comparison(ruleset)
    edits = list(comparison.edits())
    numbers = {id_: number.rstrip("†") for id_, number in ruleset.edition.numbers.items()}
    moves = {}  # how far the amended text's numbers lie from Chargebook's, at each paragraph
    for id_, old in comparison.numbers.items():
        if id_ in numbers and (new := renumbered(edits, old.rstrip("†"))):
            moves[old.rstrip("†")] = (split_number(new)[0], split_number(new)[1] - split_number(numbers[id_])[1])
            numbers[id_] = new
    for edit in edits:
        if isinstance(edit, Insertion) and edit.renumbers and edit.paragraph in moves:
            _, position, label = split_number(numbers[edit.id])
            section, move = moves[edit.paragraph]
            numbers[edit.id] = f"{section}.{position + move}{label}".lstrip(".")
    return numbers


def renumbered(edits: Sequence[Edit], paragraph: str) -> str | None:
    """The new number of any paragraph of the amended text, or None if it is deleted. 3.5.1 moves with 3.5."""
    moves = []  # the first paragraph that each edit moves, and which way
    for edit in edits:
        if isinstance(edit, Deletion):
            if paragraph == edit.paragraph or paragraph.startswith((f"{edit.paragraph}(", f"{edit.paragraph}.")):
                return None
            moves.append((edit.paragraph, "after", -1))
        elif isinstance(edit, Insertion) and edit.renumbers and not edit.under and edit.side != "under":
            moves.append((edit.paragraph, edit.side, 1))
    old = _levels(paragraph)
    steps = [0] * len(old)
    for anchor, side, step in moves:
        *stem, last = _levels(anchor)
        depth = len(stem)
        if old[:depth] == stem and depth < len(old):
            ours, theirs = _ordinal(old[depth]), _ordinal(last)
            is_alike = ours and theirs and old[depth].isdecimal() == last.isdecimal()
            if is_alike and (ours > theirs or (ours == theirs and side == "before")):
                steps[depth] += step
    return ".".join(map(_moved, old, steps)).replace(".(", "(")


def _levels(number: str) -> list[str]:
    return number.replace("(", ".(").split(".")


def _ordinal(level: str) -> int:
    """Zero for a level that is not counted here, such as T2 or (ii)."""
    if level.isdecimal():
        return int(level)
    return ord(level[1]) - ord("a") + 1 if len(level) == 3 and level[0] == "(" and level[1].islower() else 0


def _moved(level: str, step: int) -> str:
    if not step:
        return level
    return str(int(level) + step) if level.isdecimal() else letter(_ordinal(level) - 1 + step)


class _Comparison:
    def __init__(self, ruleset: Modification) -> None:
        self.edition, draft = ruleset.edition, ruleset.edition.draft
        self.earlier = ruleset.parent.edition if ruleset.parent else None
        before = self.earlier.draft if self.earlier else type(draft)()
        paragraphs: dict[str, str] = {}
        for file, stated in draft.paragraphs.items():
            if file not in before.paragraphs:
                paragraphs.update(stated)
        self.numbers = AmendedText(as_they_were(draft.clauses, before.clauses), paragraphs).numbers
        self.clauses = {clause.id: clause for clause in draft.clauses}
        self.changes: dict[str, list[Change]] = {}
        for key, change in draft.changes.items():
            if key not in before.changes and not draft.is_overridden(change):
                self.changes.setdefault(change.clause, []).append(change)

    def edits(self) -> Iterator[Edit]:
        for clause in self.clauses.values():
            was_there, is_there = clause.id in self.numbers, clause.id in self.edition.numbers
            if was_there and is_there:
                yield from self._alterations(clause)
            elif is_there and (clause.anchor or clause.id in self.changes):
                yield self._insertion(clause)
            elif was_there and clause.deleted_at and (not clause.parent or clause.parent in self.edition.numbers):
                paragraph, is_known = self._number(clause.id, self.changes.get(clause.id, ()))
                yield Deletion(paragraph, clause.deleted_at, is_known)

    def _number(self, id_: str, changes: Sequence[Change]) -> tuple[str, bool]:
        """A number that the user has written is known, even if Chargebook's own was a guess."""
        number = self.numbers[id_]
        return number.rstrip("†"), not number.endswith("†") or any(change.paragraph for change in changes)

    def _alterations(self, clause: Clause) -> Iterator[Edit]:
        changes = self.changes.get(clause.id, [])
        paragraph, is_known = self._number(clause.id, changes)
        worded: list[Edit] = []
        others = []
        for change in changes:
            amendment = change.amendment
            if amendment.verb == "in":
                named = "" if change.paragraph else clause.id
                edit = Substitution(paragraph, change.old, change.new, amendment.each, amendment.place, is_known, named)
                worded.append(edit)
            elif amendment.verb == "replace" and change.paragraph and "text" in amendment.written:
                text = clause.text if clause.is_held else change.new
                worded = [Replacement(paragraph, text, amendment.place, is_known)]
                if "defines" in amendment.written:
                    others.append(amendment)
            elif not (amendment.only_presents or amendment.only_edits_checks):
                others.append(amendment)
        yield from worded
        if others:
            yield Recalculation(
                paragraph, clause.id, self._recalculated(clause), bool(worded), others[0].place, is_known
            )

    def _recalculated(self, clause: Clause) -> tuple[str, ...]:
        before = self.earlier.definitions if self.earlier else {}
        symbols = []
        for symbol in clause.definitions:
            if symbol.name not in before or before[symbol.name].calculation != symbol.calculation:
                symbols.append(symbol.name)
        for name in before:
            if self.earlier and self.earlier.homes[name].id == clause.id and name not in self.edition.definitions:
                symbols.append(name)
        return tuple(symbols)

    def _insertion(self, clause: Clause) -> Insertion:
        under = "" if clause.parent in self.numbers else clause.parent
        first = self.clauses[under] if under else clause  # of those that were inserted one beside another
        while first.anchor and first.anchor not in self.numbers:
            first = self.clauses[first.anchor]
        if first.anchor:
            paragraph, is_known = self._number(first.anchor, self.changes.get(first.id, ()))
            return Insertion(clause.id, paragraph, first.side, clause.place, is_known, under)
        paragraph, is_known = self._before_free_number(first)
        return Insertion(clause.id, paragraph, "after", clause.place, is_known, under, first is not clause)

    def _before_free_number(self, clause: Clause) -> tuple[str, bool]:
        """The last paragraph before it that the amended text is known to have."""
        last = (f"{clause.section}.{clause.slot}".lstrip("."), False)
        for other in self.clauses.values():
            if other is clause:
                break
            if other.id in self.numbers and not other.parent:
                number, is_known = self._number(other.id, ())
                is_next = (other.section, other.slot + 1) == (clause.section, clause.slot)
                last = (number, is_known and is_next)
        return last
