from pathlib import Path
from typing import Any

import click

from ..reports import commands
from .common import emit, output_options, ruleset_argument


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
