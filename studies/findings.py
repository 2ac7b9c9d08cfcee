"""What the steps of a run find, besides the figures."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from chargebook.common.faults import Fault


@dataclass(frozen=True)
class Findings:
    given: Mapping[str, frozenset[int]] = field(default_factory=dict)  # what stood in for a formula, and when
    checks: Mapping[str, bool] = field(default_factory=dict)  # each check that applied, and whether it always ran
    warnings: tuple[Fault, ...] = ()
    # Faults in columns that only a check or an optional table wanted. They no longer stop the run.
    excused: tuple[Fault, ...] = ()

    def __add__(self, later: "Findings") -> "Findings":
        given = dict(self.given)
        for name, years in later.given.items():
            given[name] = years | given.get(name, frozenset())
        checks = dict(self.checks)
        for name, ran in later.checks.items():
            checks[name] = ran and checks.get(name, True)
        return Findings(given, checks, self.warnings + later.warnings, self.excused + later.excused)
