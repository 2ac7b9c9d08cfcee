"""Makes cross-references follow the paragraphs that they refer to, as fields or as tracked text."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from docx.oxml.ns import qn

from chargebook.reports.legal.code_text.markup import Element
from chargebook.reports.legal.code_text.paragraphs import CodeText
from chargebook.reports.legal.code_text.runs import visible_text
from chargebook.reports.model.blocks import Line, line
from chargebook.reports.writers.word.tracking.content import items_of, text_run
from chargebook.reports.writers.word.tracking.outline import Entry, Outline
from chargebook.reports.writers.word.tracking.revisions import PARAGRAPH, Revisions, field_runs, parsed
from chargebook.reports.writers.word.tracking.words import Passage, field_runs_of, rewrite

_NUMBER = re.compile(
    r"(?<![\w.,£$€])(?:[A-Z]{1,4}\.?)?\d+[A-Z]{0,2}(?:\.\d+[A-Z]{0,2})*(?:\(\w{1,4}\))*(?![\w%]|[.,]\d)"
    r"|(?<![\w)])(?:\(\w{1,4}\))+"
)
_CUE = re.compile(r"(?i)\b(?:paragraph|para\.?|clause|section|rule|condition|article|regulation|item)s?\s+$")
_JOINER = re.compile(r"\s*(?:,|,? ?and|,? ?or|to|[-–])\s*")
_ELSEWHERE = re.compile(r"\s+of\s+(?:the\s+)?[A-Z]")
_REF = re.compile(r"\s*REF\s+(\S+).*\\[rnw]\b", re.IGNORECASE | re.DOTALL)
_NOTES = ("footnotes", "endnotes", "header", "footer")

Remark = Callable[[Element, str], None]


class Mention(NamedTuple):
    start: int
    text: str
    is_sure: bool  # that it is a paragraph of this code, and not a quantity or a part of some other document


def mentions(text: str) -> Iterator[Mention]:
    cued_to = None
    for found in _NUMBER.finditer(text):
        is_listed = cued_to is not None and _JOINER.fullmatch(text, cued_to, found.start())
        is_cued = bool(is_listed or _CUE.search(text, max(found.start() - 20, 0), found.start()))
        cued_to = found.end() if is_cued else None
        if is_cued or "." in found[0]:
            is_long = found[0].count(".") > 1
            is_sure = is_long or ((is_cued or found[0].endswith(")")) and not _ELSEWHERE.match(text, found.end()))
            yield Mention(found.start(), found[0], is_sure)


def numbers_in_notes(code: CodeText) -> set[str]:
    """Those that footnotes, headers and the like refer to."""
    numbers: set[str] = set()
    for kind in _NOTES:
        for name in code.package.related(kind):
            for paragraph in code.package.xml(name).iter(PARAGRAPH):
                numbers.update(mention.text for mention in mentions(visible_text(paragraph).text) if mention.is_sure)
    return numbers


class References:
    """Make it once the outline is renumbered."""

    def __init__(self, outline: Outline, revisions: Revisions, remark: Remark) -> None:
        self._outline, self._revisions, self._remark = outline, revisions, remark
        old = [entry for entry in outline.entries if entry.source]
        self.moved = {entry.old: entry for entry in old if entry.is_deleted or entry.number != entry.old}
        self._now = {entry.number: entry for entry in outline.entries if not entry.is_deleted}
        self._bookmarked: dict[str | None, Entry] = {}
        self._holders: dict[Element, Entry] = {}
        for entry in old:
            for element in entry.lines[0]:
                self._bookmarked |= {mark.get(qn("w:name")): entry for mark in element.iter(qn("w:bookmarkStart"))}
            self._holders |= {elements[0]: entry for elements in entry.lines}

    def items(self, words: Line, face: Element | None) -> list[Element]:
        """New words, in which a reference to an automatic number is a field if that paragraph can be pointed at."""
        items: list[Element] = []
        for run in words:
            target = self._now.get(run.text) if run.is_reference else None
            if target and (bookmark := self._bookmark(target)):
                items += field_runs(f" REF {bookmark} \\r \\h ", [text_run(run, face)])
            else:
                items += items_of((run,), face)
        return items

    def follow(self) -> None:
        for entry in self.moved.values():
            if entry.typed and not entry.is_deleted and entry.new_typed != entry.typed:
                start, end = len(entry.typed) - len(entry.typed.lstrip()), len(entry.typed.rstrip())
                self._rewrite(Passage(entry.lines[:1]), start, end, entry.new_typed.strip())
        for source in self._outline.code.lines if self.moved else ():
            has_field = any(piece.field is not None for piece in source.visible.pieces)
            if not source.is_contents and (has_field or any(mentions(source.text))):
                self._follow_line(self._outline.copied(source.elements))

    def _follow_line(self, elements: list[Element]) -> None:
        passage, holder = Passage([elements]), self._holders.get(elements[0])
        changes, counted = [], set[int]()
        for start, end, field in passage.fields():
            found = _REF.match(_instruction(field))
            if found and (target := self._bookmarked.get(found[1])):
                counted.update(range(start, end))
                changes.append((Mention(start, passage.text[start:end], True), target))
        own_number = len(holder.new_typed) if holder and holder.typed and holder.lines[0] == elements else 0
        for mention in mentions(passage.text):
            if mention.start >= own_number and mention.start not in counted:
                changes += self._target(mention, holder)
        for mention, target in sorted(changes, key=lambda change: -change[0].start):
            end = mention.start + len(mention.text)
            if not any(self._revisions.is_new(span.piece.run) for span in passage.within(mention.start, end)):
                self._follow(passage, elements[0], mention, target)

    def _target(self, mention: Mention, holder: Entry | None) -> list[tuple[Mention, Entry]]:
        number = mention.text
        if number.startswith("("):  # a sub-paragraph of the paragraph that it stands in
            while holder and not self._outline.code.numbered(holder.old + number):
                holder = holder.parent
            number = holder.old + number if holder else ""
        while number.endswith(")") and not self._outline.code.numbered(number):
            number = number.rpartition("(")[0]
            mention = mention._replace(text=number)
        if number not in self.moved:
            return []
        is_single = len(self._outline.code.numbered(number)) == 1
        return [(mention._replace(is_sure=mention.is_sure and is_single), self.moved[number])]

    def _follow(self, passage: Passage, paragraph: Element, mention: Mention, target: Entry) -> None:
        new = _in_the_form_of(mention.text, target)
        if not target.is_deleted and (new == mention.text or target.number == target.old):
            return
        fate = "is deleted" if target.is_deleted else f"becomes {target.number}"
        if not mention.is_sure:
            self._remark(
                paragraph, f"“{mention.text}” is left as it is. If it means paragraph {target.old}, that {fate}."
            )
        elif target.is_deleted:
            self._remark(paragraph, f"This refers to paragraph {target.old}, which {fate}. The words need drafting.")
        else:
            self._rewrite(passage, mention.start, mention.start + len(mention.text), new)

    def _rewrite(self, passage: Passage, start: int, end: int, number: str) -> None:
        in_field = any(first <= start and end <= last for first, last, _ in passage.fields())
        rewrite(passage, start, end, line(number), _typed, self._revisions, in_field)

    def _bookmark(self, target: Entry) -> str | None:
        """Bookmarks cannot be tracked, so only a new paragraph is given one."""
        if target.typed or target.parent:
            return None
        first = target.lines[0][-1]
        for mark in first.iter(qn("w:bookmarkStart")):
            if (name := mark.get(qn("w:name"), "")).startswith("_Ref"):
                return name
        if target.source:
            return None
        id_ = self._revisions.next_id()
        marks = parsed(f'<w:bookmarkStart w:id="{id_}" w:name="_RefNew{id_}"/><w:bookmarkEnd w:id="{id_}"/>')
        first.extend(marks)
        return f"_RefNew{id_}"


def _typed(words: Line, face: Element | None) -> list[Element]:
    return list(items_of(words, face))


def _instruction(field: Element) -> str:
    if field.tag == qn("w:fldSimple"):
        return field.get(qn("w:instr"), "")
    return "".join(run.findtext(qn("w:instrText")) or "" for run in field_runs_of(field))


def _in_the_form_of(text: str, target: Entry) -> str:
    """A reference to 3.2(b)(i) may read (b)(i), and one to 3 may read '3.'."""
    if text.startswith("("):
        return "(" + "(".join(target.number.split("(")[-text.count("(") :]).lstrip("(")
    return text.replace(target.old, target.number, 1) if target.old in text else target.number
