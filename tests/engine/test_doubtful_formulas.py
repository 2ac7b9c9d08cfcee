"""Formulas that can be calculated, but get a warning."""

import pytest
from support import modification
from support.formulas import small_study, values_of_x, warnings_of_x

import chargebook

ROWS = "site,kind,a\nNorth,Domestic,1\nSouth,Business,2"
INPUTS = {
    "kind": "type: category",
    "a": "min: 0",
    "band": """type: category, formula: 'if a > 5 then "big" else "small"'""",
}


@pytest.mark.parametrize(
    ("x", "wrong", "right"),
    [
        ("""type: yes/no, formula: 'site = "Nrth"'""", "Nrth", "North"),
        ("""type: yes/no, formula: '"Domestc" <> kind'""", "Domestc", "Domestic"),
        ("type: yes/no, formula: 'kind in [Domestic, Busness]'", "Busness", "Business"),
        ("""type: yes/no, formula: 'band = "bigg"'""", "bigg", "big"),
        ("type: yes/no, formula: kind = chosen", "Busines", "Business"),
        ("look_up: kind, table: {Domestc: 1, otherwise: 2}", "Domestc", "Domestic"),
        ("""formula: 'root(u - (if site = "Suth" then 1 else 2), u, 0, 5)'""", "Suth", "South"),
        ("""options: [high, low], formula: 'if a > 1 then "hihg" else "low"'""", "hihg", "high"),
    ],
)
def test_a_name_that_exists_nowhere_is_met_with_the_nearest(x, wrong, right):
    small_study(INPUTS | {"chosen": "type: category, value: Busines", "x": x}, ROWS)
    (warning,) = warnings_of_x()
    assert warning.startswith("r.yaml:")
    assert f"'{wrong}'" in warning
    assert f"Did you mean {right}?" in warning


def test_a_check_is_searched_too():
    check = """    checks: [{name: c, guards: x, per: site, that: 'kind <> "Domestc"'}]"""
    small_study(INPUTS | {"x": "formula: a"}, ROWS, clause=check)
    assert "Did you mean Domestic?" in warnings_of_x()[0]


@pytest.mark.parametrize("test", ['site = "north"', 'band = "big"', "band = kind", 'method = "new"', 'fuel = "oil"'])
def test_a_name_that_could_occur_is_not_doubted(test):
    others = {"method": "type: category, value: old", "fuel": "options: [gas, oil], value: gas"}
    small_study(INPUTS | others | {"x": f"type: yes/no, formula: '{test}'"}, ROWS)
    assert warnings_of_x() == []


def test_a_misspelt_band_in_a_modification():
    amendment = """
        - insert: bill
          under: bands
          text: A home pays {bill}.
          defines:
            bill: {meaning: m, unit: £, formula: 'sum(band_tariff where band = "Domestc") * days_in(year)'}
    """
    report = chargebook.run(modification("bill", amendment, "cusc/2023"), "neso-2026-27", show="bill")
    assert any("no band is called that\n    Did you mean Domestic?" in warning for warning in report.warnings)


@pytest.mark.parametrize("formula", ["running_sum(a)", "previous(a)", "latest(a, a > 0)", "present_value(a, 5%)"])
def test_alphabetical_order_is_not_taken_in_silence(formula):
    small_study({"a": "min: 0", "x": f"formula: '{formula}'"}, "site,a\nApril,1\nMay,10\nJune,100")
    (warning,) = warnings_of_x()
    assert "alphabetical order (April, June, May)" in warning


def test_keys_in_the_rules_fix_the_order():
    rows = "site,a\nJune,100\nApril,1\nMay,10"
    small_study({"a": "min: 0", "x": "formula: running_sum(a)"}, rows, site=", keys: [April, May, June]")
    assert values_of_x() == [1, 11, 111]
    assert warnings_of_x() == []


@pytest.mark.parametrize(
    ("keys", "is_evident"),
    [
        (["2", "10"], True),
        (["step 2", "step 10"], True),
        (["2019/20", "2020/21"], True),
        (["2019-12-31", "2020-01-01"], True),
        (["2019 Q4", "2020 Q1"], True),
        (["9:30", "10:00"], True),
        (["Q4 2019", "Q1 2020"], False),
        (["31/12/2019", "01/01/2020"], False),
        (["1.25", "1.5"], False),
        (["at 1.25", "at 1.5"], False),
        (["-2", "-1"], False),
    ],
)
def test_an_evident_order_is_right_and_any_other_is_doubted(keys, is_evident):
    small_study({"a": "min: 0", "x": "formula: running_sum(a)"}, f"site,a\n{keys[1]},10\n{keys[0]},1")
    assert (values_of_x() == [1, 11]) == is_evident
    assert bool(warnings_of_x()) != is_evident


@pytest.mark.parametrize(("second", "warnings"), [(5, 1), (4, 0)])
def test_peaks_are_doubted_only_where_a_tie_decides(second, warnings):
    symbols = {"a": "min: 0", "day": "type: date", "x": "formula: 'peaks(a, yes, day, 1, 1 day)'"}
    small_study(symbols, f"site,a,day\nNorth,5,2020-01-01\nSouth,{second},2020-02-01")
    assert len(warnings_of_x()) == warnings
