from datetime import date
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import by_key, copy_of, edit, figures, refusal, table, write
from support.clock import half_hours

import chargebook

RATES = "park,direction,fixed_rate (p/day),super_red_rate (p/kWh),capacity_rate (p/kVA/day)"
RATES += ",exceeded_rate (p/kVA/day),agreed_capacity (kVA)"
WAYS = ("import", "export")


def test_the_energy_park():
    totals = {key[0]: value for key, value in figures("edcm", "energy-park", "total_charge").items()}
    assert totals == pytest.approx(
        {"edcm/boundary": 4014.75, "edcm/per-meter": 6423.75, "edcm/apportioned": 4014.75}, abs=1e-9
    )
    in_full = {
        f"meter_capacity[M{n + 1},{way}]": f"{kva} kVA"
        for way, own in zip(WAYS, ([500, 100, 200, 200, 100], [20000, 5000, 3000, 10000, 5000]), strict=True)
        for n, kva in enumerate(own)
    }
    assert by_key("edcm/per-meter", "energy-park", "total_charge", settings=in_full) == pytest.approx({"": 8066.25})


@given(
    st.lists(st.lists(st.integers(1, 50_000), min_size=2, max_size=6), min_size=1, max_size=4), st.integers(2014, 2030)
)
def test_apportioned_charges_equal_the_boundarys_for_any_park(parks, year):
    write("s/scenario.yaml", f"years: {year}/{year + 1}")
    table("s/parks.csv", RATES, [(n, way, 7 + n, 0, 0.3, 1, sizes[0]) for n, sizes in enumerate(parks) for way in WAYS])
    meters = [(f"{n}-{m}", n, kva) for n, sizes in enumerate(parks) for m, kva in enumerate(sizes[1:])]
    table("s/meters.csv", "meter,park", [each[:2] for each in meters])
    table(
        "s/sizes.csv",
        "meter,direction,installed_capacity (kVA)",
        [(name, way, kva) for name, _, kva in meters for way in WAYS],
    )
    days = 365 + (year % 4 == 3)
    for symbol, daily in (("fixed_charge", lambda n: 7 + n), ("capacity_charge", lambda n: 0.3 * parks[n][0])):
        expected = {f"{n} | {way}": daily(n) * days / 100 for n in range(len(parks)) for way in WAYS}
        assert by_key("edcm/apportioned", "s", symbol) == pytest.approx(expected)


def readings(first_year):
    """One meter imports 100 kW throughout, and 300 kW once in February, when the other exports."""
    peak = (date(first_year + 1, 2, 1), 10)
    periods = [each[1:] for each in half_hours(date(first_year, 4, 1), date(first_year + 1, 3, 31))]
    rows = [
        row
        for when in periods
        for row in (("A", *when, 300 if when == peak else 100, 0), ("B", *when, 0, 250 * (when == peak)))
    ]
    table("s/readings.csv", "meter,date,period,import (kW),export (kW)", rows)
    table(
        "s/volumes.csv",
        "meter,direction,installed_capacity (kVA)",
        [("A", "import", 200), ("A", "export", 0), ("B", "import", 0), ("B", "export", 400)],
    )
    return sum(day.weekday() < 5 and day.month in (11, 12, 1, 2) for day, period in periods if period == 1)


def test_a_meter_can_exceed_its_capacity_while_the_boundary_does_not():
    write("s/scenario.yaml", "years: 2023/24\nvalues: {meter.park: P}")
    table("s/parks.csv", RATES, [("P", "import", 0, 2, 0, 1, 150), ("P", "export", 0, -1, 0, 1, 400)])
    table(
        "s/hours.csv",
        "month,super_red_start (h),super_red_end (h)",
        [(month, "16:30", "19:00") for month in ("Nov", "Dec", "Jan", "Feb")],
    )
    weekdays = readings(2023)
    assert by_key("edcm/boundary", "s", "super_red_charge")["P | import"] == pytest.approx(weekdays * 2.5 * 100 * 0.02)
    exceeded = [
        by_key(f"edcm/{each}", "s", "exceeded_charge")["P | import"]
        for each in ("boundary", "per-meter", "apportioned")
    ]
    assert exceeded == pytest.approx([0, 150 * 29 * 0.01, 100 * 29 * 0.01 * 150 / 200])


@pytest.mark.parametrize(
    ("file", "site", "year", "rates", "hours"),
    [
        ("EPN_2025.xlsx", "1030081553404", 2025, [23066.3, 129.21, 1.372, -1.318], 3),
        ("SPD_2026.xlsx", "air products", 2026, [15044.99, 0, 0.427, 0], 3),
    ],
)
def test_a_real_sites_tariff_can_be_imported_and_run(shared, file, site, year, rates, hours):
    chargebook.import_scenario("edcm-annex2", shared / "published" / file, "s", site=site)
    assert list(figures("edcm/boundary", "s", "fixed_rate,super_red_rate").values()) == rates
    park = Path("s/parks.csv").read_text("utf-8").splitlines()[1].split(",")[0]
    table("s/meters.csv", "meter,park", [("A", park), ("B", park)])
    weekdays = readings(year)
    assert by_key("edcm/boundary", "s", "super_red_charge")[f"{park} | import"] == pytest.approx(
        weekdays * hours * rates[2]
    )


def test_an_unknown_site_gets_the_nearest_name(shared):
    assert "Did you mean Rhodders?" in refusal(
        chargebook.import_scenario, "edcm-annex2", shared / "published/SPD_2026.xlsx", "s", site="Rodders"
    )


def test_another_distributors_time_bands():
    elements = [
        "Super Red unit charge (p/kWh)",
        "fixed charge (p/day)",
        "capacity charge (p/kVA/day)",
        "exceeded capacity charge (p/kVA/day)",
    ]
    rows = [
        ["Other Networks - Effective from 1st April 2027"],
        ["Monday to Friday June to August inclusive", "11:00 - 14:00"],
        ["Monday to Friday Nov to Feb", "1630 – 1830"],
        ["LLFC", "Name", *(f"{way} {each}" for way in WAYS for each in elements)],
        [123, "Works", 1, 2, 3, 4, "-", "", 7, 8],
    ]
    chargebook.import_scenario("edcm-annex2", table("annex.csv", "Annex 2", rows), "s", site="123")
    starts = {month: start for month, start in by_key("edcm/boundary", "s", "super_red_start").items() if start}
    assert starts == dict.fromkeys(["June", "July", "August"], 11) | dict.fromkeys(
        ["November", "December", "January", "February"], 16.5
    )
    assert by_key("edcm/boundary", "s", "exceeded_rate") == {"Works | import": 4, "Works | export": 8}


def test_a_park_with_no_meters_is_named():
    edit(
        copy_of("energy-park") / "parks.csv",
        "Energy Park,export",
        "B,import,1,1,1,1,1\nB,export,1,1,1,1,1\nEnergy Park,export",
    )
    assert "'Every park has a meter'" in refusal(chargebook.run, "edcm/per-meter", "scenario")
