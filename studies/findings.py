"""What the steps of a run find, besides the figures."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from chargebook.common.faults import Fault
from chargebook.common.files import natural_order
from chargebook.scenarios.settings import Setting


class Change(NamedTuple):
    """An amendment of one symbol, or a setting."""

    name: str
    owner: str  # the modification that makes it
    start: int
    is_new: bool = False  # the symbol was not there before
    retrospective: bool | None = None
    setting: Setting | None = None
    is_baseline: bool = False  # it is in a user's own baseline, which amends nothing

    def holds_in(self, year: int) -> bool:
        return year >= self.start or bool(self.retrospective)

    @property
    def sort_key(self) -> tuple[object, ...]:
        return natural_order(self.owner), self.name, self.setting.written if self.setting else ""


class Block(NamedTuple):
    """A figure on a change's way that is given in place of its formula."""

    change: Change
    name: str
    year: int
    keys: str  # in words, if only some are given
    setting: Setting | None  # what gives it, if the scenario does not


class LookBack(NamedTuple):
    """An amended symbol that a formula reads in a year before the amendment."""

    change: Change
    reader: str
    year: int


@dataclass(frozen=True)
class Reach:
    """How far the changes get. Each pair starts with the name of a figure shown."""

    shown: tuple[str, ...] = ()
    depended_on: frozenset[Change] = frozenset()
    live: frozenset[tuple[str, Change]] = frozenset()
    blocks: frozenset[tuple[str, Block]] = frozenset()
    look_backs: frozenset[tuple[str, LookBack]] = frozenset()

    def __add__(self, later: "Reach") -> "Reach":
        return Reach(
            tuple(dict.fromkeys(self.shown + later.shown)),
            self.depended_on | later.depended_on,
            self.live | later.live,
            self.blocks | later.blocks,
            self.look_backs | later.look_backs,
        )

    @property
    def hindered(self) -> set[str]:
        """The figures that do not show the whole of some change."""
        return {name for name, _ in self.blocks} | {name for name, _ in self.look_backs}


@dataclass(frozen=True)
class Findings:
    given: Mapping[str, frozenset[int]] = field(default_factory=dict)  # what stood in for a formula, and when
    checks: Mapping[str, bool] = field(default_factory=dict)  # each check that applied, and whether it always ran
    warnings: tuple[Fault, ...] = ()
    # Faults in columns that only a check or an optional table wanted. They no longer stop the run.
    excused: tuple[Fault, ...] = ()
    reach: Reach = Reach()

    def __add__(self, later: "Findings") -> "Findings":
        given = dict(self.given)
        for name, years in later.given.items():
            given[name] = years | given.get(name, frozenset())
        checks = dict(self.checks)
        for name, ran in later.checks.items():
            checks[name] = ran and checks.get(name, True)
        warnings, excused = self.warnings + later.warnings, self.excused + later.excused
        return Findings(given, checks, warnings, excused, self.reach + later.reach)
