"""No amendment or setting is hidden, wholly or in part, without a word."""

import re
import subprocess
import zipfile
from functools import cache
from pathlib import Path
from random import Random

import openpyxl
import pytest
from support import PROGRAM, by_key, cli, copy_of, figures, modification, refusal, table, write

import chargebook
from chargebook.methodology.library import Library

LSF = "- {set: LSF, value: 1}"
NET_STORAGE = """
    - insert: storage-load-factor
      under: yearly-load-factor
      text: For storage, {yearly_import} is taken off output.
      defines:
        yearly_import: {meaning: Energy imported, unit: MWh, per: station, min: 0}
        storage: {meaning: Whether it is storage, type: yes/no, per: station, formula: plant_type = "battery"}
    - set: yearly_ALF
      formula: (yearly_output - (if storage then yearly_import else 0)) / (yearly_TEC * 8760 h)
"""
TOY = """
    format: 1
    id: toy/base
    title: A toy
    dimensions: {site: {meaning: Site}, zone: {meaning: Zone}}
    report: {headline: [total]}
    clauses:
      - id: all
        number: 1
        text: Sites pay.
        defines:
          rate: {meaning: Rate, value: 2}
          use: {meaning: Use, per: site}
          region: {meaning: Region, type: category, per: site}
          site.zone: {meaning: Zone of a site, formula: region}
          factor: {meaning: Factor, per: zone}
          bill: {meaning: Bill, per: site, formula: rate * use * factor}
          total: {meaning: Total, formula: sum(bill)}
          owed: {meaning: Carried forward, formula: "total + owed[year - 1]"}
"""


def warnings(*args, **options):
    return chargebook.run(*args, **options).warnings


def first_lines(*args, **options):
    return [warning.split("\n")[0] for warning in warnings(*args, **options)]


@pytest.fixture
def toy():
    write("rules/base.yaml", TOY)
    write("s/scenario.yaml", "years: 2020/21 to 2022/23\nvalues:\n  owed: {2019/20: 5}")
    table("s/sites.csv", "site,use,region", [("a", 1, "north"), ("b", 10, "south")])
    table("s/zones.csv", "zone,factor", [("north", 1), ("south", 3)])
    return lambda amendments, extra="": modification("m", amendments, "toy/base", extra)


@pytest.fixture
def battery():
    write("s/scenario.yaml", "years: 2026/27 to 2028/29\nimplementation: {mine: 2027/28}")
    table("s/stations.csv", "station,plant_type,TEC (MW)", [("B", "battery", 100)])
    rows = [("B", f"{year}/{year - 1999}", 350400, 87600) for year in range(2021, 2028)]
    table("s/history.csv", "station,year,yearly_output (MWh),yearly_import (MWh)", rows)


def test_a_blocked_amendment_is_named_with_what_blocks_it_and_the_mend():
    assert warnings(modification("lsf", LSF, "cusc/2023"), "neso-2026-27", show="FT_D") == [
        "mine/lsf amends LSF, which cannot reach FT_D: the scenario gives ITT_DPS and ITT_DYR\n"
        "    ITT_DPS: neso-2026-27/demand_zones.csv:1 (cell C1)\n"
        "    ITT_DYR: neso-2026-27/demand_zones.csv:1 (cell D1)\n"
        "    Take them out of the scenario, and give ZMkm_DPS, ZMkm_DYR and EC in their place"
        ", or amend them with unamended(…)."
    ]


def test_only_the_symbol_that_was_amended_is_said_to_be():
    (warning,) = first_lines(modification("lsf", LSF, "cusc/2023"), "neso-2026-27")
    assert warning.startswith("mine/lsf amends LSF, which cannot reach demand_residual")
    restated = """
        - replace: peak-security-revenue
          defines:
            ITRR_GPS: {formula: sum(ITT_GPS * TEC * F_PS where liable)}
            ITRR_DPS: {formula: 2 * sum(ITT_DPS * D)}
    """
    assert warnings(modification("a", restated, "cusc/2023"), "neso-2026-27", show="adjustment_tariff") == []


def test_an_amendment_that_gets_through_one_way_and_not_another():
    ruleset = modification("half", "- {set: F_NS, formula: 1/2}", "cusc/2023")
    assert first_lines(ruleset, "neso-2026-27", show="wider_tariff,adjustment_tariff,FT_D") == [
        "mine/half amends F_NS, which cannot reach adjustment_tariff, and can reach wider_tariff only in part: "
        "the scenario gives ITRR_G"
    ]


def test_a_figure_that_does_not_depend_on_the_amendment_needs_no_warning():
    assert warnings(modification("lsf", LSF, "cusc/2023"), "neso-2026-27", show="revenue_cap") == []


@pytest.mark.parametrize(
    ("header", "rows", "words"),
    [
        ("site,bill", [("a", 7)], "can reach total only in part: the scenario gives bill for site a"),
        ("year,total", [("2021/22", 7)], "can reach total only in part: the scenario gives total in 2021/22"),
        ("site,bill", [("a", 7), ("b", 7)], "cannot reach total: the scenario gives bill"),
    ],
)
def test_some_keys_or_years(toy, header, rows, words):
    table("s/given.csv", header, rows)
    assert first_lines(toy("- {set: rate, value: 3}"), "s", rules="rules") == [f"mine/m amends rate, which {words}"]


def test_what_is_given_before_a_modification_starts_blocks_nothing(toy):
    table("s/given.csv", "year,total", [("2020/21", 7)])
    assert warnings(toy("- {set: rate, value: 3}", "implementation: 2021/22"), "s", rules="rules") == []


def test_a_link_that_formulas_follow_unasked(toy):
    table("s/given.csv", "site,bill", [("a", 7), ("b", 7)])
    (warning,) = first_lines(toy("""- {set: site.zone, formula: '"north"'}"""), "s", rules="rules")
    assert warning == "mine/m amends site.zone, which cannot reach total: the scenario gives bill"


def test_an_opening_value_is_no_block(toy):
    assert warnings("toy/base", "s", rules="rules", show="owed") == []
    assert warnings("toy/base", "s", rules="rules", show="owed", settings="rate=4") == []
    assert warnings(toy("- {set: rate, value: 3}"), "s", rules="rules", show="owed") == []


def test_a_built_in_modification_and_a_setting_in_its_way():
    (warning,) = first_lines("cmp264", "three-zones", show="export_payments", settings="export_payments=9 £m")[:1]
    assert re.match(r"cmp264/.* amends? .*export_payments.*: --set gives export_payments$", warning)
    assert warnings("cmp264", "three-zones", settings="AGIC=4 £/kW") == []


def test_a_change_to_drafting_that_the_same_modification_brings_in():
    chargebook.new("cmp264/mine", "cmp264/wacm4")
    text = Path("mine.yaml").read_text("utf-8")
    write("mine.yaml", text.replace("amendments:\n", "amendments:\n  - {set: schemes_counted, value: 5}\n"))
    assert first_lines("mine.yaml", "three-zones", show="EET") == [
        "cmp264/mine amends schemes_counted, which cannot reach EET: the scenario gives AGIC"
    ]


def test_two_baselines_that_differ_behind_a_given_figure(toy):
    write("rules/next.yaml", TOY.replace("title:", "version: 2\n    title:").replace("value: 2", "value: 3"))
    table("s/given.csv", "site,bill", [("a", 7), ("b", 7)])
    report = chargebook.diff("toy/base@1", "toy/base@2", "s", rules="rules")
    assert "amends rate, which cannot reach total: the scenario gives bill" in report.warnings[0]


def test_a_parameter_that_no_formula_uses(toy):
    ruleset = toy("- {insert: cap, after: all, text: 'It is {cap}.', defines: {cap: {meaning: Cap, value: 1}}}")
    assert first_lines(ruleset, "s", rules="rules") == ["no figure shown depends on the amendment of cap"]


def test_an_opening_value_in_the_first_year_is_no_block(toy):
    write("s/scenario.yaml", "years: 2020/21 to 2022/23\nvalues:\n  owed: {2020/21: 5}")
    assert warnings(toy("- {set: rate, value: 3}"), "s", rules="rules", show="owed") == []


def test_a_setting_for_one_key_is_blocked_only_at_that_key(toy):
    table("s/given.csv", "site,bill", [("a", 7)])
    assert warnings("toy/base", "s", rules="rules", settings="use[b]=3", show="bill") == []
    (warning,) = first_lines("toy/base", "s", rules="rules", settings="use[a]=3", show="bill")
    assert warning.endswith("use cannot reach bill: the scenario gives bill for site a")


def test_an_amendment_that_only_earlier_years_would_use():
    ruleset = modification("xp", "- {set: XP, value: 10 £/kW}", "cmp264/wacm4", "implementation: 2020/21")
    assert first_lines(ruleset, "three-zones") == ["no figure shown depends on the amendment of XP"]
    assert "the formula of XP changes, but the wording" in chargebook.text(ruleset).warnings[0]
    assert "mine/xp starts in 2020/21, after this run ends" in warnings(ruleset, "three-zones", years="2019/20")[0]


def test_an_option_that_the_scenario_never_exercises(toy):
    ruleset = toy("- {set: bill, formula: 'min(rate * use * factor, 1000)'}")
    (warning,) = chargebook.compare(ruleset, "s", rules="rules").warnings
    assert warning.startswith("mine/m gives the same figures as toy/base on this scenario")


def test_solve_says_why_no_range_can_work():
    message = refusal(chargebook.solve, "cmp264/wacm4", "three-zones", "LSF=1 to 2", "export_payments=10 £m")
    assert "LSF cannot reach export_payments" in message


def test_a_look_back_under_the_old_rule(battery):
    assert first_lines(modification("net", NET_STORAGE, "cusc/2023"), "s", show="ALF") == [
        "mine/net amends yearly_ALF from 2027/28, but ALF looks back on 2022/23 to 2026/27 under the old rule, "
        "through past_ALF"
    ]
    warning = first_lines(modification("b", "- {set: yearly_TEC, formula: 2 * TEC}", "cusc/2023"), "s", show="ALF")[0]
    assert warning.startswith("mine/b amends yearly_TEC from 2027/28, but ALF looks back")


@pytest.mark.parametrize(("stated", "first_year"), [("yes", 0.3), ("no", 0.4)])
def test_retrospective_either_way(battery, stated, first_year):
    """Gross, 350.4 GWh is a load factor of 0.4 in a year of 365 days; net of 87.6 GWh it is 0.3."""
    ruleset = modification("net", f"{NET_STORAGE}      retrospective: {stated}", "cusc/2023")
    found = figures(ruleset, "s", "ALF,yearly_ALF", years="2026/27 to 2027/28")
    assert found["mine/net", "2027/28", "ALF", "B"] == pytest.approx(first_year)
    assert found["mine/net", "2026/27", "ALF", "B"] == pytest.approx(0.4)
    assert found["mine/net", "2026/27", "yearly_ALF", "B"] == pytest.approx(0.4)
    assert warnings(ruleset, "s", show="ALF") == []


def test_a_retrospective_amendment_in_the_other_commands(battery):
    plain = chargebook.show(modification("net", NET_STORAGE, "cusc/2023")).render()
    ruleset = modification("net", f"{NET_STORAGE}      retrospective: yes", "cusc/2023")
    assert chargebook.show(ruleset).render().splitlines()[1] != plain.splitlines()[1]  # the fingerprint
    assert re.search(r"yearly_import +B +2023/24", chargebook.explain(ruleset, "ALF", "s").render())
    assert re.search(r"B +0.4000 +0.3000 +-0.1000", chargebook.diff("cusc/2023", ruleset, "s", show="ALF").render())
    cases = chargebook.sweep(ruleset, "s", "yearly_import=0, 175200 MWh", show="ALF", years="2027/28").cases()
    assert [case.results[0].value for case in cases] == pytest.approx([0.4, 0.2])
    chargebook.template(ruleset, "filled", "s", show="ALF")
    assert by_key(ruleset, "filled", "ALF") == pytest.approx({"B": 0.3})
    chargebook.run(ruleset, "s", show="ALF").save("book.xlsx")
    rows = openpyxl.load_workbook("book.xlsx")["mine net"].iter_rows(values_only=True)
    assert "storage" in [row[0] for row in rows]


def test_a_given_figure_hides_even_the_look_back():
    ruleset = modification("net", NET_STORAGE, "cusc/2023")
    (warning,) = first_lines(ruleset, "neso-2026-27", show="wider_tariff")
    assert warning == "mine/net amends yearly_ALF, which cannot reach wider_tariff: the scenario gives ALF and ITRR_G"


def test_retrospective_needs_a_symbol():
    ruleset = modification("a", "- {replace: collar, text: None., retrospective: yes}")
    assert "this amendment has no symbol to make retrospective" in refusal(chargebook.check, ruleset)


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        (["EC=99 £/MWkm"], "EC cannot reach RT_D: the scenario gives ITT_DPS and ITT_DYR"),
        (["EC=banana"], "EC is 'banana', where a number was expected"),
        (["NHHC[77]=1 TWh"], "a key is '77', but there is no such demand_zone"),
        (["NHHC=1 TWh"], "none of the figures depends on NHHC"),
        (["TRR[2030/31]=1 £m"], "2030/31 is outside this run, and none of the figures reads TRR then"),
        (["AGIC[2017/18]=1 £/kW"], "none of the figures depends on AGIC[2017/18]"),
        (["TRR[2018/19]=190 £m", "TRR=200 £m"], "this is overridden by --set 'TRR=200 £m'"),
        (["implementation=2030/31"], "cmp264/wacm13 starts in 2030/31, after this run ends"),
    ],
)
def test_a_setting_that_changes_nothing(setting, words):
    assert words in "\n".join(warnings("cmp264/wacm13", "three-zones", show="RT_D", settings=setting))


def test_a_year_outside_the_run_may_be_looked_back_on():
    assert warnings("cmp264/wacm8", "three-zones", settings="price_index[2016/17]=250") == []


@pytest.mark.parametrize(
    "command",
    [
        "run lsf.yaml --show FT_D",
        "compare lsf.yaml --show FT_D",
        "diff cusc/2023 lsf.yaml --amended-only --show FT_D",
        "text lsf.yaml --amended-only --show FT_D",
        "explain lsf.yaml FT_D",
        "check lsf.yaml --show FT_D",
        "sweep lsf.yaml --vary NHHD=1,2GW --show NHH_tariff",
        "solve lsf.yaml --vary NHHD=1-9GW --target NHH_tariff[14]=3p/kWh",
    ],
)
def test_every_command_says_it_first_and_strict_fails(command):
    modification("lsf", LSF, "cusc/2023")
    result = cli(*command.split(), "-s", "neso-2026-27", "-o", "paper.txt", "--strict")
    assert (result.exit_code, "warning: mine/lsf amends LSF" in result.stderr) == (1, True)
    opening = " ".join(Path("paper.txt").read_text("utf-8").splitlines()[:10])
    assert "From the rule file lsf.yaml (mine/lsf, version 1)." in opening
    assert "Warning: mine/lsf amends LSF, which cannot reach" in opening


def test_every_format_has_the_warning_and_marks_just_the_figures_concerned():
    report = chargebook.run(modification("lsf", LSF, "cusc/2023"), "neso-2026-27", show="FT_D,revenue_cap")
    page = report.render("markdown")
    assert "(£/kW) ‡" in page
    assert "revenue_cap (£m) |" in page
    assert "Warning: " in report.render("html").partition("<table")[0]
    report.save("paper.docx")
    assert "amends LSF" in zipfile.ZipFile("paper.docx").read("word/document.xml").decode().partition("<w:tbl>")[0]
    report.save("book.xlsx")
    book = openpyxl.load_workbook("book.xlsx")
    assert any("amends LSF" in str(row[0]) for row in book.worksheets[0].iter_rows(max_row=6, values_only=True))
    assert {row[1] for row in book["Results"].iter_rows(values_only=True) if "‡" in row[4]} == {"FT_D"}


def test_output_that_is_sent_to_a_file_keeps_its_warning():
    command = [PROGRAM, "run", modification("lsf", LSF, "cusc/2023"), "-s", "neso-2026-27", "--show", "FT_D"]
    assert "Warning: mine/lsf" in subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout


def test_a_clean_run_passes_strict():
    result = cli("compare", "cmp264", "-s", "cmp264-illustrative", "--strict")
    assert (result.exit_code, result.stderr) == (0, "")


@pytest.mark.parametrize("twice", ["-s six-node", "-s three-zones --key 1 --key 9"])
def test_an_option_that_is_repeated(twice):
    result = cli("explain", "cusc/2016", "FT_D", *twice.split(), "-s", "three-zones")
    assert "warning: --scenario is given more than once, and only the last is used: three-zones" in result.stderr
    assert ("--key is given more than once" in result.stderr) == ("--key" in twice)


def test_a_file_that_stands_in_for_a_built_in_one():
    chargebook.new("cmp264/copy", "cmp264/wacm3", "copy.yaml")
    text = Path("copy.yaml").read_text("utf-8")
    write("mine/a.yaml", text.replace("cmp264/copy\nversion: 1", "cmp264/wacm4\nversion: 2"))
    for report in (
        chargebook.text("cmp264/wacm4", rules="mine"),
        chargebook.run("cmp264", "three-zones", rules="mine"),
    ):
        assert "a.yaml stands in for the built-in cmp264/wacm4" in report.warnings[0]
        assert "a.yaml (cmp264/wacm4, version 2)" in report.render()
    for named in ("mine/a.yaml", "cmp264/wacm4@2", "cmp264/wacm4@1"):
        assert warnings(named, "three-zones", rules="mine") == []


def test_a_folder_that_stands_in_for_a_built_in_example():
    copy_of("six-node", "three-zones")
    assert "the folder three-zones stands in for the built-in example" in warnings("cusc/2016", "three-zones")[0]


SHOWN = "export_payments,RT_D,RT_G,FT_D,NHH_tariff,wider_tariff"


@cache
def baseline_figures():
    """Each calculated number behind those shown, with its keys and values, on a scenario that starts from a network."""
    definitions = Library().load("cusc/2016").edition.definitions
    steps = "".join(chargebook.explain("cusc/2016", name, "six-node").render() for name in SHOWN.split(","))
    names = {*re.findall(r"^\d+\. +(\w+)", steps, re.MULTILINE), *re.findall(r"^(\w+) .* the rule file$", steps, re.M)}
    found = {}
    for symbol in (definitions[name] for name in sorted(names & definitions.keys())):
        if symbol.type.kind == "number" and len(symbol.dims) < 2 and "table" not in symbol.written:
            try:
                found[symbol] = by_key("cusc/2016", "six-node", symbol.name)
            except chargebook.ChargebookError:  # it has a value at only the keys that need one
                continue
    return found


def random_amendment(random):
    """Of a symbol that few others lie behind, so that many lie ahead of it."""
    values = baseline_figures()
    symbol = min(random.sample(list(values), 2), key=lambda symbol: len(symbol.uses))
    formula = symbol.written.get("formula") or f"{next(iter(values[symbol].values()))!r} {symbol.type.unit.label}"
    # The checks on revenue would rightly refuse most such amendments.
    unchecked = "- {replace: target-revenue, checks: []}\n- {replace: export-payments, checks: []}\n"
    return symbol.name, modification("m", f"{unchecked}- set: {symbol.name}\n  formula: >-\n    0.9 * ({formula})")


def give_baseline_value(symbol, random):
    """At every key, or at just one."""
    rows = [(key or "2020/21", repr(number)) for key, number in baseline_figures()[symbol].items()]
    unit = f" ({symbol.type.unit.label})" if symbol.type.unit.label else ""
    header = f"{''.join(symbol.dims) or 'year'},{symbol.name}{unit}"
    return table(f"scenario/given-{symbol.name}.csv", header, random.choice([rows, [random.choice(rows)]]))


def symbols_to_give(amended, random):
    """Any one, and then a few along a way that leads on from the amendment."""
    symbols = list(baseline_figures())
    way, name = [], amended
    while readers := [symbol for symbol in symbols if name in symbol.uses and symbol not in way]:
        way.append(random.choice(readers))
        name = way[-1].name
    return list(dict.fromkeys([random.choice(symbols), *random.sample(way, min(2, len(way)))]))


def outcome(ruleset):
    try:
        report = chargebook.run(ruleset, "scenario", show=SHOWN)
    except chargebook.ChargebookError:  # the scenario gives the symbol already, or the mixture has no answer
        return None, ""
    return [result.value for result in report.results()], "\n".join(report.warnings)


def test_whenever_giving_baseline_values_changes_a_result_a_warning_names_them():
    random, changes_seen = Random(14), 0
    for _ in range(9):
        amended, ruleset = random_amendment(random)
        copy_of("six-node")
        before, _ = outcome(ruleset)
        for symbol in symbols_to_give(amended, random) if before else ():
            file = give_baseline_value(symbol, random)
            after, said = outcome(ruleset)
            if after is None:
                file.unlink()
            elif after != pytest.approx(before, rel=1e-9, abs=1e-9):
                assert f"amends {amended}, which" in said
                assert f"\n    {symbol.name}: " in said
                before, changes_seen = after, changes_seen + 1
    assert changes_seen >= 5
