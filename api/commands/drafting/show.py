"""What 'show' does."""

from chargebook.commands.options import Options, Source, Sources
from chargebook.commands.report import Report
from chargebook.reports.documents.show import show_document


def show(ruleset: Source, *, rules: Sources = ()) -> Report:
    """One rule set's text, with the ids of its clauses, and its inputs and outputs."""
    loaded = Options(rules=rules).library.load(ruleset)
    return Report(lambda _: show_document(loaded), loaded.paths, rulesets=[loaded])
