"""What can be reached from where. Branches run from `start` to `end`, as positions of nodes, in either direction."""

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import connected_components, depth_first_order

from chargebook.engine.values import Array, Mask

Positions = NDArray[np.intp]


def _adjacency(start: Positions, end: Positions, count: int) -> csr_matrix:
    return csr_matrix((np.ones(len(start)), (start, end)), (count, count))


def regions(start: Positions, end: Positions, stops: Mask) -> Positions:
    """A label for each node, shared by those that can reach each other without touching a stop."""
    inner = ~(stops[start] | stops[end])
    return np.asarray(connected_components(_adjacency(start[inner], end[inner], len(stops)), directed=False)[1])


class Spurs:
    """The branches whose loss would cut nodes off from the root.

    In the order of a depth-first search, the nodes beyond a spur stand together, from `first` up to `last`.
    """

    def __init__(self, start: Positions, end: Positions, count: int, root: int) -> None:
        order, parents = depth_first_order(_adjacency(start, end, count), root, directed=False)
        self.order, self.place = order, np.full(count, len(order))
        self.place[order] = np.arange(len(order))
        sizes, parent = [1] * count, parents.tolist()
        for node in order[:0:-1].tolist():
            sizes[parent[node]] += sizes[node]
        self.outward = self.place[end] > self.place[start]
        near, far = np.where(self.outward, start, end), np.where(self.outward, end, start)
        self.first = self.place[far]
        self.last = np.minimum(self.first + np.array(sizes)[far], len(order))
        # Every branch joins a node to one of its ancestors, so this counts the branches that leave each subtree.
        leaving = np.bincount(far, minlength=count) - np.bincount(near, minlength=count)
        self.is_spur: Mask = (self.beyond(leaving) == 1) & (parents[far] == near)

    def beyond(self, values: NDArray[np.number]) -> Array:
        """For each branch, the total over the nodes on its far side."""
        running = np.concatenate([[0], np.cumsum(values[self.order])])
        return np.asarray(running[self.last] - running[self.first])

    def spread(self, branches: Positions, values: Array) -> Array:
        """For each node, the total over those of the branches that it lies beyond."""
        length = len(self.order) + 1
        steps = np.bincount(self.first[branches], values, length) - np.bincount(self.last[branches], values, length)
        return np.asarray(np.cumsum(steps)[self.place])


def sum_reached(values: Array, start: Array, end: Array, stops: Array) -> Array:
    labels = regions(start.astype(np.intp), end.astype(np.intp), stops == 1)
    return np.asarray(np.bincount(labels, values)[labels])


def has_two_routes(start: Array, end: Array, goals: Array) -> Array:
    """Whether each node could still reach some goal after the loss of any one branch."""
    count = len(goals)
    merged = np.where(goals == 1, count, np.arange(count))
    spurs = Spurs(merged[start.astype(np.intp)], merged[end.astype(np.intp)], count + 1, count)
    cuts = np.flatnonzero(spurs.is_spur)
    is_safe = (spurs.spread(cuts, np.ones(len(cuts))) == 0) & (spurs.place < len(spurs.order))
    return np.asarray(is_safe[merged], np.float64)
