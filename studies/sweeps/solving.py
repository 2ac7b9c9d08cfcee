"""The values of one input at which a figure meets a target."""

from typing import NamedTuple

import numpy as np

from chargebook.common.faults import Fault, refuse
from chargebook.engine.units import with_unit
from chargebook.engine.values import GAP, Array
from chargebook.studies.study import Study
from chargebook.studies.sweeps.measures import Measure, Tally
from chargebook.studies.sweeps.runner import Problems, Runner, failed
from chargebook.studies.sweeps.variations import Variation

_SCAN = 129
_MOST = 10  # solutions that are looked for
_CLOSE = 1e-9


class Solution(NamedTuple):
    value: float
    figure: float
    target: float


class Solver:
    """The figure is that of the study's first rule set. With no target given, it is to equal that of the second."""

    def __init__(self, study: Study, variation: Variation, measure: Measure, target: float | None) -> None:
        self.variation, self.measure, self._target = variation, measure, target
        self._points = np.linspace(variation.levels.min(), variation.levels.max(), _SCAN)
        self._runner = Runner(study, [measure.definition.name], [variation], self._points[:, None])
        self.study = self._runner.study

    def _sides(self, points: Array) -> tuple[Array, Array, Problems]:
        tally = Tally(self.measure, self.study, len(points))
        problems = self._runner.run(points[:, None], tally.receive)
        values = np.where(failed(problems, len(points)), GAP, tally.overall())
        return values[0], values[-1] if self._target is None else np.full(len(points), self._target), problems

    def _at(self, point: float) -> Solution:
        figure, target, _ = self._sides(np.array([point]))
        return Solution(point, figure.item(), target.item())

    def solutions(self) -> list[Solution]:
        """The range is scanned for changes of sign, and each is narrowed down. A step across the target is none."""
        points, text, place = self._points, self.variation.text, self.variation.setting.place
        figures, targets, problems = self._sides(points)
        warnings = []
        failures = {problem.message: mask for problem, mask in problems.items() if not problem.is_warning}
        for message, mask in failures.items():
            span = f"from {text(points[mask].min())} to {text(points[mask].max())}"
            warnings.append(Fault(place, f"{span}, {message}, so no solution is looked for there"))
        gaps = figures - targets
        if np.isnan(gaps).all():
            raise refuse(
                place, f"no value in this range can be calculated: {next(iter(problems)).message}", "Check the range."
            )
        close = _CLOSE * max(np.nanmax(np.abs(targets)), np.nanmax(np.abs(gaps)))
        signs = np.where(np.abs(gaps) <= 1e-4 * close, 0, np.sign(gaps))
        met = signs == 0
        in_stretch = met & (np.append(met[1:], False) | np.append(False, met[:-1]))
        found = [self._at(float(point)) for point in points[[0, -1] if met.all() else met & ~in_stretch][:_MOST]]
        for index in np.flatnonzero(np.diff(in_stretch))[:_MOST]:
            found.append(self._edge(points[index + (not met[index])], points[index + met[index]], 1e-4 * close))
        if in_stretch.any():
            span = f"{text(points[in_stretch].min())} to {text(points[in_stretch].max())}"
            warnings.append(
                Fault(place, f"the target is met over a stretch of values, as from {span}; its edges are given")
            )
        crossings = [
            self._narrowed(*points[index : index + 2]) for index in np.flatnonzero(signs[1:] * signs[:-1] < 0)[:_MOST]
        ]
        found += [crossing for crossing in crossings if abs(crossing.figure - crossing.target) <= close]
        steps = [
            f"it steps across the target near {text(crossing.value)}" for crossing in crossings if crossing not in found
        ]
        if not found:
            nearest = int(np.nanargmin(np.abs(gaps)))
            amounts = f"{self.amount(figures[nearest])} against {self.amount(targets[nearest])}"
            reason = steps[0] if steps else f"the nearest is {amounts}, at {text(points[nearest])}"
            message = f"no value in this range makes {self.measure.label} meet its target: {reason}"
            raise refuse(place, message, "" if steps else "Try another range.")
        if len(found) > 1:
            warnings.append(
                Fault(place, "more than one solution is seen", "Narrow the range to the one that you mean.")
            )
        self.study.warn(warnings)
        return sorted(found)

    def amount(self, value: float) -> str:
        return with_unit(f"{value:z,.{self.measure.definition.shown_as.decimals}f}", self.measure.unit)

    def _edge(self, inside: float, outside: float, tolerance: float) -> Solution:
        """The last value at which the target is met. No sign changes there, so the gap is scanned ever more finely."""
        for _zoom in range(6):
            points = np.linspace(inside, outside, _SCAN)
            figures, targets, _ = self._sides(points)
            first = max(1, int(np.argmin(np.abs(figures - targets) <= tolerance)))
            inside, outside = points[first - 1], points[first]
        return self._at(float(inside))

    def _narrowed(self, low: float, high: float) -> Solution:
        from scipy.optimize import brentq

        def gap(point: float) -> float:
            solution = self._at(point)
            return solution.figure - solution.target

        try:
            return self._at(float(brentq(gap, low, high, xtol=1e-14 * (high - low), disp=False)))
        except ValueError:  # the figure has no value somewhere between
            return Solution((low + high) / 2, GAP, GAP)
