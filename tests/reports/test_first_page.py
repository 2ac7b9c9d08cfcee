"""The report's sentences, against sums made here from the figures of separate runs."""

import csv
import re
from collections import Counter

import openpyxl
import pytest
from support import ROOT, modification

import chargebook

CAP, NO_FLOOR = "sketch/cap-and-floor", "sketch/no-demand-floor"
LAST_YEAR = "2030/31"


def changes(option, baseline, scenario, symbol, **options):
    """By key, over the period."""
    totals = Counter()
    for ruleset, sign in ((option, 1), (baseline, -1)):
        for result in chargebook.run(ruleset, scenario, show=[symbol], **options).results():
            totals[result.key] += sign * result.value
    return totals


def first_page(report):
    return re.sub("</?b>", "", report.render("markdown").partition("## Summary")[2].partition("\n## ")[0])


def millions(pounds):
    return f"£{abs(pounds) / 1e6:,.1f}m"


@pytest.fixture(scope="module")
def cap_by_zone():
    with (ROOT / "examples/gb-2026/stations.csv").open(encoding="utf-8-sig") as file:
        zones = {row["station"]: row["generation_zone"] for row in csv.DictReader(file)}
    totals = Counter()
    for station, change in changes(CAP, "cusc/2026", "gb-2026", "wider_charge", years=LAST_YEAR).items():
        totals[zones[station]] += change
    return totals


def test_a_cap_on_generation_tariffs_is_told_as_what_generators_pay(cap_by_zone):
    page = first_page(chargebook.compare(CAP, "gb-2026", years=LAST_YEAR))
    for sign, way in ((1, "more"), (-1, "less")):
        sizes = [sign * change for change in cap_by_zone.values() if sign * change > 1e-3]
        assert f"{len(sizes)} of the 27 pay {way}, by {millions(sum(sizes))} in all" in page
        assert f"({millions(max(sizes))})" in page
    assert "Wider generation tariff: up by as much as" in page
    assert "payments to embedded exports" in page.partition("Unchanged on this scenario:")[2]


def test_options_that_move_different_charges_are_ranked_alike_in_report_and_workbook(cap_by_zone):
    demand = changes(NO_FLOOR, "cusc/2026", "gb-2026", "demand_charges", years=LAST_YEAR)
    moved = [
        max(sum(max(0, sign * change) for change in totals.values()) for sign in (1, -1))
        for totals in (demand, cap_by_zone)
    ]
    report = chargebook.compare([CAP, NO_FLOOR], "gb-2026", years=LAST_YEAR)
    table = report.render("markdown").partition("How the options differ")[2]
    for name, pounds in zip(("No demand floor", "Cap and floor"), moved, strict=True):
        assert re.search(rf"\| {name} +\|[^|]+\| +{pounds / 1e6:,.1f} \|", table)
    report.save("book.xlsx")
    rows = openpyxl.load_workbook("book.xlsx", read_only=True)["Summary"].iter_rows(5, 6, values_only=True)
    assert [row[1] * 1e6 for row in rows] == pytest.approx(moved)


def test_the_first_page_has_each_total_one_chart_and_no_coded_name():
    options = {"Original": "cmp264/original", "WACM4": "cmp264/wacm4"}
    report = chargebook.compare(list(options.values()), "three-zones")
    page = first_page(report)
    for name, option in options.items():
        change = sum(changes(option, "cusc/2016", "three-zones", "export_payments").values())
        assert change < 0
        assert re.search(rf"down by between .*{re.escape(millions(change))} \({name}\)", page)
    assert report.render("html").partition("How the options differ")[0].count("<img") == 1
    body = re.sub(r"\]\(.*?\)", "", report.render("markdown").partition("## Annex")[0])
    assert re.findall(r"\w+_\w+|cmp264/\w+|cusc/\w+", body.replace("\\", "")) == []


def test_the_proposers_words_give_the_order_of_a_modification_report():
    words = "proposal: {issue: Exports are paid too much., timing: As soon as may be.}\n"
    ruleset = modification("lower", "- {set: AGIC, value: 1 £/kW}", "cmp264/wacm3", words)
    text = chargebook.compare(ruleset, "three-zones").render("markdown")
    sections = dict(part.partition("\n")[::2] for part in text.split("\n## ")[1:])
    order = ["Summary", "The issue", "The solution and alternatives", "Impact", "Implementation", "Legal text"]
    assert list(sections) == [*order, "Annex: formulas and sources"]
    assert sections["The issue"].strip() == "Exports are paid too much."
    assert "To fill in: the proposer's account" in sections["The solution and alternatives"]
    assert "As soon as may be." in sections["Implementation"]


def test_other_years_are_in_an_annex_only_on_request():
    short, long = (chargebook.compare("cmp264/wacm4", "three-zones", annex=wanted) for wanted in (False, True))
    years = [set(re.findall(r"by demand zone in (\d+/\d+)", report.render("markdown"))) for report in (short, long)]
    assert years[0] == {"2018/19"}
    assert years[1] == {str(result.year) for result in long.results()} - {"2017/18"}
