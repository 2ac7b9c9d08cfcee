"""Finds quoted words in a text: whole words, in the same letter case, whatever the quotes, dashes and spaces."""

import re
import unicodedata
from collections.abc import Iterable
from difflib import get_close_matches

Stretch = tuple[int, int]  # the start and end of some characters, as in a slice

_UNSEEN = "\xad\u200b\u200c\u200d\u2060\ufeff"
_LETTERS = rf"[\w\u0300-\u036f{_UNSEEN}]*"
# A figure is one word, so 1.8 is not found in 1.85, nor 14.15 in 14.15.88.
_WORD = re.compile(rf"\w{_LETTERS}(?:(?<=\d)[.,]\d{_LETTERS})*|[^\s{_UNSEEN}]")
_QUOTES = '"`\xab\xb4\xbb\u2018\u2019\u201a\u201b\u201c\u201d\u201e\u201f\u2032\u2033'
_DASHES = "\u2010\u2011\u2012\u2013\u2014\u2015\u2212"
_ALIKE = str.maketrans(dict.fromkeys(_QUOTES, "'") | dict.fromkeys(_DASHES, "-") | dict.fromkeys(_UNSEEN, ""))
_MOST_COMPARED = 2000  # words of a text, beyond which `nearest` would be slow


def split(text: str) -> list[str]:
    """Its words and marks, each in the one spelling in which they are compared."""
    return [unicodedata.normalize("NFKC", word.translate(_ALIKE)) for word in _WORD.findall(text)]


def find(text: str, words: str) -> list[Stretch]:
    """Every place where the words stand, in order. Two may overlap, as 'so so' does in 'so so so'."""
    wanted, present = split(words), split(text)
    stretches = [found.span() for found in _WORD.finditer(text)]
    matches = []
    for first, word in enumerate(present if wanted else ()):
        if word == wanted[0] and present[first : first + len(wanted)] == wanted:
            matches.append((stretches[first][0], stretches[first + len(wanted) - 1][1]))
    return matches


def apart(stretches: Iterable[Stretch]) -> list[Stretch]:
    """Without any that overlaps an earlier one: those that `each: yes` changes."""
    kept: list[Stretch] = []
    for stretch in stretches:
        if not kept or stretch[0] >= kept[-1][1]:
            kept.append(stretch)
    return kept


def overlap(first: Stretch, second: Stretch) -> bool:
    return first[0] < second[1] and second[0] < first[1]


def nearest(text: str, words: str) -> str:
    """The run of the text that is most like the words, on one line. Empty if the text is."""
    stretches = [found.span() for found in _WORD.finditer(text)][:_MOST_COMPARED]
    length = max(1, min(len(split(words)), len(stretches), 30))
    runs = [text[first[0] : last[1]] for first, last in zip(stretches, stretches[length - 1 :], strict=False)]
    closest = get_close_matches(words[:200], runs, n=1, cutoff=0)
    return " ".join(closest[0].split()) if closest else ""


def with_gap(text: str, stretch: Stretch) -> Stretch:
    """What to take out when words are omitted: with a space beside them, if one would be left over."""
    start, end = stretch
    before, after = text[:start][-1:], text[end : end + 1]
    if before == " " and (not after or after in " \n.,;:)"):
        return start - 1, end
    if after == " " and (not before or before in "\n("):
        return start, end + 1
    return stretch


def run_together(first: str, second: str) -> bool:
    """Whether one quotation ends with the words with which the other starts."""
    ours, theirs = split(first), split(second)
    lengths = range(1, min(len(ours), len(theirs)) + 1)
    return any(ours[-length:] == theirs[:length] or theirs[-length:] == ours[:length] for length in lengths)
