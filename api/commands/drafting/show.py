"""What 'show' does."""

from chargebook.commands.options import Source, Sources, each_of
from chargebook.commands.report import Report
from chargebook.methodology.library import Library


def show(ruleset: Source, *, rules: Sources = ()) -> Report:
    """One rule set's text, with the ids of its clauses, and its inputs and outputs."""
    from chargebook.reports.documents.show import ruleset_document

    loaded = Library(each_of(rules)).load(ruleset)
    return Report(lambda _: ruleset_document(loaded), loaded.paths)
