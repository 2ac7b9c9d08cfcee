"""Prints or saves a command's report, with its warnings."""

import os
import shutil
import sys
from pathlib import Path

import click

from chargebook.commands.report import ENDINGS, Report, basis_of, text_of
from chargebook.reports.model.blocks import printable


def tell(message: str) -> None:
    click.echo("\n".join(map(printable, message.split("\n"))), err=True)


def emit(report: Report, output: Path | None, format: str | None, values_only: bool = False) -> None:
    format = "markdown" if format == "md" else format
    if output is not None:
        if format not in (None, ENDINGS[output.suffix.lower()]):
            raise click.UsageError(f"--format {format} does not match the ending of {output}.")
        format = ENDINGS[output.suffix.lower()]
        report.save(output, values_only=values_only)
    else:
        colour = sys.stdout.isatty() and not os.environ.get("NO_COLOR")
        for piece in text_of(report, format or "terminal", shutil.get_terminal_size((120, 24)).columns, colour):
            click.echo(piece, nl=False)
    for warning in report.warnings:
        tell(f"warning: {warning}")
    for statement in basis_of(report) if format == "csv" else ():
        tell(statement)
    if output is not None:
        tell(f"Wrote {output}")
    if report.faults:
        tell("\n".join(report.faults))
        raise click.exceptions.Exit(1)
