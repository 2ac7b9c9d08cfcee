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
        last_use = {each: figure for figure in self.steps for each in (figure, *figure.inputs) if self._reached[each]}
        self._spent: dict[Figure, list[Figure]] = {figure: [] for figure in self.steps}
        for figure, user in last_use.items():
            self._spent[user].append(figure)

    def reaches(self, figure: Figure) -> bool:
        if figure not in self._reached:
            self._reached[figure] = sum(map(self.reaches, figure.inputs)) > 0 or self._is_varied(figure)
            self.steps += [figure] * self._reached[figure]
        return self._reached[figure]

    def width(self) -> int:
        """The most cells that one case holds at a time."""
        held = most = 1
        for figure in self.steps:
            working = max(prod(map(figure.size, dims)) for dims in figure.plan.extents) if figure.plan else 0
            held += figure.value.size
            most = max(most, held + 3 * working)
            held -= sum(each.value.size for each in self._spent[figure])
        return most

    def run(self, changes: Changes) -> Iterator[tuple[Figure, Array]]:
        """Each step with its values, which are let go as soon as no later step needs them."""
        values: dict[Figure, Array] = {}
        for figure in self.steps:
            with np.errstate(all="ignore"):
                if any(each in values for each in figure.inputs):
                    value = figure.recalculated([values.get(each, each.value) for each in figure.inputs])
                else:
                    value = figure.value
                value = values[figure] = changes[figure](value) if figure in changes else value
            yield figure, value
            for each in self._spent[figure]:
                del values[each]
