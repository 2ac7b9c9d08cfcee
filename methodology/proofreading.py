"""Warns where a user's file may have left its wording and formulas at odds, or displaces a built-in one."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from chargebook.common.faults import Fault
from chargebook.methodology.amending.editions import Edition
from chargebook.methodology.rulefiles.clauses import BLANK, Clause
from chargebook.methodology.rulefiles.reader import Amendment
from chargebook.methodology.rulesets import RuleSet


def proofread(ruleset: RuleSet) -> Iterator[Fault]:
    for file in ruleset.own_files:
        yield from file.doubts.values()
    if not ruleset.edition.draft.is_trusted:
        from chargebook.methodology.word_warnings import doubts_about_words

        yield from doubts_about_words(ruleset)
    if ruleset.parent is None or ruleset.file is None or ruleset.file.is_trusted:
        return
    reworded = {}
    for amendment in ruleset.file.amendments:
        if amendment.verb == "in" or (amendment.verb == "replace" and "text" in amendment.written):
            reworded[ruleset.edition.draft.changes[id(amendment)].clause] = amendment
    before, after = ruleset.parent.edition, ruleset.edition
    yield from _references_left_behind(after)
    yield from _wording_left_behind(ruleset.file.amendments, reworded, before, after)
    yield from _parameters_no_longer_printed(reworded, before, after)


def _references_left_behind(edition: Edition) -> Iterator[Fault]:
    deleted = {clause.id: clause.deleted_at for clause in edition.draft.clauses if clause.deleted_at}
    for clause in edition.clauses:
        for name, is_clause in dict.fromkeys((found.name, found.is_clause) for found in clause.placeholders):
            if name not in (edition.numbers if is_clause else edition.definitions):
                place = deleted[name] if is_clause else edition.draft.dropped[name]
                name = name.removeprefix(BLANK)
                message = f"the wording of {edition.numbers[clause.id]} still refers to {name}, which this removes"
                yield Fault(place, message, f"Add 'replace: {clause.id}' with a new text.")


def _wording_left_behind(
    amendments: Sequence[Amendment], reworded: Mapping[str, Amendment], before: Edition, after: Edition
) -> Iterator[Fault]:
    # A new subparagraph is taken to say how its paragraph changes.
    redrafted = {*reworded, *(amendment.written.get("under") for amendment in amendments)}
    for amendment in amendments:
        name = amendment.target
        old = before.definitions.get(name)
        # Wording follows a value that it prints, and says nothing of how an input is found.
        if (
            amendment.verb != "set"
            or amendment.only_presents
            or ("value" in amendment.written and not (old and old.phases and not old.is_parameter))
        ):
            continue
        home = after.homes.get(name)
        if home and name in before.definitions and home.id not in redrafted and name in _printed(home):
            message = f"the formula of {name} changes, but the wording of {after.numbers[home.id]} does not"
            yield Fault(amendment.place, message, f"If it no longer holds, add 'replace: {home.id}' with a new text.")


def _parameters_no_longer_printed(
    reworded: Mapping[str, Amendment], before: Edition, after: Edition
) -> Iterator[Fault]:
    earlier = {clause.id: clause for clause in before.clauses}
    for clause in after.clauses:
        if clause.id not in reworded or clause.id not in earlier or reworded[clause.id].verb == "in":
            continue
        dropped = _printed(earlier[clause.id]) - _printed(clause)
        for definition in clause.definitions:
            name = definition.name
            if definition.is_parameter and name in dropped:
                message = f"the wording of {after.numbers[clause.id]} no longer prints {name}, which still applies"
                mend = f"Write {{{name}}} in place of a figure, and change it with 'set: {name}'."
                yield Fault(reworded[clause.id].place, message, mend)


def _printed(clause: Clause) -> set[str]:
    return {placeholder.name for placeholder in clause.placeholders}


def figures_at_odds_with_words(rulesets: Iterable[RuleSet]) -> list[Fault]:
    """These bear on results, so a run gives them too."""
    own = [ruleset for ruleset in rulesets if ruleset.own_files]
    if not own:
        return []
    from chargebook.methodology.word_warnings import values_left_behind

    return list(dict.fromkeys(fault for ruleset in own for fault in values_left_behind(ruleset)))


def stand_ins(rulesets: Iterable[RuleSet]) -> Iterator[Fault]:
    for file in dict.fromkeys(file for ruleset in rulesets for file in ruleset.own_files):
        if file.stands_in_for:
            message = f"{file.path.name} stands in for the built-in {file.id}, as its version is higher"
            mend = f"If that is not meant, give the file an id of its own, or name {file.stands_in_for}."
            yield Fault(file.place, message, mend)
