"""Writes GitHub-flavoured Markdown."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from urllib.parse import quote

from chargebook.common.progress import track
from chargebook.reports.model.blocks import (
    Block,
    Cell,
    Chart,
    Document,
    Heading,
    Number,
    Paragraph,
    Redline,
    Table,
    as_line,
    flattened,
    formula_lines,
    is_numeric,
    printable,
    with_annex,
)
from chargebook.reports.model.captions import numbered
from chargebook.reports.model.side_by_side import Fold, Part, changes_only, side_by_side, stretches
from chargebook.reports.writers.charts.description import description

# An underscore within a word is only ever text.
_MARKUP = re.compile(r"[\\`*\[\]|#~$!{}]|(?<![^\W_])_|_(?![^\W_])|(?<=\w):(?=//)|(?<=www)\.")
_INDENT = "&emsp;&emsp;"
_LEADS = {"item": "- ", "notice": "> ", "note": "> ", "formula": _INDENT, "where": _INDENT, "limb": _INDENT}
_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;"})


def write(document: Document, stem: str = "", pictures: dict[str, bytes] | None = None) -> str:
    """Charts are added to `pictures`, by file name. With nowhere to put them they are left out."""
    parts = [f"# {_text(document.title)}"]
    for block in track(numbered(with_annex(document.blocks)), "Writing Markdown"):
        if not isinstance(block, Chart):
            parts += _blocks([block])
        elif pictures is not None:
            from chargebook.reports.writers.charts.png import png

            name = f"{stem}-chart-{len(pictures) + 1}.png"
            pictures[name] = png(block)
            parts += [_inline(block.caption), f"![{_text(description(block))}]({quote(name)})"]
    return "\n\n".join(parts) + "\n"


def _text(text: str) -> str:
    return _MARKUP.sub(r"\\\g<0>", printable(text)).translate(_ENTITIES)


def _inline(cell: Cell) -> str:
    if isinstance(cell, Number):
        return str(cell)
    pieces = []
    for run in flattened(as_line(cell)):
        text = f"<sub>{_text(run.text)}</sub>" if run.lowered and run.text else _text(run.text)
        if run.bold and text.strip():
            text = text.replace(text.strip(), f"<b>{text.strip()}</b>")
        pieces.append(f"<{run.change}>{text}</{run.change}>" if run.change else text)
    return "".join(pieces).replace("</ins><ins>", "").replace("</del><del>", "")


def _paragraph(paragraph: Paragraph) -> str:
    text = f"<br>{_INDENT * 2}".join(_inline(runs).strip() for runs in formula_lines(paragraph.line))
    return f"<b>{_inline(paragraph.number)}</b> {text}" if paragraph.number else text


def _blocks(blocks: Iterable[Block]) -> Iterator[str]:
    for block in blocks:
        match block:
            case Heading():
                yield f"{'#' * (block.level + 1)} {_inline(block.line)}"
            case Paragraph():
                lead = _LEADS.get(block.style, "")
                yield lead + re.sub(r"^([0-9]+(?=[.)](?: |$))|(?=[-+=]))", r"\1\\", _paragraph(block))
            case Table():
                if block.caption:
                    yield _inline(block.caption)
                rule = ["---:" if is_figure else "---" for is_figure in is_numeric(block)]
                yield _table([map(_inline, block.header), rule, *(map(_inline, row.cells) for row in block.rows)])
            case Redline():
                yield from _redline(block)


def _table(rows: Iterable[Iterable[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def _redline(redline: Redline) -> Iterator[str]:
    for item in side_by_side(redline):
        if isinstance(item, Fold):
            yield f"*{_text(item.summary)}*"
            continue
        yield f"### {_text(item.label or 'Heading')}"
        for side, run in groupby(stretches(changes_only(item.rows)), lambda stretch: stretch.side):
            rows = [list(map(_in_cell, sides)) for stretch in run for sides in stretch.rows]
            if side is None:
                yield _table([map(_text, redline.sides), ("---", "---"), *rows])
            else:
                yield _table([[_text(f"Only in {redline.sides[side]}")], ["---"], *([row[side]] for row in rows)])
        yield from _blocks(item.aside)


def _in_cell(block: Part | None) -> str:
    if isinstance(block, Heading):
        return f"<b>{_inline(block.line)}</b>"
    return _paragraph(block) if isinstance(block, Paragraph) else ""
