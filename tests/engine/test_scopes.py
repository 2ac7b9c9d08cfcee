"""A dimension that is also the end of a link, with every result worked by hand."""

import pytest
from support import by_key, write

import chargebook

RULES = """
format: 1
id: test/scopes
title: Scopes
dimensions: {fuel: {meaning: Fuel}, station: {meaning: Station}, zone: {meaning: Zone}}
clauses:
  - id: only
    number: 1
    defines:
      plant_type: {meaning: m, type: category, per: station}
      station.fuel: {meaning: m, formula: plant_type}
      station.zone: {meaning: m}
      size: {meaning: m, per: station}
      rate: {meaning: m, per: fuel}
      of_type: {meaning: m, type: yes/no, per: [fuel, station], formula: plant_type = fuel}
      x: {meaning: m, per: [%s], formula: '%s'}
"""


def run(formula, per):
    write("rules.yaml", RULES % (per, formula))
    write("s/scenario.yaml", "years: 2019/20")
    write("s/fuels.csv", "fuel,rate\ngas,10\nwind,100")
    write("s/stations.csv", "station,plant_type,zone,size\nA,gas,N,1\nB,wind,N,2\nC,wind,S,4")
    return list(by_key("rules.yaml", "s", "x").values())


@pytest.mark.parametrize(
    ("formula", "per", "expected"),
    [
        ("if plant_type = fuel then 1 else 0", "fuel, station", [1, 0, 0, 0, 1, 1]),
        ("if fuel <> plant_type then 1 else 0", "station, fuel", [0, 1, 1, 0, 1, 0]),
        ("rate * size", "fuel, station", [10, 20, 40, 100, 200, 400]),
        ("rate[station.fuel] * size", "fuel, station", [10, 200, 400, 10, 200, 400]),
        ("rate * size", "station", [10, 200, 400]),
        ("sum(size over station where plant_type = fuel)", "fuel", [1, 6]),
        ("sum(rate * size over station where not of_type)", "fuel", [60, 100]),
        ("sum(rate over fuel where plant_type <> fuel)", "station", [100, 10, 10]),
        ("sum(size by zone where plant_type = fuel)", "fuel, zone", [1, 0, 2, 4]),
        ("sum(rate * size by fuel)", "fuel", [10, 600]),
        ("sum(rate * size by station.fuel)", "fuel", [10, 600]),
        ("rate + sum(rate * size)", "fuel", [620, 710]),
        ('sum(size where fuel = "wind")', "fuel", [6, 6]),
        ("sum(rate[station.fuel] * size over station)", "fuel", [610, 610]),
    ],
)
def test_a_dimension_being_calculated_over_is_its_own_key(formula, per, expected):
    assert run(formula, per) == expected
    assert not chargebook.run("rules.yaml", "s", show="x").warnings


@pytest.mark.parametrize(
    ("formula", "expected", "words"),
    [
        ("sum(rate * size over station)", [610, 610], "takes rate at each station's fuel"),
        ("sum(size where plant_type = fuel)", [7, 7], "has one sum(…) for every fuel"),
    ],
)
def test_a_link_that_may_not_be_meant_is_followed_with_a_warning(formula, expected, words):
    assert run(formula, "fuel") == expected
    (warning,) = chargebook.run("rules.yaml", "s", show="x").warnings
    assert warning.startswith("rules.yaml:15:")
    assert words in warning
