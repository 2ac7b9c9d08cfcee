"""Small changes to a rule file's text, which leave its comments and layout as they are."""

import json
import re
import textwrap
from collections.abc import Iterator
from decimal import Decimal
from typing import Any, NamedTuple

from chargebook.common.faults import ChargebookError, Fault, refuse
from chargebook.common.yaml_reader import Block, Text, read_yaml

# A number with any unit. A date, a charging year and a fraction are not for a slider.
_QUANTITY = re.compile(r"(?P<before>£?)(?P<number>-?[0-9][0-9,]*(?:\.[0-9]+)?)(?P<after>(?: *[^\d\s/.e-]\D*)?)")


class Parameter(NamedTuple):
    symbol: str
    number: float
    unit: str
    start: int  # of the number, in the text
    end: int


class Mark(NamedTuple):
    """A fault on a line of the file."""

    line: int  # from 1
    words: str


def parameters(text: str) -> dict[str, Parameter] | None:
    """The numbers that the file gives as values. None, if it is not YAML."""
    try:
        written = read_yaml(text, "")
    except ChargebookError:
        return None
    starts = [0, *(found.end() for found in re.finditer("[\n\x85\u2028\u2029]", text))]
    found = {}
    for symbol, shape in _definitions(written):
        value = shape.get("value")
        if isinstance(value, Text) and (quantity := _QUANTITY.fullmatch(value)):
            start = starts[value.line] + value.column
            if text.startswith(value, start):
                unit = quantity["before"] + quantity["after"].strip() or str(shape.get("unit", ""))
                first, last = quantity.span("number")
                number = float(quantity["number"].replace(",", ""))
                found[str(symbol)] = Parameter(str(symbol), number, unit, start + first, start + last)
    return found


def _definitions(written: Block) -> Iterator[tuple[str, dict[str, Any]]]:
    for entries in (written.get("clauses"), written.get("amendments")):
        for entry in entries if isinstance(entries, list) else ():
            if isinstance(entry, dict) and isinstance(entry.get("set"), str):
                yield entry["set"], entry
            elif isinstance(entry, dict) and isinstance(entry.get("defines"), dict):
                yield from ((symbol, shape) for symbol, shape in entry["defines"].items() if isinstance(shape, dict))


def is_quantity(value: str) -> bool:
    return _QUANTITY.fullmatch(value) is not None


def with_parameter(text: str, symbol: str, number: float) -> str:
    parameter = (parameters(text) or {}).get(symbol)
    if parameter is None:
        raise refuse("", f"the value of {symbol} cannot be found in the file", "Mend the file first.")
    return f"{text[: parameter.start]}{Decimal(f'{number:.15g}'):f}{text[parameter.end :]}"


def with_amendments(text: str, file: str, entries: str) -> str:
    """After those that it has. `entries` are the items of a YAML list."""
    written, lines = read_yaml(text, file), text.rstrip("\n").split("\n")
    keys = [key for key in written if isinstance(key, Text)]
    own = next((key for key in keys if key == "amendments"), None)
    if own is None:
        return "\n".join([*lines, "", "amendments:", _indented(entries, "  "), ""])
    lines[own.line] = re.sub(r": *\[ *\]", ":", lines[own.line], count=1)
    if not re.fullmatch(r"amendments *: *(#.*)?", lines[own.line]):
        raise refuse(own.place, "the amendments are in brackets", "Write each on its own lines, after a dash.")
    end = next((key.line for key in keys if key.line > own.line), len(lines))
    while end > own.line + 1 and (not lines[end - 1].strip() or lines[end - 1].startswith("#")):
        end -= 1
    dashes = (re.match(r"( *)-(?: |$)", line) for line in lines[own.line : end])
    indent = next((dash[1] for dash in dashes if dash), "  ")
    return "\n".join([*lines[:end], "", _indented(entries, indent), *lines[end:], ""])


def _indented(entries: str, indent: str) -> str:
    return textwrap.indent(textwrap.dedent(entries).strip("\n"), indent)


def identity(text: str, file: str) -> tuple[str, int]:
    """Its id and version."""
    written = read_yaml(text, file)
    version = written.get("version", "1")
    if not isinstance(written.get("id"), str) or not re.fullmatch("[0-9]{1,6}", str(version)):
        raise refuse(file, "this has no id, or its version is not a whole number", "Mend the file first.")
    return str(written["id"]), int(version)


def with_setting(text: str, file: str, key: str, value: str) -> str:
    """Its id, version or title. One that it lacks goes after the id."""
    identity(text, file)
    written, lines = read_yaml(text, file), text.split("\n")
    typed = value if re.fullmatch(r"\w[\w £%/.,'()-]*(?<! )", value) else json.dumps(value, ensure_ascii=False)
    old = written.get(key)
    if old is None:
        lines.insert(written["id"].line + 1, f"{key}: {typed}")
    elif isinstance(old, Text) and lines[old.line].startswith(old, old.column) and old:
        start, end = old.column, old.column + len(old)
        is_quoted = lines[old.line][start - 1 : start] in ("'", '"')
        lines[old.line] = lines[old.line][: start - is_quoted] + typed + lines[old.line][end + is_quoted :]
    else:  # it runs over several lines, or has escapes
        first = next(name.line for name in written if isinstance(name, Text) and name == key)
        last = next((number for number in range(first + 1, len(lines)) if lines[number][:1].strip()), len(lines))
        lines[first:last] = [f"{key}: {typed}"]
    return "\n".join(lines)


def title_of(text: str) -> str:
    try:
        return " ".join(str(read_yaml(text, "").get("title", "")).split())
    except ChargebookError:
        return ""


def mark_of(fault: Fault, file: str) -> Mark | None:
    place = re.match(rf"{re.escape(file)}:([0-9]+)", fault.place.replace("\\", "/"))
    return Mark(int(place[1]), f"{fault.message}. {fault.mend}".strip()) if place else None


def word_at(text: str, position: int) -> str:
    before = re.search(r"\w*\Z", text[max(0, position - 100) : position])
    after = re.match(r"\w*", text[position : position + 100])
    return f"{before[0] if before else ''}{after[0] if after else ''}"
