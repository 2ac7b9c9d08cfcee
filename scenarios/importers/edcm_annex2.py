"""A site's boundary tariff and super-red hours, from Annex 2 of a distributor's schedule of charges."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from chargebook.common.faults import refuse, some
from chargebook.engine.errors import suggest
from chargebook.engine.values import fold
from chargebook.engine.years import MONTHS, ChargingYear
from chargebook.scenarios.importers.published_files import Imported, Line, Spot, find_header, read_lines
from chargebook.scenarios.outlines import Listing, Outline

_ELEMENTS = {
    "fixed_rate": ("fixed", "p/day"),
    "super_red_rate": ("super.?red", "p/kWh"),
    "capacity_rate": ("capacity", "p/kVA/day"),
    "exceeded_rate": ("exceeded", "p/kVA/day"),
}
_DIRECTIONS = ("import", "export")
_MONTH = "|".join(f"{name[:3]}(?:{name[3:]})?" for name in MONTHS)
_HOURS = re.compile(r"([0-2]?[0-9])[:.]?([0-5][0-9]) ?(?:[-–]|to) ?([0-2]?[0-9])[:.]?([0-5][0-9])")


def import_site(path: Path, site: str | None = None) -> Imported:
    file = str(path)
    annexes = [
        lines
        for lines in read_lines(path)
        if lines and re.match(r"(?i)annex ?2(?![0-9a-z])|$", lines[0].sheet.tab.strip())
    ]
    if len(annexes) != 1:
        raise refuse(
            file,
            f"expected one sheet named Annex 2, and found {len(annexes)}",
            "Check that it is a schedule of charges.",
        )
    patterns = {f"{way} {name}": rf"^{way}\W+{words}" for way in _DIRECTIONS for name, (words, _) in _ELEMENTS.items()}
    columns, rows = find_header(annexes, file, {"name": r"^(site |tariff )?name$", **patterns})
    *top, header = annexes[0][: len(annexes[0]) - len(rows)]
    line = _find_site(rows, columns["name"], min(columns[name] for name in patterns), site, file)
    name, tariffs = line(columns["name"]).text or str(site), []
    for way in _DIRECTIONS:
        cells = [(line(columns[f"{way} {element}"]), unit) for element, (_, unit) in _ELEMENTS.items()]
        rates = [
            0 if spot.text in ("", "-", "–") else spot.number(unit, header(spot.column).text) for spot, unit in cells
        ]
        first_address, *addresses = (spot.address for spot, _ in cells)
        source = ", ".join([first_address, *(address.rpartition("!")[2] for address in addresses)])
        tariffs.append([name, way, *(f"{rate:.15g}" for rate in rates), "", source])
    title, year = _effective(top, file)
    outline = Outline(f"{name}, {year}", year, [f"Source: {title}. A dash or an empty cell there is no charge."])
    outline.notes.append("To run it, fill in agreed_capacity, and list the meters with their capacities and volumes.")
    rates_header = [f"{element} ({unit})" for element, (_, unit) in _ELEMENTS.items()]
    outline.tables += [
        Listing("parks", ["park", "direction", *rates_header, "agreed_capacity (kVA)", "source"], tariffs),
        Listing(
            "super_red",
            ["month", "super_red_start (h)", "super_red_end (h)", "super_red_weekends", "source"],
            _bands(top, file),
        ),
        Listing("meters", ["meter", "park"], []),
        Listing("volumes", ["meter", "direction", "installed_capacity (kVA)", "super_red_volume (kWh)"], []),
    ]
    return Imported(outline)


def _find_site(rows: Sequence[Line], names: int, first_rate: int, site: str | None, file: str) -> Line:
    """By its name or, failing that, by an identifier, tariff id or MPAN."""
    known = [line(names).text for line in rows if line(names).text]
    if site is None:
        raise refuse(file, "no site is named", f"Add --site and one of {some(known)}.")

    def identifiers(line: Line) -> set[str]:
        texts = [spot.text for spot in line.spots if spot.column < min(names, first_rate)]
        return {fold(part) for text in texts for part in (text, *re.split(r"[;,\s]+", text))}

    found = [line for line in rows if fold(line(names).text) == fold(site)]
    if not found:
        found = [line for line in rows if fold(site) in identifiers(line)]
    if not found:
        partial = some(name for name in known if fold(site) in fold(name))
        raise refuse(
            file, f"there is no site '{site}'", suggest(site, known) or f"The sites include {partial or some(known)}."
        )
    if len(found) > 1:
        lines = some(f"row {line.number} ({line.spots[0].text})" for line in found)
        raise refuse(file, f"'{site}' fits more than one site: {lines}", "Name it by its identifier or an MPAN.")
    return found[0]


def _effective(top: Sequence[Line], file: str) -> tuple[str, str]:
    for spot in (spot for line in top for spot in line.spots):
        if found := re.search(rf"(?i)effective from (?:[0-9]+\w* )?({_MONTH}) (20[0-9]{{2}})", spot.text):
            return spot.text, str(ChargingYear(int(found[2]) - (_month(found[1]) < 3)))
    raise refuse(
        file, "Annex 2 does not say when it is effective", "Its title should read like 'Effective from 1 April 2025'."
    )


def _month(text: str) -> int:
    return [name[:3] for name in MONTHS].index(text[:3].title())


def _months(label: Spot) -> Iterator[int]:
    spans = re.findall(rf"(?i)\b({_MONTH})\b(?: ?(?:to|[-–]) ?({_MONTH})\b)?", label.text)
    if not spans and not label.has("all year"):
        raise refuse(label.place, "this time band names no months", "It should read like 'November to February'.")
    for first, last in spans or [("Apr", "Mar")]:
        start = _month(first)
        length = (_month(last or first) - start) % 12 + 1
        for month in range(start, start + length):
            yield month % 12


def _bands(top: Sequence[Line], file: str) -> list[list[str]]:
    bands: dict[int, list[str]] = {}
    for line in top:
        for spot in line.spots[1:]:
            for hours in _HOURS.finditer(spot.text) if not line.spots[0].has("note|overview|effective") else ():
                label = line.spots[0]
                if not label.has(r"mon\w* ?(to|[-–]) ?(fri|sun)|weekday|every day|all week"):
                    raise refuse(
                        label.place,
                        "this time band's days are not understood",
                        "It should read like 'Monday to Friday'.",
                    )
                for month in _months(label):
                    if month in bands:
                        raise refuse(
                            spot.place, f"{MONTHS[month]} has a second super-red band", "The rules take one in a month."
                        )
                    weekends = "yes" if label.has(r"(to|[-–]) ?sun|every day|all week") else "no"
                    bands[month] = [
                        MONTHS[month],
                        f"{hours[1]}:{hours[2]}",
                        f"{hours[3]}:{hours[4]}",
                        weekends,
                        spot.address,
                    ]
    if not bands:
        raise refuse(
            file, "Annex 2 has no super-red time band", "One should stand above the tariffs, like 16:00 - 19:00."
        )
    return [bands[month] for month in sorted(bands, key=lambda each: (each - 3) % 12)]
