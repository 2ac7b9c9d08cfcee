import gc
import re
from pathlib import Path
from typing import Any

import click

from chargebook.cli.options import (
    amended_option,
    emit,
    figure_options,
    output_options,
    ruleset_argument,
    scenario_option,
)
from chargebook.commands.figures import run as commands
from chargebook.common.progress import track
from chargebook.methodology.library import Library


@click.command("text")
@ruleset_argument("rulesets", nargs=-1, required=True)
@scenario_option(required=False)
@amended_option
@figure_options
@output_options
def command(
    rulesets: tuple[str, ...], rules: tuple[str, ...], output: Path | None, format: str | None, **request: Any
) -> None:
    """Draft legal text and its tables.

    Several rule sets give a file each, with the rule set's id added to the name.

    \b
    Example:
      chargebook text cmp264/wacm4 -s three-zones -o text.docx
    """
    library = Library(rules)
    reports = commands.legal_texts(library, library.load_all(rulesets), **request)
    if len(reports) > 1 and output is None and format == "html":
        raise click.UsageError("Several rule sets make several HTML files, so add -o and a file's name.")
    gc.freeze()
    for name, report in track(reports.items(), "Writing texts") if output else reports.items():
        suffix = re.sub(r"[^\w.+@-]", "-", name)
        emit(report, output.with_stem(f"{output.stem}-{suffix}") if output and len(reports) > 1 else output, format)
        gc.collect()  # a Word document is freed only by the collector, which main() has made rare
