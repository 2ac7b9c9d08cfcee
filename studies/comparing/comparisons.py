"""Alternatives against a baseline: totals, present values, and who gains and who pays."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from chargebook.common.faults import Fault, refuse, some
from chargebook.common.yaml_reader import place_of
from chargebook.engine.evaluation.figures import Figure
from chargebook.engine.symbols import Symbol
from chargebook.engine.values import Array, Kind, Mask
from chargebook.engine.years import ChargingYear
from chargebook.methodology.rulefiles.schema import ImpactShape, ReportShape
from chargebook.methodology.rulesets import RuleSet, common_ancestor
from chargebook.studies.steps.calculating import calculate_if_possible
from chargebook.studies.study import Study


class _Grouping(NamedTuple):
    figure: Figure
    labels: list[str]
    positions: NDArray[np.intp]  # each cell's, among the labels


def default_baseline(rulesets: Sequence[RuleSet]) -> RuleSet:
    """The latest rules that all of them amend or, for unrelated rule sets, the first named."""
    if len(rulesets) == 1 and rulesets[0].parent:
        return rulesets[0].parent
    return common_ancestor(rulesets) or rulesets[0]


class Comparison:
    """The study's first rule set is the baseline."""

    def __init__(self, study: Study) -> None:
        self.study = study
        self.baseline, *self.options = study.rulesets
        self._factors: dict[tuple[Symbol, str], float | None] = {}
        self._grouping: _Grouping | None = None  # the latest, which mostly serves the next year too
        self.report = ReportShape()
        for ruleset in study.rulesets:
            self.report.update(ruleset.edition.report)
        # What a user's option states holds, whatever the options after it inherit.
        self.overridden: set[str] = set()
        inherited = set(self.baseline.own_files)
        for option in self.options:
            for file in option.own_files:
                if file not in inherited:
                    self.report.update(file.written.get("report", {}))
                    self.overridden.update(file.written.get("report", {}))
        rates = (ruleset.edition.discount_rate for ruleset in reversed(study.rulesets))
        self.discount_rate = next((rate for rate in (study.discount_rate, *rates) if rate is not None), None)

    @property
    def focus_year(self) -> ChargingYear:
        """The first year in which every option applies, or else the last of the run."""
        start = max(schedule.first_year or 0 for schedule in self.study.schedules.values())
        return next((year for year in self.study.years if year >= start), self.study.years[-1])

    def values(self, ruleset: RuleSet, name: str, year: int) -> Array | None:
        """In the unit in which reports show the symbol, so that rule sets that declare it differently still compare."""
        figure = self.study.figure(ruleset, name, year)
        if figure is None or (factor := self._factor(figure, name)) is None:
            return None
        return figure.value if factor == 1 else figure.value * factor

    def years_with_values(self, ruleset: RuleSet, name: str) -> list[int]:
        figures = {year: self.study.figure(ruleset, name, year) for year in self.study.years}
        return [year for year, figure in figures.items() if figure and self._factor(figure, name) is not None]

    def _factor(self, figure: Figure, name: str) -> float | None:
        """To the unit shown. None, if the figure has other keys or measures something else."""
        symbol = figure.symbol
        if (symbol, name) not in self._factors:
            definition = self.study.definitions[name]
            unit, shown = symbol.type.unit, definition.shown_as.unit
            is_alike = symbol.dims == definition.dims and unit.measures_same_as(shown)
            self._factors[symbol, name] = float(unit.factor_to(shown)) if is_alike else None
        return self._factors[symbol, name]

    def yearly_totals(self, ruleset: RuleSet, name: str) -> Array | None:
        self.study.calculator.trim()
        totals = []
        for year in self.study.years:
            values = self.values(ruleset, name, year)
            if values is not None:
                totals.append(np.sum(values))
        return np.array(totals) if len(totals) == len(self.study.years) else None

    def present_value(self, yearly: Array) -> float:
        """Discounted to the first year of the run, which itself is not discounted."""
        elapsed = np.array(self.study.years) - self.study.years[0]
        return float((yearly / (1 + (self.discount_rate or 0)) ** elapsed).sum())

    def gains(self, impact: ImpactShape) -> dict[RuleSet, dict[str, float]] | None:
        """Each group's gain over the period under each option. None, if the scenario lacks the inputs."""
        study, name, by = self.study, impact["figure"], impact["by"]
        if name not in study.definitions:
            return None
        if redrawn := [option.name for option in self.options if self._has_other_keys(option, name)]:
            message = f"the table '{impact['title']}' is left out, as {name} has other keys under {some(redrawn)}"
            study.warn([Fault("", message, f"Add --show {name} to see each side's figures.")])
            return None
        wanted = [name, *([by] if by in study.definitions else self._route(self.options[-1], name, by))]
        if not calculate_if_possible(study, wanted):
            return None
        direction = 1 if impact["gain"] == "higher" else -1
        gains: dict[RuleSet, dict[str, float]] = {}
        for option in self.options:
            study.calculator.trim()
            gains[option] = defaultdict(float)
            for year in study.years:
                after = self.values(option, name, year)
                before = self.values(self.baseline, name, year)
                is_unamended = study.schedules[option].edition(year) is study.schedules[self.baseline].edition(year)
                if after is not None and before is not None and not is_unamended:
                    for label, total in self._grouped(option, impact, year, direction * (after - before)).items():
                        gains[option][label] += total
        return gains

    def members(self, option: RuleSet, name: str, by: str, group: str, year: int) -> Mask:
        """The cells of the figure that `gains` counts in one group."""
        study, dims = self.study, self.study.definitions[name].dims
        if by in study.definitions:
            groups = study.figure(option, by, year)
            assert groups is not None
            labels = {code: str(study.inputs.decode(code, groups.symbol.type)) for code in np.unique(groups.value)}
            return np.isin(groups.value, [code for code, label in labels.items() if label == group])
        route = self._route(option, name, by)
        owner = route[0].partition(".")[0] if route else by
        shape = [len(study.inputs.keys(dim)) for dim in dims]
        positions = np.indices(shape, sparse=True)[dims.index(owner)]
        for step in route:
            link = study.figure(option, step, year)
            assert link is not None
            positions = link.value.astype(np.intp)[positions]
        return np.broadcast_to(np.array([key == group for key in study.inputs.keys(by)])[positions], shape)

    def _has_other_keys(self, option: RuleSet, name: str) -> bool:
        ours, theirs = (ruleset.edition.definitions.get(name) for ruleset in (option, self.baseline))
        return bool(ours and theirs and ours.dims != theirs.dims)

    def _route(self, ruleset: RuleSet, name: str, by: str) -> tuple[str, ...]:
        dims = self.study.definitions[name].dims
        routes = [route for dim in dims for route in ruleset.edition.model.links.routes(dim, by)]
        if by not in dims and len(routes) != 1:
            raise refuse(
                place_of(by), f"{name} cannot be grouped by {by}", "Name a dimension that it links to, or a category."
            )
        return () if by in dims else routes[0]

    def _grouped(self, option: RuleSet, impact: ImpactShape, year: int, change: Array) -> dict[str, float]:
        study, by = self.study, impact["by"]
        dims = study.definitions[impact["figure"]].dims
        if by in study.definitions:
            groups = study.figure(option, by, year)
            if groups is None or groups.symbol.dims != dims or groups.symbol.type.kind is Kind.NUMBER:
                raise refuse(
                    place_of(by), f"{by} cannot group {impact['figure']}", "Name a category with the same dimensions."
                )
            if self._grouping is None or self._grouping.figure is not groups:
                codes, positions = np.unique(groups.value.ravel(), return_inverse=True)
                labels = [str(study.inputs.decode(code, groups.symbol.type)) for code in codes]
                self._grouping = _Grouping(groups, labels, positions)
            _, labels, positions = self._grouping
            return dict(zip(labels, np.bincount(positions, change.ravel()).tolist(), strict=True))
        route = self._route(option, impact["figure"], by)
        owner = route[0].partition(".")[0] if route else by
        totals = change.sum(axis=tuple(axis for axis, dim in enumerate(dims) if dim != owner))
        for name in route:
            link = study.figure(option, name, year)
            assert link is not None
            totals = np.bincount(link.value.astype(np.intp), totals, len(study.inputs.keys(link.symbol.type.target)))
        return dict(zip(study.inputs.keys(by), totals.tolist(), strict=True))
