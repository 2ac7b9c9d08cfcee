"""unamended(X), and amendments of single checks. Every expected figure is worked by hand from BASE."""

from pathlib import Path

import openpyxl
import pytest
from support import cli, edit, figures, modification, refusal, write
from support.office import change, recalculated, results_of

import chargebook

BASE = """
format: 1
id: tiny/base
title: A small code
dimensions: {zone: {meaning: Zone}}
report: {headline: [T, revenue]}
clauses:
  - id: inputs
    number: 1.1
    text: The rate is {rate}.
    defines:
      rate: {meaning: Rate, value: 2 £/kW}
      km: {meaning: Distance, per: zone}
  - id: tariff
    number: 1.2
    text: Each zone has a tariff.
    defines:
      step: {meaning: Step, per: zone, formula: km}
      T: {meaning: Tariff, unit: £/kW, per: zone, formula: step * rate, usually_given: yes}
  - id: revenue
    number: 1.3
    text: Each zone has 1 kW.
    defines: {revenue: {meaning: Revenue, unit: £, formula: sum(T * 1 kW)}}
    checks:
      - {name: Small, guards: revenue, that: revenue < 100 £}
      - {name: Positive, guards: [revenue], that: revenue > 0 £}
  - id: index
    number: 1.4
    text: The fee doubles, and so does the levy.
    defines:
      fee: {meaning: Fee, formula: "fee[year - 1] * 2"}
      last_levy: {meaning: Last levy, formula: "levy[year - 1]"}
      levy: {meaning: Levy, formula: last_levy * 2}
"""
CAP = """
- set: T
  formula: min(cap, unamended(T))
- insert: cap
  after: tariff
  text: The cap is a share of the mean.
  defines:
    share: {meaning: Share, value: 100%}
    cap: {meaning: Cap, unit: £/kW, formula: share * mean(unamended(T))}
"""
RULES = {"rules": "."}


@pytest.fixture(autouse=True)
def tiny(in_empty_folder):
    write("base.yaml", BASE)
    for name, rows in {"km": "zone,km\nA,1\nB,5", "given": "zone,T (£/kW)\nA,4\nB,20"}.items():
        opening = "values: {fee: {2017/18: 1}, levy: {2017/18: 1}}"
        write(f"{name}/scenario.yaml", f"years: 2017/18 to 2019/20\nimplementation: {{mine: 2018/19}}\n{opening}")
        write(f"{name}/zones.csv", rows)
    amended("cap", CAP)


def amended(name, amendments, amends="tiny/base", extra=""):
    return modification(name, amendments, amends, extra)


def yearly(ruleset, scenario="km", show="revenue", **options):
    return list(figures(ruleset, scenario, show, **RULES, **options).values())


def said(*args):
    result = cli(*args, "--rules", ".")
    assert result.exit_code == 0, result.output
    return " ".join(result.output.split())


def test_it_comes_from_the_earlier_formula_or_the_scenario():
    assert yearly("cap.yaml") == [12, 8, 8]
    assert yearly("cap.yaml", "given") == [24, 16, 16]
    assert "unamended(T) (2018/19 to 2019/20)" in said("run", "cap.yaml", "-s", "given")
    assert "warning" not in said("compare", "cap.yaml", "-s", "given", "--strict")


def test_a_setting_is_the_figure_before_the_amendment():
    assert yearly("cap.yaml", settings={"T[B]": "30 £/kW"}) == [32, 18, 18]
    assert "warning" not in said("run", "cap.yaml", "-s", "given", "--set", "T[B]=30 £/kW")


@pytest.mark.parametrize(
    ("amendments", "show", "expected"),
    [
        ("- {set: rate, formula: unamended(rate) * 3}", "revenue", [12, 36, 36]),
        ("- {set: km, formula: unamended(km) + 1}", "revenue", [12, 16, 16]),
        ("- {set: revenue, formula: sum(unamended(T)) * 2 kW}", "revenue", [12, 24, 24]),
        ("- {replace: tariff, defines: {T: {formula: unamended(T) * 2}}}", "revenue", [12, 24, 24]),
        ("- {set: T, formula: 'unamended(T) + unamended(T)[year - 1]'}", "revenue", [12, 24, 24]),
        ("- {set: T, formula: 'unamended(T) + unamended(T[year - 1])'}", "revenue", [12, 24, 24]),
        ("- {set: T, formula: sum(unamended(T) over years year - 1 to year)}", "revenue", [12, 24, 24]),
        ("- {set: T, formula: 'T[year - 1] * 2', opening: unamended(T)}", "revenue", [12, 24, 48]),
        (
            "- {replace: index, defines: {held: {meaning: Held, unit: £/kW, formula: 'held[year - 1] * 2',"
            " opening: sum(unamended(T))}}}\n- {set: T, formula: held}",
            "revenue",
            [12, 48, 96],
        ),
        ("- {set: fee, formula: unamended(fee) + 10}", "fee", [1, 12, 14]),
        ("- {set: levy, formula: unamended(levy) + 10}", "levy", [1, 12, 14]),
        (
            "- {set: T, formula: unamended(T) * 2, retrospective: yes}\n"
            "- {set: revenue, formula: 'sum(T[year - 1]) * 1 kW'}",
            "revenue",
            [12, 24, 24],
        ),
    ],
)
def test_any_symbol_in_any_year(amendments, show, expected):
    assert yearly(amended("other", amendments), show=show) == expected


def test_each_file_of_a_stack_has_its_own():
    assert yearly(amended("half", "- {set: share, value: 50%}", "mine/cap"), "given") == [24, 10, 10]
    again = amended("again", "- {set: T, formula: 'min(cap, unamended(T)) * 2'}", "mine/cap")
    assert yearly(again, "given") == [24, 32, 32]
    thrice = amended("thrice", "- {set: T, formula: 'min(cap, unamended(T)) * 2'}", "mine/again")
    assert yearly(thrice, "given") == [24, 40, 40]


def test_combined_included_and_consolidated():
    amended("rate", "- {set: rate, formula: unamended(rate) * 2}")
    assert yearly("cap.yaml+rate.yaml") == [12, 16, 16]
    write("part.yaml", "format: 1\nid: part/cap\ntitle: Part\nshared: yes\namendments:" + CAP)
    assert yearly(amended("user", "- {set: share, value: 50%}", extra="includes: [part/cap]")) == [12, 5, 5]
    write("next.yaml", "format: 1\nid: tiny/next\ntitle: Next\namends: tiny/base\nconsolidates: [mine/cap]")
    assert yearly("next.yaml", "given") == [16, 16, 16]


@pytest.mark.parametrize(
    ("amendments", "amends", "words"),
    [
        ("- {set: T, formula: unamended(T * 2)}", "tiny/base", "something other than one symbol"),
        ("- {set: T, formula: unamended(Tx)}", "tiny/base", "uses Tx, which is not defined"),
        ("- {replace: index, defines: {new: {meaning: N, formula: unamended(new)}}}", "tiny/base", "new in this file"),
        ("- {set: cap, formula: mean(unamended(T))}", "mine/cap", "unamended(T) is just T"),
    ],
)
def test_misuse(amendments, amends, words):
    assert words in refusal(yearly, amended("bad", amendments, amends))


def test_a_baseline_has_nothing_unamended():
    edit("base.yaml", "step * rate", "step * unamended(rate)")
    assert "a baseline amends nothing" in refusal(yearly, "tiny/base")


def test_what_a_given_figure_still_hides_is_said():
    both = amended("both", CAP + "- {set: rate, value: 3 £/kW}")
    words = said("run", both, "-s", "given")
    assert "amends rate, which cannot reach T and revenue: the scenario gives T" in words
    amended("lower", "- {set: T, formula: km * 1 £/kW}")
    assert "mine/lower amends T, which cannot" in said("run", amended("top", CAP, "mine/lower"), "-s", "given")


def test_legal_text_keeps_the_earlier_formula():
    words = said("text", "cap.yaml")
    assert "T\N{PRIME} = Step \N{MULTIPLICATION SIGN} Rate" in words
    assert "T = min(Cap, T\N{PRIME})" in words
    assert "unamended" not in words + said("text", amended("input", "- {set: km, formula: unamended(km) + 1}"))


def test_a_diff_shares_the_change_among_clauses():
    both = amended("both", "- {set: T, formula: unamended(T) * 2}\n- {set: rate, formula: unamended(rate) * 3}")
    words = said("diff", "tiny/base", both, "-s", "km", "--show", "revenue", "--year", "2019/20")
    # From 12 to 72: doubling adds 12 first or 36 last, and trebling 24 first or 48 last.
    assert all(share in words for share in ("+60.00", "+24.00", "+36.00")), words


def test_a_worked_example_may_give_the_earlier_figure():
    example = "examples: [{title: Cap, year: 2018/19, given: {T: {A: 4 £/kW, B: 20 £/kW}}, expect: {T: {B: 12 £/kW}}}]"
    said("check", amended("shown", CAP, extra=example))
    assert cli("check", amended("shown", CAP, extra=example.replace("12", "20")), "--rules", ".").exit_code == 1


def test_explain_check_and_template():
    assert "zones.csv" in said("explain", "cap.yaml", "T", "-s", "given", "--key", "B")
    said("check", "cap.yaml", "-s", "given")
    for number, scenario in enumerate([None, "given"]):
        chargebook.template(["tiny/base", "cap.yaml"], f"out{number}", scenario, **RULES)
        tables = "".join(path.read_text("utf-8") for path in Path(f"out{number}").glob("*.csv"))
        assert "T (£/kW)" in tables
        assert "unamended" not in tables
    assert yearly("cap.yaml", "out1") == [24, 16, 16]


def test_a_sweep_varies_the_figure_before_the_amendment():
    words = said(
        "sweep", "cap.yaml", "-s", "given", "--vary", "T[B]=30,50 £/kW", "--show", "revenue", "--year", "2019/20"
    )
    assert "21.00" in words
    assert "31.00" in words


def test_the_workbook_has_one_input_for_both(soffice):
    chargebook.compare("cap.yaml", "given", **RULES).save("report.xlsx")
    book = openpyxl.load_workbook("report.xlsx")
    change(book, "T", "B", 30)
    [after] = recalculated(soffice, [book])
    revenues = {key[:2]: value for key, value in results_of(after).items() if key[2] == "revenue"}
    assert (revenues["tiny/base", "2019/20"], revenues["mine/cap", "2019/20"]) == (34, 21)


def test_one_check_is_changed_added_or_removed_and_the_others_stay():
    big, negative = {"rate": "20 £/kW"}, {"rate": "-1 £/kW"}
    late = {"years": "2019/20"}
    looser = amended("looser", "- {replace: revenue, change_checks: [{name: Small, that: revenue < 200 £}]}")
    without = amended("without", "- {replace: revenue, remove_checks: [Small]}")
    more = amended("more", "- {replace: revenue, add_checks: [{name: Big, guards: revenue, that: revenue > 20 £}]}")
    for option in (looser, without):
        assert yearly(option, settings=big, **late) == [120]
        assert "'Positive'" in refusal(yearly, option, settings=negative, **late)
    assert "'Small'" in refusal(yearly, more, settings=big, **late)
    assert "'Big'" in refusal(yearly, f"{looser}+{more}", **late)
    assert "both amend the check 'Small'" in refusal(yearly, f"{looser}+{without}")
    assert "has no check 'Smal'" in refusal(yearly, amended("bad", "- {replace: revenue, remove_checks: [Smal]}"))
