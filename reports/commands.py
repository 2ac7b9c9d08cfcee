"""What each command does. The command line and the Python API both call these."""

from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path

from ..methodology.comparisons import Comparison, default_baseline
from ..methodology.editions import parse_rate
from ..methodology.faults import ChargebookError, Fault, raise_any, refuse
from ..methodology.files import write_whole
from ..methodology.library import Library
from ..methodology.literals import parse_year
from ..methodology.rulefiles import fields
from ..methodology.rulesets import RuleSet
from ..methodology.scenarios.scenario import Scenario, load_scenario, parse_years
from ..methodology.schedules import Schedule
from ..methodology.studies import Study
from .outputs import Report

Source = str | Path
Sources = Source | Sequence[Source]
Names = str | Sequence[str]
Settings = Mapping[str, str] | Sequence[str]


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
    from .tariffs import tariffs_document

    library = Library(_each(rules))
    study, names = _calculated(library, _load_all(library, rulesets), load_scenario(scenario), show, years, settings)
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
    from .workgroup import Workgroup

    library = Library(_each(rules))
    library.register([] if baseline is None else [baseline])
    named = _load_all(library, rulesets)
    base = default_baseline(named) if baseline is None else library.load(baseline)
    options = [each for each in named if not each.same_as(base)]
    if not options:
        raise refuse("", f"there is nothing to compare with {base.name}", "Name a modification, or a second rule set.")
    rate = None if discount_rate is None else fields.field("--discount-rate", discount_rate, parse_rate)
    study, names = _calculated(library, [base, *options], load_scenario(scenario), show, years, settings)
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
    from .differences import differences_document

    library = Library(_each(rules))
    library.register([old, new])
    pair = [library.load(old), library.load(new)]
    study, names = _if_given(library, list(dict.fromkeys(pair)), scenario, show, years, settings)
    inputs = study.paths if study else pair[0].paths | pair[1].paths
    return Report(partial(differences_document, pair[0], pair[1], study, names, amended_only), inputs, study, names)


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
    library = Library(_each(rules))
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
    from .legal import legal_document

    study, names = _if_given(library, rulesets, scenario, show, years, settings)
    inputs = study.paths if study else {path for each in rulesets for path in each.paths}

    def report(ruleset: RuleSet) -> Report:
        own = study.narrowed_to(ruleset, names) if study else None
        return Report(lambda _: legal_document(ruleset, amended_only, own, names), inputs, own)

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
    from .explanation import Explanation

    library = Library(_each(rules))
    loaded, data = library.load(ruleset), load_scenario(scenario)
    first = Schedule(loaded, data).first_year or data.years[0]
    chosen = (
        min(max(first, data.years[0]), data.years[-1]) if year is None else fields.field("--year", year, parse_year)
    )
    study, names = _calculated(library, [loaded], data, [symbol], [str(chosen)], settings)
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
    from .statements import Statement

    library = Library(_each(rules))
    study = _study(library, [library.load(ruleset)], load_scenario(scenario), years, settings)
    return Report(Statement(study, key).document, study.paths, study)


def show(ruleset: Source, *, rules: Sources = ()) -> Report:
    """One rule set's text, with the ids of its clauses, and its inputs and outputs."""
    from .inventory import ruleset_document

    loaded = Library(_each(rules)).load(ruleset)
    return Report(lambda _: ruleset_document(loaded), loaded.paths)


def list_rulesets(*, rules: Sources = ()) -> Report:
    """The library as a tree of versions."""
    from .inventory import library_document

    document = library_document(Library(_each(rules)))
    return Report(lambda _: document, ())


def check(rulesets: Sources = (), *, rules: Sources = ()) -> Report:
    """Validate rule sets, or the whole library, and run their worked examples. A failure raises ChargebookError."""
    from ..methodology.worked import run_examples
    from .inventory import check_document

    library = Library(_each(rules))
    library.register(_each(rulesets))
    outcomes, faults = {}, list[Fault]()
    for name in _each(rulesets) or [file.ref for file in library.catalogue.files() if not file.is_shared]:
        try:
            for ruleset in library.load_all([name]):
                ruleset.edition.verify()
                outcomes[ruleset] = list(run_examples(ruleset, library.catalogue))
                faults += [fault for worked in outcomes[ruleset] for fault in worked.faults]
        except ChargebookError as error:
            faults += error.faults
    raise_any(faults)
    return Report(lambda _: check_document(outcomes), (path for each in outcomes for path in each.paths))


def new(id: str, source: Source, path: Source | None = None, *, rules: Sources = ()) -> Path:
    """Start a rule file: a copy of an alternative, or an empty modification of a baseline. It overwrites nothing."""
    from ..methodology.starters import starter

    library = Library(_each(rules))
    content = starter(id, library.load(source), library.catalogue)
    target = Path(f"{id.rpartition('/')[2]}.yaml" if path is None else path)
    if target.suffix.lower() not in (".yaml", ".yml"):
        raise refuse(str(target), "a rule file's name must end in .yaml", "Choose another name.")
    write_whole(target, content.encode(), replace=False)
    return target


def _each(given: Sources) -> list[Source]:
    return [given] if isinstance(given, str | Path) else list(given)


def _split(given: Names) -> list[str]:
    return [part.strip() for each in _each(given) for part in str(each).split(",") if part.strip()]


def _load_all(library: Library, names: Sources) -> list[RuleSet]:
    if not _each(names):
        raise refuse("", "no rule set is named", "Name at least one, such as cusc/2016.")
    return library.load_all(_each(names))


def _study(
    library: Library, rulesets: Sequence[RuleSet], scenario: Scenario, years: Names, settings: Settings
) -> Study:
    chosen = [year for each in _split(years) for year in fields.field("--year", each, parse_years)]
    written = [f"{k}={v}" for k, v in settings.items()] if isinstance(settings, Mapping) else map(str, _each(settings))
    return Study(rulesets, scenario, library.catalogue, chosen, written)


def _calculated(
    library: Library, rulesets: Sequence[RuleSet], scenario: Scenario, show: Names, years: Names, settings: Settings
) -> tuple[Study, list[str]]:
    study = _study(library, rulesets, scenario, years, settings)
    names = study.headline(_split(show))
    study.calculate(names)
    return study, names


def _if_given(
    library: Library,
    rulesets: Sequence[RuleSet],
    scenario: Source | None,
    show: Names,
    years: Names,
    settings: Settings,
) -> tuple[Study | None, list[str]]:
    if scenario is not None:
        return _calculated(library, rulesets, load_scenario(scenario), show, years, settings)
    if show or years or settings:
        raise refuse("", "--show, --year and --set need a scenario", "Add -s and its name.")
    return None, []
