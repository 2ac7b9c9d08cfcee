from pathlib import Path
from typing import Any

import click

from chargebook.cli.options import emit, output_options, ruleset_argument, scenario_option, show_option
from chargebook.commands.drafting.check import check


@click.command("check")
@ruleset_argument("rulesets", nargs=-1)
@scenario_option(required=False)
@show_option
@output_options
def command(output: Path | None, format: str | None, **request: Any) -> None:
    """Validate rule sets and run their worked examples, or check a scenario.

    With none named, the whole library is checked. With -s, it lists what the scenario lacks, what is out of range and
    what is not used.

    \b
    Example:
      chargebook check cmp264/wacm4
      chargebook check cmp264/wacm4 -s three-zones
    """
    emit(check(**request), output, format)
