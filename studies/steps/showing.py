"""Chooses the figures that a report shows."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from chargebook.common.command_lines import quoted
from chargebook.common.faults import Fault, listed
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
    names = [*headline(study), *_optional(study), *(report.get("cost", "") for report in reports)]
    for report in reports:
        for impact in report.get("impacts", ()):
            names += [impact["figure"], impact["by"]]
    names += _beyond_the_headline(study)
    return [name for name in dict.fromkeys(names) if name in study.definitions]


def additions(study: Study) -> Additions:
    """So that a user sees the effect of an amendment that the headline does not show."""
    candidates = _beyond_the_headline(study)
    wanted = dict.fromkeys([*_optional(study), *candidates])
    names = [name for name in wanted if calculate_if_possible(study, [name])]
    return Additions(names, list(_unseen(study, [name for name in candidates if name not in names])))


def _optional(study: Study) -> list[str]:
    """The figures that the rule sets add to the headline where the scenario has their inputs."""
    stated: list[str] = []
    for ruleset in newest(study.rulesets):
        stated += ruleset.edition.report.get("if_possible", ())
    shown = headline(study)
    return [name for name in stated if name in study.definitions and name not in shown]


def _unseen(study: Study, lacking: Sequence[str]) -> Iterator[Fault]:
    """For each modification of a user's, the symbols on which no figure shown depends, given or not."""
    models = models_of(study)
    for ruleset in study.rulesets:
        amended = _amended_by_user(ruleset)
        if not amended:
            continue
        unseen = amended - symbols_behind(study.findings.reach.shown, models, ())
        revisions = ruleset.edition.draft.revisions
        if (study.schedules[ruleset].first_year or 0) <= study.years[-1]:
            # A formula that uses it may belong to other years than these.
            owners = {layer.file.id for layer in ruleset.layers if not layer.file.is_trusted}
            depended_on = {change.name for change in study.findings.reach.depended_on if change.owner in owners}
            unseen |= {name for name in amended if not revisions[name].is_first and name not in depended_on}
        # A new symbol may serve only the wording or a check, unless it is all that there is.
        told = {name for name in unseen if not revisions[name].is_first} or (unseen if unseen == amended else set())
        wanting = [name for name in lacking if symbols_behind([name], models, ()) & unseen]
        told = told or unseen.intersection(wanting)
        if not told:
            continue
        message = f"no figure shown depends on the amendment of {listed(sorted(told))}"
        if wanting:
            message += f", and the scenario lacks inputs for {listed(wanting)}"
            yield Fault("", message, f"Add --show {quoted(','.join(wanting))} to see what is needed.")
        else:
            yield Fault("", message, "Use it in a formula, or choose figures with --show.")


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
    # A figure that the scenario gives would show no change, which the reach explains.
    figures = [name for name in figures if name in amended or name not in study.inputs.named]
    used = {name for figure in figures for name in definitions[figure].uses}
    return [name for name in figures if name not in used and "." not in name][:_MOST_ADDED]


def _amended_by_user(ruleset: RuleSet) -> set[str]:
    if ruleset.edition.draft.is_trusted:
        return set()
    own = ruleset.own_files
    revisions = ruleset.edition.draft.revisions
    return {name for name in amended_symbols(ruleset) if revisions[name].file in own}
