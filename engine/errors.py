"""Faults that the engine finds. The caller knows the file and paragraph, and adds them."""

from collections.abc import Iterable
from difflib import get_close_matches
from typing import NamedTuple


class Span(NamedTuple):
    """A stretch of a formula as it was written."""

    source: str
    start: int
    end: int

    @property
    def text(self) -> str:
        return " ".join(self.source[self.start : self.end].split())


class FormulaError(Exception):
    """A formula that cannot be read, or whose parts do not fit together."""

    def __init__(self, message: str, span: Span, mend: str = "", note: str = "") -> None:
        super().__init__(message)
        self.message, self.span, self.mend, self.note = message, span, mend, note


class CycleError(Exception):
    """Symbols that depend on each other. Each step is a name and, for a loop across years, its year."""

    def __init__(self, loop: list[tuple[str, int | None]], endless: bool = False) -> None:
        super().__init__(" -> ".join(name for name, _ in loop))
        self.loop, self.endless = loop, endless


def suggest(word: str, known: Iterable[str]) -> str:
    """The question that offers the nearest known name, or nothing if none is near."""
    spellings = {name.casefold(): name for name in known}
    nearest = get_close_matches(word[:80].casefold(), spellings, n=1)
    return f"Did you mean {spellings[nearest[0]]}?" if nearest else ""
