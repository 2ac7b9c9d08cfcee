"""BM Units and their loss factors, from Elexon's list of registered units."""

from pathlib import Path

from chargebook.common.faults import refuse, some
from chargebook.common.literals import BadValue, parse_date
from chargebook.engine.years import ChargingYear
from chargebook.scenarios.importers.published_files import Imported, find_header, read_lines
from chargebook.scenarios.outlines import Listing, Outline

_COLUMNS = ("BM Unit ID", "BMU Name", "TLF", "BMU Type", "Trading Unit Name", "GSP Group Id", "Effective From")
_IMPLAUSIBLE = 0.1


def import_units(path: Path) -> Imported:
    columns, lines = find_header(read_lines(path), str(path), {name: f"^{name}$" for name in _COLUMNS})
    rows, days, unpriced, implausible = [], [], [], []
    for line in lines:
        unit, name, factor, kind, trading_unit, group, since = (line(columns[heading]) for heading in _COLUMNS)
        if not factor.text:
            unpriced.append(unit.text)
        elif abs(factor.number()) > _IMPLAUSIBLE:
            implausible.append(f"{unit.text} ({factor.text})")
        try:
            if since.text:
                days.append(parse_date(since.text))
        except BadValue as error:
            raise refuse(since.place, f"the date {error.message}", error.mend) from None
        interconnector = "yes" if kind.text == "I" else "no"
        supplier_unit = "yes" if kind.text in ("G", "S") else "no"
        value = f"{factor.number():.15g}" if factor.text else ""
        source = f"line {line.number}"
        rows.append([unit.text, name.text, value, interconnector, supplier_unit, trading_unit.text, group.text, source])
    if not days:
        raise refuse(str(path), "no BM Unit has a date, so the year is not known", "Check the column 'Effective From'.")
    year = str(ChargingYear(max(days).year - (max(days).month < 4)))
    outline = Outline(
        f"Registered BM Units, {year}", year, [f"Source: Elexon, {path.name}. Add a table of metered volumes, QM."]
    )
    if unpriced:
        outline.notes.append(f"These have no loss factor: {some(unpriced)}.")
    if implausible:
        outline.notes.append(f"These loss factors are as published, but look like slips: {some(implausible)}.")
    header = ["bm_unit", "name", "zonal_TLF", "interconnector", "supplier_unit", "trading_unit", "gsp_group", "source"]
    outline.tables.append(Listing("bm_units", header, rows))
    return Imported(outline)
