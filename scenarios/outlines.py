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
        def quoted(text: str) -> str:
            return json.dumps(text, ensure_ascii=False)

        def entry(each: Entry) -> str:
            text = each.text if re.fullmatch(r"[-\w.£€%/ ]*", each.text) else quoted(each.text)
            return f"  {each.name}: {text}".rstrip() + f"  # {' '.join(each.remark.split())}" * bool(each.remark)

        lines = [
            "format: 1",
            f"title: {quoted(self.title)}",
            *["illustrative: yes"] * self.illustrative,
            f"years: {self.years}",
        ]
        for key, items in (
            ("notes", [f"  - {quoted(note)}" for note in self.notes]),
            ("implementation", [f"  {quoted(name)}: {year}" for name, year in self.implementation.items()]),
            ("values", list(map(entry, self.values))),
        ):
            lines += [f"{key}:", *items] if items else []
        files = {
            "scenario.yaml": "\n".join([*lines, ""]).encode(),
            **{f"{t.name}.csv": t.as_csv() for t in self.tables},
        }
        guide = [
            f"{table.name}.csv\n" + "".join(f"  {a}: {b}\n" for a, b in zip(table.header, table.guidance, strict=True))
            for table in self.tables
            if table.guidance
        ]
        return files | ({"columns.txt": "\n".join(guide).encode()} if guide else {})
