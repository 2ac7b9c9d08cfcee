"""Percentiles, medians and standard deviations, against Python's own `statistics` and a spreadsheet."""

from statistics import median, quantiles, stdev

import openpyxl
import pytest
from support import figures, refusal, table, write
from support.formulas import small_study, values_of_x
from support.office import recalculated, results_of

import chargebook

SIZES = [7, 1, 30, 4, 12, 2.5, 19]
ROWS = "site,size\n" + "\n".join(f"{site},{size}" for site, size in enumerate(SIZES))
INPUTS = {"size": "type: number", "median": "value: 40%"}


def percentile(values, per_mille):
    return quantiles(values, n=1000, method="inclusive")[per_mille - 1]


@pytest.mark.parametrize(
    ("formula", "expected"),
    {
        "percentile(size, 97.5%)": percentile(SIZES, 975),
        "percentile(size, median(median))": percentile(SIZES, 400),
        "percentile(size, 0) + percentile(size, 100%)": 31,
        "percentile(size over site, 0.4)": percentile(SIZES, 400),
        "percentile(size, 40% where size > 4)": percentile([7, 30, 12, 19], 400),
        "percentile(size where size > 4, 40%)": percentile([7, 30, 12, 19], 400),
        "median(size where size > 1)": median([7, 30, 4, 12, 2.5, 19]),
        "stdev(size)": stdev(SIZES),
    }.items(),
)
def test_over_all_keys(formula, expected):
    small_study(INPUTS | {"x": f"formula: '{formula}'"}, ROWS)
    assert values_of_x() == pytest.approx([expected] * len(SIZES))


GROUPED = """
    format: 1
    id: test/grouped
    title: Grouped
    sections: {1: S}
    dimensions: {site: {meaning: Site}, band: {meaning: Band}, kind: {meaning: Kind}, cut: {meaning: Cut}}
    clauses:
      - id: only
        number: 1.1
        text: T.
        defines:
          site.band: {meaning: m}
          site.kind: {meaning: m}
          size: {meaning: m, per: site}
          share: {meaning: m, per: band, unit: "%"}
          level: {meaning: m, per: cut}
          top: {meaning: m, per: band, formula: "percentile(size, share by band where size > 1)"}
          spread: {meaning: m, per: band, formula: stdev(size by band)}
          middle: {meaning: m, per: [band, kind], formula: median(size by band and kind)}
          cuts: {meaning: m, per: cut, formula: "percentile(size over site, level)"}
"""


def test_groups_and_shares_agree_in_a_run_and_a_workbook(soffice):
    write("r.yaml", GROUPED)
    write("s/scenario.yaml", "years: 2019/20\nvalues: {share: {a: 40%, b: 90%}, level: {low: 0.1, high: 0.975}}")
    table("s/sites.csv", "site,band,kind,size", zip(range(7), "aaaabbb", "xxxyxyy", SIZES, strict=True))
    expected = {
        ("top", "a"): percentile([7, 30, 4], 400),
        ("top", "b"): percentile(SIZES[4:], 900),
        ("spread", "a"): stdev(SIZES[:4]),
        ("spread", "b"): stdev(SIZES[4:]),
        ("middle", "a | x"): 7,
        ("middle", "a | y"): 4,
        ("middle", "b | y"): 10.75,
        ("cuts", "low"): percentile(SIZES, 100),
        ("cuts", "high"): percentile(SIZES, 975),
    }
    chargebook.run("r.yaml", "s", show="top,spread,middle,cuts").save("r.xlsx")
    (book,) = recalculated(soffice, [openpyxl.load_workbook("r.xlsx")])
    for results in (figures("r.yaml", "s", "top,spread,middle,cuts"), results_of(book)):
        assert {key: results["test/grouped", "2019/20", *key] for key in expected} == pytest.approx(expected)


@pytest.mark.parametrize(
    ("formula", "message"),
    {
        "percentile(size)": "gives percentile no share",
        "percentile(size, 97.5)": "where a share from 0% to 100% was expected",
        "percentile(size, max(size))": "a share from 0% to 100%",
        "percentile(size, median)": "has a share for each site",
        "median(size where size > 99)": "finds no site",
        "stdev(size where size > 20)": "needs more than one site",
        "median(1 / (size - 30))": "divides by zero",
        "AVERAGE(size)": "For Excel's AVERAGE, write mean(x). The functions are abs,",
        "PERCENTILE.INC(size, 0.4)": "write percentile(x, 97.5%)",
    }.items(),
)
def test_refusals(formula, message):
    small_study(INPUTS | {"x": f"formula: '{formula}'"}, ROWS)
    assert message in refusal(values_of_x)
