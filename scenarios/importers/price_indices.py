"""A price index for each charging year, from a monthly series as the ONS publishes it."""

import re
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from chargebook.common.faults import Fault, raise_any, refuse
from chargebook.engine.years import ChargingYear
from chargebook.scenarios.importers.published_files import Imported, Spot, read_lines
from chargebook.scenarios.outlines import Listing, Outline

# Those before the charging year starts, as 14.15.69 of the CUSC has it.
_MONTHS = ("MAY", "JUN", "JUL", "AUG", "SEP", "OCT")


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
    return re.search(series.title_pattern, labels["title"].text, re.IGNORECASE) is not None


def _import_series(path: Path, series: Series) -> Imported:
    """Years, quarters and months share one column. Only the months are used."""
    cells: dict[tuple[int, str], Spot] = {}
    labels: dict[str, Spot] = {}
    for line in (line for lines in read_lines(path) for line in lines):
        label, *rest = line.spots
        if label.has("^unit$") and rest and not rest[0].has("index"):
            raise refuse(
                rest[0].place,
                f"this series is in '{rest[0].text}', and is not an index",
                f"Download the series {series.code}.",
            )
        if label.has("^(title|cdid)$") and rest and rest[0].text:
            labels[label.text.lower()] = rest[0]
        found = re.fullmatch(r"([12][0-9]{3}) ([A-Z]{3})", label.text.upper())
        if (
            found
            and cells.setdefault((int(found[1]), found[2]), [*rest, line(label.column + 1)][0]).line != line.number
        ):
            raise refuse(label.place, f"{label.text} is listed twice", "Keep one of them.")
    doubts = _wrong_series(labels, series)
    if series is not _RPI:  # any index can serve as price_index, but only CPIH as mean_CPIH
        raise_any(doubts)
    notes = [f"Source: ONS, {path.name}.", *(f"Note that {doubt.message}." for doubt in doubts), series.advice]
    if not labels:
        notes.append(f"The file does not name its series. It is taken to be {series.title}, {series.code}.")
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
