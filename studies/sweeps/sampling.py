"""The cases of a sweep: a row for each, with a column for each variation."""

from collections.abc import Sequence
from math import prod

import numpy as np

from chargebook.common.faults import refuse
from chargebook.engine.values import Array
from chargebook.studies.sweeps.variations import MAX_CASES, Variation


def all_cases(variations: Sequence[Variation], draws: int, seed: int) -> Array:
    """Every combination of the listed values, the last changing fastest, each with the same draws."""
    listed = [column for column, variation in enumerate(variations) if not variation.distribution]
    drawn = [column for column, variation in enumerate(variations) if variation.distribution]
    if draws < 1 or seed < 0:
        raise refuse("", "the draws must be at least 1, and the seed at least 0", "Check --draws and --seed.")
    shape = [*(len(variations[column].levels) for column in listed), draws if drawn else 1]
    if prod(shape) > MAX_CASES:
        message = f"this makes {prod(shape):,} cases, and the limit is {MAX_CASES:,}"
        raise refuse("--vary", message, "Take fewer values or draws, or draw some inputs in place of listing them.")
    *places, draw = np.unravel_index(np.arange(prod(shape)), shape)
    cases = np.empty((prod(shape), len(variations)))
    for column, place in zip(listed, places, strict=True):
        cases[:, column] = variations[column].levels[place]
    if drawn:
        from scipy.stats import qmc

        # Halton points are even for any number of draws, where Sobol points need a power of two.
        for column, points in zip(drawn, qmc.Halton(len(drawn), seed=seed).random(draws).T, strict=True):
            cases[:, column] = variations[column].distribution.ppf(points)[draw]
    return cases


def one_at_a_time(variations: Sequence[Variation], most: int) -> list[Array]:
    """For each variation, cases that span it while the others stay at their middle values."""
    middles = [variation.middle for variation in variations]
    lines = []
    for column, variation in enumerate(variations):
        probes = variation.probes(most)
        line = np.tile(middles, (len(probes), 1))
        line[:, column] = probes
        lines.append(line)
    return lines
