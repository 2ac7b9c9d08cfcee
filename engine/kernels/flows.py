"""A DC load flow, and the change in flows times lengths when a step of power is injected at each node.

The matrix of branches by nodes is never formed. A branch whose flow is too large for the step to reverse responds in
proportion, so all such branches share one adjoint solve. A spur carries all of the step or none, so it needs no
solve. Only meshed branches with small flows get a solve each, a block at a time.
"""

from collections.abc import Iterator
from functools import cached_property, lru_cache

import numpy as np
from scipy.sparse import csr_matrix, diags
from scipy.sparse.linalg import splu

from chargebook.engine.kernels.graphs import Positions, Spurs, regions
from chargebook.engine.values import GAP, Array

_BLOCK = 32


class Network:
    def __init__(self, start: Positions, end: Positions, reactance: Array, count: int) -> None:
        self.start, self.end, self.count, self.susceptance = start, end, count, 1 / reactance
        rows = np.tile(np.arange(len(start)), 2)
        signs = np.repeat([1.0, -1.0], len(start))
        self.incidence = csr_matrix((signs, (rows, np.concatenate([start, end]))), (len(start), count))
        # Tying node 0 to earth fixes the angles. Injections are balanced first, so the tie carries nothing.
        earth = csr_matrix(([np.abs(self.susceptance).max()], ([0], [0])), (count, count))
        matrix = (self.incidence.T @ diags(self.susceptance) @ self.incidence + earth).tocsc()
        self.solve = splu(matrix, "MMD_AT_PLUS_A", diag_pivot_thresh=0.01, options={"SymmetricMode": True}).solve

    @cached_property
    def spurs(self) -> Spurs:
        return Spurs(self.start, self.end, self.count, 0)

    def flows(self, injection: Array) -> Array:
        return np.asarray(self.susceptance * (self.incidence @ self.solve(injection)))

    def responses(self, branches: Positions, offtake: Array) -> Iterator[tuple[Positions, Array]]:
        """Blocks of branches, each with its flow for a unit injected at each node: nodes down, branches across."""
        for top in range(0, len(branches), _BLOCK):
            block = branches[top : top + _BLOCK]
            sides, columns = np.zeros((self.count, len(block)), order="F"), np.arange(len(block))
            sides[self.start[block], columns] = self.susceptance[block]
            sides[self.end[block], columns] -= self.susceptance[block]
            response = self.solve(sides)
            response -= offtake @ response
            yield block, response


@lru_cache(maxsize=2)
def _factorised(start: bytes, end: bytes, reactance: bytes, count: int) -> Network | None:
    ends, values = [np.frombuffer(nodes).astype(np.intp) for nodes in (start, end)], np.frombuffer(reactance)
    if not len(values) or not values.all() or regions(ends[0], ends[1], np.zeros(count, bool)).any():
        return None
    try:
        return Network(ends[0], ends[1], values, count)
    except RuntimeError:  # negative reactances can cancel the others
        return None


def _network(start: Array, end: Array, reactance: Array, count: int) -> Network | None:
    return _factorised(start.tobytes(), end.tobytes(), reactance.tobytes(), count)


def load_flow(injection: Array, start: Array, end: Array, reactance: Array) -> Array:
    network = _network(start, end, reactance, len(injection))
    if network is None or abs(injection.sum()) > 1e-9 * np.abs(injection).sum() + 1e-9:
        return np.full(len(start), GAP)
    return network.flows(injection)


class _Margin:
    """The branches in three classes, by how their cost responds to the step."""

    def __init__(self, network: Network, flow: Array, length: Array, offtake: Array, step: float) -> None:
        self.network, self.flow, self.length, self.step = network, flow, length, step
        self.offtake = offtake / offtake.sum()
        # With positive reactances, no branch carries more than the whole of a transfer between two nodes.
        reach = abs(step) * np.abs(self.offtake).sum() if network.susceptance.min() > 0 else np.inf
        is_small = np.abs(flow) < reach
        self.slope = np.where(is_small, 0, np.sign(flow) * length)
        self.spurs = np.flatnonzero(is_small & (length != 0) & network.spurs.is_spur)
        self.meshed = np.flatnonzero(is_small & (length != 0) & ~network.spurs.is_spur)

    def cost(self, branches: Positions, response: Array) -> Array:
        flow = self.flow[branches]
        return np.asarray((np.abs(flow + self.step * response) - np.abs(flow)) * (self.length[branches] / self.step))

    def spur_costs(self) -> tuple[Array, Array]:
        """For an injection on the near side of each spur, and for one beyond it."""
        tree = self.network.spurs
        outward, taken = np.where(tree.outward, 1, -1)[self.spurs], tree.beyond(self.offtake)[self.spurs]
        return self.cost(self.spurs, outward * taken), self.cost(self.spurs, outward * (taken - 1))

    def by_node(self) -> Array:
        network = self.network
        total = network.solve(network.incidence.T @ (self.slope * network.susceptance))
        total -= self.offtake @ total
        near, far = self.spur_costs()
        total += near.sum() + network.spurs.spread(self.spurs, far - near)
        for block, response in network.responses(self.meshed, self.offtake):
            response += self.flow[block] / self.step
            total += np.sign(self.step) * (np.abs(response, out=response) @ self.length[block])
        return np.asarray(total - np.abs(self.flow[self.meshed]) @ self.length[self.meshed] / self.step)

    def by_branch(self, weights: Array) -> Array:
        network = self.network
        shares = self.slope * network.flows(weights - weights.sum() * self.offtake)
        near, far = self.spur_costs()
        shares[self.spurs] = near * weights.sum() + (far - near) * network.spurs.beyond(weights)[self.spurs]
        for block, response in network.responses(self.meshed, self.offtake):
            shares[block] = weights @ self.cost(block, response)
        return shares

    def local(self, stops: Array, wanted: Array) -> Iterator[tuple[int, Positions, Array]]:
        """Each wanted node, with the branches that it reaches without passing a stop, and their costs."""
        network, is_stop = self.network, stops == 1
        labels = regions(network.start, network.end, is_stop)
        homes = labels[np.where(is_stop[network.start], network.end, network.start)]
        order = np.argsort(homes, kind="stable")
        edges = np.searchsorted(homes[order], np.arange(labels.max() + 2))
        for node in np.flatnonzero((wanted == 1) & ~is_stop).tolist():
            branches = order[edges[labels[node]] : edges[labels[node] + 1]]
            if self.length[branches].any():
                injection = -self.offtake
                injection[node] += 1
                angles = network.solve(injection)
                across = angles[network.start[branches]] - angles[network.end[branches]]
                yield node, branches, self.cost(branches, across * network.susceptance[branches])


def _margin(flow: Array, length: Array, offtake: Array, step: Array, *branches: Array) -> _Margin | None:
    network = _network(branches[0], branches[1], branches[2], len(offtake))
    return _Margin(network, flow, length, offtake, float(step)) if network and step and offtake.sum() else None


def marginal(*args: Array) -> Array:
    margin = _margin(*args)
    return margin.by_node() if margin else np.full(len(args[2]), GAP)


def local_marginal(*args: Array) -> Array:
    margin = _margin(*args)
    total = np.full(len(args[2]), 0.0 if margin else GAP)
    for node, _, costs in margin.local(*args[-2:]) if margin else ():
        total[node] = costs.sum()
    return total


def marginal_shares(weights: Array, *args: Array) -> Array:
    margin = _margin(*args)
    assert margin is not None
    return margin.by_branch(weights)


def local_marginal_shares(weights: Array, *args: Array) -> Array:
    margin, shares = _margin(*args), np.zeros(len(args[0]))
    assert margin is not None
    for node, branches, costs in margin.local(args[-2], args[-1] * (weights != 0)):
        shares[branches] += weights[node] * costs
    return shares
