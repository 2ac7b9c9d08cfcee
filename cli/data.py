"""The commands that make or read users' data."""

from pathlib import Path
from typing import Any

import click

import chargebook
from chargebook.cli.command import Command, repeated_options
from chargebook.cli.options import (
    complete_ruleset,
    format_option,
    output_options,
    rules_option,
    ruleset_argument,
    scenario_option,
    show_option,
    year_option,
)
from chargebook.cli.output import emit, tell, warn
from chargebook.commands.data.import_ import KINDS
from chargebook.common.command_lines import command_line


@click.command("template", cls=Command)
@ruleset_argument("rulesets", nargs=-1, required=True)
@click.option("-o", "--output", "path", required=True, metavar="SCENARIO", help="A new .xlsx file or folder.")
@scenario_option(required=False)
@show_option
@click.option("--derive", multiple=True, metavar="A,B", help="Ask for the inputs of a figure that is usually given.")
@year_option
@rules_option
def template_command(**request: Any) -> None:
    """A scenario to fill in, with just the tables that the rules need.

    With -s, it is filled from that scenario.

    \b
    Example:
      chargebook template cmp264/wacm4 --year "2018/19 to 2020/21" -o scenario.xlsx
    """
    path = chargebook.template(**request)
    warn(repeated_options())
    folders = [word for folder in request["rules"] for word in ("--rules", folder)]
    check = command_line("check", *request["rulesets"], "-s", path, *folders)
    tell(f"Wrote {path}. Fill it in, then run: {check}")


@click.command("import", cls=Command)
@click.argument("kind", type=click.Choice(list(KINDS)))
@click.argument("file", nargs=-1, required=True)
@click.option(
    "-o",
    "--output",
    "path",
    required=True,
    metavar="PATH",
    help="A new folder or .xlsx file; for rpi and cpih, a .csv file too; for redline, a .yaml file.",
)
@click.option("--forecast", metavar="NAME", help="For neso-tables: Draft, say, in place of the latest.")
@click.option("--km", is_flag=True, help="For neso-tables: km in place of tariffs, so that amendments move them.")
@click.option("--expansion-constant", metavar="£/MWkm", help="With --km: that of NESO's report on those tariffs.")
@click.option("--security-factor", metavar="NUMBER", help="With --km: that of NESO's report on those tariffs.")
@click.option(
    "--publication", metavar="NAME", help="For neso-portal: 30/04/2025 or Final, say, in place of the latest."
)
@click.option("--site", metavar="NAME", help="For edcm-annex2: the site's name, identifier or MPAN.")
@click.option("--id", metavar="ID", help="For redline: the id of the rule set, such as cmp999/original.")
@click.option("--author", metavar="NAME", help="For redline: only this person's changes. Others count as made.")
@format_option
def import_command(format: str | None, **request: Any) -> None:
    """A scenario from a published file, or a rule file from a redline.

    \b
    Example:
      chargebook import neso-tables tnuos_2026_27_tables.xlsx -o tariffs-2026
      chargebook import neso-portal neso-portal-tnuos_demand_hh.csv -o five-years
      chargebook import edcm-annex2 SPD_2026.xlsx --site Rhodders -o rhodders
      chargebook import bm-units reg_bm_units_2018-19.csv -o units
      chargebook import rpi rpi-series.csv -o price_index.csv
      chargebook import cpih cpih-series.csv -o cpih.csv
      chargebook import redline marked.docx -o mod.yaml
    """
    emit(chargebook.import_scenario(**request), None, format)


@click.command("triads", cls=Command)
@click.argument("file")
@click.option(
    "--ruleset",
    default="cusc/2016",
    show_default=True,
    shell_complete=complete_ruleset,
    help="Whose definition to use.",
)
@click.option("--column", metavar="NAME", help="The column of demand, in MW unless its header says otherwise.")
@click.option("--time-zone", type=click.Choice(["UTC", "clock"], case_sensitive=False), help="That of the timestamps.")
@click.option("--time-stamp", type=click.Choice(["start", "end"]), help="Which end of its half-hour a timestamp is.")
@output_options
def triads_command(output: Path | None, format: str | None, **request: Any) -> None:
    """The Triads of each winter in a file of system demand.

    \b
    Example:
      chargebook triads daily-peaks-2024-25.csv
    """
    emit(chargebook.triads(**request), output, format)
