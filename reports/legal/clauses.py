"""Sets a clause as the codes do: numbered wording, formulas, tables, and a 'Where' table of its symbols."""

from collections.abc import Iterator

from chargebook.engine.language.typesetting import literal
from chargebook.engine.maths import listed, word
from chargebook.engine.tree import Lookup
from chargebook.methodology.amending.editions import Edition
from chargebook.methodology.rulefiles.clauses import Clause
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.reports.legal.wording import (
    dims_phrase,
    equation,
    formula_math,
    math_line,
    phase_label,
    prose,
    reference,
    symbol_line,
    symbol_math,
    unit_label,
    value_line,
)
from chargebook.reports.model.blocks import Heading, Paragraph, Row, Run, Table, flattened, line
from chargebook.reports.model.side_by_side import Part

# Each block comes with a name for its role, by which a redline pairs it with the other version's.
Named = tuple[str, Part]


def section_heading(edition: Edition, section: str) -> Heading:
    return Heading(line(f"{section} {edition.sections.get(section, '')}".strip() or "Rules"), 1)


def clause_blocks(edition: Edition, clause: Clause) -> Iterator[Named]:
    indent = 2 if clause.parent else 1
    if clause.heading:
        yield "heading", Heading(line(clause.heading), 2)
    number = reference(edition.numbers[clause.id])
    paragraphs = [text for text in clause.text.split("\n") if text.strip()] or [""]
    for position, text in enumerate(paragraphs):
        yield f"text {position}", Paragraph(prose(edition, text), "clause", () if position else number, indent)
    for definition in clause.definitions:
        if definition.phases and not definition.is_parameter:
            yield from _calculation(edition, definition, indent)
    if parameters := [definition for definition in clause.definitions if definition.is_parameter]:
        rows = [_parameter_row(edition, parameter) for parameter in parameters]
        yield "parameters", Table(("Parameter", "Meaning", "Value"), rows, indent=indent, shares=(27, 50, 23))
    if where := _where(edition, clause):
        yield "where", Table(("Where", "Meaning", "Unit", "Defined in"), where, indent=indent, shares=(27, 47, 11, 15))
    for check in clause.checks:
        sides = [formula_math(edition, side.phases[0].formula) for side in check.sides]
        test = flattened(math_line(equation(*sides[:2]) if len(sides) > 1 else sides[0]))  # type: ignore[arg-type]
        yield (
            f"check {check.name}",
            Paragraph(line(Run("Check. ", bold=True), f"{check.name}: ", test), "note", indent=indent),
        )
    for position, note in enumerate(clause.notes):
        content = line(Run(f"{note.kind}. ", bold=True), prose(edition, note.text))
        yield f"note {position}", Paragraph(content, "note", indent=indent)


def _parameter_row(edition: Edition, parameter: Definition) -> Row:
    return Row([symbol_line(edition, parameter.name), parameter.meaning, value_line(edition, parameter)])


def _calculation(edition: Edition, definition: Definition, indent: int) -> Iterator[Named]:
    name = definition.name
    formula = definition.phases[0].formula
    result = symbol_line(edition, name)
    if len(definition.phases) > 1:
        rows = [
            Row([phase_label(phase), math_line(formula_math(edition, phase.formula))]) for phase in definition.phases
        ]
        yield f"phases {name}", Table(("From implementation", result), rows, indent=indent, shares=(27, 73))
    elif isinstance(formula, Lookup):
        rows = []
        for row in formula.rows:
            matches = [word(match.text) if match.type.kind == "category" else literal(match) for match in row.matches]
            label = tuple(flattened(math_line(listed(matches)))) or "Any other"
            rows.append(Row([label, math_line(formula_math(edition, row.result))]))
        key = tuple(flattened(math_line(formula_math(edition, formula.key))))
        yield f"table {name}", Table((key, result), rows, indent=indent)
    else:
        math = equation(symbol_math(edition, name), formula_math(edition, formula))
        yield f"formula {name}", Paragraph(math_line(math), "formula", indent=indent)


def _where(edition: Edition, clause: Clause) -> list[Row]:
    names: list[str] = []
    for own in clause.definitions:
        if not own.is_parameter:
            names += [own.name, *own.uses]
    rows = []
    for name in dict.fromkeys(names):
        definition = edition.definitions.get(name)
        if definition is None:
            continue
        is_own = definition in clause.definitions
        # The wording itself says which zone a thing lies in, so a link that is simply given needs no entry.
        is_given_link = "." in name and not definition.phases
        if is_own and (definition.is_parameter or is_given_link):
            continue
        meaning = definition.meaning
        if definition.dims:
            meaning += ", for each " + " and ".join(dims_phrase([dim]) for dim in definition.dims)
        home = () if is_own else reference(edition.paragraph(name))
        rows.append(Row([symbol_line(edition, name), meaning, unit_label(definition), home]))
    return rows
