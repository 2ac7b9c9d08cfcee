"""A code's numbered paragraphs, as they stand in the user's Word file."""

from bisect import bisect
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from chargebook.common.faults import listed, refuse
from chargebook.common.files import natural_order
from chargebook.reports.legal.code_text.citations import cite
from chargebook.reports.legal.code_text.lines import Line, read_lines
from chargebook.reports.legal.code_text.markup import Element, View
from chargebook.reports.legal.code_text.package import Package, open_package


@dataclass(eq=False)
class Paragraph:
    """It runs on to the next number or heading. So a sub-paragraph, such as 14.15.114(a), is one of its own."""

    number: str
    typed: str  # the number and the space after it, if they are typed at the start of the first line
    lines: list[Line]
    elements: list[Element] = field(default_factory=list)  # each w:p, and each w:tbl whole
    subparagraphs: list["Paragraph"] = field(default_factory=list)

    @property
    def is_typed(self) -> bool:
        return bool(self.typed)

    @property
    def is_heading(self) -> bool:
        return self.lines[0].is_heading

    @cached_property
    def text(self) -> str:
        """Without the number, and with a line break between lines and between cells."""
        return "\n".join(line.text for line in self.lines)[len(self.typed) :]

    @property
    def family(self) -> list["Paragraph"]:
        """This paragraph and all its sub-paragraphs, in order."""
        family = [self]
        for subparagraph in self.subparagraphs:
            family.extend(subparagraph.family)
        return family


class CodeText:
    def __init__(self, package: Package, body: Element, view: View = "accepted") -> None:
        self.package = package
        self.body = body
        self.lines = read_lines(package, body, view)
        self.paragraphs = _gather(self.lines)
        self._by_number: dict[str, list[Paragraph]] = {}
        for paragraph in self.paragraphs:
            self._by_number.setdefault(_key(paragraph.number), []).append(paragraph)

    def numbered(self, number: str) -> list[Paragraph]:
        """All the paragraphs that have this number."""
        return self._by_number.get(_key(number), [])

    def find(self, number: str, place: str = "") -> Paragraph:
        """The one paragraph with this number. `place` is that of the amendment which asks, for the error."""
        found = self.numbered(number)
        if len(found) == 1:
            return found[0]
        subject = self.package.name if place else "the file"
        place = place or self.package.name
        if found:
            openings = listed(f"“{opening(paragraph.text)}”" for paragraph in found)
            message = f"{subject} has {len(found)} paragraphs numbered {number}: {openings}"
            raise refuse(place, message, "Renumber them, or use a copy that holds only the part that is amended.")
        raise refuse(place, f"{subject} has no paragraph {number}", self._neighbours(number))

    @cached_property
    def _in_order(self) -> list[str]:
        return sorted({paragraph.number for paragraph in self.paragraphs}, key=natural_order)

    def _neighbours(self, number: str) -> str:
        if not self.paragraphs:
            return "It has no numbered paragraphs. Check that it is the text of the code."
        position = bisect(self._in_order, natural_order(number), key=natural_order)
        nearest = self._in_order[max(position - 1, 0) : position + 1]
        shown = listed(f"{near} (“{opening(self.numbered(near)[0].text)}”)" for near in nearest)
        return f"The nearest {'are' if len(nearest) > 1 else 'is'} {shown}."


def read_code(path: str | Path, view: View = "accepted") -> CodeText:
    package = open_package(path)
    return CodeText(package, package.body(), view)


def opening(text: str, most: int = 40) -> str:
    """The first few words, for a message."""
    words = " ".join(text.split())
    return words if len(words) <= most else f"{words[:most].rsplit(' ', 1)[0]}…"


def _key(number: str) -> str:
    return "".join(number.split()).rstrip(".")


def _gather(lines: list[Line]) -> list[Paragraph]:
    citations = cite(lines)
    divided_tables = {line.table for line in citations}
    paragraphs = []
    latest: dict[str | None, Paragraph] = {}
    current = None
    for line in lines:
        if citation := citations.get(line):
            current = Paragraph(citation.number, citation.typed, [])
            paragraphs.append(current)
            if citation.parent in latest:
                latest[citation.parent].subparagraphs.append(current)
            latest[citation.number] = current
        elif line.is_contents or (line.is_heading and line.table is None and line.text.strip()):
            current = None
        if current is None:
            continue
        current.lines.append(line)
        if line.table is None or line.table in divided_tables:
            current.elements.extend(line.elements)
        elif current.elements[-1] is not line.table:
            current.elements.append(line.table)
    return paragraphs
