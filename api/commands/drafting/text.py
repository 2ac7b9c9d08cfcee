"""What 'text' does."""

from collections.abc import Sequence

from chargebook.commands.options import (
    Names,
    Settings,
    Source,
    Sources,
    each_of,
    if_given,
)
from chargebook.commands.report import Report
from chargebook.methodology.library import Library
from chargebook.methodology.rulesets import RuleSet


def text(
    ruleset: Source,
    scenario: Source | None = None,
    *,
    amended_only: bool = False,
    show: Names = (),
    years: Names = (),
    settings: Settings = (),
    rules: Sources = (),
) -> Report:
    """Draft legal text and, with a scenario, its tariff tables."""
    library = Library(each_of(rules))
    loaded = library.load(ruleset)
    return legal_texts(library, [loaded], scenario, amended_only, show, years, settings)[loaded.name]


def legal_texts(
    library: Library,
    rulesets: Sequence[RuleSet],
    scenario: Source | None,
    amended_only: bool,
    show: Names,
    years: Names,
    settings: Settings,
) -> dict[str, Report]:
    from chargebook.reports.documents.text import legal_document

    study, names = if_given(library, rulesets, scenario, show, years, settings)
    inputs = study.paths if study else {path for each in rulesets for path in each.paths}

    def report(ruleset: RuleSet) -> Report:
        own = study.narrowed_to(ruleset, names) if study else None
        return Report(lambda _: legal_document(ruleset, amended_only, own, names), inputs, own, drafts=[ruleset])

    return {each.name: report(each) for each in rulesets}
