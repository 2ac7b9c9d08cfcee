"""What the console can show, and what the shells of Windows do to arguments and pipes."""

import codecs
import io
import os
import stat
import sys
import unicodedata
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from chargebook.common.faults import refuse

_STANDARD_OUTPUT, _VIRTUAL_TERMINAL = -11, 0x0004
# For code pages that lack them. Above all, a minus must not be lost.
_STAND_INS = {
    **dict.fromkeys("−–—─", "-"),
    **dict.fromkeys("‘’", "'"),
    **dict.fromkeys("“”", '"'),
    **dict.fromkeys("│└├", "|"),
    "£": "GBP",
    "×": "x",
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
    "→": "->",
    "Σ": "sum",
    "√": "sqrt",
    "†": "*",
    "‡": "**",
    "•": "*",
    "·": ".",
}


def _kernel() -> Any:
    """The console's functions, or None away from Windows."""
    if sys.platform == "win32":
        import ctypes

        return ctypes.WinDLL("kernel32")
    else:  # noqa: RET505  # mypy checks only the branch for its own platform
        return None


def shows_colour() -> bool:
    if not sys.stdout.isatty() or os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb":
        return False
    kernel = _kernel()
    return kernel is None or _switch_on_colour(kernel)


def _switch_on_colour(kernel: Any) -> bool:
    """An older console refuses, and would print the codes as they stand."""
    from ctypes import pointer, wintypes

    kernel.GetStdHandle.restype = wintypes.HANDLE
    handle, mode = wintypes.HANDLE(kernel.GetStdHandle(_STANDARD_OUTPUT)), wintypes.DWORD()
    if not kernel.GetConsoleMode(handle, pointer(mode)):
        return False
    return bool(kernel.SetConsoleMode(handle, mode.value | _VIRTUAL_TERMINAL))


def set_encodings() -> None:
    codecs.register_error("stand_in", _stand_in)
    kernel = _kernel()
    code_page = 0 if kernel is None else kernel.GetConsoleOutputCP()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            is_pipe = bool(code_page) and stat.S_ISFIFO(os.fstat(stream.fileno()).st_mode)
            stream.reconfigure(encoding=_pipe_encoding(code_page) if is_pipe else "utf-8", errors="stand_in")


def _pipe_encoding(code_page: int) -> str:
    """PowerShell, 'more' and 'clip' read a pipe in the console's code page, where a UTF-8 £ is two other letters."""
    if any(map(os.environ.get, ("PYTHONUTF8", "PYTHONIOENCODING", "MSYSTEM"))):  # the last is Git Bash
        return "utf-8"
    try:
        return codecs.lookup(f"cp{code_page}").name
    except LookupError:
        return "utf-8"


def _stand_in(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    letter = error.object[error.start]
    plain = _STAND_INS.get(letter) or unicodedata.normalize("NFKD", letter).encode("ascii", "ignore").decode()
    return plain or "?", error.start + 1


def check_quoting(arguments: Sequence[str]) -> None:
    """Two slips on Windows would otherwise be reported as some other fault."""
    if _kernel() is None:
        return
    for position, argument in enumerate(arguments):
        folder, quote, _ = argument.partition('"')
        if quote and folder and Path(folder).is_dir():
            message = "a backslash before a closing quote has joined this folder to what follows"
            raise refuse(folder, message, "Leave out the backslash at the end of its name.")
        is_closed = any(later.endswith("'") for later in arguments[position:])
        if argument.startswith("'") and is_closed and not Path(argument).exists():
            raise refuse(argument, "cmd does not read single quotes", "Use double quotes.")
