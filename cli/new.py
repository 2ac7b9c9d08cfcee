from typing import Any

import click

from chargebook.cli.options import complete_ruleset, rules_option, tell
from chargebook.commands.figures import run as commands


@click.command("new")
@click.argument("id")
@click.option(
    "--from",
    "source",
    required=True,
    metavar="RULESET",
    shell_complete=complete_ruleset,
    help="An alternative to copy, or a baseline to amend.",
)
@click.option("-o", "--output", "path", metavar="FILE", help="By default, the last part of the id and .yaml.")
@click.option("--amend", is_flag=True, help="Amend that rule set, even if it is itself a modification.")
@rules_option
def command(**request: Any) -> None:
    """Start a rule file.

    \b
    Example:
      chargebook new cmp264/wacm24 --from cmp264/wacm4
    """
    path = commands.new(**request)
    tell(f"Wrote {path}. Edit it, then run: chargebook check {path}")
