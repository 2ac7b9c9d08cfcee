"""A flat run of terms is as long as a formula may be."""

import openpyxl
import pytest
from support import refusal
from support.formulas import small_study, values_of_x
from support.office import recalculated, results_of

import chargebook
from chargebook.engine.language.parser import parse
from chargebook.engine.tree import canonical

ROWS = "site,a\nA,1\nB,2"
CASES = {
    "sum": ("a" + "+a+a-1" * 400, [401, 1202]),
    "product": ("a" + "*a/a" * 600, [1, 2]),
    "and": ("if " + "a>0 and " * 500 + "a>1 then 1 else 0", [0, 1]),
    "or": ("if " + "a>2 or " * 500 + "a<2 then 1 else 0", [1, 0]),
    "total": ("sum(a" + "+a" * 1100 + ")", [3303, 3303]),
}


@pytest.mark.parametrize("case", CASES)
def test_it_is_calculated_explained_and_set(case):
    formula, expected = CASES[case]
    small_study({"a": "min: 0", "x": f"formula: '{formula}'"}, ROWS)
    assert values_of_x() == expected
    chargebook.explain("r.yaml", "x", "s", key="A").save("explained.md")
    text = chargebook.text("r.yaml")
    for name in ("text.docx", "text.html"):
        text.save(name)


def test_a_workbook_works_it_out_by_subtotals(soffice):
    symbols = {f"x_{case}": f"formula: '{formula}'" for case, (formula, _) in CASES.items()}
    small_study({"a": "min: 0"} | symbols, ROWS)
    chargebook.run("r.yaml", "s", show=",".join(symbols)).save("r.xlsx")
    book = openpyxl.load_workbook("r.xlsx")
    assert not any("(values)" in str(row[0]) for row in book["test small"].values)
    results = results_of(recalculated(soffice, [book])[0])
    for case, (_, expected) in CASES.items():
        assert [results["test/small", "2019/20", f"x_{case}", key] for key in "AB"] == expected


def test_a_gap_at_its_start_is_traced():
    small_study({"a": "min: 0", "x": "formula: 1/(a-1)" + "+a" * 4900}, ROWS)
    assert "divides by zero" in refusal(values_of_x)


def test_its_spelling_for_fingerprints_is_that_of_nested_pairs():
    assert canonical(parse("a - b * c / d + e")) == "+(-(a,/(*(b,c),d)),e)"


@pytest.mark.parametrize("formula", ["a+(" * 70 + "a" + ")" * 70, "a^" * 70 + "a", "a=" * 4000 + "a", "-" * 4000 + "a"])
def test_real_nesting_is_refused(formula):
    small_study({"a": "min: 0", "x": f"formula: '{formula}'"}, ROWS)
    assert "nested more than 60 deep" in refusal(values_of_x)
