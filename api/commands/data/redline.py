"""What 'import redline' does."""

import re
from pathlib import Path

from chargebook.commands.report import Report, add_warnings
from chargebook.common import fields
from chargebook.common.faults import ChargebookError, Fault, listed, refuse
from chargebook.common.files import write_whole
from chargebook.methodology.library import Library
from chargebook.methodology.neighbours import SUFFIXES
from chargebook.methodology.rulefiles.reader import RULESET_PATTERN
from chargebook.reports.legal.code_text.package import open_package
from chargebook.reports.legal.marked_text.amendments import Redline, read_redline
from chargebook.reports.legal.marked_text.rule_file import rule_file
from chargebook.reports.model.blocks import Document, small


def import_redline(file: Path, path: Path, id: str | None = None, author: str | None = None) -> Report:
    if path.suffix.lower() not in SUFFIXES:
        raise refuse(str(path), "a redline is imported as a rule file", "End its name with .yaml.")
    if id is None:
        id = "redline/" + ("-".join(re.findall("[A-Za-z0-9]+", path.stem)) or "draft")
    fields.matching(id, RULESET_PATTERN, "an id", "Write it as family/name, such as cmp999/original.")
    redline = read_redline(open_package(file), author)
    warnings = [Fault(str(file), f"not expressed: {item}") for item in redline.unexpressed]
    if not redline.amendments:
        message = "none of its tracked changes makes an amendment, so nothing is written"
        mend = "Amendments change the words of numbered paragraphs. Renumbering alone is not one."
        raise ChargebookError(Fault(str(file), message, mend), *warnings)
    content = rule_file(redline, id, f"The tracked changes in {file.name}")
    write_whole(path, content.encode(), [file], replace=False)
    if len(redline.authors) > 1:
        message = f"the changes are by {listed(redline.authors, 20)}, and all are taken"
        warnings.insert(0, Fault(str(file), message, "For one person's alone, add --author and the name."))
    document = _summary(redline, id, path)
    report = Report(lambda _: document, [file, path])
    add_warnings(report, [*warnings, *_faults_in(path)])
    return report


def _faults_in(path: Path) -> tuple[Fault, ...]:
    """The file is kept even so, as it is easier to mend than to type."""
    try:
        Library([]).load_all([path])
    except ChargebookError as error:
        return error.faults
    return ()


def _summary(redline: Redline, id_: str, path: Path) -> Document:
    counts = []
    for verb, noun in (("in", "substitution"), ("insert", "insertion"), ("delete", "deletion")):
        if count := sum(verb in amendment for amendment in redline.amendments):
            counts.append(f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s")
    blocks = [small(f"Wrote {path}: {listed(counts)}.")]
    if redline.other_authors:
        blocks.append(small(f"Changes by {listed(redline.other_authors, 20)} are taken as already made."))
    return Document(id_, blocks)
