from pathlib import Path
from typing import Any

import click

from chargebook.cli.options import emit, output_options, ruleset_argument
from chargebook.commands.figures import run as commands


@click.command("show")
@ruleset_argument("ruleset")
@output_options
def command(output: Path | None, format: str | None, **request: Any) -> None:
    """One rule set's text, inputs and outputs.

    \b
    Example:
      chargebook show cmp264/wacm4
    """
    emit(commands.show(**request), output, format)
