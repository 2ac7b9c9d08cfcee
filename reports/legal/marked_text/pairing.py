"""Says which paragraph or line of the text before the changes became which of the text after them.

Both texts are views of one tree, so words that stand in both are the same XML. Nothing is guessed from likeness.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from chargebook.reports.legal.code_text.lines import Line
from chargebook.reports.legal.code_text.markup import Element
from chargebook.reports.legal.code_text.paragraphs import Paragraph

T = TypeVar("T", Paragraph, Line)


def pair_paragraphs(before: Sequence[Paragraph], after: Sequence[Paragraph]) -> dict[Paragraph, Paragraph]:
    """The old paragraph of each new one that has one."""
    return _pair(
        before,
        after,
        lambda paragraph: _words(paragraph.lines[0], len(paragraph.typed)),
        lambda paragraph: _marks(paragraph.lines[0]),
    )


def pair_lines(before: Sequence[Line], after: Sequence[Line]) -> dict[Line, Line]:
    return _pair(before, after, _words, _marks)


def _pair(before: Sequence[T], after: Sequence[T], *clues: Callable[[T], Iterator[Element]]) -> dict[T, T]:
    origins: dict[T, T] = {}
    taken: set[T] = set()
    for clue in clues:
        owners: dict[Element, T] = {}
        for old in before:
            owners.update(dict.fromkeys(clue(old), old))
        for new in after:
            for element in clue(new):
                if new not in origins and element in owners and owners[element] not in taken:
                    origins[new] = owners[element]
                    taken.add(owners[element])
    return origins


def _words(line: Line, start: int = 0) -> Iterator[Element]:
    """`start` passes over a typed number, which a drafter may hand on to another paragraph."""
    for piece in line.visible.pieces:
        if piece.text[max(start, 0) :].strip():
            yield piece.node
        start -= len(piece.text)


def _marks(line: Line) -> Iterator[Element]:
    yield line.elements[-1]
