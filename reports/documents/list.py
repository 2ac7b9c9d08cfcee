"""The document of 'list': what the library holds."""

from collections.abc import Iterator

from chargebook.methodology.library import Library
from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.model.blocks import Block, Document, Row, Table
from chargebook.scenarios.scenario import example_names, load_scenario


def list_document(library: Library) -> Document:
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
