"""The document of 'show': one rule set's text, inputs and outputs."""

from collections.abc import Iterator, Mapping

from chargebook.common.ranges import allowed_values
from chargebook.methodology.amending.editions import Edition
from chargebook.methodology.rulefiles.clauses import Clause
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.legal.closing import coded_formula
from chargebook.reports.legal.instructions import clauses_and_instructions, instruction_block
from chargebook.reports.legal.wording import prose, reference, unit_label
from chargebook.reports.model.blocks import Block, Cell, Document, Paragraph, Row, Run, Table, heading, line, small
from chargebook.reports.parts.provenance import footer


def show_document(ruleset: RuleSet) -> Document:
    edition = ruleset.edition
    amends = f"Amends {ruleset.parent.name}. " if ruleset.parent else ""
    source = f" From {ruleset.file.name}." if ruleset.file else ""
    blocks: list[Block] = [small(f"{amends}Status {ruleset.status}. Fingerprint {ruleset.fingerprint}.{source}")]
    blocks += [*map(small, ruleset.notes), heading("Text, with the id of each clause")]
    for entry in clauses_and_instructions(ruleset):
        blocks += _coded_clause(edition, entry) if isinstance(entry, Clause) else [instruction_block(edition, entry)]

    def table(title: str, chosen: list[Definition], last: str, remarks: Mapping[str, Cell]) -> list[Block]:
        rows = [
            Row([d.name, unit_label(d), ", ".join(d.dims), edition.paragraph(d.name), d.meaning, remarks[d.name]])
            for d in chosen
        ]
        return [heading(title), Table(("Symbol", "Unit", "Per", "Paragraph", "Meaning", last), rows)] if rows else []

    everything = list(edition.definitions.values())
    inputs, parameters = [d for d in everything if not d.phases], [d for d in everything if d.is_parameter]
    outputs = [d for d in everything if d.phases and not d.is_parameter]
    headline = edition.report.get("headline", ())
    blocks += table("Inputs", inputs, "Values", {d.name: allowed_values(d) for d in inputs})
    blocks += table("Parameters", parameters, "Value", {d.name: coded_formula(d) for d in parameters})
    roles = {d.name: "headline" if d.name in headline else "usually given" * d.usually_given for d in outputs}
    blocks += table("Outputs", outputs, "Role", roles)
    blocks.append(small(f"To print only what matches: chargebook show {ruleset.name} WORD, SYMBOL or NUMBER"))
    return Document(f"{ruleset.name}: {ruleset.title}", blocks, footer([ruleset]))


def _coded_clause(edition: Edition, clause: Clause) -> Iterator[Block]:
    """With every formula, under the names that a rule file or a scenario uses."""
    yield from coded_wording(edition, clause)
    for definition in clause.definitions:
        if definition.phases:
            yield Paragraph(line(f"{definition.name} = ", coded_formula(definition)), "formula", indent=1)
    yield from coded_notes(edition, clause)


def coded_wording(edition: Edition, clause: Clause) -> Iterator[Block]:
    if clause.heading:
        yield heading(clause.heading, 2)
    first, *rest = [text for text in clause.text.split("\n") if text.strip()] or [""]
    opening = line(Run(f"[{clause.id}] ", bold=True), prose(edition, first, coded=True))
    yield Paragraph(opening, "clause", reference(edition.numbers[clause.id]), 1)
    for text in rest:
        yield Paragraph(prose(edition, text, coded=True), "clause", indent=1)


def coded_notes(edition: Edition, clause: Clause) -> Iterator[Block]:
    for check in clause.checks:
        test = coded_formula(check.sides[0])
        if len(check.sides) > 1:
            test += line(" = ", coded_formula(check.sides[1]))
        yield Paragraph(line(Run("Check. ", bold=True), f"{check.name}: ", test), "note", indent=1)
    for note in clause.notes:
        yield Paragraph(line(Run(f"{note.kind}. ", bold=True), prose(edition, note.text, coded=True)), "note", indent=1)
