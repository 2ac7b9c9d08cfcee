"""Guesses which paragraph of the user's file each clause is, from the words that the two share.

A clause is only a summary, so its likeness to any one paragraph is weak evidence. But editions differ by insertions and
deletions, which move whole runs of paragraphs by the same step. So the clauses are matched together, and a change of
step has a cost.
"""

import math
import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from chargebook.reports.legal.code_text.paragraphs import CodeText, Paragraph

_COST_OF_A_STEP = 0.35  # in likeness, which runs from 0 to 1
_LEAST_LIKENESS = 0.15
_STEM_LETTERS = 6
_NUMBER = re.compile(r".*(?<!\d)\d{1,9}")

Weights = dict[str, float]
Step = tuple[str, str, int]  # a clause's section, that of the file, and how far on the file's paragraph is


class Summary(NamedTuple):
    id: str
    number: str
    wording: str


class Likeness(NamedTuple):
    summary: Summary
    paragraph: Paragraph
    share: float

    @property
    def is_alike(self) -> bool:
        """If not, only the clauses around it suggest the paragraph."""
        return self.share >= _LEAST_LIKENESS

    @property
    def step(self) -> Step:
        return _step(self.summary.number, self.paragraph.number)


class _Path(NamedTuple):
    score: float
    last: Likeness | None
    earlier: "_Path | None"


def likely_numbers(summaries: Sequence[Summary], code: CodeText) -> list[Likeness]:
    """For the clauses, given in order, that seem to stand at other numbers in the file."""
    paragraphs = [paragraph for paragraph in code.paragraphs if _NUMBER.fullmatch(paragraph.number)]
    counts = [_terms(" ".join(member.text for member in paragraph.family)) for paragraph in paragraphs]
    spread = Counter[str]()
    for terms in counts:
        spread.update(terms.keys())
    rarity = {term: math.log((len(paragraphs) + 1) / count) for term, count in spread.items()}
    weights = [_weights(terms, rarity) for terms in counts]
    paths: dict[Step, _Path] = {}
    best = _Path(0, None, None)
    for summary in summaries:
        if not _NUMBER.fullmatch(summary.number):
            continue
        own = _weights(_terms(summary.wording), rarity)
        unmoved = _step(summary.number, summary.number)
        fresh = best._replace(score=best.score - _COST_OF_A_STEP)
        paths.setdefault(unmoved, best)  # a section starts at its own numbers
        for paragraph, theirs in zip(paragraphs, weights, strict=True):
            step = _step(summary.number, paragraph.number)
            share = sum(weight * theirs.get(term, 0) for term, weight in own.items())
            if len(code.numbered(paragraph.number)) == 1:
                earlier = max(paths.get(step, fresh), fresh, key=lambda path: path.score)
                paths[step] = _Path(earlier.score + share, Likeness(summary, paragraph, share), earlier)
        best = max(paths.values(), key=lambda path: path.score)
    return _moved(best)


def _moved(path: _Path | None) -> list[Likeness]:
    """Where two clauses claim one paragraph, the likelier has it."""
    matches = []
    while path and path.last:
        matches.append(path.last)
        path = path.earlier
    owners = {match.paragraph: match for match in sorted(matches, key=lambda match: match.share)}
    borne_out = {match.step for match in matches if match.is_alike}
    moved = [match for match in reversed(matches) if match.paragraph.number != match.summary.number]
    return [match for match in moved if owners[match.paragraph] is match and match.step in borne_out]


def _step(ours: str, theirs: str) -> Step:
    position, their_position = re.findall(r"\d+", ours)[-1], re.findall(r"\d+", theirs)[-1]
    return ours.removesuffix(position), theirs.removesuffix(their_position), int(their_position) - int(position)


def _terms(text: str) -> Counter[str]:
    """The beginnings of words, alone and in pairs."""
    stems = [word.removesuffix("s")[:_STEM_LETTERS] for word in re.findall(r"[^\W\d_]{3,}", text.lower())]
    return Counter([*stems, *map(" ".join, pairwise(stems))])


def _weights(terms: Counter[str], rarity: Weights) -> Weights:
    weights = {term: (1 + math.log(count)) * rarity[term] for term, count in terms.items() if term in rarity}
    length = math.hypot(*weights.values()) or 1
    return {term: weight / length for term, weight in weights.items()}
