import re
from pathlib import Path

import pytest
from selenium.webdriver.support.select import Select
from support import figures
from support.workbench import headless

import chargebook


def rows(markdown, caption):
    lines = markdown.split(caption)[1].split("\n\n")[1].splitlines()
    return {cells[0]: cells[1:] for cells in ([cell.strip() for cell in line[1:-1].split(" | ")] for line in lines)}


def number(cell):
    return float(cell.replace(",", ""))


def test_the_annex_says_how_the_options_differ():
    report = chargebook.compare("cmp264", "three-zones").render("markdown")
    options = rows(report, "The options in formulas")
    assert report.index("Illustrative scenario") < report.index("How the options differ")
    assert options["WACM8"][0] == "£32.30/kW indexed from 2016/17"
    assert options["WACM21"][1:3] == ["g59_date &lt; 1 November 2018", "£45.33/kW"]


def test_totals_present_values_and_gains_against_a_chosen_baseline():
    names = ["cmp264/wacm3", "cmp264/wacm10"]
    report = chargebook.compare(names[1], "three-zones", baseline=names[0], discount_rate="10%").render("markdown")
    costs = [[each / 1e6 for each in figures(name, "three-zones", "export_payments").values()] for name in names]
    present = [sum(cost / 1.1**n for n, cost in enumerate(each)) for each in costs]
    expected = [sum(costs[1]), sum(costs[1]) - sum(costs[0]), present[1], present[1] - present[0]]
    assert list(map(number, rows(report, "discounted to 2017/18 at 10%")["WACM10"])) == pytest.approx(
        expected, abs=0.05
    )
    assert number(rows(report, "What exporters earn, by zone (£")["All"][0]) == pytest.approx(expected[1], abs=0.05)
    assert number(rows(report, "What demand pays, by zone (£")["All"][0]) == pytest.approx(-expected[1], abs=0.05)


def test_explain_shows_each_step_with_its_paragraph_and_cell():
    text = chargebook.explain("cmp264/wacm3", "EET", "three-zones", key="South").render()
    assert "EET for 9 = £8/kW  Embedded export tariff [14.15.114]" in text
    assert "= max(0, £1/kW + £4/kW + £3/kW)" in text
    assert "demand_zones.csv:4 (cell D4)" in text


@pytest.fixture
def browser(chromium):
    with headless(chromium) as driver:
        yield driver


def test_the_html_report_stands_alone_and_lets_the_reader_choose(browser):
    path = Path("report.html")
    chargebook.compare("cmp264", "cmp264-illustrative").save(path)
    assert path.stat().st_size < 3_000_000
    assert not re.search(r'(src|href)="(?!data:)', path.read_text("utf-8"))
    browser.get(path.resolve().as_uri())

    def visible(attribute):
        script = f"return [...document.querySelectorAll('[data-{attribute}]')].filter(e => e.offsetParent)"
        return set(browser.execute_script(f"{script}.map(e => e.dataset.{attribute})"))

    assert browser.execute_script("return [...document.images].map(i => i.naturalWidth > 0)") == [True] * 2
    assert (visible("year"), len(visible("option"))) == ({"2018/19"}, 24)
    Select(browser.find_element("id", "year")).select_by_visible_text("2025/26")
    for selector in ("#picker summary", "button[value=none]", "input[value='cmp264/wacm4']"):
        browser.find_element("css selector", selector).click()
    assert (visible("year"), visible("option")) == ({"2025/26"}, {"cmp264/wacm4"})
    assert browser.get_log("browser") == []
    assert browser.print_page()
