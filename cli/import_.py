from typing import Any

import click

from ..reports.imports import KINDS, import_scenario
from .common import emit, format_option


@click.command("import")
@click.argument("kind", type=click.Choice(list(KINDS)))
@click.argument("file")
@click.option("-o", "--output", "path", required=True, metavar="SCENARIO", help="A new folder, or a new .xlsx file.")
@click.option("--forecast", metavar="NAME", help="For neso-tables: Draft, say, in place of the latest.")
@format_option
def command(format: str | None, **request: Any) -> None:
    """A scenario from a published file.

    \b
    Example:
      chargebook import neso-tables tnuos_2026_27_tables.xlsx -o tariffs-2026
    """
    emit(import_scenario(**request), None, format)
