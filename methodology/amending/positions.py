"""Where a clause stands among the others, and where a new one goes."""

from collections.abc import Sequence

from chargebook.common.faults import ChargebookError, Fault, refuse
from chargebook.common.yaml_reader import place_of
from chargebook.engine.errors import suggest
from chargebook.methodology.rulefiles.clauses import Clause


class NoClause(ChargebookError):
    def __init__(self, target: str, verb: str, mend: str) -> None:
        super().__init__(Fault(place_of(target), f"there is no clause {target} to {verb}", mend))
        self.target = target


def home_of(clauses: Sequence[Clause], symbol: str) -> Clause | None:
    for clause in clauses:
        for definition in clause.definitions:
            if definition.name == symbol:
                return clause
    return None


def position_of(clauses: Sequence[Clause], id_: str, target: str, verb: str) -> int:
    """`target` is the id or the number by which the amendment names the clause."""
    for position, clause in enumerate(clauses):
        if clause.id == id_:
            if clause.deleted_at:
                kind = "clause" if target == id_ and clause.is_held else "paragraph"
                message = f"{kind} {target} was deleted at {clause.deleted_at}"
                raise refuse(place_of(target), message, "Name another clause, or keep that one.")
            return position
    mend = suggest(target, (clause.id for clause in clauses if clause.is_held and not clause.deleted_at))
    if home := home_of(clauses, target):
        mend = f"{target} is a symbol. Use 'set: {target}', or name its clause, {home.id}."
    elif not mend and "." in target:
        mend = "Write a paragraph's number as 14.15.96 or 14.15.114(a)."
    raise NoClause(target, verb, mend or "'chargebook show' lists the ids of a rule set's clauses.")


def beside(clauses: Sequence[Clause], position: int, side: str, id_: str) -> tuple[int, Clause]:
    """A clause with no wording yet, to go before, after or under the one at `position`, and its own position."""
    anchor = clauses[position]
    slot = anchor.slot
    if side == "after" and not anchor.inserted:
        slot += 1
    if side != "before":
        position += 1
        while position < len(clauses) and clauses[position].parent == anchor.id:
            position += 1
    return position, Clause(
        id_,
        "",
        anchor.section,
        slot,
        inserted=True,
        parent=anchor.parent or (anchor.id if side == "under" else ""),
        is_reconstructed=anchor.is_reconstructed or bool(anchor.parent and anchor.label),
        anchor=anchor.id,
        side="after" if side == "under" and anchor.parent else side,
    )
