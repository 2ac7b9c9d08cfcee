"""What 'diff' does."""

from functools import partial

from chargebook.commands.options import Names, Settings, Source, Sources, each_of, if_given
from chargebook.commands.report import Report
from chargebook.methodology.library import Library


def diff(
    old: Source,
    new: Source,
    scenario: Source | None = None,
    *,
    amended_only: bool = False,
    show: Names = (),
    years: Names = (),
    settings: Settings = (),
    rules: Sources = (),
) -> Report:
    """A redline from one rule set to another and, with a scenario, the tariffs under both."""
    from chargebook.reports.documents.diff import differences_document

    library = Library(each_of(rules))
    library.register([old, new])
    pair = [library.load(old), library.load(new)]
    study, names = if_given(library, list(dict.fromkeys(pair)), scenario, show, years, settings)
    inputs = study.paths if study else pair[0].paths | pair[1].paths
    return Report(
        partial(differences_document, pair[0], pair[1], study, names, amended_only), inputs, study, names, pair[1:]
    )
