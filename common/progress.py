"""Progress bars for long jobs. They show only where the command line has asked for them."""

from collections.abc import Iterable, Sized
from contextvars import ContextVar
from typing import TypeVar

T = TypeVar("T")

SHOWN = ContextVar("progress shown", default=False)


def track(items: Iterable[T], description: str, total: int | None = None) -> Iterable[T]:
    total = len(items) if isinstance(items, Sized) else total
    return _bar(items, description, total) if SHOWN.get() and (total is None or total > 1) else items


def _bar(items: Iterable[T], description: str, total: int | None) -> Iterable[T]:
    from rich.console import Console
    from rich.progress import track as rich_track

    # A job inside this one shows no bar of its own.
    SHOWN.set(False)
    try:
        yield from rich_track(items, description, total, console=Console(stderr=True), transient=True)
    finally:
        SHOWN.set(True)
