"""Says in words what a symbol is, for the 'Where:' lines and the table of Defined Terms."""

import re

from chargebook.methodology.amending.editions import Edition
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.reports.legal.terms import dimension_index, dimension_term
from chargebook.reports.legal.wording import uncoded
from chargebook.reports.model.blocks import Line, line

_NEEDS_NO_ARTICLE = re.compile(
    r"(the|an?|whether|what|how|when|which|last|this|that|next|each|any|its|one)\b(?!-)", re.I
)
_NAMES = frozenset({"Triad", "User", "Supplier", "Party", "Company", "Generator"})
# These stand before a Defined Term without being part of it.
_QUALIFIERS = frozenset({"Actual", "Average", "Forecast", "Gross", "Highest", "Lowest", "Mean", "Net", "Total"})


def noun_phrase(meaning: str) -> str:
    """As it reads within a sentence. An abbreviation or a Defined Term at its start keeps its capital."""
    meaning = meaning.rstrip(".")
    lowered = meaning[:1].lower() + meaning[1:]
    if _NEEDS_NO_ARTICLE.match(meaning):
        return lowered
    first, _, rest = meaning.partition(" ")
    is_abbreviation = not first[1:].islower()
    starts_a_term = bool(re.match(r"([A-Z]+ )?[A-Z][a-z]", rest)) and first not in _QUALIFIERS
    is_name = first.removesuffix("'s") in _NAMES
    return f"the {meaning if is_abbreviation or starts_a_term or is_name else lowered}"


def is_involved(phrase: str) -> bool:
    """If so, more words need a comma before them, or they would seem to belong to its last clause."""
    return bool(re.search(r",| (for|that|which|an?) |^whether", phrase))


def repeats_term(definition: Definition) -> bool:
    """Whether its meaning says no more than its Defined Term."""
    meaning = definition.meaning.casefold().rstrip(".").removeprefix("the ")
    return bool(definition.term) and meaning == definition.term.casefold()


def described(edition: Edition, definition: Definition, with_index: bool = True) -> Line:
    ranges = []
    for dim in () if "." in definition.name else definition.dims:
        term, index = dimension_term(edition, dim), dimension_index(edition, dim)
        ranges.append(f"{term} {index.replace('_', '')}" if index and with_index else f"each {term}")
    phrase = f"the {definition.term}" if repeats_term(definition) else noun_phrase(definition.meaning)
    if ranges:
        phrase += f"{',' if is_involved(phrase) else ''} for {' and '.join(ranges)}"
    return line(uncoded(edition, phrase))


def unit_note(definition: Definition) -> str:
    label = definition.type.unit.label
    return f" ({label})" if label else ""
