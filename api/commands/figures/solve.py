"""What 'solve' does, and its document."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np

from chargebook.commands.options import Names, Settings, Source, Sources, each_of, open_study
from chargebook.commands.report import Report
from chargebook.common.faults import refuse
from chargebook.common.literals import BadValue, parse_value, parse_year
from chargebook.engine.units import convert
from chargebook.methodology.library import Library
from chargebook.reports.model.blocks import Block, Document, Number, Row, Run, Table, line
from chargebook.reports.parts.figure_tables import in_unit
from chargebook.reports.parts.provenance import basis, closing, footer, scenario_notice
from chargebook.scenarios.keys import KEY_JOINER
from chargebook.scenarios.scenario import load_scenario
from chargebook.scenarios.settings import parse_setting
from chargebook.studies.results import Result
from chargebook.studies.sweeps.measures import Tally, read_measure
from chargebook.studies.sweeps.runner import Runner
from chargebook.studies.sweeps.solving import Solver
from chargebook.studies.sweeps.variations import read_variations


class _Solved(Report):
    def __init__(self, solver: Solver, aim: str, inputs: Iterable[Path]) -> None:
        super().__init__(self._document, inputs, solver.study)
        self._solver, self._aim, self._solutions = solver, aim, solver.solutions()

    def results(self) -> Iterator[Result]:
        """The input at each solution, in the year that it is varied in or else the first of the run."""
        study, variation = self._solver.study, self._solver.variation
        setting = variation.setting
        unit = variation.unit if variation.is_change else variation.definition.type.unit
        year = parse_year(setting.year) if setting.year else study.years[0]
        for each in self._solutions:
            value = convert(each.value, variation.unit, unit)
            yield Result(
                study.rulesets[0].name, year, str(setting.name), KEY_JOINER.join(setting.keys), value, unit.label
            )

    def _csv(self) -> Iterable[str]:
        from chargebook.reports.writers import csv

        return csv.results(self.results())

    def _basis(self) -> list[str]:
        return basis(self._solver.study)

    def _document(self, brief: bool) -> Document:
        study, variation, measure = self._solver.study, self._solver.variation, self._solver.measure
        decimals = measure.definition.shown_as.decimals
        rows = [
            Row([variation.written(value, 8), Number(figure, decimals), Number(target, decimals)])
            for value, figure, target in self._solutions
        ]
        header = ("Solution", in_unit(measure.label, measure.definition), in_unit("Target", measure.definition))
        table = Table(header, rows, line(Run(f"{measure.describe()}, equal to {self._aim}", bold=True)))
        blocks: list[Block] = [*scenario_notice(study), table, *closing(study, brief)]
        return Document(
            f"Solving {study.rulesets[0].name} for {variation.label}", blocks, footer(study.rulesets, study)
        )


def solve(
    ruleset: Source,
    scenario: Source,
    vary: str,
    target: str,
    *,
    years: Names = (),
    settings: Settings = (),
    rules: Sources = (),
) -> Report:
    """The value in a range, as "EX=0 to 50 £/kW", at which a figure meets a target or that of another rule set.

    `target` is written as "export_payments=3000 £m" or "export_payments=cmp264/wacm4".
    If there is no solution it raises ChargebookError.
    """
    library, data = Library(each_of(rules)), load_scenario(scenario)
    aim = parse_setting(target, "--target", "export_payments=3000 £m")
    is_ruleset = not re.fullmatch(r"[-−+(£€ ]*\.?[0-9].*", aim.value) or aim.value.lower().endswith((".yaml", ".yml"))
    library.register([ruleset, *[aim.value] * is_ruleset])
    loaded = library.load(ruleset)
    study = open_study(library, [loaded], data, years, settings)
    (variation,), measure = read_variations([vary], study, "SYMBOL=0 to 50 £/kW"), read_measure(aim, study)
    if variation.texts or variation.distribution or np.ptp(variation.levels) == 0:
        raise refuse(variation.setting.place, "expected a range of numbers", "Write it as 'SYMBOL=0 to 50 £/kW'.")
    if not is_ruleset:
        try:
            number = parse_value(aim.value, measure.definition.type._replace(unit=measure.unit))
        except BadValue as error:
            raise refuse(aim.place, f"{aim.name} {error.message}", error.mend) from None
        return _Solved(Solver(study, variation, measure, number), aim.value, study.paths)
    other = library.load(aim.value)
    both = open_study(library, [loaded, other], data, years, settings)
    if len(Tally(measure, both, 0).defined) < 2:
        raise refuse(aim.place, f"{other.name} is not a second rule set that defines {aim.name}", "Name another.")
    # A fact of the scenario is the same under both, while a term of the rules belongs to one.
    if not variation.definition.phases or variation.definition.usually_given:
        words = f"that of {other.name}, with {variation.label} varied under both"
        return _Solved(Solver(both, variation, measure, None), words, both.paths)
    fixed = open_study(library, [other], data, years, settings)
    tally = Tally(measure, fixed, 1)
    Runner(fixed, [measure.definition.name], [], np.zeros((1, 0))).run(np.zeros((1, 0)), tally.receive)
    words = f"that of {other.name} as it stands"
    return _Solved(Solver(study, variation, measure, tally.overall().item()), words, both.paths)
