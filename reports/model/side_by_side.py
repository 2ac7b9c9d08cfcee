"""A redline as two columns, for the formats that have no tracked changes."""

from collections.abc import Iterable, Iterator
from itertools import chain, groupby, zip_longest
from typing import NamedTuple

from chargebook.reports.model.blocks import (
    ByYear,
    Cell,
    Change,
    Heading,
    Line,
    Number,
    Paragraph,
    Passage,
    Redline,
    Run,
    Table,
    as_line,
    line,
    plain,
)

Part = Heading | Paragraph | Table
_MOST_ALONE = 8  # lines of one text that may stand beside an empty column
_LINE = 70  # letters, in half a screen
_BESIDE_ROWS, _BESIDE_COLUMNS = 20, 4  # the most figures that fit in a column beside a paragraph


class Fold(NamedTuple):
    """A run of paragraphs that did not change, or whose numbers alone did."""

    summary: str
    passages: list[Passage]


class Pair(NamedTuple):
    label: str
    rows: list[tuple[Part | None, Part | None]]
    aside: list[Table | ByYear]


class Stretch(NamedTuple):
    rows: list[tuple[Part | None, Part | None]]
    side: int | None = None  # the one text that has these rows, if they take the whole width


def stretches(rows: Iterable[tuple[Part | None, Part | None]]) -> Iterator[Stretch]:
    """A long run or a whole passage that only one text has takes the full width, so that no column stands empty."""
    rows = [part for row in rows if any(row) for part in _evened(*row)]

    def only_side(row: tuple[Part | None, Part | None]) -> int | None:
        return 1 if row[0] is None else 0 if row[1] is None else None

    for side, run in groupby(rows, only_side):
        alike = list(run)
        is_whole = len(alike) == len(rows)
        is_long = side is not None and (is_whole or sum(_lines(row[side]) for row in alike) > _MOST_ALONE)
        yield Stretch(alike, side if is_long else None)


def _evened(left: Part | None, right: Part | None) -> Iterator[tuple[Part | None, Part | None]]:
    """A table that is much longer in one text is split into the rows of both, and those of each alone."""
    if not (isinstance(left, Table) and isinstance(right, Table)) or abs(_lines(left) - _lines(right)) <= _MOST_ALONE:
        yield left, right
        return

    def marked(table: Table, change: Change) -> Table | None:
        rows = [row for row in table.rows if row.change == change]
        return table._replace(rows=rows) if rows else None

    split = [(marked(left, ""), marked(right, "")), (marked(left, "del"), None), (None, marked(right, "ins"))]
    yield from filter(any, split)


def _lines(block: Part | None) -> int:
    if isinstance(block, Table):
        return sum(1 + sum(len(plain(cell)) for cell in row.cells) // (_LINE // 2) for row in block.rows)
    return 1 + len(plain(block.line)) // _LINE if block else 0


def fits_beside(item: Pair) -> bool:
    """Whether its figures can have a column of their own: not if they are wide, or much longer or shorter than it."""
    tables: list[Table] = []
    for block in item.aside:
        tables += block.years.get(block.focus, ()) if isinstance(block, ByYear) else [block]
    is_narrow = all(len(table.header) <= _BESIDE_COLUMNS for table in tables)
    figures = sum(len(table.rows) for table in tables)
    words = 2 * sum(max(map(_lines, row)) for row in item.rows)  # in columns of half the usual width
    return is_narrow and 0 < figures <= _BESIDE_ROWS and abs(words - figures) <= 2 * _MOST_ALONE


def side_by_side(redline: Redline) -> Iterator[Fold | Pair]:
    def fold_key(passage: Passage) -> str:
        return passage.status if passage.status in ("same", "renumbered") and not passage.aside else ""

    for status, run in groupby(redline.passages, fold_key):
        passages = list(run)
        if not status:
            yield from map(pair, passages)
            continue
        old = [passage.numbers[0] for passage in passages if passage.numbers[0]]
        new = [passage.numbers[1] for passage in passages if passage.numbers[1]]
        if not old:
            continue
        if old != new:
            outcome = f"only renumbered, as {_span(new)}"
        elif status == "same":
            outcome = "unchanged"
        else:
            outcome = "only cross-references renumbered"
        yield Fold(f"{_span(old)}: {outcome}", passages)


def _span(numbers: list[str]) -> str:
    return numbers[0] if len(numbers) == 1 else f"{numbers[0]} to {numbers[-1]}"


def pair(passage: Passage) -> Pair:
    old, new = passage.numbers
    moved = f", and renumbered as {new}" if old and new and old != new else ""
    outcome = {
        "same": "unchanged",
        "renumbered": f"only renumbered, as {new}" if moved else "only cross-references renumbered",
        "changed": f"changed{moved}",
    }
    label = f"{old or new}: {outcome.get(passage.status, passage.status)}" if old or new else ""
    blocks = passage.blocks
    if passage.title:
        label = f"{passage.title}: {outcome.get(passage.status, passage.status)}"
        blocks = [amended_rows(block) for block in blocks if isinstance(block, Table)]
    rows: list[tuple[Part | None, Part | None]] = []
    for block in blocks:
        left, right = version(block, without="ins"), version(block, without="del")
        # An equation that is struck out stands beside the one that takes its place.
        if rows and left is None and rows[-1][1] is None and _is_formula(right) and _is_formula(rows[-1][0]):
            left = rows.pop()[0]
        rows.append((left, right))
    return Pair(label, rows, list(passage.aside))


def in_one_column(redline: Redline) -> list[Part]:
    """As tracked changes, for a space too narrow for two sides."""
    parts: list[Part] = []
    for passage in redline.passages:
        if passage.title:
            parts.append(Heading((Run(passage.title),), 2))
            parts += [amended_rows(block) for block in passage.blocks if isinstance(block, Table)]
        else:
            parts += passage.blocks
    return parts


def _is_formula(block: Part | None) -> bool:
    return isinstance(block, Paragraph) and block.style == "formula"


def amended_rows(table: Table) -> Table:
    """Without the rows in which only paragraph numbers change, if anything does."""
    rows = []
    for row in table.rows:
        if any(run.change and not run.is_reference for run in chain.from_iterable(map(as_line, row.cells))):
            rows.append(row)
    return table._replace(rows=rows)


def version(block: Part, without: Change) -> Part | None:
    """One side's text: A's without the insertions, or B's without the deletions."""

    def kept(runs: Line) -> Line:
        return tuple(run for run in runs if run.change != without)

    def kept_cell(cell: Cell) -> Cell:
        return cell if isinstance(cell, str | Number) else kept(cell)

    if isinstance(block, Table):
        rows = [row._replace(cells=list(map(kept_cell, row.cells))) for row in block.rows if row.change != without]
        return block._replace(rows=rows, header=list(map(kept_cell, block.header))) if rows else None
    if block.change == without:
        return None
    if isinstance(block, Heading):
        return block._replace(line=kept(block.line))
    return block._replace(line=kept(block.line), number=kept(block.number))


def changes_only(rows: list[tuple[Part | None, Part | None]]) -> Iterator[tuple[Part | None, Part | None]]:
    """Where space is short: the wording, and only those formulas and rows of tables that differ."""
    for left, right in rows:
        if isinstance(left, Table) or isinstance(right, Table):
            listed = _changed_rows(left), _changed_rows(right)
            yield from zip_longest(*listed)
        elif left != right or (isinstance(left, Paragraph) and left.style in ("clause", "limb")):
            yield left, right


def _changed_rows(table: Part | None) -> list[Paragraph]:
    """Each as a line of text, as a table has no room in half a page."""
    if not isinstance(table, Table):
        return []
    paragraphs = []
    for row in amended_rows(table).rows:
        cells = [cell for cell in map(as_line, row.cells) if cell]
        paragraphs.append(Paragraph(_in_one_line(cells), "formula", indent=1))
    return paragraphs


def _in_one_line(cells: list[Line]) -> Line:
    runs = cells[0]
    for position, cell in enumerate(cells[1:]):
        runs += line(", " if position else ": ", cell)
    return runs
