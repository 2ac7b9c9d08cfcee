"""The words of a Word paragraph as a reader sees them, and the run that holds each character."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from chargebook.reports.legal.code_text.markup import Element, M, View, W, hides, is_on

OBJECT = "\ufffc"  # stands for an equation, a picture or a symbol, so that no words match across one

_EQUATIONS = (f"{M}oMath", f"{M}oMathPara")
_CHARACTERS = {
    f"{W}tab": "\t",
    f"{W}ptab": "\t",
    f"{W}br": "\n",
    f"{W}cr": "\n",
    f"{W}noBreakHyphen": "-",
    f"{W}sym": OBJECT,
    f"{W}drawing": OBJECT,
    f"{W}pict": OBJECT,
    f"{W}object": OBJECT,
    "{http://schemas.openxmlformats.org/markup-compatibility/2006}AlternateContent": OBJECT,
}


class Piece(NamedTuple):
    run: Element  # a w:r, or an equation
    node: Element  # the child of the run that holds the text, such as a w:t or w:tab, or the equation again
    text: str
    field: Element | None  # in a field's result: the w:fldSimple, or the w:fldChar that begins the field


class Place(NamedTuple):
    run: Element
    node: Element
    offset: int  # in the node's text


@dataclass
class VisibleText:
    pieces: list[Piece]

    @cached_property
    def text(self) -> str:
        return "".join(piece.text for piece in self.pieces)

    @cached_property
    def places(self) -> list[Place]:
        """One for each character of the text."""
        places: list[Place] = []
        for piece in self.pieces:
            places.extend(Place(piece.run, piece.node, offset) for offset in range(len(piece.text)))
        return places


def visible_text(paragraph: Element, view: View = "accepted") -> VisibleText:
    """Fields give their results. Field codes, hidden text, text boxes and the marks of footnotes are left out."""
    pieces = []
    fields: list[Element] = []
    in_code: list[Element] = []  # the open fields whose results have not begun
    for run, simple_field in _runs(paragraph, view, None):
        if run.tag in _EQUATIONS:
            if not in_code and _shows_equation(run, view):
                pieces.append(Piece(run, run, OBJECT, None))
            continue
        is_hidden = False
        for node in run:
            if node.tag == f"{W}rPr":
                is_hidden = is_on(node, "vanish")
            elif node.tag == f"{W}fldChar":
                _follow_field(node, fields, in_code)
            elif not in_code and not is_hidden and (text := _text_of(node)):
                pieces.append(Piece(run, node, text, fields[0] if fields else simple_field))
    return VisibleText(pieces)


def _runs(parent: Element, view: View, field: Element | None) -> Iterator[tuple[Element, Element | None]]:
    for child in parent:
        if child.tag == f"{W}r" or child.tag in _EQUATIONS:
            yield child, field
        elif child.tag != f"{W}pPr" and not hides(child, view):
            yield from _runs(child, view, child if child.tag == f"{W}fldSimple" else field)


def _follow_field(mark: Element, fields: list[Element], in_code: list[Element]) -> None:
    kind = mark.get(f"{W}fldCharType")
    if kind == "begin":
        fields.append(mark)
        in_code.append(mark)
    elif fields:
        if in_code and in_code[-1] is fields[-1]:
            in_code.pop()
        if kind == "end":
            fields.pop()


def _text_of(node: Element) -> str:
    if node.tag in (f"{W}t", f"{W}delText"):
        return node.text or ""
    return _CHARACTERS.get(node.tag, "")


def _shows_equation(element: Element, view: View) -> bool:
    """Word tracks an equation run by run, so it is gone when all its runs are."""
    if hides(element, view):
        return False
    return element.tag == f"{M}t" or any(_shows_equation(child, view) for child in element)
