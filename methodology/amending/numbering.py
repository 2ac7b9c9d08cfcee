"""Which paragraphs a text shows, and their numbers."""

from collections import Counter
from collections.abc import Iterable

from chargebook.methodology.rulefiles.clauses import Clause


def in_use(clauses: Iterable[Clause]) -> tuple[Clause, ...]:
    live = [clause for clause in clauses if not clause.deleted_at]
    spare: dict[str, Clause] = {}  # those shown only when used, under each name by which they can be mentioned
    for clause in live:
        if clause.when_used:
            spare[f"#{clause.id}"] = clause
            spare.update((definition.name, clause) for definition in clause.definitions)
    used = {clause for clause in live if not clause.when_used}
    pending = list(used) if spare else []
    while pending:
        fresh = {spare[name] for name in pending.pop().mentions & spare.keys()} - used
        used |= fresh
        pending += fresh
    return tuple(clause for clause in live if clause in used)


def letter(position: int) -> str:
    """From 0: (a) to (z), and then (aa)."""
    laps, offset = divmod(position, 26)
    return f"({chr(ord('a') + offset) * (laps + 1)})"


def numbered(clauses: Iterable[Clause], live: Iterable[Clause]) -> dict[str, str]:
    """An insertion or deletion moves the rest of its section by one. Gaps in the baseline's numbers stay."""
    shown, numbers = set(live), dict[str, str]()
    shift, letters = Counter[str](), Counter[str]()
    for clause in clauses:
        if clause not in shown:
            if clause.deleted_at and not clause.inserted and not clause.label:
                shift[clause.section] -= 1
        elif clause.parent and clause.label:
            numbers[clause.id] = numbers[clause.parent] + clause.label
        elif clause.parent:
            numbers[clause.id] = numbers[clause.parent] + letter(letters[clause.parent])
            letters[clause.parent] += 1
        else:
            numbers[clause.id] = f"{clause.section}.{clause.slot + shift[clause.section]}{clause.label}".lstrip(".")
            if clause.inserted:
                shift[clause.section] += 1
    return numbers | {clause.id: f"{numbers[clause.id]}†" for clause in shown if clause.is_reconstructed}
