"""What every document opens with: the users' files behind it, and the warnings that bear on its figures."""

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import takewhile

from chargebook.common.faults import Fault, listed
from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.model.blocks import Block, Document, Paragraph, Run, line, small
from chargebook.studies.study import Study

MARK = "‡"
_MOST_WARNINGS = 8
_CODED = re.compile(r"(?<!['\w])\w+(?:[-/.+]\w+)*")  # a symbol, or a rule set's name, unless it is quoted


def marked(text: str, study: Study, *names: str) -> str:
    """A label for those figures, with the mark if any does not show the whole of some change."""
    return f"{text} {MARK}" if study.findings.reach.hindered.intersection(names) else text


def own_files_statement(rulesets: Iterable[RuleSet]) -> list[str]:
    """One sentence, or none if all the rules are built in. It has no folders, as a paper goes to other people."""
    files = dict.fromkeys(file for ruleset in rulesets for file in ruleset.own_files)
    named = [
        f"{file.path.name} ({file.id}, version {file.version}{', with unsaved changes' * file.is_unsaved})"
        for file in files
    ]
    return [f"From the rule {'file' if len(named) == 1 else 'files'} {listed(named, 60)}."] if named else []


def warning_notices(warnings: Sequence[Fault], study: Study | None) -> list[Block]:
    notices: list[Block] = []
    for warning in warnings[:_MOST_WARNINGS]:
        notices.append(Paragraph(line(Run("Warning: ", bold=True), f"{_with_subject(warning)}."), "notice"))
    if rest := warnings[_MOST_WARNINGS:]:
        notices.append(Paragraph(line(f"And {len(rest):,} more, which the command printed."), "notice"))
    if warnings and study and study.findings.reach.hindered:
        notices.append(small(f"{MARK} marks the figures that do not show the whole of a change."))
    return notices


def with_notices(document: Document, notices: Sequence[Block]) -> Document:
    """They follow the few lines that say what the document is."""
    if document.glossary:
        notices = [_in_plain_words(notice, document.glossary) for notice in notices]
    opening = list(takewhile(_is_opening, document.blocks[:3]))
    return document._replace(blocks=[*opening, *notices, *document.blocks[len(opening) :]], notices=notices)


def _in_plain_words(notice: Block, glossary: Mapping[str, str]) -> Block:
    if not isinstance(notice, Paragraph) or notice.style != "notice":
        return notice

    def reworded(run: Run) -> Run:
        if run.text.startswith("--"):  # a setting, as it was typed
            return run
        return run._replace(text=_CODED.sub(lambda found: glossary.get(found[0], found[0]), run.text))

    return notice._replace(line=tuple(map(reworded, notice.line)))


def _is_opening(block: Block) -> bool:
    return isinstance(block, Paragraph) and block.style in ("small", "notice")


def _with_subject(warning: Fault) -> str:
    """A setting is part of what is said, while a place in a file is only for whoever mends it."""
    return f"{warning.place}: {warning.message}" if warning.place.startswith("--") else warning.message
