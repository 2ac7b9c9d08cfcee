"""What every command does besides its own job: it notices repeated options, and takes --strict."""

from collections import Counter
from typing import Any

import click

from chargebook.common.faults import Fault

_REPEATS, _WARNED = "chargebook.repeats", "chargebook.warned"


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
        super().invoke(ctx)
        if is_strict and ctx.meta.get(_WARNED):
            ctx.exit(1)


def repeated_options() -> list[Fault]:
    return list(click.get_current_context().meta.get(_REPEATS, ()))


def note_warning() -> None:
    click.get_current_context().meta[_WARNED] = True


def _takes_one_value(option: click.Option) -> bool:
    return not option.multiple and not option.is_flag
