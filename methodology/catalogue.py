"""Finds rule files by id: the built-in ones, those in users' folders, and those named by path."""

import os
import re
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from pathlib import Path

from chargebook import rules
from chargebook.common.faults import Fault, listed, refuse
from chargebook.common.files import natural_order
from chargebook.engine.errors import suggest
from chargebook.methodology.neighbours import SUFFIXES, Folder
from chargebook.methodology.rulefiles.reader import RULESET_PATTERN, RuleFile

BUILT_IN = Path(rules.__file__).parent
_READ: dict[Path, RuleFile] = {}
_order = lru_cache(maxsize=1024)(natural_order)


def _built_in(path: Path) -> RuleFile:
    """Files are told apart by identity, so threads that read one at once must all get the same object."""
    if path not in _READ:
        _READ.setdefault(path, RuleFile(path, f"rules/{path.relative_to(BUILT_IN).as_posix()}", trusted=True))
    return _READ[path]


@cache
def _built_in_paths() -> dict[str, list[Path]]:
    """By id."""
    paths: dict[str, list[Path]] = {}
    for path in BUILT_IN.glob("*/*.yaml"):
        paths.setdefault(f"{path.parent.name}/{path.stem.partition('@')[0]}", []).append(path)
    return paths


class Catalogue:
    """A built-in file is read only when it is needed, as its name gives its id: cmp264/wacm4.yaml, or wacm4@1.yaml."""

    def __init__(self, folders: Iterable[str | Path] = ()) -> None:
        self._paths = _built_in_paths()
        self._own: dict[Path, RuleFile] = {}
        self._folders: dict[Path, Folder] = {}
        for folder in map(Path, folders):
            if not folder.is_dir():
                raise refuse(str(folder), "there is no such folder of rule files", "Check the path after --rules.")
            for path in sorted(folder.rglob("*")):
                hidden = any(part.startswith((".", "~$")) for part in path.relative_to(folder).parts)
                if path.suffix.lower() in SUFFIXES and path.stem.lower() != "scenario" and not hidden:
                    if not path.resolve().is_relative_to(folder.resolve()):
                        raise refuse(str(path), "this is a link to a file outside its folder", "Copy the file in.")
                    self.add(path)

    def add(self, path: Path, is_found: bool = False) -> RuleFile:
        real = path.resolve()
        if real.is_relative_to(BUILT_IN.resolve()) and real.is_file():
            return _built_in(BUILT_IN / real.relative_to(BUILT_IN.resolve()))
        if real not in self._own:
            file = RuleFile(path, str(path))
            for twin in self.versions(file.id):
                if twin.version == file.version:
                    mend = "Give this file its own id, or a higher version."
                    raise refuse(file.place, f"{file.id} version {file.version} is already in {twin.name}", mend)
            self._own[real], file.is_found = file, is_found
        self._own[real].is_found &= is_found
        return self._own[real]

    def ids(self) -> list[str]:
        return sorted({*self._paths, *(file.id.casefold() for file in self._own.values())}, key=_order)

    def versions(self, id_: str) -> list[RuleFile]:
        own = (file for file in self._own.values() if file.id.casefold() == id_.casefold())
        return sorted([*map(_built_in, self._paths.get(id_.casefold(), ())), *own], key=lambda file: file.version)

    def files(self) -> Iterator[RuleFile]:
        return (file for id_ in self.ids() for file in self.versions(id_))

    def find_for(self, file: RuleFile, ref: str, place: str) -> RuleFile:
        """What a file names. One that is built in, or that the user has named, comes before any in its folder."""
        if file.is_trusted:
            return self.find(ref, place)
        id_, _, version = ref.partition("@")
        folder = file.path.parent
        if folder not in self._folders:
            self._folders[folder] = Folder(folder)
        named = [known for known in self.versions(id_) if not known.is_found]
        seen = {known.path.resolve() for known in (file, *named)}
        beside = [other for other in self._folders[folder].holding(id_) if other.path.resolve() not in seen]
        beside = [other for other in beside if not version or other.version in (version, None)]
        if any(version in ("", str(known.version)) for known in named):
            taken = self.find(ref, place)
        elif beside:
            readable = [other for other in beside if other.version] or beside
            if len(readable) > 1:
                mend = "Move all but one, or give each its own id or version."
                if len({other.version for other in readable}) == len(readable):
                    mend = f"Say which version, as in {id_}@{readable[-1].version}."
                raise refuse(place, f"{ref} could be {listed(str(other.path) for other in readable)}", mend)
            taken = self.add(readable[0].path, is_found=True)
            beside.remove(readable[0])
        elif not version and self.versions(id_):
            raise refuse(place, f"there is no rule set {id_} in this file's folder", "Copy it in, or name its file.")
        else:
            taken = self.find(ref, place)
        if beside:
            message = f"{ref} is taken from {taken.name}, and not from {listed(str(other.path) for other in beside)}"
            file.doubts[ref] = Fault(place, message, "Give each file its own id, or move the one that is not meant.")
        return taken

    def find(self, ref: str, place: str = "") -> RuleFile:
        """`id@2` names a version, and a bare id the newest."""
        id_, _, version = ref.partition("@")
        versions = self.versions(id_) if re.fullmatch(RULESET_PATTERN, id_) else []
        if not versions:
            meant = [
                *(known for known in self.ids() if known.endswith(f"/{id_.casefold()}")),
                *filter(os.path.isfile, [f"{id_}.yaml"]),
            ]
            mend = f"Did you mean {' or '.join(meant)}?" if meant else ""
            mend = mend or suggest(id_, {*self.ids(), *(known.partition("/")[0] for known in self.ids())})
            mend = mend or "'chargebook list' shows the ids. Add a folder of your own files with --rules."
            raise refuse(place, f"there is no rule set {id_}", mend)
        matches = [file for file in versions if version in ("", str(file.version))]
        matches = [file for file in matches if not file.is_found] or matches
        if not matches:
            known = ", ".join(file.ref for file in versions)
            raise refuse(place, f"{id_} has no version {version}", f"Choose from {known}.")
        if not version and not matches[-1].is_trusted and id_.casefold() in self._paths:
            matches[-1].stands_in_for = next(file for file in reversed(versions) if file.is_trusted).ref
        return matches[-1]
