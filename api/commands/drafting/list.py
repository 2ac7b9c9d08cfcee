"""What 'list' does."""

from chargebook.commands.options import Options, Sources
from chargebook.commands.report import Report
from chargebook.reports.documents.list import list_document


def list_rulesets(*, rules: Sources = ()) -> Report:
    """The library as a tree of versions."""
    document = list_document(Options(rules=rules).library)
    return Report(lambda _: document, ())
