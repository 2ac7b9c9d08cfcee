"""Modifications that give an option its own zones or bands, written as the manual says. All data are illustrative."""

import csv
from statistics import quantiles

import openpyxl
import pytest
from support import ROOT, by_key, cli, edit, figures, refusal, table, write
from support.office import recalculated, results_of

import chargebook

ZONES = """
    format: 1
    id: mine/zones
    title: Generation zones become the demand zones
    amends: cusc/2026
    implementation: 2027/28
    dimensions:
      demand_zone: {replaces: generation_zone}
"""
BANDS = """
    format: 1
    id: mine/bands
    title: Band HV4 is split at the 60th percentile of its sites' consumption
    amends: cusc/2026
    implementation: 2027/28
    dimensions:
      new_band: {replaces: band, becomes: {HV4: [HV4a, HV4b]}}
      hv4_site: {meaning: Site in band HV4}
    amendments:
      - insert: split
        after: bands
        text: A site of band HV4 shall be in band HV4b if its {site_use} is above the 60th percentile, or else in HV4a.
        defines:
          site_use: {meaning: Yearly consumption, unit: GWh, per: hv4_site}
          hv4_site.new_band:
            meaning: Band of a site
            formula: if site_use > percentile(site_use, 60%) then "HV4b" else "HV4a"
      - set: band_sites
        formula: count(hv4_site by new_band)
      - set: band_consumption
        formula: sum(site_use by new_band)
"""
USES = [310, 95, 1200, 640, 150, 2900, 480, 75, 820]
KM = {zone: (40 - 5 * zone, 700 - 60 * zone, 400 - 30 * zone) for zone in range(1, 15)}


def rows_of(name):
    with (ROOT / "examples/gb-2026" / name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def demand_zone_of(station):
    return (int(station["generation_zone"]) + 1) // 2


@pytest.fixture(autouse=True)
def study(in_empty_folder):
    write("zones.yaml", ZONES)
    write("bands.yaml", BANDS)
    write("s/scenario.yaml", "extends: gb-2026")
    table("s/sites.csv", "hv4_site,site_use (GWh)", enumerate(USES))
    zoned = [(station["station"], demand_zone_of(station)) for station in rows_of("stations.csv")]
    table("s/new_zones.csv", "station,demand_zone", zoned)
    km = [(zone, *km) for zone, km in KM.items()]
    table("s/new_km.csv", "demand_zone,ZMkm_GPS (km),ZMkm_GYRS (km),ZMkm_GYRNS (km)", km)


def test_generation_zones_become_the_demand_zones():
    found = figures(["cusc/2026", "zones.yaml"], "s", "ITT_GPS,wider_tariff,adjustment_tariff")
    price = float(rows_of("annual.csv")[1]["EC (£/MWkm)"]) * 1.75 / 1000
    tariffs = {key[3]: value for key, value in found.items() if key[:3] == ("mine/zones", "2027/28", "ITT_GPS")}
    assert tariffs == pytest.approx({str(zone): km[0] * price for zone, km in KM.items()})
    adjustment = found["mine/zones", "2027/28", "adjustment_tariff", ""]
    for station in rows_of("stations.csv"):
        if station["plant_type"] == "gas":
            peak, shared, not_shared = KM[demand_zone_of(station)]
            expected = (peak + (shared + not_shared) * float(station["ALF"])) * price + adjustment
            assert found["mine/zones", "2027/28", "wider_tariff", station["station"]] == pytest.approx(expected)
    untouched = figures("cusc/2026", "gb-2026", "ITT_GPS,wider_tariff,adjustment_tariff")
    for (_, year, *figure), value in untouched.items():
        assert found["cusc/2026", year, *figure] == value
        assert year != "2026/27" or found["mine/zones", year, *figure] == value


def test_a_band_is_split_at_a_percentile():
    threshold = quantiles(USES, n=10, method="inclusive")[5]
    uses = {"HV4a": [use for use in USES if use <= threshold], "HV4b": [use for use in USES if use > threshold]}
    bands = {name: (sum(members), len(members)) for name, members in uses.items()}
    for row in rows_of("bands.csv"):
        bands[row["band"]] = float(row["band_consumption (GWh)"]), float(row["band_sites"])
    del bands["HV4"]
    rate = by_key("cusc/2026", "gb-2026", "demand_residual")[""] / (sum(use for use, _ in bands.values()) + 2414.306495)
    expected = {name: rate * use / sites / 365 for name, (use, sites) in bands.items()}
    assert by_key("bands.yaml", "s", "band_tariff", years="2030/31") == pytest.approx(expected)


def test_a_comparison_shows_a_change_only_for_keys_that_stay():
    lines = cli("compare", "bands.yaml", "zones.yaml", "-s", "s", "--show", "band_tariff,ITT_GPS").stdout.splitlines()

    def figures_in(label):
        line = next(line.strip() for line in lines if line.strip().startswith(f"{label} "))
        return sum("." in word for word in line.split())

    assert figures_in("HV3") == 5
    assert figures_in("HV4a") == 1
    assert figures_in("Demand zone 1") == 1


def test_old_rows_never_serve_for_new_keys():
    write("s/new_km.csv", "demand_zone\n1")
    assert "ITT_GPS is missing" in refusal(chargebook.run, "zones.yaml", "s", show="ITT_GPS")


def test_a_sweep_varies_a_key_that_only_the_option_has():
    result = cli(
        "sweep",
        "cusc/2026",
        "bands.yaml",
        "-s",
        "s",
        "--vary",
        "band_sites[HV4a]=2,4",
        "--show",
        "band_tariff",
        "--format",
        "csv",
    )
    tariff = by_key("bands.yaml", "s", "band_tariff")["HV4a"]
    last_year = [row for row in csv.DictReader(result.stdout.splitlines()) if {"HV4a", "2030/31"} <= set(row.values())]
    assert [float(row["value"]) for row in last_year] == pytest.approx([tariff * 5 / 2, tariff * 5 / 4])


def test_a_template_holds_both_sets_of_keys():
    cli("template", "zones.yaml", "bands.yaml", "-s", "s", "-o", "t")
    options, shown = ["zones.yaml", "bands.yaml"], "band_tariff,ITT_GPS"
    assert figures(options, "t", shown) == pytest.approx(figures(options, "s", shown))


def test_a_formula_for_new_keys_needs_no_warning():
    write("s/new_km.csv", "demand_zone\n1")
    assert not chargebook.run("bands.yaml", "s", show="band_tariff").warnings


def test_a_key_to_be_split_must_exist():
    edit("bands.yaml", "{HV4:", "{HV9:")
    assert "the scenario has no band HV9" in refusal(chargebook.run, "bands.yaml", "s", show="band_tariff")


def test_a_workbook_agrees(soffice):
    arguments = (["zones.yaml", "bands.yaml"], "s", "band_tariff,ITT_GPS")
    chargebook.run(*arguments[:2], show=arguments[2], years="2027/28").save("r.xlsx")
    (book,) = recalculated(soffice, [openpyxl.load_workbook("r.xlsx")])
    results = results_of(book)
    for key, value in figures(*arguments, years="2027/28").items():
        assert results[key] == pytest.approx(value), key
