"""What moved a party's bill: steps that add up to the change."""

from copy import copy
from typing import NamedTuple

import numpy as np

from chargebook.engine.values import Array
from chargebook.methodology.rulesets import RuleSet
from chargebook.studies.comparing.attribution import Attribution
from chargebook.studies.comparing.authorship import on_different_baselines
from chargebook.studies.parties.view import PartyView

_NOISE = 1e-12  # as a share of the amounts compared


class Step(NamedTuple):
    amount: float
    component: str = ""  # its heading
    clauses: tuple[str, ...] = ()  # or else the amended clauses; none, for a change that cannot be shared out
    whose: str = ""  # for versions on different baselines


class Movement(NamedTuple):
    opening: float
    steps: list[Step]
    closing: float


def changes(before: Array, after: Array) -> Array:
    """Without the last digits' noise, which would have an unmoved bill rise or fall."""
    change = after - before
    return np.where(np.abs(change) <= _NOISE * np.abs(before), 0.0, change)


def between_rulesets(view: PartyView, bill: str, option: RuleSet) -> Movement:
    """From the study's first rule set, over the years in which both have the bill."""
    baseline = view.study.rulesets[0]
    before, after = view.amounts(baseline, bill), view.amounts(option, bill)
    shared = ~np.isnan(after - before)
    opening, closing = float(before[shared].sum()), float(after[shared].sum())
    steps = [
        Step(float(changes(view.amounts(baseline, name), view.amounts(option, name))[shared].sum()), label)
        for label, name in view.components[bill].items()
    ]
    years = [int(year) for year, is_shared in zip(view.study.years, shared, strict=True) if is_shared]
    if not steps or any(np.isnan(step.amount) for step in steps):
        steps = _by_amendment(view, bill, option, years)
    margin = 1e3 * _NOISE * max(abs(opening), abs(closing), 1.0)
    if not abs(sum(step.amount for step in steps) - (closing - opening)) <= margin:
        steps = [Step(closing - opening)]
    return Movement(opening, steps, closing)


def between_years(view: PartyView, bill: str, ruleset: RuleSet) -> Movement | None:
    """From the first year to the last, if the bill has components."""
    whole = view.amounts(ruleset, bill)
    amounts = {label: view.amounts(ruleset, name) for label, name in view.components[bill].items()}
    steps = [Step(float(yearly[-1] - yearly[0]), label) for label, yearly in amounts.items()]
    if not steps or any(np.isnan(step.amount) for step in steps):
        return None
    return Movement(float(whole[0]), steps, float(whole[-1]))


def _by_amendment(view: PartyView, bill: str, option: RuleSet, years: list[int]) -> list[Step]:
    study, baseline = view.study, view.study.rulesets[0]
    dims = study.definitions[bill].dims
    figures = [study.figure(ruleset, bill, year) for ruleset in (baseline, option) for year in years]
    if any(figure is None or figure.symbol.dims != dims for figure in figures):
        return []
    pair = copy(study)
    pair.rulesets = [baseline, option]
    factor = float(study.definitions[bill].shown_as.unit.factor_to(view.unit(bill)))
    masks = {year: view.cells.own(dims, year) for year in years}
    steps = []
    for share in Attribution(pair, on_different_baselines(baseline, option)).parts(bill, years) or ():
        amount = factor * sum(float(share.effects[year][masks[year]].sum()) for year in years)
        steps.append(Step(amount, clauses=share.clauses, whose=str(share.whose or "")))
    largest = max((abs(step.amount) for step in steps), default=0.0)
    return [step for step in steps if abs(step.amount) > _NOISE * largest]
