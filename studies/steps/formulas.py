"""Warns of formulas that can be calculated, but may not do what they seem to say."""

from collections.abc import Iterator

import numpy as np

from chargebook.common.faults import Fault, some
from chargebook.common.yaml_reader import fault_at, place_of
from chargebook.engine.errors import Span
from chargebook.engine.evaluation.calculator import Timeline
from chargebook.engine.evaluation.compiler import Plan
from chargebook.engine.evaluation.figures import Figure
from chargebook.engine.evaluation.terms.solvers import Along
from chargebook.scenarios.key_order import is_evident_order
from chargebook.studies.schedules import Schedule
from chargebook.studies.steps.categories import Categories
from chargebook.studies.study import Study


def formula_warnings(study: Study) -> Iterator[Fault]:
    """For the figures that have been needed so far."""
    stages: dict[Schedule, None] = {}
    for schedule in study.schedules.values():
        stages.update(dict.fromkeys(schedule.stages()))
    for stage in stages:
        own_files = own_files_of(stage)
        categories = Categories(study, stage, own_files)
        for plan, figures in _figures_by_plan(study, stage, every_plan=bool(own_files)).items():
            subject = figures[0].symbol.name.strip()
            for term in plan.in_order:
                yield from _unfixed_order(study, subject, term, figures)
            if place_of(plan.formula.span.source).startswith(own_files):
                for doubt in plan.doubts:
                    yield _warning(doubt.span, f"{subject} {doubt.message}", doubt.mend)
            if own_files:
                for unknown in categories.unknown_in(figures[0].symbol, plan):
                    yield _warning(unknown.span, unknown.message, unknown.mend)


def own_files_of(stage: Schedule) -> tuple[str, ...]:
    """How the places in users' files begin."""
    names: list[str] = []
    for layer in stage.ruleset.layers:
        names += [f"{file.name}:" for file in layer.parts if not file.is_trusted]
    return tuple(names)


def _figures_by_plan(study: Study, stage: Schedule, every_plan: bool) -> dict[Plan, list[Figure]]:
    by_plan: dict[Plan, list[Figure]] = {}
    timelines: list[Timeline] = [stage, *stage.hindsights]
    for rules in timelines:
        for by_year in study.calculator.found(rules).values():
            for figure in by_year.values():
                if figure.plan is not None and (every_plan or figure.plan.in_order):
                    by_plan.setdefault(figure.plan, []).append(figure)
    return by_plan


def _warning(span: Span, message: str, mend: str) -> Fault:
    return Fault(fault_at(span, message).place, message, mend)


def _unfixed_order(study: Study, subject: str, term: Along, figures: list[Figure]) -> Iterator[Fault]:
    dim = term.dims[-1]
    if study.inputs.has_fixed_order(dim) or is_evident_order(keys := study.inputs.keys(dim)):
        return
    function = term.function
    if function.ties_in_order and not any(_changes_with_order(term, figure) for figure in dict.fromkeys(figures)):
        return
    action = "breaks a tie by taking" if function.ties_in_order else "takes"
    message = (
        f"{function.name}(…) in {subject} {action} each {dim} in alphabetical order ({some(keys)}), "
        "as the rules do not fix an order"
    )
    yield _warning(term.span, message, f"List them in order under 'keys' where the rule file declares {dim}.")


def _changes_with_order(term: Along, figure: Figure) -> bool:
    assert term.function.evaluate is not None
    if min(term.reads, default=0) < 0:
        return True  # it reads the unknown of a root, which has no value here
    frame = figure.frame()
    with np.errstate(all="ignore"):
        backwards = term.function.evaluate(*(frame.whole(arg)[..., ::-1] for arg in term.args))
        return not np.array_equal(term.evaluate(frame), backwards[..., ::-1], equal_nan=True)
