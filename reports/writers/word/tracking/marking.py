"""Makes each of a rule set's amendments in a copy of the code."""

import gc
from collections.abc import Iterator, Sequence
from copy import copy
from typing import NamedTuple

from chargebook.common.faults import ChargebookError, Fault, listed, raise_any
from chargebook.common.yaml_reader import place_of
from chargebook.methodology.amending import words
from chargebook.methodology.amending.editions import Edition
from chargebook.methodology.amending.edits import (
    Deletion,
    Edit,
    Insertion,
    Recalculation,
    Replacement,
    Substitution,
    edits_of,
    new_numbers,
    old_numbers,
)
from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.legal.clauses import clause_blocks, is_scheduled
from chargebook.reports.legal.code_text.markup import Element
from chargebook.reports.legal.code_text.paragraphs import CodeText
from chargebook.reports.legal.wording import prose
from chargebook.reports.model.blocks import Line, Paragraph, line, plain
from chargebook.reports.writers.word.tracking import content
from chargebook.reports.writers.word.tracking.calculations import calculation_lines
from chargebook.reports.writers.word.tracking.house_style import HouseStyle
from chargebook.reports.writers.word.tracking.insertions import Insertions
from chargebook.reports.writers.word.tracking.mismatch import is_made, signs_of_mismatch
from chargebook.reports.writers.word.tracking.occurrences import Occurrences
from chargebook.reports.writers.word.tracking.outline import Entry, Outline
from chargebook.reports.writers.word.tracking.parts import Parts, first_free_id
from chargebook.reports.writers.word.tracking.references import References, numbers_in_notes
from chargebook.reports.writers.word.tracking.revisions import Revisions
from chargebook.reports.writers.word.tracking.words import Passage, Setter, substitute


class Marked(NamedTuple):
    content: bytes
    warnings: list[Fault]


def mark_all(code: CodeText, rulesets: Sequence[RuleSet]) -> list[Marked]:
    """The faults of every option are reported together."""
    first_id, in_notes, house = first_free_id(code.package), numbers_in_notes(code), HouseStyle(code.package)
    copies: list[Marked] = []
    faults: list[Fault] = []
    for ruleset in rulesets:
        try:
            copies.append(_Copy(code, ruleset, Revisions(first_id), house).mark(in_notes))
        except ChargebookError as error:
            faults += error.faults
        gc.collect(0)  # a copy's tree is freed only by the collector
    raise_any(faults)
    return copies


class _Copy:
    def __init__(self, code: CodeText, ruleset: RuleSet, revisions: Revisions, house: HouseStyle) -> None:
        self.code, self.ruleset, self.revisions = code, ruleset, revisions
        self.edition, self.edits = ruleset.edition, edits_of(ruleset)
        self.clauses = {clause.id: clause for clause in self.edition.clauses}
        self.outline = Outline(code)
        self.parts = Parts(code.package, self.outline.document, revisions)
        self.insertions = Insertions(self.outline, revisions, house)
        self.added: dict[str, Entry] = {}
        self.faults: list[Fault] = []
        self.warnings: list[Fault] = []
        self.comments: list[tuple[Element, list[Line]]] = []
        self.to_draft: list[str] = []
        self.unplaced: set[str] = set()  # the numbers of references that lead to no paragraph of the user's
        self.signs = list(dict.fromkeys(signs_of_mismatch(code, self.edition, self.edits)))
        self.built_in: set[str] = set()  # the places of amendments that the user cannot mend
        for change in self.edition.draft.changes.values():
            if change.is_trusted:
                self.built_in.add(change.amendment.place)
                if change.amendment.verb == "insert":
                    self.built_in.add(place_of(change.amendment.written))

    def mark(self, in_notes: set[str]) -> Marked:
        """Paragraphs are placed and numbered first, as any new words may refer to any of them."""
        placed = [(edit, entry) for edit in map(self._within_reach, self.edits) if (entry := self._locate(edit))]
        for edit, entry in placed:
            if isinstance(edit, Insertion):
                self._make_room(edit, entry)
        for edit, entry in placed:
            if isinstance(edit, Deletion) and self.signs and edit.place in self.built_in:
                doubt = f"{edit.paragraph} is not deleted, as in this text it may be another paragraph than is meant."
                self._doubt(entry.lines[0][0], doubt)
            elif isinstance(edit, Deletion):
                self._delete(entry)
        self.outline.renumber()
        self.references = References(self.outline, self.revisions, self._doubt)
        self.edition = self._in_users_numbers()
        for edit, entry in placed:
            self._word(edit, self.added[edit.id] if isinstance(edit, Insertion) else entry)
        if self.faults:
            raise ChargebookError(*self._mismatch(), *self.faults)
        self.references.follow()
        for paragraph, lines in self.comments:
            notes = [content.paragraph(list(content.items_of(runs, None)), content.Manner()) for runs in lines]
            self.parts.comment(paragraph, notes)
        self.parts.leave_tracking_on()
        return Marked(self.parts.zipped(), [*self._mismatch(), *self.warnings, *self._left_to_do(in_notes)])

    def _within_reach(self, edit: Edit) -> Edit:
        """Chargebook holds some calculations in sub-paragraphs of its own, which the code does not have."""
        whole, bracket, _ = edit.paragraph.rpartition("(")
        if not bracket or self.code.numbered(edit.paragraph):
            return edit
        if isinstance(edit, Recalculation):
            worded = [other.paragraph for other in self.edits if isinstance(other, Substitution | Replacement)]
            return edit._replace(paragraph=whole, has_wording=whole in worded)
        if isinstance(edit, Insertion) and edit.place in self.built_in:
            return edit._replace(paragraph=whole, side="under")
        if isinstance(edit, Substitution) and edit.clause_id:
            return edit._replace(paragraph=whole)
        return edit

    def _locate(self, edit: Edit) -> Entry | None:
        try:
            return self.outline.of[self.code.find(edit.paragraph, edit.place)]
        except ChargebookError as error:
            if edit.place in self.built_in and (self.signs or "(" in edit.paragraph):
                self.warnings += [fault._replace(message=f"not made, as {fault.message}") for fault in error.faults]
            else:
                self.faults += error.faults
            return None

    def _make_room(self, edit: Insertion, anchor: Entry) -> None:
        anchor, side = (self.added[edit.under], "under") if edit.under else (anchor, edit.side)
        free_number = "" if edit.renumbers else self.edition.numbers[edit.id].rstrip("†")
        self.added[edit.id] = self.insertions.add(anchor, side, bool(self.clauses[edit.id].heading), free_number)

    def _delete(self, entry: Entry) -> None:
        for member in entry.family:
            member.is_deleted = True
            for block in member.blocks:
                self.revisions.strike_block(block)

    def _in_users_numbers(self) -> Edition:
        """A number that the user's text does not bear out is put in square brackets."""
        numbers = new_numbers(self.ruleset)
        for id_, number in old_numbers(self.ruleset).items():
            found = self.code.numbered(number)
            if len(found) == 1 and id_ in numbers:
                numbers[id_] = self.outline.of[found[0]].number
            elif id_ in numbers:
                numbers[id_] = f"[{numbers[id_]}]"
                self.unplaced.add(numbers[id_])
        edition = copy(self.edition)
        edition.numbers = numbers | {id_: entry.number for id_, entry in self.added.items()}
        return edition

    def _word(self, edit: Edit, entry: Entry) -> None:
        first = entry.lines[0][0]
        if not edit.is_known and not (isinstance(edit, Insertion) and edit.under):
            doubt = f"The number {edit.paragraph} is Chargebook's guess (†), so this may be the wrong place."
            self._doubt(first, f"{doubt} Give the true number under 'paragraphs' in the rule file.", edit.place)

        def setter(runs: Line, face: Element | None) -> list[Element]:
            for run in runs:
                if run.is_reference and run.text in self.unplaced:
                    doubt = (
                        f"The reference to {run.text} needs checking: this text is not known to have that paragraph."
                    )
                    self._doubt(first, doubt, edit.place)
            return self.references.items(runs, face)

        match edit:
            case Insertion():
                clause = self.clauses[edit.id]
                self.insertions.fill(entry, [part for _, part in clause_blocks(self.edition, clause)], setter)
                if workings := [symbol.name for symbol in clause.definitions if is_scheduled(symbol)]:
                    opening = line("The calculation also takes these steps, which Chargebook keeps in its Schedule:")
                    self.comments.append((first, [opening, *calculation_lines(self.edition, None, workings)]))
                if terms := [f"“{symbol.term}”: {symbol.meaning}" for symbol in clause.definitions if symbol.term]:
                    opening = line("Add these Defined Terms to the code's definitions, if it lacks them:")
                    self.comments.append((first, [opening, *map(line, terms)]))
            case Substitution() if not entry.is_deleted:
                self._substitute(edit, entry, setter)
            case Replacement() if not entry.is_deleted:
                self._replace(edit, entry, setter)
            case Recalculation():
                self._note_calculation(edit, first)

    def _substitute(self, edit: Substitution, entry: Entry, setter: Setter) -> None:
        new, found = prose(self.edition, edit.new), Occurrences(edit, entry, self.revisions)
        is_built_in, first = edit.place in self.built_in, entry.lines[0][0]
        if is_built_in and is_made(found.text, edit.old, plain(new)):
            self.comments.append((first, [line("This already reads “", new, "”, so it is left as it is.")]))
        elif not (problem := found.problem(self.code.package.path.name)):
            for passage, stretch in found.last_first():
                start, end = stretch if new else words.with_gap(passage.text, stretch)
                substitute(passage, start, end, new, setter, self.revisions)
        elif is_built_in:  # the user cannot mend it, and should still get the rest
            instruction = line(f"Not made: for “{edit.old}” substitute “", new, f"”, as {problem}.")
            self.comments.append((first, [instruction, line("The words need drafting.")]))
            self.to_draft.append(edit.paragraph)
        else:
            self.faults.append(found.fault(problem))

    def _replace(self, edit: Replacement, entry: Entry, setter: Setter) -> None:
        opening, *rest = [prose(self.edition, text) for text in edit.text.split("\n") if text.strip()] or [()]
        passage = Passage(entry.lines[:1])
        substitute(passage, len(entry.typed), len(passage.text), opening, setter, self.revisions)
        for block in entry.blocks[len(entry.lines[0]) :]:
            self.revisions.strike_block(block)
        self.insertions.run_on(entry, map(Paragraph, rest), setter)

    def _note_calculation(self, edit: Recalculation, paragraph: Element) -> None:
        earlier = self.ruleset.parent.edition if self.ruleset.parent else None
        is_replaced = any(
            change.clause == edit.clause_id and change.amendment.verb == "replace" and not change.paragraph
            for key, change in self.edition.draft.changes.items()
            if not (earlier and key in earlier.draft.changes)
        )
        if edit.has_wording and not is_replaced:
            return
        lines = [line(f"The words of this paragraph need drafting for {self.ruleset.name}.")]
        if edit.symbols:
            lines += [line("The calculation is now:"), *calculation_lines(self.edition, earlier, edit.symbols)]
        if is_replaced:
            lines.append(line("Chargebook's summary: ", prose(self.edition, self.clauses[edit.clause_id].text)))
        self.comments.append((paragraph, lines))
        self.to_draft.append(edit.paragraph)

    def _doubt(self, paragraph: Element, doubt: str, place: str = "") -> None:
        """Both a comment and a warning."""
        if (paragraph, [line(doubt)]) not in self.comments:
            self.comments.append((paragraph, [line(doubt)]))
            self.warnings.append(Fault(place or self._place_of(paragraph), doubt))

    def _place_of(self, paragraph: Element) -> str:
        for entry in self.outline.entries:
            if any(paragraph in elements for elements in entry.lines):
                return f"{self.code.package.name}, paragraph {entry.old}"
        return self.code.package.name

    def _mismatch(self) -> Iterator[Fault]:
        if self.signs:
            message = f"this does not seem to be the text that {self.ruleset.name} amends: {listed(self.signs, 2)}"
            yield Fault(self.code.package.name, message, "Give the text as it stood before the modification.")

    def _left_to_do(self, in_notes: set[str]) -> Iterator[Fault]:
        if self.to_draft:
            message = f"words still need drafting in {listed(dict.fromkeys(self.to_draft))}"
            yield Fault(self.ruleset.name, message, "A comment beside each says what is needed.")
        if stale := sorted(in_notes & self.references.moved.keys()):
            message = f"a footnote, header or footer refers to {listed(stale)}, now renumbered or deleted"
            yield Fault(self.code.package.name, message, "Those are left as they are, so amend them in Word.")
