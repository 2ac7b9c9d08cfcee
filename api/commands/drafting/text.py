"""What 'text' does."""

from collections.abc import Sequence
from typing import cast

from chargebook.commands.options import (
    Names,
    Options,
    Settings,
    Source,
    Sources,
    Years,
)
from chargebook.commands.report import Report
from chargebook.common.faults import refuse
from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.documents.text import text_document
from chargebook.studies.steps.calculating import calculate


def text(
    ruleset: Source | Sources,
    scenario: Source | None = None,
    *,
    amended_only: bool = False,
    show: Names = (),
    years: Years = (),
    settings: Settings = (),
    rules: Sources = (),
    code: Source | None = None,
    combined: bool = False,
) -> Report:
    """Draft legal text and, with a scenario, its tariff tables.

    With `code`, a Word file of the text that is amended, the report is a copy of that file with tracked changes.
    With `combined`, `ruleset` names a family or several options, and the report sets them all in one text.
    """
    options = Options(scenario, show, years, settings, rules)
    if combined:
        from chargebook.commands.drafting.combined_text import combined_text

        if code is not None:
            raise refuse("--combined", "a marked copy can hold only one option", "Leave out --code or --combined.")
        return combined_text(ruleset, options)
    if isinstance(ruleset, (list, tuple)):
        raise refuse("", "a text is of one rule set", "Name one, or pass combined=True.")
    loaded = options.library.load(cast(Source, ruleset))
    return legal_texts([loaded], options, amended_only, code)[loaded.name]


def legal_texts(
    rulesets: Sequence[RuleSet], options: Options, amended_only: bool, code: Source | None = None
) -> dict[str, Report]:
    """One for each rule set, by its name."""
    if code is not None:
        from chargebook.commands.drafting.own_text import marked_copies

        if amended_only:
            raise refuse("", "a marked copy holds the whole of the code's text", "Leave out --amended-only.")
        return marked_copies(rulesets, options, code)
    study, names = options.run_study_if_any(rulesets)
    inputs = study.paths if study else {path for ruleset in rulesets for path in ruleset.paths}

    def report(ruleset: RuleSet) -> Report:
        own = study.narrowed_to(ruleset) if study else None
        if own:
            calculate(own, names)
        return Report(lambda _: text_document(ruleset, amended_only, own, names), inputs, own, drafts=[ruleset])

    return {ruleset.name: report(ruleset) for ruleset in rulesets}
