from pathlib import Path
from typing import Any

import click

from chargebook.cli.options import emit, figure_options, output_options, ruleset_argument, scenario_option
from chargebook.commands.figures.sweep import sweep


@click.command("sweep")
@ruleset_argument("rulesets", nargs=-1, required=True)
@scenario_option(required=True)
@click.option("--vary", multiple=True, required=True, metavar="'SYMBOL=VALUES'", help="Repeat it for a grid.")
@click.option("--draws", default=1000, show_default=True, help="The number of draws from distributions.")
@click.option("--seed", default=1, show_default=True, help="Another seed gives other draws.")
@click.option("--figure", metavar="SYMBOL", help="What to chart and rank on, as in 'FT_D[2020/21, 9]'.")
@click.option("--highest", is_flag=True, help="Rank the highest first, and not the lowest.")
@figure_options
@output_options
def command(output: Path | None, format: str | None, **request: Any) -> None:
    """Lists, ranges and distributions of inputs.

    \b
    --vary takes:
      'AGIC=2,4,6 £/kW'                'AGIC=2 to 6 step 0.5 £/kW'
      'gross_demand by -10% to 10%'    'gross_demand[2019/20, 9] by -200, 200 MW'
      'AGIC=uniform(2, 6) £/kW'        'TRR by normal(0, 5)%'
      'p=triangular(0.75, 0.8, 0.9)'

    \b
    Example:
      chargebook sweep cmp264/wacm4 cmp264/wacm6 -s three-zones --vary 'AGIC=2,4,6 £/kW'
    """
    emit(sweep(**request), output, format)
