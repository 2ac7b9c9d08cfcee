"""The document of 'rebase'."""

from chargebook.methodology.rebasing.files import Rebased
from chargebook.reports.model.blocks import Block, Document, Row, Table, heading, small


def rebase_document(summary: str, outcome: Rebased) -> Document:
    blocks: list[Block] = [small(summary)]
    if changes := [Row([kind, ", ".join(names)]) for kind, names in outcome.differences if names]:
        blocks += [heading("What changed beneath the file"), Table(("Change", "Names"), changes)]
    steps = [
        Row([step.amendment, f"Clash. {step.account}" if step.is_clash else step.account]) for step in outcome.steps
    ]
    blocks.append(heading("What became of the file"))
    blocks.append(Table(("Where", "Outcome"), steps) if steps else small("None of its amendments needed a change."))
    return Document("Modification rebased", blocks)
