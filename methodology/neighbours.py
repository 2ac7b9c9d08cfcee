"""Looks in a rule file's own folder for the files that it names. Only those that claim the id are parsed."""

import re
from pathlib import Path
from typing import NamedTuple

from chargebook.common.faults import ChargebookError
from chargebook.common.files import read_text
from chargebook.common.yaml_reader import MAX_BYTES, read_yaml

SUFFIXES = (".yaml", ".yml")
_CLAIM = re.compile(r"""id["']?[ \t]*:\s*["'“‘]?([\w./-]+)""")


class Neighbour(NamedTuple):
    path: Path
    version: str | None  # none, if the file cannot be read


class Folder:
    def __init__(self, path: Path) -> None:
        self._claims: dict[str, list[Path]] = {}
        try:
            entries = sorted(path.iterdir())
        except OSError:
            entries = []
        for entry in entries:
            for id_ in _claimed_by(entry):
                self._claims.setdefault(id_, []).append(entry)

    def holding(self, id_: str) -> list[Neighbour]:
        found: dict[Path, Neighbour] = {}
        for path in self._claims.get(id_.casefold(), ()):
            try:
                written = read_yaml(read_text(path, str(path), MAX_BYTES), str(path))
            except ChargebookError:
                found[path.resolve()] = Neighbour(path, None)
                continue
            if str(written.get("id")).casefold() == id_.casefold() and written.keys() & {"format", "title"}:
                found[path.resolve()] = Neighbour(path, str(written.get("version", "1")))
        return list(found.values())


def _claimed_by(path: Path) -> set[str]:
    if path.suffix.lower() not in SUFFIXES or path.name.startswith((".", "~$")):
        return set()
    try:
        if not path.is_file() or (path.is_symlink() and path.resolve().parent != path.parent.resolve()):
            return set()
        return set(_CLAIM.findall(read_text(path, str(path), MAX_BYTES).casefold()))
    except (ChargebookError, OSError):
        return set()
