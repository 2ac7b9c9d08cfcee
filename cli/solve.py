from pathlib import Path
from typing import Any

import click

from chargebook.cli.options import emit, output_options, ruleset_argument, scenario_option, set_option, year_option
from chargebook.commands.figures.solve import solve


@click.command("solve")
@ruleset_argument("ruleset")
@scenario_option(required=True)
@click.option("--vary", required=True, metavar="'SYMBOL=A to B'", help="The input, and the range to look in.")
@click.option("--target", required=True, metavar="'SYMBOL=AIM'", help="A figure, and a value or another rule set.")
@year_option
@set_option
@output_options
def command(output: Path | None, format: str | None, **request: Any) -> None:
    """The value of one input at which a figure meets a target.

    \b
    Example:
      chargebook solve cmp264/wacm3 -s three-zones --vary 'EX=0 to 50 £/kW' --target export_payments=cmp264/wacm4
      chargebook solve cusc/2016 -s three-zones --vary 'p=0.5 to 1' --target 'RT_G[2019/20]=0 £/kW'
    """
    emit(solve(**request), output, format)
