"""Merges two changes to one wording or formula, word by word."""

import re
from difflib import SequenceMatcher
from typing import NamedTuple

# A {…} part, a figure, a dotted name and a comparison are each one word. So is the end of a paragraph.
_WORD = re.compile(r"[^\S\n]*(?:\{[^{}\s]+\}|\w+(?:\.\w+|,\d{3})*|<>|[<>]=|\S|\n)")


class _Change(NamedTuple):
    start: int
    end: int
    words: tuple[str, ...]  # each with the space before it
    gap: str  # the space after them


def merged(base: str, ours: str, theirs: str) -> str | None:
    """None if the changes overlap or touch, unless they are the same."""
    words = _WORD.findall(base)
    changes: list[_Change] = []
    for change in sorted([*_changes(words, ours), *_changes(words, theirs)]):
        if not changes or change.start > changes[-1].end:
            changes.append(change)
        elif change[:2] != changes[-1][:2] or _bare(change.words) != _bare(changes[-1].words):
            return None
    for change in reversed(changes):
        if change.end < len(words):
            words[change.end] = change.gap + words[change.end].lstrip(" ")
        words[change.start : change.end] = change.words
    return "".join(words).strip()


def _bare(words: list[str] | tuple[str, ...]) -> list[str]:
    return [word.strip() for word in words]


def _changes(base: list[str], text: str) -> list[_Change]:
    words = _WORD.findall(text)
    # The search for matches is quadratic, so only a very long text passes over its commonest words.
    matcher = SequenceMatcher(None, _bare(base), _bare(words), autojunk=len(words) > 2000)
    changes = []
    for tag, start, end, first, last in matcher.get_opcodes():
        if tag != "equal":
            gap = " " if last < len(words) and words[last].startswith(" ") else ""
            changes.append(_Change(start, end, tuple(words[first:last]), gap))
    return changes
