"""What 'compare' does."""

from functools import partial

from chargebook.commands.options import Names, Settings, Source, Sources, calculated, each_of, load_named
from chargebook.commands.report import Report
from chargebook.common import fields
from chargebook.common.faults import refuse
from chargebook.methodology.amending.editions import parse_rate
from chargebook.methodology.library import Library
from chargebook.scenarios.scenario import load_scenario
from chargebook.studies.comparing.comparisons import Comparison, default_baseline


def compare(
    rulesets: Sources,
    scenario: Source,
    *,
    baseline: Source | None = None,
    discount_rate: str | None = None,
    show: Names = (),
    years: Names = (),
    settings: Settings = (),
    rules: Sources = (),
) -> Report:
    """The workgroup report: alternatives against a baseline. `discount_rate` is written as "3.5%"."""
    from chargebook.reports.documents.compare import Workgroup

    library = Library(each_of(rules))
    library.register([] if baseline is None else [baseline])
    named = load_named(library, rulesets)
    base = default_baseline(named) if baseline is None else library.load(baseline)
    options = [each for each in named if not each.same_as(base)]
    if not options:
        raise refuse("", f"there is nothing to compare with {base.name}", "Name a modification, or a second rule set.")
    rate = None if discount_rate is None else fields.field("--discount-rate", discount_rate, parse_rate)
    study, names = calculated(library, [base, *options], load_scenario(scenario), show, years, settings)
    study.discount_rate = rate
    listed = names if show else study.with_components(names)
    report = Workgroup(Comparison(study), names)
    return Report(partial(report.document, is_chosen=bool(show or years)), study.paths, study, listed)
