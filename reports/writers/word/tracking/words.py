"""Changes words where they stand, whatever runs, fields and earlier revisions they lie in."""

import re
from collections.abc import Callable, Iterator, Sequence
from copy import deepcopy
from difflib import SequenceMatcher
from itertools import groupby
from typing import NamedTuple

from docx.oxml.ns import qn

from chargebook.methodology.amending.words import split
from chargebook.reports.legal.code_text.markup import Element
from chargebook.reports.legal.code_text.runs import Piece, visible_text
from chargebook.reports.model.blocks import Line, Run
from chargebook.reports.writers.word.tracking.revisions import (
    RUN,
    TEXT,
    Revisions,
    is_struck,
    parent_of,
    set_text,
    spell_out,
    split_before,
)

_WORD = r"\d+(?:[.,]\d+)+\w*|\w+|\s+|."
_SIMPLE_FIELD, _FIELD_MARK = qn("w:fldSimple"), qn("w:fldChar")

# Makes the runs of some new words, given the formatting of the words that they take the place of.
Setter = Callable[[Line, Element | None], list[Element]]


class Span(NamedTuple):
    start: int
    end: int
    piece: Piece


class Passage:
    """Some lines as they now read, with a line break between them."""

    def __init__(self, lines: Sequence[Sequence[Element]]) -> None:
        self._lines = lines
        self.read()

    def read(self) -> None:
        self.spans: list[Span] = []
        texts: list[str] = []
        position = 0
        for elements in self._lines:
            pieces: list[Piece] = []
            for element in elements:
                pieces += visible_text(element).pieces
            for piece in pieces:
                self.spans.append(Span(position, position + len(piece.text), piece))
                position += len(piece.text)
            texts.append("".join(piece.text for piece in pieces))
            position += 1
        self.text = "\n".join(texts)

    def within(self, start: int, end: int) -> list[Span]:
        return [span for span in self.spans if span.start < end and start < span.end]

    def fields(self) -> Iterator[tuple[int, int, Element]]:
        """Where each field's result starts and ends."""
        for field, group in groupby(self.spans, lambda span: span.piece.field):
            if field is not None:
                spans = list(group)
                yield spans[0].start, spans[-1].end, field

    def cut(self, position: int) -> None:
        """Make a run start here."""
        for span in self.within(position, position + 1):
            node, offset = span.piece.node, position - span.start
            if offset:
                rest = node.makeelement(TEXT)
                set_text(rest, span.piece.text[offset:])
                set_text(node, span.piece.text[:offset])
                node.addnext(rest)
                node = rest
            if node is not span.piece.run:
                split_before(node)
        self.read()


def substitute(passage: Passage, start: int, end: int, words: Line, setter: Setter, revisions: Revisions) -> None:
    """Only the words that differ are struck. A field stays or goes whole."""
    fields = [(first, last) for first, last, _ in passage.fields() if first < end and start < last]
    outer_start = min([start, *(first for first, _ in fields)])
    outer_end = max([end, *(last for _, last in fields)])
    words = (Run(passage.text[outer_start:start]), *words, Run(passage.text[end:outer_end]))
    results = sorted({passage.text[first:last] for first, last in fields}, key=lambda text: (-len(text), text))
    pattern = re.compile("|".join([*(rf"{re.escape(result)}(?!\w)" for result in results), _WORD]), re.DOTALL)
    old = _old_words(passage.text, outer_start, outer_end, fields)
    new = _new_words(words, pattern)
    edges = [*(first for first, _ in old), outer_end]
    old_keys = [_key(Run(passage.text[first:last])) for first, last in old]
    for old_from, old_to, new_from, new_to in reversed(_differences(old_keys, list(map(_key, new)))):
        rewrite(passage, edges[old_from], edges[old_to], _joined(new[new_from:new_to]), setter, revisions)


def rewrite(
    passage: Passage, start: int, end: int, words: Line, setter: Setter, revisions: Revisions, in_field: bool = False
) -> None:
    """Strike these characters, and add the words. `in_field` keeps a field, and changes its result."""
    if not in_field:
        for first, last, field in list(passage.fields()):
            if field.tag == _SIMPLE_FIELD and first <= end and start <= last:
                spell_out(field)
                passage.read()
    passage.cut(start)
    passage.cut(end)
    struck = [span.piece for span in passage.within(start, end)] if start < end else []
    before = [span for span in passage.spans if span.end <= start][-1:]
    after = [span for span in passage.spans if span.start >= end][:1]
    is_after = bool(struck) or not after or bool(before and (before[0].end == start or after[0].start > end))
    beside = struck[-1] if struck else (before if is_after else after)[0].piece
    if struck:
        _end_run_at(beside)
    if words:
        face = (struck[0] if struck else beside).run.find(qn("w:rPr"))
        neighbours = [beside.run] if in_field else _whole(beside)
        revisions.insert_beside(neighbours[-1 if is_after else 0], setter(words, face), after=is_after)
    runs: list[Element] = []
    for piece in struck:
        runs += [piece.run] if in_field else _whole(piece)
    revisions.strike(dict.fromkeys(runs))
    passage.read()


def field_runs_of(begin: Element) -> list[Element]:
    """From the run that begins a field to the one that ends it, or else to the end of its paragraph."""
    first = parent_of(begin)
    runs: list[Element] = []
    depth = 0
    for run in next(first.iterancestors(qn("w:p"))).iter(RUN):
        if (runs or run is first) and not is_struck(run):
            runs.append(run)
            kinds = [mark.get(qn("w:fldCharType")) for mark in run.iterchildren(_FIELD_MARK)]
            depth += kinds.count("begin") - kinds.count("end")
            if depth <= 0:
                break
    return runs


def _whole(piece: Piece) -> list[Element]:
    return [piece.run] if piece.field is None else field_runs_of(piece.field)


def _end_run_at(piece: Piece) -> None:
    """So that the mark of a footnote, say, is not struck with the word before it."""
    following = piece.node.getnext()
    if piece.node is not piece.run and following is not None and piece.field is None:
        rest = piece.run.makeelement(RUN)
        rest.extend([*map(deepcopy, piece.run.findall(qn("w:rPr"))), *piece.node.itersiblings()])
        piece.run.addnext(rest)


def _old_words(text: str, start: int, end: int, fields: Sequence[tuple[int, int]]) -> list[tuple[int, int]]:
    pattern, words = re.compile(_WORD, re.DOTALL), []
    for first, last in [*fields, (end, end)]:
        words += [found.span() for found in pattern.finditer(text, start, first)]
        words.append((first, last))
        start = last
    return words[:-1]


def _new_words(words: Line, pattern: re.Pattern[str]) -> list[Run]:
    parted: list[Run] = []
    for run in _joined(words):
        if run.is_reference or run.math:
            parted.append(run)
        else:
            parted += [run._replace(text=word) for word in pattern.findall(run.text)]
    return parted


def _joined(words: Sequence[Run]) -> Line:
    runs: list[Run] = []
    for word in words:
        if runs and not (word.is_reference or word.math) and runs[-1]._replace(text=word.text) == word:
            runs[-1] = word._replace(text=runs[-1].text + word.text)
        elif word.text or word.math:
            runs.append(word)
    return tuple(runs)


def _key(word: Run) -> Run:
    """A new cross-reference never equals an old number, which may stand for another paragraph."""
    return word._replace(text="".join(split(word.text)) or " ", italic=False)


def _differences(old: list[Run], new: list[Run]) -> list[tuple[int, int, int, int]]:
    """Two that only a space parts are one, as a drafter would mark them."""
    differences: list[tuple[int, int, int, int]] = []
    for kind, old_from, old_to, new_from, new_to in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        if kind == "equal":
            continue
        if differences and old[differences[-1][1] : old_from] == [Run(" ")]:
            old_from, _, new_from, _ = differences.pop()
        differences.append((old_from, old_to, new_from, new_to))
    return differences
