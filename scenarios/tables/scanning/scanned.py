"""What a scan yields."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from chargebook.common.literals import Commas
from chargebook.engine.values import Array

Codes = NDArray[np.intc]


class Coded(NamedTuple):
    texts: Sequence[str]
    codes: Codes


class Figures(NamedTuple):
    numbers: Array
    leftovers: Coded | None  # the texts that were not plain numbers
    commas: Commas


class Scanned(NamedTuple):
    rows: int
    labels: list[Coded]
    figures: dict[int, Figures]  # by column
