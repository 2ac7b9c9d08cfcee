"""What 'run' does."""

from functools import partial

from chargebook.commands.arguments import Key
from chargebook.commands.options import (
    Names,
    Options,
    Settings,
    Source,
    Sources,
    Years,
)
from chargebook.commands.report import Report
from chargebook.reports.documents.run import run_document
from chargebook.studies.steps.showing import with_components


def run(
    rulesets: Sources,
    scenario: Source,
    *,
    key: Key | None = None,
    show: Names = (),
    years: Years = (),
    settings: Settings = (),
    rules: Sources = (),
) -> Report:
    """Tariffs and charges. `settings` are overrides, as {"AGIC": "4 £/kW"}; `rules` are folders of rule files."""
    options = Options(scenario, show, years, settings, rules)
    study, names = options.run_study(options.load_rulesets(rulesets))
    if key is not None:
        from chargebook.commands.figures.party import PartyReport

        return PartyReport(study, names, key, bool(show))
    listed = names if show else with_components(study, names)
    return Report(partial(run_document, study, names), study.paths, study, listed)
