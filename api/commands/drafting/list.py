"""What 'list' does."""

from chargebook.commands.options import Sources, each_of
from chargebook.commands.report import Report
from chargebook.methodology.library import Library


def list_rulesets(*, rules: Sources = ()) -> Report:
    """The library as a tree of versions."""
    from chargebook.reports.documents.list import library_document

    document = library_document(Library(each_of(rules)))
    return Report(lambda _: document, ())
