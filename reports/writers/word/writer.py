"""Writes Word documents. python-docx has no API for revisions or equations, so the body is written as XML."""

from collections.abc import Iterator, Sequence

from chargebook.common.progress import track
from chargebook.reports.model.blocks import (
    Block,
    Chart,
    Document,
    Heading,
    Paragraph,
    Redline,
    Table,
    line,
    with_annex,
)
from chargebook.reports.model.captions import numbered
from chargebook.reports.writers.charts.description import description
from chargebook.reports.writers.word.numbering import Numbering
from chargebook.reports.writers.word.paragraphs import Paragraphs
from chargebook.reports.writers.word.references import Targets
from chargebook.reports.writers.word.stationery import Stationery
from chargebook.reports.writers.word.styles import add_missing, hanging, indent_for, self_numbering
from chargebook.reports.writers.word.tables import Tables


def write(document: Document, template: bytes | None = None) -> bytes:
    """`template` is what `templates.house_style` returns."""
    blocks = numbered(with_annex(document.blocks))
    targets = Targets(blocks)
    is_legal = bool(targets.numbers) or any(isinstance(block, Redline) for block in blocks)
    indent = indent_for(targets.numbers)
    stationery = Stationery(document, template)
    is_close_set = document.is_close_set and template is None
    style_ids = add_missing(stationery.styles, is_legal, indent, stationery.free_list_id, is_close_set)
    stationery.add_footer(document.footer, style_ids["footer"])
    numbering = Numbering(stationery.free_list_id, hanging(stationery.styles, style_ids["clause"], indent))
    text = Paragraphs(targets, numbering, style_ids, self_numbering(stationery.styles, style_ids), indent)
    body = [text.paragraph(line(document.title), "title"), *_body(blocks, text, stationery, targets.contents_depth())]
    return stationery.filled("".join(body), numbering, tracks_changes=is_legal)


def _body(blocks: Sequence[Block], text: Paragraphs, stationery: Stationery, contents_depth: int) -> Iterator[str]:
    tables = Tables(text, stationery.width)

    def set_block(block: Block) -> Iterator[str]:
        match block:
            case Heading():
                yield text.heading(block)
            case Paragraph():
                yield text.block(block)
            case Table():
                yield from tables.table(block)
            case Chart():
                from chargebook.reports.writers.charts.png import png

                yield text.paragraph(block.caption, "caption", "<w:keepNext/>")
                yield stationery.picture(png(block), description(block), next(text.ids))
            case Redline():
                for passage in block.passages:
                    for part in passage.blocks:
                        yield from set_block(part)
                    for table in passage.aside:
                        assert isinstance(table, Table)
                        yield from tables.table(table._replace(indent=1), is_aside=True)

    for block in track(blocks, "Writing Word"):
        if contents_depth and isinstance(block, Heading | Redline):
            yield from text.contents(contents_depth)
            contents_depth = 0
        yield from set_block(block)
