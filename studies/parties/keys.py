"""The parties that can be chosen, and the one that a user means."""

from collections.abc import Iterable, Sequence
from difflib import get_close_matches
from typing import NamedTuple

from chargebook.common.faults import ChargebookError, refuse, some
from chargebook.common.literals import BadValue, parse_key
from chargebook.engine.values import fold
from chargebook.studies.parties.bills import party_dimensions
from chargebook.studies.study import Study

_MOST_SEARCHED = 5_000  # for near names, which is slow


class Party(NamedTuple):
    dimension: str
    key: str
    label: str = ""
    within: tuple[tuple[str, str], ...] = ()  # keys of further dimensions, as for a park's imports alone

    @property
    def written(self) -> str:
        """As --key takes it."""
        return " | ".join(f"{dim}={key}" for dim, key in ((self.dimension, self.key), *self.within))

    @property
    def names(self) -> list[str]:
        """Its key, its label, and the two together as tables show them."""
        return [self.key, self.label, f"{self.key} {self.label}"] if self.label else [self.key]


def parties(study: Study, names: Sequence[str]) -> list[Party]:
    """Every key that has a bill, or a part in one of the named figures."""
    found: list[Party] = []
    dims = party_dimensions(study, names)
    for dim in dims:
        labels, keys = study.inputs.labels(dim), study.inputs.keys(dim)
        # A key that a redrawing keeps is the party that it was.
        kept = set(study.inputs.kept(dim)) if study.inputs.dimensions[dim].replaces in dims else set()
        found += [Party(dim, key, labels.get(key, "")) for key in keys if key not in kept]
    return found


def find_party(study: Study, names: Sequence[str], written: str) -> Party:
    choices = parties(study, names)
    if not choices:
        raise refuse("--key", "these rules have no figure by key in this scenario", "Leave out --key.")
    is_whole = any(written.strip() in party.names for party in choices)
    parts = [written] if is_whole else written.split("|")
    first, *rest = (_one(choices, part.strip()) for part in parts)
    if len({party.dimension for party in (first, *rest)}) < len(parts):
        raise refuse("--key", f"'{written}' names two keys of one dimension", "Choose one party at a time.")
    return first._replace(within=tuple((party.dimension, party.key) for party in rest))


def _one(choices: Sequence[Party], written: str) -> Party:
    found = _matching(choices, written)
    if not found and "=" in written:
        dimension, _, written = (part.strip() for part in written.partition("="))
        dims = list(dict.fromkeys(party.dimension for party in choices))
        choices = [party for party in choices if fold(party.dimension) == fold(dimension)]
        if not choices:
            raise refuse("--key", f"there are no parties by '{dimension}'", f"Choose from {some(dims, 12)}.")
        found = _matching(choices, written)
    if not found:
        raise _unknown(choices, written)
    if len(found) > 1:
        mend = f"Write {' or '.join(_quoted(found[:5]))}."
        raise refuse("--key", f"'{written}' could be any of {len(found):,} parties", mend)
    return found[0]


def _matching(choices: Sequence[Party], written: str) -> list[Party]:
    """A key comes before a label, and an exact spelling before a loose one."""
    try:
        key = parse_key(written)
    except BadValue:
        key = written
    exact = [party for party in choices if party.key == key]
    if exact or not written:
        return exact
    loose = [party for party in choices if written.casefold() in map(str.casefold, party.names)]
    # Folding drops a hyphen, which would make 1-2 the same as 12.
    if loose or not any(map(str.isalpha, written)):
        return loose
    folded = fold(written)
    return [party for party in choices if folded in map(fold, (*party.names, party.dimension + party.key))]


def _unknown(choices: Sequence[Party], written: str) -> ChargebookError:
    by_name: dict[str, list[Party]] = {}
    for party in choices[:_MOST_SEARCHED]:
        for name in party.names[:2]:
            by_name.setdefault(name.casefold(), []).append(party)
    sought = written[:80].casefold()
    near = [*get_close_matches(sought, by_name, n=3), *(name for name in by_name if sought and sought in name)]
    nearest = list(dict.fromkeys(party for name in near for party in by_name[name]))[:4]
    if nearest:
        mend = f"The nearest: {', '.join(_quoted(nearest))}."
    else:
        firsts = {party.dimension: party for party in reversed(choices)}
        mend = f"Keys are like {', '.join(_quoted(reversed(firsts.values())))}."
    return refuse("--key", f"no party has the key or name '{written}'", mend)


def _quoted(found: Iterable[Party]) -> list[str]:
    return [f"'{party.written}'" + f" ({party.label})" * bool(party.label) for party in found]
