"""The options that commands share."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click

from chargebook.commands.report import ENDINGS, TEXT_FORMATS
from chargebook.methodology.catalogue import Catalogue

F = TypeVar("F", bound=Callable[..., Any])


def complete_ruleset(_context: click.Context, _parameter: click.Parameter, typed: str) -> list[str]:
    ids = Catalogue().ids()
    return [name for name in dict.fromkeys([*(each.partition("/")[0] for each in ids), *ids]) if name.startswith(typed)]


def ruleset_argument(name: str, **settings: Any) -> Callable[[F], F]:
    return click.argument(name, shell_complete=complete_ruleset, **settings)


def scenario_option(required: bool) -> Callable[[F], F]:
    text = "A scenario's folder or workbook, or the name of a built-in example."
    return click.option("-s", "--scenario", required=required, metavar="SCENARIO", help=text)


def _together(*options: Callable[[Any], Any]) -> Callable[[F], F]:
    def apply(function: F) -> F:
        for option in reversed(options):
            function = option(function)
        return function

    return apply


def _known_ending(_context: click.Context, _parameter: click.Parameter, path: Path | None) -> Path | None:
    if path is not None and path.suffix.lower() not in ENDINGS:
        raise click.BadParameter(f"the file's ending must be one of {', '.join(ENDINGS)}.")
    return path


rules_option = click.option("--rules", multiple=True, metavar="FOLDER", help="A folder of your own rule files.")
set_option = click.option(
    "--set", "settings", multiple=True, metavar='"SYMBOL=VALUE"', help='Override a figure, as in "AGIC=4 £/kW".'
)
show_option = click.option("--show", multiple=True, metavar="A,B", help="These symbols in place of the headline ones.")
year_option = click.option("--year", "years", multiple=True, metavar="YEAR", help='A charging year, or "A to B".')
key_option = click.option(
    "--key", metavar="KEY", help="One party's view: a station, zone, meter or other key, or its name."
)
format_option = click.option("--format", type=click.Choice([*TEXT_FORMATS, "md"]), help="The format to print in.")
template_option = click.option(
    "--template",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="A .docx or .dotx file with a house style for Word.",
)
amended_option = click.option("--amended-only", is_flag=True, help="Leave out the paragraphs that are not amended.")
values_option = click.option("--values-only", is_flag=True, help="Write a workbook with values in place of formulas.")


def figure_options(function: F) -> F:
    return show_option(year_option(set_option(function)))


def output_options(function: F) -> F:
    decorate: Callable[[F], F] = _together(
        rules_option,
        click.option(
            "-o",
            "--output",
            type=click.Path(path_type=Path),
            metavar="FILE",
            callback=_known_ending,
            help="Write a .docx, .xlsx, .html, .md, .csv or .txt file.",
        ),
        format_option,
        template_option,
    )
    return decorate(function)
