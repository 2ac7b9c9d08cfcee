"""The numbered paragraphs of one copy of the code, and the numbers that they come to have."""

import re
from collections import Counter
from copy import deepcopy
from dataclasses import dataclass, field, replace

from docx.oxml.ns import qn

from chargebook.reports.legal.code_text.citations import cite
from chargebook.reports.legal.code_text.lines import Line
from chargebook.reports.legal.code_text.markup import Element
from chargebook.reports.legal.code_text.numbering import Numbering
from chargebook.reports.legal.code_text.paragraphs import CodeText, Paragraph
from chargebook.reports.legal.code_text.runs import VisibleText
from chargebook.reports.legal.code_text.styles import Styles
from chargebook.reports.writers.word.tracking.revisions import PARAGRAPH, parent_of

_LAST_PART = re.compile(r"(?P<stem>.*?)(?:(?P<figure>\d+)(?P<suffix>[A-Za-z]*)|\((?P<item>\w+)\)|(?P<word>[A-Za-z]+))")
_UNITS = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
_ROMAN = [tens + units for tens in ("", "x", "xx", "xxx", "xl", "l") for units in _UNITS][1:]
_LETTERS = [chr(ord("a") + place % 26) * (place // 26 + 1) for place in range(26 * 8)]


@dataclass(eq=False)
class Entry:
    old: str  # its number in the user's file or, if it is new, that of the paragraph that it is modelled on
    typed: str
    lines: list[list[Element]]
    blocks: list[Element]
    source: Paragraph | None = None  # none if it is new
    parent: "Entry | None" = None
    children: list["Entry"] = field(default_factory=list)
    is_deleted: bool = False
    number: str = ""
    free_number: str = ""  # one that it takes without moving any other

    @property
    def family(self) -> list["Entry"]:
        family = [self]
        for child in self.children:
            family += child.family
        return family

    @property
    def new_typed(self) -> str:
        """Its new number, as it is to be typed."""
        if self.old in self.typed:
            return self.typed.replace(self.old, self.number, 1)
        old, new = _name(self.old), _name(self.number)
        before, _, after = self.typed.rpartition(old)
        return before + new + after


class Outline:
    def __init__(self, code: CodeText) -> None:
        self.code = code
        self.document = deepcopy(parent_of(code.body))
        self.body = self.document[parent_of(code.body).index(code.body)]
        tags = (PARAGRAPH, qn("w:tbl"))
        self.twins = dict(zip(code.body.iter(*tags), self.body.iter(*tags), strict=True))
        self.of = {paragraph: self._entry(paragraph) for paragraph in code.paragraphs}
        self.entries = list(self.of.values())
        for paragraph, entry in self.of.items():
            entry.children = [self.of[subparagraph] for subparagraph in paragraph.subparagraphs]
            for child in entry.children:
                child.parent = entry

    def copied(self, elements: list[Element]) -> list[Element]:
        return [self.twins[element] for element in elements]

    def renumber(self) -> None:
        """Word counts automatic numbers, by the rules of the file. Typed ones follow the numbers before them."""
        moves = [entry for entry in self.entries if entry.is_deleted or entry.source is None]
        if not moves:
            return
        counted = {} if all(entry.typed for entry in moves) else self._counted()
        typed = _TypedNumbers(self.entries)
        for entry in self.entries:
            if entry.free_number:
                entry.number = entry.free_number
            elif entry.typed:
                entry.number = typed.count(entry)
            else:
                entry.number = counted.get(entry.lines[0][-1], entry.old)
                if entry.parent and entry.number.endswith(")"):
                    entry.number = f"{entry.parent.number}({_name(entry.number)})"
            if entry.source:
                typed.moved[entry.old] = entry.number

    def _counted(self) -> dict[Element, str]:
        """The words are not read again, as only the order of the lines has changed."""
        styles = Styles(self.code.package.related_xml("styles"))
        numbering = Numbering(self.code.package.related_xml("numbering"), styles)
        standing = {self.twins[line.elements[-1]]: line for line in self.code.lines}
        for entry in self.entries:
            if entry.is_deleted:
                for elements in entry.lines:
                    standing.pop(elements[-1], None)
            elif entry.source is None:
                standing[entry.blocks[0]] = Line([], VisibleText([]), None, None, False, False)
        lines = []
        for element in self.body.iter(PARAGRAPH):
            if line := standing.get(element):
                style = styles.of_paragraph(element.find(qn("w:pPr")))
                lines.append(
                    replace(line, elements=[element], label=numbering.count(style), is_heading=style.is_heading)
                )
        return {line.elements[0]: citation.number for line, citation in cite(lines).items()}

    def _entry(self, paragraph: Paragraph) -> Entry:
        lines = [self.copied(line.elements) for line in paragraph.lines]
        blocks = self.copied(paragraph.elements)
        return Entry(paragraph.number, paragraph.typed, lines, blocks, paragraph, number=paragraph.number)


class _TypedNumbers:
    """An insertion or a deletion moves the rest of its list by one. Gaps stay, and 3.3A goes with 3.3."""

    def __init__(self, entries: list[Entry]) -> None:
        self.moved: dict[str, str] = {}
        self._first: dict[object, str] = {}
        self._shifts = Counter[object]()
        self._last_old: dict[object, int] = {}
        self._last_new: dict[object, int] = {}
        for entry in entries:
            self._first.setdefault(_list_of(entry), _name(entry.old))

    def count(self, entry: Entry) -> str:
        parts, key = _LAST_PART.fullmatch(entry.old), _list_of(entry)
        if parts is None:
            return entry.old
        name, suffix = _name(entry.old), parts["suffix"] or ""
        names = _ROMAN if self._first[key].lower() == "i" else _LETTERS
        if not name.isdecimal() and name.lower() not in names:
            return entry.old
        place = int(name) if name.isdecimal() else names.index(name.lower()) + 1
        if entry.source is None:
            place, suffix = self._last_new.get(key, place - 1) + 1, ""
            self._shifts[key] += 1
        else:
            if place < self._last_old.get(key, 0):  # the list starts again
                self._shifts[key] = 0
            self._last_old[key] = place
            if entry.is_deleted and not suffix:
                self._shifts[key] -= 1
            place += self._shifts[key]
        self._last_new[key] = place
        if entry.is_deleted:
            return entry.old
        if name.isdecimal():
            name = str(place).zfill(len(name) if name.startswith("0") else 0) + suffix
        else:
            name = names[place - 1].upper() if name.isupper() else names[place - 1]
        if parts["item"]:
            return f"{entry.parent.number if entry.parent else parts['stem']}({name})"
        return self._moved_stem(parts["stem"]) + name

    def _moved_stem(self, stem: str) -> str:
        above = stem.rstrip(".")
        if above in self.moved:
            return self.moved[above] + stem[len(above) :]
        higher, stop, last = above.rpartition(".")
        return self._moved_stem(higher + stop) + last + stem[len(above) :] if stop else stem


def _list_of(entry: Entry) -> object:
    parts = _LAST_PART.fullmatch(entry.old)
    return entry.parent or (parts and (parts["stem"], bool(parts["figure"])))


def _name(number: str) -> str:
    """The figure or letter that counts: 3 in 14.2.3A, and b in 14.2(b)."""
    parts = _LAST_PART.fullmatch(number)
    return parts["figure"] or parts["item"] or parts["word"] if parts else number
