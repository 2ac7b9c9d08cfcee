"""A site's boundary tariff and super-red hours, from Annexes 2 and 6 of a distributor's schedule of charges."""

import re
from collections.abc import Iterator, Sequence
from datetime import date
from pathlib import Path

from chargebook.common.faults import ChargebookError, Fault, refuse
from chargebook.scenarios.importers.edcm.dates import first_date_in, year_of
from chargebook.scenarios.importers.edcm.rates import year_tariffs
from chargebook.scenarios.importers.edcm.sites import ELEMENTS, Row, Site, find_site, gather_sites, read_annex
from chargebook.scenarios.importers.edcm.time_bands import read_super_red
from chargebook.scenarios.importers.published_files import Imported, Line, Spot, read_lines, spell_date
from chargebook.scenarios.outlines import Listing, Outline

_EFFECTIVE = r"(?i)\beffect(?:ive)?\b|\b(?:valid|applicable|applies) from\b"


def import_site(path: Path, site: str | None = None) -> Imported:
    file = str(path)
    sheets = [lines for lines in read_lines(path) if lines]
    annexes = _named(sheets, r"annex[\W_]*2(?![0-9a-z])|$")
    if len(annexes) != 1:
        message = f"expected one sheet named Annex 2, and found {len(annexes)}"
        raise refuse(file, message, "Check that it is a schedule of charges.")
    top, listed = read_annex(annexes[0], file)
    revisions, warnings = _annex6(sheets, file)
    found = find_site(gather_sites(listed, revisions), site, file)
    title, start = _effective(top, sheets, file)
    year = year_of(start)
    if (start.month, start.day) != (4, 1):
        message = f"the schedule takes effect on {spell_date(start)}, but its rates are used for all of {year}"
        warnings.append(Fault(title.place, message, "Earlier days were charged under the schedule before it."))
    super_red, band_warnings = read_super_red(top, year, file)
    tariffs, rate_warnings = year_tariffs(found, super_red)
    warnings += [*band_warnings, *rate_warnings, *_hidden(found)]

    name = next((row.name for row in found.rows if row.name), str(site))
    notes = [f"Source: {title.text}. A dash or an empty cell there is no charge."]
    notes += _annex6_note(found, " ".join(tariff.source for tariff in tariffs.values()))
    notes += [f"The super-red hours leave out {days}." for days, _, _ in super_red.exclusions()]
    notes += [" ".join([f"Note that {fault.message}.", *(f"{line}." for line in fault.excerpt)]) for fault in warnings]
    notes.append("To run it, fill in agreed_capacity, and list the meters with their capacities and volumes.")
    rates_header = [f"{element} ({unit})" for element, (_, unit) in ELEMENTS.items()]
    rows = [[name, way, *(f"{rate:.15g}" for rate in rates), "", source] for way, (rates, source) in tariffs.items()]
    tables = [
        Listing("parks", ["park", "direction", *rates_header, "agreed_capacity (kVA)", "source"], rows),
        *super_red.listings(),
        Listing("meters", ["meter", "park"], []),
        Listing("volumes", ["meter", "direction", "installed_capacity (kVA)", "super_red_volume (kWh)"], []),
    ]
    return Imported(Outline(f"{name}, {year}", str(year), notes, tables=tables), warnings=warnings)


def _named(sheets: Sequence[list[Line]], pattern: str) -> list[list[Line]]:
    return [lines for lines in sheets if re.match(pattern, lines[0].sheet.tab.strip(), re.IGNORECASE)]


def _annex6(sheets: Sequence[list[Line]], file: str) -> tuple[list[Row], list[Fault]]:
    rows, warnings = [], []
    for lines in _named(sheets, r"annex[\W_]*6(?![0-9])|.*new (or|and|&) amended"):
        try:
            rows += read_annex(lines, file)[1]
        except ChargebookError as error:
            if any(len(line.spots) > 3 for line in lines):  # else it only says that there is nothing to list
                message = f"this sheet is not applied, as {error.faults[0].message}"
                warnings.append(Fault(lines[0].sheet.name, message, "See whether it lists the site."))
    if not sheets[0][0].sheet.tab:
        message = "this is Annex 2 alone, so any amendment in Annex 6 is not applied"
        warnings.append(Fault(file, message, "Import the whole workbook, if you have it."))
    return rows, warnings


def _hidden(site: Site) -> Iterator[Fault]:
    for row in site.rows:
        hidden = row.line.sheet.hidden
        if hidden.is_sheet or row.line.number in hidden.lines:
            yield Fault(row.place, "this row is hidden, but is read as the site's", "Check that it is still in force.")


def _annex6_note(site: Site, sources: str) -> Iterator[str]:
    if not site.listed:
        yield "This is a new site, listed only in Annex 6."
    elif any(row.cells(way)[0].address + "," in sources for row in site.revisions for way in ("import", "export")):
        yield "Annex 6 amends this site's rates, and takes precedence over Annex 2."


def _effective(top: Sequence[Line], sheets: Sequence[list[Line]], file: str) -> tuple[Spot, date]:
    """From Annex 2's title or, failing that, from the overview."""
    for lines in (top, *(lines[:10] for lines in _named(sheets, "overview"))):
        for position, line in enumerate(lines):
            for spot in line.spots_with(_EFFECTIVE):
                if start := first_date_in(re.split(_EFFECTIVE, spot.text, maxsplit=1)[1]):
                    return spot, start
                beside = [other for other in line.spots if other.column > spot.column][:1]
                beneath = [below(spot.column) for below in lines[position + 1 : position + 2]]
                for other in (*beside, *beneath):
                    if start := first_date_in(other.text):
                        return other._replace(text=f"{spot.text} {other.text}"), start
    raise refuse(
        file, "Annex 2 does not say when it is effective", "Its title should read like 'Effective from 1 April 2025'."
    )
