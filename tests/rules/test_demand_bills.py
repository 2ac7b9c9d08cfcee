"""What the demand rules warn of or refuse, which a worked example cannot expect, and the later baselines."""

import pytest
from support import CMP264, by_key, figures, refusal, table, write

import chargebook

EVERY_BASELINE = ["cusc/2016", "cusc/2022", "cusc/2023"]


def scenario(values, year="2023/24"):
    write("s/scenario.yaml", f"years: {year}\nvalues: {{{values}}}")


def warnings(ruleset, symbol):
    return " ".join(map(str, chargebook.run(ruleset, "s", show=symbol).warnings))


def test_the_discount_and_its_cost_under_every_rule_set():
    scenario(
        "small_generator_discount: 10 £/kW, wider_tariff: 15 £/kW, LT: 1 £/kW, D: {GB: 1 GW}, NHHD: 600 MW,"
        " NHHC: 0.5 TWh, NHH_tariff: 4 p/kWh, chargeable_energy: 1000 kWh, bm_unit.demand_zone: {U: GB}"
    )
    table("s/stations.csv", "station,plant_type,TEC (MW),small_generator", [("A", "hydro", 50, "yes")])
    rulesets = [*EVERY_BASELINE, *CMP264]
    found = figures(rulesets, "s", "station_charge,energy_liability")
    for ruleset in rulesets:
        assert found[ruleset, "2023/24", "station_charge", "A"] == pytest.approx((15 + 1 - 10) * 50_000)
        assert found[ruleset, "2023/24", "energy_liability", "U"] == pytest.approx(1000 * (0.04 + 0.0006))


@pytest.mark.parametrize("ruleset", ["cmp264/wacm4", "cusc/2022", "cusc/2023"])
def test_a_revised_export_tariff(ruleset):
    scenario("EET: {GB: 5 £/kW}, original_EET: 4 £/kW, months_revised: 3, metering_system.demand_zone: {A: GB}")
    assert by_key(ruleset, "s", "revised_export_tariff") == pytest.approx({"A": (12 * 5 - 9 * 4) / 3})


def test_energy_without_the_volumes_for_its_addition_is_billed_with_a_warning():
    scenario(
        "small_generator_levy: 1 £/kW, NHH_tariff: {GB: 4 p/kWh}, chargeable_energy: 1000 kWh,"
        " bm_unit.demand_zone: {U: GB}"
    )
    assert by_key("cusc/2016", "s", "energy_liability") == pytest.approx({"U": 40})
    assert "Energy bears its share" in warnings("cusc/2016", "energy_liability")


def test_a_discount_that_no_station_earns_is_not_silent():
    scenario("small_generator_discount: 10 £/kW, plant_type: {A: hydro}, TEC: 50 MW, D: {GB: 1 GW}")
    assert "Some station earns" in warnings("cusc/2016", "station_discount")
    assert "Give small_generator_capacity" in refusal(by_key, "cusc/2016", "s", "small_generator_levy")


@pytest.mark.parametrize("ruleset", ["cmp264/original", "cmp264/wacm19"])
@pytest.mark.parametrize("export", ["triad_export: 1 MW,", ""])
def test_a_meter_that_may_export_needs_its_units(ruleset, export):
    scenario(
        f"{export} ITT_DPS: {{GB: 1 £/kW}}, ITT_DYR: 4 £/kW, FT_D: 50 £/kW, price_index: 270,"
        " metering_system.demand_zone: {A: GB, B: GB}"
    )
    table("s/units.csv", "embedded_unit,metering_system,g59_date", [("A1", "A", "2012-01-01")])
    assert ("units" if export else "triad_export") in refusal(by_key, ruleset, "s", "export_tariff")


def test_an_assumed_measurement_class_is_said():
    scenario("profile_class: {A: 6}, transfer_date: 2015-09-01", "2016/17")
    assert by_key("p272/original", "s", "in_transition") == {"A": True}
    assert "taken to be in Classes E to G" in warnings("p272/original", "in_transition")


@pytest.mark.parametrize("symbol", ["last_energy", "energy_year_before", "energy_to_date"])
def test_days_missing_from_earlier_readings_are_said(symbol):
    scenario("data_date: 2016-04-02, measures: import, profile_class: 1, metering_system.bm_unit: {A: U}", "2017/18")
    readings = [("A", f"{year}-04-01", 35, 1) for year in (2015, 2016)]
    table("s/readings.csv", "metering_system,date,period,import (kWh)", readings)
    assert f"or give {symbol}" in warnings("cusc/2016", symbol)
