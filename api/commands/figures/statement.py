"""What 'statement' does."""

from chargebook.commands.options import Names, Options, Settings, Source, Sources
from chargebook.commands.report import Report
from chargebook.reports.documents.statement import StatementDocument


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
    options = Options(scenario, years=years, settings=settings, rules=rules)
    study = options.open_study([options.library.load(ruleset)])
    return Report(StatementDocument(study, key).document, study.paths, study)
