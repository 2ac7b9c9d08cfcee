"""The commands that work on rule files and their wording."""

import gc
import hashlib
import re
from collections import Counter
from collections.abc import Collection
from pathlib import Path
from typing import Any

import click

import chargebook
from chargebook.cli.command import Command, repeated_options
from chargebook.cli.options import (
    amended_option,
    complete_ruleset,
    figure_options,
    key_option,
    output_options,
    rules_option,
    ruleset_argument,
    scenario_option,
    show_option,
    values_option,
)
from chargebook.cli.output import emit, tell, warn
from chargebook.commands.drafting.schema import schema
from chargebook.commands.drafting.text import legal_texts
from chargebook.commands.options import Options
from chargebook.common.command_lines import command_line
from chargebook.common.progress import track


@click.command("list", cls=Command)
@output_options
def list_command(output: Path | None, format: str | None, **request: Any) -> None:
    """The library as a tree of versions.

    \b
    Example:
      chargebook list
    """
    emit(chargebook.list_rulesets(**request), output, format)


@click.command("show", cls=Command)
@ruleset_argument("ruleset")
@click.argument("search", required=False, metavar="[WORD|SYMBOL|NUMBER]")
@output_options
def show_command(output: Path | None, format: str | None, **request: Any) -> None:
    """One rule set's text, inputs and outputs, or only what matches.

    \b
    Example:
      chargebook show cmp264/wacm4
      chargebook show cusc/2026 FT_D
    """
    emit(chargebook.show(**request), output, format)


@click.command("new", cls=Command)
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
@click.option("--clause", "clauses", multiple=True, metavar="X", help="Copy in a clause, by id, number or symbol.")
@click.option("--amend", is_flag=True, help="Amend that rule set, even if it is itself a modification.")
@rules_option
def new_command(**request: Any) -> None:
    """Start a rule file.

    \b
    Example:
      chargebook new cmp264/wacm24 --from cmp264/wacm4
    """
    path = chargebook.new(**request)
    warn(repeated_options())
    tell(f"Wrote {path}. Edit it, then run: {command_line('check', path)}")


@click.command("rebase", cls=Command)
@ruleset_argument("file")
@click.option("--onto", required=True, metavar="RULESET", shell_complete=complete_ruleset, help="The new baseline.")
@click.option("-o", "--output", "path", required=True, metavar="FILE", help="The new rule file.")
@click.option("--from", "source", metavar="RULESET", help="The old baseline, if the file's 'amends' does not name it.")
@click.option("--id", metavar="ID", help="A new id, in place of a higher version.")
@rules_option
def rebase_command(**request: Any) -> None:
    """Move a modification to another baseline.

    What does not clash is merged. Each clash is marked in the new file, which cannot be run until it is settled.

    \b
    Example:
      chargebook rebase cmp316/original --onto cusc/2023 -o original.yaml
    """
    emit(chargebook.rebase(**request), None, None)


@click.command("check", cls=Command)
@ruleset_argument("rulesets", nargs=-1)
@scenario_option(required=False)
@click.option("--code", metavar="FILE.docx", help="The text that is amended, against which to try each amendment.")
@show_option
@output_options
def check_command(output: Path | None, format: str | None, **request: Any) -> None:
    """Validate rule sets and run their worked examples, or check a scenario.

    With none named, the whole library is checked. With -s, it lists what the scenario lacks, what is out of range and
    what is not used.

    \b
    Example:
      chargebook check cmp264/wacm4
      chargebook check cmp264/wacm4 -s three-zones
      chargebook check my-mod.yaml --code section-14.docx
    """
    emit(chargebook.check(**request), output, format)


@click.command("text", cls=Command)
@ruleset_argument("rulesets", nargs=-1, required=True)
@scenario_option(required=False)
@amended_option
@click.option("--code", metavar="FILE.docx", help="The text that is amended. A copy of it gets tracked changes.")
@click.option("--combined", is_flag=True, help="One text for all the options: what they share, and where they differ.")
@figure_options
@output_options
def text_command(
    rulesets: tuple[str, ...],
    amended_only: bool,
    code: str | None,
    combined: bool,
    output: Path | None,
    format: str | None,
    **request: Any,
) -> None:
    """Draft legal text and its tables.

    Several rule sets give a file each, with the rule set's id added to the name.

    \b
    Example:
      chargebook text cmp264/wacm4 -s three-zones -o text.docx
      chargebook text my-mod.yaml --code section-14.docx -o redline.docx
      chargebook text cmp264 --combined -o all-options.docx
    """
    if combined:
        emit(chargebook.text(rulesets, code=code, combined=True, **request), output, format)
        return
    options = Options(**request)
    reports = legal_texts(options.load_rulesets(rulesets), options, amended_only, code)
    if len(reports) > 1 and output is None and format == "html":
        raise click.UsageError("Several rule sets make several HTML files, so add -o and a file's name.")
    paths = _text_files(output, reports.keys()) if output else {}
    gc.freeze()
    for name, report in track(reports.items(), "Writing texts") if output else reports.items():
        emit(report, paths.get(name), format)
        gc.collect()  # a Word document is freed only by the collector, which main() has made rare


def _text_files(output: Path, names: Collection[str]) -> dict[str, Path]:
    """By rule set. Those that would share a file, if case were ignored, each get a mark made from their own id."""
    if len(names) == 1:
        return dict.fromkeys(names, output)
    suffixes = {name: re.sub(r"[^\w.+@-]", "-", name) for name in names}
    uses = Counter(suffix.casefold() for suffix in suffixes.values())
    paths = {}
    for name, suffix in suffixes.items():
        mark = f"~{hashlib.sha256(name.encode()).hexdigest()[:8]}" if uses[suffix.casefold()] > 1 else ""
        paths[name] = output.with_stem(f"{output.stem}-{suffix}{mark}")
    return paths


@click.command("diff", cls=Command)
@ruleset_argument("old")
@ruleset_argument("new")
@scenario_option(required=False)
@amended_option
@key_option
@figure_options
@output_options
@values_option
def diff_command(output: Path | None, format: str | None, values_only: bool, **request: Any) -> None:
    """A redline of two rule sets, with their tariffs beside it.

    \b
    Example:
      chargebook diff cusc/2016 cmp264/wacm4 -s three-zones -o redline.docx
    """
    emit(chargebook.diff(**request), output, format, values_only)


@click.command("schema")
@click.argument("kind", type=click.Choice(["rules", "scenario"]), default="rules")
def schema_command(kind: str) -> None:
    """Print the JSON Schema with which an editor completes and checks files.

    \b
    Example:
      chargebook schema rules
    """
    click.echo(schema(kind))
