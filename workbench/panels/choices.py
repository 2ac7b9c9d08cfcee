"""The baseline, scenario, year and party."""

from collections.abc import Callable, Mapping
from typing import Any

from nicegui import ui

from chargebook.workbench.bench import Bench


class Choices:
    def __init__(self, bench: Bench) -> None:
        self._bench, self._desk = bench, bench.desk
        self.on_baseline: Callable[[], object] = lambda: None
        self._baseline = self._select("Baseline", self._choose_baseline)
        self._scenario = self._select("Scenario", self._desk.choose_scenario)
        self._year = self._select("Year", lambda year: setattr(self._desk, "year", year))
        self._party = self._select("Party", lambda party: setattr(self._desk, "party", party), is_typed=True)
        self._is_updating = False
        bench.panels.append(self._update)

    def _select(self, label: str, choose: Callable[[str], None], is_typed: bool = False) -> ui.select:
        def chosen(event: Any) -> Any:
            if not self._is_updating and (event.value is not None or is_typed):
                return self._bench.action(lambda: choose(event.value or ""))(event)
            return None

        select = ui.select({"": ""}, label=label, with_input=is_typed, clearable=is_typed, on_change=chosen)
        return select.props("dense outlined options-dense").classes(f"choice {label.lower()}")

    def _choose_baseline(self, baseline: str) -> None:
        self._desk.choose_baseline(baseline)
        self._bench.fit_scenario()
        self.on_baseline()

    def _update(self) -> None:
        bench, desk, figures = self._bench, self._desk, self._bench.figures
        amended = {ruleset.amends[0] for ruleset in bench.shelf.rulesets if ruleset.amends}
        baselines = [rules.id for rules in bench.shelf.rulesets if rules.is_baseline or rules.id in amended]
        scenarios = [*bench.listing.scenarios, *bench.shelf.scenarios]
        years = {year: year for year in figures.years} if figures else {}
        self._is_updating = True
        _offer(self._baseline, {name: name for name in baselines}, desk.baseline)
        _offer(self._scenario, {name: "This folder" if name == "." else name for name in scenarios}, desk.scenario)
        _offer(self._year, {"": "All years", **years}, desk.year)
        _offer(self._party, {"": "Everyone", **(figures.parties if figures else {})}, desk.party)
        self._party.props["clearable"] = bool(desk.party)
        self._is_updating = False


def _offer(select: ui.select, labels: Mapping[str, str], value: str) -> None:
    options = dict(labels) if value in labels else {**labels, value: value}
    if (options, value) != (select.options, select.value):
        select.set_options(options, value=value)
