"""The changes that a run is meant to show: its amendments and its settings."""

from chargebook.common.literals import parse_year
from chargebook.engine.symbols import FIRST_YEAR
from chargebook.methodology.amending.drafts import Revision
from chargebook.methodology.rulesets import Layer
from chargebook.studies.findings import Change
from chargebook.studies.schedules import Schedule
from chargebook.studies.study import Study


def amendments_in(study: Study, stage: Schedule) -> dict[str, Change]:
    """By symbol. What a built-in baseline has taken in counts only beside a rule set that lacks it."""
    ruleset = stage.ruleset
    shared = [all(_has_layer(other.layers, layer) for other in study.rulesets) for layer in ruleset.layers]
    amendments = {}
    for name, revision in ruleset.edition.revisions.items():
        layer = ruleset.layers[revision.origin]
        is_settled = layer.consolidated and revision.file.is_trusted
        if (is_settled and shared[revision.origin]) or name not in ruleset.edition.definitions:
            continue
        if is_settled and revision.definition.usually_given:
            continue  # to give it is the usual way to run that baseline
        is_new = revision.is_first
        if revision.origin == 0 and not shared[0]:
            # Unrelated baselines, such as two versions of a user's own, amend nothing but may still differ.
            is_new = not _differs_elsewhere(study, revision)
            if is_new and is_settled:
                continue
        start = stage.first_years[revision.origin]
        amendments[name] = Change(
            name, str(layer.file.id), start, is_new, revision.retrospective, is_baseline=revision.origin == 0
        )
    return amendments


def settings_in(study: Study) -> list[Change]:
    changes = []
    for setting in study.inputs.settings:
        if setting.name != FIRST_YEAR:
            start = parse_year(setting.year) if setting.year else study.scenario.years[0]
            changes.append(Change(setting.name, "", start, setting=setting))
    return changes


def _has_layer(layers: tuple[Layer, ...], layer: Layer) -> bool:
    return any(own.file is layer.file for own in layers)


def _differs_elsewhere(study: Study, revision: Revision) -> bool:
    own = revision.definition
    for ruleset in study.rulesets:
        other = ruleset.edition.definitions.get(own.name)
        if other and ruleset.layers[0].file is not revision.file and other.calculation != own.calculation:
            return True
    return False
