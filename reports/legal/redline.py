"""Marks the differences between two texts, word by word and term by term."""

import re
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import groupby
from typing import TypeVar

from chargebook.methodology.amending.editions import Edition
from chargebook.reports.legal.clauses import Named, clause_blocks, section_heading
from chargebook.reports.model.blocks import (
    Cell,
    Change,
    Heading,
    Line,
    Paragraph,
    Passage,
    Row,
    Run,
    Table,
    as_line,
    flattened,
    plain,
)
from chargebook.reports.model.side_by_side import Part

T = TypeVar("T")
_WORD = re.compile(r"\s+|[£€]?\w+(?:[.,/'’-]\w+)*%?|.")
_MAX_WORDS = 3000


def passages(old: Edition, new: Edition) -> dict[str, Passage]:
    """By the id of each clause, in the order of the text."""
    found = {}
    for key, before, after in _paired(_units(old), _units(new)):
        numbers = (before[0] if before else "", after[0] if after else "")
        blocks = [
            block
            for _, a, b in _paired(before[1] if before else [], after[1] if after else [])
            for block in _merge(a, b)
        ]
        marked = [run for block in blocks for run in _runs(block) if run.change]
        if not before or not after:
            passage = Passage("inserted" if after else "deleted", numbers, blocks)
        else:
            status = "changed" if any(not run.is_reference for run in marked) else "renumbered" if marked else "same"
            passage = Passage(status, numbers, blocks)  # type: ignore[arg-type]
        # A clause that has moved is deleted in one place and inserted in another.
        found[key if after else f"{key} (was)" if key in new.numbers else key] = passage
    return found


def _units(edition: Edition) -> list[tuple[str, tuple[str, list[Named]]]]:
    units: list[tuple[str, tuple[str, list[Named]]]] = []
    for section, clauses in groupby(edition.clauses, lambda clause: clause.section):
        units.append((f"section {section}", ("", [("heading", section_heading(edition, section))])))
        units += [(each.id, (edition.numbers[each.id], list(clause_blocks(edition, each)))) for each in clauses]
    return units


def _paired(old: Sequence[tuple[str, T]], new: Sequence[tuple[str, T]]) -> Iterator[tuple[str, T | None, T | None]]:
    matcher = SequenceMatcher(None, [key for key, _ in old], [key for key, _ in new], autojunk=False)
    for verb, a_start, a_end, b_start, b_end in matcher.get_opcodes():
        if verb == "equal":
            yield from ((key, a, b) for (key, a), (_, b) in zip(old[a_start:a_end], new[b_start:b_end], strict=True))
        else:
            yield from ((key, item, None) for key, item in old[a_start:a_end])
            yield from ((key, None, item) for key, item in new[b_start:b_end])


def _runs(block: Part) -> Iterator[Run]:
    if isinstance(block, Table):
        yield from (
            run
            for cells in (block.header, *(row.cells for row in block.rows))
            for cell in cells
            for run in as_line(cell)
        )
    else:
        yield from (*block.line, *(block.number if isinstance(block, Paragraph) else ()))


def _merge(old: Part | None, new: Part | None) -> Iterator[Part]:
    if old == new and new is not None:
        yield new
    elif isinstance(old, Table) and isinstance(new, Table):
        keyed = [[(plain(row.cells[0]), row) for row in table.rows] for table in (old, new)]
        rows = [_merge_row(a, b) for _, a, b in _paired(*keyed)]
        yield new._replace(header=list(map(compare, old.header, new.header)), rows=rows)
    elif isinstance(old, Paragraph) and isinstance(new, Paragraph):
        yield new._replace(line=compare(old.line, new.line), number=compare(old.number, new.number))
    elif isinstance(old, Heading) and isinstance(new, Heading):
        yield new._replace(line=compare(old.line, new.line))
    elif old is not None:
        yield _whole(old, "del")
    elif new is not None:
        yield _whole(new, "ins")


def _merge_row(old: Row | None, new: Row | None) -> Row:
    if old is not None and new is not None:
        return Row(list(map(compare, old.cells, new.cells)))
    change: Change = "ins" if new else "del"
    return Row([_marked(cell, change) for row in (old, new) if row for cell in row.cells], change=change)


def _whole(block: Part, change: Change) -> Part:
    if isinstance(block, Table):
        rows = [_merge_row(*((None, row) if change == "ins" else (row, None))) for row in block.rows]
        return block._replace(header=[_marked(cell, change) for cell in block.header], rows=rows)
    if isinstance(block, Paragraph):
        block = block._replace(number=_marked(block.number, change))
    return block._replace(line=_marked(block.line, change), change=change)


def _marked(cell: Cell, change: Change) -> Line:
    # LibreOffice cannot show a revision inside an equation, so a formula that changes is set as text.
    return tuple(run._replace(change=change) for run in flattened(as_line(cell)) if run.text)


def _words(runs: Line) -> list[Line]:
    """A symbol and its subscript are one term."""
    words: list[Line] = []
    for run in flattened(runs):
        if run.lowered and words:
            words[-1] += (run,)
        else:
            words += [
                (run._replace(text=text),) for text in ([run.text] if run.is_reference else _WORD.findall(run.text))
            ]
    return words


def compare(old_cell: Cell, new_cell: Cell) -> Line:
    if as_line(old_cell) == as_line(new_cell):
        return as_line(new_cell)
    old, new = _words(as_line(old_cell)), _words(as_line(new_cell))
    steps = SequenceMatcher(None, old, new, autojunk=len(old) + len(new) > _MAX_WORDS).get_opcodes()
    merged: list[Run] = []
    removed: list[Run] = []
    added: list[Run] = []
    for position, (verb, a_start, a_end, b_start, b_end) in enumerate(steps):
        before, after = (
            tuple(run for each in part for run in each) for part in (old[a_start:a_end], new[b_start:b_end])
        )
        # A lone space between two changes joins them, or a rewritten phrase would read as confetti.
        if verb != "equal" or (0 < position < len(steps) - 1 and plain(after).isspace()):
            removed += _marked(before, "del")
            added += _marked(after, "ins")
        else:
            merged += [*removed, *added, *after]
            removed, added = [], []
    joined = groupby([*merged, *removed, *added], lambda run: run._replace(text=""))
    return tuple(style._replace(text="".join(run.text for run in runs)) for style, runs in joined)
