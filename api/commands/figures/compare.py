"""What 'compare' does."""

from functools import partial

from chargebook.commands.arguments import Key, rate_text
from chargebook.commands.options import Names, Options, Settings, Source, Sources, Years
from chargebook.commands.report import Report
from chargebook.common import fields
from chargebook.common.faults import refuse
from chargebook.methodology.amending.editions import parse_rate
from chargebook.reports.documents.compare.document import CompareDocument
from chargebook.studies.comparing.comparisons import Comparison, default_baseline
from chargebook.studies.steps.showing import with_components


def compare(
    rulesets: Sources,
    scenario: Source,
    *,
    baseline: Source | None = None,
    discount_rate: str | float | None = None,
    key: Key | None = None,
    show: Names = (),
    years: Years = (),
    settings: Settings = (),
    rules: Sources = (),
    annex: bool = False,
) -> Report:
    """The workgroup report: alternatives against a baseline.

    `discount_rate` is written as "3.5%". `annex` adds tables for every year and key.
    """
    return compare_with(Options(scenario, show, years, settings, rules), rulesets, baseline, discount_rate, key, annex)


def compare_with(
    options: Options,
    rulesets: Sources,
    baseline: Source | None = None,
    discount_rate: str | float | None = None,
    key: Key | None = None,
    annex: bool = False,
) -> Report:
    show = options.show
    options.library.register([] if baseline is None else [baseline])
    named = options.load_rulesets(rulesets)
    base = default_baseline(named) if baseline is None else options.library.load(baseline)
    alternatives = [ruleset for ruleset in named if not ruleset.same_as(base)]
    if not alternatives:
        raise refuse("", f"there is nothing to compare with {base.name}", "Name a modification, or a second rule set.")
    rate = None if discount_rate is None else fields.field("--discount-rate", rate_text(discount_rate), parse_rate)
    study, names = options.run_study([base, *alternatives])
    study.discount_rate = rate
    if key is not None:
        from chargebook.commands.figures.party import PartyReport

        return PartyReport(study, names, key, bool(show))
    listed = names if show else with_components(study, names)
    report = CompareDocument(Comparison(study), names, is_named=bool(show), has_annex=annex)
    build = partial(report.document, is_chosen=bool(show or options.chosen_years))
    return Report(build, study.paths, study, listed, movements=None if show else report.movements)
