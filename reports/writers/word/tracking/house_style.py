"""What the user's styles and lists say of how a paragraph is set."""

from copy import deepcopy

from docx.oxml.ns import qn

from chargebook.reports.legal.code_text.markup import Element, setting, whole_number
from chargebook.reports.legal.code_text.package import Package
from chargebook.reports.legal.code_text.styles import Styles
from chargebook.reports.writers.word.tracking.content import FACE, Manner
from chargebook.reports.writers.word.tracking.revisions import parsed


class HouseStyle:
    def __init__(self, package: Package) -> None:
        self._stated, self._lists = package.related_xml("styles"), package.related_xml("numbering")
        self._styles = Styles(self._stated)

    def indent(self, manner: Manner) -> int:
        """Of its words: as the paragraph says, or else its list, or else its style."""
        style = self._styles.of_paragraph(manner.layout)
        sources = []
        for instance in _having(self._lists, "w:num", "w:numId", style.list_id):
            for levels in _having(self._lists, "w:abstractNum", "w:abstractNumId", setting(instance, "abstractNumId")):
                sources += _having(levels, "w:lvl", "w:ilvl", str(style.level or 0))
        for style_id in style.lineage:
            sources += _having(self._stated, "w:style", "w:styleId", style_id)
        for indent in _first([manner.layout, *(source.find(qn("w:pPr")) for source in sources)], "ind"):
            return whole_number(indent.get(qn("w:left")) or indent.get(qn("w:start"))) or 0
        return 0

    def unnumbered(self, manner: Manner) -> Manner:
        """A style that numbers gives way to the one that it is based on, and leaves its font and spacing behind."""
        [layout, face] = parsed("<w:pPr/><w:rPr/>")
        layouts, faces = [manner.layout], [manner.face]
        for style_id in self._styles.of_paragraph(manner.layout).lineage:
            style = self._styles.named(style_id)
            stated = _having(self._stated, "w:style", "w:styleId", style_id)
            if stated and style.list_id in (None, "0"):
                layout.append(layout.makeelement(qn("w:pStyle"), {qn("w:val"): style_id}))
                break
            layouts += [definition.find(qn("w:pPr")) for definition in stated]
            faces += [definition.find(qn("w:rPr")) for definition in stated]
        for name in ("spacing", "jc"):
            layout.extend(_first(layouts, name))
        for name in FACE:
            face.extend(_first(faces, name))
        return Manner(layout, face)


def _having(parent: Element | None, tag: str, attribute: str, value: str | None) -> list[Element]:
    children = [] if parent is None else parent.findall(qn(tag))
    return [child for child in children if child.get(qn(attribute)) == value]


def _first(sources: list[Element | None], name: str) -> list[Element]:
    """A copy of the setting from the first that states it, if any does."""
    for source in sources:
        if source is not None and (stated := source.findall(qn(f"w:{name}"))):
            return [deepcopy(stated[0])]
    return []
