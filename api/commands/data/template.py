"""What 'template' does."""

from dataclasses import replace
from datetime import date
from pathlib import Path

from chargebook.commands.data.saving import save_outline
from chargebook.commands.options import Names, Source, Sources, chosen_years, each_of, load_named, split_names
from chargebook.engine.years import ChargingYear
from chargebook.methodology.library import Library
from chargebook.scenarios.scenario import Scenario, load_scenario
from chargebook.studies.study import Study


def template(
    rulesets: Sources,
    path: Source,
    scenario: Source | None = None,
    *,
    show: Names = (),
    derive: Names = (),
    years: Names = (),
    rules: Sources = (),
) -> Path:
    """Write the tables that the rules need, as a workbook or a folder, empty or filled from a scenario."""
    from chargebook.studies import templates
    from chargebook.studies.needed_inputs import needed_inputs
    from chargebook.studies.steps.showing import reported

    library, chosen = Library(each_of(rules)), chosen_years(years)
    today = date.today()
    data = (
        Scenario("", "", (ChargingYear(today.year - (today.month < 4)),))
        if scenario is None
        else load_scenario(scenario)
    )
    data = replace(data, years=tuple(map(ChargingYear, range(min(chosen), max(chosen) + 1)))) if chosen else data
    loaded = load_named(library, rulesets)
    study = Study(loaded, templates.dated(data, loaded) if scenario is None else data, library.catalogue)
    names = study.headline(split_names(show)) if show else reported(study)
    derived = [study.known(name, "--derive") for name in split_names(derive)]
    save_outline(templates.template(study, needed_inputs(study, names, derived)), Path(path))
    return Path(path)
