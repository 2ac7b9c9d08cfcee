"""What 'run' does."""

from functools import partial

from chargebook.commands.options import (
    Names,
    Settings,
    Source,
    Sources,
    calculated,
    each_of,
    load_named,
)
from chargebook.commands.report import Report
from chargebook.methodology.library import Library
from chargebook.scenarios.scenario import load_scenario


def run(
    rulesets: Sources,
    scenario: Source,
    *,
    show: Names = (),
    years: Names = (),
    settings: Settings = (),
    rules: Sources = (),
) -> Report:
    """Tariffs and charges. `settings` are overrides, as {"AGIC": "4 £/kW"}; `rules` are folders of rule files."""
    from chargebook.reports.documents.run import tariffs_document

    library = Library(each_of(rules))
    study, names = calculated(library, load_named(library, rulesets), load_scenario(scenario), show, years, settings)
    return Report(
        partial(tariffs_document, study, names), study.paths, study, names if show else study.with_components(names)
    )
