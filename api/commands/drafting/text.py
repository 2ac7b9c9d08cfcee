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
) -> Report:
    """Draft legal text and, with a scenario, its tariff tables."""
    options = Options(scenario, show, years, settings, rules)
    loaded = options.library.load(ruleset)
    return legal_texts([loaded], options, amended_only)[loaded.name]


def legal_texts(rulesets: Sequence[RuleSet], options: Options, amended_only: bool) -> dict[str, Report]:
    """One for each rule set, by its name."""
    study, names = options.run_study_if_any(rulesets)
    inputs = study.paths if study else {path for ruleset in rulesets for path in ruleset.paths}

    def report(ruleset: RuleSet) -> Report:
        own = study.narrowed_to(ruleset) if study else None
        if own:
            calculate(own, names)
        return Report(lambda _: text_document(ruleset, amended_only, own, names), inputs, own, drafts=[ruleset])

    return {ruleset.name: report(ruleset) for ruleset in rulesets}
