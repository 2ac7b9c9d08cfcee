"""Notices a text that is evidently not the one that a rule set amends."""

from collections.abc import Iterator, Sequence

from chargebook.methodology.amending import words
from chargebook.methodology.amending.editions import Edition
from chargebook.methodology.amending.edits import Edit, Insertion, Substitution
from chargebook.reports.legal.code_text.paragraphs import CodeText
from chargebook.reports.legal.wording import prose
from chargebook.reports.model.blocks import plain

_LEAST_WORDS = 3  # of a heading or an opening, for a likeness to be more than chance


def signs_of_mismatch(code: CodeText, edition: Edition, edits: Sequence[Edit]) -> Iterator[str]:
    """The things that the modification would add, and that the text has already."""
    clauses = {clause.id: clause for clause in edition.clauses}
    for edit in edits:
        for paragraph in code.numbered(edit.paragraph):
            if isinstance(edit, Substitution):
                new = plain(prose(edition, edit.new))
                if is_made(paragraph.text, edit.old, new):
                    yield f"paragraph {edit.paragraph} already reads “{new}”"
            elif isinstance(edit, Insertion):
                clause = clauses[edit.id]
                start = code.lines.index(paragraph.lines[0])
                nearby = code.lines[max(start - 3, 0) : start + len(paragraph.lines) + 3]
                heading, opening = clause.heading, plain(prose(edition, clause.text.partition("\n")[0]))
                for line in nearby:
                    wanted = heading if line.is_heading else opening
                    if len(words.split(wanted)) >= _LEAST_WORDS and words.find(line.text.lower(), wanted.lower()):
                        kind = "heading" if line.is_heading else "words"
                        yield f"it already has the {kind} “{line.text[:80]}” beside paragraph {edit.paragraph}"


def is_made(text: str, old: str, new: str) -> bool:
    """Whether the new words are there, and the old ones only as a part of them."""
    made = words.find(text, new)
    if not made or words.split(old) == words.split(new):
        return False
    return all(any(start <= at[0] and at[1] <= end for start, end in made) for at in words.find(text, old))
