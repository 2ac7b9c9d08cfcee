"""The cases of a sweep: a row for each, with a column for each variation."""

from collections.abc import Sequence
from math import prod

import numpy as np

from chargebook.common.faults import refuse
from chargebook.engine.values import Array
from chargebook.studies.sweeps.variations import MAX_CASES, Variation


def all_cases(variations: Sequence[Variation], draws: int, seed: int) -> Array:
    """Every combination of the listed values, the last changing fastest, each with the same draws."""
    listed = [n for n, each in enumerate(variations) if not each.distribution]
    drawn = [n for n, each in enumerate(variations) if each.distribution]
    if draws < 1 or seed < 0:
        raise refuse("", "the draws must be at least 1, and the seed at least 0", "Check --draws and --seed.")
    shape = [*(len(variations[n].levels) for n in listed), draws if drawn else 1]
    if prod(shape) > MAX_CASES:
        message = f"this makes {prod(shape):,} cases, and the limit is {MAX_CASES:,}"
        raise refuse("--vary", message, "Take fewer values or draws, or draw some inputs in place of listing them.")
    *places, draw = np.unravel_index(np.arange(prod(shape)), shape)
    cases = np.empty((prod(shape), len(variations)))
    for n, place in zip(listed, places, strict=True):
        cases[:, n] = variations[n].levels[place]
    if drawn:
        from scipy.stats import qmc

        # Halton points are even for any number of draws, where Sobol points need a power of two.
        for n, points in zip(drawn, qmc.Halton(len(drawn), seed=seed).random(draws).T, strict=True):
            cases[:, n] = variations[n].distribution.ppf(points)[draw]
    return cases


def one_at_a_time(variations: Sequence[Variation], most: int) -> list[Array]:
    """For each variation, cases that span it while the others stay at their middle values."""
    lines = []
    for n, probes in enumerate(each.probes(most) for each in variations):
        lines.append(np.tile([each.middle for each in variations], (len(probes), 1)))
        lines[-1][:, n] = probes
    return lines
