"""Holds a command within some folders, and lets it read text that has not been saved yet."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from os.path import realpath
from pathlib import Path
from typing import NamedTuple

from chargebook.common.faults import refuse


class _Workspace(NamedTuple):
    folders: Sequence[Path]
    unsaved: Mapping[str, str]


_WORKSPACE: ContextVar[_Workspace | None] = ContextVar("workspace", default=None)


@contextmanager
def workspace(folders: Sequence[Path], unsaved: Mapping[Path, str]) -> Iterator[None]:
    texts = {realpath(path): text for path, text in unsaved.items()}
    before = _WORKSPACE.set(_Workspace([folder.resolve() for folder in folders], texts))
    try:
        yield
    finally:
        _WORKSPACE.reset(before)


def check_readable(path: Path, name: str) -> None:
    if current := _WORKSPACE.get():
        check_inside(path, name, current.folders)


def check_inside(path: Path, name: str, folders: Sequence[Path]) -> None:
    """Links are followed. The folders must have none in them."""
    if not any(map(Path(realpath(path)).is_relative_to, folders)):
        raise refuse(name, "this is outside the workbench's folder", "Copy it in.")


def unsaved_text(path: Path) -> str | None:
    current = _WORKSPACE.get()
    return current.unsaved.get(realpath(path)) if current else None
