"""What 'show' does."""

from chargebook.commands.options import Options, Source, Sources
from chargebook.commands.report import Report
from chargebook.reports.documents.show import show_document


def show(ruleset: Source, *, search: str | None = None, rules: Sources = ()) -> Report:
    """One rule set's text, with the ids of its clauses, and its inputs and outputs; or only what `search` finds."""
    loaded = Options(rules=rules).library.load(ruleset)
    if search is not None:
        from chargebook.reports.documents.found import found_document

        document = found_document(loaded, str(search))
        return Report(lambda _: document, loaded.paths, rulesets=[loaded])
    return Report(lambda _: show_document(loaded), loaded.paths, rulesets=[loaded])
