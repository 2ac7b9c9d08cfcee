from pathlib import Path

import pytest
from support import refusal, write

import chargebook

MONTHS = ("MAY", "JUN", "JUL", "AUG", "SEP", "OCT")


def series(heading, figures="110"):
    return write("series.csv", heading + "".join(f"\n2020 {month},{figures}" for month in MONTHS))


@pytest.mark.parametrize(
    ("heading", "said"),
    [
        ("Title,RPI All Items Index: Jan 1987=100", ""),
        ("Month,RPI", ""),
        ("Series ID,CHAW", ""),
        ("Title,RPI All Items Index Excl Mortgage Interest (RPIX)", "and not 'Retail Prices Index'"),
        ("Title,RPI: Housing (Jan 1987=100)", "and not 'Retail Prices Index'"),
        ("Title,RPI All Items: Percentage change over 12 months", "and not 'Retail Prices Index'"),
        ("Title,CPI INDEX 00: ALL ITEMS 2015=100\nCDID,D7BT", "and not 'Retail Prices Index'"),
        ("Month,CPIH", "Use 'import cpih'"),
        ("Month,Index", "does not name its series"),
    ],
)
def test_rpi_checks_its_series(heading, said):
    warnings = chargebook.import_scenario("rpi", series(heading), "index.csv").warnings
    assert [said in warning for warning in warnings] == ([True] if said else [])


def test_a_part_of_cpih_is_refused():
    path = series("Title,CPIH INDEX 04.5.1: ELECTRICITY 2015=100")
    assert "Download the series L522" in refusal(chargebook.import_scenario, "cpih", path, "index.csv")


@pytest.mark.parametrize("heading", ["CDID,D7BT,L522,CHAW\nUnit,%,Index,Index", "Month,CPI,CPIH,RPI"])
@pytest.mark.parametrize(("kind", "figure"), [("cpih", 109), ("rpi", 294)])
def test_a_series_is_picked_out_of_several(heading, kind, figure):
    assert not chargebook.import_scenario(kind, series(heading, "108,109,294"), "index.csv").warnings
    assert f"2021/22,{figure}," in Path("index.csv").read_text("utf-8")
