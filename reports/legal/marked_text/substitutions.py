"""Finds the words that changed in a line, with just enough around them that they occur once in the paragraph."""

from collections.abc import Callable, Iterator, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from chargebook.reports.legal.code_text.runs import OBJECT
from chargebook.reports.legal.marked_text.references import Word, quoted


class Rewording(NamedTuple):
    old: Sequence[Word]
    new: Sequence[Word]
    is_placed: bool  # false if no quotation from its line occurs just once


class _Span(NamedTuple):
    """Changed words, by their positions in the old line and the new."""

    start: int
    end: int
    new_start: int
    new_end: int

    def widened(self, left: int, right: int) -> "_Span":
        return _Span(self.start - left, self.end + right, self.new_start - left, self.new_end + right)

    def joined(self, later: "_Span") -> "_Span":
        return _Span(self.start, later.end, self.new_start, later.new_end)


def rewordings(old: Sequence[Word], new: Sequence[Word], count: Callable[[str], int]) -> Iterator[Rewording]:
    """`count` says how often some words occur in the paragraph. No two rewordings overlap."""
    for old_stretch, new_stretch in _between_objects(old, new):
        yield from _in_stretch(old_stretch, new_stretch, count)


def _between_objects(old: Sequence[Word], new: Sequence[Word]) -> Iterator[tuple[list[Word], list[Word]]]:
    """Words cannot be quoted across an equation or picture, so the old line is cut at each."""
    stretches: list[tuple[list[Word], list[Word]]] = [([], [])]
    following = {}
    for word in old:
        if word.text == OBJECT:
            stretches.append(([], []))
            following[word.node] = stretches[-1][1]
        else:
            stretches[-1][0].append(word)
    kept = {word.node for word in old}
    homes = {}
    for old_words, new_words in stretches:
        homes.update(dict.fromkeys((word.node for word in old_words), new_words))
    current = stretches[0][1]
    for word in new:
        if word.text == OBJECT:
            current = following.get(word.node, current)
        else:
            current = homes[word.node] if word.node in kept else current
            current.append(word)
    return iter(stretches)


def _in_stretch(old: list[Word], new: list[Word], count: Callable[[str], int]) -> Iterator[Rewording]:
    pending = _differences(old, new)[::-1]
    done: list[tuple[_Span, bool]] = []
    while pending:
        span = pending.pop()
        while not (is_placed := _can_be_quoted(span, old, new) and count(quoted(old[span.start : span.end])) == 1):
            choices = []
            if span.start > (done[-1][0].end if done else 0):
                choices.append(span.widened(1, 0))
            if span.end < (pending[-1].start if pending else len(old)):
                choices.append(span.widened(0, 1))
            if choices:
                span = min(choices, key=lambda choice: count(quoted(old[choice.start : choice.end])))
            elif pending:
                span = span.joined(pending.pop())
            elif done:
                span = done.pop()[0].joined(span)
            else:
                break
        done.append((span, is_placed))
    for span, is_placed in done:
        yield Rewording(old[span.start : span.end], new[span.new_start : span.new_end], is_placed)


def _can_be_quoted(span: _Span, old: list[Word], new: list[Word]) -> bool:
    """An insertion needs a word to hang on, and the space before the quotation has to be right for the new words."""
    if span.start == span.end:
        return False
    if len(old) > span.end - span.start and not any(word.text[0].isalnum() for word in old[span.start : span.end]):
        return False  # a stop alone tells the reader nothing
    if span.new_start == span.new_end:
        if span.end == len(old):
            return not new
        following = old[span.end]  # omitted words take a space with them
        return bool(old[span.start].space) and (bool(following.space) or following.text in ".,;:)")
    return span.start == 0 or bool(old[span.start].space) == bool(new[span.new_start].space)


def _differences(old: list[Word], new: list[Word]) -> list[_Span]:
    old_senses, new_senses = [word.sense for word in old], [word.sense for word in new]
    if old_senses == new_senses:
        return []
    spans: list[_Span] = []
    for kind, *positions in SequenceMatcher(None, old_senses, new_senses, autojunk=len(new) > 2_000).get_opcodes():
        if kind == "equal":
            continue
        span = _Span(*positions)
        if spans and span.start - spans[-1].end <= 1:  # one word in common is chance, and would split a phrase
            span = spans.pop().joined(span)
        spans.append(span)
    return spans
