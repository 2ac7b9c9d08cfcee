"""Figures that agree to 15 digits are equal, whatever their units."""

from decimal import ROUND_HALF_UP, Decimal

import numpy as np
import openpyxl
import pytest
from support import refusal
from support.formulas import small_study, values_of_x
from support.office import recalculated, results_of

import chargebook
from chargebook.engine.equality import agree
from chargebook.engine.functions import FUNCTIONS

# 2.01 MW is 2009.9999999999998 kW in binary, and 4.03 MW is 4030.0000000000005 kW.
ROWS = "site,cap (kW),big (MW),day\n1,2010,0,2020-01-01\n2,0,2.01,2020-02-01\n3,4030,0,2020-03-01"
INPUTS = {"cap": "unit: kW", "big": "unit: MW", "day": "type: date", "size": "unit: kW, formula: cap + big"}
CASES = {
    "if cap <= 2.01 MW then 100 else 500": [100, 100, 500],
    "if cap > 2.01 MW then 1 else 0": [0, 0, 1],
    "if cap < 4.03 MW then 1 else 0": [1, 1, 0],
    "if cap >= 4.03 MW then 1 else 0": [0, 0, 1],
    "if size = 2010 kW then 1 else 0": [1, 1, 0],
    "if size <> 2.01 MW then 1 else 0": [0, 0, 1],
    "if cap in [2.01 MW, 4.03 MW] then 1 else 0": [1, 0, 1],
    "if cap - 2.01 MW > 0 then 1 else 0": [0, 0, 1],
    "if 0.1 + 0.2 = 0.3 and 1.00000000000001 > 1 then 1 else 0": [1, 1, 1],
    "rank(size)": [2, 2, 1],
    "sum_from_top(1, size)": [3, 3, 1],
    "round(only(size where size < 3 MW) / 1 kW, 1)": [2010] * 3,
    "round(1.005, 0.01) * 100": [101] * 3,
    "round(size, 20 kW) / 1 kW": [2020, 2020, 4040],
}
BEYOND_EXCEL = {
    "peaks(-size, yes, day, 2, 1 day)": [1, 2, 0],
    "interpolate(4.03 MW, cap, cap / 1 kW)": [4030] * 3,
}


@pytest.mark.parametrize(("formula", "expected"), (CASES | BEYOND_EXCEL).items())
def test_equal_figures_are_equal(formula, expected):
    small_study(INPUTS | {"x": f"formula: '{formula}'"}, ROWS)
    assert values_of_x() == pytest.approx(expected)


def test_a_workbook_agrees(soffice):
    symbols = {f"x{number}": f"formula: '{formula}'" for number, formula in enumerate(CASES)}
    small_study(INPUTS | symbols, ROWS)
    chargebook.run("r.yaml", "s", show=",".join(symbols)).save("r.xlsx")
    (book,) = recalculated(soffice, [openpyxl.load_workbook("r.xlsx")])
    results = results_of(book)
    for name, (formula, expected) in zip(symbols, CASES.items(), strict=True):
        assert [results["test/small", "2019/20", name, key] for key in "123"] == pytest.approx(expected), formula


def test_a_row_of_a_table_matches_in_another_unit():
    small_study(INPUTS | {"x": "look_up: cap, table: {2.01 MW: 7, otherwise: 9}"}, ROWS)
    assert values_of_x() == [7, 9, 9]


def test_a_figure_at_its_limit_is_in_range():
    limited = "unit: kW, min: 4.03 MW, max: 8.03 MW"
    small_study({"cap": limited, "x": f"{limited}, formula: cap"}, "site,cap (kW)\nA,4030\nB,8030")
    assert values_of_x() == [4030, 8030]
    small_study({"x": limited}, "site,x (kW)\nA,4029.99999999999")
    assert "must be from" in refusal(values_of_x)


def test_the_fifteenth_digit_counts():
    for digits in ("1.0000000000000", "9.9999999999999", "4.1234567890123"):
        for power in (-9, 0, 14):
            assert not agree(float(f"{digits}8e{power}"), float(f"{digits}9e{power}"))
    assert not agree(1e-300, 0.0)


def test_neighbouring_category_codes_stay_apart():
    code = np.array(2.0**52 - 1)
    assert FUNCTIONS["="].exactly(code, code - 1) == 0
    assert FUNCTIONS["in"].exactly(code, code - 1) == 0


@pytest.mark.parametrize("step", ["0.01", "0.000001", "0.05", "10"])
def test_halves_round_as_in_decimal(step):
    halves = [(whole + Decimal("0.5")) * Decimal(step) for whole in range(-10_000, 10_000)]
    expected = [float((half / Decimal(step)).quantize(1, ROUND_HALF_UP) * Decimal(step)) for half in halves]
    rounded = FUNCTIONS["round"].evaluate(np.array(halves, float), np.array(float(step)))
    np.testing.assert_allclose(rounded, expected, rtol=1e-12)
