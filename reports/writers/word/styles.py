"""The named styles of a Word document, so that a workgroup can restyle it as a whole."""

from typing import Any, NamedTuple
from xml.sax.saxutils import quoteattr

from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from lxml import etree

from chargebook.reports.writers.word.numbering import membership

_LEAST_INDENT, _MOST_INDENT = 1420, 2100  # twips
_FIGURE = 100  # twips, for a letter of a paragraph's number
_LABEL = 560  # twips, for the (i) of a limb
_SYMBOL, _CLOSE_SYMBOL = 1700, 1050  # twips, for the symbol of a Where line
_NAVY, _GREY = "17365D", "4B5563"
_BUILT_IN = ("Normal", "Title", "heading", "toc", "TOC", "caption", "footer", "List")
_TABLE = """<w:tblPr><w:tblBorders><w:bottom w:val="single" w:sz="4" w:color="8895A7"/>
<w:insideH w:val="single" w:sz="2" w:color="C5CCD6"/></w:tblBorders>
<w:tblCellMar><w:left w:w="50" w:type="dxa"/><w:right w:w="50" w:type="dxa"/></w:tblCellMar></w:tblPr>"""


class _Style(NamedTuple):
    """Measures are in points. With no size it has that of Normal, and every style has its font."""

    before: float
    after: float
    size: float = 0
    colour: str = ""
    is_bold: bool = False
    flow: str = ""  # the properties that Word wants before the spacing
    layout: str = ""  # and after it


def indent_for(numbers: list[tuple[str, str]]) -> int:
    """Room for the longest number. With changes shown, a renumbered paragraph has its old and new side by side."""
    lengths = [len(new) if old == new else len(old) + len(new) + 2 for old, new in numbers]
    return max(_LEAST_INDENT, min(_FIGURE * max(lengths, default=0), _MOST_INDENT))


def hanging(styles: Any, style_id: str, indent: int) -> str:
    """The style's own w:ind, if it has one. A list must repeat it, as its indents overrule a style's."""
    for own in styles.get_by_id(style_id).xpath("w:pPr/w:ind"):
        return etree.tostring(own, encoding="unicode", with_tail=False)
    return f'<w:ind w:left="{indent}" w:hanging="{indent}"/>'


def self_numbering(styles: Any, ids: dict[str, str]) -> set[str]:
    """The names of the styles that number their paragraphs, as a house style's headings may."""
    return {name for name, style_id in ids.items() if styles.get_by_id(style_id).xpath("w:pPr/w:numPr")}


def _paragraph_styles(is_legal: bool, indent: int, bullets: int, symbol: int) -> dict[str, _Style]:
    colour = "" if is_legal else _NAVY
    kept = "<w:keepNext/>"
    inset = f'<w:ind w:left="{indent}"/>'
    where = f'<w:ind w:left="{indent + symbol}" w:hanging="{symbol}"/>'
    return {
        "Normal": _Style(0, 5),
        "Title": _Style(0, 4, 15, colour, is_bold=True),
        "heading 1": _Style(16 if is_legal else 14, 5, 12.5, colour, True, kept, '<w:outlineLvl w:val="0"/>'),
        "heading 2": _Style(11, 3, 10.5, colour, True, kept, '<w:outlineLvl w:val="1"/>'),
        "heading 3": _Style(9, 3, 0, colour, True, kept, '<w:outlineLvl w:val="2"/>'),
        "TOC Heading": _Style(14, 5, 12.5, colour, True, kept),
        "toc 1": _Style(4, 2),
        "toc 2": _Style(0, 1, 9, layout='<w:ind w:left="567"/>'),
        "caption": _Style(7, 3, 9, flow=kept),
        "footer": _Style(0, 0, 7.5, _GREY),
        "List Bullet": _Style(0, 3, 9, flow=membership(bullets)),
        "Clause": _Style(9, 6, layout=f'<w:ind w:left="{indent}" w:hanging="{indent}"/>'),
        "Clause Text": _Style(3, 6, layout=inset),
        "Formula": _Style(4, 8, layout=f'<w:ind w:left="{indent + 280}"/>'),
        "Where": _Style(0, 4, layout=where),
        "Limb": _Style(0, 4, layout=f'<w:ind w:left="{indent + _LABEL}" w:hanging="{_LABEL}"/>'),
        "Note": _Style(2, 4, 8.5, _GREY),
        "Notice": _Style(2, 3, 9, flow='<w:shd w:val="clear" w:color="auto" w:fill="FFF4D6"/>'),
        "Small": _Style(0, 2, 8, _GREY),
        "Cell": _Style(0.5, 0.5, 8),
        "Figure": _Style(0.5, 0.5, 8, layout='<w:jc w:val="right"/>'),
        "Spacer": _Style(0, 0, 3),
    }


def _close_set(name: str, style: _Style) -> _Style:
    size = 8.5 if name == "Normal" else style.size and max(7.5, round(style.size * 1.7) / 2)
    return style._replace(before=style.before * 0.4, after=style.after * 0.4, size=min(size, style.size or size))


def add_missing(styles: Any, is_legal: bool, indent: int, bullets: int, is_close_set: bool = False) -> dict[str, str]:
    """Returns the id of each style, by its name in lower case. Word keeps the names but translates the ids."""
    ids = {}
    for present in styles.style_lst:
        if present.name_val and present.styleId and present.xpath("self::*[@w:type='paragraph' or @w:type='table']"):
            ids[present.name_val.lower()] = present.styleId
    taken = set(styles.xpath("w:style/@w:styleId"))

    def add(name: str, kind: str, content: str) -> None:
        style_id = name.title().replace(" ", "").replace("Toc", "TOC")
        while style_id in taken:
            style_id += "0"
        ids[name.lower()] = style_id
        standing = "" if name.startswith(_BUILT_IN) else 'w:customStyle="1"'
        if name == "Normal":
            standing = 'w:default="1"'
        opening = f'<w:style {nsdecls("w")} w:type="{kind}" {standing} w:styleId="{style_id}">'
        styles.append(parse_xml(f'{opening}<w:name w:val="{name}"/>{content}</w:style>'))

    symbol = _CLOSE_SYMBOL if is_close_set else _SYMBOL
    for name, style in _paragraph_styles(is_legal, indent, bullets, symbol).items():
        if name.lower() not in ids:
            base = "" if name == "Normal" else f"<w:basedOn w:val={quoteattr(ids['normal'])}/>"
            properties = _properties(_close_set(name, style) if is_close_set else style)
            add(name, "paragraph", f"{base}<w:qFormat/>{properties}")
    if "chargebook" not in ids:
        add("Chargebook", "table", _TABLE)
    return ids


def _properties(style: _Style) -> str:
    spacing = f'<w:spacing w:before="{style.before * 20:.0f}" w:after="{style.after * 20:.0f}"/>'
    letters = "<w:b/>" if style.is_bold else ""
    if style.colour:
        letters += f'<w:color w:val="{style.colour}"/>'
    if style.size:
        letters += f'<w:sz w:val="{style.size * 2:.0f}"/>'
    return f"<w:pPr>{style.flow}{spacing}{style.layout}</w:pPr><w:rPr>{letters}</w:rPr>"
