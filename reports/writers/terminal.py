"""Writes for a terminal. A table that is too wide is wrapped or split into panels; a figure is never cut short."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, zip_longest

from chargebook.reports.model.blocks import (
    Block,
    ByYear,
    Document,
    Heading,
    Line,
    Paragraph,
    Redline,
    Run,
    Table,
    as_line,
    is_numeric,
    line,
    panels,
    plain,
    plain_runs,
    printable,
)
from chargebook.reports.model.side_by_side import Fold, changes_only, side_by_side

_GAP = 2
_MARGIN = 14
_STYLE = re.compile("\x1b\\[[0-9;]*m")
_COLOURS = {"ins": "32;4", "del": "31;9"}
_MARKS = {"ins": "{{+{}+}}", "del": "[-{}-]", "": "{}"}


def write(document: Document, width: int, colour: bool) -> str:
    page = _Page(colour)
    numbers = [plain(block.number) for block in document.blocks if isinstance(block, Paragraph) and block.number]
    page.margin = min(_MARGIN, max(map(len, numbers), default=_MARGIN) + _GAP)
    lines = [*page.wrap(line(Run(document.title, bold=True)), width), *page.blocks(document.blocks, max(width, 40))]
    text = "\n".join(each.rstrip(" ") for each in lines).replace("\xa0", " ")
    return re.sub(r"\n{3,}", "\n\n", text).rstrip() + "\n"


def _length(text: str) -> int:
    if text.isascii() and "\x1b" not in text:
        return len(text)
    text = _STYLE.sub("", text)
    return len(text) + sum(unicodedata.east_asian_width(each) in "WF" for each in text if each > "\u2e7f")


def _padded(text: str, width: int, right: bool = False) -> str:
    space = " " * (width - _length(text))
    return space + text if right else text + space


class _Page:
    def __init__(self, colour: bool) -> None:
        self.colour, self.margin = colour, _MARGIN

    def styled(self, text: str, run: Run) -> str:
        codes = [*["1"] * run.bold, *([_COLOURS[run.change]] if run.change else [])]
        return f"\x1b[{';'.join(codes)}m{text}\x1b[0m" if self.colour and codes and text else text

    def wrap(self, runs: Line, width: int) -> list[str]:
        words = [""]
        for (bold, change), group in groupby(plain_runs(runs), lambda run: (run.bold, run.change)):
            text = printable("".join(run.text for run in group))
            for position, piece in enumerate((text if self.colour else _MARKS[change].format(text)).split(" ")):
                words += [""] * bool(position)
                words[-1] += self.styled(piece, Run("", bold=bold, change=change))
        lines, used = [words[0]], _length(words[0])
        for word in words[1:]:
            size = _length(word)
            if used + 1 + size > width and used:
                lines.append(word)
                used = size
            else:
                lines[-1] += f" {word}"
                used += 1 + size
        return lines

    def blocks(self, blocks: Iterable[Block], width: int) -> Iterator[str]:
        for block in blocks:
            match block:
                case Heading():
                    title = self.wrap(tuple(run._replace(bold=True) for run in block.line), width)
                    yield from ("", *title, *["=" * max(map(_length, title))] * (block.level == 1))
                case Paragraph():
                    yield from self.paragraph(block, width)
                case Table():
                    margin = self.margin * bool(block.indent)
                    yield from (" " * margin + each for each in ("", *self.table(block, width - margin), ""))
                case ByYear():
                    yield from self.blocks(block.years.get(block.focus, ()), width)
                case Redline():
                    yield from self.redline(block, width)

    def paragraph(self, paragraph: Paragraph, width: int) -> Iterator[str]:
        lead = "-" if paragraph.style == "item" else " ".join(self.wrap(paragraph.number, width))
        margin = (
            2
            if paragraph.style == "item"
            else (self.margin + 2 * (paragraph.style == "formula")) * bool(paragraph.indent)
        )
        if paragraph.number:
            yield ""
        if lead and _length(lead) >= margin:
            yield lead
            lead = ""
        for text in self.wrap(paragraph.line, width - margin):
            yield _padded(lead, margin) + text
            lead = ""

    def table(self, table: Table, width: int) -> Iterator[str]:
        if table.caption:
            yield from self.wrap(table.caption, width)
        numeric = is_numeric(table)
        rows = [table.header, *(row.cells for row in table.rows)]
        texts = [
            [plain(cell) if type(cell) is not tuple else self.wrap(as_line(cell), 10**9)[0] for cell in row]
            for row in rows
        ]
        natural = [max(map(_length, column)) for column in zip(*texts, strict=True)]
        widths = self.fitted(natural, texts, numeric, width)
        for panel in (
            panels([each + _GAP for each in widths], width + _GAP) if any(numeric) else [list(range(len(widths)))]
        ):
            for position, (row, cells) in enumerate(zip(rows, texts, strict=True)):
                wrapped = [
                    [cells[n]] if natural[n] <= widths[n] else self.wrap(as_line(row[n]), widths[n]) for n in panel
                ]
                for parts in zip_longest(*wrapped, fillvalue=""):
                    yield (" " * _GAP).join(
                        [_padded(part, widths[n], numeric[n]) for n, part in zip(panel, parts, strict=True)]
                    )
                if not position:
                    yield (" " * _GAP).join("─" * widths[n] for n in panel)
            yield ""

    @staticmethod
    def fitted(
        natural: Sequence[int], texts: Sequence[Sequence[str]], numeric: Sequence[bool], width: int
    ) -> list[int]:
        """Narrow the widest columns of text, and long headers, until the table fits or can shrink no more."""
        widths = list(natural)
        excess = sum(widths) + _GAP * (len(widths) - 1) - width
        if excess <= 0:
            return widths
        least = [
            max(_length(word) for row in texts for word in row[n].split(" ")) if size > 16 else size
            for n, size in enumerate(natural)
        ]
        if sum(numeric) > 4:
            least[0] = max(least[0], min(natural[0], 32))
        for n in range(len(widths)):
            cut = max(0, widths[n] - max(least[n], width))
            widths[n], excess = widths[n] - cut, excess - cut
        while excess > 0 and (slack := [n for n in range(len(widths)) if widths[n] > max(least[n], 12)]):
            widths[max(slack, key=widths.__getitem__)] -= 1
            excess -= 1
        return widths

    def redline(self, redline: Redline, width: int) -> Iterator[str]:
        half, self.margin = (width - 3) // 2, 0
        yield from ("", f"{_padded(printable(redline.sides[0]), half)} │ {printable(redline.sides[1])}")
        for item in side_by_side(redline):
            label = item.summary if isinstance(item, Fold) else item.label
            yield self.styled(f"── {label} ".ljust(width, "─"), Run("", bold=not isinstance(item, Fold)))
            if not isinstance(item, Fold):
                for sides in changes_only(item.rows):
                    left, right = (
                        [text for text in self.blocks(filter(None, [side]), half) if text.strip()] for side in sides
                    )
                    yield from (f"{_padded(a.rstrip(), half)} │ {b}" for a, b in zip_longest(left, right, fillvalue=""))
                yield from self.blocks(item.aside, width)
