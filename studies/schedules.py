"""A rule set through the years of a scenario. Before a modification's first year, what it amends applies."""

from collections.abc import Sequence
from dataclasses import replace

from chargebook.common import fields
from chargebook.common.faults import refuse
from chargebook.common.literals import parse_year
from chargebook.common.yaml_reader import Placed
from chargebook.engine.evaluation.model import Model, read_by
from chargebook.engine.language.unamended import original
from chargebook.engine.symbols import FIRST_YEAR
from chargebook.engine.years import ChargingYear
from chargebook.methodology.amending.editions import Edition
from chargebook.methodology.rulesets import Layer, RuleSet
from chargebook.scenarios.scenario import Scenario
from chargebook.scenarios.settings import Setting

Stages = dict[tuple[tuple[str, int, bool], ...], "Schedule"]


class Schedule:
    def __init__(self, ruleset: RuleSet, scenario: Scenario, stages: Stages | None = None) -> None:
        """Rule sets that share `stages` share the schedule of whatever they have in common."""
        self.ruleset, self.model = ruleset, ruleset.edition.model
        self._scenario, self._stages = scenario, {} if stages is None else stages
        self._always = {layer.file.ref for layer in ruleset.layers if layer.consolidated and layer.since is None}
        self._first: dict[str, ChargingYear] = {}
        self._years: dict[int, Schedule] = {}
        for layer in ruleset.layers:
            earlier = (self._first[ref] for ref in layer.beneath - self._always)
            self._first[layer.file.ref] = max([self._own_year(layer), *earlier])
        self.first_years = list(self._first.values())  # of each layer
        self.definitions, origins = ruleset.edition.definitions, ruleset.edition.origins
        self._hindsights: dict[Schedule, Schedule | Hindsight] = {}
        self.starts = {name: self.first_years[origins.get(name, -1)] for name in self.model.symbols}
        self._stages.setdefault(self._key(ruleset.layers), self)

    def _own_year(self, layer: Layer) -> ChargingYear:
        file = layer.file
        dates = {} if layer.consolidated else self._scenario.implementation
        stated = dates.get(file.id.casefold()) or dates.get(file.family)
        # A file that includes a family's drafting is one of that family's alternatives, whatever its own id.
        kin = max((dates[part.family] for part in layer.parts if part.family in dates), default=None)
        return layer.since or stated or file.implementation or kin or self._scenario.years[0]

    def _key(self, layers: Sequence[Layer]) -> tuple[tuple[str, int, bool], ...]:
        refs = [layer.file.ref for layer in layers]
        return tuple((ref, self._first[ref], ref in self._always) for ref in refs)

    @property
    def first_year(self) -> ChargingYear | None:
        """When the last of its modifications starts. A baseline has no such year."""
        starts = [self._first[layer.file.ref] for layer in self.ruleset.layers if not layer.consolidated]
        return max(starts, default=None)

    def edition(self, year: int) -> Edition:
        return self.in_force(year).ruleset.edition

    def in_force(self, year: int) -> "Schedule":
        if year not in self._years:
            layers = tuple(layer for layer in self.ruleset.layers if self._applies(layer, year))
            self._years[year] = self._stage_with(layers)
        return self._years[year]

    def looking_back(self, year: int) -> "Schedule | Hindsight":
        """The rules by which its formulas read another year."""
        then = self.in_force(year)
        if then not in self._hindsights:
            later = [self.in_force(start) for start in sorted(set(self.first_years)) if start > year]
            is_needed = then is not self and any(stage.ruleset.edition.retrospective for stage in later)
            self._hindsights[then] = Hindsight(self, then, later) if is_needed else then
        return self._hindsights[then]

    def _applies(self, layer: Layer, year: int) -> bool:
        return layer.file.ref in self._always or self._first[layer.file.ref] <= year

    def _stage_with(self, layers: tuple[Layer, ...]) -> "Schedule":
        if len(layers) == len(self.ruleset.layers):
            return self
        stage = self._stages.get(self._key(layers))
        if stage is not None:
            return stage
        earlier = next((ancestor for ancestor in self.ruleset.lineage if ancestor.layers == layers), None)
        return Schedule(earlier or replace(self.ruleset, layers=layers), self._scenario, self._stages)

    def stages(self) -> list["Schedule"]:
        """Itself, and the earlier rules that have been asked for."""
        stages = {self}
        for earlier in set(self._years.values()) - {self}:
            stages.update(earlier.stages())
        return sorted(stages, key=lambda stage: len(stage.ruleset.layers))

    @property
    def hindsights(self) -> list["Hindsight"]:
        return [rules for rules in self._hindsights.values() if isinstance(rules, Hindsight)]

    def timelines(self) -> list["Schedule | Hindsight"]:
        """All the rules by which it has worked out figures."""
        stages = self.stages()
        return [*stages, *(hindsight for stage in stages for hindsight in stage.hindsights)]


class Hindsight:
    """Earlier rules as later years see them: with the retrospective amendments, and the new symbols that those need.

    They never were the code, so no result is taken from them and they have no checks.
    """

    def __init__(self, present: Schedule, then: Schedule, later: Sequence[Schedule]) -> None:
        self._present = present
        self.definitions = dict(then.definitions)
        self.starts = dict(then.starts)
        for stage in later:
            before, starts_before = dict(self.definitions), dict(self.starts)
            taken = self._taken_from(stage)
            for name in taken:
                self.definitions[name] = stage.definitions[name]
                self.starts[name] = stage.starts[name]
            for name, earlier in stage.definitions.items():
                amended = original(name)
                if name in before or amended == name or amended not in before or {name, amended}.isdisjoint(taken):
                    continue
                # The amendment is carried back, but what it starts from is the rule of that year.
                if stage.starts[name] > starts_before[amended]:
                    self.definitions[name] = replace(before[amended], name=name, primes=earlier.primes)
                else:
                    self.definitions[name] = earlier
                self.starts[name] = starts_before[amended]
        dimensions = then.model.dimensions.union(*(stage.model.dimensions for stage in later))
        self.starts = dict.fromkeys(dimensions, present.first_years[0]) | self.starts
        self.model = Model(self.definitions, dimensions)

    def _taken_from(self, stage: Schedule) -> list[str]:
        taken = list(stage.ruleset.edition.retrospective)
        for name in taken:
            for needed in read_by(stage.model.plans(name)):
                new, old = stage.definitions.get(needed), self.definitions.get(needed)
                if new and needed not in taken and (old is None or old.signature != new.signature):
                    taken.append(needed)
        return taken

    def looking_back(self, year: int) -> "Schedule | Hindsight":
        return self._present.looking_back(year)

    in_force = looking_back


def redated(scenario: Scenario, rulesets: Sequence[RuleSet], settings: Sequence[Setting]) -> Scenario:
    """With 'implementation=2020/21' for every modification of the run, or 'implementation[id]=…' for one."""
    for setting in settings:
        year = fields.field(FIRST_YEAR, Placed.at(setting.value, setting.place), parse_year)
        named = {key.casefold() for key in setting.keys}
        files = {layer.file for ruleset in rulesets for layer in ruleset.layers if not layer.consolidated}
        ids = [file.id.casefold() for file in files if not named or named & {file.id.casefold(), file.family}]
        if not ids:
            raise refuse(setting.place, "this dates no modification of the run", "Put one's id in the brackets.")
        scenario = replace(scenario, implementation={**scenario.implementation, **dict.fromkeys(ids, year)})
    return scenario
