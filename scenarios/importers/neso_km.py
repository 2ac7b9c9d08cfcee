"""Turns the scenario of NESO's workbook into one that responds: km for its tariffs, and a fleet for its revenues."""

from collections.abc import Sequence
from typing import NamedTuple

from chargebook.common.faults import refuse
from chargebook.common.literals import BadValue, parse_quantity
from chargebook.engine.units import convert, parse_unit
from chargebook.scenarios.importers.neso_fleet import fit_shares, rates_paid
from chargebook.scenarios.importers.neso_layout import Forecast
from chargebook.scenarios.outlines import Entry, Listing, Outline

RULESET = "cusc/2026"
# A scenario's figure prevails over an amendment, so these are given only where they differ from the rule set's.
_IN_RULES = {"LSF": "1.75", "generation_limit": "2.5 €/MWh"}
# The expansion constant and the security factor, from NESO's report on those tariffs.
_REPORTED = {"2026/27 Final": ("19.157575", "1.75")}


class Factors(NamedTuple):
    expansion_constant: float  # £/MWkm
    security_factor: float
    source: str


def factors_for(forecast: Forecast, expansion_constant: str | None, security_factor: str | None) -> Factors:
    reported = _REPORTED.get(str(forecast), (None, None))
    wanted = [
        ("--expansion-constant", "expansion constant", "£/MWkm", expansion_constant, reported[0]),
        ("--security-factor", "security factor", "", security_factor, reported[1]),
    ]
    figures, sources = [], []
    for option, name, unit, given, known in wanted:
        text = known if given is None else given
        if text is None:
            mend = "Take them from NESO's report on those tariffs, and add --expansion-constant and --security-factor."
            raise refuse("--km", f"the workbook has no expansion constant or security factor for {forecast}", mend)
        figures.append(_positive(option, str(text), unit))
        origin = f"NESO's report on the {forecast} tariffs" if given is None else option
        sources.append(f"the {name}, {f'{figures[-1]:.10g} {unit}'.strip()}, is from {origin}")
    return Factors(figures[0], figures[1], ", and ".join(sources))


def _positive(option: str, text: str, unit: str) -> float:
    try:
        number, stated = parse_quantity(text)
    except BadValue as error:
        raise refuse(option, f"this {error.message}", error.mend) from None
    wanted = parse_unit(unit)
    if number <= 0 or (stated and not stated.measures_same_as(wanted)):
        raise refuse(option, f"'{text}' cannot be used", f"Give a figure above zero{f', in {unit}' if unit else ''}.")
    return convert(number, stated or wanted, wanted)


def put_in_km(outline: Outline, factors: Factors) -> None:
    outline.title += ", in km"
    outline.notes.append(
        f"The workbook has no km. Each is a published tariff divided by two figures that it also lacks: "
        f"{factors.source}."
    )
    per_km = factors.expansion_constant * factors.security_factor / 1000  # £/kW
    outline.tables = [_in_km(table, per_km) for table in outline.tables]
    outline.values.append(
        Entry("EC", f"{factors.expansion_constant:.15g} £/MWkm", "not in the workbook; see the notes")
    )
    outline.values.append(Entry("LSF", f"{factors.security_factor:.15g}", "not in the workbook; see the notes"))
    outline.values = [entry for entry in outline.values if _IN_RULES.get(entry.name) != entry.text]
    for entry in outline.values:
        if entry.name in _IN_RULES:
            outline.notes.append(
                f"{entry.name} is not that of {RULESET}, so the scenario gives it, and an amendment cannot move it. "
                "Use --set, or move it to a rule file."
            )
    outline.notes.append(
        "These stay fixed whatever is amended: the total revenue, local revenues, AGIC, the error margin, "
        "and all volumes. The workbook has no household_peak_use, so add it for household_charge."
    )


def _in_km(table: Listing, per_km: float) -> Listing:
    header, rows = list(table.header), [list(row) for row in table.rows]
    for column, heading in enumerate(table.header):
        if heading.startswith("ITT_"):
            tariff = heading.split()[0]
            distance = tariff.replace("ITT_", "ZMkm_")
            header[column] = f"{distance} (km)"
            for row in rows:
                row[column] = f"{float(row[column]) / per_km:.15g}"
                row[-1] = row[-1].replace(f"{tariff}: ", f"{distance}: the tariff in ")
    return table._replace(header=header, rows=rows)


def add_fleet(outline: Outline, capacity: float, revenues: Sequence[tuple[float, str]]) -> None:
    """Before the tariffs become km. The capacity is in MW, and each component's revenue in £k, with its cell."""
    tables = {table.name: table for table in outline.tables}
    tariffs = {row[0]: list(map(float, row[2:5])) for row in tables["generation_zones"].rows}
    stations = tables["stations"]
    rates = [rates_paid(plant, float(factor), tariffs[zone]) for _, zone, plant, factor, _ in stations.rows]
    shares = fit_shares(rates, [revenue / capacity for revenue, _ in revenues]) if capacity > 0 else None
    cells = ", ".join(cell for _, cell in revenues)
    if shares is None:
        keep_revenue_fixed(outline, f"No capacities of the example stations give the revenues in {cells}")
        return
    rows = []
    for (*figures, source), share in zip(stations.rows, shares, strict=True):
        fitted = f"{share * capacity:.15g}"
        rows.append([*figures, fitted, fitted, f"{source}; TEC and winter_output: illustrative"])
    header = [*stations.header[:-1], "TEC (MW)", "winter_output (MW)", "source"]
    outline.tables[outline.tables.index(stations)] = stations._replace(header=header, rows=rows)
    outline.values = [entry for entry in outline.values if entry.name not in ("ITRR_G", "generation_base")]
    outline.illustrative = True
    outline.notes.append(
        "The workbook has no fleet, so the stations are illustrative. They are NESO's examples, with capacities "
        f"as even as the published charging base and revenues ({cells}) allow, and full output in winter. "
        "Revenues, the adjustment and the residual are exact for a change that scales a component in every zone, "
        "as LSF does. For any other, such as a cap, they are only a guide. So are generators' charges."
    )


def keep_revenue_fixed(outline: Outline, reason: str) -> None:
    outline.notes.append(f"{reason}. So ITRR_G and generation_base stay fixed, and so does the adjustment.")
