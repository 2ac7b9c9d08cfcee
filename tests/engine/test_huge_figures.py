"""A huge figure is worked out a slab at a time for its readers. Here any figure of more than four cells is huge."""

import pytest
from support import refusal
from support.formulas import small_study, values_of_x

from chargebook.engine.evaluation import figures
from chargebook.methodology.library import Library
from chargebook.scenarios.scenario import load_scenario
from chargebook.studies.study import Study

ROWS = "site,a\nA,1\nB,2\nC,3\nD,4\nE,10"


@pytest.fixture(autouse=True)
def small_limits(monkeypatch):
    monkeypatch.setattr(figures, "_HUGE", 4)
    monkeypatch.setattr(figures, "_SLAB", 2)


@pytest.mark.parametrize(
    ("c", "x", "expected", "held"),
    [
        ("b + 1", "b + c", [5, 9, 13, 17, 41], set()),
        ("b + 1", "c / sum(c) * 45", [3, 5, 7, 9, 21], {"c"}),
        ("b - mean(b)", "c + 1", [-5, -3, -1, 1, 13], {"b", "c"}),
    ],
)
def test_only_what_is_needed_whole_is_held(c, x, expected, held):
    small_study({"a": "min: 0", "b": "formula: 2 * a", "c": f"formula: {c}", "x": f"formula: {x}"}, ROWS)
    library = Library()
    ruleset = library.load("r.yaml")
    study = Study([ruleset], load_scenario("s"), library.catalogue)
    assert study.figure(ruleset, "x", 2019).value.tolist() == pytest.approx(expected)
    assert {name for name in "bc" if study.figure(ruleset, name, 2019).is_held} == held


def test_a_figure_that_is_given_for_some_keys_stands_in_each_slab():
    rows = "site,a,b\nA,1,\nB,2,\nC,3,50\nD,4,\nE,10,70"
    small_study({"a": "min: 0", "b": "formula: 2 * a", "x": "formula: b + 1"}, rows)
    assert values_of_x() == [3, 5, 51, 9, 71]


def test_a_figure_out_of_range_is_traced_though_it_was_never_held():
    small_study({"a": "min: 0", "b": "formula: 2 * a, max: 15", "x": "formula: b + 1"}, ROWS)
    assert "for site E" in refusal(values_of_x)
