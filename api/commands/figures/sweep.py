"""What 'sweep' does."""

from collections.abc import Iterable, Iterator

import numpy as np

from chargebook.commands.arguments import wrong_type
from chargebook.commands.options import (
    Names,
    Options,
    Settings,
    Source,
    Sources,
    Years,
    as_list,
)
from chargebook.commands.report import Report
from chargebook.common.faults import MAX_FAULTS_SHOWN, refuse
from chargebook.reports.documents.sweep import SweepDocument
from chargebook.reports.parts.comparison_tables import FEW
from chargebook.reports.parts.provenance import basis
from chargebook.studies.results import Result
from chargebook.studies.steps.showing import headline
from chargebook.studies.sweeps.cases import Case, cases_of, inputs_of, problems_of, warnings_in_cases
from chargebook.studies.sweeps.measures import chosen_measure
from chargebook.studies.sweeps.sampling import all_cases
from chargebook.studies.sweeps.summaries import Summary
from chargebook.studies.sweeps.variations import read_variations


class SweepReport(Report):
    """The outcome of sweep(). Its results() are those of each case in turn."""

    def __init__(self, summary: Summary, is_chosen: bool) -> None:
        super().__init__(SweepDocument(summary, is_chosen).document, summary.study.paths, summary.study)
        self._summary = summary

    def cases(self) -> Iterator[Case]:
        return self._in_turn(cases_of(self._summary))

    def results(self) -> Iterator[Result]:
        return (result for case in self.cases() for result in case.results)

    @property
    def faults(self) -> list[str]:
        summary, rows = self._summary, np.flatnonzero(~self._summary.passed).tolist()
        shown = [
            f"case {row + 1} ({'; '.join(inputs_of(summary, row))}): {'; '.join(problems_of(summary, row))}"
            for row in rows[:MAX_FAULTS_SHOWN]
        ]
        return shown + [f"… and {len(rows) - len(shown):,} more cases fail"] * (len(rows) > len(shown))

    def _csv(self) -> Iterable[str]:
        from chargebook.reports.writers import csv

        return csv.cases((case.number, result) for case in self.cases() for result in case.results)

    def _basis(self) -> list[str]:
        summary = self._summary
        rows = range(len(summary.cases) if len(summary.cases) <= MAX_FAULTS_SHOWN else 0)
        cases = [f"Case {row + 1}: {'; '.join(inputs_of(summary, row))}." for row in rows]
        return [*(cases or ["For each case's inputs, add their symbols to --show."]), *basis(summary.study)]


def sweep(
    rulesets: Sources,
    scenario: Source,
    vary: Names,
    *,
    draws: int = 1000,
    seed: int = 1,
    figure: str | None = None,
    highest: bool = False,
    show: Names = (),
    years: Years = (),
    settings: Settings = (),
    rules: Sources = (),
) -> SweepReport:
    """The rules over lists, ranges or distributions of inputs. Each of `vary` is written as "AGIC=2,4,6 £/kW"."""
    for subject, number in (("draws", draws), ("seed", seed)):
        if not isinstance(number, int | np.integer):
            raise wrong_type(subject, number, "a whole number")
    options = Options(scenario, show, years, settings, rules)
    study = options.open_study(options.load_rulesets(rulesets))
    variations = read_variations(list(map(str, as_list(vary))), study)
    if not variations:
        raise refuse("", "nothing is varied", 'Add --vary and a list, as in "AGIC=2,4,6 £/kW".')
    names = headline(study, options.shown_names)
    cases = all_cases(variations, draws, seed)
    measure = chosen_measure(None if figure is None else str(figure), study, names if show else [])
    by_key = bool(show) or len(study.rulesets) <= FEW + 1
    summary = Summary(study, names, variations, cases, measure, highest, by_key)
    summary.study.warn(warnings_in_cases(summary))
    return SweepReport(summary, bool(show))
