"""One number for each case and rule set, by which options are ranked or a target is met."""

from typing import NamedTuple

import numpy as np

from chargebook.common.faults import Fault, refuse
from chargebook.common.literals import parse_year
from chargebook.engine.evaluation.figures import Figure
from chargebook.engine.units import Unit, parse_unit
from chargebook.engine.values import GAP, Array, Kind
from chargebook.engine.years import describe_years
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.methodology.rulesets import RuleSet
from chargebook.scenarios.keys import Index
from chargebook.scenarios.settings import Setting, parse_setting
from chargebook.studies.comparing.comparisons import Comparison
from chargebook.studies.steps.showing import headline
from chargebook.studies.study import Study
from chargebook.studies.sweeps.batches import Wanted
from chargebook.studies.sweeps.runner import Rows

MAX_KEPT = 50_000_000


class Measure(NamedTuple):
    """Amounts are totalled over keys and years; rates, such as tariffs, are averaged."""

    definition: Definition
    years: tuple[int, ...]
    cell: Index
    label: str

    @property
    def unit(self) -> Unit:
        return self.definition.shown_as.unit

    @property
    def is_total(self) -> bool:
        return any(self.unit.measures_same_as(parse_unit(amount)) for amount in ("£", "€", "MWh"))

    def describe(self, over_years: bool = True) -> str:
        spans = [
            f"every {dim.replace('_', ' ')}"
            for dim, key in zip(self.definition.dims, self.cell, strict=True)
            if key == slice(None)
        ]
        if over_years and len(self.years) > 1:
            spans.append(describe_years(self.years))
        text = f"{self.definition.meaning} [{self.label}]"
        return f"{text}, {'totalled' if self.is_total else 'averaged'} over {' and '.join(spans)}" if spans else text


def read_measure(setting: Setting, study: Study) -> Measure:
    setting = setting._replace(name=study.known(setting.name, setting.place))
    definition = study.definition_for(setting)
    if definition.type.kind not in (Kind.NUMBER, Kind.FLAG):
        raise refuse(setting.place, f"{setting.name} is {definition.type}, and not a figure", "Choose a number.")
    if setting.year and parse_year(setting.year) not in study.years:
        raise refuse(
            setting.place, f"the run does not cover {setting.year}", f"It covers {describe_years(study.years)}."
        )
    years = tuple(
        year
        for year in ([parse_year(setting.year)] if setting.year else study.years)
        if any(setting.name in schedule.edition(year).definitions for schedule in study.schedules.values())
    )
    if not years:
        raise refuse(setting.place, f"{setting.name} is not defined until a later year", "Choose one with --year.")
    return Measure(definition, years, study.inputs.cell(setting, definition), setting.label)


def chosen_measure(written: str | None, study: Study, shown: list[str]) -> Measure | None:
    """By default the first number that is asked for, or else the cost that the rules name."""
    usual = [*shown, *([] if shown else [Comparison(study).report.get("cost", ""), *headline(study)])]
    numbers = (name for name in usual if name in study.definitions and study.definitions[name].type.kind is Kind.NUMBER)
    written = written or next(numbers, None)
    return None if written is None else read_measure(parse_setting(written, "--figure", "FT_D[2020/21, 9]", ""), study)


class Tally:
    """Collects a measure, by rule set, year and case, as the figures of a run come by."""

    def __init__(self, measure: Measure, study: Study, count: int) -> None:
        self.measure, self._inputs = measure, study.inputs
        self._places = {year: place for place, year in enumerate(measure.years)}
        name, cells = measure.definition.name, len(study.rulesets) * len(measure.years) * count
        if cells > MAX_KEPT:
            message = f"the cases, years and rule sets come to more than {MAX_KEPT:,} figures"
            raise refuse("--vary", message, "Take fewer of one of them.")
        self.defined: dict[RuleSet, list[int]] = {}  # the places of the years in which it defines the figure
        for ruleset in study.rulesets:
            for place, year in enumerate(measure.years):
                definition = study.schedules[ruleset].edition(year).definitions.get(name)
                if definition is None or not definition.type.unit.measures_same_as(measure.unit):
                    continue
                if self._cell_in(definition.dims) is not None:
                    self.defined.setdefault(ruleset, []).append(place)
                else:
                    message = f"{measure.label} is left out for {ruleset.name} in years when it has other keys"
                    study.warn([Fault("", message, "Choose a figure or a key that all the rule sets have.")])
        self.yearly = {ruleset: np.full((len(measure.years), count), GAP) for ruleset in self.defined}

    def _cell_in(self, dims: tuple[str, ...]) -> Index | None:
        """The measure's cell where a rule set has its own zones or bands. None, if it has no such key."""
        inputs, measure = self._inputs, self.measure
        if len(dims) != len(measure.cell):
            return None
        cell: list[int | slice] = []
        for ours, theirs, position in zip(measure.definition.dims, dims, measure.cell, strict=True):
            if ours != theirs and not inputs.are_counterparts(ours, theirs):
                return None
            if ours == theirs or isinstance(position, slice):
                cell.append(position)
            elif (key := inputs.keys(ours)[position]) in inputs.shared_keys(ours, theirs):
                cell.append(inputs.position(theirs, key))
            else:
                return None
        return tuple(cell)

    def receive(self, rows: Rows, wanted: Wanted, figure: Figure, value: Array) -> None:
        ruleset, year, name = wanted
        measure = self.measure
        if name == measure.definition.name and self._places.get(year) in self.defined.get(ruleset, ()):
            cell = self._cell_in(figure.symbol.dims)
            assert cell is not None
            among, cells = self._inputs.in_year(figure.symbol.dims, year), (slice(None), *cell)
            value = value[cells].reshape(len(rows), -1)
            value = value if among is None else value[:, among[cell].ravel()]
            total = value.sum(axis=1) / (1 if measure.is_total else max(value.shape[1], 1))
            factor = figure.symbol.type.unit.factor_to(measure.unit)
            self.yearly[ruleset][self._places[year], rows] = total * float(factor)

    def overall(self) -> Array:
        """By rule set and case, over the years in which each defines the figure."""
        combine = np.sum if self.measure.is_total else np.mean
        return np.array([combine(self.yearly[ruleset][years], axis=0) for ruleset, years in self.defined.items()])
