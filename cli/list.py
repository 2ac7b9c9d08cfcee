from pathlib import Path
from typing import Any

import click

from chargebook.cli.options import emit, output_options
from chargebook.commands.figures import run as commands


@click.command("list")
@output_options
def command(output: Path | None, format: str | None, **request: Any) -> None:
    """The library as a tree of versions.

    \b
    Example:
      chargebook list
    """
    emit(commands.list_rulesets(**request), output, format)
