"""Prints amendments of words that Chargebook does not hold, as instructions to whoever keeps the code."""

from collections.abc import Iterable, Iterator, Mapping

from chargebook.methodology.amending.changes import Instruction
from chargebook.methodology.amending.editions import Edition
from chargebook.methodology.rulefiles.clauses import Clause
from chargebook.methodology.rulefiles.reader import ANCHORS
from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.legal.redline import compare
from chargebook.reports.legal.wording import prose
from chargebook.reports.model.blocks import Change, Line, Paragraph, Passage, line

KEY = "instruction "  # starts the key of an instruction among the passages of a redline


def instruction_block(edition: Edition, instruction: Instruction, renumbers: bool = True) -> Paragraph:
    return Paragraph(_sentence(edition, instruction, renumbers), "body")


def _sentence(edition: Edition, instruction: Instruction, renumbers: bool) -> Line:
    paragraph, old, new = instruction.paragraph, instruction.old, instruction.new
    if instruction.verb == "delete":
        return line(f"Delete paragraph {paragraph}.")
    if instruction.verb in ANCHORS:
        return line(f"{instruction.verb.capitalize()} paragraph {paragraph} insert:")
    number = edition.numbers.get(instruction.clause, paragraph)
    if renumbers and number != paragraph and not number.endswith("†"):
        paragraph += f" (renumbered {number})"
    if instruction.verb == "replace":
        return line(f"For paragraph {paragraph} substitute “", prose(edition, new.strip()), "”.")
    quoted = f"“{old}”, in each place where it occurs," if instruction.each else f"“{old}”"
    if not new:
        return line(f"In paragraph {paragraph}, omit {quoted.removesuffix(',')}.")
    if new.startswith((f"{old} ", f"{old}, ")):
        action, new = f"after {quoted} insert", new.removeprefix(old).strip()
    elif new.endswith(f" {old}"):
        action, new = f"before {quoted} insert", new.removesuffix(old).strip()
    else:
        action = f"for {quoted} substitute"
    return line(f"In paragraph {paragraph}, {action} “", prose(edition, new), "”.")


def clauses_and_instructions(ruleset: RuleSet) -> Iterator[Clause | Instruction]:
    """In the order of the text. The instructions of a consolidated modification have been carried out."""
    introductions = _introductions(ruleset) if ruleset.layers[0].file.is_words_alone else {}
    for entry in ruleset.edition.contents:
        if isinstance(entry, Clause) and entry.id in introductions:
            yield introductions[entry.id]
        if isinstance(entry, Clause) or not ruleset.layers[entry.origin].consolidated:
            yield entry


def _introductions(ruleset: RuleSet) -> dict[str, Instruction]:
    """With no text round it, a new clause must say where it goes."""
    introductions = {}
    for change in ruleset.edition.draft.changes.values():
        if change.amendment.verb == "insert" and change.paragraph:
            clause = next(clause for clause in ruleset.edition.draft.clauses if clause.id == change.clause)
            said = (clause.side, change.paragraph, "", "", False)
            introductions[clause.id] = Instruction(*said, clause.id, clause.section, change.origin)
    return introductions


def with_instructions(
    passages: Mapping[str, Passage],
    old: Edition,
    new: Edition,
    is_marked: bool = True,
    printed: Iterable[Clause | Instruction] = (),
    renumbers: bool = True,
) -> dict[str, Passage]:
    """The passages of a redline, with the instructions that only one of its two texts gives.

    One that both give stands unmarked, if it is among what is `printed` in the new text. Without `renumbers`, none
    gives its paragraph's new number.
    """
    before, after = _given(old), _given(new)
    shared = before.keys() & {entry[:5] for entry in printed if isinstance(entry, Instruction)}
    added = [(new, instruction, False) for key, instruction in after.items() if key not in before or key in shared]
    if is_marked:
        added[:0] = [(old, instruction, True) for key, instruction in before.items() if key not in after]
    following: dict[str, dict[str, Passage]] = {}
    for count, (edition, instruction, is_withdrawn) in enumerate(added):
        if instruction[:5] in shared:
            was, now = instruction_block(old, before[instruction[:5]]), instruction_block(new, instruction)
            block = now._replace(line=compare(was.line, now.line))
            passage = Passage("same" if block == now else "renumbered", (instruction.paragraph,) * 2, [block])
        else:
            passage = _passage(edition, instruction, is_withdrawn, is_marked, renumbers)
        following.setdefault(_follows(edition, instruction, passages), {})[f"{KEY}{count}"] = passage
    merged = following.get("", {})
    for key, passage in passages.items():
        merged[key] = passage
        merged.update(following.get(key, {}))
    return merged


def _given(edition: Edition) -> dict[tuple[object, ...], Instruction]:
    return {instruction[:5]: instruction for instruction in edition.instructions}


def _passage(
    edition: Edition, instruction: Instruction, is_withdrawn: bool, is_marked: bool, renumbers: bool
) -> Passage:
    block = instruction_block(edition, instruction, renumbers)
    if is_marked:
        change: Change = "del" if is_withdrawn else "ins"
        block = block._replace(line=tuple(run._replace(change=change) for run in block.line), change=change)
    if instruction.verb == "delete" and not is_withdrawn:
        return Passage("deleted", (instruction.paragraph, ""), [block])
    return Passage("changed", (instruction.paragraph, instruction.paragraph), [block])


def _follows(edition: Edition, instruction: Instruction, passages: Mapping[str, Passage]) -> str:
    """The key of the passage after which it stands."""
    last, section = "", None
    for clause in edition.draft.clauses:
        if clause.section != section and f"section {clause.section}" in passages:
            last = f"section {clause.section}"
        section = clause.section
        if clause.id in passages:
            last = clause.id
        if clause.id == instruction.clause:
            break
    return last
