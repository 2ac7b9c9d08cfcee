"""The options that commands share, and the rule sets and studies that they stand for."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from pathlib import Path

from chargebook.commands.arguments import Year, items_of, setting_texts, wrong_type, year_text
from chargebook.common import fields
from chargebook.common.faults import refuse
from chargebook.engine.values import Value
from chargebook.engine.years import ChargingYear
from chargebook.methodology.library import Library
from chargebook.methodology.rulesets import RuleSet
from chargebook.scenarios.scenario import Scenario, load_scenario, parse_years
from chargebook.scenarios.settings import parse_setting
from chargebook.studies.reach.unchanged import unchanged_options
from chargebook.studies.steps.calculating import calculate
from chargebook.studies.steps.showing import additions, headline
from chargebook.studies.study import Study

Source = str | Path
Sources = Source | Sequence[Source]
Names = str | Sequence[str]
Years = Year | Iterable[Year]
Settings = Mapping[str, Value] | Sequence[str]


def as_list(given: Sources) -> list[Source]:
    return [as_source(item) for item in items_of(given)]


def as_source(given: object) -> Source:
    if not isinstance(given, str | PathLike):
        raise wrong_type("", given, "a name or a path")
    return given if isinstance(given, str) else Path(given)


def split_names(given: Names) -> list[str]:
    """Names may come as a list, with commas between them, or both."""
    parts = ",".join(map(str, as_list(given))).split(",")
    return [part.strip() for part in parts if part.strip()]


@dataclass(frozen=True)
class Options:
    """As the user gave them. Each is read when it is first needed, and once."""

    scenario: Source | None = None
    show: Names = ()
    years: Years = ()
    settings: Settings = ()
    rules: Sources = ()

    @cached_property
    def library(self) -> Library:
        return Library(as_list(self.rules))

    @cached_property
    def loaded_scenario(self) -> Scenario:
        if self.scenario is None:
            raise refuse("", "no scenario is named", "Add -s and its name.")
        return load_scenario(as_source(self.scenario))

    @property
    def shown_names(self) -> list[str]:
        return split_names(self.show)

    @cached_property
    def chosen_years(self) -> list[ChargingYear]:
        years: list[ChargingYear] = []
        for written in split_names([year_text(year, "years") for year in items_of(self.years)]):
            years += fields.field("--year", written, parse_years)
        return years

    def load_rulesets(self, names: Sources) -> list[RuleSet]:
        named = as_list(names)
        if not named:
            raise refuse("", "no rule set is named", "Name at least one, such as cusc/2016.")
        return self.library.load_all(named)

    def open_study(self, rulesets: Sequence[RuleSet], years: Sequence[ChargingYear] = ()) -> Study:
        """With nothing calculated yet. `years` are for a command that picks its own."""
        written = setting_texts(self.settings, rulesets)
        scenario, years = self.loaded_scenario, years or self.chosen_years
        return Study(rulesets, scenario, self.library.catalogue, years, map(parse_setting, written))

    def run_study(self, rulesets: Sequence[RuleSet]) -> tuple[Study, list[str]]:
        """A study, and the names of the figures to show, which are calculated and checked."""
        study = self.open_study(rulesets)
        names = headline(study, self.shown_names)
        calculate(study, names)
        if not self.show:
            added = additions(study)
            names += added.names
            study.warn(added.warnings)
        study.warn(unchanged_options(study, names))
        return study, names

    def run_study_if_any(self, rulesets: Sequence[RuleSet]) -> tuple[Study | None, list[str]]:
        """For a command that can do without a scenario."""
        if self.scenario is not None:
            return self.run_study(rulesets)
        if self.show or self.chosen_years or self.settings:
            raise refuse("", "--show, --year and --set need a scenario", "Add -s and its name.")
        return None, []
