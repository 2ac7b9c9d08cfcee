"""Rule sets on one scenario. They share a calculator, so work that they have in common is done once."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from copy import copy
from dataclasses import replace
from itertools import chain, product
from pathlib import Path

from chargebook.common.faults import ChargebookError, Fault, refuse
from chargebook.common.yaml_reader import formula_fault
from chargebook.engine.errors import CycleError, FormulaError, suggest
from chargebook.engine.evaluation.calculator import Calculator
from chargebook.engine.evaluation.figures import Figure
from chargebook.engine.symbols import FIRST_YEAR
from chargebook.engine.values import Mask, fold
from chargebook.engine.years import ChargingYear, describe_years
from chargebook.methodology.catalogue import Catalogue
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.methodology.rulesets import RuleSet
from chargebook.scenarios.inputs import Inputs
from chargebook.scenarios.scenario import Scenario
from chargebook.scenarios.settings import Setting
from chargebook.scenarios.vocabulary import Vocabulary
from chargebook.studies.findings import Findings, Reach
from chargebook.studies.schedules import Schedule, Stages, redated


class Study:
    """It hands out figures on demand. The modules of `steps` judge them, and what they find is kept in `findings`."""

    def __init__(
        self,
        rulesets: Sequence[RuleSet],
        scenario: Scenario,
        catalogue: Catalogue,
        years: Sequence[ChargingYear] = (),
        settings: Iterable[Setting] = (),
    ) -> None:
        settings = list(settings)
        dates = [setting for setting in settings if setting.name == FIRST_YEAR]
        self.rulesets = rulesets
        self.catalogue = catalogue
        self.scenario = redated(scenario, rulesets, dates)
        self.years = _covered(years, self.scenario)
        stages: Stages = {}
        self.schedules = {ruleset: Schedule(ruleset, self.scenario, stages) for ruleset in rulesets}
        self.definitions = _definitions(self.schedules.values(), self.years)
        files = dict.fromkeys(file for ruleset in rulesets for layer in ruleset.layers for file in layer.parts)
        self.findings = Findings()
        respelt = [self._respelt(setting) for setting in settings]
        self.inputs = Inputs(self.scenario, self.definitions, Vocabulary(files, catalogue), respelt)
        self.calculator = Calculator(self.inputs)
        self.focus: dict[str, Mask] = {}  # where only some cells are wanted, the keys behind them, by dimension
        self.discount_rate: float | None = None  # in place of the one that the rules state

    @property
    def paths(self) -> set[Path]:
        """The files that it was made from, which no output may overwrite."""
        return set(self.scenario.paths).union(*(ruleset.paths for ruleset in self.rulesets))

    def warn(self, warnings: Iterable[Fault]) -> None:
        self.findings += Findings(warnings=tuple(warnings))

    def narrowed_to(self, ruleset: RuleSet) -> "Study":
        """The same figures, with a fresh record of what is given and checked for this rule set alone."""
        narrowed = copy(self)
        narrowed.rulesets = [ruleset]
        narrowed.schedules = {ruleset: self.schedules[ruleset]}
        narrowed.definitions = self.definitions | ruleset.edition.definitions
        narrowed.findings = replace(self.findings, given={}, checks={}, reach=Reach())
        return narrowed

    def with_settings(self, settings: Iterable[Setting]) -> "Study":
        return Study(self.rulesets, self.scenario, self.catalogue, self.years, [*self.inputs.settings, *settings])

    def known(self, name: str, place: str) -> str:
        """The symbol that a user means, whatever its case and spacing."""
        matches = [name] if name in self.definitions else [key for key in self.definitions if fold(key) == fold(name)]
        if len(matches) == 1:
            self._warn_if_removed(matches[0], place)
            return matches[0]
        mend = suggest(name, self.definitions) or "'chargebook show' lists a rule set's symbols."
        if fold(name) == "cost" and (cost := self.rulesets[-1].edition.report.get("cost")):
            mend = f"The cost that reports show is {cost}."
        elif fold(name) == FIRST_YEAR:
            mend = "A run takes --set implementation=2020/21, but the year cannot be varied or shown."
        raise refuse(place, f"no rule set in this run defines {name}", self._removal(name) or mend)

    def _removal(self, name: str) -> str:
        for ruleset in self.rulesets:
            draft = ruleset.edition.draft
            for symbol in draft.dropped:
                if fold(symbol) == fold(name) and (removal := draft.removal(symbol)):
                    return removal
        return ""

    def _warn_if_removed(self, name: str, place: str) -> None:
        """A baseline still has a symbol in the years before the modification that removed it."""
        if any(name in ruleset.edition.definitions for ruleset in self.rulesets):
            return
        lacking = set(self.years)
        for schedule in self.schedules.values():
            lacking -= {year for year in self.years if name in schedule.edition(year).definitions}
        if lacking and (removal := self._removal(name)):
            self.warn([Fault(place, f"there is no {name} in {describe_years(lacking)}", removal)])

    def definition_for(self, setting: Setting) -> Definition:
        """Where rule sets have their own zones or bands, that of the first which has the setting's keys."""
        forms = [self.definitions[setting.name]]
        for schedule, year in product(self.schedules.values(), self.years if setting.keys else ()):
            forms += filter(None, [schedule.edition(year).definitions.get(setting.name)])
        return next((form for form in forms if self.inputs.concerns(setting, form)), forms[0])

    def figure(self, ruleset: RuleSet, name: str, year: int) -> Figure | None:
        """None, where the rules of that year do not define the symbol."""
        found = self.calculator.found(self.schedules[ruleset].in_force(year))
        return found.get(name, {}).get(year) or self.figures(ruleset, name, [year]).get(year)

    def figures(self, ruleset: RuleSet, name: str, years: Sequence[int]) -> dict[int, Figure]:
        """For those of the years in which the rules define the symbol. Gaps are left in them."""
        schedule = self.schedules[ruleset]
        years = [year for year in years if name in schedule.edition(year).definitions]
        if not years:
            return {}
        with in_terms_of_rules(ruleset, f"a formula behind {name}"):
            return dict(zip(years, self.calculator.figures(schedule, name, years), strict=True))

    def found(self, ruleset: RuleSet) -> Iterator[tuple[int, Figure]]:
        """Every figure that has been needed so far, with its year."""
        for rules in self.schedules[ruleset].timelines():
            for by_year in self.calculator.found(rules).values():
                yield from by_year.items()
            yield from self.calculator.openings(rules)

    def needed(self) -> list[Figure]:
        """Every figure that any of the rule sets has needed so far, once each."""
        figures: list[Figure] = []
        for rules in dict.fromkeys(chain.from_iterable(self.schedules[own].timelines() for own in self.rulesets)):
            for by_year in self.calculator.found(rules).values():
                figures += by_year.values()
            figures += [figure for _, figure in self.calculator.openings(rules)]
        return list(dict.fromkeys(figures))

    def _respelt(self, setting: Setting) -> Setting:
        if setting.name == FIRST_YEAR:
            return setting
        return setting._replace(name=self.known(setting.name, setting.place))


def _covered(years: Sequence[ChargingYear], scenario: Scenario) -> tuple[ChargingYear, ...]:
    if outside := set(years) - set(scenario.years):
        mend = f"It covers {describe_years(scenario.years)}."
        raise refuse(scenario.name, f"the scenario does not cover {describe_years(outside)}", mend)
    return tuple(sorted(set(years))) or scenario.years


def _definitions(schedules: Iterable[Schedule], years: Sequence[int]) -> dict[str, Definition]:
    """Every symbol of the run. Where rule sets define it differently, the first says how it is shown."""
    definitions: dict[str, Definition] = {}
    for schedule in schedules:
        editions = dict.fromkeys([schedule.ruleset.edition, *map(schedule.edition, years)])
        for edition in editions:
            definitions = edition.definitions | definitions
    return definitions


@contextmanager
def in_terms_of_rules(ruleset: RuleSet, subject: str) -> Iterator[None]:
    """Gives the engine's faults their file and paragraph."""
    try:
        yield
    except CycleError as cycle:
        raise ChargebookError(ruleset.edition.cycle_fault(cycle)) from None
    except FormulaError as error:
        raise ChargebookError(formula_fault(subject, error)) from None
