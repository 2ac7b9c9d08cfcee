"""Percentiles, medians and standard deviations, against Python's own `statistics` and a spreadsheet."""

from statistics import median, quantiles, stdev

import pytest
from support.formulas import small_study, values_of_x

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
