"""The reference cases, whose expected values come from independent implementations and published tariffs."""

import csv
import math

import pytest
from support import ROOT, cli, figures

import chargebook
from chargebook.common.validation import validate
from chargebook.common.yaml_reader import read_yaml
from chargebook.methodology.catalogue import Catalogue
from chargebook.methodology.further_examples import examples_of
from chargebook.methodology.rulefiles.schema import ExampleFileShape

SHIPPED = ["cmp264-illustrative", "three-zones", "neso-2026-27", "cmp316-example", "six-node", "gb-2026"]
NOT_SHIPPED = [
    "gb-network",
    "generic-load-factor",
    "bills-import-meters",
    "bills-operator-forecast",
    "bills-small-generators",
    "bills-exporting-unit",
    "mid-year",
    "p272-class-c",
    "edcm-clock-change",
]


def expected_rows(shared, case):
    with (shared / "expected" / f"{case}.csv").open(encoding="utf-8") as lines:
        return list(csv.DictReader(lines))


def key_of(row):
    return row["ruleset"], row["year"], row["symbol"], row["key"]


@pytest.mark.parametrize("case", [*SHIPPED, *NOT_SHIPPED])
def test_case_matches_in_full(shared, case):
    rows = expected_rows(shared, case)
    rulesets = dict.fromkeys(row["ruleset"] for row in rows)
    symbols = dict.fromkeys(row["symbol"] for row in rows)
    done = cli("run", *rulesets, "--scenario", shared / "cases" / case, "--show", ",".join(symbols), "--format", "csv")
    assert done.exit_code == 0, done.output
    got = {key_of(row): row for row in csv.DictReader(done.stdout.removeprefix("\ufeff").splitlines())}
    assert rows
    for row in rows:
        found = got[key_of(row)]
        assert math.isclose(float(found["value"]), float(row["value"]), rel_tol=4e-6, abs_tol=5e-5), (found, row)
        assert found["unit"] == row["unit"]


@pytest.mark.parametrize("case", SHIPPED)
def test_built_in_example_gives_the_same_figures(shared, case):
    rows = expected_rows(shared, case)
    got = figures(sorted({row["ruleset"] for row in rows}), case, sorted({row["symbol"] for row in rows}))
    for row in rows:
        assert got[key_of(row)] == pytest.approx(float(row["value"]), rel=4e-6, abs=5e-5), row


def test_every_rule_set_has_a_worked_example_that_passes():
    rows = [row for row in csv.reader(chargebook.check().render("csv").splitlines()) if row[-1] == "passes"]
    files = [path for path in ROOT.glob("rules/*/*.yaml") if "\nshared: yes" not in path.read_text("utf-8")]
    assert len(rows) == len(files)
    assert [row[0] for row in rows if float(row[2]) < 1] == []


@pytest.mark.parametrize("path", sorted(ROOT.glob("rules/*/examples/*")), ids=lambda path: path.stem)
def test_a_file_of_further_examples_is_valid_and_is_run(path):
    """They are not validated when they are loaded."""
    written = read_yaml(path.read_text("utf-8"), path.name)
    validate(written, ExampleFileShape)
    file = Catalogue().find(written["ruleset"])
    assert not file.is_shared
    for example in written["examples"]:
        assert example["source"]
        assert example in examples_of(file)


def test_an_alternative_reads_at_a_glance():
    alternatives = [ROOT / "rules/cmp264/original.yaml", *ROOT.glob("rules/cmp264/wacm*.yaml")]
    assert len(alternatives) == 24
    assert max(len(path.read_text("utf-8").splitlines()) for path in alternatives) <= 60
