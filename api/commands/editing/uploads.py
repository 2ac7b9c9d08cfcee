"""Takes files into the folder, each as what it is. Nothing there is overwritten."""

import re
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path, PureWindowsPath
from typing import NamedTuple

from chargebook.commands.data.import_ import import_scenario
from chargebook.commands.editing.folder import Folder, has_scenario_sheet
from chargebook.commands.editing.request import Request
from chargebook.common.command_lines import command_line
from chargebook.common.faults import ChargebookError, refuse
from chargebook.common.files import write_folder, write_whole
from chargebook.methodology.neighbours import SUFFIXES
from chargebook.scenarios.tables.sheets import PARQUET, TEXT_SUFFIXES, WORKBOOK_SUFFIXES

MAX_UPLOAD_BYTES = 50_000_000
_TABLES = (*TEXT_SUFFIXES, *WORKBOOK_SUFFIXES, PARQUET)


class Arrival(NamedTuple):
    name: str  # in the folder
    words: str
    html: str = ""  # the report of an import
    command: str = ""


def take_in(request: Request, files: Mapping[str, bytes]) -> list[Arrival]:
    folder, named = Folder(request.folder), {_safe(name): content for name, content in files.items()}
    if len(named) < len(files):
        raise refuse("", "two of the files have much the same name", "Rename one.")
    is_scenario = any(name.lower() in ("scenario.yaml", "scenario.yml") for name in named)
    for name in named:
        if Path(name).suffix.lower() not in (*SUFFIXES, *(_TABLES if is_scenario else (*WORKBOOK_SUFFIXES, ".docx"))):
            mend = "Add a rule file, a workbook, a .docx file, or a scenario's tables with its scenario.yaml."
            raise refuse(name, "this file cannot be used on its own, so nothing was added", mend)
    with request.working():
        if is_scenario:
            name = folder.free_name("scenario")
            write_folder(folder.inside(name), named)
            return [Arrival(name, f"The files are now the scenario '{name}'.")]
        return [_one(folder, Path(name), content) for name, content in named.items()]


def _safe(name: str) -> str:
    """With no folders, and nothing that Windows would refuse or hide."""
    plain = re.sub(r'[\0-\x1f<>:"|?*]', "-", re.split(r"[/\\]", name)[-1]).strip(". ~$-")[-100:]
    return f"file-{plain}" if PureWindowsPath(plain).is_reserved() else plain


def _one(folder: Folder, given: Path, content: bytes) -> Arrival:
    name, ending = folder.free_name(given.stem, given.suffix), given.suffix.lower()
    path = folder.inside(name)
    write_whole(path, content, replace=False)
    if ending in SUFFIXES:
        return Arrival(name, f"{name} is now in the folder.")
    if ending == ".docx":
        return Arrival(name, f"{name} is now in the folder. Download offers a copy of it with tracked changes.")
    if ending in (".xls", ".ods") or has_scenario_sheet(path):
        return Arrival(name, f"{name} is now the scenario.")
    try:
        return _from_neso(name, folder.free_name(f"{Path(name).stem}-scenario"))
    except ChargebookError as error:
        path.unlink()
        neither = refuse(given.name, "this has no sheet named 'scenario', and is not NESO's workbook of tariffs")
        raise ChargebookError(*neither.faults, *error.faults) from None


def _from_neso(workbook: str, name: str) -> Arrival:
    """With km, so that amendments move the tariffs, if the factors for that year are known."""
    words = ["import", "neso-tables", workbook, "-o", name]
    with suppress(ChargebookError):
        html = import_scenario("neso-tables", workbook, name, km=True)._repr_html_()
        return Arrival(name, f"NESO's workbook is now the scenario '{name}'.", html, command_line(*words, "--km"))
    html = import_scenario("neso-tables", workbook, name)._repr_html_()
    said = f"NESO's workbook is now the scenario '{name}'. It gives tariffs in place of km, so fewer figures respond."
    return Arrival(name, said, html, command_line(*words))
