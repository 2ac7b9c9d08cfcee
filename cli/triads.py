from pathlib import Path
from typing import Any

import click

from chargebook.cli.options import complete_ruleset, emit, output_options
from chargebook.commands.data.triads import triads


@click.command("triads")
@click.argument("file")
@click.option(
    "--ruleset",
    default="cusc/2016",
    show_default=True,
    shell_complete=complete_ruleset,
    help="Whose definition to use.",
)
@click.option("--column", metavar="NAME", help="The column of demand, in MW unless its header says otherwise.")
@click.option("--time-zone", type=click.Choice(["UTC", "clock"], case_sensitive=False), help="That of the timestamps.")
@click.option("--time-stamp", type=click.Choice(["start", "end"]), help="Which end of its half-hour a timestamp is.")
@output_options
def command(output: Path | None, format: str | None, **request: Any) -> None:
    """The Triads of each winter in a file of system demand.

    \b
    Example:
      chargebook triads daily-peaks-2024-25.csv
    """
    emit(triads(**request), output, format)
