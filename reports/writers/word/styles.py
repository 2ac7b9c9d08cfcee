"""The page and the named styles of a Word document, so that a workgroup can restyle it as a whole."""

from datetime import datetime
from typing import Any

import docx
from docx.document import Document as WordDocument
from docx.enum.section import WD_ORIENT
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Mm, Pt, RGBColor, Twips

from chargebook.reports.model.blocks import Document, printable

INDENT = 1420  # twips, room for a paragraph number
_NAVY, _GREY = "17365D", "4B5563"

# Size, colour, and space before and after, in points.
_PARAGRAPHS = {
    "Normal": (10, "", 0, 5),
    "Title": (15, _NAVY, 0, 4),
    "Heading 1": (12.5, _NAVY, 14, 5),
    "Heading 2": (10.5, _NAVY, 11, 3),
    "Caption": (9, "000000", 7, 3),
    "Footer": (7.5, _GREY, 0, 0),
    "List Bullet": (9, "", 0, 3),
    "Clause": (10, "", 6, 4),
    "Formula": (10, "", 2, 5),
    "Where": (10, "", 0, 3),
    "Limb": (10, "", 0, 4),
    "Note": (8.5, _GREY, 2, 4),
    "Notice": (9, "", 2, 3),
    "Small": (8, _GREY, 0, 2),
    "Cell": (8, "", 0.5, 0.5),
    "Figure": (8, "", 0.5, 0.5),
    "Spacer": (3, "", 0, 0),
}
_TABLE = f"""<w:style {nsdecls("w")} w:type="table" w:customStyle="1" w:styleId="Chargebook">
<w:name w:val="Chargebook"/>
<w:tblPr><w:tblBorders><w:bottom w:val="single" w:sz="4" w:color="8895A7"/>
<w:insideH w:val="single" w:sz="2" w:color="C5CCD6"/></w:tblBorders>
<w:tblCellMar><w:left w:w="50" w:type="dxa"/><w:right w:w="50" w:type="dxa"/></w:tblCellMar></w:tblPr></w:style>"""


def blank(document: Document) -> WordDocument:
    word = docx.Document()
    section = word.sections[0]
    section.page_width, section.page_height = (Mm(297), Mm(210)) if document.is_wide else (Mm(210), Mm(297))
    section.orientation = WD_ORIENT.LANDSCAPE if document.is_wide else WD_ORIENT.PORTRAIT
    section.left_margin = section.right_margin = Mm(14 if document.is_wide else 20)
    section.top_margin = Mm(12 if document.is_wide else 20)
    section.bottom_margin = Mm(15)
    section.footer_distance = Mm(7)
    _add_styles(word)
    footer = section.footer.paragraphs[0]
    footer.add_run(printable(f"{document.footer} · page ".lstrip(" ·")))
    footer._p.append(parse_xml(f'<w:fldSimple {nsdecls("w")} w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple>'))
    properties = word.core_properties
    properties.title = printable(document.title)[:250]
    properties.author = "Chargebook"
    properties.comments = ""
    properties.last_modified_by = "Chargebook"
    properties.language = "en-GB"
    properties.created = properties.modified = datetime(2000, 1, 1)  # the same inputs give the same file
    for language in word.styles.element.xpath("//w:lang"):
        language.set(f"{{{language.nsmap['w']}}}val", "en-GB")
    return word


def _add_styles(word: WordDocument) -> None:
    styles: Any = word.styles
    for name, (size, colour, before, after) in _PARAGRAPHS.items():
        if name not in styles:
            styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH).base_style = styles["Normal"]
        style = styles[name]
        for inherited in style.element.xpath("w:rPr/w:rFonts | w:pPr/w:pBdr | w:pPr/w:contextualSpacing"):
            inherited.getparent().remove(inherited)
        style.font.name = "Arial"
        style.font.size = Pt(size)
        style.font.bold = name.startswith(("Title", "Heading"))
        style.font.color.rgb = RGBColor.from_string(colour) if colour else None
        layout = style.paragraph_format
        layout.space_before = Pt(before)
        layout.space_after = Pt(after)
        layout.line_spacing = 1.0
    styles["Caption"].paragraph_format.keep_with_next = True
    styles["Clause"].paragraph_format.left_indent = Twips(INDENT)
    styles["Formula"].paragraph_format.left_indent = Twips(INDENT + 200)
    for name, hanging in (("Where", 1700), ("Limb", 560)):
        styles[name].paragraph_format.left_indent = Twips(INDENT + hanging)
        styles[name].paragraph_format.first_line_indent = Twips(-hanging)
    styles["Figure"].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.RIGHT
    styles["Notice"].element.pPr.insert(
        0, parse_xml(f'<w:shd {nsdecls("w")} w:val="clear" w:color="auto" w:fill="FFF4D6"/>')
    )
    styles.element.append(parse_xml(_TABLE))
