"""Warns where an amendment of words may not do all that its author thinks."""

from collections.abc import Iterator

from chargebook.common.faults import Fault
from chargebook.methodology.amending import words
from chargebook.methodology.amending.changes import Change
from chargebook.methodology.amending.editions import Edition
from chargebook.methodology.amending.substitutions import Reader, figure_quotations
from chargebook.methodology.rulefiles.clauses import Clause
from chargebook.methodology.rulesets import RuleSet


def doubts_about_words(ruleset: RuleSet) -> Iterator[Fault]:
    """Those that bear only on the text."""
    yield from _built_in_wording_overridden(ruleset)
    for change, clause, earlier in _users_substitutions(ruleset):
        if change.is_instruction and not change.stretches:
            near = words.nearest(Reader(earlier.definitions, earlier.numbers).printed(clause.text), change.old)
            message = (
                f'"{change.old}" is not in Chargebook\'s summary of {change.paragraph}, '
                "so the amendment prints as an instruction"
            )
            mend = f'That is right if the words are the code\'s own. The nearest in the summary are "{near}".'
            yield Fault(change.amendment.place, message, mend)


def values_left_behind(ruleset: RuleSet) -> Iterator[Fault]:
    """Where words change a figure that is the value of one of the paragraph's parameters, and nothing sets it."""
    for change, clause, earlier in _users_substitutions(ruleset):
        names = [part.name for part in clause.placeholders if not part.is_clause]
        for symbol in clause.definitions:
            names += [symbol.name, *symbol.uses]
        for name in dict.fromkeys(names):
            old, new = earlier.definitions.get(name), ruleset.edition.definitions.get(name)
            if not (old and new and old.is_parameter and old.calculation == new.calculation):
                continue
            quotations = [*figure_quotations(old), f"{{{name}}}"]
            is_taken_out = any(words.find(change.old, quotation) for quotation in quotations)
            if is_taken_out and not any(words.find(change.new, quotation) for quotation in quotations):
                message = f'the words "{change.old}" change, but in the calculation {name} is still {quotations[0]}'
                yield Fault(change.amendment.place, message, f"To change the figure too, add 'set: {name}'.")


def _users_substitutions(ruleset: RuleSet) -> Iterator[tuple[Change, Clause, Edition]]:
    """Those in held clauses, each with the clause and the text as they were."""
    for change in ruleset.edition.draft.changes.values():
        if change.amendment.verb == "in" and not change.is_trusted and not ruleset.layers[change.origin].consolidated:
            beneath = ruleset.layers[change.origin].beneath
            earlier = ruleset.press.edition([layer for layer in ruleset.layers if layer.file.ref in beneath])
            # A clause that the file's includes insert has no earlier wording.
            for edition in (earlier, ruleset.edition):
                if clause := next((clause for clause in edition.clauses if clause.id == change.clause), None):
                    yield change, clause, edition
                    break


def _built_in_wording_overridden(ruleset: RuleSet) -> Iterator[Fault]:
    """Only where neither modification amends the other, and so the user cannot have known."""
    draft = ruleset.edition.draft
    parents = {clause.id: clause.parent for clause in draft.clauses}
    for ours in draft.changes.values():
        for built_in in () if ours.is_trusted else draft.changes.values():
            is_deleted_with_it = ours.amendment.verb == "delete" and ours.clause == parents[built_in.clause]
            if not built_in.yields_to(ours) or not (ours.clause == built_in.clause or is_deleted_with_it):
                continue
            layer, own_layer = ruleset.layers[built_in.origin], ruleset.layers[ours.origin]
            if layer is not own_layer and layer.file.ref not in own_layer.beneath:
                is_worded = ours.amendment.verb == "delete" or "text" in ours.amendment.written
                outcome = "yours stands" if is_worded else "its wording is printed with your calculation"
                message = f"{layer.file.id} rewords {built_in.clause}, which this amends too; {outcome}"
                mend = f"See whether yours needs the change at {built_in.amendment.place}."
                yield Fault(ours.amendment.place, message, mend)
                break
