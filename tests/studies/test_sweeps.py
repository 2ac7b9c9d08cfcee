import csv
from pathlib import Path

import numpy as np
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from support import cli, copy_of, edit, figures, modification, quick_form_of, refusal, sized, write

import chargebook
from chargebook.reports.model.blocks import Chart
from chargebook.studies.sweeps import runner as runs

# Rule sets, scenario, figures, and each input's range.
CODES = {
    "CMP264": (
        ["cusc/2016", "cmp264/original", "cmp264/wacm5", "cmp264/wacm18"],
        "three-zones",
        (),
        {"AGIC": (0, 30, "£/kW"), "TRR[2017/18]": (150, 400, "£m"), "gross_demand[2019/20, 9]": (5, 9, "GW")},
    ),
    "today": ("cusc/2023", "neso-2026-27", (), {"exchange_rate": (1, 1.4, "€/£"), "ITT_DYR[9]": (-20, 20, "£/kW")}),
    "CMP316": ("cmp316", "cmp316-example", (), {"ITT_GYRS": (-20, 20, "£/kW")}),
    "network": ("cusc/2016", "six-node", "ITT_GYRS,FT_D", {"LSF": (1, 2, ""), "net_demand": (200, 500, "MW")}),
    "P272": ("p272", "p272-meters", (), {"FT_D": (10, 60, "£/kW")}),
    "losses": (
        "p109/original",
        "p109-small-system",
        "annual_losses",
        {
            "zonal_TLF[Gas]": (-0.02, 0.02, ""),
        },
    ),
    "private networks": ("edcm", "energy-park", (), {"fixed_rate": (0, 900, "p/day")}),
    "quota": (
        "fpp/capacity-quota",
        "march-grid",
        (),
        {"hurdle_rate": (6, 12, "%"), "reinforcement_cost": (3, 5, "£m")},
    ),
}


def values_of(case):
    return {(each.ruleset, str(each.year), each.symbol, each.key): each.value for each in case.results}


def swept(vary, show, rules="cmp264/wacm3", **options):
    """The values of each case, in 2018/19."""
    report = chargebook.sweep(rules, "three-zones", vary, show=show, years="2018/19", **options)
    return [[each.value for each in case.results] for case in report.cases()]


def table_of(report, lead):
    rows = [line.strip("| ").split(" | ") for line in report.render("markdown").partition(lead)[2].splitlines()]
    rows = rows[next(n for n, row in enumerate(rows) if len(row) > 1) :]
    return [dict(zip(rows[0], row, strict=False)) for row in rows[2 : [*map(len, rows), 1].index(1)]]


@pytest.mark.parametrize("code", CODES)
@settings(max_examples=sized(1, 2), phases=[Phase.generate])
@given(seed=st.integers(0, 2**31))
def test_each_case_equals_an_ordinary_run(code, seed):
    rules, example, show, ranges = CODES[code]
    scenario = quick_form_of(example)
    vary = [f"{name}=uniform({low}, {high}) {unit}" for name, (low, high, unit) in ranges.items()]
    # Past 100 cases the engine lays its arrays out differently.
    cases = list(chargebook.sweep(rules, scenario, vary, draws=120, seed=seed, show=show).cases())
    for case in cases[seed % 60 :: 60]:
        shown = list({each.symbol for each in case.results})
        if case.faults:
            assert case.faults[0].split()[0] in refusal(figures, rules, scenario, shown, settings=case.inputs)
        else:
            assert values_of(case) == pytest.approx(figures(rules, scenario, shown, settings=case.inputs), rel=1e-12)
    assert len({tuple(case.results) for case in cases}) > 50


@pytest.mark.parametrize("size", [1, 7, 110])
def test_the_size_of_a_chunk_changes_nothing(size, monkeypatch):
    arguments = ["AGIC=normal(4, 1) £/kW", "TRR by uniform(-9, 9)%"], "FT_D,export_payments", "cmp264/wacm5"
    whole = swept(*arguments, draws=220)
    monkeypatch.setattr(runs, "MAX_CHUNK", size)
    assert swept(*arguments, draws=220) == whole


@pytest.mark.parametrize(
    ("vary", "expected"),
    [
        ("AGIC=2,4,6 £/kW", [2, 4, 6]),
        ("agic = £2/kW, 4,000 £/MW", [2, 4]),
        ("AGIC=2 to 6 £/kW", [2, 3, 4, 5, 6]),
        ("AGIC=0.1 to 0.3 step 0.1 £/kW", [0.1, 0.2, 0.3]),
        ("AGIC by -50%, 0%, 100%", [1.5, 3, 6]),
        ("AGIC=-50% to 50% step 100%", [1.5, 4.5]),
        ("AGIC=+/-2 £/kW", [1, 2, 3, 4, 5]),
        ("AGIC=2-6 £/kW", [2, 3, 4, 5, 6]),
        ("AGIC by -1, 2 £/kW", [2, 5]),
        ("AGIC[2019/20]=9 £/kW", [3]),
    ],
)
def test_ways_to_vary(vary, expected):
    assert swept(vary, "EX") == [[each] for each in expected]


def test_a_grid_in_csv():
    options = ["--vary", "AGIC=2,4 £/kW", "--vary", "ITT_DPS[9] by 0,10 £/kW", "--show", "EET", "--year", "2018/19"]
    result = cli("sweep", "cmp264/wacm3", "-s", "three-zones", *options, "--format", "csv")
    header, *rows = csv.reader(result.stdout.splitlines())
    assert header == ["case", "ruleset", "year", "symbol", "key", "value", "unit"]
    assert [(row[0], row[5]) for row in rows if row[4] == "9"] == [
        ("1", "7.0"),
        ("2", "17.0"),
        ("3", "9.0"),
        ("4", "19.0"),
    ]
    assert "Case 2: AGIC=£2/kW; ITT_DPS[9] by +£10/kW." in result.stderr


@pytest.mark.parametrize("name", ["gross_demand", "embedded_export"])
def test_a_change_in_one_year_leaves_the_years_that_share_its_figure(name):
    before = figures("cusc/2016", "three-zones", name)
    (case,) = chargebook.sweep("cusc/2016", "three-zones", f"{name}[2019/20, 5] by 50%", show=name).cases()
    assert values_of(case) == {k: v * (1.5 if k[1::2] == ("2019/20", "5") else 1) for k, v in before.items()}


@pytest.mark.parametrize(
    ("rules", "scenario", "vary"),
    [
        ("cmp264/wacm19", "three-zones", "g59_deadline=2013-01-01, 2017-10-01"),
        ("cusc/2016", "three-zones", "plant_type[North wind]=gas, solar"),
        ("cmp264/wacm3", "three-zones", "metering_system.demand_zone[North old]=1, 9"),
        ("a.yaml", "three-zones", "prices=2013/14, 2016/17"),
    ],
)
def test_dates_categories_links_and_years(rules, scenario, vary):
    amendment = "- replace: export-credit\n  defines:\n    prices: {meaning: Year, type: year, value: 2015/16}\n"
    amendment += "    EX: {formula: 'indexed(9 £/kW, price_index, prices)'}"
    modification("a", amendment, extra="includes: [cmp264/single-tariff]")
    first, second = chargebook.sweep(rules, scenario, vary).cases()
    assert values_of(first) != values_of(second)
    for case in (first, second):
        assert values_of(case) == pytest.approx(figures(rules, scenario, (), settings=case.inputs), rel=1e-12)


def test_an_input_that_the_scenario_lacks_can_be_swept():
    edit(copy_of("three-zones") / "annual.csv", "AGIC (£/kW)", "note")
    report = chargebook.sweep("cmp264/wacm3", "scenario", "AGIC=7 £/kW", show="EX")
    assert {each.value for each in report.results()} == {7}


@pytest.mark.parametrize(
    ("shape", "mean", "deviation"),
    [("uniform(2, 8)", 5, 6 / 12**0.5), ("normal(20, 2)", 20, 2), ("triangular(0, 3, 12)", 5, (117 / 18) ** 0.5)],
)
def test_draws_have_their_distribution_and_every_option_sees_the_same(shape, mean, deviation):
    arguments = f"AGIC={shape} £/kW", "AGIC", ["cmp264/wacm3", "cmp264/wacm4"]
    one, other = np.array(swept(*arguments, draws=500)).T
    assert (one == other).all()
    assert (one.mean(), one.std()) == pytest.approx((mean, deviation), rel=0.01)
    assert swept(*arguments, draws=3) == swept(*arguments, draws=3) != swept(*arguments, draws=3, seed=2)


def test_the_summary_against_sums_by_hand():
    """In 2018/19 the credit is AGIC under WACM3 and £40/kW under WACM6."""
    arguments = ["cmp264/wacm3", "cmp264/wacm6"], "three-zones", ["AGIC=0 to 100 step 1 £/kW", "p=0.8, 0.9"]
    report = chargebook.sweep(*arguments, figure="EET[2018/19, 9]")
    third, sixth = table_of(report, "<b>Percentiles")
    assert [float(third[each]) for each in ("Least", "P25", "P50", "Most", "Mean")] == [5, 30, 55, 105, 55]
    assert (third["First (% of cases)"], sixth["First (% of cases)"]) == (f"{4100 / 101:.1f}", f"{6100 / 101:.1f}")
    assert [(row["AGIC"], row["p"]) for row in table_of(report, "<b>Swing")] == [("100.00", "0.00"), ("0.00", "0.00")]
    (crossing,) = table_of(report, "<b>Where two")
    assert (crossing["At about"], crossing["Lower before"]) == ("£40/kW", "cmp264/wacm3")
    highest = chargebook.sweep(*arguments, figure="EET[2018/19, 9]", highest=True)
    assert table_of(highest, "<b>Percentiles")[0]["First (% of cases)"] == f"{6100 / 101:.1f}"


@pytest.mark.parametrize("ending", ["txt", "csv", "md", "html", "docx", "xlsx"])
def test_every_format(ending):
    report = chargebook.sweep(
        ["cusc/2016", "cmp264/wacm4"], "three-zones", ["TRR by normal(0, 5)%", "p=0.8, 1.2"], draws=9
    )
    report.save(f"sweep.{ending}")
    assert Path(f"sweep.{ending}").stat().st_size > 1000
    assert {each.kind for each in report._build(False).blocks if isinstance(each, Chart)} == {"fans", "tornado"}


def test_a_case_that_fails_is_reported_with_its_inputs_and_keeps_its_rows():
    check = "checks: [{name: The residual is modest, guards: [RT_D], that: RT_D < 25 £/kW}]"
    ruleset = modification("a", f"- {{insert: cap, after: collar, text: A cap., {check}}}")
    options = ["--vary", "p=0.2, 1.5, 0.5, 1", "--show", "RT_D", "--year", "2018/19", "--set", "TRR=250 £m"]
    result = cli("sweep", ruleset, "-s", "three-zones", *options, "--format", "csv")
    assert result.exit_code == 1
    assert [bool(row[5]) for row in csv.reader(result.stdout.splitlines()[1:])] == [True, False, True, False]
    assert result.stderr.endswith(
        "case 2 (p=1.5): p must be from 0 to 1\ncase 4 (p=1): the check 'The residual is modest' fails\n"
    )


def test_a_sum_with_no_answer_is_traced_to_its_formula():
    report = chargebook.sweep("cusc/2016", "three-zones", "NHHC[9]=0, 1 TWh")
    assert report.faults == ["case 1 (NHHC[9]=0 TWh): NHH_tariff divides by zero"]
    assert "1 of the cases fails" in report.render()


def test_an_input_that_nothing_depends_on_gets_a_warning():
    (warning,) = chargebook.sweep("cmp264/wacm6", "three-zones", "NHHC by 5%", show="EET").warnings
    assert "none of the figures depends on NHHC" in warning


def solutions(ruleset, vary, target, scenario="three-zones"):
    report = chargebook.solve(ruleset, scenario, vary, target)
    return [each.value for each in report.results()], report.warnings


def cost(ruleset, *settings):
    return sum(figures(ruleset, "cmp264-illustrative", "export_payments", settings=settings).values())


def test_the_flat_credit_that_costs_what_wacm4_does():
    arguments = "cmp264/wacm3", "EX=0 to 50 £/kW", "export_payments=cmp264/wacm4", "cmp264-illustrative"
    (credit,), warnings = solutions(*arguments)
    assert cost("cmp264/wacm3", f"EX={credit} £/kW") == pytest.approx(cost("cmp264/wacm4"), rel=1e-12)
    assert warnings == []


def test_an_input_of_the_scenario_is_varied_under_both_rule_sets():
    (agic,), _ = solutions("cmp264/wacm4", "AGIC=0 to 90 £/kW", "export_payments=cmp264/wacm3", "cmp264-illustrative")
    assert cost("cmp264/wacm4", f"AGIC={agic} £/kW") == pytest.approx(cost("cmp264/wacm3", f"AGIC={agic} £/kW"))


def test_a_solution_by_hand():
    """Generation pays £13m in locational and local charges, which is 6.5% of £200m."""
    assert solutions("cusc/2016", "p=0.5 to 1", "RT_G[2019/20]=0 £/kW")[0] == [pytest.approx(0.935, rel=1e-13)]


def shaped(formula):
    write("s/scenario.yaml", "years: 2018/19")
    defines = f"defines: {{x: {{meaning: In, value: 1}}, y: {{meaning: Out, formula: '{formula}'}}}}"
    return modification("a", f"- {{insert: any, after: collar, text: Any., {defines}}}")


def test_several_solutions_are_all_given():
    found, (warning,) = solutions(shaped("x * x"), "x=-3 to 4", "y=2", "s")
    assert found == pytest.approx([-(2**0.5), 2**0.5])
    assert "more than one solution" in warning
    assert "over a stretch" in solutions(shaped("max(x, 0)"), "x=-3 to 4", "y=0", "s")[1][0]


@pytest.mark.parametrize(
    ("formula", "words"),
    [
        ("x * x + 3", "no value in this range"),
        ("if x > 1 then 3 else 0", "steps across the target near 1"),
        ("2 + 1 / (x - 1)", "steps across"),
    ],
)
def test_no_solution(formula, words):
    assert words in refusal(solutions, shaped(formula), "x=-3 to 4", "y=2", "s")


def test_the_edge_of_a_stretch_is_found_exactly():
    assert solutions(shaped("max(x, 0.7)"), "x=-3 to 4", "y=0.7", "s")[0] == [pytest.approx(0.7, rel=1e-10)]


def test_a_key_of_one_dimension_stands_for_all_of_the_others():
    arguments = "edcm/per-meter", "energy-park", "installed_capacity"
    before, after = figures(*arguments), figures(*arguments, settings="installed_capacity[export]=7 kVA")
    assert after == {key: 7 if key[3].endswith("export") else value for key, value in before.items()} != before
    (case,) = chargebook.sweep(*arguments[:2], "installed_capacity[M1] by 100%", show=arguments[2]).cases()
    assert values_of(case) == {key: value * (1 + key[3].startswith("M1")) for key, value in before.items()}
