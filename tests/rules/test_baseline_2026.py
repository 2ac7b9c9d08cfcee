"""cusc/2026, against NESO's workbook and a calculation made here from the example's tables."""

import csv
import warnings
from pathlib import Path

import openpyxl
import pytest
from support import ROOT, by_key, copy_of, edit, figures, modification, refusal, table, write

import chargebook

COMPONENTS = ["GPS", "GYRS", "GYRNS", "DPS", "DYR"]
INTERMITTENT = {"onshore_wind", "offshore_wind", "solar"}
LOW_CARBON = {*INTERMITTENT, "nuclear", "hydro"}


def first_year(name, key):
    with (ROOT / "examples/gb-2026" / f"{name}.csv").open(encoding="utf-8") as lines:
        return {row[key]: row for row in csv.DictReader(lines) if row.get("year", "2026/27") == "2026/27"}


def by_hand(scales, output_twh):
    """The figures of 2026/27, in £ and kW, with some components scaled."""

    def tariff(row, component):
        return float(row[f"ZMkm_{component} (km)"]) * 19.157575 * 1.75 / 1000 * scales.get(component, 1)

    zones, capacities = first_year("generation_km", "generation_zone"), first_year("capacity", "station")
    locational, entry_kw = {}, {}
    for name, station in first_year("stations", "station").items():
        zone, load_factor = zones[station["generation_zone"]], float(station["ALF"])
        peak = 0 if station["plant_type"] in INTERMITTENT else tariff(zone, "GPS")
        not_shared = tariff(zone, "GYRNS") * (1 if station["plant_type"] in LOW_CARBON else load_factor)
        locational[name] = peak + tariff(zone, "GYRS") * load_factor + not_shared
        entry_kw[name] = float(capacities[name]["TEC (MW)"]) * 1000
    wider_revenue = sum(locational[name] * entry_kw[name] for name in entry_kw)
    limited = wider_revenue + 7.109453e6
    adjustment_revenue = min(max(limited, 0), 2.5 * (1 - 0.303) * output_twh * 1e6 / 1.1925245) - limited
    adjustment = adjustment_revenue / sum(entry_kw.values())
    generation_revenue = wider_revenue + 947.599545e6 + adjustment_revenue

    residual = 7610.050861e6 - generation_revenue
    volumes = first_year("demand_zones", "demand_zone")
    for name, zone in first_year("demand_km", "demand_zone").items():
        both = tariff(zone, "DPS") + tariff(zone, "DYR")
        residual -= max(0, both) * float(volumes[name]["gross_demand (MW)"]) * 1000
        residual += max(0, both + 3.143391) * float(volumes[name]["embedded_export (MW)"]) * 1000

    expected = {
        ("ITRR_G", ""): wider_revenue,
        ("adjustment_tariff", ""): adjustment,
        ("generation_revenue", ""): generation_revenue,
        ("demand_residual", ""): residual,
    }
    for name in entry_kw:
        wider = locational[name] + adjustment
        charged_kw = float(capacities[name]["winter_output (MW)"]) * 1000 if wider < 0 else entry_kw[name]
        expected["wider_charge", name] = wider * charged_kw
    return expected


@pytest.mark.parametrize("output_twh", [199.27782, 900], ids=["at the cap", "within the range"])
@pytest.mark.parametrize("component", [*COMPONENTS, "LSF"])
def test_one_amendment_flows_to_charges_revenues_adjustment_and_residual(component, output_twh):
    if component == "LSF":
        amendment, scales = "- {set: LSF, value: 1.05}", dict.fromkeys(COMPONENTS, 0.6)
    else:
        amendment, scales = f"- {{set: ITT_{component}, formula: 0.6 * ZMkm_{component} * EC * LSF}}", {component: 0.6}
    edit(copy_of("gb-2026") / "annual.csv", "199.27782000", str(output_twh))
    expected = by_hand(scales, output_twh)
    symbols = sorted({symbol for symbol, _ in expected})
    got = figures(modification("a", amendment, "cusc/2026"), "scenario", symbols, years="2026/27")
    assert {key[2:]: value for key, value in got.items()} == pytest.approx(expected, rel=1e-9)
    assert expected != pytest.approx(by_hand({}, output_twh))


def published(shared, sheet, cells):
    with warnings.catch_warnings(action="ignore"):  # of sparklines
        book = openpyxl.load_workbook(shared / "published/tnuos_2026_27_tables.xlsx", data_only=True, read_only=True)
        rows = list(book[sheet][cells])
    book.close()
    return [{cell.column_letter: cell.value for cell in row if cell.value is not None} for row in rows]


def test_sites_between_zones_have_the_published_tariffs(shared):
    sites = published(shared, "T12", "C5:U21")
    served = [(site["C"], site[column], "yes") for site in sites for column in "EFG" if site[column]]
    table(copy_of("gb-2026") / "sites.csv", "boundary_site,demand_zone,serves_zone", served)
    for symbol, column in [("boundary_demand_tariff", "P"), ("boundary_export_tariff", "U")]:
        expected = {site["C"]: site[column] for site in sites}
        assert len(expected) == 17
        assert by_key("cusc/2026", "scenario", symbol, years="2026/27") == pytest.approx(expected, abs=1e-6)


def test_the_published_variances_give_the_published_margin_and_adjustment(shared):
    variances = [(row["B"], row["C"], row["E"]) for row in published(shared, "T19", "B6:E10")]
    folder = copy_of("gb-2026")
    edit(folder / "scenario.yaml", "  error_margin: 0.303\n", "")
    table(folder / "variances.csv", "year,revenue_variance,output_variance", variances)
    got = figures("cusc/2026", folder, "error_margin,adjustment_tariff", years="2026/27")
    assert list(got.values()) == pytest.approx([0.303, -2.476760], abs=1e-6)


def test_the_household_charge_is_shown_only_where_its_inputs_are_given():
    for scenario, is_shown in [("gb-2026", True), ("neso-2026-27", False)]:
        symbols = {result.symbol for result in chargebook.run("cusc/2026", scenario, years="2026/27").results()}
        assert "FT_D" in symbols
        assert ("household_charge" in symbols) == is_shown


@pytest.mark.parametrize("ruleset", ["cusc/2022", "cusc/2023", "cusc/2026"])
def test_imported_cpih_gives_the_published_rise(shared, ruleset):
    write("s/scenario.yaml", "years: 2021/22 to 2022/23")
    chargebook.import_scenario("cpih", shared / "published/cpih-series.csv", "s/cpih.csv")
    before, after = figures(ruleset, "s", "price_index").values()
    assert 2.282036 * after / before == pytest.approx(2.344515, abs=1e-6)


def test_a_given_price_index_stands():
    write("s/scenario.yaml", "years: 2026/27\nvalues: {price_index: 400, mean_CPIH: 138.7}")
    assert by_key("cusc/2023", "s", "price_index") == {"": 400}


@pytest.mark.parametrize("label", ["CDID", "Source dataset ID"], ids=["by its title", "by its code"])
def test_the_other_series_is_named(shared, label):
    def without_label(kind):
        lines = (shared / f"published/{kind}-series.csv").read_text("utf-8").splitlines()
        return write(f"{kind}.csv", "\n".join(line for line in lines if label not in line))

    assert "Use 'import rpi'" in refusal(chargebook.import_scenario, "cpih", without_label("rpi"), "index.csv")
    assert not Path("index.csv").exists()
    (warning,) = chargebook.import_scenario("rpi", without_label("cpih"), "index.csv").warnings
    assert "Use 'import cpih'" in warning
