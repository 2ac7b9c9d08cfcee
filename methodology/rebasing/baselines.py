"""What differs between the text that a file amends and the text that it is to amend."""

from collections.abc import Iterator
from typing import Any

from chargebook.methodology.amending.changes import Instruction
from chargebook.methodology.amending.numbering import numbered
from chargebook.methodology.amending.paragraphs import AmendedText, put_in_order
from chargebook.methodology.amending.substitutions import Reader
from chargebook.methodology.rulefiles.clauses import Clause, is_number
from chargebook.methodology.rulefiles.schema import DefinitionShape
from chargebook.methodology.rulesets import RuleSet


class Baseline:
    """With the clauses that are printed only when used, as a modification may use them."""

    def __init__(self, ruleset: RuleSet) -> None:
        self.name, self.edition, self.draft = ruleset.name, ruleset.edition, ruleset.edition.draft
        self.clauses = {clause.id: clause for clause in self.draft.clauses if clause.is_held and not clause.deleted_at}
        self.homes: dict[str, str] = {}
        self.symbols: dict[str, dict[str, Any]] = {}  # each as a rule file would write it
        for clause in self.clauses.values():
            for symbol in clause.definitions:
                self.homes[symbol.name] = clause.id
                stated = symbol.written.items()
                self.symbols[symbol.name] = {
                    key: text for key, text in stated if key in DefinitionShape.__annotations__
                }

    def occurrences(self, words: str, clause: str) -> int:
        if clause not in self.clauses:
            return 0
        reader = Reader(self.draft.latest, self.edition.numbers)
        return len(reader.splices(self.clauses[clause].text, " ".join(words.split()), "", reader))


class Move:
    def __init__(self, old: RuleSet, new: RuleSet) -> None:
        self.old, self.new = Baseline(old), Baseline(new)

    def follow(self, name: str, paragraphs: dict[str, str]) -> tuple[str, str | None]:
        """The id that an id or number named, and what to write for it now: None, if the paragraph has gone."""
        if name in self.old.draft.places or not is_number(name):
            return name, None if name in self.old.clauses and name not in self.new.clauses else name
        found = list(self.old.draft.clauses)
        id_ = AmendedText(self.old.draft.clauses, paragraphs).find(name, found)
        clauses = list(self.new.draft.clauses)
        known = {clause.id for clause in clauses}
        for clause in found:
            if not clause.is_held and clause.id not in known and (not clause.parent or clause.parent in known):
                clauses.append(clause)
                known.add(clause.id)
        put_in_order(clauses)
        deleted = {clause.id for clause in clauses if clause.deleted_at}
        if id_ not in known or any(clause.id == id_ and {id_, clause.parent} & deleted for clause in clauses):
            return id_, None
        if paragraphs:  # the numbers are those of the user's own edition
            return id_, name
        shown = [clause for clause in clauses if clause.id in self.new.edition.numbers or not clause.is_held]
        live = [clause for clause in shown if not {clause.id, clause.parent} & deleted]
        return id_, numbered(clauses, live).get(id_, id_).rstrip("†")

    def instructions(self, clause: str) -> list[Instruction]:
        """The new baseline's changes to words of the paragraph that Chargebook does not hold."""
        earlier = [entry[:5] for entry in self.old.edition.instructions]
        return [entry for entry in self.new.edition.instructions if entry.clause == clause and entry[:5] not in earlier]

    def is_changed(self, clause: str) -> bool:
        old, new = self.old.clauses.get(clause), self.new.clauses.get(clause)
        return bool(old and new and old.content != new.content) or bool(self.instructions(clause))

    def differences(self) -> Iterator[tuple[str, list[str]]]:
        """Each kind of change, with the clauses or symbols that have had it."""
        old_clauses = {id_: _wording(clause) for id_, clause in self.old.clauses.items()}
        new_clauses = {id_: _wording(clause) for id_, clause in self.new.clauses.items()}
        yield from _differences("Clauses", old_clauses, new_clauses)
        yield from _differences("Symbols", self.old.symbols, self.new.symbols)


def checks_of(clause: Clause) -> list[object]:
    checks: list[object] = []
    for check in clause.checks:
        checks.append((check.name, check.guards, check.within, check.is_warning))
        checks += [side.phases[0].formula.span.text.split() for side in check.sides]
    return checks


def _wording(clause: Clause) -> object:
    return clause.heading, clause.text.split(), checks_of(clause)


def _differences(kind: str, old: dict[str, Any], new: dict[str, Any]) -> Iterator[tuple[str, list[str]]]:
    yield f"{kind} changed", [name for name in new if name in old and old[name] != new[name]]
    yield f"{kind} added", [name for name in new if name not in old]
    yield f"{kind} removed", [name for name in old if name not in new]
