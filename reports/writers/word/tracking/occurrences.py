"""Finds the words that an amendment quotes, in the user's paragraph."""

from collections.abc import Iterator

from chargebook.common.faults import Fault
from chargebook.methodology.amending import words
from chargebook.methodology.amending.edits import Substitution
from chargebook.reports.legal.code_text.runs import OBJECT
from chargebook.reports.writers.word.tracking.outline import Entry
from chargebook.reports.writers.word.tracking.revisions import Revisions
from chargebook.reports.writers.word.tracking.words import Passage

_CONTEXT = 30  # letters
_MOST_SHOWN = 5


class Occurrences:
    """In the paragraph's own words or, if they are not there, in those of its sub-paragraphs."""

    def __init__(self, edit: Substitution, entry: Entry, revisions: Revisions) -> None:
        self._edit, self._revisions = edit, revisions
        self._found: dict[Passage, list[words.Stretch]] = {}
        for member in entry.family:
            if member.source and not member.is_deleted:
                passage = Passage(member.lines)
                self._found[passage] = self._find(passage, len(member.typed))
                if member is entry and self._found[passage]:
                    break
        self.text = "\n".join(passage.text for passage in self._found)

    def last_first(self) -> Iterator[tuple[Passage, words.Stretch]]:
        """So that to change one does not move the next."""
        for passage, stretches in self._found.items():
            for stretch in reversed(words.apart(stretches)):
                yield passage, stretch

    def problem(self, file: str) -> str:
        """Empty if the words are there as often as they should be."""
        edit, count = self._edit, sum(map(len, self._found.values()))
        if count == 1 or (count and edit.each):
            return ""
        finding = f"has “{edit.old}” {count} times" if count else f"does not have “{edit.old}”"
        return f"paragraph {edit.paragraph} of {file} {finding}"

    def fault(self, problem: str) -> Fault:
        edit, excerpts = self._edit, []
        for passage, stretches in self._found.items():
            for start, end in stretches:
                excerpts.append(f"…{_shown(passage.text[max(start - _CONTEXT, 0) : end + _CONTEXT])}…")
        if excerpts:
            return Fault(edit.place, problem, "Quote more words, or add 'each: yes'.", tuple(excerpts[:_MOST_SHOWN]))
        mend = f"The nearest words are “{_shown(words.nearest(self.text, edit.old))}”."
        if OBJECT in self.text:
            mend += " Words inside an equation or a picture cannot be amended."
        if edit.clause_id:
            mend += " To quote the code's own words, name the paragraph by its number."
        return Fault(edit.place, problem, mend)

    def _find(self, passage: Passage, start: int) -> list[words.Stretch]:
        """Words that another amendment has just put in count only if there are no others."""
        found = [stretch for stretch in words.find(passage.text, self._edit.old) if stretch[0] >= start]
        older = []
        for stretch in found:
            if not any(self._revisions.is_new(span.piece.run) for span in passage.within(*stretch)):
                older.append(stretch)
        return older or found


def _shown(text: str) -> str:
    return " ".join(text.split()).replace(OBJECT, "□")
