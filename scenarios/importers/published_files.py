"""Finds things in a published file by their labels, wherever they stand."""

import re
from collections.abc import Iterator, Sequence
from datetime import date
from pathlib import Path
from typing import NamedTuple

from chargebook.common.faults import Fault, refuse
from chargebook.common.literals import BadValue, parse_quantity
from chargebook.engine.units import Unit, convert, parse_unit
from chargebook.engine.years import MONTHS, ChargingYear
from chargebook.scenarios.outlines import Outline
from chargebook.scenarios.tables.columns import commas_in, is_remark
from chargebook.scenarios.tables.reader import read_sheets
from chargebook.scenarios.tables.sheets import Sheet, column_letters


class Spot(NamedTuple):
    """One cell."""

    sheet: Sheet
    line: int
    column: int
    text: str

    @property
    def place(self) -> str:
        return self.sheet.place(self.line, self.column)

    @property
    def address(self) -> str:
        return f"{self.sheet.tab}!{column_letters(self.column)}{self.line}".lstrip("!")

    def has(self, pattern: str) -> bool:
        return bool(re.search(pattern, self.text, re.IGNORECASE))

    def number(self, wanted: str = "", label: str = "") -> float:
        """In the unit wanted, from the last unit in brackets in its label."""
        unit = parse_unit(wanted)
        try:
            number, cell_unit = parse_quantity(self.text, commas_in(self.sheet, [[self.text]])[0])
        except BadValue as error:
            raise refuse(self.place, f"this cell {error.message}", error.mend) from None
        stated: Unit | None = unit
        if cell_unit and cell_unit.label == "%":
            stated = cell_unit
        elif wanted:
            stated = next(_units(label), None)
        if stated is None or not stated.measures_same_as(unit):
            raise refuse(
                self.place,
                f"the label '{label}' does not give a unit like {unit}",
                "Put the unit in the label, in brackets.",
            )
        return convert(number, stated, unit)


def _units(label: str) -> Iterator[Unit]:
    for text in reversed(re.findall(r"\(([^()]+)\)", label)):
        try:
            yield parse_unit(re.sub(r"(?i)/(site|mpan)", "", text).replace("/Day", "/day"))
        except ValueError:
            continue


class Line(NamedTuple):
    sheet: Sheet
    number: int
    cells: Sequence[str]

    def __call__(self, column: int) -> Spot:
        return Spot(self.sheet, self.number, column, " ".join("".join(self.cells[column : column + 1]).split()))

    @property
    def spots(self) -> list[Spot]:
        return [self(column) for column, text in enumerate(self.cells) if text.strip()]

    def spots_with(self, pattern: str) -> list[Spot]:
        has = re.compile(pattern, re.IGNORECASE).search
        return [self(column) for column, text in enumerate(self.cells) if text.strip() and has(" ".join(text.split()))]


def read_lines(path: Path) -> list[list[Line]]:
    """Each sheet's lines that hold something."""
    sheets = []
    for sheet in read_sheets(path, str(path)):
        sheets.append([Line(sheet, number, cells) for number, cells in sheet.rows() if "".join(cells).strip()])
    return sheets


def find_header(
    sheets: Sequence[Sequence[Line]], file: str, patterns: dict[str, str]
) -> tuple[dict[str, int], Sequence[Line]]:
    """The column of each name in the first line that has them all, and the lines below it."""
    best: list[str] = []
    for lines in sheets:
        for position, line in enumerate(lines[:50]):
            found = {name: line.spots_with(pattern) for name, pattern in patterns.items()}
            if all(found.values()):
                first_column = line.spots[0].column
                rows = [row for row in lines[position + 1 :] if not is_remark(row.cells, first_column)]
                return {name: _only_column(name, spots) for name, spots in found.items()}, rows
            best = max(best, [name for name, spots in found.items() if spots], key=len)
    missing = [name for name in patterns if name not in best]
    raise refuse(file, f"there is no column of {', '.join(missing)}", "Check that it is the right file.")


def _only_column(name: str, spots: Sequence[Spot]) -> int:
    if len(spots) > 1:
        raise refuse(spots[1].place, f"this is a second column of {name}", "Keep one of them.")
    return spots[0].column


def spell_date(day: date) -> str:
    return f"{day.day} {MONTHS[day.month - 1]} {day.year}"


class Published(NamedTuple):
    """A result that the publisher printed, to hold the calculated one against."""

    symbol: str
    key: str
    value: float  # in the symbol's own unit
    year: ChargingYear | None = None  # none, if the scenario has only one


class Imported(NamedTuple):
    outline: Outline
    ruleset: str = ""
    published: Sequence[Published] = ()
    warnings: Sequence[Fault] = ()
