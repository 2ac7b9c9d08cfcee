"""The document of 'text': draft legal text."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from chargebook.methodology.rulefiles.clauses import Clause
from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.legal.clauses import clause_blocks, section_heading
from chargebook.reports.legal.closing import amended_closing_blocks, closing_blocks
from chargebook.reports.legal.combined import CombinedText, option_names
from chargebook.reports.legal.instructions import KEY, clauses_and_instructions, instruction_block, with_instructions
from chargebook.reports.legal.redline import passages
from chargebook.reports.model.blocks import Block, Document, Paragraph, Row, Table, heading, line, small
from chargebook.reports.parts.figure_tables import tariff_tables
from chargebook.reports.parts.provenance import fingerprints, footer, scenario_notice, statements
from chargebook.studies.study import Study


def text_document(ruleset: RuleSet, amended_only: bool, study: Study | None, names: Sequence[str]) -> Document:
    baseline, start = ruleset.parent, ruleset.file and ruleset.file.implementation
    standing = (f"amending {baseline.name}" + f" from {start}" * bool(start) + ", ") if baseline else ""
    blocks: list[Block] = [
        small(f"Draft legal text, {standing}status {ruleset.status}. Fingerprint {ruleset.fingerprint}.")
    ]
    blocks += map(small, ruleset.notes)
    if study is not None and study.scenario.illustrative:
        blocks.append(scenario_notice(study)[-1])
    blocks += _amendments(baseline, ruleset) if amended_only and baseline else whole_text(ruleset)
    if amended_only and baseline:
        blocks += amended_closing_blocks(baseline.edition, ruleset.edition)
    else:
        blocks += closing_blocks(ruleset.edition)
    if study is not None:
        blocks += [heading("Draft tariff tables", new_page=True), *scenario_notice(study)]
        blocks += tariff_tables(study, ruleset, names)
        blocks += map(small, (*statements(study), fingerprints(study)))
    return Document(f"{ruleset.name}: {ruleset.title}", blocks, footer([ruleset], study))


def whole_text(ruleset: RuleSet) -> Iterator[Block]:
    edition = ruleset.edition
    for section, clauses in groupby(clauses_and_instructions(ruleset), lambda clause: clause.section):
        yield section_heading(edition, section)
        for clause in clauses:
            if isinstance(clause, Clause):
                yield from (block for _, block in clause_blocks(edition, clause))
            else:
                yield instruction_block(edition, clause)


def _amendments(baseline: RuleSet, ruleset: RuleSet) -> Iterator[Block]:
    edition, marked = ruleset.edition, passages(baseline.edition, ruleset.edition)
    marked = with_instructions(marked, baseline.edition, edition, is_marked=False)
    clauses = {clause.id: clause for clause in edition.clauses}
    pending: list[Block] = []
    for key, passage in marked.items():
        old, new = passage.numbers
        if not old and not new:
            pending = [] if passage.status == "deleted" else [section_heading(edition, key.removeprefix("section "))]
        elif passage.status not in ("same", "renumbered"):
            yield from pending
            pending = []
            if key.startswith(KEY):
                yield from passage.blocks
                continue
            if passage.status == "deleted":
                yield Paragraph(line(f"Delete paragraph {old}."), "body")
                continue
            instruction = f"Replace paragraph {old} with:" if old else f"Insert as paragraph {new}:"
            yield Paragraph(line(instruction), "body")
            yield from (block for _, block in clause_blocks(edition, clauses[key]))
    if any(old and new and old != new for old, new in (each.numbers for each in marked.values())):
        yield Paragraph(line("Renumber the later paragraphs of each section, and the references to them."), "body")


def combined_document(
    baseline: RuleSet, options: Sequence[RuleSet], study: Study | None, names: Sequence[str]
) -> Document:
    text, labels = CombinedText(baseline, options), option_names(options)
    blocks: list[Block] = [
        small(f"Draft legal text, amending {baseline.name}. Fingerprint {baseline.fingerprint}."),
        *map(small, dict.fromkeys(note for option in options for note in option.notes)),
        small(
            "Drafting that all the options share stands once. Where they differ, each wording stands beside the "
            "options that use it. A wording has the paragraph numbers of the first option that uses it; "
            "in each option, renumber the later paragraphs of each section, and the references to them."
        ),
    ]
    rows = [Row([labels[option], option.title, option.status, option.fingerprint]) for option in options]
    blocks.append(Table(("Option", "Title", "Status", "Fingerprint"), rows, shares=(14, 60, 11, 15)))
    blocks += [*text.paragraphs(), *text.closing()]
    if study is not None:
        blocks += [heading("Draft tariff tables", new_page=True), *scenario_notice(study)]
        for option in options:
            blocks += [heading(labels[option], 2), *tariff_tables(study, option, names)]
        blocks += map(small, (*statements(study), fingerprints(study)))
    subject = labels[options[0]] if len(options) == 1 else f"{len(options)} options"
    return Document(f"{subject} to amend {baseline.name}: the legal text", blocks, footer([baseline], study))
