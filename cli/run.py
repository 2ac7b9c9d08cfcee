from pathlib import Path
from typing import Any

import click

from chargebook.cli.options import (
    emit,
    figure_options,
    output_options,
    ruleset_argument,
    scenario_option,
    values_option,
)
from chargebook.commands.figures import run as commands


@click.command("run")
@ruleset_argument("rulesets", nargs=-1, required=True)
@scenario_option(required=True)
@figure_options
@output_options
@values_option
def command(output: Path | None, format: str | None, values_only: bool, **request: Any) -> None:
    """Tariffs and charges.

    \b
    Example:
      chargebook run cmp264/wacm4 -s three-zones --show EET,RT_D --set 'AGIC=4 £/kW'
    """
    emit(commands.run(**request), output, format, values_only)
