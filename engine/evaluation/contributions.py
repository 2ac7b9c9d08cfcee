"""How much of one value comes from each branch of a network."""

from collections.abc import Iterable

import numpy as np

from chargebook.engine.evaluation.cases import Cases
from chargebook.engine.evaluation.figures import Figure
from chargebook.engine.evaluation.terms.solvers import Kernel
from chargebook.engine.evaluation.trace import Step
from chargebook.engine.values import Array

_AT_ONCE = 64


def by_branch(top: Step, steps: Iterable[Step]) -> tuple[str, Array] | None:
    """The branches' dimension and their parts, if the value is wholly a weighted sum of kernels' results."""
    parts: dict[str, Array] = {}
    for step in steps:
        plan = step.figure.plan
        if plan is not None and isinstance(plan.term, Kernel) and plan.term.function.shares:
            args = map(step.figure.frame().whole, plan.term.args)
            dim, shares = plan.term.links[0].dims[0], plan.term.function.shares(_weights(top, step), *args)
            parts[dim] = parts.get(dim, 0) + shares
    value = top.figure.value[top.mask].item()
    for dim, branch_parts in parts.items():
        if abs(branch_parts.sum() - value) <= 1e-7 * np.abs(branch_parts).sum():
            return dim, branch_parts
    return None


def _weights(top: Step, source: Step) -> Array:
    """The change in the value for one unit more at each of the source's keys."""
    figure: Figure = source.figure
    cases, keys = Cases(lambda other: other is figure, [top.figure]), np.flatnonzero(source.mask)
    weights = np.zeros(len(figure.value))
    for first in range(0, len(keys), _AT_ONCE):
        block = keys[first : first + _AT_ONCE]
        nudged = figure.value + (np.arange(len(weights)) == block[:, None])
        changed = dict(cases.run({figure: lambda _: nudged})).get(top.figure, top.figure.value)  # noqa: B023
        weights[block] = (changed - top.figure.value).reshape(len(block), -1)[:, np.argmax(top.mask)]
    return weights
