"""Reads files as Windows, Excel and Notepad save them, and writes them whole or not at all."""

import codecs
import os
import re
import shutil
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from chargebook.common.faults import ChargebookError, refuse
from chargebook.common.workspace import check_readable, unsaved_text

FORMULA = re.compile(r"\s*(?:[=@]|[-+](?![0-9.]+(?:e[-+]?[0-9]+)?%?$))")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


@contextmanager
def opened(path: Path, name: str) -> Iterator[BinaryIO]:
    try:
        if not path.is_file():
            raise refuse(name, "there is no such file", "Check the path.")
        with path.open("rb") as file:
            yield file
    except OSError as error:
        raise refuse(name, f"cannot be read: {error.strerror}", "Close it in other programs and try again.") from None


def read_bytes(path: Path, name: str, limit: int) -> bytes:
    check_readable(path, name)
    if (unsaved := unsaved_text(path)) is not None:
        return unsaved.encode(errors="replace")
    with opened(path, name) as file:
        if path.stat().st_size > limit:
            raise refuse(name, f"the file is over the limit of {limit // 10**6:,} MB", "Split it, or cut it down.")
        return file.read()


def likely_encodings(start: bytes) -> list[str]:
    """By the byte-order mark, else UTF-8 and then Windows-1252. Guessing further turns £ signs into Japanese."""
    marked = [encoding for mark, encoding in _MARKS if start.startswith(mark)][:1]
    if not marked and b"\0" in start[:2]:
        return ["utf-16-be" if start[0] == 0 else "utf-16-le"]
    return marked or ["utf-8", "cp1252"]


def tidy_text(text: str) -> str:
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    return text.replace("\xa0", " ")


def not_text(name: str) -> ChargebookError:
    return refuse(name, "this is not a text file", "Save it as UTF-8 text.")


def decode_text(data: bytes, name: str) -> str:
    for encoding in likely_encodings(data[:4]):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return tidy_text(text.removesuffix("\x1a"))
    raise not_text(name)


def read_text(path: Path, name: str, limit: int) -> str:
    return decode_text(read_bytes(path, name, limit), name)


def natural_order(name: str) -> tuple[list[str | int], str]:
    """A sort key that puts wacm2 before wacm10."""
    pieces = re.split(r"([0-9]{1,30})", name.casefold())
    return [int(piece) if odd % 2 else piece for odd, piece in enumerate(pieces)], name


def write_whole(path: Path, content: bytes, inputs: Iterable[Path] = (), replace: bool = True) -> None:
    """Replace the file in one step, so that a failure leaves the old one as it was."""
    draft = _draft_beside(path)
    try:
        if path.exists() and any(source.exists() and path.samefile(source) for source in inputs):
            raise refuse(str(path), "this is one of the inputs, so it is not overwritten", "Choose another name.")
        if not replace and os.path.lexists(path):
            raise FileExistsError
        if _is_open_in_office(path):
            raise refuse(str(path), "the file is open in another program", "Close it there, or choose another name.")
        if path.exists() and not os.access(path, os.W_OK):
            raise PermissionError(0, "it is read-only")
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if replace:
            draft.replace(path)
        else:
            _put_if_absent(draft, path)
    except FileExistsError:
        message = "the file already exists, so it is not overwritten"
        raise refuse(str(path), message, "Choose another name with -o.") from None
    except FileNotFoundError:
        raise refuse(str(path), "its folder does not exist", "Make the folder, or choose another.") from None
    except OSError as error:
        mend = "Close it if it is open in another program, or choose another name."
        raise refuse(str(path), f"cannot be written: {error.strerror}", mend) from None
    finally:
        if os.path.lexists(draft):
            draft.unlink()


def _draft_beside(path: Path) -> Path:
    """A name that no other thread, process or computer has. The tempfile module would make the file private."""
    return path.absolute().parent / f".{os.urandom(12).hex()}.chargebook-part"


def _put_if_absent(draft: Path, path: Path) -> None:
    """Of several writers, all but the first get FileExistsError."""
    try:
        os.link(draft, path)
    except OSError:  # some drives have no hard links, so claim the name and then fill it
        path.touch(exist_ok=False)
        try:
            draft.replace(path)
        except OSError:
            path.unlink()
            raise


def _is_open_in_office(path: Path) -> bool:
    # Word shortens a long name by one or two letters in its lock file.
    cuts = (0, 1, 2) if path.suffix == ".docx" and len(path.stem) > 6 else (0,)
    locks = [f".~lock.{path.name}#", *(f"~${path.name[cut:]}" for cut in cuts)]
    return path.exists() and any(path.with_name(lock).exists() for lock in locks)


def write_folder(path: Path, files: Mapping[str, bytes]) -> None:
    """A new folder, which appears whole or not at all."""
    draft = _draft_beside(path)
    try:
        if os.path.lexists(path) and not (path.is_dir() and not any(path.iterdir())):
            raise refuse(str(path), "this already exists, so it is not overwritten", "Choose another name with -o.")
        draft.mkdir()
        for name, content in files.items():
            (draft / name).write_bytes(content)
        if path.exists():
            path.rmdir()
        draft.rename(path)
    except FileNotFoundError:
        raise refuse(str(path), "its folder does not exist", "Make the folder, or choose another.") from None
    except OSError as error:
        raise refuse(str(path), f"cannot be written: {error.strerror}", "Choose another name with -o.") from None
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def inert(text: str) -> str:
    """Text that a spreadsheet would run as a formula gets a leading apostrophe."""
    return f"'{text}" if FORMULA.match(text) else text
