"""Finds the columns that say what kind of reading a row holds: its unit, its channel, and whether it is estimated."""

import re
from collections.abc import Sequence

from chargebook.engine.values import fold
from chargebook.scenarios.metering.layouts import RowMarks
from chargebook.scenarios.metering.recognition.headers import Run, is_unit
from chargebook.scenarios.metering.recognition.top import Top

REACTIVE = "reactive"
ACTIVE = "active"  # in a direction that is not said
_CHANNELS = {
    "import": re.compile("ai|(active)?(power|energy)?import(power|energy)?"),
    "export": re.compile("ae|(active)?(power|energy)?export(power|energy)?"),
    REACTIVE: re.compile("ri|re|(import|export)?(reactive|[km]varh?)(power|energy|import|export|lag|lead|[km]varh?)*"),
    ACTIVE: re.compile("active(power|energy)?"),
}
_KIND = re.compile("(?i)type|quantity|channel|measure|register|description")
_FLAG = re.compile(r"(?i)flag|status|quality|type|estimat|actual|marker|indicator")
_UNITS = ("unit", "units", "uom", "unitofmeasure", "unitofmeasurement")


def channel_of(text: str) -> str:
    name = re.sub(r"\W|[km]wh?\W*$", "", fold(text[:60]))
    return next((channel for channel, pattern in _CHANNELS.items() if pattern.fullmatch(name)), "")


def has_figures(cells: Sequence[str]) -> bool:
    return any(re.match(r"[-+(−£]?[.,]?[0-9][0-9.,eE+\- ]*\)?$", cell) for cell in cells)


def find_marks(top: Top, others: Sequence[int], runs: Sequence[Run]) -> tuple[RowMarks, list[Run]]:
    """Also returns the runs that are not flags."""
    wanted = {}
    for name, text in top.settings.get("rows", {}).items():
        if (column := top.find(name)) is not None:
            wanted[column] = text
            top.heeded.add(("rows", name))
    unknown = [column for column in others if top.names[column] not in top.vocabulary.symbols]
    worded = [column for column in unknown if top.cells[column] and not has_figures(top.cells[column])]
    free = [column for column in worded if top.names[column] is None]
    units = next((at for at in free if fold(top.header[at]) in _UNITS or any(map(is_unit, top.cells[at]))), None)
    channels = [column for column in worded if column != units and all(map(channel_of, top.cells[column]))]
    channel = min(channels, key=lambda column: channel_of(top.cells[column][0]) == ACTIVE, default=None)

    flag_runs = [run for run in runs if _is_flags(top, run)] if len(runs) > 1 else []
    values = [run for run in runs if run not in flag_runs] or list(runs)
    between = [column + 1 for column in values[0].columns] if values else []
    if flag_runs and len(flag_runs[0].columns) == len(between):
        flags = flag_runs[0].columns
    elif between and set(between) <= set(unknown) and len({top.header[column] for column in between}) == 1:
        flags = tuple(between)
    else:
        rest = [at for at in unknown if top.names[at] is None and at not in (units, channel) and _is_flag(top, at)]
        flags = tuple(sorted(rest, key=lambda column: not _says_actual(top.cells[column]))[:1])
    kinds = tuple(column for column in free if column not in (units, channel) and _KIND.search(top.header[column]))
    return RowMarks(wanted, units, channel, flags, kinds), values


def _says_actual(cells: Sequence[str]) -> bool:
    return bool(cells) and all(re.fullmatch(r"(?i)a|e|act(ual)?|est(imated?)?", cell) for cell in cells)


def _is_flag(top: Top, column: int) -> bool:
    cells, header = top.cells[column], top.header[column]
    if "estimat" in header.lower() and set(cells) <= {"0", "1"}:
        return True
    return not has_figures(cells) and (bool(_FLAG.search(header)) or _says_actual(cells))


def _is_flags(top: Top, run: Run) -> bool:
    cells = [cell for column in run.columns for cell in top.cells[column]]
    if has_figures(cells):
        return bool(_FLAG.search(run.words)) and "actual" not in run.words.lower() and set(cells) <= set("0123456789")
    return bool(cells) or bool(_FLAG.search(run.words))
