"""Several options' amendments as one text: what all share stands once, and what differs is set in tables."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple, TypeVar

from chargebook.common.faults import listed
from chargebook.common.files import natural_order
from chargebook.methodology.amending.editions import Edition
from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.legal.clauses import clause_blocks, section_heading
from chargebook.reports.legal.closing import closing_parts
from chargebook.reports.legal.instructions import KEY, with_instructions
from chargebook.reports.legal.redline import passages
from chargebook.reports.model.blocks import (
    Block,
    Cell,
    Heading,
    Line,
    Paragraph,
    Row,
    Run,
    Table,
    as_line,
    flattened,
    line,
    plain,
)
from chargebook.reports.model.side_by_side import Part

T = TypeVar("T")


class _Drafting(NamedTuple):
    """What one option does to one paragraph."""

    section: str
    old: str  # its number in the baseline, if it is there
    new: str
    blocks: Sequence[Part]
    is_instruction: bool = False


def option_names(options: Sequence[RuleSet]) -> dict[RuleSet, str]:
    """As a workgroup says them, Original and WACM4, unless that would make two alike."""
    names = {}
    for option in options:
        last = option.name.rpartition("/")[2]
        if last == "original":
            names[option] = "Original"
        else:
            names[option] = last.upper() if re.fullmatch(r"[a-z]{1,5}[0-9]+", last) else option.name
    is_clear = len(set(names.values())) == len(options) and not any("+" in option.name for option in options)
    return names if is_clear else {option: option.name for option in options}


class CombinedText:
    def __init__(self, baseline: RuleSet, options: Sequence[RuleSet]) -> None:
        self._baseline, self._options = baseline, options
        self._names = option_names(options)
        self._draftings = {option: _draftings(baseline.edition, option.edition) for option in options}
        self._clause_at = {option: _clauses_by_number(option.edition) for option in options}

    def paragraphs(self) -> Iterator[Block]:
        section = None
        for key in _merged_order(self._draftings.values()):
            by_option = {option: own[key] for option, own in self._draftings.items() if key in own}
            option, first = next(iter(by_option.items()))
            if first.section != section:
                section = first.section
                yield section_heading(option.edition, section)
            alike: dict[object, list[RuleSet]] = {}
            for option, drafting in by_option.items():
                alike.setdefault(self._wording(option, _lines(drafting.blocks)), []).append(option)
            if len(alike) == 1 and len(by_option) == len(self._options):
                yield from _shared(first)
            elif all(drafting.is_instruction for drafting in by_option.values()):
                for users in alike.values():
                    words = next(_lines(by_option[users[0]].blocks))
                    yield Paragraph(line(Run(f"{self.who(users)}: ", bold=True), words))
            else:
                yield self._table(by_option, alike.values())

    def closing(self) -> Iterator[Block]:
        """The Defined Terms, workings and notes that the options add, change or omit."""
        by_option = {option: closing_parts(option.edition) for option in self._options}
        for position, before in enumerate(closing_parts(self._baseline.edition)):
            parts = {option: own[position] for option, own in by_option.items()}
            old_clauses = _clauses_by_number(self._baseline.edition)
            rows = []
            for key in _merged_order([before.rows, *(part.rows for part in parts.values())]):
                old = key in before.rows and _wording(map(as_line, before.rows[key].cells), old_clauses)
                alike: dict[object, list[RuleSet]] = {}
                for option, part in parts.items():
                    new = key in part.rows and self._wording(option, map(as_line, part.rows[key].cells))
                    if new != old:
                        alike.setdefault(new, []).append(option)
                for wording, users in alike.items():
                    cells = parts[users[0]].rows[key].cells if wording else _omitted(before.rows[key])
                    rows.append(Row([*cells, self.who(users)]))
            if rows:
                shares = (*(share * 86 // 100 for share in before.shares), 14)
                yield from (*before.opening(), Table((*before.header, "Options"), rows, shares=shares))

    def who(self, users: Sequence[RuleSet]) -> str:
        if len(users) == len(self._options):
            return "All"
        words = []
        for is_user, neighbours in groupby(self._options, lambda option: option in users):
            names = [self._names[option] for option in neighbours] if is_user else []
            for stem, alike in groupby(names, lambda name: name.rstrip("0123456789")):
                run = list(alike)
                numbers = [int(name.removeprefix(stem) or 0) for name in run]
                is_range = len(run) > 2 and numbers == list(range(numbers[0], numbers[-1] + 1))
                words += [f"{run[0]} to {run[-1]}"] if is_range else run
        return listed(words, len(words))

    def _wording(self, option: RuleSet, lines: Iterable[Line]) -> tuple[str, ...]:
        return _wording(lines, self._clause_at[option])

    def _table(self, by_option: Mapping[RuleSet, _Drafting], alike: Iterable[Sequence[RuleSet]]) -> Table:
        rows = []
        for users in alike:
            numbers = sorted({by_option[option].new for option in users} - {""}, key=natural_order)
            label = line(Run(self.who(users), bold=True), f", as {' or '.join(numbers)}" if numbers else "")
            wording = list(_lines(by_option[users[0]].blocks)) or [line("Delete the paragraph.")]
            rows += [Row([() if position else label, words]) for position, words in enumerate(wording)]
        first = next(iter(by_option.values()))
        title = f"Paragraph {first.old}" if first.old else "New paragraph"
        rest = ""
        if len(by_option) < len(self._options):
            rest = ". The other options leave it as it stands" if first.old else ". The other options do not have it"
        return Table(("Options", "Wording"), rows, line(Run(title, bold=True), rest), shares=(22, 78))


def _draftings(baseline: Edition, edition: Edition) -> dict[str, _Drafting]:
    """By the id of the clause or, for an instruction, by its words."""
    clauses = {clause.id: clause for clause in edition.clauses}
    draftings, section = {}, ""
    # Options renumber differently, which would make one instruction seem to be several.
    found = with_instructions(passages(baseline, edition), baseline, edition, is_marked=False, renumbers=False)
    for key, passage in found.items():
        old, new = passage.numbers
        if not old and not new:
            section = key.removeprefix("section ")
        elif key.startswith(KEY):
            words = " ".join(map(plain, _lines(passage.blocks)))
            draftings[f"{KEY}{words}"] = _Drafting(section, old, "", passage.blocks, is_instruction=True)
        elif passage.status == "deleted":
            draftings[key] = _Drafting(section, old, "", ())
        elif passage.status in ("changed", "inserted"):
            blocks = [block for _, block in clause_blocks(edition, clauses[key])]
            draftings[key] = _Drafting(section, old, new, blocks)
    return draftings


def _shared(drafting: _Drafting) -> Iterator[Block]:
    if not drafting.is_instruction:
        if not drafting.blocks:
            instruction = f"Delete paragraph {drafting.old}."
        elif drafting.old:
            instruction = f"Replace paragraph {drafting.old} with:"
        else:
            instruction = f"Insert as paragraph {drafting.new}:"
        yield Paragraph(line(instruction), "body")
    yield from drafting.blocks


def _merged_order(keyed: Iterable[Mapping[str, T]]) -> list[str]:
    """Every key once. One that earlier mappings lack goes just before the next that they have."""
    order: list[str] = []
    for keys in keyed:
        known, waiting = set(order), list[str]()
        before: dict[str, list[str]] = {}
        for key in keys:
            if key in known:
                before[key], waiting = waiting, []
            else:
                waiting.append(key)
        order = [key for anchor in order for key in (*before.get(anchor, ()), anchor)] + waiting
    return order


def _lines(blocks: Iterable[Part]) -> Iterator[Line]:
    """A paragraph's blocks as the lines of a cell, with all its 'Where' entries on one."""
    for is_where, run in groupby(blocks, lambda block: isinstance(block, Paragraph) and block.style == "where"):
        lines: list[Line] = []
        for block in run:
            if isinstance(block, Table):
                lines += [_joined(cells, ": ") for cells in (block.header, *(row.cells for row in block.rows))]
            elif isinstance(block, Heading):
                lines.append(tuple(part._replace(bold=True) for part in block.line))
            elif block.style == "clause" or not block.number:
                lines.append(_joined([block.line], ""))
            else:
                lines.append(_joined([block.number, block.line], " "))
        yield from [_joined(lines, " ")] if is_where else lines


def _joined(cells: Iterable[Cell], joint: str) -> Line:
    """On one line, as a cell has no room for tabs or for an equation in several storeys."""
    runs: Line = ()
    for cell in cells:
        runs += line(joint if runs else "", flattened(as_line(cell)))
    return tuple(run._replace(text=run.text.replace("\t", " ")) for run in runs)


def _clauses_by_number(edition: Edition) -> dict[str, str]:
    return {number: clause_id for clause_id, number in edition.numbers.items()}


def _wording(lines: Iterable[Line], clause_at: Mapping[str, str]) -> tuple[str, ...]:
    """With each reference as the clause that it leads to, as options that agree may number it differently."""
    texts = []
    for runs in lines:
        texts.append(
            "".join(clause_at.get(run.text, run.text) if run.is_reference else run.text for run in flattened(runs))
        )
    return tuple(texts)


def _omitted(row: Row) -> list[Cell]:
    return [*row.cells[:2], "Omit this entry.", *[""] * (len(row.cells) - 3)]
