"""A user's modification is never passed over in silence."""

from datetime import time
from pathlib import Path

import openpyxl
import pytest
from support import by_key, copy_of, edit, figures, modification, refusal, write

import chargebook
from chargebook.reports.model.blocks import Number

CAP = """
    - {replace: effective-tariffs, text: "{wider_tariff} is capped."}
    - {set: wider_tariff, formula: "min(ITT_GYRNS, 5 £/kW)"}
"""


def test_an_amended_figure_that_the_headline_does_not_reach_is_shown():
    ruleset = modification("cap", CAP, "cusc/2023")
    assert "wider_tariff" in {each.symbol for each in chargebook.compare(ruleset, "neso-2026-27").results()}
    chargebook.template(ruleset, "filled", "neso-2026-27")
    assert max(by_key(ruleset, "filled", "wider_tariff").values()) == 5


def test_or_else_there_is_a_warning_on_the_first_page():
    (copy_of("neso-2026-27") / "generation_zones.csv").unlink()
    report = chargebook.compare(modification("cap", CAP, "cusc/2023"), "scenario")
    body, _, annex = report.render("markdown").partition("Annex")
    assert "no figure shown depends on the amendment of ‘wider generation tariff’" in body.partition("Summary")[0]
    assert "no figure shown depends on the amendment of wider_tariff" in annex


def test_a_date_that_the_scenario_overrides_gets_a_warning_and_can_be_set():
    chargebook.new("cmp264/late", "cmp264/wacm3")
    edit("late.yaml", "amends:", "implementation: 2020/21\namends:")
    (warning,) = chargebook.run("late.yaml", "three-zones").warnings
    setting = warning.split('"')[1]
    assert [key[1] for key in figures("late.yaml", "three-zones", "EX", settings=setting)] == ["2020/21"]
    assert len(figures("cmp264/wacm3", "three-zones", "EX", settings="implementation=2019/20")) == 2


@pytest.mark.parametrize(
    ("amendment", "amends", "words"),
    [
        ("- {set: EX, formula: 2 * AGIC}", "cusc/2023", "the formula of EX changes, but the wording"),
        ("- {replace: adjustments, text: Delivery bears half.}", "bsc/zonal-losses", "no longer prints alpha"),
    ],
)
def test_wording_that_may_be_left_behind(amendment, amends, words):
    ruleset = modification("a", amendment, amends)
    for report in (chargebook.check(ruleset), chargebook.text(ruleset), chargebook.diff(amends, ruleset)):
        assert words in report.warnings[0]


def test_a_new_subparagraph_may_say_how_the_formula_changes():
    amendments = """
        - {set: FT_D, formula: "min(5 £/kW, max(0, ET_D))"}
        - {insert: ceiling, under: collar, text: It shall not exceed the ceiling.}
    """
    assert not chargebook.text(modification("a", amendments, "cusc/2026")).warnings


def test_a_share_may_be_set_as_a_percentage_and_is_held_to_its_range():
    write("s/scenario.yaml", "years: 2018/19")
    assert by_key(modification("a", "- {set: alpha, value: 50%}", "bsc/zonal-losses"), "s", "alpha") == {"": 0.5}
    ruleset = modification("b", "- {set: alpha, value: 45}", "bsc/zonal-losses")
    assert "alpha is 45, but must be from 0 to 1\n    Did you mean 45%?" in refusal(chargebook.check, ruleset)


def test_amended_text_is_against_what_the_file_amends():
    page = chargebook.text("p109/original", amended_only=True).render()
    assert "amending bsc/zonal-losses" in page
    assert "Replace paragraph T2.3" not in page
    assert "Insert as paragraph 14.15.113:" in chargebook.text("cmp264/wacm4", amended_only=True).render()


def test_new_can_amend_a_modification():
    assert "amends: bsc/zonal-losses" in chargebook.new("p1/a", "bsc/zonal-losses", amend=True).read_text("utf-8")


@pytest.mark.parametrize(
    ("amendment", "words"),
    [
        ("- {replace: export-credit, text: Any.}", "It is in the shared drafting cmp264/single-tariff."),
        ("- {replace: 14.15..136, text: Any.}", "Write a paragraph's number as"),
        ("- {replace: collar, text: One, and two}", "Put quotes round text that holds a comma."),
    ],
)
def test_a_likely_slip_gets_its_own_mend(amendment, words):
    assert words in refusal(chargebook.check, modification("a", amendment))


def test_replacing_a_held_paragraph_by_number_rewords_its_clause_and_keeps_its_formulas():
    ruleset = modification("a", "- {replace: 14.15.136, text: No tariff shall be negative.}")
    page = chargebook.text(ruleset, amended_only=True).render()
    assert "Replace paragraph 14.15.136 with:" in page
    assert "No tariff shall be negative." in page
    before = figures("cusc/2016", "three-zones", "FT_D")
    assert list(figures(ruleset, "three-zones", "FT_D").values()) == list(before.values())


def test_times_of_day_as_excel_keeps_them():
    write("s/scenario.yaml", "years: 2018/19")
    book = openpyxl.Workbook()
    for row in (["month", "super_red_start (h)"], ["April", time(16, 30)], ["May", "4pm"], ["June", "12:30 am"]):
        book.active.append(row)
    book.save("s/hours.xlsx")
    assert list(by_key("edcm/boundary", "s", "super_red_start").values())[:4] == [16.5, 16, 0.5, None]


def test_a_workbook_that_could_hold_no_formula_holds_the_report():
    chargebook.compare("p109/original", "p109-small-system", show="annual_losses").save("report.xlsx")
    assert openpyxl.load_workbook("report.xlsx").sheetnames == ["Report", "Results"]
    assert Path("report.xlsx").stat().st_size < 100_000


def test_a_half_is_rounded_away_from_zero():
    assert [str(Number(each, 2)) for each in (1961.625, -0.125, 1.005, 1.0049)] == ["1,961.63", "-0.13", "1.01", "1.00"]
