"""Rule sets run on one scenario. They share a calculator, so work that they have in common is done once."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from copy import copy
from itertools import compress, product
from pathlib import Path

from chargebook.common.faults import ChargebookError, Fault, raise_any, refuse
from chargebook.common.yaml_reader import formula_fault
from chargebook.engine.errors import CycleError, FormulaError, suggest
from chargebook.engine.evaluation.calculator import Calculator
from chargebook.engine.evaluation.figures import Figure
from chargebook.engine.symbols import FIRST_YEAR
from chargebook.engine.values import fold
from chargebook.engine.years import ChargingYear, describe_years
from chargebook.methodology.catalogue import Catalogue
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.methodology.rulesets import RuleSet
from chargebook.scenarios.inputs import Inputs
from chargebook.scenarios.scenario import Scenario
from chargebook.scenarios.settings import Setting
from chargebook.scenarios.vocabulary import Vocabulary
from chargebook.studies.results import Result
from chargebook.studies.schedules import Schedule, Stages, date_warnings, redated
from chargebook.studies.steps.checking import run_checks
from chargebook.studies.steps.gaps import Diagnosis


class Study:
    def __init__(
        self,
        rulesets: Sequence[RuleSet],
        scenario: Scenario,
        catalogue: Catalogue,
        years: Sequence[ChargingYear] = (),
        settings: Iterable[Setting] = (),
    ) -> None:
        settings = list(settings)
        scenario = redated(scenario, rulesets, [each for each in settings if each.name == FIRST_YEAR])
        self.rulesets, self.scenario, self._catalogue = rulesets, scenario, catalogue
        self.years = tuple(sorted(set(years))) or scenario.years
        if outside := set(self.years) - set(scenario.years):
            mend = f"It covers {describe_years(scenario.years)}."
            raise refuse(scenario.name, f"the scenario does not cover {describe_years(outside)}", mend)
        stages: Stages = {}
        self.schedules = {each: Schedule(each, scenario, stages) for each in rulesets}
        self.definitions: dict[str, Definition] = {}
        for schedule in self.schedules.values():
            for edition in dict.fromkeys([schedule.ruleset.edition, *map(schedule.edition, self.years)]):
                self.definitions = edition.definitions | self.definitions
        parts = dict.fromkeys(part for each in rulesets for layer in each.layers for part in layer.parts)
        chosen = [s if s.name == FIRST_YEAR else s._replace(name=self.known(s.name, s.place)) for s in settings]
        self.inputs = Inputs(scenario, self.definitions, Vocabulary(parts, catalogue), chosen)
        self.calculator = Calculator(self.inputs)
        self.given: dict[str, set[int]] = {}  # what stood in for a formula, and when
        self.checked: dict[str, bool] = {}  # each check that applied, and whether it always ran
        self.discount_rate: float | None = None  # in place of the one that the rules state
        self._excused = 0
        self.inputs.warnings += date_warnings(scenario, rulesets, catalogue.ids())

    @property
    def warnings(self) -> list[Fault]:
        return list(dict.fromkeys(self.inputs.warnings))

    @property
    def paths(self) -> set[Path]:
        return {*self.scenario.paths, *(path for each in self.rulesets for path in each.paths)}

    def narrowed_to(self, ruleset: RuleSet, names: Sequence[str]) -> "Study":
        """The same figures, with a record of what was given and checked for this rule set alone."""
        narrowed = copy(self)
        narrowed.rulesets, narrowed.schedules = [ruleset], {ruleset: self.schedules[ruleset]}
        narrowed.definitions = self.definitions | ruleset.edition.definitions
        narrowed.given, narrowed.checked = {}, {}
        narrowed.calculate(names)
        return narrowed

    def with_settings(self, settings: Iterable[Setting]) -> "Study":
        return Study(self.rulesets, self.scenario, self._catalogue, self.years, [*self.inputs.settings, *settings])

    def known(self, name: str, place: str) -> str:
        matches = [each for each in self.definitions if fold(each) == fold(name)]
        if name not in matches and len(matches) != 1:
            mend = suggest(name, self.definitions) or "'chargebook show' lists a rule set's symbols."
            if fold(name) == "cost" and (cost := self.rulesets[-1].edition.report.get("cost")):
                mend = f"The cost that reports show is {cost}."
            elif fold(name) == FIRST_YEAR:
                mend = "A run takes --set implementation=2020/21, but the year cannot be varied or shown."
            raise refuse(place, f"no rule set in this run defines {name}", mend)
        return name if name in matches else matches[0]

    def headline(self, show: Sequence[str] = ()) -> list[str]:
        """The symbols asked for, or else those that the rule sets put first."""
        if show:
            return list(dict.fromkeys(self.known(name, "--show") for name in show))
        newest = [each for each in self.rulesets if not any(each in other.lineage[1:] for other in self.rulesets)]
        names = [
            name for each in newest for name in each.edition.report.get("headline", ()) if name in self.definitions
        ]
        used = {name for definition in self.definitions.values() for name in definition.uses}
        results = [
            name for name, each in self.definitions.items() if each.phases and name not in used and "." not in name
        ]
        return list(dict.fromkeys(names)) or results

    def with_components(self, names: Sequence[str]) -> list[str]:
        """The headline figures, and those into which the rules break them down."""
        tables = (table for each in self.rulesets for table in each.edition.report.get("breakdowns", ()))
        parts = [
            name
            for table in tables
            if set(table["columns"].values()) & set(names)
            for name in table["columns"].values()
        ]
        parts = [name for name in parts if name in self.definitions and name not in names]
        return list(dict.fromkeys([*names, *(parts if parts and self.calculate(parts, optional=True) else ())]))

    def figure(self, ruleset: RuleSet, name: str, year: int) -> Figure | None:
        """None, where the rules of that year do not define the symbol."""
        found = self.calculator.found(self.schedules[ruleset].in_force(year))
        return found.get(name, {}).get(year) or self.figures(ruleset, name, [year]).get(year)

    def found(self, ruleset: RuleSet) -> Iterator[tuple[int, Figure]]:
        """Every figure that has been needed so far, with its year."""
        for stage in self.schedules[ruleset].stages():
            yield from (each for by_year in self.calculator.found(stage).values() for each in by_year.items())

    def figures(self, ruleset: RuleSet, name: str, years: Sequence[int]) -> dict[int, Figure]:
        schedule = self.schedules[ruleset]
        years = [year for year in years if name in schedule.edition(year).definitions]
        with _worded(ruleset, f"a formula behind {name}"):
            return dict(zip(years, self.calculator.figures(schedule, name, years), strict=True)) if years else {}

    def calculate(self, names: Sequence[str], optional: bool = False) -> bool:
        """Work out the symbols and run the checks on them. False, if they are `optional` and lack inputs."""
        diagnosis, faults, checked = Diagnosis(self.inputs), list[Fault](), dict[Schedule, int]()
        restore = self.calculator.checkpoint() if optional else None
        for ruleset, schedule in self.schedules.items():
            self.calculator.trim()
            for name in names:
                for year, figure in self.figures(ruleset, name, self.years).items():
                    if figure.has_gaps:
                        diagnosis.examine(schedule, figure, year)
            if not (self.inputs.faults[self._excused :] or diagnosis.found_any):
                for stage in (each for each in schedule.stages() if checked.get(each) != self._extent(each)):
                    self._note_given(stage)
                    faults += self._check(stage)
                    checked[stage] = self._extent(stage)
            elif diagnosis.found_any and not (diagnosis.lacks_inputs or faults or self.inputs.faults[self._excused :]):
                # A failed check, such as one for islands, explains a sum with no answer better than the sum can.
                faults += (fault for stage in schedule.stages() for fault in self._check(stage, if_decided=True))
                raise_any(faults)
        if restore and diagnosis.lacks_inputs:
            restore()  # or checks would fall due on figures that nothing shows
            self._excuse()
            return False
        found = [*self.inputs.faults[0 if diagnosis.found_any else self._excused :], *diagnosis.faults(), *faults]
        if diagnosis.lacks_inputs:
            # A misspelt column is the usual reason for a missing input.
            found += [each._replace(message=f"warning: {each.message}") for each in self.warnings if each not in found]
        raise_any(found)
        return True

    def results(self, names: Sequence[str]) -> Iterator[Result]:
        for ruleset in self.rulesets:
            self.calculator.trim()
            for year, name in product(self.years, names):
                if (figure := self.figure(ruleset, name, year)) is not None:
                    unit = figure.symbol.type.unit.label
                    among = self.inputs.in_year(figure.symbol.dims, year)
                    keys = self.inputs.joined_keys(figure.symbol.dims)
                    keys = keys if among is None else list(compress(keys, among.flat))
                    values = figure.value.ravel() if among is None else figure.value[among]
                    for key, value in zip(keys, self.inputs.decode_all(values, figure.symbol), strict=True):
                        yield Result(ruleset.name, year, str(name), key, value, unit)

    def _extent(self, stage: Schedule) -> int:
        return sum(map(len, self.calculator.found(stage).values()))

    def _check(self, schedule: Schedule, if_decided: bool = False) -> list[Fault]:
        faults: dict[str, tuple[Fault, ...]] = {}
        with _worded(schedule.ruleset, "a check"):
            for check, ran, failures in run_checks(self.calculator, self.inputs, schedule):
                self.checked[check.name] = ran and self.checked.get(check.name, True)
                if check.is_warning:
                    self.inputs.warnings += failures
                elif failures and (ran or not if_decided):
                    faults.setdefault(check.name, failures)
        self._excuse()
        return [fault for failures in faults.values() for fault in failures]

    def _excuse(self) -> None:
        """Faults in columns that only a check or an optional table wanted are warnings."""
        self.inputs.warnings += self.inputs.faults[self._excused :]
        self._excused = len(self.inputs.faults)

    def _note_given(self, schedule: Schedule) -> None:
        ruleset = schedule.ruleset
        own = tuple(f"{layer.file.name}:" for layer in ruleset.layers if not layer.file.is_trusted)
        for name, figures in self.calculator.found(schedule).items():
            for year, figure in figures.items() if name in self.inputs.named else ():
                symbol = schedule.model.symbols[name]
                if figure.given is not None and symbol.phases and isinstance(symbol, Definition) and "." not in name:
                    self.given.setdefault(name, set()).add(year)
                    if symbol.place.startswith(own) and not symbol.usually_given and self.inputs.heading(name):
                        message = f"the scenario gives {name}, so its definition in {ruleset.name} has no effect"
                        mend = "Remove it from the scenario to use the rule."
                        self.inputs.warnings.append(Fault(self.inputs.heading(name), message, mend))


@contextmanager
def _worded(ruleset: RuleSet, subject: str) -> Iterator[None]:
    """Puts the engine's faults in the terms of the rules."""
    try:
        yield
    except CycleError as cycle:
        raise ChargebookError(ruleset.edition.cycle_fault(cycle)) from None
    except FormulaError as error:
        raise ChargebookError(formula_fault(subject, error)) from None
