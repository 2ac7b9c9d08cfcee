"""What every command does besides its own job: it notices repeated options, and takes --strict and --template."""

from collections import Counter
from pathlib import Path
from typing import Any

import click

from chargebook.common.faults import Fault

_REPEATS, _WARNED, _TEMPLATE = "chargebook.repeats", "chargebook.warned", "chargebook.template"


class Command(click.Command):
    def __init__(self, *args: Any, **settings: Any) -> None:
        super().__init__(*args, **settings)
        self.params.append(click.Option(["--strict"], is_flag=True, help="Exit with status 1 if there is a warning."))

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        values, _, occurrences = self.make_parser(ctx).parse_args(list(args))
        ctx.meta[_REPEATS] = [
            Fault("", f"{option.opts[-1]} is given more than once, and only the last is used: {values[option.name]}")
            for option, count in Counter(occurrences).items()
            if count > 1 and isinstance(option, click.Option) and option.name and _takes_one_value(option)
        ]
        return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> None:
        is_strict = ctx.params.pop("strict")
        ctx.meta[_TEMPLATE] = ctx.params.pop("template", None)
        output = ctx.params.get("output")
        if ctx.meta[_TEMPLATE] and not (output and output.suffix.lower() == ".docx"):
            raise click.UsageError("--template is only for a Word document, so add -o and a name ending in .docx.", ctx)
        super().invoke(ctx)
        if is_strict and ctx.meta.get(_WARNED):
            ctx.exit(1)


def repeated_options() -> list[Fault]:
    return list(click.get_current_context().meta.get(_REPEATS, ()))


def chosen_template() -> Path | None:
    template: Path | None = click.get_current_context().meta.get(_TEMPLATE)
    return template


def note_warning() -> None:
    click.get_current_context().meta[_WARNED] = True


def _takes_one_value(option: click.Option) -> bool:
    return not option.multiple and not option.is_flag
