"""Progress bars for long jobs. They show only where the command line or a listener has asked for them."""

from collections.abc import Callable, Iterable, Sized
from contextvars import ContextVar
from typing import TypeVar

T = TypeVar("T")

SHOWN = ContextVar("progress shown", default=False)
# Told of each step in place of a bar: what is being done, how many are done, and out of how many.
LISTENER: ContextVar[Callable[[str, int, int | None], None] | None] = ContextVar("progress listener", default=None)


def track(items: Iterable[T], description: str, total: int | None = None) -> Iterable[T]:
    total = len(items) if isinstance(items, Sized) else total
    if listener := LISTENER.get():
        return _told(items, description, total, listener)
    return _bar(items, description, total) if SHOWN.get() and (total is None or total > 1) else items


def _told(
    items: Iterable[T], description: str, total: int | None, listener: Callable[[str, int, int | None], None]
) -> Iterable[T]:
    for done, item in enumerate(items):
        listener(description, done, total)
        yield item


def _bar(items: Iterable[T], description: str, total: int | None) -> Iterable[T]:
    from rich.console import Console
    from rich.progress import track as rich_track

    # A job inside this one shows no bar of its own.
    SHOWN.set(False)
    try:
        yield from rich_track(items, description, total, console=Console(stderr=True), transient=True)
    finally:
        SHOWN.set(True)
