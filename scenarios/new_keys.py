"""Finds keys that a scenario adds to its base, but which look meant to replace one that is there."""

from collections.abc import Iterator, Sequence
from difflib import get_close_matches

from chargebook.common.faults import Fault
from chargebook.common.literals import parse_key
from chargebook.scenarios.tables.cells import each_text
from chargebook.scenarios.tables.columns import Table
from chargebook.scenarios.vocabulary import Vocabulary

_NEAR = 0.8
_MOST_COMPARISONS = 200_000  # beyond which only letter case and punctuation are allowed for


def doubtful_new_keys(
    own: Sequence[Table], beneath: Sequence[Table], base: str, vocabulary: Vocabulary
) -> Iterator[Fault]:
    for dimension, definition in vocabulary.dimensions.items():
        written = _keys_with_places(own, dimension)
        if definition.keys or not written:  # a key that the rules do not list is refused anyway
            continue
        known = _keys_with_places(beneath, dimension)
        spellings = {_bare(key): key for key in known}
        added = [key for key in written if key not in known]
        can_compare_all = len(added) * len(known) <= _MOST_COMPARISONS
        for key in added:
            near = [_bare(key)] if _bare(key) in spellings else []
            if not near and can_compare_all and not key.isdigit():
                near = get_close_matches(_bare(key), spellings, n=1, cutoff=_NEAR)
            if near:
                message = f"{base} has no {dimension} '{key}', so it is added beside '{spellings[near[0]]}'"
                yield Fault(written[key], message, "To change that one, spell it the same.")


def _keys_with_places(tables: Sequence[Table], dimension: str) -> dict[str, str]:
    places: dict[str, str] = {}
    for table in tables:
        if column := table.keys.get(dimension):
            keys = each_text(column, dimension, parse_key, "", [])
            for row, code in enumerate(column.codes.tolist()):
                if keys[code] and keys[code] not in places:
                    places[keys[code]] = column.place(row)
    return places


def _bare(key: str) -> str:
    return "".join(filter(str.isalnum, key[:80].casefold()))
