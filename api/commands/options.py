"""Turns the arguments that commands share into rule sets and studies."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from chargebook.common import fields
from chargebook.common.faults import Fault, refuse
from chargebook.engine.years import ChargingYear
from chargebook.methodology.library import Library
from chargebook.methodology.rulesets import RuleSet
from chargebook.scenarios.scenario import Scenario, load_scenario, parse_years
from chargebook.scenarios.settings import parse_setting
from chargebook.studies.steps.showing import hidden_amendments
from chargebook.studies.study import Study

Source = str | Path
Sources = Source | Sequence[Source]
Names = str | Sequence[str]
Settings = Mapping[str, str] | Sequence[str]


def each_of(given: Sources) -> list[Source]:
    return [given] if isinstance(given, str | Path) else list(given)


def split_names(given: Names) -> list[str]:
    return [part.strip() for each in each_of(given) for part in str(each).split(",") if part.strip()]


def load_named(library: Library, names: Sources) -> list[RuleSet]:
    if not each_of(names):
        raise refuse("", "no rule set is named", "Name at least one, such as cusc/2016.")
    return library.load_all(each_of(names))


def chosen_years(years: Names) -> list[ChargingYear]:
    return [year for each in split_names(years) for year in fields.field("--year", each, parse_years)]


def open_study(
    library: Library, rulesets: Sequence[RuleSet], scenario: Scenario, years: Names, settings: Settings
) -> Study:
    written = (
        [f"{k}={v}" for k, v in settings.items()] if isinstance(settings, Mapping) else map(str, each_of(settings))
    )
    return Study(rulesets, scenario, library.catalogue, chosen_years(years), map(parse_setting, written))


def calculated(
    library: Library, rulesets: Sequence[RuleSet], scenario: Scenario, show: Names, years: Names, settings: Settings
) -> tuple[Study, list[str]]:
    study = open_study(library, rulesets, scenario, years, settings)
    names = study.headline(split_names(show))
    study.calculate(names)
    for name in () if show else hidden_amendments(study):
        if study.calculate([name], optional=True):
            names.append(name)
        else:
            message = f"no figure shown depends on the amendment of {name}, and the scenario lacks inputs for it"
            study.inputs.warnings.append(Fault("", message, f"Add --show {name} to see what it needs."))
    return study, names


def if_given(
    library: Library,
    rulesets: Sequence[RuleSet],
    scenario: Source | None,
    show: Names,
    years: Names,
    settings: Settings,
) -> tuple[Study | None, list[str]]:
    if scenario is not None:
        return calculated(library, rulesets, load_scenario(scenario), show, years, settings)
    if show or years or settings:
        raise refuse("", "--show, --year and --set need a scenario", "Add -s and its name.")
    return None, []
