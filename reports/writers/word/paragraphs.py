"""Word's paragraphs and runs, with their numbers, fields and tracked changes."""

from collections.abc import Collection, Iterator, Mapping
from itertools import count
from xml.sax.saxutils import escape, quoteattr

from chargebook.reports.model.blocks import Change, Heading, Line, Paragraph, Run, flattened, line, printable
from chargebook.reports.writers.word.equations import equation
from chargebook.reports.writers.word.numbering import Numbering
from chargebook.reports.writers.word.references import (
    Targets,
    field_mark,
    field_opening,
    heading_bookmark,
    numbers_of,
    paragraph_bookmark,
)

_STYLES = {"body": "normal", "item": "list bullet", "clause": "clause text"}


class Paragraphs:
    """Blocks must be set in the document's order, as numbers and bookmarks are counted on the way."""

    def __init__(
        self,
        targets: Targets,
        numbering: Numbering,
        style_ids: Mapping[str, str],
        self_numbering: Collection[str],
        indent: int,
    ) -> None:
        self.indent = indent
        self._targets = targets
        self._numbering = numbering
        self._style_ids = {name: quoteattr(style_id) for name, style_id in style_ids.items()}
        self._self_numbering = self_numbering
        self.ids = count(100_000)  # past those in a template's headers
        self._headings = count()
        self._numbered = count()

    def style(self, name: str) -> str:
        """Its id, in quotes."""
        return self._style_ids[name]

    def revision(self, kind: str) -> str:
        return f'w:{kind} w:id="{next(self.ids)}" w:author="Chargebook"'

    def paragraph(self, runs: Line, style: str, layout: str = "", change: Change = "") -> str:
        return self._enclosed(self._runs(runs), style, layout, change)

    def heading(self, heading: Heading) -> str:
        content = self._bookmarked(self._runs(heading.line), heading_bookmark(next(self._headings)))
        layout = "<w:pageBreakBefore/>" if heading.new_page else ""
        style = f"heading {heading.level}"
        return self._enclosed(content, style, layout + self._unnumbered(style), heading.change)

    def block(self, block: Paragraph) -> str:
        if block.number:
            return self._numbered_paragraph(block)
        style = _STYLES.get(block.style, block.style)
        layout = f'<w:ind w:left="{self.indent}"/>' if block.style == "note" and block.indent > 0 else ""
        return self.paragraph(block.line, style, _kept_with_next(block) + layout, block.change)

    def contents(self, depth: int) -> Iterator[str]:
        """With links and no page numbers. Only Word could work those out, and it would ask leave to on opening."""
        yield '<w:sdt><w:sdtPr><w:docPartObj><w:docPartGallery w:val="Table of Contents"/><w:docPartUnique/>'
        yield "</w:docPartObj></w:sdtPr><w:sdtContent>"
        yield self.paragraph(line("Contents"), "toc heading")
        opening = field_opening(rf'TOC \o "1-{depth}" \n \h \z')
        for place, heading in enumerate(self._targets.headings):
            if heading.level <= depth:
                words = self._runs(tuple(run._replace(is_reference=False) for run in flattened(heading.line)))
                link = f'<w:hyperlink w:anchor="{heading_bookmark(place)}">{words}</w:hyperlink>'
                yield self._enclosed(opening + link, f"toc {heading.level}", "", heading.change)
                opening = ""
        yield self._enclosed(opening + field_mark("end"), "normal") + "</w:sdtContent></w:sdt>"

    def _numbered_paragraph(self, block: Paragraph) -> str:
        lists = self._numbering.place(*numbers_of(block))
        runs = block.line if lists else (*block.number, Run("\t", change=block.change), *block.line)
        content = self._bookmarked(self._runs(runs), paragraph_bookmark(next(self._numbered)))
        if not lists:
            return self._enclosed(content, "clause", self._unnumbered("clause"), block.change)
        layout = lists.get("new") or lists["old"]
        kept = _kept_with_next(block)
        former = ""
        if lists.get("old", layout) != layout:
            properties = f"<w:pPr><w:pStyle w:val={self.style('clause')}/>{kept}{lists['old']}</w:pPr>"
            former = f"<{self.revision('pPrChange')}>{properties}</w:pPrChange>"
        return self._enclosed(content, "clause", kept + layout, block.change, former)

    def _unnumbered(self, style: str) -> str:
        """For a paragraph whose number is in its words, to which a house style would add another."""
        return self._numbering.unnumbered() if style in self._self_numbering else ""

    def _enclosed(self, content: str, style: str, layout: str = "", change: Change = "", former: str = "") -> str:
        mark = f"<w:rPr><{self.revision(change)}/></w:rPr>" if change else ""
        return f"<w:p><w:pPr><w:pStyle w:val={self.style(style)}/>{layout}{mark}{former}</w:pPr>{content}</w:p>"

    def _bookmarked(self, content: str, name: str) -> str:
        mark_id = next(self.ids)
        return f'<w:bookmarkStart w:id="{mark_id}" w:name="{name}"/>{content}<w:bookmarkEnd w:id="{mark_id}"/>'

    def _runs(self, runs: Line) -> str:
        return "".join(self._run(run, is_alone=len(runs) == 1) for run in runs if run.text or run.math)

    def _run(self, run: Run, is_alone: bool) -> str:
        xml = equation(run.math, is_displayed=is_alone) if run.math else _words(run)
        if run.is_reference and (place := self._targets.place_of(run)) is not None:
            xml = field_opening(rf"REF {paragraph_bookmark(place)} \n \h") + xml + field_mark("end")
        if run.sequence:
            xml = field_opening(rf"SEQ {run.sequence} \* ARABIC") + xml + field_mark("end")
        xml = self._tracked(xml, run.change)
        if not (run.math and run.change == "del"):
            return xml
        # LibreOffice draws a deleted equation as if it stood. It takes the fallback, whose words it does strike out.
        words = self._tracked("".join(map(_words, flattened((run,)))), "del")
        return (
            f'<mc:AlternateContent><mc:Choice Requires="m">{xml}</mc:Choice>'
            f"<mc:Fallback>{words}</mc:Fallback></mc:AlternateContent>"
        )

    def _tracked(self, xml: str, change: Change) -> str:
        """An equation is marked from outside, as a mark inside it blanks it in LibreOffice."""
        return f"<{self.revision(change)}>{xml}</w:{change}>" if change else xml


def _kept_with_next(block: Paragraph) -> str:
    """Words that lead in to an equation or a list do not end a page."""
    return "<w:keepNext/>" if block.line and block.line[-1].text.endswith(":") else ""


def _words(run: Run) -> str:
    style = "<w:b/>" if run.bold else ""
    if run.italic:
        style += "<w:i/>"
    if run.lowered:
        style += '<w:vertAlign w:val="subscript"/>'
    tag = "w:delText" if run.change == "del" else "w:t"
    text = "<w:tab/>" if run.text == "\t" else f'<{tag} xml:space="preserve">{escape(printable(run.text))}</{tag}>'
    return f"<w:r><w:rPr>{style}</w:rPr>{text}</w:r>" if style else f"<w:r>{text}</w:r>"
