"""The user's folder: what it holds, and saving without losing anyone's work."""

import codecs
import hashlib
import os
import re
import zipfile
from collections.abc import Collection, Iterator
from functools import lru_cache
from itertools import count, islice
from pathlib import Path
from typing import NamedTuple

from chargebook.common.faults import ChargebookError, Fault, refuse
from chargebook.common.files import decode_text, natural_order, read_bytes, write_whole
from chargebook.common.workspace import check_inside
from chargebook.common.yaml_reader import MAX_BYTES
from chargebook.methodology.catalogue import BUILT_IN
from chargebook.methodology.neighbours import SUFFIXES

MAX_DEPTH = 3
MAX_FILES = 5_000
ABSENT = ""  # the stamp of a file that is not there
_PEEK = 100_000


class Saved(NamedTuple):
    text: str
    stamp: str  # differs whenever the bytes do


class Listing(NamedTuple):
    rule_files: list[str]
    shared: list[str]  # drafting that the rule files include
    scenarios: list[str]
    codes: list[str]  # Word files
    changed: dict[str, tuple[int, int]]  # each file's time and size


class ChangedElsewhere(ChargebookError):
    pass


class Folder:
    def __init__(self, path: Path) -> None:
        if not path.is_dir():
            raise refuse(str(path), "there is no such folder", "Make it, or name another.")
        self.path = path.resolve()

    def inside(self, name: str) -> Path:
        path = self.path / name
        check_inside(path, name, [self.path])
        return path.resolve()

    def listing(self) -> Listing:
        listing = Listing([], [], [], [], {})
        for name, path in sorted(islice(self._files(), MAX_FILES), key=lambda found: natural_order(found[0])):
            try:
                status = path.stat()
            except OSError:
                continue
            listing.changed[name] = (status.st_mtime_ns, status.st_size)
            if kind := _kind(path, listing.changed[name]):
                is_settings = path.stem.lower() == "scenario" and path.suffix.lower() in SUFFIXES
                getattr(listing, kind).append(Path(name).parent.as_posix() if is_settings else name)
        return listing

    def _files(self) -> Iterator[tuple[str, Path]]:
        for parent, folders, files in islice(os.walk(self.path), MAX_FILES):
            within = Path(parent).relative_to(self.path)
            if len(within.parts) == MAX_DEPTH or Path(parent) == BUILT_IN.resolve():
                folders.clear()
            folders[:] = sorted(folder for folder in folders if not folder.startswith((".", "__")))
            for file in files:
                path = Path(parent, file)
                is_outside = path.is_symlink() and not Path(os.path.realpath(path)).is_relative_to(self.path)
                if not (file.startswith((".", "~$")) or is_outside) and path.is_file():
                    yield (within / file).as_posix(), path

    def read(self, name: str) -> Saved:
        content = self._content(name)
        return Saved("", ABSENT) if content is None else Saved(decode_text(content, name), _stamp(content))

    def save(self, name: str, text: str, stamp: str) -> Saved:
        """Only if the file is still as it was at `stamp`. It keeps its line ends."""
        path, old = self.inside(name), self._content(name)
        if path.suffix.lower() not in SUFFIXES:
            raise refuse(name, "a rule file's name must end in .yaml", "Choose another name.")
        if path.is_relative_to(BUILT_IN.resolve()):
            raise refuse(name, "built-in files are read-only", "Make your own copy.")
        if (ABSENT if old is None else _stamp(old)) != stamp:
            raise ChangedElsewhere(Fault(name, "the file was changed elsewhere, so it is not overwritten"))
        content = (text.replace("\n", "\r\n") if old and b"\r\n" in old else text).encode(errors="replace")
        content = codecs.BOM_UTF8 + content if old and old.startswith(codecs.BOM_UTF8) else content
        if len(content) > MAX_BYTES:
            raise refuse(name, f"the file is over the limit of {MAX_BYTES // 10**6} MB", "Move data to a scenario.")
        write_whole(path, content, replace=old is not None)
        return Saved(text, _stamp(content))

    def free_name(self, stem: str, ending: str = "", taken: Collection[str] = ()) -> str:
        names = (f"{stem}{f'-{number}' * (number > 1)}{ending}" for number in count(1))
        return next(name for name in names if name not in taken and not os.path.lexists(self.path / name))

    def _content(self, name: str) -> bytes | None:
        path = self.inside(name)
        return read_bytes(path, name, MAX_BYTES) if path.exists() else None


def _stamp(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


@lru_cache(MAX_FILES)
def _kind(path: Path, _changed: tuple[int, int]) -> str:
    """The field of a listing that it belongs in, if any."""
    ending = path.suffix.lower()
    if ending == ".docx":
        return "codes"
    if ending in (".xlsx", ".xlsm"):
        return "scenarios" if has_scenario_sheet(path) else ""
    if ending not in SUFFIXES:
        return "scenarios" if ending in (".xls", ".ods") else ""
    try:
        text = decode_text(read_bytes(path, path.name, MAX_BYTES), path.name)
    except ChargebookError:
        return "rule_files"  # so that opening it says what is wrong
    if path.stem.lower() == "scenario" or re.search(r"^(extends|years) *:", text, re.MULTILINE):
        return "scenarios"
    return "shared" if is_shared(text) else "rule_files"


def is_shared(text: str) -> bool:
    return re.search(r"^shared *: *(yes|true)", text, re.MULTILINE | re.IGNORECASE) is not None


def has_scenario_sheet(path: Path) -> bool:
    """From the list of sheets alone, as a folder is looked through every second."""
    try:
        with zipfile.ZipFile(path) as archive, archive.open("xl/workbook.xml") as sheets:
            return re.search(rb'sheet [^>]*name=" *scenario *"', sheets.read(_PEEK), re.IGNORECASE) is not None
    except (OSError, KeyError, RuntimeError, zipfile.BadZipFile):
        return False
