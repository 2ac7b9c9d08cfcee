"""Prints or saves a command's report, with its warnings."""

import os
import shutil
import sys
from collections.abc import Iterable
from pathlib import Path

import click

from chargebook.cli.command import chosen_template, note_warning, repeated_options
from chargebook.cli.console import shows_colour
from chargebook.commands.report import ENDINGS, Report, add_warnings, basis_of, text_of
from chargebook.reports.model.blocks import printable


def tell(message: str) -> None:
    click.echo("\n".join(map(printable, message.split("\n"))), err=True)


def warn(warnings: Iterable[object]) -> None:
    for warning in warnings:
        note_warning()
        tell(f"warning: {warning}")


def _streams_are_apart() -> bool:
    """If not, as on a screen, a warning at the top of the output would be said twice."""
    try:
        return not os.path.sameopenfile(sys.stdout.fileno(), sys.stderr.fileno())
    except (OSError, ValueError):
        return False


def emit(report: Report, output: Path | None, format: str | None, values_only: bool = False) -> None:
    add_warnings(report, repeated_options())
    format = "markdown" if format == "md" else format
    if output is not None:
        if format not in (None, ENDINGS[output.suffix.lower()]):
            raise click.UsageError(f"--format {format} does not match the ending of {output}.")
        format = ENDINGS[output.suffix.lower()]
        report.save(output, values_only=values_only, template=chosen_template())
    else:
        colour = shows_colour()
        width = shutil.get_terminal_size((120, 24)).columns
        is_window = format is None and sys.stdout.isatty()
        for piece in text_of(report, format or "terminal", width, colour, _streams_are_apart(), is_window):
            click.echo(piece, nl=False)
    warn(report.warnings)
    for statement in basis_of(report) if format == "csv" else ():
        tell(statement)
    if output is not None:
        tell(f"Wrote {output}")
    if report.faults:
        tell("\n".join(report.faults))
        raise click.exceptions.Exit(1)
