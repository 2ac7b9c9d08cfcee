"""Follows chosen elements of a figure back to the elements behind them."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

import numpy as np

from chargebook.engine.evaluation.figures import Figure
from chargebook.engine.evaluation.terms.basic import Frame, IsBlank, Read, Term
from chargebook.engine.values import Mask

Seen = dict[tuple[Figure, int], Mask]


class Step(NamedTuple):
    figure: Figure
    year: int
    mask: Mask  # the elements that matter
    parent: "Step | None" = None


class Gap(NamedTuple):
    """Where a gap began: at a term of the step's formula or, with no term, at the symbol itself."""

    step: Step
    term: Term | None
    mask: Mask


def behind(step: Step) -> list[Step]:
    """The elements of its inputs that a step's formula really used."""
    masks: dict[int, Mask] = {}
    for term, mask, _ in _walk(step, gaps_only=False):
        if isinstance(term, Read):
            masks[term.slot] = masks.get(term.slot, np.False_) | mask
    return [_input(step, slot, mask) for slot, mask in sorted(masks.items())]


def steps_behind(tops: Iterable[Step]) -> list[Step]:
    """Those steps and all behind them, nearest first, each with all its elements that anything above it uses."""
    found: dict[tuple[Figure, int], Step] = {}
    pending = deque(tops)
    while pending:
        step = pending.popleft()
        known = found.get((step.figure, step.year))
        if known is None or (step.mask & ~known.mask).any():
            mask = step.mask if known is None else step.mask | known.mask
            found[step.figure, step.year] = step._replace(mask=np.asarray(mask))
            pending.extend(behind(step))
    return list(found.values())


def find_gaps(figure: Figure, year: int, among: Mask | None, seen_at: Callable[[Step], Seen]) -> Iterator[Gap]:
    """Every cause of the figure's gaps, except those already in the record that is kept for their step."""
    gaps = np.isnan(figure.value)
    if among is not None:
        gaps = gaps & among
    pending = [Step(figure, year, np.asarray(gaps))]
    while pending:
        step = pending.pop()
        seen = seen_at(step)
        known = seen.get((step.figure, step.year), np.zeros_like(step.mask))
        step = step._replace(mask=np.asarray(step.mask & ~known))
        if not step.mask.any():
            continue
        seen[step.figure, step.year] = known | step.mask
        terms = list(_walk(step, gaps_only=True))
        if not terms:
            yield Gap(step, None, step.mask)
        for term, mask, is_origin in reversed(terms):
            if isinstance(term, Read):
                missing = mask & np.isnan(step.figure.inputs[term.slot].value)
                if missing.any():
                    pending.append(_input(step, term.slot, missing))
                    continue
            if is_origin and not isinstance(term, IsBlank):
                # A constant gap has no keys of its own, so name those of the figure.
                yield Gap(step, term, mask if term.dims else step.mask)


def _input(step: Step, slot: int, mask: Mask) -> Step:
    year = step.figure.years[slot]
    return Step(step.figure.inputs[slot], step.year if year is None else year, np.asarray(mask), step)


def _walk(step: Step, gaps_only: bool) -> Iterator[tuple[Term, Mask, bool]]:
    """Each term that matters, with its elements that do, and whether none of its parts does."""
    figure = step.figure
    if figure.plan is None:
        return
    frame = figure.frame()
    frame.partial_results = {}
    mask = step.mask if figure.given is None else step.mask & np.isnan(figure.given)
    pending = _narrow([(figure.plan.term, mask)], frame, gaps_only)
    while pending:
        term, mask = pending.pop()
        with np.errstate(all="ignore"):
            parts = _narrow(list(term.sources(mask, frame)), frame, gaps_only)
        yield term, mask, not parts
        pending.extend(reversed(parts))


def _narrow(parts: list[tuple[Term, Mask]], frame: Frame, gaps_only: bool) -> list[tuple[Term, Mask]]:
    if gaps_only:
        with np.errstate(all="ignore"):
            parts = [(term, mask & np.isnan(frame.whole(term))) for term, mask in parts]
    return [(term, np.asarray(mask)) for term, mask in parts if mask.any()]
