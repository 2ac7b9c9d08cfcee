"""The chargebook command: its subcommands, and what becomes of their faults."""

import gc
import os
import sys
from importlib import import_module
from typing import Any

import click

from chargebook.cli import console
from chargebook.cli.output import tell
from chargebook.common import progress
from chargebook.common.faults import ChargebookError

# In the order of the help, each with the module that holds it.
COMMANDS = {
    "serve": "serving",
    "list": "drafting",
    "show": "drafting",
    "run": "figures",
    "compare": "figures",
    "diff": "drafting",
    "text": "drafting",
    "explain": "figures",
    "sweep": "figures",
    "solve": "figures",
    "statement": "figures",
    "triads": "data",
    "new": "drafting",
    "rebase": "drafting",
    "check": "drafting",
    "template": "data",
    "import": "data",
    "schema": "drafting",
}


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        module = import_module(f"chargebook.cli.{COMMANDS[cmd_name]}")
        command: click.Command = getattr(module, f"{cmd_name}_command")
        return command

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        try:
            return super().parse_args(ctx, args)
        except KeyboardInterrupt:  # or click would print 'Aborted!'
            ctx.exit(130)

    def invoke(self, ctx: click.Context) -> Any:
        progress.SHOWN.set(sys.stderr.isatty())
        try:
            console.check_quoting(ctx.args)
            return super().invoke(ctx)
        except ChargebookError as error:
            tell(str(error))
        except (MemoryError, RecursionError):
            tell("The job is too large for this computer. Ask for fewer years, rule sets or figures.")
        except KeyboardInterrupt:
            ctx.exit(130)
        raise click.exceptions.Exit(1)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(package_name="chargebook")
def chargebook() -> None:
    """A rules engine for Great Britain's electricity charging codes.

    \b
    Example:
      chargebook compare cmp264 -s cmp264-illustrative -o report.html
    """


def run() -> None:
    gc.set_threshold(500_000)  # a run makes many small objects and frees few, so collecting often only slows it
    console.set_encodings()
    try:
        chargebook(prog_name="chargebook")
    except OSError as error:
        tell(f"{error.filename or 'Output'}: {error.strerror}")
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)
    finally:
        gc.freeze()  # or the interpreter would spend a while collecting what it is about to drop
