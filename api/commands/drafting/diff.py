"""What 'diff' does."""

from functools import partial

from chargebook.commands.arguments import Key
from chargebook.commands.options import Names, Options, Settings, Source, Sources, Years
from chargebook.commands.report import Report
from chargebook.reports.documents.diff import diff_document


def diff(
    old: Source,
    new: Source,
    scenario: Source | None = None,
    *,
    amended_only: bool = False,
    key: Key | None = None,
    show: Names = (),
    years: Years = (),
    settings: Settings = (),
    rules: Sources = (),
) -> Report:
    """A redline from one rule set to another and, with a scenario, the tariffs under both."""
    return diff_with(Options(scenario, show, years, settings, rules), old, new, amended_only, key)


def diff_with(options: Options, old: Source, new: Source, amended_only: bool, key: Key | None = None) -> Report:
    show = options.show
    options.library.register([old, new])
    before, after = options.library.load(old), options.library.load(new)
    if after.layers[0].file.is_words_alone and not before.layers[0].file.is_words_alone:
        after = options.library.joined([before, after])  # it names no rules, so it is taken to amend these
    study, names = options.run_study_if_any([before] if before is after else [before, after])
    if key is not None:
        from chargebook.commands.figures.party import PartyReport

        redline = diff(old, new, amended_only=amended_only, rules=options.rules)
        return PartyReport(study, names, key, bool(show), redline)
    inputs = study.paths if study else before.paths | after.paths
    return Report(
        partial(diff_document, before, after, study, names, amended_only, are_chosen=bool(show)),
        inputs,
        study,
        names,
        [after],
        [before],
    )
