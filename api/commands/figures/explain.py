"""What 'explain' does."""

from chargebook.commands.arguments import Key, Year, key_text, year_text
from chargebook.commands.options import Options, Settings, Source, Sources
from chargebook.commands.report import Report
from chargebook.common import fields
from chargebook.common.literals import parse_year
from chargebook.engine.years import ChargingYear
from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.documents.explain.document import ExplainDocument
from chargebook.scenarios.scenario import Scenario
from chargebook.studies.schedules import Schedule
from chargebook.studies.steps.calculating import calculate


def explain(
    ruleset: Source,
    symbol: str,
    scenario: Source,
    *,
    key: Key | None = None,
    year: Year | None = None,
    settings: Settings = (),
    rules: Sources = (),
) -> Report:
    """One figure, step by step. The year is by default the first in which the rule set applies."""
    key = key_text(key)
    options = Options(scenario, settings=settings, rules=rules)
    loaded = options.library.load(ruleset)
    if year is None:
        chosen = _first_year_in_force(loaded, options.loaded_scenario)
    else:
        chosen = fields.field("--year", year_text(year, "year"), parse_year)
    study = options.open_study([loaded], [chosen])
    name = study.known(str(symbol), "--show")
    explanation = ExplainDocument(study, name, key)
    calculate(study, [name], None if key is None else explanation.top.mask)
    return Report(explanation.document, study.paths, study)


def _first_year_in_force(ruleset: RuleSet, scenario: Scenario) -> ChargingYear:
    """Or the nearest that the scenario covers."""
    first = Schedule(ruleset, scenario).first_year or scenario.years[0]
    return min(max(first, scenario.years[0]), scenario.years[-1])
