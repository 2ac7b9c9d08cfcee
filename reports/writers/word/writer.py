"""Writes Word documents. python-docx has no API for revisions or equations, so the body is written as XML."""

import io
import zipfile
from collections.abc import Iterator, Sequence
from itertools import count
from typing import Any
from xml.sax.saxutils import escape

from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Twips

from chargebook.common.progress import track
from chargebook.reports.model.blocks import (
    Block,
    Cell,
    Change,
    Chart,
    Document,
    Heading,
    Line,
    Paragraph,
    Redline,
    Row,
    Run,
    Table,
    as_line,
    columns,
    is_numeric,
    line,
    panels,
    plain,
    printable,
    with_annex,
)
from chargebook.reports.writers.word.equations import equation
from chargebook.reports.writers.word.styles import INDENT, blank

_STYLES = {"body": "Normal", "item": "ListBullet"}
_LETTER = 88  # twips, in the type of a table
_PADDING = 120  # twips
_EMU_PER_TWIP = 635
_KEPT_WHOLE = 30  # rows


def write(document: Document) -> bytes:
    word = blank(document)
    section: Any = word.sections[0]
    body = _Body((section.page_width - section.left_margin - section.right_margin) // _EMU_PER_TWIP)
    end = word.element.body.sectPr

    def add(xml: str) -> None:
        for element in list(parse_xml(f"<w:body {nsdecls('w', 'm')}>{xml}</w:body>")):
            end.addprevious(element)

    add(body.paragraph(line(document.title), "Title"))
    for block in track(with_annex(document.blocks), "Writing Word"):
        if isinstance(block, Chart):
            from chargebook.reports.writers.charts import picture

            shape = word.add_picture(io.BytesIO(picture(block, "png")), width=Twips(min(body.width, 15000)))
            if shape.height > (most := section.page_height * 0.76):
                shape.width, shape.height = int(shape.width * most / shape.height), int(most)
            shape._inline.docPr.set("descr", printable(block.title))
        else:
            add("".join(body.block(block)))
    buffer = io.BytesIO()
    word.save(buffer)
    return _undated(buffer)


def _undated(package: io.BytesIO) -> bytes:
    result = io.BytesIO()
    with zipfile.ZipFile(package) as source, zipfile.ZipFile(result, "w") as target:
        for name in source.namelist():
            target.writestr(zipfile.ZipInfo(name), source.read(name), zipfile.ZIP_DEFLATED)
    return result.getvalue()


class _Body:
    def __init__(self, width: int) -> None:
        self.width = width
        self._revisions = count(1000)

    def revision(self, change: Change) -> str:
        return f'w:{change} w:id="{next(self._revisions)}" w:author="Chargebook"'

    def run(self, run: Run) -> str:
        if run.math:
            return equation(run.math)
        style = "<w:b/>" if run.bold else ""
        if run.italic:
            style += "<w:i/>"
        if run.lowered:
            style += '<w:vertAlign w:val="subscript"/>'
        tag = "w:delText" if run.change == "del" else "w:t"
        text = (
            "<w:tab/>"
            if run == Run("\t", change=run.change)
            else f'<{tag} xml:space="preserve">{escape(printable(run.text))}</{tag}>'
        )
        xml = f"<w:r><w:rPr>{style}</w:rPr>{text}</w:r>" if style else f"<w:r>{text}</w:r>"
        return f"<{self.revision(run.change)}>{xml}</w:{run.change}>" if run.change else xml

    def paragraph(self, runs: Line, style: str, layout: str = "", change: Change = "") -> str:
        mark = f"<w:rPr><{self.revision(change)}/></w:rPr>" if change else ""
        content = "".join(self.run(run) for run in runs if run.text or run.math)
        if len(runs) == 1 and runs[0].math:
            content = f'<m:oMathPara><m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>{content}</m:oMathPara>'
        return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{layout}{mark}</w:pPr>{content}</w:p>'

    def block(self, block: Block) -> Iterator[str]:
        match block:
            case Heading():
                layout = "<w:pageBreakBefore/>" if block.new_page else ""
                yield self.paragraph(block.line, f"Heading{block.level}", layout, block.change)
            case Paragraph():
                runs = block.line
                layout = f'<w:ind w:left="{INDENT}"/>' if block.style == "note" and block.indent > 0 else ""
                if block.number:
                    runs = (*block.number, Run("\t", change=block.change), *runs)
                    layout = f'<w:ind w:left="{INDENT}" w:hanging="{INDENT}"/>'
                yield self.paragraph(runs, _STYLES.get(block.style, block.style.capitalize()), layout, block.change)
            case Table():
                yield from self.table(block)
            case Redline():
                for passage in block.passages:
                    for part in passage.blocks:
                        yield from self.block(part)
                    for table in passage.aside:
                        assert isinstance(table, Table)
                        yield from self.table(table._replace(indent=1), is_aside=True)

    def table(self, table: Table, is_aside: bool = False) -> Iterator[str]:
        indent = INDENT if table.indent else 0
        if table.caption:
            yield self.paragraph(table.caption, "Caption", f'<w:ind w:left="{indent}"/>' if indent else "")
        room = self.width - indent
        least, most = _widths(table)
        groups = panels(least, room) if any(is_numeric(table)) else [list(range(len(least)))]
        for chosen in groups:
            panel = columns(table, chosen)
            if table.shares:
                widths = [room * share // 100 for share in table.shares]
            else:
                narrowest = [least[column] for column in chosen]
                widest = [most[column] for column in chosen]
                widths = _fitted(narrowest, widest, room, fill=not any(is_numeric(panel)))
            yield from self.panel(panel, widths, indent, header_fill="FFF4D6" if is_aside else "E9EEF5")

    def panel(self, table: Table, widths: Sequence[int], indent: int, header_fill: str) -> Iterator[str]:
        """As many of a table's columns as fit across the page."""
        changes = {row.change for row in table.rows}
        shared_change: Change = changes.pop() if len(changes) == 1 else ""
        grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
        yield (
            f'<w:tbl><w:tblPr><w:tblStyle w:val="Chargebook"/><w:tblW w:w="{sum(widths)}" w:type="dxa"/>'
            f'<w:tblInd w:w="{indent}" w:type="dxa"/><w:tblLayout w:type="fixed"/></w:tblPr>'
            f"<w:tblGrid>{grid}</w:tblGrid>"
        )
        numeric = is_numeric(table)
        is_kept_whole = len(table.rows) <= _KEPT_WHOLE and any(numeric)
        header = Row(table.header, change=shared_change)
        yield self.row(header, widths, numeric, header_fill, keep=True, is_header=True)
        for position, row in enumerate(table.rows, 1):
            fill = "F3F5F8" if row.is_total else ""
            yield self.row(row, widths, numeric, fill, keep=is_kept_whole and position < len(table.rows))
        # Word would join two tables with nothing between them.
        yield "</w:tbl>" + self.paragraph((), "Spacer", change=shared_change)

    def row(
        self, row: Row, widths: Sequence[int], numeric: Sequence[bool], fill: str, keep: bool, is_header: bool = False
    ) -> str:
        mark = f"<{self.revision(row.change)}/>" if row.change else ""
        shade = f'<w:shd w:val="clear" w:color="auto" w:fill="{fill}"/>' if fill else ""
        layout = "<w:keepNext/>" if keep else ""
        repeat = "<w:tblHeader/>" if is_header else ""

        def cell(content: Cell, width: int, is_figure: bool) -> str:
            runs = tuple(run._replace(bold=True) for run in as_line(content)) if fill else as_line(content)
            text = self.paragraph(runs, "Figure" if is_figure else "Cell", layout, row.change)
            return f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/>{shade}</w:tcPr>{text}</w:tc>'

        cells = "".join(map(cell, row.cells, widths, numeric))
        return f"<w:tr><w:trPr><w:cantSplit/>{repeat}{mark}</w:trPr>{cells}</w:tr>"


def _widths(table: Table) -> tuple[list[int], list[int]]:
    """For each column, the width of its longest word, and the width at which most of its cells fit on a line."""
    texts = [list(map(plain, column)) for column in zip(table.header, *(row.cells for row in table.rows), strict=True)]
    least = [min(30, _longest_word(column)) for column in texts]
    least[0] = max(least[0], min(max(map(len, texts[0])), 22))
    most = [max(low, _usual_length(column)) for low, column in zip(least, texts, strict=True)]
    return _in_twips(least), _in_twips(most)


def _longest_word(column: Sequence[str]) -> int:
    """The header's first word counts one letter more."""
    first_word = column[0].partition(" ")[0]
    words = " ".join(set(column)).split(" ")
    return max(len(first_word) + 1, *map(len, words))


def _usual_length(column: Sequence[str]) -> int:
    """Nine cells in ten are no longer."""
    return sorted(map(len, column))[len(column) * 9 // 10]


def _in_twips(lengths: Sequence[int]) -> list[int]:
    return [_LETTER * letters + _PADDING for letters in lengths]


def _fitted(least: Sequence[int], most: Sequence[int], room: int, fill: bool) -> list[int]:
    if sum(most) <= room:
        stretch = room / sum(most) if fill else min(room / sum(most), 1.4)
        return [int(width * stretch) for width in most]
    if sum(least) >= room:
        return [width * room // sum(least) for width in least]
    share = (room - sum(least)) / (sum(most) - sum(least))
    return [int(low + share * (high - low)) for low, high in zip(least, most, strict=True)]
