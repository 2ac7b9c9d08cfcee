"""Compares a code before and after its tracked changes, and words the difference as amendments."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from chargebook.common.faults import listed, refuse
from chargebook.methodology.amending.words import find
from chargebook.methodology.rulefiles.clauses import is_number
from chargebook.reports.legal.code_text.lines import Line
from chargebook.reports.legal.code_text.markup import Element
from chargebook.reports.legal.code_text.package import Package
from chargebook.reports.legal.code_text.paragraphs import CodeText, Paragraph, opening
from chargebook.reports.legal.marked_text.pairing import pair_lines, pair_paragraphs
from chargebook.reports.legal.marked_text.references import References, Word, drafted, quoted
from chargebook.reports.legal.marked_text.substitutions import rewordings
from chargebook.reports.legal.marked_text.unexpressed import (
    Unexpressed,
    author_of,
    displaced,
    revisions_elsewhere,
    revisions_in,
    unexpressed,
)

Amendment = dict[str, str]  # its keys, as a rule file has them


class Redline(NamedTuple):
    amendments: list[Amendment]
    unexpressed: list[Unexpressed]
    authors: list[str]  # whose changes these are
    other_authors: list[str]  # whose changes are taken as part of the text that is amended


def read_redline(package: Package, author: str | None = None) -> Redline:
    body = package.body()
    revisions = [*revisions_in(body), *(revision for _, revision in revisions_elsewhere(package))]
    everyone = list(dict.fromkeys(map(author_of, revisions)))
    if not everyone:
        mend = "Turn on Track Changes before you edit, or make a redline with Word's Review > Compare."
        raise refuse(package.name, "the file has no tracked changes", mend)
    authors = [name for name in everyone if author is None or name.casefold() == author.strip().casefold()]
    if not authors:
        raise refuse(package.name, f"no tracked change is by {author}", f"They are by {listed(everyone, 20)}.")

    def is_chosen(revision: Element) -> bool:
        return author_of(revision) in authors

    before = CodeText(package, body, lambda revision: not is_chosen(revision))
    after = CodeText(package, body)
    comparison = _Comparison(before, after)
    amendments = list(comparison.amendments())
    left_out = [
        *comparison.unexpressed,
        *displaced(before, after, comparison.origins),
        *unexpressed(before, after, is_chosen, comparison.deleted),
    ]
    others = [name for name in everyone if name not in authors]
    return Redline(amendments, list(dict.fromkeys(left_out)), authors, others)


class _Comparison:
    def __init__(self, before: CodeText, after: CodeText) -> None:
        self.before, self.after = before, after
        self.unexpressed: list[Unexpressed] = []
        self.deleted: set[Paragraph] = set()
        self.origins = pair_paragraphs(before.paragraphs, after.paragraphs)
        self.names: dict[Paragraph, str] = {}  # what amendments call each paragraph of the new text
        for paragraph in after.paragraphs:
            if paragraph not in self.origins:
                self.names[paragraph] = self._new_id(paragraph)
            elif self._can_be_named(self.origins[paragraph]):
                self.names[paragraph] = self.origins[paragraph].number
        self.anchors = self._anchors()
        targets = {paragraph.number: name for paragraph, name in self.names.items()}
        self.references = References(before, after, targets)

    def amendments(self) -> Iterator[Amendment]:
        """In the order of the text."""
        kept = set(self.origins.values())
        old_paragraphs = iter(self.before.paragraphs)
        passed: set[Paragraph] = set()
        for new in self.after.paragraphs:
            old = self.origins.get(new)
            if old is None:
                yield from self._insertion(new)
                continue
            while old not in passed:
                passed.add(earlier := next(old_paragraphs))
                yield from self._deletion(earlier, kept)
            yield from self._substitutions(old, new)
        for old in old_paragraphs:
            yield from self._deletion(old, kept)

    def _new_id(self, paragraph: Paragraph) -> str:
        id_ = "-".join(["new", *re.findall("[A-Za-z0-9]+", paragraph.number)])
        namesakes = self.after.numbered(paragraph.number)
        return id_ if len(namesakes) == 1 else f"{id_}_{namesakes.index(paragraph) + 1}"

    def _can_be_named(self, old: Paragraph) -> bool:
        return is_number(old.number) and len(self.before.numbered(old.number)) == 1

    def _note(self, old: Paragraph, what: str) -> None:
        self.unexpressed.append(Unexpressed(f"paragraph {old.number}", what))

    def _note_unnamed(self, old: Paragraph, what: str) -> None:
        why = "two paragraphs have this number" if is_number(old.number) else "a rule file cannot name such a number"
        self._note(old, f"{what}, as {why}")

    def _deletion(self, old: Paragraph, kept: set[Paragraph]) -> Iterator[Amendment]:
        if old in kept or old in self.deleted:
            return
        if not self._can_be_named(old):
            self._note_unnamed(old, "its deletion")
        elif kept.intersection(old.family):
            self._note(old, "its deletion, as that would take the sub-paragraphs that are kept")
        else:
            self.deleted.update(old.family)
            yield {"delete": old.number}

    def _anchors(self) -> dict[Paragraph, tuple[str, str]]:
        """Where each new paragraph goes: beside one of its own level, so that it takes the right kind of number."""
        levels: dict[str, list[Paragraph]] = {}
        parents = {}
        for paragraph in self.after.paragraphs:
            levels.setdefault(_stem(paragraph.number), []).append(paragraph)
            parents.update(dict.fromkeys(paragraph.subparagraphs, paragraph))
        anchors = {}
        for paragraph in self.after.paragraphs:
            if paragraph in self.origins:
                continue
            if anchor := self._anchor(paragraph, levels[_stem(paragraph.number)], parents.get(paragraph)):
                anchors[paragraph] = anchor
            else:
                del self.names[paragraph]
        return anchors

    def _anchor(self, new: Paragraph, level: list[Paragraph], parent: Paragraph | None) -> tuple[str, str] | None:
        position = level.index(new)
        previous = level[position - 1] if position else None
        following = next((later for later in level[position + 1 :] if later in self.origins), None)
        opens_run = previous not in self.names or self._follows_heading(new) or _is_gap(previous, new)
        if opens_run and following in self.names and not _is_gap(level[level.index(following) - 1], following):
            return "before", self.names[following]
        if previous in self.names:
            return "after", self.names[previous]
        if following in self.names:
            return "before", self.names[following]
        if parent in self.names:
            return "under", self.names[parent]
        return None

    def _follows_heading(self, new: Paragraph) -> bool:
        lines = self.after.lines
        position = lines.index(new.lines[0])
        return position > 0 and lines[position - 1].is_heading

    def _insertion(self, new: Paragraph) -> Iterator[Amendment]:
        where = f"new paragraph {new.number}"
        lines = [drafted(self._words(new, line, is_after=True)) for line in _prose_lines(new)]
        text = "\n".join(filter(None, lines))
        if new not in self.anchors or not text:
            why = "no paragraph of its level stands beside it" if text else "it has no words"
            self.unexpressed.append(Unexpressed(where, f"the whole of it (“{opening(new.text)}”), as {why}"))
            return
        side, anchor = self.anchors[new]
        yield {"insert": self.names[new], side: anchor, "text": text}

    def _substitutions(self, old: Paragraph, new: Paragraph) -> Iterator[Amendment]:
        if _depth(old.number) != _depth(new.number):
            self._note(old, f"its change of level, to {new.number}")
        if old.text == new.text:
            return
        for old_words, new_words in self._line_by_line(old, new):
            for change in rewordings(old_words, new_words, lambda words: len(find(old.text, words))):
                amendment = {"in": old.number, "for": quoted(change.old), "substitute": drafted(change.new)}
                what = f"“{opening(quoted(change.new))}” in place of “{opening(quoted(change.old))}”"
                if quoted(change.old) == quoted(change.new) == amendment["substitute"]:
                    continue
                if not self._can_be_named(old):
                    self._note_unnamed(old, what)
                elif not change.is_placed:
                    self._note(old, f"{what}, as no words beside it occur just once")
                else:
                    yield amendment

    def _line_by_line(self, old: Paragraph, new: Paragraph) -> list[tuple[list[Word], list[Word]]]:
        old_lines, new_lines = _prose_lines(old), _prose_lines(new)
        origins = pair_lines(old_lines, new_lines)
        pairs: dict[Line, tuple[list[Word], list[Word]]] = {}
        for line in old_lines:
            pairs[line] = (self._words(old, line, is_after=False), [])
        current = old_lines[0]
        for line in new_lines:
            current = origins.get(line, current)
            words = self._words(new, line, is_after=True)
            if line not in origins and pairs[current][1] and drafted(words):
                self._note(old, f"the new break before “{opening(line.text)}”, which is written as a space")
            pairs[current][1].extend(words)
        return list(pairs.values())

    def _words(self, paragraph: Paragraph, line: Line, is_after: bool) -> list[Word]:
        return self.references.words(line, len(paragraph.typed) if line is paragraph.lines[0] else 0, is_after)


def _prose_lines(paragraph: Paragraph) -> Sequence[Line]:
    first, *rest = paragraph.lines
    return [first, *(line for line in rest if line.table is first.table and line.text.strip())]


def _stem(number: str) -> str:
    """What the numbers of one level share: '14.15.' for 14.15.3, and '14.15.3(' for 14.15.3(a)."""
    return number[: max(number.rfind("."), number.rfind("(")) + 1]


def _depth(number: str) -> int:
    return number.count(".") + number.count("(")


def _is_gap(first: Paragraph, second: Paragraph) -> bool:
    """Whether the numbering restarts or jumps between them."""
    ours, theirs = (paragraph.number.rpartition(".")[2] for paragraph in (first, second))
    return ours.isdecimal() and theirs.isdecimal() and int(theirs) != int(ours) + 1
