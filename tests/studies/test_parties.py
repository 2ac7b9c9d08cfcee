"""One party's view, with --key. All data are illustrative."""

import csv
import io

import openpyxl
import pytest
from support import ROOT, table, write

import chargebook
from chargebook.commands.options import Options
from chargebook.reports.model.blocks import Chart
from chargebook.studies.parties.keys import find_party, parties

SHOP = """
    format: 1
    id: mine/base
    title: A shop's bill
    dimensions:
      site: {meaning: Site}
      area: {meaning: Area}
    clauses:
      - id: rate
        number: 1.1
        text: The rate shall be {rate}.
        defines:
          rate: {meaning: Rate, value: 10 £/kW}
      - id: uplift
        number: 1.2
        text: The uplift shall be {uplift}.
        defines:
          uplift: {meaning: Uplift, value: 1}
      - id: bill
        number: 1.3
        text: A site shall pay as follows.
        defines:
          site.area: {meaning: Area of a site}
          size: {meaning: Size, unit: kW, per: site}
          bill: {meaning: Yearly bill, unit: £m, per: site, formula: rate * uplift * size}
"""
DEARER = """
    format: 1
    id: mine/dearer
    title: A higher rate and uplift
    amends: mine/base
    implementation: 2021/22
    amendments:
      - {set: rate, value: 12 £/kW}
      - {set: uplift, value: 1.5}
"""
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
    title: Band HV4 is split
    amends: cusc/2026
    implementation: 2027/28
    dimensions:
      new_band: {replaces: band, becomes: {HV4: [HV4a, HV4b]}}
"""


@pytest.fixture
def shop(in_empty_folder):
    write("base.yaml", SHOP)
    write("dearer.yaml", DEARER)
    write("s/scenario.yaml", "title: Shops\nyears: 2020/21 to 2021/22")
    rows = [("A", "<b>Bakery</b>", "East", 100), ("B", "Butcher", "East", 50), ("C", "Closed", "West", 0)]
    table("s/sites.csv", "site,name,area,size (kW)", rows)
    return lambda key, **more: chargebook.compare("dearer.yaml", "s", key=key, **more)


def waterfalls(report):
    charts = [block for block in report._build(False).blocks if isinstance(block, Chart)]
    return [list(zip(chart.points, chart.values[0], strict=True)) for chart in charts]


def words(report):
    return " ".join(report.render().split())


def total(report, ruleset, symbol, keys):
    return sum(r.value for r in report.results() if (r.ruleset, r.symbol) == (ruleset, symbol) and r.key in keys)


@pytest.mark.parametrize(("key", "size"), [("A", 100), ("East", 150)])
def test_a_bill_of_a_users_own_rules_moves_by_amendment(shop, key, size):
    # By hand, for each kW: the rate adds 2 or 3 and the uplift 5 or 6, as each comes first or second.
    (steps,) = waterfalls(shop(key))
    assert [value for _, value in steps] == pytest.approx([20 * size, 2.5 * size, 5.5 * size, 28 * size])
    assert [name for name, _ in steps[1:-1]] == ["Rate (1.1)", "Uplift (1.2)"]
    assert f"it is £{8 * size:,} higher over 2020/21 to 2021/22 (+40.0%), making £{28 * size:,}." in words(shop(key))


def test_a_party_that_nothing_moves_is_told_so(shop):
    report = shop("Closed")
    assert "Nothing changes for this party." in words(report)
    assert not waterfalls(report)


@pytest.mark.parametrize("key", ["B", "butcher", "site=B", "B Butcher", " Site = Butcher", ["B"]])
def test_a_party_is_found_by_key_or_name(shop, key):
    assert {result.key for result in shop(key).results()} == {"B"}


@pytest.mark.parametrize(
    ("key", "message"),
    [
        ("Bucher", r"no party has the key or name 'Bucher'\s+The nearest: 'site=B' \(Butcher\)"),
        ("zzz", "Keys are like 'site=A' .*, 'area=East'"),
        ("town=A", r"there are no parties by 'town'\s+Choose from site, area"),
        ("A | B", "names two keys of one dimension"),
        ("", "no party has the key or name ''"),
    ],
)
def test_a_wrong_key_is_refused(shop, key, message):
    with pytest.raises(chargebook.ChargebookError, match=message):
        shop(key)


def test_a_key_of_two_dimensions_needs_one_named_and_every_choice_can_be_found():
    options = Options("gb-2026")
    study, names = options.run_study(options.load_rulesets("cusc/2026"))
    with pytest.raises(chargebook.ChargebookError, match=r"'demand_zone=1' .* or 'generation_zone=1'"):
        find_party(study, names, "1")
    choices = parties(study, names)
    assert {party.dimension for party in choices} == {"station", "generation_zone", "demand_zone", "band"}
    assert all(find_party(study, names, party.written) == party for party in choices[::20])


def test_every_format_holds_the_party_alone(shop):
    report = shop("A")
    header, *rows = csv.reader(io.StringIO(report.render("csv")))
    assert header == ["ruleset", "year", "symbol", "key", "value", "unit"]
    assert [(row[3], float(row[4])) for row in rows] == [("A", pytest.approx(m)) for m in (0.001, 0.001, 0.001, 0.0018)]
    assert "<b>Bakery" not in report.render("html")
    for ending in ("docx", "md", "xlsx"):
        report.save(f"party.{ending}")
    cells = [cell for sheet in openpyxl.load_workbook("party.xlsx") for row in sheet.values for cell in row]
    assert pytest.approx(2800) in cells
    assert not any("Butcher" in str(cell) for cell in cells)


def test_diff_keeps_its_redline_and_needs_a_scenario(shop):
    text = words(chargebook.diff("base.yaml", "dearer.yaml", "s", key="A", amended_only=True))
    assert text.index("£800 higher") < text.index("The legal text") < text.index("The uplift shall be")
    with pytest.raises(chargebook.ChargebookError, match="--key needs a scenario"):
        chargebook.diff("base.yaml", "dearer.yaml", key="A")


@pytest.mark.parametrize(
    ("option", "scenario", "key", "bill", "keys", "step"),
    [
        ("cmp264/wacm4", "cmp264-illustrative", "Eastern", "demand_charges", ["9"], None),
        ("cmp316/original", "cmp316-example", "A", "wider_charge", ["A"], None),
        ("p109/original", "p109-small-system", "Hydro", "loss_cost", ["Hydro"], None),
        ("p272/original", "p272-meters", "Bakery", "meter_charge", ["Bakery"], ("At Triad", "meter_demand_charge")),
        (
            "edcm/per-meter",
            "energy-park",
            "Energy Park",
            "direction_charge",
            ["Energy Park | import", "Energy Park | export"],
            ("Fixed", "fixed_charge"),
        ),
    ],
)
def test_the_steps_add_up_to_the_change_in_a_plain_run(option, scenario, key, bill, keys, step):
    plain = chargebook.compare(option, scenario, show=[bill, *(step or ())[1:]])
    baseline = next(plain.results()).ruleset
    before, after = (total(plain, ruleset, bill, keys) for ruleset in (baseline, option))
    (_, opening), *steps, (_, closing) = waterfalls(chargebook.compare(option, scenario, key=key))[0]
    assert (opening, closing) == pytest.approx((before, after), rel=1e-12)
    assert sum(amount for _, amount in steps) == pytest.approx(after - before, rel=1e-10)
    if step:
        change = total(plain, option, step[1], keys) - total(plain, baseline, step[1], keys)
        assert dict(steps)[step[0]] == pytest.approx(change)


def test_a_redrawn_zone_keeps_its_stations(in_empty_folder):
    with (ROOT / "examples/gb-2026/stations.csv").open(encoding="utf-8") as file:
        zones = {row["station"]: int(row["generation_zone"]) for row in csv.DictReader(file)}
    write("zones.yaml", ZONES)
    write("s/scenario.yaml", "extends: gb-2026")
    table("s/new_zones.csv", "station,demand_zone", [(station, (zone + 1) // 2) for station, zone in zones.items()])
    km = [(zone, 40 - 5 * zone, 700 - 60 * zone, 400 - 30 * zone) for zone in range(1, 15)]
    table("s/new_km.csv", "demand_zone,ZMkm_GPS (km),ZMkm_GYRS (km),ZMkm_GYRNS (km)", km)
    plain = chargebook.compare("zones.yaml", "s", show="wider_charge")
    members = [station for station, zone in zones.items() if zone == 4]
    report = chargebook.compare("zones.yaml", "s", key="generation_zone=4")
    (_, opening), *steps, _ = waterfalls(report)[0]
    assert opening == pytest.approx(total(plain, "cusc/2026", "wider_charge", members))
    assert opening + sum(dict(steps).values()) == pytest.approx(total(plain, "mine/zones", "wider_charge", members))
    assert "but the same ones are counted throughout" in words(report)
    station = chargebook.compare("zones.yaml", "s", key=members[0], show="ITT_GPS", years="2027/28")
    assert [(result.ruleset, result.key) for result in station.results()] == [("cusc/2026", "4"), ("mine/zones", "2")]


def test_a_split_band_is_not_said_to_be_unchanged(in_empty_folder):
    write("bands.yaml", BANDS)
    write("s/scenario.yaml", "extends: gb-2026")
    table("s/split.csv", "new_band,band_sites,band_consumption (GWh)", [("HV4a", 1000, 4000), ("HV4b", 500, 9000)])
    text = words(chargebook.compare("bands.yaml", "s", key="HV4"))
    assert "No change is given for 2027/28 to 2030/31" in text
    assert "Nothing changes" not in text
    kept = chargebook.compare("bands.yaml", "s", key="HV3", years="2027/28")
    assert {result.key for result in kept.results()} == {"HV3"}
    assert len(waterfalls(kept)) == 1
