"""Names the keys that a message is about, and where they stand in the scenario."""

from collections.abc import Sequence

import numpy as np

from chargebook.engine.values import Mask
from chargebook.scenarios.inputs import Inputs


def describe_keys(inputs: Inputs, dims: Sequence[str], mask: Mask, most: int = 20) -> str:
    if not dims or not all(map(inputs.keys, dims)):
        return ""
    keys = []
    for cell in _first_cells(mask, dims)[:most]:
        keys.append(" / ".join(inputs.keys(dim)[position] for dim, position in zip(dims, cell, strict=True)))
    listed = f" for {' / '.join(dims)} {', '.join(keys)}"
    more = int(np.count_nonzero(mask)) - len(keys)
    return f"{listed} and {more:,} more" if more > 0 else listed


def describe_rows(inputs: Inputs, dims: Sequence[str], mask: Mask) -> tuple[str, ...]:
    """Where the keys at fault stand in the scenario, as lines of a message."""
    if not dims or not inputs.keys(dims[0]):
        return ()
    positions = [cell[0] for cell in _first_cells(mask, dims)[:5]]
    rows = {inputs.keys(dims[0])[position]: inputs.row_of(dims[0], position) for position in positions}
    return tuple(f"{dims[0]} {key}: {row}" for key, row in rows.items() if row)


def _first_cells(mask: Mask, dims: Sequence[str]) -> list[tuple[int, ...]]:
    cells = np.flatnonzero(mask)[: 20 if len(dims) == 1 else 5]
    positions_by_axis = [positions.tolist() for positions in np.unravel_index(cells, mask.shape)]
    return list(zip(*positions_by_axis, strict=True))
