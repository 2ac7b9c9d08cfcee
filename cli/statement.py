from pathlib import Path
from typing import Any

import click

from chargebook.cli.options import emit, output_options, ruleset_argument, scenario_option, set_option, year_option
from chargebook.commands.figures import run as commands


@click.command("statement")
@ruleset_argument("ruleset")
@scenario_option(required=True)
@click.option("--key", metavar="PARTY", help="One party, in place of all.")
@year_option
@set_option
@output_options
def command(output: Path | None, format: str | None, **request: Any) -> None:
    """A supplier's monthly invoices and reconciliations.

    \b
    Example:
      chargebook statement p272/original -s p272-meters --key Brightside -o statement.docx
    """
    emit(commands.statement(**request), output, format)
