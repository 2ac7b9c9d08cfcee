"""Load factors that need more data than a worked example can hold: whole years of readings, or several years' runs."""

from datetime import date, timedelta

import pytest
from support import by_key, cli, figures, table, write

import chargebook

HEADER = "station_unit,date,period,unit_notified_output (MWh),unit_metered_output (MWh)"
CLOCK_CHANGES = {date(2015, 10, 25): 50, date(2016, 3, 27): 46}


def readings(unit, odd_periods, even_periods):
    """All 17,568 periods of 2015/16, half of them with each pair of notified and metered output."""
    rows = []
    for number in range(366):
        day = date(2015, 4, 1) + timedelta(number)
        for period in range(1, CLOCK_CHANGES.get(day, 48) + 1):
            rows.append((unit, day, period, *(odd_periods if period % 2 else even_periods)))
    return rows


def one_station():
    write("s/scenario.yaml", "years: 2016/17\nvalues: {TEC: {A: 100 MW}, plant_type: gas, generic_ALF: {gas: 0.9}}")


def test_each_period_counts_at_the_greater_of_notified_and_metered_output():
    one_station()
    table("s/readings.csv", HEADER, readings("A", (40, 10), (0, 20)))
    # A mean of 30 MWh out of 50. The greater of the two yearly totals would give 0.4.
    assert by_key("cusc/2016", "s", "ALF") == pytest.approx({"A": (0.6 + 2 * 0.9) / 3})
    assert not chargebook.run("cusc/2016", "s", show="ALF").warnings
    table("s/stated.csv", "station,year,yearly_output (GWh)", [("A", "2015/16", 263.52)])
    assert by_key("cusc/2016", "s", "ALF") == pytest.approx({"A": (0.3 + 2 * 0.9) / 3})


def test_a_stations_units_add_up_and_import_counts_as_nothing():
    one_station()
    table("s/units.csv", "station_unit,station", [("A1", "A"), ("A2", "A")])
    table("s/readings.csv", HEADER, readings("A1", (10, 10), (10, 10)) + readings("A2", (-30, -20), (5, 10)))
    assert by_key("cusc/2016", "s", "ALF") == pytest.approx({"A": (0.3 + 2 * 0.9) / 3})


def test_a_year_that_lacks_a_reading_is_left_out_with_a_warning():
    one_station()
    table("s/readings.csv", HEADER, readings("A", (40, 10), (0, 20))[1:])
    assert by_key("cusc/2016", "s", "ALF") == pytest.approx({"A": 0.9})
    (warning,) = chargebook.run("cusc/2016", "s", show="ALF").warnings
    assert "'A year that has readings is complete' fails in 2015/16 for station_unit A" in warning


@pytest.mark.parametrize(("derive", "is_asked"), [("ALF", False), ("ALF,unit_yearly_output", True)])
def test_a_template_asks_for_readings_only_on_request(tmp_path, derive, is_asked):
    done = cli("template", "cusc/2016", "--show", "ALF", "--derive", derive, "-o", tmp_path / "new")
    assert done.exit_code == 0, done.output
    headers = "".join(path.read_text("utf-8") for path in (tmp_path / "new").glob("*.csv"))
    assert "yearly_output" in headers
    assert ("unit_notified_output" in headers) == is_asked


def interlinked_farms(years):
    """Farm B's fifth complete year is 2016/17. Load factors are given, and rise each year."""
    values = "{TEC: 100 MW, plant_type: offshore_wind, generic_ALF: {offshore_wind: 0.45}}"
    write("s/scenario.yaml", f"years: {years}\nvalues: {values}")
    table("s/farms.csv", "station,offshore_substation", [("A", "A"), ("B", "B")])
    table("s/substations.csv", "offshore_substation,common_substation", [("A", "shore"), ("B", "shore")])
    table("s/links.csv", "interlink,near_end,far_end", [(1, "A", "B")])
    rows = []
    for year in range(2010, 2020):
        rows.append(("A", f"{year}/{year + 1}", 1, (year - 1990) / 100))
        rows.append(("B", f"{year}/{year + 1}", 1 if year >= 2012 else "", (year - 1960) / 100))
    table("s/history.csv", "station,year,yearly_output (MWh),ALF", rows)


def test_the_interlink_load_factor_is_generic_and_then_fixed_at_the_first_own_one():
    interlinked_farms("2016/17 to 2019/20")
    got = figures("cusc/2016", "s", "ILF")
    for key, own in (("A", 0.27), ("B", 0.57)):
        by_year = [got["cusc/2016", year, "ILF", key] for year in ("2016/17", "2017/18", "2018/19", "2019/20")]
        assert by_year == pytest.approx([0.45, own, own, own])
    assert not chargebook.run("cusc/2016", "s", show="ILF").warnings
    assert by_key("cusc/2023", "s", "ILF", years="2019/20") == pytest.approx({"A": 0.27, "B": 0.57})


def test_an_interlink_load_factor_that_was_fixed_before_the_scenario_is_asked_for():
    interlinked_farms("2019/20")
    with pytest.raises(chargebook.ChargebookError, match="settled_ALF"):
        chargebook.run("cusc/2016", "s", show="ILF")
    table("s/settled.csv", "station,settled_ALF", [("A", 0.27), ("B", 0.57)])
    assert by_key("cusc/2016", "s", "ILF") == pytest.approx({"A": 0.27, "B": 0.57})


def test_to_take_the_scenarios_first_year_as_the_first_with_five_years_is_said():
    interlinked_farms("2017/18")
    (warning,) = chargebook.run("cusc/2016", "s", show="ILF").warnings
    assert "when the interlink load factor was fixed" in warning
