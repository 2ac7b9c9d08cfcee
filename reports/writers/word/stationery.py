"""The file that a document is written on: Chargebook's own blank one, or a house style with its text taken out."""

import io
import zipfile
from datetime import datetime
from functools import cache
from typing import Any

import docx
from docx.enum.section import WD_ORIENT
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.parts.numbering import NumberingPart
from docx.shared import Mm, Twips
from lxml import etree

from chargebook.reports.model.blocks import Document, printable
from chargebook.reports.writers.word.numbering import Numbering

_W = nsdecls("w")
_WIDEST_PICTURE = 11000  # twips, at which its type is that of a table
_COMPATIBILITY = 'xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"'
_DEFAULTS = f"""<w:docDefaults {_W}><w:rPrDefault><w:rPr><w:rFonts w:ascii="Arial" w:hAnsi="Arial" w:cs="Arial"/>
<w:sz w:val="20"/><w:lang w:val="en-GB"/></w:rPr></w:rPrDefault><w:pPrDefault/></w:docDefaults>"""
_MODE = f"""<w:compatSetting {_W} w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word"
w:val="15"/>"""
# By the last word of a relationship's type. Any other part holds the text of a file or says something about it.
_KEPT_PARTS = ("officeDocument", "styles", "numbering", "settings", "theme", "fontTable", "header", "footer")
# The settings that are kept, in the order in which Word wants them round w:trackRevisions and w:compat.
_EARLY_SETTINGS = "zoom embedTrueTypeFonts saveSubsetFonts mirrorMargins gutterAtTop"
_LAYOUT_SETTINGS = "defaultTabStop autoHyphenation hyphenationZone evenAndOddHeaders characterSpacingControl"
_LATE_SETTINGS = "mathPr themeFontLang clrSchemeMapping decimalSymbol listSeparator"


class Stationery:
    def __init__(self, document: Document, template: bytes | None) -> None:
        self._word: Any = docx.Document(io.BytesIO(template or _blank()))
        self._page = _last_section(self._word)
        if template:
            _drop_other_parts(self._word)
        if template is None or not (self._page.page_width and self._page.page_height):
            _set_page(self._page, document.is_wide, document.is_close_set)
        _describe(self._word.core_properties, document.title)
        self._lists = _lists_of(self._word.part)
        self.styles = self._word.styles.element
        used = self._lists.xpath("w:abstractNum/@w:abstractNumId | w:num/@w:numId")
        self.free_list_id = max(map(int, used), default=0) + 1
        self.width = self._text_width()

    def _text_width(self) -> int:
        """In twips."""
        margins = (self._page.left_margin, self._page.right_margin, self._page.gutter)
        width = (self._page.page_width - sum(margin or 0 for margin in margins)) // Twips(1)
        columns = max(map(int, self._page._sectPr.xpath("w:cols/@w:num")), default=1)
        return max(int(width) // max(columns, 1), 3000)

    def picture(self, png: bytes, description: str, picture_id: int) -> str:
        drawing = self._word.part.new_pic_inline(io.BytesIO(png), Twips(min(self.width, _WIDEST_PICTURE)), None)
        width, height = drawing.extent.cx, drawing.extent.cy
        if height > (most := int(self._page.page_height * 0.76)):
            drawing = self._word.part.new_pic_inline(io.BytesIO(png), width * most // height, most)
        drawing.docPr.set("id", str(picture_id))
        drawing.docPr.set("descr", printable(description))
        return f"<w:p><w:r><w:drawing>{etree.tostring(drawing, encoding='unicode')}</w:drawing></w:r></w:p>"

    def add_footer(self, text: str, style_id: str) -> None:
        """Unless the template has its own."""
        if self._page.footer.is_linked_to_previous:
            footer = self._page.footer.paragraphs[0]
            footer._p.style = style_id
            footer.add_run(printable(f"{text} · page ".lstrip(" ·")))
            footer._p.append(parse_xml(f'<w:fldSimple {_W} w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple>'))

    def filled(self, body: str, numbering: Numbering, tracks_changes: bool) -> bytes:
        _settle(self._word.settings.element, tracks_changes)
        # All definitions stand before all instances.
        place = len(self._lists.xpath("w:numPicBullet | w:abstractNum"))
        self._lists[place:place] = list(parse_xml(f"<w:numbering {_W}>{numbering.definitions()}</w:numbering>"))
        place = len(self._lists.xpath("w:numPicBullet | w:abstractNum | w:num"))
        self._lists[place:place] = list(parse_xml(f"<w:numbering {_W}>{numbering.instances()}</w:numbering>"))
        page = etree.tostring(self._page._sectPr, encoding="unicode")
        text = (
            '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
            f"<w:document {nsdecls('w', 'm')} {_COMPATIBILITY}><w:body>{body}{page}</w:body></w:document>"
        )
        return _saved(self._word, text.encode())


@cache
def _blank() -> bytes:
    """python-docx's own, without its hundreds of styles, which would take longer to copy than the text to write."""
    word: Any = docx.Document()
    _drop_other_parts(word)
    word.styles.element[:] = [parse_xml(_DEFAULTS)]
    word.part.numbering_part.element[:] = []
    word.settings.element[:] = []
    return _saved(word, word.part.blob)


def _saved(word: Any, text: bytes) -> bytes:
    """With this as its main part, and no dates, so that the same inputs give the same file."""
    package, result = io.BytesIO(), io.BytesIO()
    word.save(package)
    with zipfile.ZipFile(package) as source, zipfile.ZipFile(result, "w") as target:
        for name in source.namelist():
            content = text if name == word.part.partname.membername else source.read(name)
            target.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return result.getvalue()


def _last_section(word: Any) -> Any:
    """It becomes the only one, and keeps the headers and footers that it took from those before it."""
    body = word.element.body
    last = body.get_or_add_sectPr()
    for reference in reversed(body.xpath("w:p/w:pPr/w:sectPr/*[self::w:headerReference or self::w:footerReference]")):
        if all(own.get(qn("w:type")) != reference.get(qn("w:type")) for own in last.findall(reference.tag)):
            last.insert(0, reference)
    for unwanted in last.xpath("w:printerSettings | w:sectPrChange"):
        last.remove(unwanted)
    body[:] = [last]
    return word.sections[0]


def _drop_other_parts(word: Any) -> None:
    in_use = word.element.xpath("//@r:id")
    for links in (word.part.package.rels, word.part.rels):
        for link_id, link in list(links.items()):
            kind = link.reltype.rpartition("/")[2]
            if kind not in _KEPT_PARTS or link.is_external or (kind in ("header", "footer") and link_id not in in_use):
                del links[link_id]
    word.part._settings_part.rels.clear()  # such as the path of an attached template


def _set_page(page: Any, is_wide: bool, is_close_set: bool) -> None:
    page.page_width, page.page_height = (Mm(297), Mm(210)) if is_wide else (Mm(210), Mm(297))
    page.orientation = WD_ORIENT.LANDSCAPE if is_wide else WD_ORIENT.PORTRAIT
    page.left_margin = page.right_margin = Mm(14 if is_wide or is_close_set else 20)
    page.top_margin = Mm(12 if is_wide or is_close_set else 20)
    page.bottom_margin = Mm(15)
    page.header_distance = page.footer_distance = Mm(7)
    page.gutter = Mm(0)


def _describe(properties: Any, title: str) -> None:
    properties.title = printable(title)[:250]
    properties.author = properties.last_modified_by = "Chargebook"
    properties.language = "en-GB"
    properties.created = properties.modified = datetime(2000, 1, 1)  # the same inputs give the same file


def _lists_of(part: Any) -> Any:
    if not any(link.reltype == RELATIONSHIP_TYPE.NUMBERING for link in part.rels.values()):
        empty = parse_xml(f"<w:numbering {_W}/>")
        lists = NumberingPart(PackURI("/word/numbering.xml"), CONTENT_TYPE.WML_NUMBERING, empty, part.package)
        part.relate_to(lists, RELATIONSHIP_TYPE.NUMBERING)
    return part.numbering_part.element


def _settle(settings: Any, tracks_changes: bool) -> None:
    """Only a template's settings for looks are kept: no lock, mail merge or prompt to update fields."""

    def kept(names: str) -> list[Any]:
        found = (settings.find(f"{{*}}{name}") for name in names.split())
        return [setting for setting in found if setting is not None]

    tracking = [parse_xml(f"<w:trackRevisions {_W}/>")] if tracks_changes else []
    mode = parse_xml(f"<w:compat {_W}>{_MODE}</w:compat>")
    settings[:] = [*kept(_EARLY_SETTINGS), *tracking, *kept(_LAYOUT_SETTINGS), mode, *kept(_LATE_SETTINGS)]
