"""Writes commands that can be pasted into cmd, PowerShell and bash alike."""

import os
import re
import shlex
from pathlib import PurePath

_BARE = re.compile(r"[\w./:=+-][\w./:=+@-]*")
_LIVE_IN_DOUBLE_QUOTES = re.compile(r'[$`!"]|\\\\|\\$')


def quoted(argument: object) -> str:
    """In double quotes if it needs any. The few texts that no form suits in every shell are written for this one."""
    text = argument.as_posix() if isinstance(argument, PurePath) else str(argument)
    if _BARE.fullmatch(text):
        return text
    if os.name != "nt" and _LIVE_IN_DOUBLE_QUOTES.search(text):
        return shlex.quote(text)
    return '"' + re.sub(r'(\\*)("|$)', lambda end: end[1] * 2 + ('\\"' if end[2] else ""), text) + '"'


def command_line(*arguments: object) -> str:
    return " ".join(["chargebook", *map(quoted, arguments)])
