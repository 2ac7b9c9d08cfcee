"""What 'explain' does."""

from chargebook.commands.options import Settings, Source, Sources, calculated, each_of
from chargebook.commands.report import Report
from chargebook.common import fields
from chargebook.common.literals import parse_year
from chargebook.methodology.library import Library
from chargebook.scenarios.scenario import load_scenario
from chargebook.studies.schedules import Schedule


def explain(
    ruleset: Source,
    symbol: str,
    scenario: Source,
    *,
    key: str | None = None,
    year: str | None = None,
    settings: Settings = (),
    rules: Sources = (),
) -> Report:
    """One figure, step by step. The year is by default the first in which the rule set applies."""
    from chargebook.reports.documents.explain import Explanation

    library = Library(each_of(rules))
    loaded, data = library.load(ruleset), load_scenario(scenario)
    first = Schedule(loaded, data).first_year or data.years[0]
    chosen = (
        min(max(first, data.years[0]), data.years[-1]) if year is None else fields.field("--year", year, parse_year)
    )
    study, names = calculated(library, [loaded], data, [symbol], [str(chosen)], settings)
    return Report(Explanation(study, names[0], key).document, study.paths, study)
