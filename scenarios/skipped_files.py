"""Finds what lies in a scenario's folder but is not read, and says which of it may hold data."""

import csv
import os
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from chargebook.common.faults import ChargebookError, Fault, some
from chargebook.common.files import decode_text
from chargebook.common.workspace import check_readable

SETTINGS_FILES = ("scenario.yaml", "scenario.yml")
_ARCHIVES = (".zip", ".gz", ".7z", ".rar", ".tar", ".tgz", ".bz2", ".xz", ".zst")
_OTHER_TABLES = (".xlsb", ".xltx", ".xltm", ".xlt", ".fods", ".numbers", ".gsheet", ".accdb", ".mdb", ".sqlite", ".db")
_OTHER_TEXT_TABLES = (".prn", ".dat", ".dif", ".slk", ".tab", ".psv", ".json", ".xml")
_NOT_DATA = (
    ".md",
    ".html",
    ".htm",
    ".svg",
    ".yaml",
    ".yml",
    ".py",
    ".ipynb",
    ".r",
    ".sh",
    ".bat",
    ".ps1",
    ".log",
    ".bak",
)
_SYSTEM_FILES = ("thumbs.db", "desktop.ini")
_SAMPLE_BYTES = 20_000
_MOST_SUBFOLDERS = 200


class Skipped(NamedTuple):
    name: str
    reason: str
    warning: Fault | None = None  # if it may hold data


def skipped_files(paths: Iterable[Path], scenario: str, table_suffixes: Collection[str]) -> Iterator[Skipped]:
    for path in paths:
        name = str(Path(scenario, path.name))
        if path.name.lower() in _SYSTEM_FILES:
            continue
        if path.is_dir():
            yield _subfolder(path, name, table_suffixes)
        elif mend := _mend(path):
            yield Skipped(name, "not a kind of file that is read", Fault(name, "this file is not read", mend))
        else:
            yield Skipped(name, "not a table")


def _subfolder(path: Path, name: str, table_suffixes: Collection[str]) -> Skipped:
    tables: list[str] = []
    for _, folders, files in islice(os.walk(path), _MOST_SUBFOLDERS):
        if any(file.lower() in SETTINGS_FILES for file in files):
            folders.clear()  # another scenario
            continue
        folders[:] = [folder for folder in folders if not folder.startswith(".")]
        visible = [file for file in files if not file.startswith((".", "~$"))]
        tables += [file for file in visible if Path(file).suffix.lower() in table_suffixes]
    if not tables:
        return Skipped(name, "a subfolder")
    message = f"a subfolder is not read, and this one holds {some(sorted(tables), 3)}"
    mend = "Move any inputs up into the scenario's folder, and keep other tables outside it."
    return Skipped(name, "a subfolder", Fault(name, message, mend))


def _mend(path: Path) -> str:
    """None, for a file that holds no data."""
    suffix = path.suffix.lower()
    if path.name.lower() in SETTINGS_FILES:
        return "Keep the scenario's settings in one file."
    if suffix in _ARCHIVES:
        return "Unpack it here, or move it out of the scenario's folder."
    if suffix == ".lnk":
        return "It is a shortcut. Copy the file itself in, or remove the shortcut."
    if suffix in (*_OTHER_TABLES, *_OTHER_TEXT_TABLES):
        return "Save it as .csv or .xlsx, or move it out of the scenario's folder."
    if suffix not in _NOT_DATA and _looks_like_table(path):
        return "It looks like a table. End its name with .csv, or move it out of the scenario's folder."
    return ""


def _looks_like_table(path: Path) -> bool:
    """Whether it is text in which most lines split into the same number of short cells."""
    try:
        if not path.is_file():  # opening a pipe would wait for ever
            return False
        check_readable(path, path.name)
        with path.open("rb") as file:
            start = file.read(_SAMPLE_BYTES)
        lines = [line for line in decode_text(start, path.name).split("\n") if line.strip()]
        for mark in "\t;|,":
            rows = [row for row in csv.reader(lines, delimiter=mark) if len(row) > 1 and not _is_prose(row)]
            alike = max(Counter(map(len, rows)).values(), default=0)
            if alike >= max(2, len(lines) / 3):
                return True
    except (OSError, ChargebookError, csv.Error):
        return False
    return False


def _is_prose(cells: list[str]) -> bool:
    return len(" ".join(cells).split()) > 3 * len(cells)
