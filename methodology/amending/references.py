"""Turns references by number into references by id, which follow renumbering."""

import re
from collections.abc import Callable
from dataclasses import replace

from chargebook.common.yaml_reader import Placed, place_of
from chargebook.methodology.rulefiles.clauses import Clause, Placeholder, pieces

_BY_NUMBER = re.compile(r"\{#(?:[0-9]|\w+\.)")


def with_ids(text: str, id_of: Callable[[str], str]) -> str:
    if "{#" not in text:
        return text
    parts = []
    for piece in pieces(text):
        if isinstance(piece, Placeholder):
            parts.append(f"{{#{id_of(piece.name)}}}" if piece.is_clause else piece.span.text)
        else:
            parts.append(piece)
    resolved = "".join(parts)
    return text if resolved == text else Placed.at(resolved, place_of(text))


def resolve_references(clauses: list[Clause], id_of: Callable[[str], str]) -> None:
    """In place. `id_of` may add blank clauses to the list meanwhile."""
    for clause in list(clauses):
        texts = (clause.text, *(note.text for note in clause.notes))
        if any(_BY_NUMBER.search(text) for text in texts):
            notes = tuple(note._replace(text=with_ids(note.text, id_of)) for note in clause.notes)
            resolved = replace(clause, text=with_ids(clause.text, id_of), notes=notes)
            if (resolved.text, notes) != (clause.text, clause.notes):
                clauses[clauses.index(clause)] = resolved
