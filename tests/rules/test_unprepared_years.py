"""Modifications that look across years, written as a user would. Expected values come from the scenario's tables."""

import csv
from statistics import mean

import pytest
from support import ROOT, cli, figures, modification, write

import chargebook

YEARS = ["2026/27", "2027/28", "2028/29", "2029/30", "2030/31"]
SECURITY_FACTOR = 1.75


def column(file, header, key=None):
    with (ROOT / "examples/gb-2026" / file).open(encoding="utf-8") as lines:
        return {(row["year"], row.get(key, "")): float(row[header]) for row in csv.DictReader(lines)}


EXPANSION = {year: value for (year, _), value in column("annual.csv", "EC (£/MWkm)").items()}
SHARED_KM = column("generation_km.csv", "ZMkm_GYRS (km)", "generation_zone")
ZONES = sorted({zone for _, zone in SHARED_KM})


def shared_tariff(year, zone, expansion=EXPANSION):
    return SHARED_KM[year, zone] * expansion[year] * SECURITY_FACTOR / 1000


FIXED_TARIFF = """
    - insert: fixed-tariff
      under: effective-tariffs
      text: A Power Station may fix its Wider Tariff for {fixed_years} Charging Years. Demand shall bear the difference.
      defines:
        fix_year: {meaning: Year whose tariff is fixed, type: year, per: station, if_empty: blank}
        fixed_years: {meaning: Length of a fix, value: 3}
        shortfall:
          meaning: Cost of the fixes
          unit: £
          formula: sum((unamended(wider_tariff) - wider_tariff) * TEC where liable)
    - set: wider_tariff
      formula: >-
        if year > fix_year and year < fix_year + fixed_years then wider_tariff[fix_year] else unamended(wider_tariff)
    - set: generation_revenue
      formula: unamended(generation_revenue) - shortfall
"""


def test_a_generator_fixes_its_tariff_for_some_years():
    fixes = {"zone 1 gas": YEARS[0], "zone 1 hydro": YEARS[1]}
    rows = "".join(f"    {station},{year}\n" for station, year in fixes.items())
    scenario = write("fixes.yaml", f"extends: gb-2026\ntables:\n  - |\n    station,fix_year\n{rows}")
    rulesets = ["cusc/2026", modification("fixed", FIXED_TARIFF, "cusc/2026")]
    got = figures(rulesets, scenario, ["wider_tariff", "demand_residual"])
    capacity = column("capacity.csv", "TEC (MW)", "station")
    for position, year in enumerate(YEARS):
        shortfall = 0
        for station, fix_year in fixes.items():
            is_fixed = 0 <= position - YEARS.index(fix_year) < 3
            expected = got["cusc/2026", fix_year if is_fixed else year, "wider_tariff", station]
            assert got["mine/fixed", year, "wider_tariff", station] == pytest.approx(expected)
            shortfall += (got["cusc/2026", year, "wider_tariff", station] - expected) * capacity[year, station] * 1000
        extra = got["mine/fixed", year, "demand_residual", ""] - got["cusc/2026", year, "demand_residual", ""]
        assert extra == pytest.approx(shortfall, abs=0.01)
        assert (shortfall != 0) == (year in YEARS[1:4])


FLOOR = """
    - {set: wider_tariff, formula: "max(0, unamended(wider_tariff))"}
"""


def test_a_change_to_a_stations_tariff_is_told_to_say_who_bears_it():
    with pytest.raises(chargebook.ChargebookError, match="to generation_revenue, so that demand bears it"):
        figures(modification("floor", FLOOR, "cusc/2026"), "gb-2026", "wider_tariff")


def test_a_removed_check_is_named_though_the_baseline_made_it():
    removal = "    - {replace: target-revenue, remove_checks: [Stations pay the wider revenue]}"
    ruleset = modification("floor", FLOOR + removal, "cusc/2026", "implementation: 2027/28")
    said = cli("run", ruleset, "-s", "gb-2026", "--show", "wider_tariff", "-o", "floor.csv").stderr
    assert "mine/floor removes, so not made once it applies: Stations pay the wider revenue." in said


BAND = """
    - insert: yearly-band
      under: generation-transport-tariffs
      text: The Shared tariff of a zone shall be within {largest_step} of that for the Charging Year before.
      defines:
        largest_step: {meaning: Largest change in a year, value: 0.5 £/kW}
    - set: ITT_GYRS
      formula: min(max(unamended(ITT_GYRS), ITT_GYRS[year - 1] - largest_step), ITT_GYRS[year - 1] + largest_step)
      opening: unamended(ITT_GYRS)[implementation]
"""


def test_tariffs_stay_within_a_band_of_last_years():
    got = figures(modification("band", BAND, "cusc/2026"), "gb-2026", "ITT_GYRS")
    held = 0
    for zone in ZONES:
        last = shared_tariff(YEARS[0], zone)
        for year in YEARS:
            last = min(max(shared_tariff(year, zone), last - 0.5), last + 0.5)
            held += last != shared_tariff(year, zone)
            assert got["mine/band", year, "ITT_GYRS", zone] == pytest.approx(last)
    assert held > 10


SMOOTHED = """
    - insert: smoothing
      under: expansion-constant
      text: The Expansion Constant shall be averaged over the Charging Year and the four before it.
    - set: EC
      formula: mean(unamended(EC) over years year - 4 to year)
"""


def test_the_expansion_constant_is_smoothed_over_five_years():
    earlier = {"2022/23": 15.0, "2023/24": 16.0, "2024/25": 17.5, "2025/26": 18.0}
    values = ", ".join(f"{year}: {value} £/MWkm" for year, value in earlier.items())
    scenario = write("history.yaml", f"extends: gb-2026\nvalues:\n  EC: {{{values}}}\n")
    smoothed = modification("smoothed", SMOOTHED, "cusc/2026")
    history = [*earlier.values(), *EXPANSION.values()]
    means = {year: mean(history[position : position + 5]) for position, year in enumerate(YEARS)}
    got = figures(smoothed, scenario, "ITT_GYRS")
    for year in YEARS:
        for zone in ZONES:
            assert got["mine/smoothed", year, "ITT_GYRS", zone] == pytest.approx(shared_tariff(year, zone, means))
    (warning,) = chargebook.run(smoothed, scenario, show="ITT_GYRS").warnings
    assert "only in part: the scenario gives ZMkm_GYRS" in warning  # EC also prices HVDC links into the km
    with pytest.raises(chargebook.ChargebookError, match=r"EC.*2022/23"):
        chargebook.run(smoothed, "gb-2026", show="ITT_GYRS")
