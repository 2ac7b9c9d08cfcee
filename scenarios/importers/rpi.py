"""price_index, from the monthly Retail Prices Index as the ONS publishes it."""

import re
from pathlib import Path
from statistics import fmean

from chargebook.common.faults import refuse
from chargebook.engine.years import ChargingYear
from chargebook.scenarios.importers.published_files import Imported, Spot, read_lines
from chargebook.scenarios.outlines import Listing, Outline

# Those before the charging year starts, as 14.15.69 of the CUSC has it.
_MONTHS = ("MAY", "JUN", "JUL", "AUG", "SEP", "OCT")


def import_index(path: Path) -> Imported:
    """Years, quarters and months share one column. Only the months are used."""
    cells: dict[tuple[int, str], Spot] = {}
    for line in (line for lines in read_lines(path) for line in lines):
        label, *rest = line.spots
        if label.has("^unit$") and rest and not rest[0].has("index"):
            raise refuse(
                rest[0].place, f"this series is in '{rest[0].text}', and is not an index", "Download the series CHAW."
            )
        found = re.fullmatch(r"([12][0-9]{3}) ([A-Z]{3})", label.text.upper())
        if (
            found
            and cells.setdefault((int(found[1]), found[2]), [*rest, line(label.column + 1)][0]).line != line.number
        ):
            raise refuse(label.place, f"{label.text} is listed twice", "Keep one of them.")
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
    outline = Outline("Retail Prices Index", f"{rows[0][0]} to {rows[-1][0]}", [f"Source: ONS, {path.name}."])
    outline.tables.append(Listing("price_index", ["year", "price_index", "source"], rows))
    return Imported(outline)
