"""What a paragraph takes from its style: its list, and whether it is a heading or an entry in the contents."""

import re
from typing import NamedTuple

from chargebook.reports.legal.code_text.markup import Element, W, setting, whole_number

_BODY_TEXT_LEVEL = 9


class Style(NamedTuple):
    lineage: tuple[str, ...] = ()  # its id, then those of the styles that it is based on
    list_id: str | None = None
    level: int | None = None
    is_heading: bool = False
    is_contents: bool = False

    def with_properties(self, properties: Element | None) -> "Style":
        level = whole_number(setting(properties, "numPr", "ilvl"))
        outline = whole_number(setting(properties, "outlineLvl"))
        return self._replace(
            list_id=setting(properties, "numPr", "numId") or self.list_id,
            level=self.level if level is None else level,
            is_heading=self.is_heading if outline is None else outline < _BODY_TEXT_LEVEL,
        )


class Styles:
    MAX_LINEAGE = 50

    def __init__(self, root: Element | None) -> None:
        stated = [] if root is None else root.findall(f"{W}style")
        self._stated = {style.get(f"{W}styleId", ""): style for style in stated}
        self._resolved: dict[str, Style] = {}
        self._default = ""
        for style_id, style in self._stated.items():
            if style.get(f"{W}type") == "paragraph" and style.get(f"{W}default") in ("1", "true"):
                self._default = style_id

    def of_paragraph(self, properties: Element | None) -> Style:
        return self.named(setting(properties, "pStyle") or self._default).with_properties(properties)

    def named(self, style_id: str) -> Style:
        if style_id not in self._resolved:
            self._resolved[style_id] = self._resolve(style_id)
        return self._resolved[style_id]

    def _resolve(self, style_id: str) -> Style:
        lineage = [style_id]
        while len(lineage) < self.MAX_LINEAGE:
            base = setting(self._stated.get(lineage[-1]), "basedOn")
            if not base or base in lineage:
                break
            lineage.append(base)
        style = Style(tuple(lineage))
        for ancestor in reversed(lineage):
            stated = self._stated.get(ancestor)
            name = (setting(stated, "name") or ancestor).lower()
            if re.fullmatch(r"heading ?\d|title", name):
                style = style._replace(is_heading=True)
            if re.fullmatch(r"toc ?\d|contents ?\d|table of figures", name):
                style = style._replace(is_contents=True)
            style = style.with_properties(None if stated is None else stated.find(f"{W}pPr"))
        return style
