"""Totals over years, a year for each key, and opening values. Expected figures are worked by hand or with numpy."""

import re
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from support import figures, refusal, write
from support.office import change, recalculated, results_of

import chargebook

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
    head = f"format: 1\nid: mine/{name}\ntitle: Mine\namends: test/base\nimplementation: 2021/22"
    write(f"{name}.yaml", f"{head}\namendments:\n{amendments}")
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


BAND = "min(max(unamended(T), T[year - 1] - 2), T[year - 1] + 2)"


def banded(opening, name="band"):
    stated = f', opening: "{opening}"' if opening else ""
    return amending(f'  - {{set: T, formula: "{BAND}"{stated}}}', name)


def warnings(ruleset, name="X", **options):
    found = chargebook.run(ruleset, "s", show=name, rules="rules", **options).warnings
    return "\n".join(found)


def test_later_years_are_read_when_the_run_is_narrowed():
    ruleset = defining("sum(T over years implementation to implementation + 2)", "zone")
    assert values(ruleset, years="2021/22") == [43, 14]


@pytest.mark.parametrize(
    ("formula", "words"),
    {
        "sum(T over years year to year + 2)": "price is missing.* in 2024/25 to 2025/26",
        "sum(T over years year - 50 to year)": "reads 51 years, and the limit is 50",
        "sum(T over years year to year - 2)": "runs backwards, from 2021/22 to 2019/20",
        "mean(T over years implementation to year - 1)": "finds no year for mean",
        "sum(T over years 1 to 5)": "where a year was expected",
        "sum(T over years fix_year to year)": "differs by station",
        "sum(T over years year - 1)": "where 'to' was expected",
        "sum(X over years year - 1 to year)": "depends on itself",
        "T[fix_year]": "needs fix_year, which is blank",
    }.items(),
)
def test_refusals(formula, words):
    with pytest.raises(chargebook.ChargebookError, match=words):
        values(defining(formula, "station"))


def test_a_figure_may_fix_itself():
    ruleset = defining("if year > fix_year and fix_year >= implementation then X[fix_year] else T", "station")
    assert values(ruleset) == [14, 14, 2, 2, 14, 9, 4, 4, 14, 20, 8, 8]


@pytest.mark.parametrize(
    ("opening", "expected"),
    {
        "": [12, 2, 10, 4, 12, 6],
        "T + 10": [18, 9, 16, 7, 18, 8],
        "0": [2, 2, 4, 4, 6, 6],
        "unamended(T)[implementation]": [14, 2, 12, 4, 14, 6],
    }.items(),
)
def test_a_band_round_last_year(opening, expected):
    assert values(banded(opening), "T") == [10, 1, *expected]
    assert ("under the old rule" in warnings("band.yaml", "T")) == (not opening)


def test_a_missing_earlier_year_suggests_an_opening():
    assert "state the 'opening' of X" in refusal(values, defining("X[year - 1] + T", "zone"))
    assert values(defining("X[year - 1] + T", "zone", ", opening: T * share")) == [19, 2.5, 28, 6.5, 48, 14.5]
    assert "an opening, but no formula" in refusal(values, amending("  - {set: T, opening: 0, meaning: a tariff}"))


def test_a_run_takes_the_rules_of_each_year_and_warns_of_it():
    ruleset = amending(
        """
  - {set: T, formula: 2 * price}
  - insert: x
    after: tariffs
    text: New.
    defines: {X: {meaning: the result, formula: sum(T over zone and years year - 1 to year)}}
"""
    )
    assert values(ruleset) == [43, 58, 82]
    assert "back on 2020/21 under the old rule" in warnings(ruleset)


def test_workbooks_are_live(soffice):
    rulesets = [banded("T + 10")]
    for number, (formula, (per, _)) in enumerate(CASES.items()):
        rulesets.append(defining(formula, per, name=f"case{number}"))
    chargebook.run(rulesets, "s", show=["X", "T"], rules="rules").save("all.xlsx")
    book = openpyxl.load_workbook("all.xlsx")
    change(book, "price", "N", 11)
    found = results_of(recalculated(soffice, [book])[0])
    write("s/zones.csv", re.sub(r"(?m)^(N,.*,).*", r"\g<1>11", Path("s/zones.csv").read_text()))
    expected = figures(rulesets, "s", ["X", "T"], rules="rules")
    assert found == pytest.approx({key: value for key, value in expected.items() if value is not None})


def test_only_what_carries_a_figure_forward_sees_its_opening():
    ruleset = amending(
        """
  - {set: T, formula: last + 1, opening: 100}
  - insert: x
    after: tariffs
    text: New.
    defines:
      last: {meaning: last year's, per: zone, formula: "T[year - 1]"}
      X: {meaning: the result, per: zone, formula: "T - T[year - 1]"}
"""
    )
    assert values(ruleset, years="2021/22") == [91, 100]


def test_figures_with_no_year_do_not_stand_in_for_years_that_the_scenario_lacks():
    message = refusal(values, defining("sum(size over years year to year + 1)", "station"))
    assert "X runs over 2024/25, but the scenario covers 2020/21 to 2023/24" in message
    covered = defining("sum(size over years year to year + 1 where year < 2024/25)", "station")
    assert values(covered, years="2023/24") == [1, 2, 3, 5]
    write("s/scenario.yaml", "years: 2021/22 to 2023/24")
    assert "so it assumes size then" in warnings(defining("sum(size * T over years year - 1 to year)", "station"))
    assert not warnings(defining("sum(share * T over years year - 1 to year)", "station"))


def test_wording_explanation_and_sweep():
    ruleset = defining("mean(T * share over years year - 1 to year)", "zone")
    text = " ".join(chargebook.text(ruleset, rules="rules").render().split())
    assert "over every Charging Year from the one before the current one to the current one" in text
    steps = chargebook.explain(ruleset, "X", "s", key="N", rules="rules").render()
    assert "X for N = 6" in steps and "T for N in 2020/21 = 10" in steps
    assert "36.0000" in chargebook.sweep(ruleset, "s", "share=1,3", show="X", rules="rules").render()
