"""Finds totals that run beyond the scenario's years, and still have an answer because its figures name no year."""

from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from chargebook.common.faults import Fault, some
from chargebook.common.yaml_reader import fault_at
from chargebook.engine.evaluation.trace import Step, behind, steps_behind
from chargebook.engine.values import Kind
from chargebook.engine.years import describe_years
from chargebook.studies.study import Study


def years_assumed(study: Study, names: Sequence[str]) -> tuple[list[Fault], list[Fault]]:
    """Errors, where the scenario says nothing of those years, and warnings, where it gives only part of them."""
    errors: list[Fault] = []
    warnings: list[Fault] = []
    for step in _totals_beyond(study, names):
        symbol, scenario = step.figure.symbol, study.scenario
        assumed: dict[int, set[str]] = {}
        dated: set[int] = set()
        beyond = [read for read in behind(step) if read.year not in scenario.years and read.year != step.year]
        for source in steps_behind(beyond):
            figure = source.figure
            if source.year in scenario.years or figure.symbol.type.kind is not Kind.NUMBER:
                continue
            if figure.given is not None and study.inputs.is_by_year(figure.given):
                dated.add(source.year)
            elif _is_taken_from_scenario(study, source):
                assumed.setdefault(source.year, set()).add(figure.symbol.name)
        if assumed:
            lacking = assumed.keys() - dated
            message = (
                f"{symbol.name} runs over {describe_years(lacking or assumed)}, "
                f"but the scenario covers {describe_years(scenario.years)}"
            )
            inputs = some(sorted(set[str]().union(*assumed.values())))
            if not lacking:
                message += f", so it assumes {inputs} then"
            mend = f"Add those years to the scenario, or give {inputs} for them in a table by year."
            place = fault_at(symbol.runs[0].span, message).place
            (errors if lacking else warnings).append(Fault(place, message, mend))
    return list(dict.fromkeys(errors)), list(dict.fromkeys(warnings))


def _is_taken_from_scenario(study: Study, source: Step) -> bool:
    """As a figure for every year, or as an optional input that it gives for other years. Parameters have no year."""
    figure = source.figure
    if figure.symbol.phases and not figure.symbol.uses:
        return False
    return figure.given is not None or (figure.plan is None and study.inputs.gives(figure.symbol))


def _totals_beyond(study: Study, names: Sequence[str]) -> Iterator[Step]:
    """Those that the figures asked for really use."""
    covered = {None, *study.scenario.years}
    for ruleset in study.rulesets:
        found = (figure for _, figure in study.found(ruleset))
        suspects = {figure for figure in found if figure.symbol.runs and not covered.issuperset(figure.years)}
        if not suspects:
            continue
        tops = []
        for name, year in product(names, study.years):
            if figure := study.figure(ruleset, name, year):
                tops.append(Step(figure, year, np.ones(figure.value.shape, bool)))
        yield from (step for step in steps_behind(tops) if step.figure in suspects)
