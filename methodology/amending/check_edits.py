"""Finds the checks of a clause that an amendment changes or removes by name."""

from collections.abc import Iterator

from chargebook.common.faults import listed, refuse
from chargebook.common.yaml_reader import place_of
from chargebook.engine.errors import suggest
from chargebook.methodology.rulefiles.clauses import Check, Clause
from chargebook.methodology.rulefiles.schema import AmendmentShape, CheckChangeShape


def checks_kept(clause: Clause, written: AmendmentShape) -> Iterator[tuple[Check, CheckChangeShape | None]]:
    """Those that are not removed, each with any change to it."""
    changes, removed = written.get("change_checks", []), written.get("remove_checks", [])
    known = [check.name for check in clause.checks]
    named = [*(change["name"] for change in changes), *removed]
    for position, name in enumerate(named):
        if name not in known:
            quoted = [f"'{other}'" for other in known]
            mend = suggest(name, known) or f"It has {listed(quoted) if known else 'none'}."
            raise refuse(place_of(name), f"clause {clause.id} has no check '{name}'", mend)
        if name in named[:position]:
            raise refuse(place_of(name), f"the check '{name}' is amended twice", "Join the two into one.")
    by_name = {change["name"]: change for change in changes}
    for name, change in by_name.items():
        if len(change) == 1:
            raise refuse(place_of(name), f"this amendment of '{name}' changes nothing", "Add the keys that change.")
    for check in clause.checks:
        if check.name not in removed:
            yield check, by_name.get(check.name)
