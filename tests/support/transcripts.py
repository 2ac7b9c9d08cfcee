"""Replays a Markdown page. A block marked file=NAME is saved, and each '$ chargebook' line is run."""

import re
import shlex
from typing import NamedTuple

from support import cli, write

BLOCK = re.compile(r"^```(\w*)(?: file=(\S+))?\n(.*?)^```$", re.MULTILINE | re.DOTALL)
# A message may point into a built-in file, whose lines move with every edit.
_BUILT_IN_PLACE = re.compile(r"(rules/[\w/-]+\.yaml):\d+:\d+")


class Step(NamedTuple):
    command: str
    shown: str
    printed: str
    status: int


def replay(page, split=shlex.split):
    for language, name, body in BLOCK.findall(page):
        if name:
            write(name, body)
        elif language == "console":
            for step in re.split(r"^\$ ", body, flags=re.MULTILINE)[1:]:
                command, _, shown = step.partition("\n")
                program, *args = split(command)
                assert program == "chargebook"
                result = cli(*args)
                yield Step(command, shown, _BUILT_IN_PLACE.sub(r"\1", result.output), result.exit_code)
