"""Works figures out again with some of those behind them changed, for many cases at once along a leading axis."""

from collections.abc import Callable, Iterable, Mapping, Sequence

import numpy as np

from .figures import Figure
from .values import Array


class Cases:
    """Only the figures that lie between those `varied` and those `wanted` are worked out again."""

    def __init__(self, varied: Iterable[Figure], wanted: Sequence[Figure]) -> None:
        self.varied, self.wanted = set(varied), set(wanted)
        self.steps: list[Figure] = []  # each after its inputs
        self._reached: dict[Figure, bool] = {}
        for figure in dict.fromkeys(wanted):
            self.reaches(figure)
        self._last_use = {each: figure for figure in self.steps for each in figure.inputs}

    def reaches(self, figure: Figure) -> bool:
        if figure not in self._reached:
            self._reached[figure] = any([self.reaches(each) for each in figure.inputs]) or figure in self.varied  # noqa: C419
            self.steps += [figure] * self._reached[figure]
        return self._reached[figure]

    def run(self, change: Mapping[Figure, Callable[[Array], Array]]) -> dict[Figure, Array]:
        """The wanted figures. One that nothing varied reaches has no leading axis."""
        values: dict[Figure, Array] = {}
        with np.errstate(all="ignore"):
            for figure in self.steps:
                value = figure.value
                if any(each in values for each in figure.inputs):
                    value = figure.recalculated([values.get(each, each.value) for each in figure.inputs])
                values[figure] = change[figure](value) if figure in change else value
                for each in figure.inputs:
                    if self._last_use[each] is figure and each not in self.wanted:
                        values.pop(each, None)
        return {figure: values.get(figure, figure.value) for figure in self.wanted}
