"""The document of 'show': one rule set's text, inputs and outputs."""

from collections.abc import Mapping

from chargebook.common.ranges import allowed_values
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.legal.clauses import clause_blocks
from chargebook.reports.legal.wording import unit_label, value_line
from chargebook.reports.model.blocks import Block, Cell, Document, Paragraph, Row, Run, Table, heading, line, small
from chargebook.reports.parts.provenance import footer


def show_document(ruleset: RuleSet) -> Document:
    edition = ruleset.edition
    amends = f"Amends {ruleset.parent.name}. " if ruleset.parent else ""
    source = f" From {ruleset.file.name}." if ruleset.file else ""
    blocks: list[Block] = [small(f"{amends}Status {ruleset.status}. Fingerprint {ruleset.fingerprint}.{source}")]
    blocks += [*map(small, ruleset.notes), heading("Text, with the id of each clause")]
    for clause in edition.clauses:
        for role, block in clause_blocks(edition, clause):
            if role == "text 0" and isinstance(block, Paragraph):
                block = block._replace(line=line(Run(f"[{clause.id}] ", bold=True), block.line))
            blocks += [] if role == "where" else [block]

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
    blocks += table("Parameters", parameters, "Value", {d.name: value_line(edition, d) for d in parameters})
    roles = {d.name: "headline" if d.name in headline else "usually given" * d.usually_given for d in outputs}
    blocks += table("Outputs", outputs, "Role", roles)
    return Document(f"{ruleset.name}: {ruleset.title}", blocks, footer([ruleset]))
