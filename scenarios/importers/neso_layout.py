"""The tables of NESO's tariff reports: found by title, and read by row label, column heading and forecast."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from chargebook.common.faults import refuse
from chargebook.engine.years import MONTHS, ChargingYear, is_year
from chargebook.scenarios.importers.published_files import Line, Spot

_TITLE = r"^table\s+\w+"
_NUMBER = r"^[-+]?[0-9][0-9.,e+-]*%?$"
_DERIVED = r"change|variance|difference"
# In the order of publication.
_FORECASTS = ("Initial", *MONTHS[2:], *MONTHS[:2], "Draft", "Final")


class Forecast(NamedTuple):
    year: int  # 0, if the heading does not say
    stage: int

    def __str__(self) -> str:
        return f"{ChargingYear(self.year)} {_FORECASTS[self.stage]}" if self.year else _FORECASTS[self.stage]


def forecast_in(heading: str) -> Forecast | None:
    stages = [stage for stage, name in enumerate(_FORECASTS) if re.search(rf"(?i)\b({name}|{name[:3]})\b", heading)]
    year = next(filter(is_year, re.findall(r"\b(?:20)?[0-9]{2}[/-](?:20)?[0-9]{2}\b", heading)), None)
    # Of 'Draft (November)', the stage is Draft.
    stage = 0 if 0 in stages else max(stages, default=None)
    return None if stage is None else Forecast(ChargingYear.parse(year) if year else 0, stage)


class Table:
    def __init__(self, title: Spot, lines: Sequence[Line]) -> None:
        self.title = title
        self.rows = [line for line in lines if any(spot.has(_NUMBER) for spot in line.spots)]
        self.headings: dict[int, str] = {}
        top = lines[: lines.index(self.rows[0])] if self.rows else ()
        width = max((spot.column + 1 for line in lines for spot in line.spots), default=0)
        for depth, line in enumerate(top):
            text = ""
            for column in range(width):
                # A heading over a group of columns stands only in the first of them.
                is_group = any(below(column).text for below in top[depth + 1 :])
                text = line(column).text or (text if is_group else "")
                self.headings[column] = f"{self.headings.get(column, '')} {text}".strip()

    def _dated(self, pattern: str) -> Iterator[tuple[int, Forecast | None]]:
        for column, heading in self.headings.items():
            if re.search(pattern, heading, re.IGNORECASE) and not re.search(_DERIVED, heading, re.IGNORECASE):
                yield column, forecast_in(heading)

    def forecasts(self) -> list[Forecast]:
        return sorted({forecast for _, forecast in self._dated("") if forecast})

    def column(self, pattern: str, name: str, forecast: Forecast) -> int:
        dated = list(self._dated(pattern))
        on_offer = [headed for _, headed in dated if headed]
        if on_offer:
            found = [column for column, headed in dated if headed in (forecast, forecast._replace(year=0))]
        else:
            found = [column for column, _ in dated]
        if len(found) != 1:
            others = ", ".join(map(str, on_offer))
            mend = f"It has one for {others}." if others and not found else "Check the table's headings."
            problem = "more than one column" if found else "no column"
            raise refuse(self.title.place, f"'{self.title.text}' has {problem} of {name} for {forecast}", mend)
        return found[0]

    def row(self, pattern: str, name: str) -> tuple[Line, str]:
        """The line, and its label."""
        found = []
        for line in self.rows:
            found += [(line, spot.text) for spot in line.spots if spot.has(pattern)]
        if len({line.number for line, _ in found}) != 1:
            problem = "more than one row" if found else "no row"
            raise refuse(self.title.place, f"'{self.title.text}' has {problem} for {name}", "Check the table's labels.")
        return found[-1]

    def zones(self) -> dict[str, tuple[Line, str]]:
        """Each zone's line and name, by its number."""
        found: dict[str, tuple[Line, str]] = {}
        for line in self.rows:
            number, name = (*line.spots, line.spots[0])[:2]
            if number.has(r"^[0-9]{1,3}$"):
                if number.text in found:
                    raise refuse(number.place, f"zone {number.text} is listed twice", "Keep one of them.")
                found[number.text] = line, "" if name.has(_NUMBER) else name.text
        return found


def find_table(
    sheets: Sequence[Sequence[Line]], file: str, title: str, heading: str = "", without: str = "$^"
) -> Table:
    """The one table whose title starts with those words, and whose headings fit."""
    found, words = [], re.sub("[ -]", r"\\W*", title.replace(" and ", " (and|&) "))
    for lines in sheets:
        titles = []
        for position, line in enumerate(lines):
            titles += [(position, spot) for spot in line.spots_with(_TITLE)]
        for (top, spot), (end, _) in zip(titles, [*titles[1:], (len(lines), None)], strict=False):
            if spot.has(rf"{_TITLE}( & fig\w* \w+)?\W+{words}"):
                table = Table(spot, lines[top + 1 : end])
                headings = " ".join(table.headings.values()).casefold()
                if table.rows and re.search(heading, headings) and not re.search(without, headings):
                    found.append(table)
    wanted = f"'{title}' with a column '{heading}'" if heading else f"'{title}'"
    if not found:
        raise refuse(file, f"there is no table titled {wanted}", "Check that this is NESO's workbook of report tables.")
    if len(found) > 1:
        places = " and ".join(table.title.address for table in found)
        raise refuse(
            file, f"there is more than one table titled {wanted}, at {places}", "Delete all but the right one."
        )
    return found[0]
