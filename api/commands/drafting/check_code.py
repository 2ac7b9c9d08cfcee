"""What 'check --code' does."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from chargebook.commands.options import Source, as_source
from chargebook.commands.report import Report, add_warnings
from chargebook.common.faults import ChargebookError, Fault, refuse
from chargebook.methodology.amending.edits import edits_of, old_numbers
from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.documents.check import rulesets_checked
from chargebook.reports.legal.code_text.likeness import Summary, likely_numbers
from chargebook.reports.legal.code_text.paragraphs import CodeText, opening, read_code
from chargebook.reports.legal.wording import prose
from chargebook.reports.model.blocks import Document, plain, small
from chargebook.reports.writers.word.tracking.marking import mark_all
from chargebook.studies.worked_examples import Worked


def check_against_code(examples: Mapping[RuleSet, Sequence[Worked]], file: Source) -> Report:
    """The amendments are made as 'text --code' makes them, and the copy is thrown away."""
    code = read_code(Path(as_source(file)))
    if not code.paragraphs:
        raise refuse(code.package.name, "the file has no numbered paragraphs", "Check that it is the text of the code.")
    faults: list[Fault] = []
    warnings: list[Fault] = []
    verdicts = []
    for ruleset in examples:
        count = 0 if ruleset.is_baseline else len(edits_of(ruleset))
        try:
            if count:
                warnings += mark_all(code, [ruleset])[0].warnings
        except ChargebookError as error:
            faults += error.faults
        tried = f"{count:,} amendment" if count == 1 else f"{count:,} amendments"
        verdicts.append(small(f"{ruleset.name}: {tried} tried against {code.package.name}."))
    proposals = _proposals(list(examples), code)
    if faults:
        raise ChargebookError(*proposals, *faults)
    checked = rulesets_checked(examples)
    document = Document(checked.title, [*verdicts, *checked.blocks])
    inputs = {code.package.path}.union(*(ruleset.paths for ruleset in examples))
    report = Report(lambda _: document, inputs, drafts=examples)
    add_warnings(report, dict.fromkeys([*warnings, *proposals]))
    return report


def _proposals(rulesets: Sequence[RuleSet], code: CodeText) -> list[Fault]:
    proposals = []
    for summaries in dict.fromkeys(map(_summaries, rulesets)):  # the options of a family share theirs
        lines = []
        for match in likely_numbers(summaries, code):
            evidence = f"“{opening(match.paragraph.text)}”" if match.is_alike else "only as its neighbours move"
            lines.append(f"  {match.summary.id}: {match.paragraph.number}  # not {match.summary.number}; {evidence}")
        if lines:
            message = "some clauses seem to have other numbers in this file"
            mend = "This is a guess from the wording, and is not applied. Check each, and put it in your rule file."
            proposals.append(Fault(code.package.name, message, mend, ("paragraphs:", *lines)))
    return proposals


def _summaries(ruleset: RuleSet) -> tuple[Summary, ...]:
    """The clauses of the text that is amended, at the numbers where they are now sought."""
    if ruleset.is_baseline:
        edition, numbers = ruleset.edition, ruleset.edition.numbers
    elif ruleset.parent:
        edition, numbers = ruleset.parent.edition, old_numbers(ruleset)
    else:
        return ()
    summaries = []
    for clause in edition.clauses:
        if clause.id in numbers and not clause.parent:
            wording = f"{clause.heading} {plain(prose(edition, clause.text))}"
            summaries.append(Summary(clause.id, numbers[clause.id].rstrip("†"), wording))
    return tuple(summaries)
