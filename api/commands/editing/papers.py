"""The files that the workbench offers to download. Each is what its command would write."""

import re
from typing import NamedTuple

from chargebook.commands.drafting.diff import diff_with
from chargebook.commands.drafting.text import text
from chargebook.commands.editing.preview import redline_sides, sides_of
from chargebook.commands.editing.request import Request, plain_faults, source_of
from chargebook.commands.figures.compare import compare_with
from chargebook.commands.figures.run import run
from chargebook.commands.report import Report, content_of, warnings_in
from chargebook.common.command_lines import command_line
from chargebook.common.faults import Fault, refuse


class Paper(NamedTuple):
    name: str
    content: bytes
    warnings: list[Fault]
    command: str


def report(request: Request) -> Paper:
    return _figures(request, "report.docx")


def workbook(request: Request) -> Paper:
    """Of every party, as one party's would hold values alone."""
    return _figures(request._replace(party=""), "workbook.xlsx")


def redline(request: Request) -> Paper:
    with request.working() as options:
        old, new = redline_sides(request, options)
        if old == new:
            raise refuse("", "no modification is open, so there is no redline", "Amend a clause, or tick an option.")
        command = request.command("diff", old, new, "--amended-only", with_party=False)
        return _paper(diff_with(options, old, new, amended_only=True), _named(new, "redline.docx"), command)


def legal_text(request: Request) -> Paper:
    with request.working():
        return _paper(
            text(request.subject), _named(request.subject, "legal-text.docx"), command_line("text", request.subject)
        )


def marked_code(request: Request, code: str) -> Paper:
    with request.working():
        command = command_line("text", request.subject, "--code", code)
        return _paper(text(request.subject, code=code), _named(request.subject, "marked-code.docx"), command)


def _figures(request: Request, name: str) -> Paper:
    with request.working() as options:
        sides, key = sides_of(request, options), request.party or None
        if sides.options:
            made = compare_with(options, sides.sources, source_of(sides.baseline), key=key)
        else:
            made = run(sides.sources, request.scenario, key=key, years=options.years)
        subject = sides.sources[0] if len(sides.sources) == 1 else "options"
        return _paper(made, _named(subject, name), request.command(*sides.words))


def _named(subject: str, kind: str) -> str:
    stem = re.sub(r"(?i)\.ya?ml$", "", subject)
    return f"{re.sub('[^A-Za-z0-9]+', '-', stem).strip('-')}-{kind}".lstrip("-")


def _paper(made: Report, name: str, command: str) -> Paper:
    content = content_of(made, name[name.rindex(".") :])
    return Paper(name, content, plain_faults(warnings_in(made)), f"{command} -o {name}")
