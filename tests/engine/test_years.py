"""Totals over years, a year for each key, and opening values. Expected figures are worked by hand or with numpy."""

import numpy as np
import pytest
from support import figures, write

TARIFFS = np.array([[10, 14, 9, 20], [1, 2, 4, 8]])  # of zones N and S, from 2020/21
BASE = """
format: 1
id: test/base
title: Base
sections: {1: Tariffs}
dimensions: {zone: {meaning: Zone}, station: {meaning: Station}}
clauses:
  - id: tariffs
    number: "1.1"
    text: There are tariffs.
    defines:
      price: {meaning: the price, per: zone}
      T: {meaning: the tariff, per: zone, formula: price}
      size: {meaning: the size, per: station}
      station.zone: {meaning: its zone}
      fix_year: {meaning: the year of its fix, per: station, type: year, if_empty: blank}
      years: {meaning: a number of years, value: 2}
      to: {meaning: a step, value: 1}
"""


@pytest.fixture(autouse=True)
def scenario(in_empty_folder):
    write("rules/base.yaml", BASE)
    write("s/scenario.yaml", "years: 2020/21 to 2023/24")
    rows = [f"{'NS'[zone]},{2020 + year}/{21 + year},{price}" for (zone, year), price in np.ndenumerate(TARIFFS)]
    write("s/zones.csv", "\n".join(["zone,year,price", *rows]))
    write("s/stations.csv", "station,zone,size,fix_year\nA,N,1,2021/22\nB,N,2,\nC,S,3,2020/21\nD,S,5,2030/31")


def amending(amendments, name="mine"):
    write(
        f"{name}.yaml",
        f"format: 1\nid: mine/{name}\ntitle: Mine\namends: test/base\nimplementation: 2021/22\namendments:\n{amendments}",
    )
    return f"{name}.yaml"


def defining(formula, per="", more="", name="mine"):
    shape = f'{{meaning: the result, per: [{per}], formula: "{formula}"{more}}}'
    share = "{meaning: a share, value: 0.5}"
    return amending(f"  - {{insert: x, after: tariffs, text: New., defines: {{X: {shape}, share: {share}}}}}", name)


def values(ruleset, name="X", **options):
    """By year, and then by key."""
    found = figures(ruleset, "s", name, rules="rules", **options)
    return [value for _, value in sorted(found.items()) if value is not None]


FIXED = "if is_blank(fix_year) or year < fix_year or year >= fix_year + 2 then T else T[fix_year]"
CASES = {
    "sum(T over years implementation to implementation + 2)": ("zone", [43, 14] * 3),
    "mean(T over years year - 1 to year)": ("zone", [12, 1.5, 11.5, 3, 14.5, 6]),
    "sum(T over years implementation to year - 1)": ("zone", [0, 0, 14, 2, 23, 6]),
    "max(T over years 2020/21 to year and zone)": ("", [14, 14, 20]),
    "sum(T * share * (year - 2019/20) over zone and years year - to to year where T > 1)": ("", [21, 35.5, 75.5]),
    "count(T over zone and years year - years + 1 to year where year <> 2021/22)": ("", [2, 2, 4]),
    "sum(T - T[year - 1] over years implementation to year)": ("zone", [4, 1, -1, 3, 10, 7]),
    "sum(size * T by zone over years year - 1 to year)": ("zone", [72, 24, 69, 48, 87, 96]),
    "median(size * T by zone over years year - 1 to year)": ("zone", [17, 5.5, 16, 11, 19, 22]),
    "sum(sum(T over years 2020/21 to year) over years implementation to year)": ("zone", [24, 3, 57, 10, 110, 25]),
    "percentile(T, 97.5% over zone and years 2020/21 to 2023/24)": ("", [np.percentile(TARIFFS, 97.5)] * 3),
    "stdev(T over years 2020/21 to 2023/24)": ("zone", [*TARIFFS.std(axis=1, ddof=1)] * 3),
    "if all(T > 9 over years year - 1 to year) then 1 else 0": ("zone", [1, 0, 0, 0, 0, 0]),
    FIXED: ("station", [14, 14, 1, 2, 14, 9, 4, 4, 20, 20, 8, 8]),
}


@pytest.mark.parametrize("formula", CASES)
def test_figures(formula):
    per, expected = CASES[formula]
    assert values(defining(formula, per)) == pytest.approx(expected)
