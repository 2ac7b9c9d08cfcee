"""Finds names that are meant to be the same but are spelt differently, and so would count as two."""

import re
from collections.abc import Collection, Iterator, Sequence

import numpy as np

from chargebook.common.faults import Fault
from chargebook.common.literals import parse_key
from chargebook.scenarios.keys import Keys
from chargebook.scenarios.tables.cells import each_text
from chargebook.scenarios.tables.columns import Column

_NEGATIONS = {"non", "not", "no", "un", "ex"}
_SHORTEST_MISSPELT = 5  # letters. A shorter word with one letter changed is likely to be another word
_MOST_SAID = 5
_MOST_COMPARED = 5_000


def near_miss(text: str, known: Collection[str]) -> str | None:
    """The known name that has the same words in another order, some more or fewer of them, or one misspelt."""
    words = _words(text)
    for test in (_is_rearranged, _is_misspelt, _is_longer_or_shorter):
        for name in sorted(known):
            if test(words, _words(name)):
                return name
    return None


def shape(text: str) -> str:
    """What T-4 2015 and T-1 2018 have in common."""
    return re.sub("[0-9]", "9", "".join(_words(text)))


def twin_keys(keys: Keys, dimension: str) -> Iterator[Fault]:
    """Keys that differ only in case or spacing and, where links alone name the keys, those that differ by a slip."""
    listed = keys.keys(dimension)
    first_spelt: dict[str, str] = {}
    pairs = []
    for key in listed:
        first = first_spelt.setdefault("".join(key.casefold().replace("_", " ").split()), key)
        if first != key:
            pairs.append((first, key, "only in case or spacing"))
    if keys.is_only_linked(dimension) and len(listed) <= _MOST_COMPARED:
        pairs += [(first, key, "by one letter") for first, key in _slips(list(first_spelt.values()))]
    for first, second, how in pairs[:_MOST_SAID]:
        (usual, _, _), (odd, place, _) = sorted(
            (_use_of(keys, dimension, key) for key in (first, second)), key=lambda use: -use[2]
        )
        message = f"{dimension} '{odd}' differs from '{usual}' {how}, but they count as two"
        yield Fault(place, message, "If they are one, spell them the same.")


def first_place(columns: Sequence[Column], text: str) -> str:
    for column in columns:
        if text in column.texts:
            return column.place(int(np.argmax(column.codes == column.texts.index(text))))
    return ""


def _use_of(keys: Keys, dimension: str, key: str) -> tuple[str, str, int]:
    """The key, where it is first written, and in how many cells."""
    place, count = "", 0
    for column in keys.columns_naming(dimension):
        codes = [code for code, text in enumerate(each_text(column, dimension, parse_key, "", [])) if text == key]
        rows = np.flatnonzero(np.isin(column.codes, codes))
        count += len(rows)
        if len(rows) and not place:
            place = column.place(int(rows[0]))
    return key, place, count


def _slips(names: Sequence[str]) -> Iterator[tuple[str, str]]:
    """Two names one slip apart are the same once a letter is dropped from one or both, so few need comparing."""
    seen: dict[str, str] = {}
    for name in names:
        words = _words(name)
        joined = " ".join(words)
        forms = [joined, *(joined[:at] + joined[at + 1 :] for at, letter in enumerate(joined) if letter.isalpha())]
        others = dict.fromkeys(seen.setdefault(form, name) for form in forms)
        yield from ((other, name) for other in others if other != name and _is_misspelt(words, _words(other)))


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W\d_]+|\d+", text[:80].casefold())


def _is_rearranged(words: list[str], others: list[str]) -> bool:
    return bool(words) and (sorted(words) == sorted(others) or "".join(words) == "".join(others))


def _is_longer_or_shorter(words: list[str], others: list[str]) -> bool:
    fewer, more = sorted((set(words), set(others)), key=len)
    return len("".join(fewer)) > 2 and fewer < more and _NEGATIONS.isdisjoint(more - fewer)


def _is_misspelt(words: list[str], others: list[str]) -> bool:
    if len(words) != len(others):
        return False
    differing = [(word, other) for word, other in zip(words, others, strict=True) if word != other]
    if len(differing) != 1:
        return False
    short, long = sorted(differing[0], key=len)
    if not (short + long).isalpha():
        return False
    if long == f"{short}s" and len(short) > 2:
        return True
    if len(long) < _SHORTEST_MISSPELT:
        return False
    at = next((at for at, letter in enumerate(short) if letter != long[at]), len(short))
    if len(short) != len(long):
        return short[at:] == long[at + 1 :]
    is_swap = short[at : at + 2] == long[at : at + 2][::-1] and short[at + 2 :] == long[at + 2 :]
    return is_swap or short[at + 1 :] == long[at + 1 :]
