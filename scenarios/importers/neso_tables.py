"""A scenario for cusc/2023 or, in km, for cusc/2026, from the workbook that NESO publishes with its TNUoS tariffs."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from chargebook.common.faults import ChargebookError, Fault, raise_any, refuse
from chargebook.engine.years import ChargingYear
from chargebook.scenarios.importers import neso_km
from chargebook.scenarios.importers.neso_layout import Forecast, Table, find_table, forecast_in
from chargebook.scenarios.importers.published_files import Imported, Line, Published, read_lines
from chargebook.scenarios.outlines import Entry, Listing, Outline

_TABLES = {
    "revenue": ("Residual and Adjustment Calculation",),
    "generation": ("Generation Wider Tariffs",),
    "locational": ("Demand Locational Tariffs",),
    "volumes": ("Demand Profiles",),
    "export": ("Breakdown of the Embedded Export Tariff",),
    "bands": ("Non-locational banded charges", "site count"),
    "band tariffs": ("Non-locational banded charges", "", "site count"),
    "tariffs": ("Demand Tariffs",),
}
# Each figure's unit, and the rows that add up to it.
_FIGURES = {
    "TRR": ("£m", "total TNUoS revenue"),
    "ITRR_G": ("£m", "wider locational element"),
    "LCRR_G": ("£m", "offshore local tariffs", "onshore local substation", "onshore local circuit"),
    "pre_existing_local_revenue": ("£m", "pre-existing assets"),
    "generation_limit": ("€/MWh", "limit on generation tariff"),
    "error_margin": ("", "error margin"),
    "exchange_rate": ("€/£", "exchange rate"),
    "generation_output": ("TWh", "total generation output"),
    "generation_base": ("GW", "generator charging base"),
}
_COMPONENTS = ("peak", "year round shared", "year round not shared")
_EXAMPLES = {"gas": "conventional carbon", "nuclear": "conventional low carbon", "onshore_wind": "intermittent"}

Found = tuple[float, str]  # a figure and its cell


def import_tables(
    path: Path,
    forecast: str | None = None,
    km: bool = False,
    expansion_constant: str | None = None,
    security_factor: str | None = None,
) -> Imported:
    if not km and (expansion_constant, security_factor) != (None, None):
        raise refuse("", "the expansion constant and security factor serve only to find km", "Add --km.")
    sheets, tables, faults = read_lines(path), {}, list[Fault]()
    for name, clues in _TABLES.items():
        try:
            tables[name] = find_table(sheets, str(path), *clues)
        except ChargebookError as error:
            faults += error.faults
    raise_any(faults)
    workbook = _Workbook(tables, forecast, path.name)
    imported = workbook.imported()
    if not km:
        return imported
    factors = neso_km.factors_for(workbook.forecast, expansion_constant, security_factor)
    if workbook.is_latest:
        tables["components"] = find_table(sheets, str(path), "Generation and Demand Revenue Proportions")
        capacity, _ = workbook.labelled("revenue", "generator charging base", "MW")
        neso_km.add_fleet(imported.outline, capacity, workbook.component_revenues())
    else:
        neso_km.keep_revenue_fixed(imported.outline, "There are no generation tariffs for this forecast")
    neso_km.put_in_km(imported.outline, factors)
    return imported._replace(ruleset=neso_km.RULESET)


def _digits(value: float) -> str:
    return f"{value:.15g}"


class _Workbook:
    def __init__(self, tables: dict[str, Table], asked: str | None, file: str) -> None:
        self.tables, self.file = tables, file
        known, title = tables["revenue"].forecasts(), tables["revenue"].title
        wanted = None if asked is None else forecast_in(asked)
        matches = [forecast for forecast in known if forecast.year]
        if asked is not None:
            matches = [forecast for forecast in matches if wanted in (forecast, forecast._replace(year=0))]
        if not matches:
            mend = (
                f"Choose from {', '.join(map(str, known))}."
                if asked
                else "Its headings should read like 2026/27 Final."
            )
            raise refuse(title.place, f"'{title.text}' has no forecast {asked or 'with a charging year'}", mend)
        self.forecast: Forecast = matches[-1]
        self.is_latest = self.forecast == known[-1]

    def cell(self, table: str, line: Line, heading: str, unit: str, label: str = "") -> Found:
        column = self.tables[table].column(
            heading, re.sub(r"\\b|\(\?.*?\)|\.\*", " ", heading).strip() or "figures", self.forecast
        )
        return line(column).number(unit, label or self.tables[table].headings[column]), line(column).address

    def labelled(self, table: str, label: str, unit: str) -> Found:
        line, text = self.tables[table].row(label, f"'{label}'")
        return self.cell(table, line, "", unit, text)

    def component_revenues(self) -> list[Found]:
        """In £k. Their labels have no unit, so they are held against their total, whose label has."""
        parts = [self.labelled("components", f"from the {name} element", "") for name in _COMPONENTS]
        total, total_cell = self.labelled("revenue", "wider locational element", "£m")
        if abs(sum(value for value, _ in parts) - total) > 1e-3:
            message = f"the revenues in {', '.join(cell for _, cell in parts)} do not add up to {total_cell}, in £m"
            raise refuse(self.file, message, "Check those cells.")
        return [(value * 1000, cell) for value, cell in parts]

    def zones(self, *names: str) -> Iterator[tuple[str, str, list[Line]]]:
        """Each zone's number, name, and line in zones table."""
        listed = [self.tables[name].zones() for name in names]
        every_zone = set[str]().union(*listed)
        for name, zones in zip(names, listed, strict=True):
            missing = every_zone - zones.keys()
            if missing or not zones:
                title = self.tables[name].title
                which = f"zone {min(missing)}" if zones else "any zone"
                raise refuse(title.place, f"'{title.text}' has no row for {which}", "Check the table's zone numbers.")
        for zone, (_, name) in listed[0].items():
            yield zone, name, [zones[zone][0] for zones in listed]

    def imported(self) -> Imported:
        outline = Outline(f"NESO's TNUoS tariffs, {self.forecast}", str(ChargingYear(self.forecast.year)))
        outline.notes.append(f"Source: NESO, {self.file}. The cell of each figure is given beside it.")
        for name, (unit, *labels) in _FIGURES.items():
            values, cells = zip(*(self.labelled("revenue", label, unit) for label in labels), strict=True)
            outline.values.append(Entry(name, f"{_digits(sum(values))} {unit}".strip(), " + ".join(cells)))
        published = [
            Published("adjustment_tariff", "", self.labelled("revenue", r"generator adjus\w+ tariff", "£/kW")[0]),
            Published("demand_residual", "", self.labelled("revenue", r"^demand residual", "£")[0]),
            *self.demand(outline),
            *self.bands(outline),
        ]
        if self.is_latest:
            published += self.generation(outline)
        else:
            outline.notes.append(
                "The workbook has zonal generation tariffs only for its latest forecast, so they are left out. "
                "The bands' consumption and sites are not dated, and are taken as they stand."
            )
        return Imported(outline, "cusc/2023", published)

    def demand(self, outline: Outline) -> Iterator[Published]:
        rows, credits = [], []
        for zone, name, (locational, volumes, export, tariffs) in self.zones(
            "locational", "volumes", "export", "tariffs"
        ):
            gross = self.cell("volumes", volumes, "gross.*peak demand", "MW")
            half_hourly = self.cell("volumes", volumes, r"\bHH demand", "MW")
            found = [
                self.cell("locational", locational, "peak", "£/kW"),
                self.cell("locational", locational, "year round", "£/kW"),
                gross,
                (gross[0] - half_hourly[0], f"{gross[1]} - {half_hourly[1]}"),
                self.cell("volumes", volumes, "NHH demand", "TWh"),
                self.cell("volumes", volumes, "embedded export", "MW"),
            ]
            rows.append(([zone, name], found))
            credits.append(self.cell("export", export, "AGIC", "£/kW"))
            if self.is_latest:
                yield Published("FT_D", zone, self.cell("tariffs", tariffs, r"\bHH demand", "£/kW")[0])
                yield Published("NHH_tariff", zone, self.cell("tariffs", tariffs, "NHH demand", "p/kWh")[0])
                yield Published("EET", zone, self.cell("tariffs", tariffs, "embedded export", "£/kW")[0])
        if odd := next((cell for value, cell in credits if abs(value - credits[0][0]) > 1e-6), None):
            raise refuse(
                self.file, f"the AGIC in {odd} differs from that in {credits[0][1]}", "It is the same in every zone."
            )
        outline.values.append(Entry("AGIC", f"{_digits(credits[0][0])} £/kW", credits[0][1]))
        header = [
            "ITT_DPS (£/kW)",
            "ITT_DYR (£/kW)",
            "gross_demand (MW)",
            "NHHD (MW)",
            "NHHC (TWh)",
            "embedded_export (MW)",
        ]
        outline.tables.append(_listing("demand_zones", ["demand_zone", "name"], header, rows))

    def bands(self, outline: Outline) -> Iterator[Published]:
        table, rows = self.tables["bands"], []
        names = table.column(r"^band$", "band", self.forecast)
        for line in table.rows:
            if line(names).has("^total"):
                continue
            band = re.sub(r"^LVN(?=[0-9])", "LV_NoMIC_", line(names).text)
            consumption = self.cell("bands", line, "consumption(?! prop)", "GWh")
            tariff = self.tables["band tariffs"].row(rf"^({re.escape(band)}|{re.escape(line(names).text)})$", band)[0]
            if line(names).has("^unmetered"):
                outline.values.append(Entry("unmetered_consumption", f"{_digits(consumption[0])} GWh", consumption[1]))
                yield Published("unmetered_tariff", "", self.cell("band tariffs", tariff, "", "")[0])
            else:
                rows.append(([band], [consumption, self.cell("bands", line, "site count", "")]))
                yield Published("band_tariff", band, self.cell("band tariffs", tariff, "", "")[0])
        table.row("^unmetered$", "unmetered supplies")
        outline.tables.append(_listing("bands", ["band"], ["band_consumption (GWh)", "band_sites"], rows))

    def generation(self, outline: Outline) -> Iterator[Published]:
        table, zones, stations = self.tables["generation"], [], []
        for zone, name, (line,) in self.zones("generation"):
            headings = ("peak", "(?<!not )shared year round", "not shared year round")
            zones.append(([zone, name], [self.cell("generation", line, heading, "£/kW") for heading in headings]))
            for plant, heading in _EXAMPLES.items():
                column = table.column(heading, heading, self.forecast)
                factor = re.search(r"([0-9.]+) ?%", table.headings[column])
                if factor is None:
                    raise refuse(
                        table.title.place, f"the heading '{heading}' has no load factor", "It should end like 40%."
                    )
                source = f"the heading above {line(column).address}"
                stations.append(([f"{plant}-{zone}", zone, plant], [(float(factor[1]) / 100, source)]))
                yield Published("wider_tariff", f"{plant}-{zone}", self.cell("generation", line, heading, "£/kW")[0])
        header = ["ITT_GPS (£/kW)", "ITT_GYRS (£/kW)", "ITT_GYRNS (£/kW)"]
        outline.tables.append(_listing("generation_zones", ["generation_zone", "name"], header, zones))
        outline.tables.append(_listing("stations", ["station", "generation_zone", "plant_type"], ["ALF"], stations))


def _listing(name: str, keys: list[str], figures: list[str], rows: Sequence[tuple[list[str], list[Found]]]) -> Listing:
    def source(found: list[Found]) -> str:
        return "; ".join(f"{header.split()[0]}: {cell}" for header, (_, cell) in zip(figures, found, strict=True))

    lines = [[*labels, *(_digits(value) for value, _ in found), source(found)] for labels, found in rows]
    return Listing(name, [*keys, *figures, "source"], lines)
