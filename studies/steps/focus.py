"""Narrows a study to the keys behind chosen cells of a figure, so that faults at other keys do not stop it."""

from collections.abc import Sequence
from itertools import product

import numpy as np

from chargebook.engine.evaluation.figures import Figure
from chargebook.engine.evaluation.trace import Step, steps_behind
from chargebook.engine.values import Mask
from chargebook.studies.study import Study


def focus_on(study: Study, names: Sequence[str], cells: Mask) -> dict[str, Mask]:
    """For each dimension that those cells of the symbols reach, the keys that they reach."""
    tops = []
    for ruleset, name in product(study.rulesets, names):
        tops += [Step(figure, year, cells) for year, figure in study.figures(ruleset, name, study.years).items()]
    focus: dict[str, Mask] = {}
    for step in steps_behind(tops):
        dims = step.figure.symbol.dims
        for axis, dim in enumerate(dims):
            other_axes = tuple(other for other in range(len(dims)) if other != axis)
            focus[dim] = np.asarray(step.mask.any(other_axes) | focus.get(dim, np.False_))
    return focus


def cells_in_focus(study: Study, figure: Figure) -> Mask:
    """The cells of any figure that lie at the keys behind what is wanted."""
    cells = np.ones(figure.value.shape, bool)
    for axis, dim in enumerate(figure.symbol.dims):
        if dim in study.focus:
            np.moveaxis(cells, axis, 0)[~study.focus[dim]] = False
    return cells
