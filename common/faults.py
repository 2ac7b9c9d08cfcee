"""How a fault in rules or data is put to the user: where it is, what is wrong, and the likely mend."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

MAX_FAULTS_SHOWN = 30


class Fault(NamedTuple):
    place: str
    message: str
    mend: str = ""
    excerpt: tuple[str, ...] = ()

    def __str__(self) -> str:
        head = f"{self.place}: {self.message}" if self.place else self.message
        return "\n    ".join([head, *self.excerpt, *filter(None, [self.mend])])


class ChargebookError(Exception):
    """One or more faults in rules or data. Its text is the whole message for the user."""

    def __init__(self, *faults: Fault) -> None:
        self.faults = tuple(dict.fromkeys(faults))
        lines = [str(fault) for fault in self.faults[:MAX_FAULTS_SHOWN]]
        if len(self.faults) > MAX_FAULTS_SHOWN:
            lines.append(f"… and {len(self.faults) - MAX_FAULTS_SHOWN:,} more faults")
        super().__init__("\n".join(lines))


def refuse(place: str, message: str, mend: str = "") -> ChargebookError:
    return ChargebookError(Fault(place, message, mend))


def raise_any(faults: Sequence[Fault]) -> None:
    if faults:
        raise ChargebookError(*faults)


def some(items: Iterable[str], most: int = 5) -> str:
    """A list for a message, cut short if it is long."""
    items = list(items)
    rest = f" and {len(items) - most:,} more" if len(items) > most else ""
    return ", ".join(items[:most]) + rest


def listed(items: Iterable[str], most: int = 5) -> str:
    """As some(), with 'and' before the last."""
    items = list(items)
    if not 1 < len(items) <= most:
        return some(items, most)
    return f"{', '.join(items[:-1])} and {items[-1]}"
