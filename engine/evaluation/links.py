"""The links that formulas follow unasked: those named owner.target, such as station.generation_zone."""

from collections.abc import Iterable


class Links:
    def __init__(self, names: Iterable[str]) -> None:
        self.names = frozenset(name for name in names if "." in name)
        self._targets: dict[str, list[str]] = {}
        self._onward: dict[frozenset[str], frozenset[str]] = {}
        for name in sorted(self.names):
            owner, target = name.split(".")
            self._targets.setdefault(owner, []).append(target)

    def routes(self, owner: str, target: str) -> list[tuple[str, ...]]:
        """The shortest chains of links from one dimension to another: none, one, or two if the way is ambiguous."""
        reached: dict[str, list[tuple[str, ...]]] = {owner: [()]}
        frontier = [owner]
        while frontier and target not in reached:
            found: dict[str, list[tuple[str, ...]]] = {}
            for dim in frontier:
                for onward in self._targets.get(dim, ()):
                    if onward not in reached:
                        chains = found.get(onward, []) + [(*chain, f"{dim}.{onward}") for chain in reached[dim]]
                        found[onward] = chains[:2]
            reached.update(found)
            frontier = list(found)
        return reached.get(target, [])

    def onward(self, dims: frozenset[str]) -> frozenset[str]:
        """The links that could be followed from those dimensions."""
        if dims not in self._onward:
            reached = list(dims)
            for dim in reached:
                reached += [target for target in self._targets.get(dim, ()) if target not in reached]
            self._onward[dims] = frozenset(name for name in self.names if name.partition(".")[0] in reached)
        return self._onward[dims]

    def covers(self, dims: tuple[str, ...], others: tuple[str, ...]) -> bool:
        """Whether a key of `dims` picks out one key of each of `others`."""
        return all(other in dims or any(self.routes(dim, other) for dim in dims) for other in others)
