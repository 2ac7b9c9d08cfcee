from pathlib import Path
from typing import Any

import click

from chargebook.cli.options import (
    complete_ruleset,
    emit,
    figure_options,
    output_options,
    ruleset_argument,
    scenario_option,
    values_option,
)
from chargebook.commands.figures import run as commands


@click.command("compare")
@ruleset_argument("rulesets", nargs=-1, required=True)
@scenario_option(required=True)
@click.option(
    "--baseline",
    metavar="RULESET",
    shell_complete=complete_ruleset,
    help="Compare with this, and not with what they amend.",
)
@click.option("--discount-rate", metavar="RATE", help="For present values, as in 3.5%.")
@figure_options
@output_options
@values_option
def command(output: Path | None, format: str | None, values_only: bool, **request: Any) -> None:
    """Alternatives against a baseline: the workgroup report.

    \b
    Example:
      chargebook compare cmp264 -s cmp264-illustrative -o report.html
    """
    emit(commands.compare(**request), output, format, values_only)
