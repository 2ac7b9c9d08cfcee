"""Explaining one key needs only what lies behind that key."""

from pathlib import Path

import pytest
from support import refusal
from support.formulas import small_study

import chargebook

ROWS = "site,a\nA,2\nB,\nC,0\nD,500"
CHECKS = """    checks:
      - {name: small, guards: x, per: site, that: a < 100}
      - {name: ratio, guards: x, per: site, that: 1 / a > 0}"""


def explain(key, formula="10 / a"):
    small_study({"a": "min: 0", "x": f"formula: {formula}"}, ROWS, clause=CHECKS)
    return chargebook.explain("r.yaml", "x", "s", key=key)


def test_other_keys_may_lack_inputs_and_fail_checks():
    report = explain("A")
    report.save("x.md")
    assert "x for A = 5" in Path("x.md").read_text("utf-8")
    assert report.warnings == []


@pytest.mark.parametrize(("key", "words"), [("B", "a is missing"), ("C", "divides by zero"), ("D", "'small'")])
def test_a_fault_at_the_key_itself_stops_it(key, words):
    assert words in refusal(explain, key)


def test_a_total_needs_every_key():
    assert "for site B" in refusal(explain, "A", "a / sum(a)")
