"""What 'text' does."""

from collections.abc import Sequence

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
    ruleset: Source,
    scenario: Source | None = None,
    *,
    amended_only: bool = False,
    show: Names = (),
    years: Years = (),
    settings: Settings = (),
    rules: Sources = (),
    code: Source | None = None,
) -> Report:
    """Draft legal text and, with a scenario, its tariff tables.

    With `code`, a Word file of the text that is amended, the report is a copy of that file with tracked changes.
    """
    options = Options(scenario, show, years, settings, rules)
    loaded = options.library.load(ruleset)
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
