"""A sweep case by case: what each was given, what came of it, and why any failed."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

from chargebook.common.faults import Fault, some
from chargebook.common.progress import track
from chargebook.engine.evaluation.figures import Figure
from chargebook.engine.values import GAP, Array
from chargebook.studies.results import Result
from chargebook.studies.sweeps.batches import Wanted
from chargebook.studies.sweeps.runner import Rows
from chargebook.studies.sweeps.summaries import Summary


class Case(NamedTuple):
    """One case of a sweep. Under a rule set for which it fails, each result's value is None."""

    number: int
    inputs: tuple[str, ...]
    results: list[Result]
    faults: tuple[str, ...]


def inputs_of(summary: Summary, row: int, digits: int = 6) -> tuple[str, ...]:
    values = summary.cases[row].tolist()
    return tuple(variation.written(value, digits) for variation, value in zip(summary.variations, values, strict=True))


def problems_of(summary: Summary, row: int) -> tuple[str, ...]:
    holders: dict[str, list[str]] = {}
    for problem, mask in summary.problems.items():
        if mask[row] and not problem.is_warning:
            holders.setdefault(problem.message, []).append(problem.ruleset.name)
    count = len(summary.study.rulesets)
    return tuple(text if len(names) == count else f"{text} under {some(names)}" for text, names in holders.items())


def cases_of(summary: Summary) -> Iterator[Case]:
    """Worked again a chunk at a time, as all the results of a sweep would not fit in memory."""
    for chunk in track(summary.runner.chunks(len(summary.cases), keeps_all=True), "Writing the cases"):
        yield from _chunk(summary, chunk)


def _chunk(summary: Summary, chunk: slice) -> Iterator[Case]:
    study, cases = summary.study, summary.cases[chunk]
    held: dict[Wanted, Array] = {}

    def receive(rows: Rows, wanted: Wanted, figure: Figure, value: Array) -> None:
        if len(rows) == len(cases):
            held[wanted] = value.reshape(len(rows), -1)
        else:
            held.setdefault(wanted, np.full((len(cases), figure.value.size), GAP))[rows] = value.reshape(len(rows), -1)

    problems, columns = summary.runner.run(cases, receive), []
    for ruleset, year, name in product(study.rulesets, study.years, summary.names):
        if figure := study.figure(ruleset, name, year):
            keys, among = study.inputs.joined_keys(figure.symbol.dims), study.inputs.in_year(figure.symbol.dims, year)
            cells = range(len(keys)) if among is None else np.flatnonzero(among).tolist()
            columns.append(
                (ruleset, year, figure, [keys[cell] for cell in cells], cells, held.get((ruleset, year, name)))
            )
    for row in range(len(cases)):
        refused = {problem.ruleset for problem, mask in problems.items() if mask[row] and not problem.is_warning}
        results = []
        for ruleset, year, figure, keys, cells, values in columns:
            name, unit = str(figure.symbol.name), figure.symbol.type.unit.label
            own = (
                [None] * len(keys)
                if values is None or ruleset in refused
                else study.inputs.decode_all(values[row, cells], figure.symbol)
            )
            results += [
                Result(ruleset.name, year, name, key, value, unit) for key, value in zip(keys, own, strict=True)
            ]
        index = chunk.start + row
        yield Case(index + 1, inputs_of(summary, index, 17), results, problems_of(summary, index))


def warnings_in_cases(summary: Summary) -> Iterator[Fault]:
    """Each check that only warns, with the first case in which it fails."""
    for message in dict.fromkeys(problem.message for problem in summary.problems if problem.is_warning):
        masks = [mask for problem, mask in summary.problems.items() if problem.message == message]
        first, *others = np.flatnonzero(np.any(masks, axis=0)).tolist()
        more = f" and {len(others):,} more" if others else ""
        yield Fault("", f"{message} in case {first + 1} ({'; '.join(inputs_of(summary, first))}){more}")
