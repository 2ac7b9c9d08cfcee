import pytest
import yaml
from click.testing import CliRunner

import chargebook
from chargebook import ChargebookError
from chargebook.cli.drafting import rebase_command
from chargebook.methodology.library import Library
from chargebook.methodology.rebasing.merging import merged

OLD = """\
format: 1
id: toy/old
title: Old
clauses:
  - id: rate
    number: 1.1
    text: The rate is {R}, and is published each January.
    defines:
      R: {meaning: Rate, value: 2}
      band: {meaning: Band, type: category}
      weight: {meaning: Weight, look_up: band, table: {low: 1, high: 2}}
  - id: charge
    number: 1.2
    text: Each User shall pay the charge monthly, by cheque, to the Company.
    defines:
      Q: {meaning: Quantity}
      C: {meaning: Charge, formula: R * Q + 10}
  - id: rebate
    number: 1.3
    text: A rebate is due.
    defines:
      B: {meaning: Rebate, value: 1}
  - {id: review, number: 1.8, text: Charges are reviewed.}
"""
NEW = """\
format: 1
id: toy/new
title: New
amends: toy/old
amendments:
  - {insert: scope, before: rate, text: This applies to all., defines: {S: {meaning: Scope, value: 1}}}
  - {insert: notice, before: rate, text: Notice is given.}
  - {in: rate, for: each January, substitute: yearly}
  - {set: R, value: 3}
  - {set: weight, look_up: band, table: {low: 1, high: 5}}
  - replace: charge
    text: Each User shall pay the charge monthly to the Company.
    defines:
      Q: {meaning: Quantity}
      C: {formula: R * Q + fee}
      fee: {meaning: "Fee, fixed", value: 20}
  - delete: rebate
"""
HEAD = "# Ours\nformat: 1\nid: toy/mod\nversion: 3  # third\ntitle: Mod\namends: toy/old\n"
MERGES = """\
amendments:
  # Why we do it
  - replace: charge  # the main one
    text: >-  # as agreed
      Each Supplier shall pay the charge monthly, by cheque, to the Company.

      See {#1.8}.
    defines:
      Q: {meaning: Quantity}
      C:
        formula: 2 * R * Q + 10  # doubled

  - {set: weight, look_up: band, table: {low: 0, high: 2}}
  - {in: 1.5, for: may, substitute: "shall, under {#1.6(b)},"}
  - {insert: more, after: 1.8, text: More.}
examples:
  - {title: One, year: 2026/27, given: {Q: 5}, expect: {C: 50}}
"""


@pytest.fixture
def rebase(tmp_path):
    folder = tmp_path / "rules"
    folder.mkdir()
    (folder / "old.yaml").write_text(OLD, "utf-8")
    (folder / "new.yaml").write_text(NEW, "utf-8")

    def run(body, head=HEAD, **options):
        (tmp_path / "mod.yaml").write_text(head + body, "utf-8")
        return chargebook.rebase(tmp_path / "mod.yaml", "toy/new", run.path, rules=[folder], **options)

    run.path, run.folder = tmp_path / "out.yaml", folder
    return run


def test_what_does_not_clash_is_merged_and_the_layout_is_kept(rebase):
    report = rebase(MERGES)
    expected = HEAD.replace("3  #", "4  #").replace("toy/old", "toy/new") + MERGES
    for old, new in [
        (", by cheque,", ""),
        ("1.8", "1.9"),  # two were inserted above, and one deleted
        ("1.5", "1.6"),
        ("1.6(b)", "1.7(b)"),
        ("+ 10  # doubled", '+ fee  # doubled\n      fee: {meaning: "Fee, fixed", value: 20}'),
        ("high: 2", "high: 5"),
    ]:
        expected = expected.replace(old, new)
    assert rebase.path.read_text("utf-8") == expected
    assert report.faults == []
    said = " ".join(report.render().split())
    for part in ["Check it: 2 * R * Q + fee", "pass: 1 of 1", "Symbols removed B", "Clauses changed rate, charge"]:
        assert part in said


def test_an_example_that_no_longer_passes_is_a_fault(rebase):
    report = rebase(MERGES.replace("C: 50", "C: 30"))
    assert "pass: 0 of 1" in " ".join(report.render().split())
    assert len(report.faults) == 1


@pytest.mark.parametrize(
    ("amendment", "said"),
    [
        ("{set: R, value: 4}", "It was “2” and is now “3”"),
        ("{set: R, formula: 2 + 2}", "is now “value: 3”"),
        ("set: C\n    formula: R * Q + 11", "changed the formula of C too"),
        ("{set: weight, look_up: band, table: {low: 1, high: 3}}", "row high of weight"),
        ("{set: B, value: 4}", "has removed B"),
        ("{set: Q, formula: B * 2}", "has removed B, which this uses"),
        ("{replace: rebate, text: None.}", "has removed rebate"),
        ("{delete: 1.3}", "has removed 1.3"),
        ("{delete: charge}", "has changed this paragraph"),
        (
            "replace: charge\n    text: >-\n      Each User shall pay the charge monthly, by card, to the Company.",
            "text too",
        ),
        ("{in: rate, for: each January, substitute: each May}", "no longer has the words"),
        ("{in: 1.1, for: each January, substitute: each May}", "no longer has the words"),
        ("{insert: scope, after: review, text: Ours.}", "a clause scope of its own"),
        ("{insert: ours, after: rebate, text: Ours.}", "has removed rebate"),
        ("{insert: ours, after: review, text: 'See {#1.3}.'}", "removed paragraph 1.3"),
        ("{insert: ours, after: review, text: 'See {#rebate}.'}", "has removed rebate"),
        ("{insert: ours, after: review, text: Ours., defines: {S: {meaning: Ours}}}", "a symbol S of its own"),
    ],
)
def test_a_clash_is_marked_and_stops_check(rebase, amendment, said):
    report = rebase(f"amendments:\n  - {amendment}\n")
    content = rebase.path.read_text("utf-8")
    assert said in yaml.safe_load(content)["amendments"][0]["clash"]
    line = content[: content.index("clash:")].count("\n") + 1
    with pytest.raises(ChargebookError, match=rf"out.yaml:{line}:\d+: a clash is not settled") as refusal:
        chargebook.check(rebase.path, rules=[rebase.folder])
    assert report.faults == [str(refusal.value)]


def test_a_value_that_was_only_restated_follows_the_baseline(rebase):
    weight = "{look_up: band, table: {low: 1, high: 2}}"
    rebase("amendments:\n  - {replace: rate, defines: {R: {value: 2}, band: {}, weight: " + weight + "}}\n")
    assert Library([rebase.folder]).load(rebase.path).edition.definitions["R"].written["value"] == "3"


def test_included_drafting_that_the_change_touches_is_rebased_on_its_own(rebase, tmp_path):
    shared = "format: 1\nid: toy/part\ntitle: Part\nshared: yes\namendments:\n  - {set: C, formula: 2 * R * Q + 10}\n"
    (rebase.folder / "part.yaml").write_text(shared, "utf-8")
    (fault,) = rebase("includes: [toy/part]\n").faults
    assert "--from toy/old --onto toy/new" in fault
    part = tmp_path / "part2.yaml"
    assert not chargebook.rebase("toy/part", "toy/new", part, source="toy/old", rules=[rebase.folder]).faults
    written = yaml.safe_load(part.read_text("utf-8"))
    assert (written["version"], written["amendments"][0]["formula"]) == (2, "2 * R * Q + fee")


def test_no_file_is_written_over(rebase, tmp_path):
    rebase.path = tmp_path / "mod.yaml"
    with pytest.raises(ChargebookError, match="one of the inputs"):
        rebase(MERGES)
    assert rebase.path.read_text("utf-8") == HEAD + MERGES


@pytest.mark.parametrize(
    ("file", "onto", "said"),
    [
        ("cusc/2022", "cusc/2026", "is a baseline"),
        ("cmp316/original", "cusc/2022", "already amends"),
        ("cmp264/wacm4", "cusc/2026", "already part of"),
        ("cmp316/technologies", "cusc/2026", "does not say what it amends"),
        ("cmp316/original", "fpp/capacity-quota", "no clause in common"),
    ],
)
def test_a_move_that_means_nothing_is_refused(tmp_path, file, onto, said):
    with pytest.raises(ChargebookError, match=said):
        chargebook.rebase(file, onto, tmp_path / "out.yaml")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("option", ["original", "wacm1"])
def test_the_2026_options_of_cmp316_are_the_old_ones_rebased(tmp_path, option):
    path = tmp_path / "out.yaml"
    result = CliRunner().invoke(rebase_command, [f"cmp316/{option}", "--onto", "cusc/2026", "--id", "a/b", "-o", path])
    assert result.exit_code == 0
    library = Library()
    assert library.load(path).edition.digest == library.load(f"cmp316-2026/{option}").edition.digest


def test_the_2026_options_leave_stations_of_one_technology_as_they_were():
    charges = {}
    for result in chargebook.run("cmp316-2026", "gb-2026", show="wider_charge", years="2026/27").results():
        charges.setdefault(result.ruleset, []).append(result.value)
    assert any(charges["cusc/2026"])
    assert charges["cmp316-2026/original"] == pytest.approx(charges["cusc/2026"])
    assert charges["cmp316-2026/wacm1"] == pytest.approx(charges["cusc/2026"])


@pytest.mark.parametrize(
    ("base", "ours", "theirs", "expected"),
    [
        ("a + b + c", "x + b + c", "a + b + y", "x + b + y"),
        ("a + b + c", "x + b + c", "x + b + y", "x + b + y"),
        ("a + b", "(a + b) * 2", "a + b + c", None),
        ("a * 1.5", "a * 2.5", "a * 1.7", None),
        ("pay 1,000", "pay 2,000", "pay 1,500", None),
        ("a + b - c", "(a + b) - c", "a + b - d", "(a + b) - d"),
        ("a < b", "a <= b", "a > b", None),
        ("one two three", "zero one two three", "one two", "zero one two"),
    ],
)
def test_merging_by_words(base, ours, theirs, expected):
    assert merged(base, ours, theirs) == merged(base, theirs, ours) == expected
