"""Goes through a document's body, giving each line: what Word calls a paragraph, whether it has a number or not."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from chargebook.reports.legal.code_text.markup import Element, View, W, hides, is_accepted, is_gone, setting
from chargebook.reports.legal.code_text.numbering import Label, Numbering
from chargebook.reports.legal.code_text.package import Package
from chargebook.reports.legal.code_text.runs import VisibleText, visible_text
from chargebook.reports.legal.code_text.styles import Styles

_PAGE_AFTER_DOTS = re.compile(r"(\.{5}|…{2})\s?\d{1,4}\s*$")


@dataclass(eq=False)
class Line:
    elements: list[Element]  # one w:p, or several if the marks between them are absent from the view
    visible: VisibleText
    label: Label | None  # its automatic number
    table: Element | None  # the outermost table that it is in
    is_heading: bool
    is_contents: bool

    @property
    def text(self) -> str:
        return self.visible.text


def read_lines(package: Package, body: Element, view: View) -> list[Line]:
    styles = Styles(package.related_xml("styles"))
    numbering = Numbering(package.related_xml("numbering"), styles)
    lines = []
    for elements, table in _joined(body, view):
        style = styles.of_paragraph(_properties(elements[-1], view))  # Word keeps them in the closing mark
        visible = VisibleText([])
        for element in elements:
            visible.pieces.extend(visible_text(element, view).pieces)
        is_contents = style.is_contents or _is_contents_entry(elements[-1], visible.text)
        lines.append(Line(elements, visible, numbering.count(style), table, style.is_heading, is_contents))
    return lines


def _joined(body: Element, view: View) -> Iterator[tuple[list[Element], Element | None]]:
    waiting: list[Element] = []
    for element, table in _paragraphs(body, view, None):
        if waiting and waiting[-1].getparent() is not element.getparent():
            yield from _unjoined(waiting, view)
            waiting = []
        waiting.append(element)
        if not is_gone(element.find(f"{W}pPr/{W}rPr"), view):
            yield waiting, table
            waiting = []
    yield from _unjoined(waiting, view)


def _unjoined(elements: list[Element], view: View) -> Iterator[tuple[list[Element], Element | None]]:
    """Words that have lost their mark still stand, where there is no paragraph after them to join."""
    if any(visible_text(element, view).text for element in elements):
        tables = list(elements[0].iterancestors(f"{W}tbl"))
        yield elements, tables[-1] if tables else None


def _paragraphs(parent: Element, view: View, table: Element | None) -> Iterator[tuple[Element, Element | None]]:
    for child in parent:
        if child.tag == f"{W}p":
            yield child, table
        elif child.tag == f"{W}tbl" and table is None:
            yield from _paragraphs(child, view, child)
        elif not hides(child, view) and not is_gone(child.find(f"{W}trPr"), view):
            yield from _paragraphs(child, view, table)


def _properties(paragraph: Element, view: View) -> Element | None:
    change = paragraph.find(f"{W}pPr/{W}pPrChange")
    if change is not None and not is_accepted(change, view):
        return change.find(f"{W}pPr")
    return paragraph.find(f"{W}pPr")


def _is_contents_entry(paragraph: Element, text: str) -> bool:
    """For tables of contents that are not in Word's styles for them."""
    for control in paragraph.iterancestors(f"{W}sdt"):
        if setting(control, "sdtPr", "docPartObj", "docPartGallery") == "Table of Contents":
            return True
    if any("PAGEREF _Toc" in (code.text or "") for code in paragraph.iter(f"{W}instrText")):
        return True
    return bool(_PAGE_AFTER_DOTS.search(text[-20:]))
