"""Progress bars for long jobs. They show only where the command line has asked for them."""

from collections.abc import Iterable, Sequence
from contextvars import ContextVar
from typing import TypeVar

T = TypeVar("T")
SHOWN = ContextVar("progress shown", default=False)


def track(items: Sequence[T], description: str) -> Iterable[T]:
    if not SHOWN.get() or len(items) < 2:
        return items
    return _bar(items, description)


def _bar(items: Sequence[T], description: str) -> Iterable[T]:
    from rich.console import Console
    from rich.progress import track as rich_track

    # A job inside this one shows no bar of its own.
    token = SHOWN.set(False)
    try:
        yield from rich_track(items, description, console=Console(stderr=True), transient=True)
    finally:
        SHOWN.reset(token)
