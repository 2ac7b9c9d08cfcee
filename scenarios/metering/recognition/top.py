"""The top of a sheet, on the view that a certain row is its header."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from chargebook.common.faults import Fault
from chargebook.engine.values import fold
from chargebook.scenarios.metering.recognition.headers import is_unit
from chargebook.scenarios.schema import MeterDataShape
from chargebook.scenarios.tables.columns import split_header
from chargebook.scenarios.tables.sheets import Sheet
from chargebook.scenarios.vocabulary import Vocabulary

SAMPLE_ROWS = 96


@dataclass
class Top:
    sheet: Sheet
    line: int
    written: Sequence[str]  # the header
    above: Sequence[Sequence[str]]
    below: Sequence[Sequence[str]]
    settings: MeterDataShape
    vocabulary: Vocabulary
    heeded: set[tuple[str, str]] = field(default_factory=set)
    warnings: list[Fault] = field(default_factory=list)

    def find(self, name: str) -> int | None:
        """The column that a setting names, with or without its unit."""
        for texts in (self.written, [split_header(cell)[0] for cell in self.written]):
            for column, text in enumerate(texts):
                if fold(text) == fold(name):
                    return column
        return None

    @cached_property
    def renamed(self) -> dict[int, str]:
        """By the setting 'columns'."""
        names = {}
        for old, new in self.settings.get("columns", {}).items():
            if (column := self.find(old)) is not None:
                names[column] = new
                self.heeded.add(("columns", old))
        return names

    @cached_property
    def header(self) -> list[str]:
        return [self.renamed.get(column, cell) for column, cell in enumerate(self.written)]

    @cached_property
    def names(self) -> list[str | None]:
        """What the rules call each column."""
        return [self.vocabulary.resolve(split_header(cell)[0], widen=False) for cell in self.header]

    @cached_property
    def unit_row(self) -> Sequence[str]:
        """The row under the header, if it has units and no figures."""
        row = self.below[0] if self.below else ()
        return (
            row
            if ("-" in row or any(map(is_unit, row))) and not any(cell.strip()[:1].isdigit() for cell in row)
            else ()
        )

    @cached_property
    def cells(self) -> list[list[str]]:
        """The first few of each column, less those that are empty."""
        columns: list[list[str]] = [[] for _ in self.written]
        for row in self.below[bool(self.unit_row) : SAMPLE_ROWS]:
            for texts, cell in zip(columns, row, strict=False):
                if cell.strip():
                    texts.append(cell.strip())
        return columns

    def heading(self, column: int) -> str:
        return self.sheet.place(self.line, column)


def advice(sheet: Sheet, settings: Mapping[str, object]) -> str:
    """Settings, as they would be typed."""
    name = json.dumps(sheet.tab or Path(sheet.file).name, ensure_ascii=False)
    typed = ", ".join(f"{key}: {json.dumps(value, ensure_ascii=False)}" for key, value in settings.items())
    return f"add this under meter_data in scenario.yaml: {name}: {{{typed}}}"
