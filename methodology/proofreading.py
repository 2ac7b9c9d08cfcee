"""Warns where a user's modification may have left its wording and its formulas at odds."""

from collections.abc import Iterator

from chargebook.common.faults import Fault
from chargebook.methodology.rulesets import RuleSet


def proofread(ruleset: RuleSet) -> Iterator[Fault]:
    if ruleset.parent is None or ruleset.file is None or ruleset.file.is_trusted:
        return
    edition, earlier = ruleset.edition, {each.id: each for each in ruleset.parent.edition.clauses}
    amendments = ruleset.file.amendments
    reworded = {each.target: each for each in amendments if each.verb == "replace" and "text" in each.written}
    for amendment in (each for each in amendments if each.verb == "set" and "value" not in each.written):
        home, old = edition.homes.get(amendment.target), ruleset.parent.edition.definitions.get(amendment.target)
        if (
            home
            and old
            and home.id not in reworded
            and any(amendment.target == each.name for each in home.placeholders)
        ):
            message = (
                f"the formula of {amendment.target} changes, but the wording of {edition.numbers[home.id]} does not"
            )
            yield Fault(amendment.place, message, f"If it no longer holds, add 'replace: {home.id}' with a new text.")
    for clause in (each for each in edition.clauses if each.id in reworded and each.id in earlier):
        dropped = {each.name for each in earlier[clause.id].placeholders} - {each.name for each in clause.placeholders}
        for name in (each.name for each in clause.definitions if each.is_parameter and each.name in dropped):
            message = f"the wording of {edition.numbers[clause.id]} no longer prints {name}, which still applies"
            mend = f"Write {{{name}}} in place of a figure, and change it with 'set: {name}'."
            yield Fault(reworded[clause.id].place, message, mend)
