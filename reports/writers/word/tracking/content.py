"""New wording, equations and tables, set in the manner of the paragraphs beside them."""

from collections.abc import Iterator, Sequence
from copy import deepcopy
from typing import NamedTuple

from docx.oxml.ns import qn

from chargebook.reports.legal.code_text.markup import Element
from chargebook.reports.model.blocks import Line, Run, Table, as_line, printable
from chargebook.reports.writers.word.equations import equation
from chargebook.reports.writers.word.tracking.revisions import RUN, TEXT, parsed, set_text, without_history

_TABLE_WIDTH = 7000  # twips, which fits beside any usual indent
# The order in which Word wants them.
_TYPE = ("rStyle", "rFonts", "b", "bCs", "i", "iCs", "color", "sz", "szCs", "vertAlign", "lang")
FACE = ("rFonts", "sz", "szCs", "lang")


class Manner(NamedTuple):
    """How a paragraph of the user's is set."""

    layout: Element | None = None
    face: Element | None = None


def manner_of(paragraph: Element) -> Manner:
    """With the font and size of its longest run, but not any emphasis."""
    layout = paragraph.find(qn("w:pPr"))
    runs = sorted(paragraph.iter(RUN), key=lambda run: len(run.findtext(TEXT) or ""))
    [face] = parsed("<w:rPr/>")
    if runs:
        for name in FACE:
            face.extend(map(deepcopy, runs[-1].findall(f"{qn('w:rPr')}/{qn(f'w:{name}')}")))
    return Manner(None if layout is None else without_history(layout), face)


def indented(manner: Manner, indent: int, hanging: int = 0) -> Manner:
    """With its style and spacing, but no number of its own."""
    [layout] = parsed(f'<w:pPr><w:ind w:left="{indent}" w:hanging="{hanging}"/></w:pPr>')
    if manner.layout is not None:
        layout[:0] = list(map(deepcopy, manner.layout.iterchildren(qn("w:pStyle"), qn("w:spacing"))))
        layout.extend(map(deepcopy, manner.layout.iterchildren(qn("w:jc"))))
    return Manner(layout, manner.face)


def text_run(run: Run, face: Element | None) -> Element:
    [element] = parsed("<w:r><w:tab/></w:r>" if run.text == "\t" else "<w:r><w:t/></w:r>")
    if run.text != "\t":
        set_text(element[0], printable(run.text))
    [style] = parsed("<w:rPr/>") if face is None else [without_history(face)]
    emphases = {"<w:b/>": run.bold, "<w:i/>": run.italic, '<w:vertAlign w:val="subscript"/>': run.lowered}
    for xml, is_wanted in emphases.items():
        if is_wanted:
            _add_emphasis(style, parsed(xml)[0])
    if len(style):
        element.insert(0, style)
    return element


def _add_emphasis(style: Element, emphasis: Element) -> None:
    order = [qn(f"w:{name}") for name in _TYPE]
    if style.find(emphasis.tag) is None:
        later = [child for child in style if child.tag in order[order.index(emphasis.tag) :]]
        style.insert(style.index(later[0]) if later else len(style), emphasis)


def items_of(runs: Line, face: Element | None) -> Iterator[Element]:
    for run in runs:
        if run.math:
            yield from parsed(equation(run.math))
        elif run.text:
            yield text_run(run, face)


def paragraph(items: Sequence[Element], manner: Manner) -> Element:
    [element] = parsed("<w:p/>")
    if manner.layout is not None:
        element.append(deepcopy(manner.layout))
    for item in items:
        # Word joins equations that touch.
        if item.tag == qn("m:oMath") and len(element) and element[-1].tag == item.tag:
            element.extend(parsed("<w:r><w:br/></w:r>"))
        element.append(item)
    return element


def table(source: Table, manner: Manner, indent: int) -> Element:
    """Ruled by hand, as the user's styles are left alone."""
    shares = source.shares or [1] * len(source.header)
    widths = [_TABLE_WIDTH * share // sum(shares) for share in shares]
    sides = ("top", "left", "bottom", "right", "insideH", "insideV")
    borders = "".join(f'<w:{side} w:val="single" w:sz="4" w:space="0" w:color="auto"/>' for side in sides)
    grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    [element] = parsed(
        f'<w:tbl><w:tblPr><w:tblW w:w="{sum(widths)}" w:type="dxa"/><w:tblInd w:w="{indent}" w:type="dxa"/>'
        f'<w:tblBorders>{borders}</w:tblBorders><w:tblLayout w:type="fixed"/></w:tblPr>'
        f"<w:tblGrid>{grid}</w:tblGrid></w:tbl>"
    )
    lines = [list(map(as_line, row.cells)) for row in source.rows]
    if any(source.header):
        lines.insert(0, [bold(as_line(cell)) for cell in source.header])
    for cells in lines:
        [row] = parsed("<w:tr><w:trPr><w:cantSplit/></w:trPr></w:tr>")
        for runs, width in zip(cells, widths, strict=True):
            [cell] = parsed(f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/></w:tcPr></w:tc>')
            cell.append(paragraph(list(items_of(runs, manner.face)), indented(manner, 0)))
            row.append(cell)
        element.append(row)
    return element


def bold(runs: Line) -> Line:
    return tuple(run._replace(bold=True) for run in runs)
