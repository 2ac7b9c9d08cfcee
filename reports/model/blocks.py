"""The document model. Reports are built from these blocks, and every writer can set all of them."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Literal, NamedTuple

from chargebook.engine.maths import Math, case_lines, in_line

NONE = "–"  # in place of a figure that a rule set does not define
Change = Literal["", "ins", "del"]
_UNPRINTABLE = re.compile("[\0-\b\v-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


class About(NamedTuple):
    """The figure that a number shows, or shows the change in, so that a screen can explain it."""

    ruleset: str
    symbol: str
    year: int | None = None  # none, for a sum over the years
    key: str | None = None  # none, for a sum over the keys
    is_change: bool = False
    group: Sequence[str] = ()  # what the keys of a sum are grouped by, and which group
    party: str = ""  # whose keys are summed
    trail: Sequence[Sequence[int]] = ()  # down from that figure: each time, which of its inputs and which cell


class Run(NamedTuple):
    text: str
    bold: bool = False
    italic: bool = False
    lowered: bool = False
    is_reference: bool = False  # a paragraph number, which changes when its paragraph is only renumbered
    change: Change = ""
    math: Math | None = None  # in place of text
    sequence: str = ""  # such as "Table", if the text is a caption's number
    about: About | None = None


TAB = Run("\t")  # after the symbol of a 'where' paragraph, or the label of a 'limb'


class Number(NamedTuple):
    value: float
    decimals: int
    signed: bool = False
    origin: object = None  # for a live workbook, the figure that it shows
    about: About | None = None

    def __str__(self) -> str:
        # A half goes away from zero, as in Excel, and not to the even digit.
        text = f"{self.value * (1 + 2**-52):{'+' if self.signed else ''}z,.{self.decimals}f}"
        return text[1:] if text[0] == "+" and not text.strip("+0.") else text


Line = tuple[Run, ...]
Cell = str | Number | Line


class Heading(NamedTuple):
    line: Line
    level: int = 1
    change: Change = ""
    new_page: bool = False


class Paragraph(NamedTuple):
    line: Line
    style: Literal["body", "clause", "formula", "note", "notice", "small", "item", "where", "limb"] = "body"
    number: Line = ()
    indent: int = 0
    change: Change = ""


class Row(NamedTuple):
    cells: Sequence[Cell]
    option: str = ""  # the rule set that it is about, by which a reader can filter
    is_total: bool = False
    change: Change = ""


class Table(NamedTuple):
    header: Sequence[Cell]
    rows: Sequence[Row]
    caption: Line = ()
    indent: int = 0
    options: Sequence[str] = ()  # the rule set that each column is about
    is_detail: bool = False  # left out of an annex
    shares: Sequence[int] = ()  # of the width, where like tables should line up
    paper_columns: Sequence[int] = ()  # the only ones that paper shows, if not all


class Chart(NamedTuple):
    """Most kinds have a value for each series at each point. These differ:

    ranked: one value for each series.
    waterfall: one series, of an opening total, signed steps and a closing total, which the points name.
    tornado: each series holds its least and most, and has two points: the inputs that give them.
    fans: each series holds five percentiles in turn, each at every point.
    curves: the first series is the horizontal axis.
    """

    kind: Literal["ranked", "bars", "waterfall", "multiples", "heat", "stacked", "curves", "tornado", "fans"]
    title: str
    unit: str
    series: Sequence[str]
    points: Sequence[str]
    values: Sequence[Sequence[float]]  # for each series, at each point
    decimals: int = 1
    mark: tuple[str, float] | None = None  # a value on the horizontal axis, and its label
    number: Line = ()  # such as "Figure 1: ", which `captions.numbered` gives it

    @property
    def caption(self) -> Line:
        unit = f" ({self.unit})" if self.unit else ""
        return line(self.number, Run(self.title, bold=True), unit)


class ByYear(NamedTuple):
    """The same tables for each year. A screen offers a choice; paper shows one year and puts the rest in an annex."""

    years: Mapping[str, Sequence[Table]]
    focus: str
    on_paper: Sequence[Table] | None = None  # what paper shows in place of them all, with no annex


class Passage(NamedTuple):
    """One clause of a redline, with both versions in the same blocks."""

    status: Literal["same", "renumbered", "changed", "inserted", "deleted"]
    numbers: tuple[str, str]
    blocks: Sequence["Heading | Paragraph | Table"]
    aside: Sequence["Table | ByYear"] = ()
    title: str = ""  # of a closing part, which has no number


class Redline(NamedTuple):
    sides: tuple[str, str]
    passages: Sequence[Passage]


Block = Heading | Paragraph | Table | Chart | ByYear | Redline


class Document(NamedTuple):
    title: str
    blocks: Sequence[Block]
    footer: str = ""
    is_wide: bool = False
    notices: Sequence[Block] = ()  # those of its blocks that must stand first, however it is laid out
    sheets: Sequence[tuple[str, Sequence[Block]]] = ()  # by name, what a live workbook shows in place of its redline
    is_close_set: bool = False  # in smaller type, as a handout is
    glossary: Mapping[str, str] = {}  # plain words for the coded names in its warnings, on its first page


def line(*pieces: str | Run | Iterable[Run]) -> Line:
    runs: list[Run] = []
    for piece in pieces:
        if isinstance(piece, str):
            runs.append(Run(piece))
        elif isinstance(piece, Run):
            runs.append(piece)
        else:
            runs += piece
    return tuple(runs)


def heading(text: str, level: int = 1, new_page: bool = False) -> Heading:
    return Heading(line(text), level, new_page=new_page)


def small(*pieces: str | Run | Iterable[Run]) -> Paragraph:
    return Paragraph(line(*pieces), "small")


def as_line(cell: Cell) -> Line:
    return (Run(str(cell)),) if isinstance(cell, str | Number) else cell


def at_tab(runs: Line) -> tuple[Line, Line]:
    """What hangs before a paragraph's tab, if it has one, and what follows."""
    for position, run in enumerate(runs):
        if run.text == TAB.text:
            return runs[:position], runs[position + 1 :]
    return (), runs


def formula_lines(runs: Line) -> list[Line]:
    """An equation that ends in a choice takes a line for each case. Anything else is one line."""
    if len(runs) != 1 or runs[0].math is None:
        return [runs]
    return [(runs[0]._replace(math=math),) for math in case_lines(runs[0].math)]


def flattened(runs: Line) -> Iterator[Run]:
    """With each formula set on one line as ordinary text."""
    for run in runs:
        if run.math is None:
            yield run
        else:
            yield from (Run(text, lowered=lowered, change=run.change) for text, lowered in in_line(run.math))


def printable(text: str) -> str:
    """Without the control characters that would break XML or steer a terminal."""
    return text if text.isprintable() else _UNPRINTABLE.sub("\ufffd", text).replace("\n", " ").replace("\t", " ")


def plain_runs(runs: Line) -> Iterator[Run]:
    """For formats with no subscripts: ITT_DiPS, and Σ[in demand zone]."""
    for run in flattened(runs):
        if run.text:
            yield run._replace(text=f"[{run.text}]" if " " in run.text else f"_{run.text}") if run.lowered else run


def plain(cell: Cell) -> str:
    if isinstance(cell, str | Number):
        return printable(str(cell))
    return printable("".join(run.text for run in plain_runs(cell)))


def is_numeric(table: Table) -> list[bool]:
    return [_has_figures(table.rows, column) for column in range(len(table.header))]


def _has_figures(rows: Iterable[Row], column: int) -> bool:
    return any(isinstance(row.cells[column], Number) or row.cells[column] == NONE for row in rows)


def columns(table: Table, chosen: Sequence[int]) -> Table:
    def kept(cells: Sequence[Cell]) -> list[Cell]:
        return [cells[column] for column in chosen]

    rows = [row._replace(cells=kept(row.cells)) for row in table.rows]
    return table._replace(header=kept(table.header), rows=rows, options=())


def panels(widths: Sequence[int], room: int) -> list[list[int]]:
    """Columns in groups that fit the room, each group led by the first column."""
    groups = [[0]]
    for column in range(1, len(widths)):
        used = sum(widths[placed] for placed in groups[-1])
        if len(groups[-1]) > 1 and used + widths[column] > room:
            groups.append([0])
        groups[-1].append(column)
    return groups


def walk(blocks: Iterable[Block]) -> Iterator[Block]:
    for block in blocks:
        yield block
        if isinstance(block, ByYear):
            for tables in block.years.values():
                yield from tables
        elif isinstance(block, Redline):
            for passage in block.passages:
                yield from walk(passage.aside)


def tables_in(blocks: Iterable[Block]) -> list[Table]:
    return [block for block in walk(blocks) if isinstance(block, Table)]


def with_annex(blocks: Iterable[Block]) -> list[Block]:
    """For paper: each choice of years becomes its focus year, and the other years follow at the end."""
    annex: dict[str, list[Table]] = {}

    def settle(block: Table | ByYear) -> Sequence[Table]:
        if isinstance(block, Table):
            return [columns(block, block.paper_columns) if block.paper_columns else block]
        if block.on_paper is not None:
            return block.on_paper
        for year, tables in block.years.items():
            if year != block.focus:
                annex.setdefault(year, []).extend(table for table in tables if not table.is_detail)
        return block.years.get(block.focus, ())

    def settle_aside(passage: Passage) -> Passage:
        tables: list[Table] = []
        for block in passage.aside:
            tables += settle(block)
        return passage._replace(aside=tables)

    settled: list[Block] = []
    for block in blocks:
        if isinstance(block, Redline):
            passages = [settle_aside(passage) for passage in block.passages]
            settled.append(block._replace(passages=passages))
        else:
            settled += settle(block) if isinstance(block, ByYear | Table) else [block]
    if any(annex.values()):
        settled.append(heading("Annex: the other years", new_page=True))
    for year, tables in sorted(annex.items()):
        if tables:
            settled += [heading(year, 2), *tables]
    return settled
