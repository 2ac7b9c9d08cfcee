"""Symbols, formulas and the wording of clauses as lines of a document."""

import re
from collections.abc import Iterator, Sequence
from datetime import date

from chargebook.engine.language.typesetting import typeset
from chargebook.engine.maths import Math, in_line, word
from chargebook.engine.symbols import Phase
from chargebook.engine.values import Value
from chargebook.methodology.amending.editions import Edition
from chargebook.methodology.rulefiles.clauses import Placeholder, pieces
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.reports.legal.terms import category_words, dimension_term, short_form, symbol_math
from chargebook.reports.model.blocks import Line, Run, plain
from chargebook.scenarios.keys import KEY_JOINER

_CODED = re.compile(r"(\b[A-Za-z][A-Za-z0-9]*(?:[_.][A-Za-z][A-Za-z0-9]*)+)")
_LEADS_TO_A_FIGURE = re.compile(
    r"\b(be|is|are|of|at|to|by|from|than|equals?|exceeds?|above|below|plus|less|before|after) $"
)
_CONJUNCTIONS = (" when ", " where ", " if ", " until ", " unless ")
_MAKES_A_SUBJECT = re.compile(r"\)?,? (is|means|shall be|shall mean|equals)\b")


def math_line(math: Math) -> Line:
    return (Run("", math=math),)


def text_line(math: Math) -> Line:
    """A formula on one line, as ordinary text."""
    return tuple(Run(text, lowered=lowered) for text, lowered in in_line(math) if text)


def symbol_line(edition: Edition, name: str) -> Line:
    is_short = name in edition.definitions and bool(short_form(edition.definitions[name]))
    return tuple(run._replace(italic=is_short) for run in text_line(symbol_math(edition, name)))


def value_line(edition: Edition, parameter: Definition) -> Line:
    runs = text_line(typeset(parameter.phases[0].formula, word))
    return tuple(run._replace(text=category_words(run.text)) for run in runs)


def reference(number: str) -> Line:
    return (Run(number, is_reference=True),)


def prose(edition: Edition, text: str, coded: bool = False) -> Line:
    """With parameters filled in, references as paragraph numbers, and symbols in their printed form or as coded."""
    runs: list[Run] = []
    for piece in pieces(text.replace("\n", " ")):
        if isinstance(piece, str):
            runs += [Run(piece)] if coded else uncoded(edition, piece)
        elif piece.name not in (edition.numbers if piece.is_clause else edition.definitions):
            runs.append(Run("[deleted]"))
        elif piece.is_clause:
            runs += reference(edition.numbers[piece.name])
        elif _prints_value(edition, piece):
            runs += value_line(edition, edition.definitions[piece.name])
        elif coded:
            runs.append(Run(piece.name, italic=True))
        else:
            runs = _with_symbol(runs, symbol_line(edition, piece.name))
    return tuple(run for run in runs if run.text)


def _with_symbol(runs: list[Run], symbol: Line) -> list[Run]:
    """In 'the area rebate {area_rebate}' the term stands once, and in 'the rebate {area_rebate}' it is bracketed."""
    before, term = runs[-1].text, plain(symbol).lower()
    if not term.strip() or symbol[0].italic:
        return [*runs, *symbol]
    if f" {before}".lower().endswith(f" {term} "):
        return [*runs[:-1], Run(before[: -len(term) - 1]), *symbol]
    if before.lower().endswith(f" {term.split()[-1]} "):
        return [*runs, Run("("), *symbol, Run(")")]
    return [*runs, *symbol]


def coded_names(text: str) -> list[str]:
    return _CODED.findall(text)


def uncoded(edition: Edition, text: str) -> Iterator[Run]:
    """Words in which the coded name of a symbol or a dimension takes its printed form."""
    words = ""
    for piece in _CODED.split(text):
        if piece in edition.definitions and _CODED.fullmatch(piece):
            yield from (Run(words), *symbol_line(edition, piece))
            words = ""
        elif piece in edition.dimensions and "_" in piece:
            words += dimension_term(edition, piece)
        else:
            words += piece
    yield Run(words)


def values_printed(edition: Edition, text: str) -> set[str]:
    placeholders = [piece for piece in pieces(text.replace("\n", " ")) if isinstance(piece, Placeholder)]
    return {placeholder.name for placeholder in placeholders if _prints_value(edition, placeholder)}


def _prints_value(edition: Edition, placeholder: Placeholder) -> bool:
    """A parameter prints as its value, unless the sentence names it, as in 'The credit {EX} is …'."""
    definition = edition.definitions.get(placeholder.name)
    if placeholder.is_clause or definition is None or not definition.is_parameter:
        return False
    text, start, end = placeholder.span
    if _LEADS_TO_A_FIGURE.search(text, max(0, start - 10), start):
        return True
    is_subject = _MAKES_A_SUBJECT.match(text, end) and not text.endswith(_CONJUNCTIONS, 0, start)
    return not definition.was_calculated and not is_subject


def phase_label(phase: Phase) -> str:
    if phase.last is None:
        return f"Year {phase.first} onward"
    return f"Year {phase.first}" if phase.first == phase.last else f"Years {phase.first} to {phase.last}"


def unit_label(definition: Definition) -> str:
    type_ = definition.type
    return type_.unit.label or ("" if type_.kind == "number" else dims_phrase([type_.target]) or type_.kind)


def spoken(value: Value) -> str:
    """A value other than a number, as it is read aloud."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, date):
        return value.isoformat()
    return "" if value is None else str(value)


def dims_phrase(dims: Sequence[str]) -> str:
    """A word with no vowel is an abbreviation, as in BM unit."""
    phrase = KEY_JOINER.join(dims).replace("_", " ")
    return re.sub(r"\b[b-df-hj-np-tv-xz]+\b", lambda found: found[0].upper(), phrase)
