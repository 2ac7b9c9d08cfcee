"""What 'statement' does."""

from chargebook.commands.options import Names, Settings, Source, Sources, each_of, open_study
from chargebook.commands.report import Report
from chargebook.methodology.library import Library
from chargebook.scenarios.scenario import load_scenario


def statement(
    ruleset: Source,
    scenario: Source,
    *,
    key: str | None = None,
    years: Names = (),
    settings: Settings = (),
    rules: Sources = (),
) -> Report:
    """Each party's invoices and reconciliations, or those of the one that `key` names."""
    from chargebook.reports.documents.statement import Statement

    library = Library(each_of(rules))
    study = open_study(library, [library.load(ruleset)], load_scenario(scenario), years, settings)
    return Report(Statement(study, key).document, study.paths, study)
