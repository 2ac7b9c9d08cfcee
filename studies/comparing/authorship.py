"""Whose a change is, when two versions of a modification stand on different baselines."""

from enum import StrEnum
from typing import NamedTuple

from chargebook.methodology.rulesets import RuleSet


class Whose(StrEnum):
    AUTHOR = "Author"
    BOTH = "Both"
    BASELINE = "Baseline"


class Versions(NamedTuple):
    old_baseline: RuleSet
    old: RuleSet
    new_baseline: RuleSet
    new: RuleSet

    def whose_symbol(self, name: str, start_alike: bool) -> Whose:
        """Of a symbol that the versions calculate differently in some year."""
        definitions = [ruleset.edition.definitions.get(name) for ruleset in self]
        was, old, now, new = (definition.working if definition else None for definition in definitions)
        is_untouched = definitions[0] is definitions[1] and definitions[2] is definitions[3]
        if is_untouched or (old == new and start_alike):
            return Whose.BASELINE
        if was == now:
            return Whose.AUTHOR
        return Whose.BASELINE if (was, now) == (old, new) else Whose.BOTH


def on_different_baselines(old: RuleSet, new: RuleSet) -> Versions | None:
    """None, unless both are modifications of one code and its baseline has moved between them."""
    was, now = (next((older for older in side.lineage if older.is_baseline), None) for side in (old, new))
    if was is None or now is None or was is old or now is new or was.same_as(now):
        return None
    return Versions(was, old, now, new) if was.layers[0].file.id == now.layers[0].file.id else None
