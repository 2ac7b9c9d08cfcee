"""Finds the clauses of a rule set by id, paragraph number, symbol or word."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from chargebook.common.faults import ChargebookError, listed, refuse
from chargebook.engine.errors import suggest
from chargebook.engine.values import fold
from chargebook.methodology.amending.editions import Edition
from chargebook.methodology.rulefiles.clauses import Clause, is_number, split_number
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.methodology.rulesets import RuleSet


class Match(NamedTuple):
    clause: Clause
    symbols: tuple[Definition, ...]  # those of its symbols that are wanted


def named(edition: Edition, name: str) -> list[Match]:
    """By id, number or symbol. Case and spacing are ignored only if nothing is spelt exactly so."""
    name = name.strip()
    for spelling in (str, fold):
        matches = []
        for clause in edition.clauses:
            labels = (clause.id, edition.numbers[clause.id].rstrip("†"))
            symbols = tuple(symbol for symbol in clause.definitions if spelling(symbol.name) == spelling(name))
            if name.rstrip("†").casefold() == labels[1].casefold() or spelling(name) == spelling(labels[0]):
                matches.append(Match(clause, clause.definitions))
            elif symbols:
                matches.append(Match(clause, symbols))
        if matches or edition.draft.removal(name) or edition.draft.deletion(name):
            return matches
    return []


def one_clause(ruleset: RuleSet, name: str) -> Clause:
    matches = named(ruleset.edition, name)
    if not matches:
        raise not_found(ruleset, name, "clause, paragraph or symbol")
    clauses = [match.clause for match in matches]
    if len(clauses := [clause for clause in clauses if clause.id == name] or clauses) > 1:
        raise refuse("--clause", f"{name} could be {listed(clause.id for clause in clauses)}", "Name one by its id.")
    return clauses[0]


def containing(edition: Edition, words: str) -> list[Match]:
    """The clauses whose wording or symbols have the words or, for a number, that stand under it.

    If none has them just as they are typed, they may be in any order, and singular or plural.
    """
    words = words.strip()
    sought = _spaced(words)
    stems = [re.sub("(?<=[a-z]{4})(y|ies|s)$", "", word) for word in sought.split()]
    return (_with_all(edition, words, [sought]) or _with_all(edition, words, stems)) if sought else []


def _with_all(edition: Edition, number: str, phrases: Sequence[str]) -> list[Match]:
    def has_all(text: str) -> bool:
        return all(_has(text, phrase) for phrase in phrases)

    matches = []
    for clause in edition.clauses:
        is_under = edition.numbers[clause.id].startswith((f"{number}.", f"{number}("))
        if is_under or has_all(f"{clause.id} | {clause.heading} | {clause.text}"):
            matches.append(Match(clause, clause.definitions))
        elif symbols := tuple(symbol for symbol in clause.definitions if has_all(_described(symbol))):
            matches.append(Match(clause, symbols))
    return matches


def users(edition: Edition, match: Match) -> dict[str, list[str]]:
    """By the id of each clause that relies on the match, the formulas, checks and wording that do."""
    names = {symbol.name for symbol in match.symbols}
    is_whole = match.symbols == match.clause.definitions
    found = {}
    for clause in edition.clauses:
        uses = [symbol.name for symbol in clause.definitions if names.intersection(symbol.uses)]
        for check in clause.checks:
            if any(names.intersection(side.uses) for side in check.sides):
                uses.append(f"the check '{check.name}'")
        for placeholder in clause.placeholders if clause is not match.clause else ():
            cites_it = is_whole and placeholder.name == match.clause.id
            if cites_it if placeholder.is_clause else placeholder.name in names:
                uses.append("its wording")
        if uses:
            found[clause.id] = list(dict.fromkeys(uses))
    return found


def gone(ruleset: RuleSet, name: str) -> str:
    """Which modification removed the symbol or clause, if one did."""
    return ruleset.edition.draft.removal(name.strip()) or ruleset.edition.draft.deletion(name.strip())


def not_found(ruleset: RuleSet, name: str, kind: str) -> ChargebookError:
    if removal := gone(ruleset, name):
        return refuse("", f"{ruleset.name} no longer has {name}", removal)
    edition = ruleset.edition
    if is_number(name):
        mend = _nearest_paragraphs(edition, name)
    else:
        wording = " ".join(clause.text for clause in edition.clauses)
        known = [*re.findall(r"[^\W\d_]{4,}", wording), *(clause.id for clause in edition.clauses)]
        mend = suggest(name, [*(known if "word" in kind else edition.numbers), *edition.definitions])
    mend = mend or f"'chargebook show {ruleset.name}' prints the whole text."
    return refuse("", f"{ruleset.name} has no {kind} '{name[:80]}'", mend)


def _nearest_paragraphs(edition: Edition, number: str) -> str:
    section, slot, _ = split_number(number)
    distances = {}
    for clause in edition.clauses:
        held = edition.numbers[clause.id].rstrip("†")
        if clause.section == section and not clause.parent:
            distances[f"{held} ({clause.id})"] = abs(split_number(held)[1] - slot)
    nearest = sorted(distances, key=distances.__getitem__)[:2]
    return f"The nearest that Chargebook holds: {listed(nearest)}." if nearest else ""


def _described(symbol: Definition) -> str:
    return f"{symbol.name} | {symbol.term} | {symbol.display} | {symbol.meaning}"


def _spaced(text: str) -> str:
    return " ".join(re.sub("[_-]", " ", text).casefold().replace("’", "'").split())


def _has(text: str, sought: str) -> bool:
    """At the start of a word, so that 'cap' finds 'capped' and not 'escape'."""
    return re.search(rf"(?<!\w){re.escape(sought)}", _spaced(text)) is not None
