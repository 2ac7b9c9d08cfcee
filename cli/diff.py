from pathlib import Path
from typing import Any

import click

from chargebook.cli.options import (
    amended_option,
    emit,
    figure_options,
    output_options,
    ruleset_argument,
    scenario_option,
    values_option,
)
from chargebook.commands.figures import run as commands


@click.command("diff")
@ruleset_argument("old")
@ruleset_argument("new")
@scenario_option(required=False)
@amended_option
@figure_options
@output_options
@values_option
def command(output: Path | None, format: str | None, values_only: bool, **request: Any) -> None:
    """A redline of two rule sets, with their tariffs beside it.

    \b
    Example:
      chargebook diff cusc/2016 cmp264/wacm4 -s three-zones -o redline.docx
    """
    emit(commands.diff(**request), output, format, values_only)
