from pathlib import Path
from typing import Any

import click

from chargebook.cli.options import emit, output_options, ruleset_argument, scenario_option, set_option
from chargebook.commands.figures import run as commands


@click.command("explain")
@ruleset_argument("ruleset")
@click.argument("symbol")
@scenario_option(required=True)
@click.option("--key", metavar="KEY", help="The zone, station or other key.")
@click.option("--year", metavar="YEAR", help="By default, the first year in which the rule set applies.")
@set_option
@output_options
def command(output: Path | None, format: str | None, **request: Any) -> None:
    """One figure, step by step, with values and paragraph numbers.

    \b
    Example:
      chargebook explain cmp264/wacm4 EET -s three-zones --key 9 --year 2019/20
    """
    emit(commands.explain(**request), output, format)
