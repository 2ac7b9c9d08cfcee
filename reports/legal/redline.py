"""Marks the differences between two texts, word by word and term by term."""

import re
from collections.abc import Container, Iterator, Sequence
from difflib import SequenceMatcher
from functools import lru_cache
from itertools import chain, groupby, product
from typing import NamedTuple, TypeVar

from chargebook.methodology.amending.editions import Edition
from chargebook.reports.legal.clauses import Named, clause_blocks, section_heading
from chargebook.reports.legal.closing import closing_parts
from chargebook.reports.legal.counterparts import Counterparts
from chargebook.reports.model.blocks import (
    TAB,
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
    at_tab,
    flattened,
    plain,
)
from chargebook.reports.model.side_by_side import Part, amended_rows

T = TypeVar("T")
_WORD = re.compile(r"\s+|[£€]?\w+(?:[.,/'’-]\w+)*%?|.")
_MAX_WORDS = 3000


class _Unit(NamedTuple):
    """A clause, or the heading of a section, which has no number."""

    number: str
    blocks: Sequence[Named]


_ABSENT = _Unit("", ())


def passages(old: Edition, new: Edition, counterparts: Counterparts | None = None) -> dict[str, Passage]:
    """By the id of each clause, in the order of the text. Counterparts make one passage, under the new id."""
    found = {}
    olds, news = _units(old), _units(new)
    if counterparts:
        olds = list(_renamed(olds, dict(news), counterparts))
    for key, before, after in _paired(olds, news):
        # A clause that has moved is deleted in one place and inserted in another.
        has_moved = after is None and key in new.numbers
        found[f"{key} (was)" if has_moved else key] = _passage(before or _ABSENT, after or _ABSENT)
    return found


def _renamed(
    olds: Sequence[tuple[str, _Unit]], news: dict[str, _Unit], counterparts: Counterparts
) -> Iterator[tuple[str, _Unit]]:
    """The old text's clauses and their blocks, under the names of their counterparts in the new."""
    for key, unit in olds:
        if key not in counterparts.clauses:
            yield key, unit
            continue
        key = counterparts.clauses[key]
        ours, theirs = dict(unit.blocks), dict(news[key].blocks)
        names: dict[str, str] = {}
        for (old, new), role in product(counterparts.figures, ("formula", "table", "value", "where")):
            was, now = f"{role} {old}", f"{role} {new}"
            if was in ours and was not in theirs and now in theirs and now not in (*ours, *names.values()):
                names.setdefault(was, now)
        yield key, unit._replace(blocks=[(names.get(name, name), block) for name, block in unit.blocks])


def closing_passages(
    old: Edition, new: Edition, amended_only: bool = False, only: Container[tuple[str, str]] | None = None
) -> list[Passage]:
    """The Defined Terms, the Schedule and the drafting notes, entry by entry. `only` picks some, by part and key."""
    found = []
    for before, after in zip(closing_parts(old), closing_parts(new), strict=True):
        entries = _paired(list(before.rows.items()), list(after.rows.items()))
        if only is not None:
            entries = (entry for entry in entries if (after.title, entry[0]) in only)
        rows = [_merge_row(old_row, new_row) for _, old_row, new_row in entries]
        if not rows:
            continue
        blocks: list[Part] = [*after.opening(), Table(after.header, rows, shares=after.shares)]
        if only is None and not before.rows:
            blocks = [_whole(block, "ins") for block in after.blocks()]
        elif only is None and not after.rows:
            blocks = [_whole(block, "del") for block in before.blocks()]
        if amended_only:
            blocks = [amended_rows(block) if isinstance(block, Table) else block for block in blocks]
        found.append(_judged(("", ""), blocks)._replace(title=after.title))
    return found


def _passage(before: _Unit, after: _Unit) -> Passage:
    numbers = (before.number, after.number)
    if before.blocks is after.blocks:
        return Passage("same", numbers, [block for _, block in after.blocks])
    blocks: list[Part] = []
    for _, old, new in _paired(before.blocks, after.blocks):
        blocks += _merge(old, new)
    if before is _ABSENT:
        return Passage("inserted", numbers, blocks)
    if after is _ABSENT:
        return Passage("deleted", numbers, blocks)
    return _judged(numbers, blocks)


def _judged(numbers: tuple[str, str], blocks: list[Part]) -> Passage:
    marked = [run for run in chain.from_iterable(map(runs_in, blocks)) if run.change]
    if any(not run.is_reference for run in marked):
        return Passage("changed", numbers, blocks)
    return Passage("renumbered" if marked else "same", numbers, blocks)


def _units(edition: Edition) -> list[tuple[str, _Unit]]:
    units = []
    for section, clauses in groupby(edition.clauses, lambda clause: clause.section):
        units.append((f"section {section}", _Unit("", [("heading", section_heading(edition, section))])))
        for clause in clauses:
            units.append((clause.id, _Unit(edition.numbers[clause.id], clause_blocks(edition, clause))))
    return units


def _paired(old: Sequence[tuple[str, T]], new: Sequence[tuple[str, T]]) -> Iterator[tuple[str, T | None, T | None]]:
    matcher = SequenceMatcher(None, [key for key, _ in old], [key for key, _ in new], autojunk=False)
    for verb, old_start, old_end, new_start, new_end in matcher.get_opcodes():
        old_items = old[old_start:old_end]
        new_items = new[new_start:new_end]
        if verb == "equal":
            for (key, before), (_, after) in zip(old_items, new_items, strict=True):
                yield key, before, after
        else:
            yield from ((key, item, None) for key, item in old_items)
            yield from ((key, None, item) for key, item in new_items)


def runs_in(block: Part) -> Iterator[Run]:
    if isinstance(block, Table):
        for cell in chain(block.header, *(row.cells for row in block.rows)):
            yield from as_line(cell)
    else:
        yield from block.line
        if isinstance(block, Paragraph):
            yield from block.number


def _keyed_rows(table: Table) -> list[tuple[str, Row]]:
    return [(plain(row.cells[0]), row) for row in table.rows]


def _merge(old: Part | None, new: Part | None) -> Iterator[Part]:
    if old == new and new is not None:
        yield new
    elif isinstance(old, Table) and isinstance(new, Table):
        rows = [_merge_row(before, after) for _, before, after in _paired(_keyed_rows(old), _keyed_rows(new))]
        yield new._replace(header=list(map(compare, old.header, new.header)), rows=rows)
    elif isinstance(old, Paragraph) and isinstance(new, Paragraph):
        yield from _merge_paragraphs(old, new)
    elif isinstance(old, Heading) and isinstance(new, Heading):
        yield new._replace(line=compare(old.line, new.line))
    elif old is not None:
        yield _whole(old, "del")
    elif new is not None:
        yield _whole(new, "ins")


def _merge_paragraphs(old: Paragraph, new: Paragraph) -> Iterator[Part]:
    (old_label, old_text), (new_label, new_text) = at_tab(old.line), at_tab(new.line)
    if old.style != new.style or (new.style == "formula" and old.line != new.line):
        yield from (_whole(old, "del"), _whole(new, "ins"))
    elif new_label:
        yield new._replace(line=(*compare(old_label, new_label), TAB, *compare(old_text, new_text)))
    else:
        yield new._replace(line=compare(old.line, new.line), number=compare(old.number, new.number))


def _merge_row(old: Row | None, new: Row | None) -> Row:
    if old is not None and new is not None:
        return Row(list(map(compare, old.cells, new.cells)))
    if new is not None:
        return _whole_row(new, "ins")
    assert old is not None
    return _whole_row(old, "del")


def _whole_row(row: Row, change: Change) -> Row:
    return Row([_marked(cell, change) for cell in row.cells], change=change)


def _whole(block: Part, change: Change) -> Part:
    if isinstance(block, Table):
        rows = [_whole_row(row, change) for row in block.rows]
        return block._replace(header=[_marked(cell, change) for cell in block.header], rows=rows)
    if isinstance(block, Paragraph):
        block = block._replace(number=_marked(block.number, change))
    return block._replace(line=_marked(block.line, change), change=change)


def _marked(cell: Cell, change: Change) -> Line:
    return tuple(run._replace(change=change) for run in as_line(cell) if run.text or run.math)


def _words(runs: Line) -> list[Line]:
    """A symbol and its subscript are one term."""
    words: list[Line] = []
    for run in flattened(runs):
        if run.lowered and words:
            words[-1] += (run,)
        else:
            texts = [run.text] if run.is_reference else _WORD.findall(run.text)
            words += [(run._replace(text=text),) for text in texts]
    return words


def compare(old_cell: Cell, new_cell: Cell) -> Line:
    if as_line(old_cell) == as_line(new_cell):
        return as_line(new_cell)
    return _compared(as_line(old_cell), as_line(new_cell))


@lru_cache(maxsize=2048)  # the options of one modification share most of their changes
def _compared(old_line: Line, new_line: Line) -> Line:
    old, new = _words(old_line), _words(new_line)
    steps = SequenceMatcher(None, old, new, autojunk=len(old) + len(new) > _MAX_WORDS).get_opcodes()
    merged: list[Run] = []
    removed: list[Run] = []
    added: list[Run] = []
    for position, (verb, old_start, old_end, new_start, new_end) in enumerate(steps):
        before = tuple(chain.from_iterable(old[old_start:old_end]))
        after = tuple(chain.from_iterable(new[new_start:new_end]))
        # A lone space between two changes joins them, or a rewritten phrase would read as confetti.
        if verb != "equal" or (0 < position < len(steps) - 1 and plain(after).isspace()):
            removed += _marked(before, "del")
            added += _marked(after, "ins")
        else:
            merged += [*removed, *added, *after]
            removed, added = [], []
    joined = groupby([*merged, *removed, *added], lambda run: run._replace(text=""))
    return tuple(style._replace(text="".join(run.text for run in runs)) for style, runs in joined)
