from typing import Any

import click

from chargebook.cli.options import emit, format_option
from chargebook.commands.data.import_ import KINDS, import_scenario


@click.command("import")
@click.argument("kind", type=click.Choice(list(KINDS)))
@click.argument("file")
@click.option(
    "-o",
    "--output",
    "path",
    required=True,
    metavar="SCENARIO",
    help="A new folder or .xlsx file; for rpi, a .csv file too.",
)
@click.option("--forecast", metavar="NAME", help="For neso-tables: Draft, say, in place of the latest.")
@click.option("--site", metavar="NAME", help="For edcm-annex2: the site's name, identifier or MPAN.")
@format_option
def command(format: str | None, **request: Any) -> None:
    """A scenario from a published file.

    \b
    Example:
      chargebook import neso-tables tnuos_2026_27_tables.xlsx -o tariffs-2026
      chargebook import edcm-annex2 SPD_2026.xlsx --site Rhodders -o rhodders
      chargebook import bm-units reg_bm_units_2018-19.csv -o units
      chargebook import rpi rpi-series.csv -o price_index.csv
    """
    emit(import_scenario(**request), None, format)
