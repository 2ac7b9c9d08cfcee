"""The text of a rule file on its new baseline, with each clash marked."""

from collections.abc import Sequence
from typing import NamedTuple

from chargebook.common.command_lines import quoted
from chargebook.common.faults import listed
from chargebook.common.files import read_text
from chargebook.common.yaml_reader import MAX_BYTES
from chargebook.methodology.rebasing.amendments import Rebasing, Step
from chargebook.methodology.rebasing.baselines import Move
from chargebook.methodology.rebasing.yaml_text import Node, YamlText
from chargebook.methodology.rulefiles.reader import CLASH, RuleFile
from chargebook.methodology.rulesets import RuleSet


class Rebased(NamedTuple):
    content: str
    differences: list[tuple[str, list[str]]]
    steps: list[Step]


def rebased(parts: Sequence[RuleFile], old: RuleSet, new: RuleSet, id_: str, version: int) -> Rebased:
    """`parts` are the drafting that the file includes, and then the file. Only the file is edited."""
    *included, file = parts
    move = Move(old, new)
    paragraphs: dict[str, str] = {}
    own_symbols: set[str] = set()
    for part in parts:
        paragraphs.update(part.paragraphs)
        for amendment in part.amendments:
            own_symbols.update(amendment.written.get("defines", ()))

    steps = []
    for part in included:
        if part.path in new.paths:
            steps.append(Step(f"includes: {part.id}", f"Kept. {new.name} has it already, so it adds nothing."))
        else:
            steps.append(_inclusion(part, _amended(part, move, paragraphs, own_symbols)[1], move))
    for name, dimension in file.dimensions.items():
        if new.edition.dimensions.get(name) not in (old.edition.dimensions.get(name), dimension, None):
            account = f"{new.name} has declared the dimension {name} anew. Drop yours, or see that it is right."
            steps.append(Step("dimensions", account, is_clash=True))
    for key in sorted(file.written.get("report", {})):
        if old.edition.report.get(key) != new.edition.report.get(key):
            steps.append(Step("report", f"Kept your {key}, in place of the new one of {new.name}."))
    if paragraphs:
        steps.append(
            Step("paragraphs", "No number was moved, as they are your own edition's. See that they still are.")
        )

    text, amended = _amended(file, move, paragraphs, own_symbols)
    text.root.put("id", id_)
    text.root.put("version", str(version))
    if not file.is_shared:
        text.root.put("amends", new.name)
    _mark(text.root, steps)
    return Rebased(text.edited(), list(move.differences()), [*steps, *amended])


def _amended(
    file: RuleFile, move: Move, paragraphs: dict[str, str], own_symbols: set[str]
) -> tuple[YamlText, list[Step]]:
    text = YamlText(read_text(file.path, file.name, MAX_BYTES))
    nodes = text.root.values["amendments"].items if file.amendments else []
    steps = []
    for amendment, node in zip(file.amendments, nodes, strict=True):
        taken = Rebasing(amendment, node, move, paragraphs, own_symbols).run()
        _mark(node, taken)
        steps += taken
    return text, steps


def _inclusion(part: RuleFile, needed: Sequence[Step], move: Move) -> Step:
    if not needed:
        return Step(f"includes: {part.id}", "Kept as it is, as nothing that it amends has changed.")
    touched = listed(dict.fromkeys(f"'{step.amendment}'" for step in needed))
    source = part.id if part.is_trusted else part.name
    account = (
        f"{move.new.name} has changed what the shared drafting {part.id} amends, at {touched}. Run 'chargebook rebase "
        f"{quoted(source)} --from {quoted(move.old.name)} --onto {quoted(move.new.name)} -o FILE', "
        "and include that version."
    )
    return Step(f"includes: {part.id}", account, is_clash=True)


def _mark(node: Node, steps: Sequence[Step]) -> None:
    if clashes := [step.account for step in steps if step.is_clash]:
        node.added[CLASH] = " ".join(clashes)
