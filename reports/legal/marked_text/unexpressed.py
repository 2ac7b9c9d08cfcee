"""Finds the tracked changes in a file, and those among them that amendments by words cannot hold."""

from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from chargebook.reports.legal.code_text.markup import ADDITIONS, REMOVALS, Element, M, W
from chargebook.reports.legal.code_text.package import Package
from chargebook.reports.legal.code_text.paragraphs import CodeText, Paragraph, opening
from chargebook.reports.legal.code_text.runs import OBJECT

_FORMATTING = ("rPr", "pPr", "sectPr", "tblPr", "tblPrEx", "trPr", "tcPr", "numbering")
_REVISIONS = (
    *ADDITIONS,
    *REMOVALS,
    *(f"{W}{name}Change" for name in _FORMATTING),
    *(f"{W}cell{name}" for name in ("Ins", "Del", "Merge")),
)
_OTHER_PARTS = {
    "footnotes": "the footnotes",
    "endnotes": "the endnotes",
    "header": "a header",
    "footer": "a footer",
    "styles": "the styles",
    "numbering": "the lists' formats",
}
_CONTENTS = {
    "an equation": (f"{M}oMath", f"{M}r"),
    "a picture, object or symbol": (f"{W}drawing", f"{W}pict", f"{W}object", f"{W}sym"),
    "a footnote or endnote": (f"{W}footnoteReference", f"{W}endnoteReference"),
}


class Unexpressed(NamedTuple):
    where: str
    what: str

    def __str__(self) -> str:
        return f"{self.where}: {self.what}"


def author_of(revision: Element) -> str:
    return revision.get(f"{W}author") or "Unknown"


def revisions_in(root: Element) -> Iterator[Element]:
    return root.iter(*_REVISIONS)


def revisions_elsewhere(package: Package) -> Iterator[tuple[str, Element]]:
    """Those outside the body, each with the place that it is in."""
    for kind, where in _OTHER_PARTS.items():
        for part in dict.fromkeys(package.related(kind)):
            for revision in revisions_in(package.xml(part)):
                yield where, revision


def displaced(before: CodeText, after: CodeText, origins: Mapping[Paragraph, Paragraph]) -> Iterator[Unexpressed]:
    """A table or equation that nobody touched may still pass to another paragraph, where one is split or joined."""
    owners = {}
    for old in before.paragraphs:
        owners.update(dict.fromkeys(_fixtures(old), old))
    for new in after.paragraphs:
        for fixture in _fixtures(new):
            if fixture in owners and owners[fixture] is not origins.get(new):
                what = f"a table, equation or picture that passes to what is now paragraph {new.number}"
                yield Unexpressed(f"paragraph {owners[fixture].number}", what)


def _fixtures(paragraph: Paragraph) -> Iterator[Element]:
    yield from (element for element in paragraph.elements if element.tag == f"{W}tbl")
    for line in paragraph.lines:
        yield from (piece.node for piece in line.visible.pieces if piece.text == OBJECT)


def unexpressed(
    before: CodeText, after: CodeText, is_chosen: Callable[[Element], bool], deleted: set[Paragraph]
) -> Iterator[Unexpressed]:
    """All that is struck out of a paragraph in `deleted` is expressed by its deletion."""
    struck: set[Element] = set()
    for paragraph in deleted:
        for element in paragraph.elements:
            struck.update(element.iter(f"{W}del"))
    places: dict[Element, str] = {}
    for code, kind in ((after, "new paragraph"), (before, "paragraph")):
        for paragraph in code.paragraphs:
            for line in paragraph.lines:
                if line.text.strip() or line.elements[0] not in places:
                    places.update(dict.fromkeys(line.elements, f"{kind} {paragraph.number}"))
    # The cells of a table that only lays out numbered paragraphs hold ordinary words.
    layouts = {paragraph.lines[0].table for paragraph in (*before.paragraphs, *after.paragraphs)}
    for revision in filter(is_chosen, revisions_in(after.body)):
        if revision in struck:
            continue
        holders = list(revision.iterancestors(f"{W}p")) or _first_paragraph(revision)
        where = places.get(holders[-1]) if holders else None
        if where is None:
            words = _words(holders[-1]) if holders else ""
            what = f"a change to “{opening(words)}”" if words else "a change of layout, or to an equation or picture"
            yield Unexpressed("outside the numbered paragraphs", what)
        elif kind_of_change := _kind(revision, layouts):
            yield Unexpressed(where, kind_of_change)
    for where, revision in revisions_elsewhere(after.package):
        if is_chosen(revision):
            words = _words(revision)
            yield Unexpressed(where, f"a change of “{opening(words)}”" if words else "a change of layout")


def _kind(revision: Element, layouts: set[Element | None]) -> str | None:
    ancestors = list(revision.iterancestors())
    tags = {ancestor.tag for ancestor in ancestors}
    if f"{W}txbxContent" in tags:
        return "a change in a text box"
    if any(ancestor.tag == f"{W}tbl" and ancestor not in layouts for ancestor in ancestors):
        return "a change to a table"
    if f"{M}oMath" in tags:
        return "a change to an equation"
    if revision.tag not in (*ADDITIONS, *REMOVALS):
        return "a change of formatting"
    for name, contents in _CONTENTS.items():
        if next(revision.iter(*contents), None) is not None:
            return f"a change to {name}"
    if revision.tag in (f"{W}moveFrom", f"{W}moveTo"):
        return "a move, which is written as a deletion and an insertion"
    if revision.tag == f"{W}ins" and revision.find(f"{W}r/{W}rPr/{W}vertAlign") is not None:
        return "a subscript or superscript, which is written as plain text"
    if revision.find(f"{W}r/{W}rPr/{W}vanish") is not None:
        return "a change to hidden text"
    return None


def _first_paragraph(revision: Element) -> list[Element]:
    """For a change to a table's rows or cells, which stands in no paragraph."""
    for holder in revision.iterancestors(f"{W}tr", f"{W}tbl"):
        first = holder.find(f".//{W}p")
        return [] if first is None else [first]
    return list(revision.iter(f"{W}p"))[:1]


def _words(element: Element) -> str:
    return "".join(text.text or "" for text in element.iter(f"{W}t", f"{W}delText")).strip()
