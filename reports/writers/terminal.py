"""Writes for a terminal. A table that is too wide is wrapped or split into panels; a figure is never cut short."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, zip_longest
from typing import NamedTuple

from chargebook.reports.model.blocks import (
    Block,
    ByYear,
    Cell,
    Document,
    Heading,
    Line,
    Paragraph,
    Redline,
    Run,
    Table,
    as_line,
    at_tab,
    formula_lines,
    is_numeric,
    line,
    panels,
    plain,
    plain_runs,
    printable,
)
from chargebook.reports.model.side_by_side import Fold, Part, changes_only, side_by_side, stretches
from chargebook.reports.writers.abridging import abridged

_GAP = 2
_MARGIN = 14
_HANGING = {"where": 12, "limb": 6}
_STYLE = re.compile("\x1b\\[[0-9;]*m")
_COLOURS = {"ins": "32;4", "del": "31;9"}
_MARKS = {"ins": "{{+{}+}}", "del": "[-{}-]", "": "{}"}


def write(document: Document, width: int, colour: bool, is_window: bool = False) -> str:
    """In a window, tables that would be split are left out, and the last lines say how to see them."""
    page = _Page(colour)
    if is_window:
        document = document._replace(blocks=abridged(document.blocks, lambda table: page.fits(table, max(width, 40))))
    numbers = [plain(block.number) for block in document.blocks if isinstance(block, Paragraph) and block.number]
    page.margin = min(_MARGIN, max(map(len, numbers), default=_MARGIN) + _GAP)
    lines = [*page.wrap(line(Run(document.title, bold=True)), width), *page.blocks(document.blocks, max(width, 40))]
    text = "\n".join(text.rstrip(" ") for text in lines).replace("\xa0", " ")
    return re.sub(r"\n{3,}", "\n\n", text).rstrip() + "\n"


def _length(text: str) -> int:
    if text.isascii() and "\x1b" not in text:
        return len(text)
    text = _STYLE.sub("", text)
    return len(text) + sum(unicodedata.east_asian_width(letter) in "WF" for letter in text if letter > "\u2e7f")


def _padded(text: str, width: int, right: bool = False) -> str:
    space = " " * (width - _length(text))
    return space + text if right else text + space


class _Layout(NamedTuple):
    texts: list[list[str]]
    natural: list[int]  # the width of each column, were nothing wrapped
    widths: list[int]
    panels: list[list[int]]


class _Page:
    def __init__(self, colour: bool) -> None:
        self.colour = colour
        self.margin = _MARGIN

    def styled(self, text: str, run: Run) -> str:
        codes = ["1"] if run.bold else []
        if run.change:
            codes.append(_COLOURS[run.change])
        return f"\x1b[{';'.join(codes)}m{text}\x1b[0m" if self.colour and codes and text else text

    def words(self, runs: Line) -> list[str]:
        words = [""]
        for (bold, change), group in groupby(plain_runs(runs), lambda run: (run.bold, run.change)):
            text = printable("".join(run.text for run in group))
            if not self.colour:
                text = _MARKS[change].format(text)
            for position, piece in enumerate(text.split(" ")):
                if position:
                    words.append("")
                words[-1] += self.styled(piece, Run("", bold=bold, change=change))
        return words

    def wrap(self, runs: Line, width: int, hanging: int = 0) -> list[str]:
        words = self.words(runs)
        lines = [words[0]]
        used = _length(words[0])
        for word in words[1:]:
            size = _length(word)
            if used + 1 + size > width and used:
                lines.append(word)
                used = hanging + size
            else:
                lines[-1] += f" {word}"
                used += 1 + size
        return lines

    def blocks(self, blocks: Iterable[Block], width: int) -> Iterator[str]:
        for block in blocks:
            match block:
                case Heading():
                    title = self.wrap(tuple(run._replace(bold=True) for run in block.line), width)
                    yield from ("", *title)
                    if block.level == 1:
                        yield "=" * max(map(_length, title))
                case Paragraph():
                    yield from self.paragraph(block, width)
                case Table():
                    margin = self.margin if block.indent else 0
                    yield from (" " * margin + text for text in ("", *self.table(block, width - margin), ""))
                case ByYear():
                    yield from self.blocks(block.years.get(block.focus, ()), width)
                case Redline():
                    yield from self.redline(block, width)

    def margin_of(self, paragraph: Paragraph) -> int:
        if paragraph.style == "item":
            return 2
        if not paragraph.indent:
            return 0
        return self.margin + 2 if paragraph.style == "formula" else self.margin

    def paragraph(self, paragraph: Paragraph, width: int) -> Iterator[str]:
        lead = "-" if paragraph.style == "item" else " ".join(self.wrap(paragraph.number, width))
        margin = self.margin_of(paragraph)
        if paragraph.number:
            yield ""
        if lead and _length(lead) >= margin:
            yield lead
            lead = ""
        for text in self.content(paragraph, width - margin):
            yield _padded(lead, margin) + text
            lead = ""

    def content(self, paragraph: Paragraph, width: int) -> Iterator[str]:
        label, runs = at_tab(paragraph.line)
        if label and paragraph.style in _HANGING:
            hanging = _HANGING[paragraph.style]
            padding = "\xa0" * max(0, hanging - 3 - _length(" ".join(self.words(label))))
            text = line("\xa0\xa0", label, f"{padding} ", runs)
            yield from self.hung(text, width, hanging + 2 if paragraph.style == "where" else hanging)
            return
        first, *cases = formula_lines(paragraph.line)
        yield from self.wrap(first, width)
        for case in cases:
            yield from self.hung(line("\xa0" * 4, case), width, 6)

    def hung(self, runs: Line, width: int, hanging: int) -> list[str]:
        first, *rest = self.wrap(runs, width, hanging)
        return [first, *(" " * hanging + text for text in rest)]

    def fits(self, table: Table, width: int) -> bool:
        return len(self.layout(table, width).panels) == 1

    def layout(self, table: Table, width: int) -> _Layout:
        numeric = is_numeric(table)
        texts = [self.unwrapped(row) for row in (table.header, *(row.cells for row in table.rows))]
        natural = [max(map(_length, column)) for column in zip(*texts, strict=True)]
        widths = _fitted(natural, texts, numeric, width)
        spaced = [size + _GAP for size in widths]
        groups = panels(spaced, width + _GAP) if any(numeric) else [list(range(len(widths)))]
        return _Layout(texts, natural, widths, groups)

    def table(self, table: Table, width: int) -> Iterator[str]:
        if table.caption:
            yield from self.wrap(table.caption, width)
        numeric = is_numeric(table)
        rows = [table.header, *(row.cells for row in table.rows)]
        texts, natural, widths, groups = self.layout(table, width)
        gap = " " * _GAP
        for panel in groups:
            for position, (row, cells) in enumerate(zip(rows, texts, strict=True)):
                wrapped = []
                for column in panel:
                    fits = natural[column] <= widths[column]
                    wrapped.append([cells[column]] if fits else self.wrap(as_line(row[column]), widths[column]))
                for parts in zip_longest(*wrapped, fillvalue=""):
                    placed = zip(panel, parts, strict=True)
                    yield gap.join([_padded(part, widths[column], numeric[column]) for column, part in placed])
                if not position:
                    yield gap.join("─" * widths[column] for column in panel)
            yield ""

    def unwrapped(self, cells: Sequence[Cell]) -> list[str]:
        return [" ".join(self.words(as_line(cell))) if type(cell) is tuple else plain(cell) for cell in cells]

    def redline(self, redline: Redline, width: int) -> Iterator[str]:
        half = (width - 3) // 2
        self.margin = 0
        yield from ("", f"{_padded(printable(redline.sides[0]), half)} │ {printable(redline.sides[1])}")
        for item in side_by_side(redline):
            if isinstance(item, Fold):
                yield _rule(item.summary, width)
                continue
            yield self.styled(_rule(item.label, width), Run("", bold=True))
            for rows, side in stretches(changes_only(item.rows)):
                if side is not None:
                    yield f"Only in {printable(redline.sides[side])}:"
                    yield from (text for row in rows for text in self.side(row[side], width))
                    continue
                for old, new in rows:
                    for left, right in zip_longest(self.side(old, half), self.side(new, half), fillvalue=""):
                        yield f"{_padded(left.rstrip(), half)} │ {right}"
            yield from self.blocks(item.aside, width)

    def side(self, block: Part | None, width: int) -> list[str]:
        if block is None:
            return []
        return [text for text in self.blocks([block], width) if text.strip()]


def _rule(label: str, width: int) -> str:
    return f"── {label} ".ljust(width, "─")


def _longest_word(texts: Sequence[Sequence[str]], column: int) -> int:
    words = " ".join(row[column] for row in texts).split(" ")
    return max(map(_length, words))


def _fitted(natural: Sequence[int], texts: Sequence[Sequence[str]], numeric: Sequence[bool], width: int) -> list[int]:
    """Narrow the widest columns of text, and long headers, until the table fits or can shrink no more."""
    widths = list(natural)
    excess = sum(widths) + _GAP * (len(widths) - 1) - width
    if excess <= 0:
        return widths
    least = [_longest_word(texts, column) if size > 16 else size for column, size in enumerate(natural)]
    if sum(numeric) > 4:
        least[0] = max(least[0], min(natural[0], 32))
    columns = range(len(widths))
    for column in columns:
        cut = max(0, widths[column] - max(least[column], width))
        widths[column] -= cut
        excess -= cut
    while excess > 0:
        with_slack = [column for column in columns if widths[column] > max(least[column], 12)]
        if not with_slack:
            break
        widths[max(with_slack, key=widths.__getitem__)] -= 1
        excess -= 1
    return widths
