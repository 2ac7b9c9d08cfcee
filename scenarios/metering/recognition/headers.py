"""What the words of a meter file's header say: its runs of half-hours, its units, and its time zone."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from chargebook.engine.values import fold
from chargebook.scenarios.tables.columns import split_header

_FEWEST, _MOST = 46, 50
_CLOCK = r"(?<![0-9])([0-9]{1,2})[:._h]?([0-9]{2})(?::[0-9]{2})?(?![0-9])(?: ?([ap])m\b)?"
_TIME = re.compile(rf"{_CLOCK}(?P<end> ?(?:-|–|to) ?{_CLOCK})?", re.IGNORECASE)
_NUMBER = re.compile(r"(?<![0-9])[0-9]{1,2}(?![0-9])")
_PLAIN = re.compile(r"(?:p|sp|hh|period|halfhour)?([0-9]{1,2})|([0-9]{1,2}:[0-9]{2})(?::00)?")
_UNIT = re.compile(r"(?<![a-z/])([kmg](?:w|va|var)h?|wh|varh)(?![a-z/])", re.IGNORECASE)
_FILLER = re.compile(r"\b(?:hh|sp|p|period|interval|half ?hour(?:ly)?|active|utc|gmt)\b", re.IGNORECASE)


class Run(NamedTuple):
    """Columns that are headed alike, one for each half-hour of a day."""

    words: str  # what their headers share
    columns: tuple[int, ...]
    steps: tuple[str, ...]  # the period or time of each


def find_runs(header: Sequence[str]) -> list[Run]:
    """Those of 46 to 50 columns in sequence, under any prefix or brackets, and whatever stands between them."""
    if len(header) < _FEWEST:
        return []
    groups: dict[tuple[str, bool], list[tuple[int, str]]] = {}
    for column, cell in enumerate(header):
        for words, step in _steps_in(cell[:100].strip()):
            groups.setdefault((words, ":" in step), []).append((column, step))
    runs = []
    for (words, _), members in groups.items():
        for own in _separate(members):
            columns, steps = zip(*own, strict=True)
            if _FEWEST <= len(own) <= _MOST and _in_sequence(list(dict.fromkeys(steps))):
                from_one = tuple(str(int(step) + 1) for step in steps) if steps[0] == "0" else steps
                runs.append(Run(words, columns, from_one))
    return sorted(runs, key=lambda run: run.columns)


def plain_run(header: Sequence[str]) -> Run | None:
    """Any number of columns that are headed as plainly as 35, P35 or 17:00."""
    steps = {}
    for column, cell in enumerate(header):
        if found := _PLAIN.fullmatch(fold(split_header(cell)[0])):
            steps[column] = found[1] or found[2]
    if len(steps) < 2:
        return None
    return Run(f"({split_header(header[min(steps)])[1] or ''})", tuple(steps), tuple(steps.values()))


def _steps_in(cell: str) -> Iterator[tuple[str, str]]:
    """Each time or period that a header may stand for, with the rest of its words."""
    if re.fullmatch(r"[01](\.[0-9]+)?", cell) and abs(48 * float(cell) - (step := round(48 * float(cell)))) < 0.003:
        yield " ", f"{step // 2:02}:{step % 2 * 30:02}"  # a time that has lost its format in Excel
    elif found := _TIME.search(cell):
        hour = int(found[1]) % 12 + 12 * (found[3] in "pP") if found[3] else int(found[1])
        time = "24:00" if (hour, found[2]) == (23, "59") else f"{hour:02}:{found[2]}"
        yield f"{cell[: found.start()]} {'start ' if found['end'] else ''}{cell[found.end() :]}", time
    for found in _NUMBER.finditer(cell):
        if cell[found.end() : found.end() + 1] != ":":
            yield f"{cell[: found.start()]} {cell[found.end() :]}", str(int(found[0]))


def _separate(members: list[tuple[int, str]]) -> list[list[tuple[int, str]]]:
    """Parts runs that have the same headers. A few repeats, such as October's extra hour, are no second run."""
    seen = Counter[str]()
    runs: dict[int, list[tuple[int, str]]] = {}
    for column, step in members:
        runs.setdefault(seen[step], []).append((column, step))
        seen[step] += 1
    return list(runs.values()) if len(runs.get(1, ())) >= _FEWEST else [members]


def _in_sequence(steps: list[str]) -> bool:
    if len(steps) < _FEWEST:
        return False
    if ":" not in steps[0]:
        return steps[0] in ("0", "1") and all(int(b) - int(a) == 1 for a, b in pairwise(steps))
    minutes = [60 * int(step[:2]) + int(step[3:]) for step in steps]
    return all((b - a) % 1440 == 30 for a, b in pairwise(minutes))


def units_in(text: str) -> list[str]:
    """The electrical units that stand as words."""
    return _UNIT.findall(text[:300])


def is_unit(text: str) -> bool:
    return bool(_UNIT.fullmatch(text.strip("()[] ")))


def is_reactive(text: str) -> bool:
    return "reactive" in text.lower() or any("var" in unit.lower() for unit in units_in(text))


def bare_name(header: str) -> str:
    """'import' from 'Active_Import kWh HH'."""
    words = " ".join(re.findall(r"[^\W_]+", _UNIT.sub(" ", header[:300])))
    return " ".join(_FILLER.sub(" ", words).split())


def zone_in(text: str) -> str:
    """'utc' or 'clock', if the text says just one. GMT/BST is clock time."""
    words = set(re.findall("[a-z]+", re.sub("(?<=[a-z])(?=[A-Z])", " ", text).lower()))
    is_utc, is_local = any(word.endswith("utc") for word in words), bool(words & {"local", "clock", "bst"})
    if is_utc and is_local:
        return ""
    return "clock" if is_local else "utc" if is_utc or "gmt" in words else ""
