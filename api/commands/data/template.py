"""What 'template' does."""

from dataclasses import replace
from datetime import date
from pathlib import Path

from chargebook.commands.data.saving import save_outline
from chargebook.commands.options import Names, Options, Source, Sources, Years, as_source, split_names
from chargebook.engine.years import ChargingYear
from chargebook.scenarios.scenario import Scenario, keep_out_of_scenario
from chargebook.studies import templates
from chargebook.studies.needed_inputs import needed_inputs
from chargebook.studies.steps.showing import headline, reported
from chargebook.studies.study import Study


def template(
    rulesets: Sources,
    path: Source,
    scenario: Source | None = None,
    *,
    show: Names = (),
    derive: Names = (),
    years: Years = (),
    rules: Sources = (),
) -> Path:
    """Write the tables that the rules need, as a workbook or a folder, empty or filled from a scenario."""
    path = as_source(path)
    options = Options(scenario, show, years, rules=rules)
    data = Scenario("", "", (_this_year(),)) if scenario is None else options.loaded_scenario
    keep_out_of_scenario(Path(path), data)
    if chosen := options.chosen_years:
        data = replace(data, years=tuple(map(ChargingYear, range(min(chosen), max(chosen) + 1))))
    loaded = options.load_rulesets(rulesets)
    study = Study(loaded, templates.dated(data, loaded) if scenario is None else data, options.library.catalogue)
    names = headline(study, options.shown_names) if show else reported(study)
    derived = [study.known(name, "--derive") for name in split_names(derive)]
    save_outline(templates.template(study, needed_inputs(study, names, derived)), Path(path))
    return Path(path)


def _this_year() -> ChargingYear:
    today = date.today()
    return ChargingYear(today.year - (today.month < 4))
