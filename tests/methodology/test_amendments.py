"""Amendments, numbering, versions and years."""

import re
from pathlib import Path

import pytest
from support import ROOT, by_key, cli, copy_of, edit, figures, modification, refusal, write

import chargebook

BASE = """
format: 1
id: tiny/base
title: A small code
sections: {"14.10": NO}
clauses:
  - {id: rate, number: 14.10.1, text: "The rate is {rate}.", defines: {rate: {meaning: Rate, value: 2 £/kW}}}
  - {id: spare, number: 14.10.2, text: Nothing turns on this.}
  - {id: volume, number: 14.10.10, text: "Volume is {volume}.", defines: {volume: {meaning: Volume, value: 3 kW}}}
  - id: charge
    number: 14.10.11
    text: The charge is on the volume in {#volume}.
    defines: {charge: {meaning: Charge, unit: £, formula: rate * volume}}
"""


@pytest.fixture(autouse=True)
def tiny(in_empty_folder):
    write("rules/base.yaml", BASE)
    write("s/scenario.yaml", "years: 2017/18 to 2019/20\nimplementation: {mine: 2018/19}")


def amended(name, amendments):
    return modification(name, amendments, "tiny/base")


def text(ruleset):
    return " ".join(chargebook.text(ruleset, rules="rules").render().split())


def charges(ruleset, **options):
    return list(figures(ruleset, "s", "charge", rules="rules", **options).values())


def fingerprint(ruleset):
    return re.search(r"Fingerprint (\w+)", text(ruleset))[1]


def test_numbers_and_names_stay_as_typed():
    assert "14.10 NO" in text("tiny/base")
    assert "14.10.10 Volume is 3 kW." in text("tiny/base")


@pytest.mark.parametrize(
    ("amendment", "number"),
    [
        ("- {insert: new, after: rate, text: New.}", 11),
        ("- {insert: new, under: rate, text: New.}", 10),
        ("- {insert: new, before: charge, text: New.}", 10),
        ("- delete: spare", 9),
    ],
)
def test_references_follow_renumbering(amendment, number):
    assert f"the volume in 14.10.{number}." in text(amended("a", amendment))


def test_a_parameter_changes_in_the_wording_and_the_sum_alike():
    ruleset = amended("a", "- {set: rate, value: 5 £/kW}")
    assert "The rate is £5/kW." in text(ruleset)
    assert charges(ruleset) == [6, 15, 15]


def test_a_second_change_keeps_the_first():
    amended("rules/a", "- {set: rate, value: 5 £/kW}")
    edit("rules/a.yaml", "mine/rules/a", "mine/a")
    assert charges(modification("b", "- {set: volume, value: 4 kW}", "mine/a")) == [6, 20, 20]
    assert charges("tiny/base") == [6, 6, 6]


def test_two_modifications_apply_together_in_either_order():
    a, b = amended("a", "- {set: rate, value: 5 £/kW}"), amended("b", "- {set: volume, value: 4 kW}")
    assert charges(f"{a}+{b}") == charges(f"{b}+{a}") == [6, 20, 20]
    assert fingerprint(f"{a}+{b}") == fingerprint(f"{b}+{a}")


def test_phasing_counts_from_implementation_and_can_read_the_year_before():
    ruleset = amended("a", "- {set: charge, by_year: {1: '2/3 * charge[implementation - 1]', 2 onward: 1 £}}")
    assert charges(ruleset) == [6, 4, 1]
    assert "2/3" in text(ruleset)


def test_the_scenario_dates_a_modification_before_its_own_file_does():
    ruleset = modification("a", "- {set: rate, value: 5 £/kW}", "tiny/base", "implementation: 2019/20")
    assert charges(ruleset) == [6, 15, 15]
    write("s/scenario.yaml", "years: 2017/18 to 2019/20")
    assert charges(ruleset) == [6, 6, 15]
    assert charges(amended("b", "- {set: rate, value: 5 £/kW}")) == [15, 15, 15]


def test_a_bare_id_is_the_newest_version_and_old_ones_stay():
    write("rules/newer.yaml", BASE.replace("title:", "version: 2\ntitle:").replace("2 £/kW", "7 £/kW"))
    assert (charges("tiny/base")[0], charges("tiny/base@1")[0]) == (21, 6)
    assert "{+£7/kW+}" in chargebook.diff("tiny/base@1", "tiny/base@2", rules="rules").render()


def test_a_fingerprint_follows_content_and_not_layout():
    before = fingerprint("tiny/base")
    write("rules/base.yaml", "# A comment\n" + BASE.replace("rate * volume", "(rate  *  volume)"))
    assert fingerprint("tiny/base") == before
    write("rules/base.yaml", BASE.replace("3 kW", "3.1 kW"))
    assert fingerprint("tiny/base") != before


def test_a_given_figure_stands_in_for_its_formula_and_is_reported():
    report = chargebook.run("tiny/base", "s", show="charge", settings={"rate[2018/19]": "10 £/kW"}, rules="rules")
    assert [each.value for each in report.results()] == [6, 30, 6]
    assert "Given in place of a formula: rate (2018/19)." in report.render()


def test_large_sums_keep_their_pennies():
    assert charges("tiny/base", settings={"rate": "3000000123.45 £/kW", "volume": "1 kW"})[0] == 3_000_000_123.45


def test_only_what_is_needed_is_asked_for():
    folder = copy_of("three-zones")
    (folder / "embedded_units.csv").unlink()
    assert by_key("cmp264/wacm4", folder, "EET") == {"1": 0, "5": 0, "9": 8}
    assert "embedded_unit" in refusal(chargebook.run, "cmp264/wacm19", folder)


def test_new_copies_an_alternative_and_overwrites_nothing():
    path = chargebook.new("cmp264/wacm24", "cmp264/wacm4")
    assert by_key(path, "three-zones", "FT_D") == by_key("cmp264/wacm4", "three-zones", "FT_D")
    assert "not overwritten" in refusal(chargebook.new, "cmp264/wacm24", "cusc/2016")
    assert cli("check", chargebook.new("mine/empty", "cusc/2016")).exit_code == 0


def test_a_twenty_fifth_alternative_needs_no_python():
    amendments = """
        - replace: affected-credit
          text: The affected credit {AEX} is half the spread of the Year Round demand tariffs, up to {ceiling}.
          defines:
            ceiling: {meaning: Highest credit, value: 25 £/kW}
            AEX: {formula: "min(ceiling, (max(ITT_DYR) - min(ITT_DYR)) / 2)"}
        - replace: grandfathering-test
          text: A unit qualifies if it is community owned and no larger than {size_limit}.
          defines:
            size_limit: {meaning: Largest unit, value: 5 MW}
            unit_size: {meaning: Size of a unit, unit: MW, per: embedded_unit}
            community_owned: {meaning: Whether a community owns a unit, type: yes/no, per: embedded_unit}
            unit_qualifies: {formula: community_owned and unit_size <= size_limit}
        - {set: grandfathered_rate, value: 50 £/kW}
        - {set: GEX, formula: grandfathered_rate}
    """
    own = modification("wacm24", amendments, extra="includes: [cmp264/two-tariffs]")
    folder = copy_of("three-zones")
    rows = "North old 1,5000,yes\nMiddle new 1,5001,yes\nSouth old 1,1000,no\nSouth new 1,1000,yes"
    write(folder / "owners.csv", f"embedded_unit,unit_size (kW),community_owned\n{rows}")
    # The zones' locational tariffs are -40, -19 and 5; the affected credit is (4 + 36) / 2.
    tariffs = {"North old": 10, "Middle new": 1, "South old": 25, "South new": 55}
    assert by_key(own, folder, "export_tariff") == pytest.approx(tariffs)
    assert by_key(own, folder, "export_payments") == pytest.approx({"": (2000 + 100 + 3000 + 4400) * 1000})
    assert "community owned" in cli("diff", "cmp264/wacm19", own, "-s", folder).stdout
    assert cli("compare", "cmp264/wacm19", own, "-s", folder, "-o", "report.md").exit_code == 0
    assert "community_owned and unit_size ≤ 5 MW" in Path("report.md").read_text("utf-8")


def test_alternatives_share_what_they_do_not_change():
    study = chargebook.run(["cusc/2016", "cmp264/wacm3", "cmp264/wacm4"], ROOT / "examples/three-zones")._study
    base, a, b = ([study.figure(each, name, 2020) for name in ("RT_G", "RT_D")] for each in study.rulesets)
    assert base[0] is a[0] is b[0]
    assert base[1] is not a[1]
