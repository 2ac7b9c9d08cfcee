"""A price index for each charging year, from a monthly series as the ONS publishes it."""

import re
from collections.abc import Sequence
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from chargebook.common.faults import Fault, raise_any, refuse
from chargebook.engine.years import ChargingYear
from chargebook.scenarios.importers.published_files import Imported, Line, Spot, read_lines
from chargebook.scenarios.outlines import Listing, Outline

# Those before the charging year starts, as 14.15.69 of the CUSC has it.
_MONTHS = ("MAY", "JUN", "JUL", "AUG", "SEP", "OCT")
# The ONS has many series whose titles start alike: parts of the index, and its rates of change.
_NOT_ALL_ITEMS = r"\bexc|%|percent|change|\brate\b|weight|(rpi|cpih)\s*:(?!.*all items)|index (?!00)[0-9]{2}[.: ]"


class Series(NamedTuple):
    kind: str  # as 'import' names it
    title: str
    code: str  # the ONS's CDID
    title_pattern: str
    symbol: str
    advice: str


_RPI = Series(
    kind="rpi",
    title="Retail Prices Index",
    code="CHAW",
    title_pattern=r"\brpi\b|retail prices? index",
    symbol="price_index",
    advice="cusc/2022 and later use CPIH from 2021/22. For those, rename the column mean_RPI, and import cpih too.",
)
_CPIH = Series(
    kind="cpih",
    title="CPIH",
    code="L522",
    title_pattern=r"\bcpih\b",
    symbol="mean_CPIH",
    advice="cusc/2022 and later find price_index from mean_CPIH, unless the scenario gives price_index itself.",
)


def import_rpi(path: Path) -> Imported:
    return _import_series(path, _RPI)


def import_cpih(path: Path) -> Imported:
    return _import_series(path, _CPIH)


def _wrong_series(labels: dict[str, Spot], wanted: Series) -> list[Fault]:
    stated = labels.get("cdid") or labels.get("title")
    if stated is None or _names(labels, wanted):
        return []
    mend = f"Download the series {wanted.code}."
    found = labels.get("title", stated).text
    for other in (_RPI, _CPIH):
        if _names(labels, other):
            found = other.title
            mend = f"Use 'import {other.kind}', or download the series {wanted.code}."
    return [Fault(stated.place, f"this series is '{found}', and not '{wanted.title}' for all items", mend)]


def _names(labels: dict[str, Spot], series: Series) -> bool:
    if "cdid" in labels:
        return labels["cdid"].text.upper() == series.code
    title = labels["title"]
    return title.has(rf"\b{series.code}\b") or (title.has(series.title_pattern) and not title.has(_NOT_ALL_ITEMS))


def _column_of(heading: Sequence[Line], series: Series) -> int | None:
    """Where a file holds several series side by side, that of the one wanted."""
    for line in heading:
        if spots := line.spots_with(f"^{series.code}$"):
            return spots[0].column if spots[0] != line.spots[0] else None
    for line in heading:
        named = [spot for spot in line.spots[1:] if _names({"title": spot}, series)]
        if len(line.spots) > 2 and named:
            return named[0].column
    return None


def _beside(line: Line, column: int | None) -> Spot:
    label, *rest = line.spots
    return line(column) if column is not None else [*rest, line(label.column + 1)][0]


def _labels(heading: Sequence[Line], column: int | None, series: Series) -> dict[str, Spot]:
    """The cells that give the series' title and code."""
    labels: dict[str, Spot] = {}
    for line in heading:
        label, value = line.spots[0], _beside(line, column)
        if label.has("^units?$") and value.text and not value.has("index"):
            message = f"this series is in '{value.text}', and is not an index"
            raise refuse(value.place, message, f"Download the series {series.code}.")
        if label.has("^(title|cdid|series id)$") and value.text:
            labels["title" if label.has("title") else "cdid"] = value
    return labels


def _unlabelled(heading: Sequence[Line], column: int | None, series: Series, file: str) -> list[Fault]:
    """A table that has been cut down may still name its series, in a heading of its own."""
    for line in heading:
        for spot in (_beside(line, column), line.spots[0]):
            if spot.has(r"\b(rpi|cpi|retail price|consumer price|chaw\b|l522\b)"):
                return _wrong_series({"title": spot}, series)
    message = f"the file does not name its series, so it is taken to be {series.title}, {series.code}"
    return [Fault(file, message, "Check that it is, or import the file as the ONS publishes it.")]


def _import_series(path: Path, series: Series) -> Imported:
    """Years, quarters and months share one column. Only the months are used."""
    lines = [line for lines in read_lines(path) for line in lines]
    heading = [line for line in lines if not line.spots[0].has("^[12][0-9]{3}( [a-z0-9]{2,3})?$")]
    column = _column_of(heading, series)
    labels = _labels(heading, column, series)
    cells: dict[tuple[int, str], Spot] = {}
    for line in lines:
        label, value = line.spots[0], _beside(line, column)
        found = re.fullmatch(r"([12][0-9]{3}) ([A-Z]{3})", label.text.upper())
        is_beyond_series = column is not None and len(line.spots) > 1 and not value.text
        if found and not is_beyond_series and cells.setdefault((int(found[1]), found[2]), value) is not value:
            raise refuse(label.place, f"{label.text} is listed twice", "Keep one of them.")
    doubts = _wrong_series(labels, series) if labels else _unlabelled(heading, column, series, str(path))
    if labels and series is not _RPI:  # any index can serve as price_index, but only CPIH as mean_CPIH
        raise_any(doubts)
    notes = [f"Source: ONS, {path.name}.", *(f"Note that {doubt.message}." for doubt in doubts), series.advice]
    rows = []
    for year in sorted({year for year, _ in cells}):
        if all((year, month) in cells for month in _MONTHS):
            spots = [cells[year, month] for month in _MONTHS]
            mean = fmean(spot.number() for spot in spots)
            rows.append(
                [str(ChargingYear(year + 1)), f"{mean:.15g}", f"mean of {spots[0].address} to {spots[-1].address}"]
            )
    if not rows:
        raise refuse(
            str(path), "no year has figures for all of May to October", "Its months should read like 2016 MAY."
        )
    outline = Outline(series.title, f"{rows[0][0]} to {rows[-1][0]}", notes)
    outline.tables.append(Listing(series.symbol, ["year", series.symbol, "source"], rows))
    return Imported(outline, warnings=doubts)
