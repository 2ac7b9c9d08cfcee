"""Symbols, formulas and the wording of clauses as lines of a document."""

import re
from collections.abc import Iterator, Sequence
from datetime import date

from chargebook.engine.language.typesetting import typeset
from chargebook.engine.maths import Math, Precedence, row, sign, subscript, word
from chargebook.engine.symbols import FIRST_YEAR, Phase
from chargebook.engine.tree import Expr
from chargebook.engine.values import Value
from chargebook.methodology.amending.editions import Edition
from chargebook.methodology.rulefiles.clauses import Placeholder, pieces
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.reports.model.blocks import Line, Run, flattened
from chargebook.scenarios.keys import KEY_JOINER


def symbol_math(edition: Edition, name: str) -> Math:
    definition = edition.definitions.get(name)
    if definition is None:
        return word("year of implementation" if name == FIRST_YEAR else dims_phrase([name]))
    base, _, below = definition.display.partition("_")
    return subscript(Math("symbol", base), Math("symbol", below)) if below else Math("symbol", base or name)


def symbol_line(edition: Edition, name: str) -> Line:
    return tuple(run._replace(italic=True) for run in flattened(math_line(symbol_math(edition, name))))


def formula_math(edition: Edition, formula: Expr) -> Math:
    return typeset(formula, lambda name: symbol_math(edition, name))


def equation(left: Math, right: Math, relation: str = "=") -> Math:
    return row(left, sign(relation), right, precedence=Precedence.COMPARISON)


def math_line(math: Math) -> Line:
    return (Run("", math=math),)


def value_line(edition: Edition, parameter: Definition) -> Line:
    return tuple(flattened(math_line(formula_math(edition, parameter.phases[0].formula))))


def reference(number: str) -> Line:
    return (Run(number, is_reference=True),)


def prose(edition: Edition, text: str) -> Line:
    """With parameters filled in, symbols in their printed form, and references as paragraph numbers."""
    runs: list[Run] = []
    for piece in pieces(text.replace("\n", " ")):
        runs += _piece(edition, piece)
    return tuple(run for run in runs if run.text)


def _piece(edition: Edition, piece: str | Placeholder) -> Iterator[Run]:
    if isinstance(piece, str):
        yield Run(piece)
    elif piece.name not in (edition.numbers if piece.is_clause else edition.definitions):
        yield Run("[deleted]")
    elif piece.is_clause:
        yield from reference(edition.numbers[piece.name])
    elif edition.definitions[piece.name].is_parameter:
        yield from value_line(edition, edition.definitions[piece.name])
    else:
        yield from symbol_line(edition, piece.name)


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
