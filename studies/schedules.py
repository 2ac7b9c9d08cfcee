"""A rule set through the years of a scenario. Before a modification's first year, what it amends applies."""

from collections.abc import Sequence
from dataclasses import replace

from chargebook.common import fields
from chargebook.common.faults import refuse
from chargebook.common.literals import parse_year
from chargebook.common.yaml_reader import Placed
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
        firsts, origins = list(self._first.values()), ruleset.edition.draft.origins
        self.starts = {name: firsts[origins.get(name, -1)] for name in self.model.symbols}
        self._stages.setdefault(self._key(ruleset.layers), self)

    def _own_year(self, layer: Layer) -> ChargingYear:
        file, dates = layer.file, {} if layer.consolidated else self._scenario.implementation
        stated = dates.get(file.id.casefold()) or dates.get(file.family)
        # A file that includes a family's drafting is one of that family's alternatives, whatever its own id.
        kin = max((dates[part.family] for part in layer.parts if part.family in dates), default=None)
        return layer.since or stated or file.implementation or kin or self._scenario.years[0]

    def _key(self, layers: Sequence[Layer]) -> tuple[tuple[str, int, bool], ...]:
        return tuple((each.file.ref, self._first[each.file.ref], each.file.ref in self._always) for each in layers)

    @property
    def first_year(self) -> ChargingYear | None:
        """When the last of its modifications starts. A baseline has no such year."""
        return max((self._first[each.file.ref] for each in self.ruleset.layers if not each.consolidated), default=None)

    def edition(self, year: int) -> Edition:
        return self.in_force(year).ruleset.edition

    def in_force(self, year: int) -> "Schedule":
        if year not in self._years:
            ruleset = self.ruleset
            layers = tuple(e for e in ruleset.layers if e.file.ref in self._always or self._first[e.file.ref] <= year)
            stage = self if len(layers) == len(ruleset.layers) else self._stages.get(self._key(layers))
            if stage is None:
                earlier = next((each for each in ruleset.lineage if each.layers == layers), None)
                stage = Schedule(earlier or replace(ruleset, layers=layers), self._scenario, self._stages)
            self._years[year] = stage
        return self._years[year]

    def stages(self) -> list["Schedule"]:
        """Itself, and the earlier rules that have been asked for."""
        earlier = (each for stage in set(self._years.values()) - {self} for each in stage.stages())
        return sorted({self, *earlier}, key=lambda each: len(each.ruleset.layers))


def redated(scenario: Scenario, rulesets: Sequence[RuleSet], settings: Sequence[Setting]) -> Scenario:
    """With 'implementation=2020/21' for every modification of the run, or 'implementation[id]=…' for one."""
    for setting in settings:
        year = fields.field(FIRST_YEAR, Placed.at(setting.value, setting.place), parse_year)
        named = {key.casefold() for key in setting.keys}
        files = {layer.file for each in rulesets for layer in each.layers if not layer.consolidated}
        ids = [file.id.casefold() for file in files if not named or named & {file.id.casefold(), file.family}]
        if not ids:
            raise refuse(setting.place, "this dates no modification of the run", "Put one's id in the brackets.")
        scenario = replace(scenario, implementation={**scenario.implementation, **dict.fromkeys(ids, year)})
    return scenario
