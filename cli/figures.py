"""The commands that calculate."""

from pathlib import Path
from typing import Any

import click

import chargebook
from chargebook.cli.command import Command
from chargebook.cli.options import (
    complete_ruleset,
    figure_options,
    key_option,
    output_options,
    ruleset_argument,
    scenario_option,
    set_option,
    values_option,
    year_option,
)
from chargebook.cli.output import emit


@click.command("run", cls=Command)
@ruleset_argument("rulesets", nargs=-1, required=True)
@scenario_option(required=True)
@key_option
@figure_options
@output_options
@values_option
def run_command(output: Path | None, format: str | None, values_only: bool, **request: Any) -> None:
    """Tariffs and charges.

    \b
    Example:
      chargebook run cmp264/wacm4 -s three-zones --show "EET,RT_D" --set "AGIC=4 £/kW"
    """
    emit(chargebook.run(**request), output, format, values_only)


@click.command("compare", cls=Command)
@ruleset_argument("rulesets", nargs=-1, required=True)
@scenario_option(required=True)
@click.option(
    "--baseline",
    metavar="RULESET",
    shell_complete=complete_ruleset,
    help="Compare with this, and not with what they amend.",
)
@click.option("--discount-rate", metavar="RATE", help="For present values, as in 3.5%.")
@key_option
@click.option("--annex", is_flag=True, help="Add tables for every year and key.")
@figure_options
@output_options
@values_option
def compare_command(output: Path | None, format: str | None, values_only: bool, **request: Any) -> None:
    """Alternatives against a baseline: the workgroup report.

    \b
    Example:
      chargebook compare cmp264 -s cmp264-illustrative -o report.html
    """
    emit(chargebook.compare(**request), output, format, values_only)


@click.command("explain", cls=Command)
@ruleset_argument("ruleset")
@click.argument("symbol")
@scenario_option(required=True)
@click.option("--key", metavar="KEY", help="The zone, station or other key.")
@click.option("--year", metavar="YEAR", help="By default, the first year in which the rule set applies.")
@set_option
@output_options
def explain_command(output: Path | None, format: str | None, **request: Any) -> None:
    """One figure, step by step, with values and paragraph numbers.

    \b
    Example:
      chargebook explain cmp264/wacm4 EET -s three-zones --key 9 --year 2019/20
    """
    emit(chargebook.explain(**request), output, format)


@click.command("statement", cls=Command)
@ruleset_argument("ruleset")
@scenario_option(required=True)
@click.option("--key", metavar="PARTY", help="One party, in place of all.")
@year_option
@set_option
@output_options
def statement_command(output: Path | None, format: str | None, **request: Any) -> None:
    """A supplier's monthly invoices and reconciliations.

    \b
    Example:
      chargebook statement p272/original -s p272-meters --key Brightside -o statement.docx
    """
    emit(chargebook.statement(**request), output, format)


@click.command("sweep", cls=Command)
@ruleset_argument("rulesets", nargs=-1, required=True)
@scenario_option(required=True)
@click.option("--vary", multiple=True, required=True, metavar='"SYMBOL=VALUES"', help="Repeat it for a grid.")
@click.option("--draws", default=1000, show_default=True, help="The number of draws from distributions.")
@click.option("--seed", default=1, show_default=True, help="Another seed gives other draws.")
@click.option("--figure", metavar="SYMBOL", help='What to chart and rank on, as in "FT_D[2020/21, 9]".')
@click.option("--highest", is_flag=True, help="Rank the highest first, and not the lowest.")
@figure_options
@output_options
def sweep_command(output: Path | None, format: str | None, **request: Any) -> None:
    """Lists, ranges and distributions of inputs.

    \b
    --vary takes:
      'AGIC=2,4,6 £/kW'                'AGIC=2 to 6 step 0.5 £/kW'
      'gross_demand by -10% to 10%'    'gross_demand[2019/20, 9] by -200, 200 MW'
      'AGIC=uniform(2, 6) £/kW'        'TRR by normal(0, 5)%'
      'p=triangular(0.75, 0.8, 0.9)'

    \b
    Example:
      chargebook sweep cmp264/wacm4 cmp264/wacm6 -s three-zones --vary "AGIC=2,4,6 £/kW"
    """
    emit(chargebook.sweep(**request), output, format)


@click.command("solve", cls=Command)
@ruleset_argument("ruleset")
@scenario_option(required=True)
@click.option("--vary", required=True, metavar='"SYMBOL=A to B"', help="The input, and the range to look in.")
@click.option("--target", required=True, metavar='"SYMBOL=AIM"', help="A figure, and a value or another rule set.")
@year_option
@set_option
@output_options
def solve_command(output: Path | None, format: str | None, **request: Any) -> None:
    """The value of one input at which a figure meets a target.

    \b
    Example:
      chargebook solve cmp264/wacm3 -s three-zones --vary "EX=0 to 50 £/kW" --target export_payments=cmp264/wacm4
      chargebook solve cusc/2016 -s three-zones --vary "p=0.5 to 1" --target "RT_G[2019/20]=0 £/kW"
    """
    emit(chargebook.solve(**request), output, format)
