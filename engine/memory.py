"""Keeps the memory that one large array leaves for the next."""

from functools import cache

import numpy as np

_LARGEST_KEPT = 31 * 2**20  # bytes. glibc learns nothing from a block of 32 MB or more


@cache
def reuse_freed_memory() -> None:
    """On Linux, a freed array goes back to the system unless a larger has been freed before, and is slow to get again.

    This one is never written to, so it takes neither time nor memory.
    """
    np.empty(_LARGEST_KEPT, np.uint8)
