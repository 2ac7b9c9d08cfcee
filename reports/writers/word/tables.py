"""Word's tables, with columns fitted to the page."""

from collections.abc import Iterator, Sequence

from chargebook.reports.model.blocks import Cell, Change, Row, Table, as_line, columns, is_numeric, panels, plain
from chargebook.reports.writers.word.paragraphs import Paragraphs

_LETTER = 88  # twips, in the type of a table
_PADDING = 120  # twips
_KEPT_WHOLE = 30  # rows


class Tables:
    def __init__(self, text: Paragraphs, width: int) -> None:
        self._text = text
        self._width = width

    def table(self, table: Table, is_aside: bool = False) -> Iterator[str]:
        indent = self._text.indent if table.indent else 0
        if table.caption:
            yield self._text.paragraph(table.caption, "caption", f'<w:ind w:left="{indent}"/>' if indent else "")
        room = self._width - indent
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
            f"<w:tbl><w:tblPr><w:tblStyle w:val={self._text.style('chargebook')}/>"
            f'<w:tblW w:w="{sum(widths)}" w:type="dxa"/>'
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
        yield "</w:tbl>" + self._text.paragraph((), "spacer", change=shared_change)

    def row(
        self, row: Row, widths: Sequence[int], numeric: Sequence[bool], fill: str, keep: bool, is_header: bool = False
    ) -> str:
        mark = f"<{self._text.revision(row.change)}/>" if row.change else ""
        shade = f'<w:shd w:val="clear" w:color="auto" w:fill="{fill}"/>' if fill else ""
        layout = "<w:keepNext/>" if keep else ""
        repeat = "<w:tblHeader/>" if is_header else ""

        def cell(content: Cell, width: int, is_figure: bool) -> str:
            runs = tuple(run._replace(bold=True) for run in as_line(content)) if fill else as_line(content)
            text = self._text.paragraph(runs, "figure" if is_figure else "cell", layout, row.change)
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
