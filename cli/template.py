from typing import Any

import click

from chargebook.cli.options import rules_option, ruleset_argument, scenario_option, show_option, tell, year_option
from chargebook.commands.figures import run as commands


@click.command("template")
@ruleset_argument("rulesets", nargs=-1, required=True)
@click.option("-o", "--output", "path", required=True, metavar="SCENARIO", help="A new .xlsx file or folder.")
@scenario_option(required=False)
@show_option
@click.option("--derive", multiple=True, metavar="A,B", help="Ask for the inputs of a figure that is usually given.")
@year_option
@rules_option
def command(**request: Any) -> None:
    """A scenario to fill in, with just the tables that the rules need.

    With -s, it is filled from that scenario.

    \b
    Example:
      chargebook template cmp264/wacm4 --year '2018/19 to 2020/21' -o scenario.xlsx
    """
    path = commands.template(**request)
    tell(f"Wrote {path}. Fill it in, then run: chargebook check {' '.join(request['rulesets'])} -s {path}")
