"""BM Units and their loss factors, from Elexon's list of registered units."""

from collections import Counter
from collections.abc import Sequence
from datetime import date, timedelta
from pathlib import Path
from typing import NamedTuple

from chargebook.common.faults import Fault, refuse, some
from chargebook.common.literals import BadValue, parse_date
from chargebook.engine.years import ChargingYear
from chargebook.scenarios.importers.published_files import Imported, Line, find_header, read_lines, spell_date
from chargebook.scenarios.outlines import Listing, Outline

_COLUMNS = ("BM Unit ID", "BMU Name", "TLF", "BMU Type", "Trading Unit Name", "GSP Group Id", "Effective From")
_HEADER = ("bm_unit", "name", "zonal_TLF", "interconnector", "supplier_unit", "trading_unit", "gsp_group")
_IMPLAUSIBLE = 0.1


class Registration(NamedTuple):
    unit: str
    name: str
    factor: float | None
    kind: str
    trading_unit: str
    gsp_group: str
    since: date | None
    line: int


class Season(NamedTuple):
    """One BSC Season of one year."""

    number: int  # of seasons since the winter of year 0

    @classmethod
    def of(cls, day: date) -> "Season":
        return cls((day.year * 12 + day.month) // 3)

    @property
    def name(self) -> str:
        return ("Winter", "Spring", "Summer", "Autumn")[self.number % 4]

    @property
    def first_day(self) -> date:
        year, month = divmod(self.number * 3 - 1, 12)
        return date(year, month + 1, 1)

    def __str__(self) -> str:
        last_day = Season(self.number + 1).first_day - timedelta(days=1)
        return f"{self.name}, {spell_date(self.first_day)} to {spell_date(last_day)}"


def import_units(path: Path) -> Imported:
    columns, lines = find_header(read_lines(path), str(path), {name: f"^{name}$" for name in _COLUMNS})
    units = [_registration(line, columns) for line in lines]
    days = [unit.since for unit in units if unit.since]
    if not days:
        raise refuse(str(path), "no BM Unit has a date, so the year is not known", "Check the column 'Effective From'.")
    year = str(ChargingYear(max(days).year - (max(days).month < 4)))
    notes = [f"Source: Elexon, {path.name}. Add a table of metered volumes, QM."]
    season_name = ""
    warnings: list[Fault] = []
    if any(unit.factor for unit in units):  # before zonal losses all were zero, in every season
        season, warnings = _season(days, str(path))
        season_name = season.name
        notes.append(
            f"Going by the units' dates, the loss factors are for {season}. "
            "For other seasons, add a table of zone_season_TLF for each tlf_zone and bsc_season."
        )
    if unpriced := [unit.unit for unit in units if unit.factor is None]:
        notes.append(f"These have no loss factor: {some(unpriced)}.")
    if slips := [f"{unit.unit} ({unit.factor:.15g})" for unit in units if abs(unit.factor or 0) > _IMPLAUSIBLE]:
        notes.append(f"These loss factors are as published, but look like slips: {some(slips)}.")
    zones = _zones_by_factor(units)
    rows = [_row(unit, unit.gsp_group or zones.get(unit.factor, ""), season_name) for unit in units]
    listing = Listing("bm_units", [*_HEADER, "tlf_zone", "stated_season", "source"], rows)
    return Imported(Outline(f"Registered BM Units, {year}", year, notes, tables=[listing]), warnings=warnings)


def _registration(line: Line, columns: dict[str, int]) -> Registration:
    unit, name, factor, kind, trading_unit, group, since = (line(columns[heading]) for heading in _COLUMNS)
    try:
        day = parse_date(since.text) if since.text else None
    except BadValue as error:
        raise refuse(since.place, f"the date {error.message}", error.mend) from None
    number = factor.number() if factor.text else None
    return Registration(unit.text, name.text, number, kind.text, trading_unit.text, group.text, day, line.number)


def _row(unit: Registration, zone: str, season: str) -> list[str]:
    factor = "" if unit.factor is None else f"{unit.factor:.15g}"
    kinds = ["yes" if unit.kind == "I" else "no", "yes" if unit.kind in ("G", "S") else "no"]
    return [unit.unit, unit.name, factor, *kinds, unit.trading_unit, unit.gsp_group, zone, season, f"line {unit.line}"]


def _season(days: Sequence[date], file: str) -> tuple[Season, list[Fault]]:
    """Units are dated afresh as each season starts, but a few may be registered ahead for the next."""
    units_in = Counter(map(Season.of, days))
    latest = max(units_in)
    before = Season(latest.number - 1)
    if units_in[before] * 2 <= len(days):
        return latest, []
    message = f"the loss factors are taken to be for {before.name}, though some units are dated in {latest.name}"
    return before, [Fault(file, message, "If the list was made in the later season, change the column stated_season.")]


def _zones_by_factor(units: Sequence[Registration]) -> dict[float | None, str]:
    """The zones are the GSP Groups. A unit on the transmission system names none, but has the factor of its zone."""
    groups: dict[float | None, set[str]] = {}
    for unit in units:
        if unit.gsp_group and unit.factor is not None:
            groups.setdefault(unit.factor, set()).add(unit.gsp_group)
    return {factor: names.pop() for factor, names in groups.items() if len(names) == 1}
