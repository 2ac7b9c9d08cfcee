"""Works figures out again with some of those behind them changed, for many cases at once along a leading axis."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from math import prod

import numpy as np

from chargebook.engine.evaluation.figures import Figure
from chargebook.engine.values import Array

Changes = Mapping[Figure, Callable[[Array], Array]]


class Cases:
    """Only the figures that lie between those that are varied and those that are wanted are worked out again."""

    def __init__(self, is_varied: Callable[[Figure], bool], wanted: Iterable[Figure]) -> None:
        self._is_varied = is_varied
        self.steps: list[Figure] = []  # each after its inputs
        self._reached: dict[Figure, bool] = {}
        for figure in wanted:
            self.reaches(figure)
        last_use: dict[Figure, Figure] = {}
        for step in self.steps:
            for used in (step, *step.inputs):
                if self._reached[used]:
                    last_use[used] = step
        self._spent: dict[Figure, list[Figure]] = {figure: [] for figure in self.steps}
        for figure, user in last_use.items():
            self._spent[user].append(figure)

    def reaches(self, figure: Figure) -> bool:
        """Whether the figure is varied, or depends on one that is."""
        if figure not in self._reached:
            # Every input is visited, even after one is found, so that each becomes a step.
            inputs_reached = list(map(self.reaches, figure.inputs))
            self._reached[figure] = any(inputs_reached) or self._is_varied(figure)
            if self._reached[figure]:
                self.steps.append(figure)
        return self._reached[figure]

    def width(self) -> int:
        """The most cells that one case holds at a time."""
        held = most = 1
        for figure in self.steps:
            working = max(prod(map(figure.size, dims)) for dims in figure.plan.extents) if figure.plan else 0
            held += figure.value.size
            most = max(most, held + 3 * working)
            held -= sum(spent.value.size for spent in self._spent[figure])
        return most

    def run(self, changes: Changes) -> Iterator[tuple[Figure, Array]]:
        """Each step with its values, which are let go as soon as no later step needs them."""
        values: dict[Figure, Array] = {}
        for figure in self.steps:
            with np.errstate(all="ignore"):
                if any(source in values for source in figure.inputs):
                    value = figure.recalculated([values.get(source, source.value) for source in figure.inputs])
                else:
                    value = figure.value
                if figure in changes:
                    value = changes[figure](value)
            values[figure] = value
            yield figure, value
            for spent in self._spent[figure]:
                del values[spent]
