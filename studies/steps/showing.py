"""Chooses the figures that a report shows."""

from collections.abc import Sequence
from typing import NamedTuple

from chargebook.common.faults import Fault
from chargebook.methodology.rulesets import RuleSet
from chargebook.studies.dependencies import amended_symbols, models_of, symbols_behind
from chargebook.studies.steps.calculating import calculate_if_possible
from chargebook.studies.study import Study

_MOST_ADDED = 4


class Additions(NamedTuple):
    """Figures to show beside the headline, and a warning for each that cannot be."""

    names: list[str]
    warnings: list[Fault]


def newest(rulesets: Sequence[RuleSet]) -> list[RuleSet]:
    """Those that no other of them amends."""
    amended = {older for ruleset in rulesets for older in ruleset.lineage[1:]}
    return [ruleset for ruleset in rulesets if ruleset not in amended]


def headline(study: Study, show: Sequence[str] = ()) -> list[str]:
    """The symbols asked for, or else those that the rule sets put first, or else those that no formula uses."""
    if show:
        return list(dict.fromkeys(study.known(name, "--show") for name in show))
    stated: list[str] = []
    for ruleset in newest(study.rulesets):
        stated += [name for name in ruleset.edition.report.get("headline", ()) if name in study.definitions]
    if stated:
        return list(dict.fromkeys(stated))
    used = {name for definition in study.definitions.values() for name in definition.uses}
    calculated = [name for name, definition in study.definitions.items() if definition.phases]
    return [name for name in calculated if name not in used and "." not in name]


def with_components(study: Study, names: Sequence[str]) -> list[str]:
    """The figures, and those into which the rules break them down if the scenario has their inputs."""
    components: list[str] = []
    for ruleset in study.rulesets:
        for table in ruleset.edition.report.get("breakdowns", ()):
            columns = list(table["columns"].values())
            if set(columns) & set(names):
                components += [name for name in columns if name in study.definitions and name not in names]
    if components and calculate_if_possible(study, components):
        return list(dict.fromkeys([*names, *components]))
    return list(names)


def reported(study: Study) -> list[str]:
    """The symbols that a report shows unasked."""
    reports = [ruleset.edition.report for ruleset in study.rulesets]
    names = [*headline(study), *(report.get("cost", "") for report in reports)]
    for report in reports:
        for impact in report.get("impacts", ()):
            names += [impact["figure"], impact["by"]]
    names += _beyond_the_headline(study)
    return [name for name in dict.fromkeys(names) if name in study.definitions]


def additions(study: Study) -> Additions:
    """So that a user sees the effect of an amendment on which the headline does not depend."""
    found = Additions([], [])
    for name in _beyond_the_headline(study):
        if calculate_if_possible(study, [name]):
            found.names.append(name)
        else:
            message = f"no figure shown depends on the amendment of {name}, and the scenario lacks inputs for it"
            found.warnings.append(Fault("", message, f"Add --show {name} to see what it needs."))
    return found


def _beyond_the_headline(study: Study) -> list[str]:
    """The figures that users' own files amend and the headline does not depend on. A parameter stands for its users."""
    amended = set[str]().union(*map(_amended_by_user, study.rulesets))
    if not amended:
        return []
    definitions = study.definitions
    hidden = amended - symbols_behind(headline(study), models_of(study), stops=study.inputs.named - amended)
    parameters = {name for name in hidden if definitions[name].is_parameter}
    figures = [
        name
        for name, definition in definitions.items()
        if definition.phases and not definition.is_parameter and (name in hidden or parameters & set(definition.uses))
    ]
    used = {name for figure in figures for name in definitions[figure].uses}
    return [name for name in figures if name not in used and "." not in name][:_MOST_ADDED]


def _amended_by_user(ruleset: RuleSet) -> set[str]:
    if ruleset.edition.draft.is_trusted:
        return set()
    own_files = tuple(f"{file.name}:" for layer in ruleset.layers for file in layer.parts if not file.is_trusted)
    definitions = ruleset.edition.definitions
    return {name for name in amended_symbols(ruleset) if definitions[name].place.startswith(own_files)}
