"""A document as rows of cells, for CSV and for sheets of a workbook."""

from collections.abc import Iterable, Iterator
from typing import Literal

from chargebook.reports.model.blocks import (
    Block,
    ByYear,
    Cell,
    Document,
    Heading,
    Number,
    Paragraph,
    Redline,
    Table,
    plain,
)
from chargebook.reports.model.side_by_side import Part, pair

Role = Literal["title", "heading", "text", "header", "row", "total", "pair"]
GridRow = tuple[Role, list[str | Number]]


def rows_of(document: Document) -> Iterator[GridRow]:
    yield "title", [plain(document.title)]
    yield from _rows(document.blocks)


def _cells(cells: Iterable[Cell]) -> list[str | Number]:
    return [cell if isinstance(cell, Number) else plain(cell) for cell in cells]


def _rows(blocks: Iterable[Block]) -> Iterator[GridRow]:
    for block in blocks:
        match block:
            case Heading():
                yield from (("text", []), ("heading", _cells([block.line])))
            case Paragraph():
                yield "text", _cells([block.number, block.line] if block.indent else [block.line])
            case Table():
                margin = [""] if block.indent else []
                if block.caption:
                    yield from (("text", []), ("text", _cells([block.caption])))
                yield "header", _cells([*margin, *block.header])
                yield from (("total" if row.is_total else "row", _cells([*margin, *row.cells])) for row in block.rows)
            case ByYear():
                for tables in block.years.values():
                    yield from _rows(tables)
            case Redline():
                yield "header", ["Paragraph", *block.sides]
                for paired in map(pair, block.passages):
                    for left, right in paired.rows:
                        yield "pair", [paired.label, _whole(left), _whole(right)]
                for passage in block.passages:
                    yield from _rows(passage.aside)


def _whole(block: Part | None) -> str:
    if block is None:
        return ""
    return "; ".join(" ".join(filter(None, map(str, cells))) for _, cells in _rows([block]) if cells)
