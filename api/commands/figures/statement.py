"""What 'statement' does."""

from chargebook.commands.arguments import Key, key_text
from chargebook.commands.options import Options, Settings, Source, Sources, Years
from chargebook.commands.report import Report
from chargebook.reports.documents.statement import StatementDocument


def statement(
    ruleset: Source,
    scenario: Source,
    *,
    key: Key | None = None,
    years: Years = (),
    settings: Settings = (),
    rules: Sources = (),
) -> Report:
    """Each party's invoices and reconciliations, or those of the one that `key` names."""
    options = Options(scenario, years=years, settings=settings, rules=rules)
    study = options.open_study([options.library.load(ruleset)])
    return Report(StatementDocument(study, key_text(key)).document, study.paths, study)
