"""Takes cases through the rules in chunks, and keeps the record of those that fail."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from math import ceil

import numpy as np
from numpy.typing import NDArray

from chargebook.common.faults import ChargebookError, refuse
from chargebook.common.progress import track
from chargebook.engine.evaluation.figures import Figure
from chargebook.engine.values import Array, Kind, Mask
from chargebook.studies.dependencies import steering
from chargebook.studies.steps.calculating import calculate
from chargebook.studies.study import Study
from chargebook.studies.sweeps.batches import Batches, Problem, Wanted
from chargebook.studies.sweeps.variations import Variation

CHUNK_CELLS = 30_000_000
MAX_CHUNK = 6_000
MAX_SHAPES = 100
_TRIES = 9

Rows = NDArray[np.intp]
Receiver = Callable[[Rows, Wanted, Figure, Array], None]
Problems = dict[Problem, Mask]


class Runner:
    """A variation that moves a link or a year changes the calculation itself, so each of its values has its own."""

    def __init__(self, study: Study, names: Sequence[str], variations: Sequence[Variation], cases: Array) -> None:
        self.names, self.variations, self._plain = names, variations, study
        self.study, self._base = self._calculated(cases)
        steers = steering(self.study)
        self._shaping = [
            column
            for column, variation in enumerate(variations)
            if variation.setting.name in steers or variation.definition.type.kind is Kind.LINK
        ]
        for variation in (variations[column] for column in self._shaping):
            if (
                variation.is_change
                or variation.distribution
                or len(np.unique(cases[:, self._shaping], axis=0)) > MAX_SHAPES
            ):
                message = f"{variation.setting.name} decides where a link points or which year is read"
                raise refuse(
                    variation.setting.place,
                    message,
                    f"Write = and a list, with at most {MAX_SHAPES} cases of such inputs.",
                )
        self._batches = self._batches_of(self.study)

    def _calculated(self, cases: Array) -> tuple[Study, Array]:
        """An ordinary run of some case that the rules accept, which finds the figures and any missing input."""
        errors = []
        spread = np.linspace(0, len(cases) - 1, _TRIES).round().astype(np.intp)
        middle = [variation.middle for variation in self.variations]
        for case in dict.fromkeys(map(tuple, [middle, *cases[spread].tolist()])):
            try:
                return self._study_at(case), np.array(case)
            except ChargebookError as error:
                errors.append(error)
        raise errors[0]

    def _batches_of(self, study: Study) -> Batches:
        varied = {column: variation for column, variation in enumerate(self.variations) if column not in self._shaping}
        return Batches(study, self.names, varied)

    def chunks(self, count: int, keeps_all: bool = False) -> list[slice]:
        width = self._batches.width + self._batches.wanted_cells * keeps_all
        size = ceil(count / ceil(count / min(max(CHUNK_CELLS // width, 1), MAX_CHUNK)))
        return [slice(top, top + size) for top in range(0, count, size)]

    def run(self, cases: Array, receive: Receiver) -> Problems:
        """Each figure is received with the rows of the cases that it is for."""
        problems: Problems = {}
        # Once glibc has freed a block this large, it keeps smaller ones for reuse and does not fault them in afresh.
        np.empty(4_000_000)
        for batches, group in self._groups(cases, problems):
            for rows in (group[chunk] for chunk in track(self.chunks(len(group)), "Working the cases")):
                for problem, mask in batches.run(cases[rows], partial(receive, rows)).items():
                    problems.setdefault(problem, np.zeros(len(cases), bool))[rows] = mask
        return problems

    def _groups(self, cases: Array, problems: Problems) -> Iterator[tuple[Batches, Rows]]:
        if not self._shaping:
            yield self._batches, np.arange(len(cases))
            return
        for values in np.unique(cases[:, self._shaping], axis=0):
            mask = np.asarray((cases[:, self._shaping] == values).all(axis=1))
            try:
                is_base = (values == self._base[self._shaping]).all()
                batches = self._batches if is_base else self._batches_of(self._reshaped(values))
            except ChargebookError as error:
                for ruleset in self.study.rulesets:
                    problem = Problem(ruleset, error.faults[0].message)
                    problems[problem] = problems.get(problem, False) | mask
            else:
                yield batches, np.flatnonzero(mask)

    def _reshaped(self, values: Array) -> Study:
        case = self._base.copy()
        case[self._shaping] = values
        return self._study_at(case.tolist())

    def _study_at(self, case: Sequence[float]) -> Study:
        settings = [variation.fixed_at(value) for variation, value in zip(self.variations, case, strict=True)]
        study = self._plain.with_settings(settings)
        calculate(study, self.names)
        return study


def failed(problems: Problems, count: int) -> Mask:
    masks = [mask for problem, mask in problems.items() if not problem.is_warning]
    return np.asarray(np.any([np.zeros(count, bool), *masks], axis=0))
