from pathlib import Path
from typing import Any

import click

from ..reports import commands
from .common import emit, output_options


@click.command("list")
@output_options
def command(output: Path | None, format: str | None, **request: Any) -> None:
    """The library as a tree of versions.

    \b
    Example:
      chargebook list
    """
    emit(commands.list_rulesets(**request), output, format)
