"""A scenario that Chargebook itself lays out, from a published file or as a template."""

import csv
import io
import json
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from chargebook.common.files import inert


class Entry(NamedTuple):
    """A single figure."""

    name: str
    text: str
    remark: str = ""


class Listing(NamedTuple):
    """A table, with a line of guidance and any choices for each column."""

    name: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    guidance: Sequence[str] = ()
    choices: Sequence[Sequence[str]] = ()
    numeric: Sequence[str] = ()  # the headers of figures that have no unit to show it

    def as_csv(self) -> bytes:
        buffer = io.StringIO()
        csv.writer(buffer, lineterminator="\n").writerows(map(inert, row) for row in (self.header, *self.rows))
        return buffer.getvalue().encode("utf-8-sig")  # Excel reads £ rightly only after a byte-order mark


@dataclass
class Outline:
    title: str
    years: str
    notes: list[str] = field(default_factory=list)
    values: list[Entry] = field(default_factory=list)
    tables: list[Listing] = field(default_factory=list)
    implementation: dict[str, str] = field(default_factory=dict)
    illustrative: bool = False

    def as_files(self) -> dict[str, bytes]:
        files = {"scenario.yaml": self._as_yaml().encode()}
        for table in self.tables:
            files[f"{table.name}.csv"] = table.as_csv()
        guides = [_guide(table) for table in self.tables if table.guidance]
        if guides:
            files["columns.txt"] = "\n".join(guides).encode()
        return files

    def _as_yaml(self) -> str:
        lines = ["format: 1", f"title: {_quoted(self.title)}"]
        if self.illustrative:
            lines.append("illustrative: yes")
        lines.append(f"years: {self.years}")
        if self.notes:
            lines.append("notes:")
            lines += [f"  - {_quoted(note)}" for note in self.notes]
        if self.implementation:
            lines.append("implementation:")
            lines += [f"  {_quoted(name)}: {year}" for name, year in self.implementation.items()]
        if self.values:
            lines.append("values:")
            lines += [_value_line(entry) for entry in self.values]
        return "\n".join(lines) + "\n"


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def _value_line(entry: Entry) -> str:
    text = entry.text if re.fullmatch(r"[-\w.£€%/ ]*", entry.text) else _quoted(entry.text)
    line = f"  {entry.name}: {text}".rstrip()
    if entry.remark:
        line += f"  # {' '.join(entry.remark.split())}"
    return line


def _guide(table: Listing) -> str:
    lines = [f"  {header}: {advice}\n" for header, advice in zip(table.header, table.guidance, strict=True)]
    return f"{table.name}.csv\n" + "".join(lines)
