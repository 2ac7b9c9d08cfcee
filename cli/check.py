from pathlib import Path
from typing import Any

import click

from ..reports import commands
from .common import emit, output_options, ruleset_argument


@click.command("check")
@ruleset_argument("rulesets", nargs=-1)
@output_options
def command(output: Path | None, format: str | None, **request: Any) -> None:
    """Validate rule sets, run their worked examples and list their readings.

    With none named, the whole library is checked.

    \b
    Example:
      chargebook check cmp264/wacm4
    """
    emit(commands.check(**request), output, format)
