"""The reference cases, whose expected values come from independent implementations and published tariffs."""

import csv
import os
import subprocess
import sys

import pytest
from support import PROGRAM, ROOT, figures

import chargebook

SHIPPED = ["cmp264-illustrative", "three-zones", "neso-2026-27", "cmp316-example", "six-node"]


@pytest.mark.parametrize("case", [*SHIPPED, "gb-network"])
def test_case_matches_in_full(shared, case):
    environment = {**os.environ, "CHARGEBOOK": PROGRAM}
    done = subprocess.run(
        [sys.executable, shared / "check-case", case], capture_output=True, text=True, env=environment
    )
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.parametrize("case", SHIPPED)
def test_built_in_example_gives_the_same_figures(shared, case):
    with (shared / "expected" / f"{case}.csv").open(encoding="utf-8") as lines:
        rows = list(csv.DictReader(lines))
    got = figures(sorted({row["ruleset"] for row in rows}), case, sorted({row["symbol"] for row in rows}))
    for row in rows:
        key = (row["ruleset"], row["year"], row["symbol"], row["key"])
        assert got[key] == pytest.approx(float(row["value"]), rel=4e-6, abs=5e-5), key


def test_every_rule_set_has_a_worked_example_that_passes():
    rows = [row for row in csv.reader(chargebook.check().render("csv").splitlines()) if row[-1] == "passes"]
    files = [path for path in (ROOT / "rules").rglob("*.yaml") if "\nshared: yes" not in path.read_text("utf-8")]
    assert len(rows) == len(files)
    assert [row[0] for row in rows if float(row[2]) < 1] == []


def test_an_alternative_reads_at_a_glance():
    alternatives = [ROOT / "rules/cmp264/original.yaml", *ROOT.glob("rules/cmp264/wacm*.yaml")]
    assert len(alternatives) == 24
    assert max(len(path.read_text("utf-8").splitlines()) for path in alternatives) <= 60
