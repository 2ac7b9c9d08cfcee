"""Sets a clause as the codes do: numbered wording, its principal equations, and 'Where:' lines for their symbols."""

import re
from collections.abc import Hashable, Iterator, Sequence
from functools import lru_cache
from weakref import WeakKeyDictionary

from chargebook.engine.tree import Expr, Literal, Lookup
from chargebook.engine.values import Kind
from chargebook.methodology.amending.editions import Edition
from chargebook.methodology.rulefiles.clauses import Clause
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.reports.legal.equations import Notation, equation
from chargebook.reports.legal.meanings import described, is_involved, noun_phrase, unit_note
from chargebook.reports.legal.terms import category_words, dimension_index, dimension_term, short_symbol, symbol_math
from chargebook.reports.legal.wording import (
    coded_names,
    math_line,
    prose,
    reference,
    symbol_line,
    text_line,
    uncoded,
    value_line,
    values_printed,
)
from chargebook.reports.model.blocks import TAB, Heading, Line, Paragraph, Row, Table, line, plain
from chargebook.reports.model.side_by_side import Part

# Each block comes with a name for its role, by which a redline pairs it with the other version's.
Named = tuple[str, Part]
_SETTINGS: WeakKeyDictionary[Clause, dict[Hashable, Sequence[Named]]] = WeakKeyDictionary()
_MOST_SETTINGS = 32  # of one clause. A built-in one outlives every draft of a user's that surrounds it
_LIMB = re.compile(r"\s*(\((?:[ivx]{1,5}|[a-z])\))\s+(.*)")


def section_heading(edition: Edition, section: str) -> Heading:
    return Heading(line(f"{section} {edition.sections.get(section, '')}".strip() or "Rules"), 1)


def is_scheduled(definition: Definition) -> bool:
    """Whether its formula stands in the Schedule of calculations, and not in its paragraph."""
    if not definition.phases or definition.was_calculated:
        return False
    if "working" in definition.written:
        return definition.is_working
    return not definition.is_parameter and definition.type.kind in (Kind.LINK, Kind.FLAG)


def clause_blocks(edition: Edition, clause: Clause) -> Sequence[Named]:
    """Editions share most of their clauses, so each is set once for the surroundings in which it stands."""
    settings = _SETTINGS.setdefault(clause, {})
    surroundings = _surroundings(edition, clause)
    if (blocks := settings.get(surroundings)) is None:
        if len(settings) >= _MOST_SETTINGS:
            settings.clear()
        blocks = settings[surroundings] = tuple(_blocks(edition, clause))
    return blocks


def _surroundings(edition: Edition, clause: Clause) -> Hashable:
    """All that lies outside a clause and bears on how it is printed."""
    names = {*clause.mentions, *(definition.name for definition in clause.definitions)}
    meanings = [edition.definitions[name].meaning for name in names if name in edition.definitions]
    names.update(coded_names(" ".join([clause.text, *meanings])))
    facts = []
    for name in names:
        number = edition.numbers.get(name[1:]) if name.startswith("#") else edition.paragraph(name)
        facts.append((name, number, edition.definitions.get(name), edition.homes.get(name) is clause))
    return edition.numbers[clause.id], frozenset(facts), _structure(edition)


@lru_cache(maxsize=2)
def _structure(edition: Edition) -> Hashable:
    """Dimensions, and the links between them, which decide what a sum runs over."""
    links = [definition for definition in edition.definitions.values() if definition.type.kind is Kind.LINK]
    printed = [(name, dimension.term, dimension.index) for name, dimension in edition.dimensions.items()]
    return frozenset(links), frozenset(printed)


def _blocks(edition: Edition, clause: Clause) -> Iterator[Named]:
    indent = 2 if clause.parent else 1
    if clause.heading:
        yield "heading", Heading(line(clause.heading), 2)
    yield from _wording(edition, clause, indent)
    principal, stated = _placed(edition, clause)
    indexed: list[str] = []
    for definition in principal:
        notation = Notation(edition, definition)
        yield _calculation(edition, definition, notation, indent)
        indexed += notation.indexed
    yield from _where(edition, clause, principal, indexed, indent)
    for parameter in stated:
        subject = noun_phrase(parameter.meaning)
        sentence = line(uncoded(edition, f"T{subject[1:]} shall be "), value_line(edition, parameter), ".")
        yield f"value {parameter.name}", Paragraph(sentence, "clause", indent=indent)


def _wording(edition: Edition, clause: Clause, indent: int) -> Iterator[Named]:
    number = reference(edition.numbers[clause.id])
    paragraphs = [text for text in clause.text.split("\n") if text.strip()] or [""]
    for position, text in enumerate(paragraphs):
        if position and (limb := _LIMB.fullmatch(text)):
            paragraph = Paragraph(line(limb[1], TAB, prose(edition, limb[2])), "limb", indent=indent)
        else:
            paragraph = Paragraph(prose(edition, text), "clause", () if position else number, indent)
        yield f"text {position}", paragraph


def _placed(edition: Edition, clause: Clause) -> tuple[list[Definition], list[Definition]]:
    """The symbols that get an equation, and the parameters that get a sentence, as nothing else gives their value."""
    shown = [definition for definition in clause.definitions if definition.phases and not is_scheduled(definition)]
    told = values_printed(edition, clause.text)
    for definition in shown:
        told.update(definition.uses)
    principal: list[Definition] = []
    stated: list[Definition] = []
    for definition in shown:
        name = definition.name
        is_named = f"{{{name}}}" in clause.text and name not in values_printed(edition, clause.text)
        if not definition.is_parameter or is_named:
            principal.append(definition)
        elif name not in told:
            reads_as_subject = noun_phrase(definition.meaning).startswith("the ") and not definition.was_calculated
            (stated if reads_as_subject else principal).append(definition)
    return principal, stated


def _calculation(edition: Edition, definition: Definition, notation: Notation, indent: int) -> Named:
    name, formula = definition.name, definition.phases[0].formula
    if not isinstance(formula, Lookup):
        math = equation(symbol_math(edition, name), notation.whole())
        return f"formula {name}", Paragraph(math_line(math), "formula", indent=indent)

    def cell(expr: Expr) -> Line:
        if isinstance(expr, Literal) and expr.type.kind is Kind.CATEGORY:
            return line(category_words(expr.text))
        return text_line(notation.math(expr))

    rows = []
    for matches, result in formula.rows:
        label: Line = ()
        for position, match in enumerate(matches, 1):
            joint = " or " if position == len(matches) else ", "
            label += line(joint, cell(match)) if label else cell(match)
        rows.append(Row([_with_capital(label) if label else "Any other", cell(result)]))
    header = (_with_capital(cell(formula.key)), symbol_line(edition, name))
    return f"table {name}", Table(header, rows, indent=indent)


def _with_capital(runs: Line) -> Line:
    first = runs[0]
    if first.italic or not first.text.partition(" ")[0].islower():
        return runs
    text = first.text.removeprefix("the ")
    return first._replace(text=text[:1].upper() + text[1:]), *runs[1:]


def _where(
    edition: Edition, clause: Clause, principal: Sequence[Definition], indexed: Sequence[str], indent: int
) -> Iterator[Named]:
    entries: dict[str, tuple[Line, Line]] = {}
    explained: set[str] = set()
    for own in principal:
        for name in (own.name, *own.uses):
            definition = edition.definitions.get(name)
            if definition and name not in entries:
                entries[name] = symbol_line(edition, name), _explanation(edition, clause, definition, principal)
                explained.update(definition.dims)
    for dim in indexed:
        if dim not in explained:
            index = text_line(short_symbol(dimension_index(edition, dim)))
            entries[dim] = index, line(f"each {dimension_term(edition, dim)}")
    if entries:
        yield "where", Paragraph(line("Where:"), "where", indent=indent)
    for position, (name, (symbol, explanation)) in enumerate(entries.items(), 1):
        ending = {0: ".", 1: "; and"}.get(len(entries) - position, ";")
        yield f"where {name}", Paragraph(line(symbol, TAB, "= ", explanation, ending), "where", indent=indent)


def _explanation(edition: Edition, clause: Clause, definition: Definition, principal: Sequence[Definition]) -> Line:
    meaning = described(edition, definition)
    under = ", under" if is_involved(plain(meaning)) else " under"
    if definition.phases and edition.homes[definition.name] is not clause:
        meaning += line(f"{under} paragraph ", reference(edition.paragraph(definition.name)))
    elif definition.is_parameter and definition not in principal:
        return line(meaning, ", being ", value_line(edition, definition))
    elif is_scheduled(definition):
        meaning += line(f"{under} the Schedule")
    return line(meaning, unit_note(definition) or ())
