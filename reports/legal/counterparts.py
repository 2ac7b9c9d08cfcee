"""Finds the paragraphs of two texts that play the same part under different ids."""

import re
from collections.abc import Container, Iterator, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from chargebook.methodology.amending.editions import Edition
from chargebook.methodology.rulefiles.clauses import Clause
from chargebook.studies.comparing.correspondences import Correspondence, corresponding_clauses, corresponding_figures

_LIKE_WORDING = 0.6  # the share of their words that two paragraphs have in common, in order
_LEAST_WORDS = 8  # shorter paragraphs are alike by chance
_STATED = 10.0  # outweighs any likeness
_MOST_TRIED = 2500  # pairs in one place. Past it wording is not compared, as that grows with the square


class Counterparts(NamedTuple):
    clauses: dict[str, str]  # the new id, by the old
    figures: Sequence[Correspondence]


def counterparts_of(old: Edition, new: Edition, apart: Container[str] = ()) -> Counterparts:
    """Only clauses in the same place are paired, and in order, as tracked changes must give back both texts."""
    figures, stated = corresponding_figures(old, new), set(corresponding_clauses(old, new))
    clauses = {}
    for gone, come in _places(old, new):
        gone = [clause for clause in gone if clause.id not in new.numbers and clause.id not in apart]
        come = [clause for clause in come if clause.id not in old.numbers and clause.id not in apart]
        scores = dict(_scores(gone, come, figures, stated))
        clauses.update({gone[first].id: come[second].id for first, second in _best_in_order(scores)})
    return Counterparts(clauses, figures)


def _places(old: Edition, new: Edition) -> Iterator[tuple[Sequence[Clause], Sequence[Clause]]]:
    """What each text has between the same two shared clauses."""
    ids = [[clause.id for clause in edition.clauses] for edition in (old, new)]
    for verb, start, end, first, last in SequenceMatcher(None, ids[0], ids[1], autojunk=False).get_opcodes():
        if verb == "replace":
            yield old.clauses[start:end], new.clauses[first:last]


def _scores(
    gone: Sequence[Clause], come: Sequence[Clause], figures: Sequence[Correspondence], stated: set[Correspondence]
) -> Iterator[tuple[tuple[int, int], float]]:
    positions = {clause.id: position for position, clause in enumerate(come)}
    homes = {definition.name: positions[clause.id] for clause in come for definition in clause.definitions}
    for first, before in enumerate(gone):
        names = {definition.name for definition in before.definitions}
        # A symbol that keeps its name may have moved, so a stated counterpart counts for more.
        ties = {homes[name]: 1.0 for name in names if name in homes}
        ties |= {homes[pair.new]: 2.0 for pair in figures if pair.old in names and pair.new in homes}
        ties |= {positions[pair.new]: _STATED for pair in stated if pair.old == before.id and pair.new in positions}
        for second in range(len(come)) if len(gone) * len(come) <= _MOST_TRIED else sorted(ties):
            if before.section == come[second].section:
                likeness = _likeness(before, come[second])
                if second in ties or likeness >= _LIKE_WORDING:
                    yield (first, second), ties.get(second, 0) + likeness


def _likeness(before: Clause, after: Clause) -> float:
    old, new = (re.findall(r"\w+", clause.text.casefold()) for clause in (before, after))
    return SequenceMatcher(None, old, new).ratio() if min(len(old), len(new)) >= _LEAST_WORDS else 0


def _best_in_order(scores: dict[tuple[int, int], float]) -> list[tuple[int, int]]:
    """The pairs that do not cross and score most together. Of equals, the earliest."""
    best: dict[int, tuple[float, list[tuple[int, int]]]] = {}  # by the position of its last clause in the new text
    for first, second in sorted(scores, key=lambda pair: (pair[0], -pair[1])):
        earlier = (best[position] for position in sorted(best) if position < second)
        total, chain = max(earlier, key=lambda found: found[0], default=(0.0, []))
        if second not in best or total + scores[first, second] > best[second][0]:
            best[second] = total + scores[first, second], [*chain, (first, second)]
    return max((best[position] for position in sorted(best)), key=lambda found: found[0], default=(0.0, []))[1]
