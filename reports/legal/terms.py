"""What a legal text calls things: short symbols, Defined Terms, dimensions and categories, and never a coded name."""

import re
from dataclasses import replace

from chargebook.engine.language.unamended import is_unamended, original
from chargebook.engine.maths import Math, subscript, word
from chargebook.engine.symbols import FIRST_YEAR, THIS_YEAR
from chargebook.methodology.amending.editions import Edition
from chargebook.methodology.rulefiles.definitions import Definition

_SHORT_SYMBOL = re.compile(r"[A-Z][A-Za-z0-9]{0,7}(_[A-Za-z0-9]{1,6})?|[a-z][0-9]?(_[A-Za-z0-9]{1,2})?")
_YEARS = {THIS_YEAR: "the Charging Year", FIRST_YEAR: "the Charging Year of implementation"}
_MINOR_WORDS = frozenset({"a", "and", "at", "by", "for", "from", "in", "of", "on", "or", "per", "the", "to"})
_SPELLINGS = {spelling.lower(): spelling for spelling in ("km", "kV", "kW", "kWh", "kVA", "MWh", "MWkm", "CfD")}


def symbol_math(edition: Edition, name: str) -> Math:
    """Its short form if it has one, and otherwise its Defined Term."""
    definition = edition.definitions.get(name)
    if name in edition.dimensions:
        return word(f"the {dimension_term(edition, name)}")
    if definition is None:
        return word(_YEARS.get(name) or _capitalised(name))
    form = short_form(definition)
    return short_symbol(form) if form else word(defined_term(edition, definition))


def short_form(definition: Definition) -> str:
    form = original(definition.name)
    if "display" in definition.written:
        form = definition.display
    elif not _SHORT_SYMBOL.fullmatch(form):
        return ""
    base, joint, below = form.partition("_")
    return f"{base}{_primes(definition)}{joint}{below}" if form else ""


def scheduled_name(edition: Edition, name: str) -> str:
    """Its coded name. A symbol as it was before an amendment is marked as it is in equations."""
    return original(name) + _primes(edition.definitions[name]) if is_unamended(name) else name


def _primes(definition: Definition) -> str:
    return "\N{PRIME}" * definition.primes


def short_symbol(form: str) -> Math:
    base, _, below = form.partition("_")
    if not below:
        return Math("symbol", base)
    return subscript(Math("symbol", base), Math("symbol", below.replace("_", ",")))


def defined_term(edition: Edition, definition: Definition) -> str:
    if definition.term:
        return definition.term
    if definition.primes:
        amended = replace(definition, name=original(definition.name), term=definition.written.get("term", ""), primes=0)
        stage = "Unadjusted" if definition.primes == 1 else f"Stage {definition.primes}"
        return f"{stage} {defined_term(edition, amended)}"
    owner, _, target = definition.name.partition(".")
    if not target:
        return _capitalised(owner)
    return _capitalised(f"{dimension_term(edition, target)} of the {dimension_term(edition, owner)}")


def dimension_term(edition: Edition, name: str) -> str:
    dimension = edition.dimensions.get(name)
    return dimension.term if dimension and dimension.term else " ".join(map(_spelt, name.split("_")))


def dimension_index(edition: Edition, name: str) -> str:
    dimension = edition.dimensions.get(name)
    return dimension.index if dimension else ""


def category_words(category: str) -> str:
    return category.replace("_", " ")


def _spelt(part: str) -> str:
    """A word with no vowel is an abbreviation."""
    if part in _SPELLINGS:
        return _SPELLINGS[part]
    return part.upper() if part.islower() and not re.search("[aeiouy]", part) else part


def _capitalised(name: str) -> str:
    words: list[str] = []
    parts = name.replace("_", " ").split()
    for position, part in enumerate(map(_spelt, parts), 1):
        is_minor = 1 < position < len(parts) and part in _MINOR_WORDS
        words.append(part if is_minor or part in _SPELLINGS.values() else part[0].upper() + part[1:])
    return " ".join(words)
