"""Finds the paragraph that a number names in the text that a file amends.

A paragraph that Chargebook does not hold is given a blank clause, which is never printed. That has a place and a number
like any other, so that it can be referred to, inserted beside and deleted.
"""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from string import ascii_lowercase

from chargebook.common.files import natural_order
from chargebook.methodology.amending.numbering import in_use, numbered
from chargebook.methodology.rulefiles.clauses import BLANK, Clause, split_number

_LETTERS = [f"({letter})" for letter in ascii_lowercase]
_ROMAN = ("(i)", "(v)", "(x)")


class AmendedText:
    """The clauses before a file or its includes change them. `paragraphs` gives the user's numbers for some."""

    def __init__(self, clauses: Sequence[Clause], paragraphs: Mapping[str, str]) -> None:
        self.clauses, self.paragraphs = clauses, paragraphs

    @cached_property
    def by_id(self) -> dict[str, Clause]:
        return {clause.id: clause for clause in self.clauses}

    @cached_property
    def numbers(self) -> dict[str, str]:
        """By id. One that is not known keeps its †."""
        numbers = numbered(self.clauses, in_use(self.clauses))
        for clause in self.clauses:
            if clause.id in numbers and clause.parent in self.paragraphs:
                label = split_number(numbers[clause.id].rstrip("†"))[2]
                numbers[clause.id] = self.paragraphs[clause.parent] + label
        return numbers | {id_: number for id_, number in self.paragraphs.items() if id_ in numbers}

    @cached_property
    def _ids(self) -> dict[str, str]:
        # Where two have one number, the user's own word for it counts first, and then a clause with wording.
        ranked = sorted(self.numbers, key=lambda id_: (id_ in self.paragraphs, self.by_id[id_].is_held))
        return {self.numbers[id_].rstrip("†"): id_ for id_ in ranked}

    def find(self, number: str, clauses: list[Clause]) -> str:
        """The id of the paragraph. Any blank clauses that it needs are added to `clauses`."""
        if number in self._ids:
            return self._ids[number]
        section, position, label = split_number(number)
        if label.startswith("("):
            parent = self.find(number.removesuffix(label), clauses)
            return self._sub_paragraph(next(clause for clause in clauses if clause.id == parent), label, clauses)
        slot = self._slot(section, position)
        # One such as 14.15.114A follows 14.15.114, and is not counted.
        blank = Clause(BLANK + f"{section}.{slot}{label}".lstrip("."), "", section, slot, label=label)
        if all(clause.id != blank.id for clause in clauses):
            clauses.append(blank)
            put_in_order(clauses)
        return blank.id

    def _slot(self, section: str, position: int) -> int:
        """Its number in the baseline, before any insertions and deletions moved it."""
        shift = 0
        for clause in self.clauses:
            if clause.section != section or clause.parent or clause.label:
                continue
            if clause.slot + shift > position:
                break
            if clause.inserted and clause.id in self.numbers:
                shift += 1
            elif clause.deleted_at and not clause.inserted:
                shift -= 1
        return position - shift

    def _sub_paragraph(self, parent: Clause, label: str, clauses: list[Clause]) -> str:
        siblings = [clause for clause in self.clauses if clause.parent == parent.id and not clause.label]
        lettered = sum(clause.id in self.numbers for clause in siblings)
        stem = BLANK + parent.id.removeprefix(BLANK)
        if label in _LETTERS[lettered:] and (label not in _ROMAN or label == _LETTERS[lettered]):
            # The letters before it are needed too, as they are counted.
            first = len(siblings) + 1
            last = first + _LETTERS.index(label) - lettered
            ids, label = [f"{stem}-{count}" for count in range(first, last + 1)], ""
        else:
            ids = [stem + label]
        for id_ in ids:
            if all(clause.id != id_ for clause in clauses):
                blank = Clause(id_, "", parent.section, parent.slot, True, parent.id, parent.deleted_at, label=label)
                clauses.insert(self._end_of(parent, clauses), blank)
        return ids[-1]

    def _end_of(self, parent: Clause, clauses: Sequence[Clause]) -> int:
        """Where its sub-paragraphs end, but for those that are now being added to the end."""
        position = clauses.index(parent) + 1
        for clause in clauses[position:]:
            if clause.parent != parent.id or (clause.side == "under" and clause.id not in self.by_id):
                break
            position += 1
        return position


def put_in_order(clauses: list[Clause]) -> None:
    order = {section: natural_order(section) for section in {clause.section for clause in clauses}}
    slots = {clause.id: clause.slot for clause in clauses}
    clauses.sort(key=lambda clause: (order[clause.section], slots[clause.parent or clause.id]))


def as_they_were(clauses: Iterable[Clause], earlier: Sequence[Clause]) -> list[Clause]:
    """The clauses of an earlier text, with the blank ones that have been found in it since."""
    before = {clause.id: clause for clause in earlier}
    kept: dict[str, Clause] = {}
    for clause in clauses:
        if clause.id in before:
            kept[clause.id] = before[clause.id]
        elif not clause.is_held and (not clause.parent or clause.parent in kept):
            kept[clause.id] = Clause(
                clause.id, "", clause.section, clause.slot, clause.inserted, clause.parent, label=clause.label
            )
    return list(kept.values())
