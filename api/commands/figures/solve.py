"""What 'solve' does."""

import re
from collections.abc import Iterable, Iterator
from functools import partial

import numpy as np

from chargebook.commands.options import Options, Settings, Source, Sources, Years
from chargebook.commands.report import Report
from chargebook.common.faults import ChargebookError, refuse
from chargebook.common.literals import BadValue, parse_value, parse_year
from chargebook.engine.units import convert
from chargebook.reports.documents.solve import solve_document
from chargebook.reports.parts.provenance import basis
from chargebook.scenarios.keys import KEY_JOINER
from chargebook.scenarios.settings import Setting, parse_setting
from chargebook.studies.reach.wording import reach_warnings
from chargebook.studies.results import Result
from chargebook.studies.steps.warnings import labelled_warnings
from chargebook.studies.study import Study
from chargebook.studies.sweeps.measures import Measure, Tally, read_measure
from chargebook.studies.sweeps.runner import Runner
from chargebook.studies.sweeps.solving import Solver
from chargebook.studies.sweeps.variations import Variation, read_variations


class _Solved(Report):
    def __init__(self, solver: Solver, aim: str, whole: Study) -> None:
        """`whole` has the rule set of the target too, if there is one."""
        self._solver = solver
        try:
            self._solutions = solver.solutions()
        except ChargebookError as error:  # a warning may be the reason that there is none
            raise ChargebookError(*error.faults, *labelled_warnings(solver.study, error.faults)) from None
        super().__init__(
            partial(solve_document, solver, self._solutions, aim), whole.paths, solver.study, rulesets=whole.rulesets
        )

    def results(self) -> Iterator[Result]:
        """The input at solution solution, in the year that it is varied in or else the first of the run."""
        study, variation = self._solver.study, self._solver.variation
        setting = variation.setting
        unit = variation.unit if variation.is_change else variation.definition.type.unit
        year = parse_year(setting.year) if setting.year else study.years[0]
        for solution in self._solutions:
            value = convert(solution.value, variation.unit, unit)
            yield Result(
                study.rulesets[0].name, year, str(setting.name), KEY_JOINER.join(setting.keys), value, unit.label
            )

    def _csv(self) -> Iterable[str]:
        from chargebook.reports.writers import csv

        return csv.results(self.results())

    def _basis(self) -> list[str]:
        return basis(self._solver.study)


def solve(
    ruleset: Source,
    scenario: Source,
    vary: str,
    target: str,
    *,
    years: Years = (),
    settings: Settings = (),
    rules: Sources = (),
) -> Report:
    """The value in a range, as "EX=0 to 50 £/kW", at which a figure meets a target or that of another rule set.

    `target` is written as "export_payments=3000 £m" or "export_payments=cmp264/wacm4".
    If there is no solution it raises ChargebookError.
    """
    options = Options(scenario, years=years, settings=settings, rules=rules)
    aim = parse_setting(str(target), "--target", "export_payments=3000 £m")
    is_ruleset = not re.fullmatch(r"[-−+(£€ ]*\.?[0-9].*", aim.value) or aim.value.lower().endswith((".yaml", ".yml"))
    options.library.register([ruleset, aim.value] if is_ruleset else [ruleset])
    study = options.open_study([options.library.load(ruleset)])
    (variation,) = read_variations([str(vary)], study, "SYMBOL=0 to 50 £/kW")
    measure = read_measure(aim, study)
    if variation.texts or variation.distribution or np.ptp(variation.levels) == 0:
        raise refuse(variation.setting.place, "expected a range of numbers", "Write it as 'SYMBOL=0 to 50 £/kW'.")
    if is_ruleset:
        return _against_another(options, study, variation, measure, aim)
    try:
        number = parse_value(aim.value, measure.definition.type._replace(unit=measure.unit))
    except BadValue as error:
        raise refuse(aim.place, f"{aim.name} {error.message}", error.mend) from None
    return _Solved(Solver(study, variation, measure, number), aim.value, study)


def _against_another(options: Options, study: Study, variation: Variation, measure: Measure, aim: Setting) -> Report:
    other = options.library.load(aim.value)
    both = options.open_study([*study.rulesets, other])
    if len(Tally(measure, both, 0).defined) < 2:
        raise refuse(aim.place, f"{other.name} is not a second rule set that defines {aim.name}", "Name another.")
    # A fact of the scenario is the same under both, while a term of the rules belongs to one.
    if not variation.definition.phases or variation.definition.usually_given:
        words = f"that of {other.name}, with {variation.label} varied under both"
        return _Solved(Solver(both, variation, measure, None), words, both)
    fixed = options.open_study([other])
    tally = Tally(measure, fixed, 1)
    as_it_stands = np.zeros((1, 0))  # one case, with nothing varied
    runner = Runner(fixed, [measure.definition.name], [], as_it_stands)
    runner.run(as_it_stands, tally.receive)
    solver = Solver(study, variation, measure, tally.overall().item())
    solver.study.warn(reach_warnings(runner.study))
    return _Solved(solver, f"that of {other.name} as it stands", both)
