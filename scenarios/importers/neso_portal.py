"""A scenario of several years, from the tariff files of NESO's data portal."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from chargebook.common.faults import listed, refuse
from chargebook.common.files import natural_order
from chargebook.engine.years import ChargingYear, describe_years
from chargebook.scenarios.importers.portal_files import PortalFile, PortalRow, one_publication, read_portal_file
from chargebook.scenarios.importers.published_files import Imported, Published
from chargebook.scenarios.outlines import Listing, Outline

_GENERATION = {
    "ITT_GPS (£/kW)": "SystemPeak",
    "ITT_GYRS (£/kW)": "SharedYearRound",
    "ITT_GYRNS (£/kW)": "NotSharedYearRound",
}
_FIRST_BANDED_YEAR = 2023


def import_portal(paths: Sequence[Path], publication: str | None = None) -> Imported:
    every_file = [read_portal_file(path) for path in paths]
    files: dict[str, PortalFile] = {}
    for file in every_file:
        if file.kind in files:
            message = f"this is a second file of {file.kind} tariffs, after {files[file.kind].path}"
            raise refuse(str(file.path), message, "Name one of them.")
        files[file.kind] = one_publication(file, publication)
    rows = [row for file in files.values() for row in file.rows]
    if not rows:
        every_row = [row for file in every_file for row in file.rows]
        mend = f"Choose from {', '.join(_publications(every_row))}."
        raise refuse("--publication", f"there is no publication '{publication}'", mend)

    years = sorted({row.year for row in rows})
    span = list(map(ChargingYear, range(years[0], years[-1] + 1)))
    outline = Outline(f"NESO's TNUoS tariffs, {listed(_publications(rows))}", describe_years(span))
    outline.notes += _sources(list(files.values()), span, publication)
    by_kind = {kind: file.rows for kind, file in files.items()}
    demand, exports = by_kind.get("half-hourly", ()), by_kind.get("embedded export", ())
    _add_demand(outline, demand, exports)
    _add_yearly(outline, "export_credit", "AGIC (£/kW)", exports, "AGIC")
    _add(outline, "energy", "demand_zone", by_kind.get("non-half-hourly", ()), {"NHH_tariff (p/kWh)": "NHHTariff"})
    _add_bands(outline, by_kind.get("residual", ()))
    _add(outline, "generation", "generation_zone", by_kind.get("generation", ()), _GENERATION)
    _add_yearly(outline, "adjustment", "adjustment_tariff (£/kW)", by_kind.get("generation", ()), "Residual")
    _add_names(outline, "demand_zone", [*demand, *exports, *by_kind.get("non-half-hourly", ())])
    _add_names(outline, "generation_zone", by_kind.get("generation", ()))
    outline.notes += _limits(outline, rows)
    published = [Published("FT_D", row.key, row.cells["HHTariff"].number(), row.year) for row in demand]
    published += [Published("EET", row.key, row.cells["EET"].number(), row.year) for row in exports]
    return Imported(outline, "cusc/2026", published)


def _publications(rows: Sequence[PortalRow]) -> list[str]:
    """The latest first."""
    return list(dict.fromkeys(row.publication for row in sorted(rows, key=lambda row: row.published, reverse=True)))


def _sources(files: Sequence[PortalFile], span: Sequence[ChargingYear], asked: str | None) -> Iterator[str]:
    dates = set()
    for file in files:
        if not file.rows:
            yield f"{file.path.name} has no publication '{asked}', so it is left out."
            continue
        dates.add(file.rows[0].published)
        years = sorted({row.year for row in file.rows})
        only = "" if len(years) == len(span) else " only"
        keys = f"{len({row.key for row in file.rows})} {'bands' if file.kind == 'residual' else 'zones'}"
        publications = listed(_publications(file.rows))
        yield f"Source: NESO, {file.path.name}: {publications}, for {keys} in {describe_years(years)}{only}."
    if len(dates) > 1:
        yield "The publications are of different dates, so their figures need not agree. --publication names one."


def _limits(outline: Outline, rows: Sequence[PortalRow]) -> Iterator[str]:
    headers = [header.split()[0] for table in outline.tables for header in table.header if "(" in header]
    yield (
        "The portal has no km, volumes, revenues or stations. So these are given as published, and stay fixed "
        f"whatever is amended: {', '.join(headers)}. In a run, name the tariffs that you want with --show."
    )
    extras = {header for row in rows for header, spot in row.extras.items() if spot.text and spot.number()}
    if extras:
        yield f"Today's code has no such parts, so these are left out though not zero: {listed(sorted(extras))}."
    if any("HHTariff" in row.cells and row.year < _FIRST_BANDED_YEAR for row in rows):
        yield "Before 2023/24 the published half-hourly tariff includes a residual, which the calculated one does not."


def _figure(row: PortalRow, header: str) -> str:
    return f"{row.cells[header].number():.15g}"


def _source(row: PortalRow) -> str:
    spot = row.cells["Year_FY"]
    return f"{Path(spot.sheet.file).name}, row {spot.line}"


def _add(outline: Outline, name: str, dimension: str, rows: Sequence[PortalRow], columns: dict[str, str]) -> None:
    lines = []
    for row in sorted(rows, key=lambda row: (row.year, natural_order(row.key))):
        figures = [_figure(row, header) for header in columns.values()]
        lines.append([str(row.year), row.key, *figures, _source(row)])
    if lines:
        outline.tables.append(Listing(name, ["year", dimension, *columns, "source"], lines))


def _add_yearly(outline: Outline, name: str, symbol: str, rows: Sequence[PortalRow], header: str) -> None:
    """A figure that the file repeats for every zone."""
    firsts: dict[ChargingYear, PortalRow] = {}
    for row in rows:
        first = firsts.setdefault(row.year, row)
        if abs(row.cells[header].number() - first.cells[header].number()) > 1e-6:
            message = f"{header} differs from that at {first.cells[header].place}"
            raise refuse(row.cells[header].place, message, "It is the same in every zone.")
    lines = [[str(year), _figure(firsts[year], header), _source(firsts[year])] for year in sorted(firsts)]
    if lines:
        outline.tables.append(Listing(name, ["year", symbol, "source"], lines))


def _add_demand(outline: Outline, demand: Sequence[PortalRow], exports: Sequence[PortalRow]) -> None:
    covered = {(row.year, row.key) for row in demand}
    unsplit = []
    for row in exports:
        if (row.year, row.key) not in covered:
            whole = row.cells["Locational"]
            unsplit.append(row._replace(cells={**row.cells, "Peak": whole._replace(text="0"), "YearRound": whole}))
    if unsplit:
        years = describe_years(sorted({row.year for row in unsplit}))
        outline.notes.append(
            f"The embedded export file does not split the locational tariff, so in {years} all of it stands as "
            "ITT_DYR. The half-hourly file of the same publication has the split."
        )
    columns = {"ITT_DPS (£/kW)": "Peak", "ITT_DYR (£/kW)": "YearRound"}
    _add(outline, "demand", "demand_zone", [*demand, *unsplit], columns)


def _add_bands(outline: Outline, rows: Sequence[PortalRow]) -> None:
    """The file heads every tariff as by site and day, but that of unmetered supplies is in p/kWh."""
    unmetered = [row for row in rows if row.key.casefold().startswith("unmetered")]
    _add(outline, "bands", "band", [row for row in rows if row not in unmetered], {"band_tariff (£/day)": "TDR Tariff"})
    _add_yearly(outline, "unmetered", "unmetered_tariff (p/kWh)", unmetered, "TDR Tariff")
    if unmetered:
        outline.notes.append(
            "The Unmetered row is read in p/kWh, as in NESO's reports, although its column is by site and day."
        )


def _add_names(outline: Outline, dimension: str, rows: Sequence[PortalRow]) -> None:
    names = {row.key: row.name for row in reversed(rows) if row.name}
    if names:
        lines = [[key, names[key]] for key in sorted(names, key=natural_order)]
        outline.tables.append(Listing(f"{dimension}s", [dimension, "name"], lines))
