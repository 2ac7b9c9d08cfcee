"""What each command does. The command line and the Python API both call these."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from functools import partial
from pathlib import Path

from chargebook.commands.options import (
    Names,
    Settings,
    Source,
    Sources,
    calculated,
    chosen_years,
    each_of,
    if_given,
    load_named,
    open_study,
    split_names,
)
from chargebook.commands.report import Report, save_outline
from chargebook.common import fields
from chargebook.common.faults import refuse
from chargebook.common.files import write_whole
from chargebook.common.literals import parse_year
from chargebook.engine.years import ChargingYear
from chargebook.methodology.amending.editions import parse_rate
from chargebook.methodology.library import Library
from chargebook.methodology.rulesets import RuleSet
from chargebook.scenarios.scenario import Scenario, load_scenario
from chargebook.studies.comparing.comparisons import Comparison, default_baseline
from chargebook.studies.schedules import Schedule
from chargebook.studies.study import Study


def run(
    rulesets: Sources,
    scenario: Source,
    *,
    show: Names = (),
    years: Names = (),
    settings: Settings = (),
    rules: Sources = (),
) -> Report:
    """Tariffs and charges. `settings` are overrides, as {"AGIC": "4 £/kW"}; `rules` are folders of rule files."""
    from chargebook.reports.documents.run import tariffs_document

    library = Library(each_of(rules))
    study, names = calculated(library, load_named(library, rulesets), load_scenario(scenario), show, years, settings)
    return Report(
        partial(tariffs_document, study, names), study.paths, study, names if show else study.with_components(names)
    )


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


def explain(
    ruleset: Source,
    symbol: str,
    scenario: Source,
    *,
    key: str | None = None,
    year: str | None = None,
    settings: Settings = (),
    rules: Sources = (),
) -> Report:
    """One figure, step by step. The year is by default the first in which the rule set applies."""
    from chargebook.reports.documents.explain import Explanation

    library = Library(each_of(rules))
    loaded, data = library.load(ruleset), load_scenario(scenario)
    first = Schedule(loaded, data).first_year or data.years[0]
    chosen = (
        min(max(first, data.years[0]), data.years[-1]) if year is None else fields.field("--year", year, parse_year)
    )
    study, names = calculated(library, [loaded], data, [symbol], [str(chosen)], settings)
    return Report(Explanation(study, names[0], key).document, study.paths, study)


def statement(
    ruleset: Source,
    scenario: Source,
    *,
    key: str | None = None,
    years: Names = (),
    settings: Settings = (),
    rules: Sources = (),
) -> Report:
    """Each party's invoices and reconciliations, or those of the one that `key` names."""
    from chargebook.reports.documents.statement import Statement

    library = Library(each_of(rules))
    study = open_study(library, [library.load(ruleset)], load_scenario(scenario), years, settings)
    return Report(Statement(study, key).document, study.paths, study)


def show(ruleset: Source, *, rules: Sources = ()) -> Report:
    """One rule set's text, with the ids of its clauses, and its inputs and outputs."""
    from chargebook.reports.documents.show import ruleset_document

    loaded = Library(each_of(rules)).load(ruleset)
    return Report(lambda _: ruleset_document(loaded), loaded.paths)


def list_rulesets(*, rules: Sources = ()) -> Report:
    """The library as a tree of versions."""
    from chargebook.reports.documents.show import library_document

    document = library_document(Library(each_of(rules)))
    return Report(lambda _: document, ())


def template(
    rulesets: Sources,
    path: Source,
    scenario: Source | None = None,
    *,
    show: Names = (),
    derive: Names = (),
    years: Names = (),
    rules: Sources = (),
) -> Path:
    """Write the tables that the rules need, as a workbook or a folder, empty or filled from a scenario."""
    from chargebook.studies import needed_inputs as needs
    from chargebook.studies import templates

    library, chosen = Library(each_of(rules)), chosen_years(years)
    today = date.today()
    data = (
        Scenario("", "", (ChargingYear(today.year - (today.month < 4)),))
        if scenario is None
        else load_scenario(scenario)
    )
    data = replace(data, years=tuple(map(ChargingYear, range(min(chosen), max(chosen) + 1)))) if chosen else data
    loaded = load_named(library, rulesets)
    study = Study(loaded, templates.dated(data, loaded) if scenario is None else data, library.catalogue)
    names = study.headline(split_names(show)) if show else needs.reported(study)
    derived = [study.known(name, "--derive") for name in split_names(derive)]
    save_outline(templates.template(study, needs.needed_inputs(study, names, derived)), Path(path))
    return Path(path)


def new(id: str, source: Source, path: Source | None = None, *, amend: bool = False, rules: Sources = ()) -> Path:
    """Start a rule file: a copy of an alternative or, of a baseline or with `amend`, an empty modification."""
    from chargebook.methodology.new_file import starter

    library = Library(each_of(rules))
    content = starter(id, library.load(source), library.catalogue, amend)
    target = Path(f"{id.rpartition('/')[2]}.yaml" if path is None else path)
    if target.suffix.lower() not in (".yaml", ".yml"):
        raise refuse(str(target), "a rule file's name must end in .yaml", "Choose another name.")
    write_whole(target, content.encode(), replace=False)
    return target
