"""The checks that a run made, as formulas, so that they go on guarding the figures as the inputs are changed."""

from collections.abc import Sequence

from chargebook.engine.evaluation.figures import Figure
from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.writers.excel.working import Working, is_live
from chargebook.studies.study import Study

Outcomes = dict[int, tuple[str, str]]  # for each year, a formula and what it gives


def live_checks(study: Study, working: Working) -> dict[str, dict[RuleSet, Outcomes]]:
    checks: dict[str, dict[RuleSet, Outcomes]] = {}
    for ruleset, schedule in study.schedules.items():
        for year in study.years:
            found = study.calculator.found(schedule.in_force(year))
            for _, check in schedule.edition(year).checks:
                sides = [found[side.name][year] for side in check.sides if year in found.get(side.name, ())]
                if _can_be_checked(sides):
                    ranges = [working.cells(ruleset, side, year).whole(None) for side in sides]
                    outcome = "FAILS" if check.failures([side.value for side in sides]).any() else "holds"
                    outcomes = checks.setdefault(check.name, {}).setdefault(ruleset, {})
                    outcomes[year] = _check_formula(ranges, check.within), outcome
    return checks


def _can_be_checked(sides: Sequence[Figure]) -> bool:
    return bool(sides) and all(side.value.size and not side.has_gaps and is_live(side) for side in sides)


def _check_formula(ranges: Sequence[str], within: float) -> str:
    """One range is a condition that must be true; two must agree."""
    failures = f"(1-{ranges[0]})" if len(ranges) == 1 else f"(ABS({ranges[0]}-{ranges[1]})>{within:.15G})"
    return f'IF(SUMPRODUCT(--{failures})=0,"holds","FAILS")'
