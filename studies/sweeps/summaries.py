"""A sweep's cases, worked and summed up: percentiles, first places, swings and crossings."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import combinations
from math import prod
from typing import NamedTuple

import numpy as np

from chargebook.engine.evaluation.figures import Figure
from chargebook.engine.values import GAP, Array
from chargebook.methodology.rulesets import RuleSet
from chargebook.studies.comparing.comparisons import Comparison
from chargebook.studies.study import Study
from chargebook.studies.sweeps.batches import Wanted
from chargebook.studies.sweeps.measures import MAX_KEPT, Measure, Tally
from chargebook.studies.sweeps.runner import Rows, Runner, failed
from chargebook.studies.sweeps.sampling import one_at_a_time
from chargebook.studies.sweeps.variations import Variation

PERCENTILES = (5, 25, 50, 75, 95)
_PROBES = 37
_TIE = 1e-9


class Crossing(NamedTuple):
    variation: Variation
    between: tuple[float, float]
    at: float  # by a straight line between the two
    lower_before: RuleSet
    lower_after: RuleSet
    is_for_first: bool


class Summary:
    def __init__(
        self,
        study: Study,
        names: Sequence[str],
        variations: Sequence[Variation],
        cases: Array,
        measure: Measure | None,
        highest: bool,
        by_key: bool,
    ) -> None:
        self.names, self.variations, self.cases, self.measure, self.highest = names, variations, cases, measure, highest
        # The cases that move one input at a time go through with the rest, as a pass of their own would cost more.
        self._probes = one_at_a_time(variations, _PROBES)
        self._all, count = np.concatenate([cases, *self._probes]), len(cases)
        self._tally = None if measure is None else Tally(measure, study, len(self._all))
        needed = dict.fromkeys([*names, *([] if measure is None else [measure.definition.name])])
        self.runner = Runner(study, list(needed), variations, cases)
        self.study = self.runner.study
        self.focus_year = Comparison(self.study).focus_year
        # The figures of one year are kept whole, if there is room.
        cells = sum(prod(self.study.inputs.size(dim) or 0 for dim in study.definitions[name].dims) for name in names)
        self.by_key, self._keeps = by_key, by_key and cells * len(study.rulesets) * len(cases) <= MAX_KEPT / 5
        self._kept: dict[tuple[RuleSet, str], Array] = {}
        problems = self.runner.run(self._all, self._receive)
        self._passed = ~failed(problems, len(self._all))
        self.passed = self._passed[:count]
        self.problems = {problem: mask[:count] for problem, mask in problems.items() if mask[:count].any()}
        self.kept = {key: values[:count] for key, values in self._kept.items()}
        self.yearly = (
            {ruleset: values[:, :count] for ruleset, values in self._tally.yearly.items()} if self._tally else {}
        )
        self.rulesets = list(self.yearly)  # those that define the measure
        self._overall = self._tally.overall() if self._tally else np.zeros((0, len(self._all)))
        self.overall = self._overall[:, :count]  # by rule set and case

    def _receive(self, rows: Rows, wanted: Wanted, figure: Figure, value: Array) -> None:
        ruleset, year, name = wanted
        if self._tally:
            self._tally.receive(rows, wanted, figure, value)
        if self._keeps and year == self.focus_year and name in self.names:
            if (ruleset, name) not in self._kept:
                self._kept[ruleset, name] = np.full((len(self._all), figure.value.size), GAP)
            self._kept[ruleset, name][rows] = value.reshape(len(rows), -1)

    def percentiles(self, values: Array) -> Array:
        """Along the last axis, of the cases that pass under every rule set. They become the first axis."""
        ordered = np.sort(values if self.passed.all() else values[..., self.passed], axis=-1)
        at = np.array(PERCENTILES) / 100 * (ordered.shape[-1] - 1)
        below, above = (ordered[..., rounded(at).astype(np.intp)] for rounded in (np.floor, np.ceil))
        with np.errstate(invalid="ignore"):
            return np.asarray(np.moveaxis(below + (above - below) * (at % 1), -1, 0))

    def first_places(self) -> Array:
        """The share of cases in which each rule set comes first. A tie counts for each."""
        return np.asarray(self._is_first(self.overall[:, self.passed]).mean(axis=1))

    def _is_first(self, values: Array) -> Array:
        best = values.max(axis=0) if self.highest else values.min(axis=0)
        return np.asarray(np.abs(values - best) <= _TIE * np.abs(best))

    @cached_property
    def lines(self) -> dict[Variation, tuple[Array, Array]]:
        """Each input's values and the measure at them, by rule set, with the other inputs at their middle values."""
        owners = np.repeat(np.arange(-1, len(self._probes)), list(map(len, (self.cases, *self._probes))))
        lines = {}
        for column, variation in enumerate(self.variations):
            rows = self._passed & (owners == column)
            if rows.any():
                lines[variation] = (self._all[rows, column], self._overall[:, rows])
        return lines

    def crossings(self) -> Iterator[Crossing]:
        for variation, (points, values) in self.lines.items():
            first = self._is_first(values)
            for (one_row, one), (other_row, other) in combinations(enumerate(self.rulesets), 2):
                gaps = values[one_row] - values[other_row]
                apart = np.flatnonzero(np.abs(gaps) > _TIE * np.abs(values[one_row]))
                for change in np.flatnonzero(np.diff(np.sign(gaps[apart]))).tolist():
                    left, right = apart[change : change + 2]
                    at = points[left] + (points[right] - points[left]) * gaps[left] / (gaps[left] - gaps[right])
                    before, after = (one, other) if gaps[left] < 0 else (other, one)
                    is_for_first = bool(
                        first[[one_row, other_row], left].any() and first[[one_row, other_row], right].any()
                    )
                    yield Crossing(variation, (points[left], points[right]), at, before, after, is_for_first)
