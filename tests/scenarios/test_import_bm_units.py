from pathlib import Path

import pytest
from support import by_key, refusal, table

import chargebook

COLUMNS = "BM Unit ID,BMU Name,TLF,BMU Type,Trading Unit Name,GSP Group Id,Effective From"


def imported(*dates, factors=(-0.03, -0.03, 0.01)):
    units = zip(("T_N", "2__P", "2__H"), factors, ("", "_P", "_H"), dates, strict=True)
    rows = [(unit, unit, factor, "G" if group else "T", "", group, day) for unit, factor, group, day in units]
    return chargebook.import_scenario("bm-units", table("units.csv", COLUMNS, rows), "s")


def meter(day):
    volumes = [(unit, day, 35, volume) for unit, volume in (("T_N", 600), ("2__P", -80), ("2__H", -500))]
    table("s/metering.csv", "bm_unit,date,period,QM (MWh)", volumes)


@pytest.mark.parametrize(
    ("day", "season"),
    [
        ("29/02/2020", "Winter, 1 December 2019 to 29 February 2020"),
        ("01/03/2020", "Spring, 1 March 2020 to 31 May 2020"),
        ("31/08/2020", "Summer, 1 June 2020 to 31 August 2020"),
        ("30/11/2020", "Autumn, 1 September 2020 to 30 November 2020"),
    ],
)
def test_the_season_is_named(day, season):
    report = imported("01/04/2015", "01/04/2015", day)
    assert season in " ".join(report.render().split())
    assert not report.warnings


def test_a_unit_registered_ahead_does_not_move_the_season():
    (warning,) = imported("01/12/2018", "01/12/2018", "04/03/2019").warnings
    assert "taken to be for Winter, though some units are dated in Spring" in warning


def test_factors_of_zero_have_no_season():
    assert "Winter" not in imported(*["01/12/2016"] * 3, factors=(0, 0, 0)).render()


def test_one_seasons_factors_are_not_used_in_another_in_silence():
    imported(*["01/12/2018"] * 3)
    meter("2018-12-01")
    assert not chargebook.run("bsc/zonal-losses", "s").warnings
    meter("2018-07-01")
    (warning,) = chargebook.run("bsc/zonal-losses", "s").warnings
    assert "only in the season for which it was published' fails in 2018/19 for bsc_season Summer" in warning


def test_seasonal_factors_can_be_added_to_an_import():
    imported(*["01/12/2018"] * 3)
    table("s/zones.csv", "tlf_zone,bsc_season,zone_season_TLF", [("_P", "Summer", -0.02), ("_H", "Summer", 0.005)])
    meter("2018-07-01")
    assert by_key("p109/original", "s", "TLF")["2018-07-01 p35 | T_N"] == -0.02
    (warning,) = chargebook.run("bsc/zonal-losses", "s").warnings
    assert "Remove its zonal_TLF" in warning
    meter("2018-10-01")
    assert "for each season that is metered" in refusal(chargebook.run, "bsc/zonal-losses", "s")


def test_elexons_list_is_for_winter_and_has_fourteen_zones(shared):
    chargebook.import_scenario("bm-units", shared / "published/reg_bm_units_2018-19.csv", "s")
    assert "Winter, 1 December 2018 to 28 February 2019" in Path("s/scenario.yaml").read_text("utf-8")
    zones = by_key("bsc/zonal-losses", "s", "bm_unit.tlf_zone")
    assert zones["T_AKGLW-2"] == "_P"
    assert len(set(filter(None, zones.values()))) == 14
