"""The documents of 'list' and 'show': what the library holds."""

from collections.abc import Iterator, Mapping

from chargebook.methodology.library import Library
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.legal.clauses import clause_blocks
from chargebook.reports.legal.wording import unit_label, value_line
from chargebook.reports.model.blocks import Block, Cell, Document, Paragraph, Row, Run, Table, heading, line, small
from chargebook.reports.parts.provenance import footer
from chargebook.scenarios.scenario import example_names, load_scenario
from chargebook.scenarios.tables.cells import allowed_values


def library_document(library: Library) -> Document:
    files = list(library.catalogue.files())
    rulesets = [library.resolve(file) for file in files if not file.is_shared]
    children: dict[RuleSet | None, list[RuleSet]] = {}
    for each in rulesets:
        parent = next((older for older in each.lineage[1:] if older.file), None)
        children.setdefault(parent, []).append(each)

    def branch(parent: RuleSet | None, stem: str) -> Iterator[Row]:
        # Baselines last, so that the history of a code reads down the page.
        members = sorted(children.get(parent, []), key=lambda each: each.is_baseline)
        for each in members:
            assert each.file is not None
            twig, onward = (
                ("", "") if parent is None else ("└─ ", "\xa0\xa0\xa0") if each is members[-1] else ("├─ ", "│\xa0\xa0")
            )
            takes_in = ", ".join(each.file.written.get("consolidates", ()))
            title = f"{each.title}. Consolidates {takes_in}" if takes_in else each.title
            yield Row(
                [
                    f"{stem}{twig.replace(' ', chr(160))}{each.name}",
                    str(each.file.version),
                    each.status,
                    each.fingerprint,
                    title,
                ]
            )
            yield from branch(each, stem + onward)

    blocks: list[Block] = [Table(("Rule set", "Version", "Status", "Fingerprint", "Title"), list(branch(None, "")))]
    blocks.append(Table(("Shared drafting", "Title"), [Row([file.id, file.title]) for file in files if file.is_shared]))
    blocks.append(
        Table(("Example scenario", "Title"), [Row([name, load_scenario(name).title]) for name in example_names()])
    )
    return Document("Rule sets", blocks)


def ruleset_document(ruleset: RuleSet) -> Document:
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
