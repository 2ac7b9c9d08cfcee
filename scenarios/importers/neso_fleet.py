"""Stand-in capacities for NESO's example stations, as its workbook lists no real ones."""

from collections.abc import Sequence

import numpy as np

from chargebook.engine.values import Array

_STEPS = 200


def rates_paid(plant: str, load_factor: float, tariffs: Sequence[float]) -> list[float]:
    """What a kW pays of each component, as in the heading of NESO's table of example tariffs."""
    peak, shared, not_shared = tariffs
    return [
        0.0 if plant == "onshore_wind" else peak,
        shared * load_factor,
        not_shared * load_factor if plant == "gas" else not_shared,
    ]


def fit_shares(rates: Sequence[Sequence[float]], averages: Sequence[float]) -> Array | None:
    """The most even shares of capacity under which each component has its average rate. None, if no shares do.

    Most even means of greatest entropy. Such shares are exponential in the rates, and Newton's method finds the powers.
    """
    excess = np.array(rates) - np.array(averages)
    powers = np.zeros(len(averages))
    for _ in range(_STEPS):
        exponents = excess @ powers
        shares: Array = np.exp(exponents - exponents.max())
        shares /= shares.sum()
        miss = shares @ excess
        if np.abs(miss).max() < 1e-12:
            return shares
        spread = (excess.T * shares) @ excess - np.outer(miss, miss)
        step = np.linalg.lstsq(spread, miss, rcond=None)[0]
        powers -= step / max(1.0, np.abs(excess @ step).max())  # a long step can overshoot
    return None
