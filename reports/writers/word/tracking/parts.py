"""The copy's parts. Any that the modification does not touch is copied byte for byte."""

import posixpath
import re
from collections.abc import Sequence

from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.oxml.ns import nsdecls, qn
from lxml import etree

from chargebook.reports.legal.code_text.markup import Element
from chargebook.reports.legal.code_text.package import Package
from chargebook.reports.writers.word.tracking.revisions import AUTHOR, Revisions, parsed

_CONTENT_TYPES = "[Content_Types].xml"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_KINDS = {
    "settings": (RELATIONSHIP_TYPE.SETTINGS, CONTENT_TYPE.WML_SETTINGS),
    "comments": (RELATIONSHIP_TYPE.COMMENTS, CONTENT_TYPE.WML_COMMENTS),
}
# The settings that Word wants ahead of Track Changes.
_EARLIER_SETTINGS = """
    writeProtection view zoom removePersonalInformation removeDateAndTime doNotDisplayPageBoundaries
    displayBackgroundShape printPostScriptOverText printFractionalCharacterWidth printFormsData embedTrueTypeFonts
    embedSystemFonts saveSubsetFonts saveFormsData mirrorMargins alignBordersAndEdges bordersDoNotSurroundHeader
    bordersDoNotSurroundFooter gutterAtTop hideSpellingErrors hideGrammaticalErrors activeWritingStyle proofState
    formsDesign attachedTemplate linkStyles stylePaneFormatFilter stylePaneSortMethod documentType mailMerge
    revisionView
"""
_ID = re.compile(rb""":id=["']([0-9]{1,9})["']""")


def first_free_id(package: Package) -> int:
    """Above those of every revision, bookmark and comment."""
    highest = 0
    for name, content in package.parts.items():
        if name.endswith(".xml"):
            highest = max([highest, *map(int, _ID.findall(content))])
    return highest + 1


class Parts:
    def __init__(self, package: Package, document: Element, revisions: Revisions) -> None:
        self._package, self._revisions = package, revisions
        self._changed = {package.main: document}
        self._names: dict[str, str] = {}

    def comment(self, paragraph: Element, lines: Sequence[Element]) -> None:
        """On the whole of a paragraph."""
        comments, id_ = self._edited("comments"), self._revisions.next_id()
        comment = etree.SubElement(comments, qn("w:comment"), {qn("w:id"): id_, qn("w:author"): AUTHOR})
        comment.extend(lines)
        start, end, run = parsed(
            f'<w:commentRangeStart w:id="{id_}"/><w:commentRangeEnd w:id="{id_}"/>'
            f'<w:r><w:commentReference w:id="{id_}"/></w:r>'
        )
        paragraph.insert(len(paragraph.findall(qn("w:pPr"))), start)
        paragraph.append(end)
        # Itself a revision, so that it goes when the modification is rejected.
        self._revisions.insert_beside(end, [run], after=True)

    def leave_tracking_on(self) -> None:
        settings = self._edited("settings")
        etree.strip_elements(settings, qn("w:trackRevisions"))
        earlier = list(settings.iterchildren(*(qn(f"w:{name}") for name in _EARLIER_SETTINGS.split())))
        position = settings.index(earlier[-1]) + 1 if earlier else 0
        settings.insert(position, settings.makeelement(qn("w:trackRevisions")))

    def zipped(self) -> bytes:
        return self._package.copy_with(self._changed)

    def _edited(self, kind: str) -> Element:
        """The settings or the comments, made if the file has none."""
        if kind not in self._names:
            names = self._package.related(kind)
            self._names[kind] = names[0] if names else self._declare(kind)
        return self._opened(self._names[kind], f"<w:{kind} {nsdecls('w', 'm')}/>")

    def _opened(self, name: str, blank: str) -> Element:
        if name not in self._changed:
            self._changed[name] = self._package.xml(name) if name in self._package.parts else etree.fromstring(blank)
        return self._changed[name]

    def _declare(self, kind: str) -> str:
        relationship, content_type = _KINDS[kind]
        folder, main = posixpath.split(self._package.main)
        name = posixpath.join(folder, f"{kind}.xml")
        listing = posixpath.join(folder, "_rels", f"{main}.rels")
        links = self._opened(listing, f'<Relationships xmlns="{_PACKAGE}/relationships"/>')
        link = {"Id": f"rId{AUTHOR}{self._revisions.next_id()}", "Type": relationship, "Target": f"{kind}.xml"}
        etree.SubElement(links, f"{{{_PACKAGE}/relationships}}Relationship", link)
        types = self._opened(_CONTENT_TYPES, f'<Types xmlns="{_PACKAGE}/content-types"/>')
        if all(override.get("PartName") != f"/{name}" for override in types):
            override = {"PartName": f"/{name}", "ContentType": content_type}
            etree.SubElement(types, f"{{{_PACKAGE}/content-types}}Override", override)
        return name
