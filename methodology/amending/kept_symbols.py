"""Brings back the symbols that a clause keeps, when an amendment elsewhere has removed them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from chargebook.methodology.rulefiles.clauses import Clause
from chargebook.methodology.rulefiles.definitions import Definition


def with_kept_symbols(drafted: Sequence[Clause], latest: Mapping[str, Definition]) -> list[Clause]:
    defined = {definition.name for clause in drafted for definition in clause.definitions}
    clauses = []
    for clause in drafted:
        wanted, kept = [] if clause.deleted_at else _kept_by(clause), []
        for name in wanted:
            if name in latest and name not in defined:
                defined.add(name)
                kept.append(latest[name])
                wanted += latest[name].uses
        clauses.append(replace(clause, definitions=(*kept, *clause.definitions)) if kept else clause)
    return clauses


def _kept_by(clause: Clause) -> list[str]:
    if clause.keeps != ("all",):
        return list(clause.keeps)
    symbols = [*clause.definitions, *(side for check in clause.checks for side in check.sides)]
    return [name for symbol in symbols for name in symbol.uses]
