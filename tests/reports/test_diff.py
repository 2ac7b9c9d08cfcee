"""Expected tariffs are worked here from the three-zones scenario's tables and the options' own words."""

import re
from pathlib import Path

import pytest
from lxml import html

import chargebook
from tests.support import modification, write
from tests.support.office import convert
from tests.support.revisions import lines_of, settled

LOCATIONAL = {"1 North": -4 - 36, "5 Middle": -2 - 17, "9 South": 1 + 4}
AGIC = 3
GRANDFATHERED_CREDIT = 45.33 * 290.233 / 273.667  # in 2020/21, indexed from 2018/19

FEES = """
    format: 1
    id: mine/fees
    title: Fees
    dimensions: {site: {meaning: A site}}
    report:
      headline: [total, bill, levy]
      cost: total
      impacts: [{title: Sites, figure: bill, by: site, gain: lower}]
    sections: {1: Fees}
    clauses:
      - id: sizes
        number: "1.1"
        text: Each site shall declare its size.
        defines:
          size: {meaning: Size, unit: kW, per: site}
      - id: rate
        number: "1.2"
        text: The rate shall be {rate}.
        defines:
          rate: {meaning: Rate, value: 10 £/kW}
      - id: notice
        number: "1.3"
        text: The Company shall give each site thirty days' notice in writing of any change.
      - id: bills
        number: "1.4"
        text: Each site shall pay as follows.
        defines:
          bill: {meaning: Bill, unit: £, per: site, formula: rate * size}
      - id: totals
        number: "1.5"
        text: The totals shall be as follows.
        defines:
          total: {meaning: Revenue, unit: £, formula: sum(bill)}
          levy: {meaning: Levy, unit: £, formula: sum(size) * 1 £/kW}
"""
NEW_RATE = "- {set: rate, value: 8 £/kW}\n"
STANDING_CHARGE = "- {set: bill, formula: rate * size + 500 £}\n"


def page(report):
    report.save("diff.html")
    return html.fromstring(Path("diff.html").read_text("utf-8"))


def words(element):
    return " ".join(element.text_content().split())


def rows_of(table):
    return [[words(cell) for cell in row] for row in table.iter("tr")]


def labels(document):
    return [words(label) for label in document.find_class("label")]


def fees(amendments, extra="", sizes=(100, 200, 1000), last="2027/28", **options):
    write("fees.yaml", FEES)
    rows = "".join(f"    S{number},{size}\n" for number, size in enumerate(sizes, 1))
    write("sites.yaml", f"title: Sites\nyears: 2026/27 to {last}\ntables:\n  - |\n    site,size (kW)\n{rows}")
    new = modification("new", amendments, "mine/fees", f"implementation: 2027/28\n{extra}")
    return chargebook.diff("fees.yaml", new, "sites.yaml", **options)


def in_place_of_notice(text):
    return f"- delete: notice\n- insert: warning\n  after: rate\n  text: {text}\n"


@pytest.fixture(scope="module")
def two_options():
    return chargebook.diff("cmp264/wacm4", "cmp264/wacm13", "three-zones")


def test_the_export_tariffs_of_two_options_are_one_passage(two_options):
    document = page(two_options)
    [label] = document.xpath("//p[@class='label'][.='14.15.114: changed, and renumbered as 14.15.115']")
    left, right = label.getnext().find_class("sides")[0]
    assert words(left).startswith("14.15.114 The Embedded Export Tariff")
    assert words(right).startswith("14.15.115 The Affected Export Tariff")
    assert "14.15.114: deleted" not in labels(document)


@pytest.mark.parametrize(
    ("text", "extra", "expected"),
    [
        ("The Company shall give each site sixty days' notice in writing of any change.", "", ["changed"]),
        ("Nobody need be told.", "", ["deleted", "inserted"]),
        ("Nobody need be told.", "report: {corresponds: {warning: notice}}", ["changed"]),
    ],
)
def test_paragraphs_are_paired_if_worded_alike_or_said_to_correspond(text, extra, expected):
    found = labels(page(fees(in_place_of_notice(text), extra)))
    assert [label.split(": ")[1] for label in found] == expected


def test_a_paired_paragraph_gives_back_both_texts_in_word():
    fees(in_place_of_notice("Nobody need be told."), "report: {corresponds: {warning: notice}}").save("diff.docx")
    new, old = (str(lines_of(settled("diff.docx", accept))) for accept in (True, False))
    assert "Nobody need be told." in new and "thirty" not in new
    assert "The Company shall give each site thirty days" in old and "Nobody" not in old


def test_one_tariff_stands_beside_the_two_that_take_its_place(two_options):
    [table] = page(two_options).xpath("//*[@data-year='2020/21']//table[contains(., 'EETA less EET')]")
    header, *rows = rows_of(table)
    sides = ["EET, cmp264/wacm4", "EETA, cmp264/wacm13", "EETG, cmp264/wacm13"]
    assert header == ["Demand zone", *sides, "EETA less EET", "EETG less EET"]
    assert [row[0] for row in rows] == list(LOCATIONAL)
    for zone, *cells in rows:
        third_step, grandfathered = (max(0, LOCATIONAL[zone] + credit) for credit in (AGIC, GRANDFATHERED_CREDIT))
        expected = [third_step, third_step, grandfathered, 0, grandfathered - third_step]
        assert list(map(float, cells)) == pytest.approx(expected, abs=0.005)


@pytest.mark.parametrize("sides", [("wacm3", "wacm13"), ("wacm13", "wacm3")])
def test_a_difference_is_the_new_less_the_old(sides):
    document = page(chargebook.diff(*(f"cmp264/{side}" for side in sides), "three-zones", years=["2018/19"]))
    [table] = document.xpath("//table[contains(., ' less EET')]")
    header, *_, south = rows_of(table)
    column, change = ("EETG less EET", "+42.33") if sides[0] == "wacm3" else ("EET less EETG", "-42.33")
    assert south[header.index(column)] == change  # 45.33 - 3


def test_it_opens_with_what_changed_in_the_words_and_in_the_money():
    """At £8/kW and £500 each, 100, 200 and 1,000 kW pay £300 more, £100 more and £1,500 less."""
    opening = words(page(fees(NEW_RATE + STANDING_CHARGE)).body).partition("unchanged")[0]
    for sentence in (
        "The words. Paragraphs: 2 changed (1.2 and 1.4).",
        "The rate goes from £10/kW to £8/kW.",
        "The money. Revenue, in total over 2026/27 to 2027/28: down £1,100, from £26,000 to £24,900.",
        "Bill, over 2026/27 to 2027/28: up for 2 sites, by £400 in all; down for 1 site, by £1,500.",
        "No figure in the tables moves in 2026/27.",
    ):
        assert sentence in opening


def test_figures_that_do_not_move_get_one_line():
    document = page(fees(NEW_RATE))
    assert "The same under both in 2026/27 to 2027/28: Levy [levy]." in words(document)
    assert not document.xpath("//table[contains(., 'Levy')]")


def test_one_clause_has_no_table_of_shares_and_two_have():
    assert "accounts for" not in words(page(fees(NEW_RATE)))
    [table] = page(fees(NEW_RATE + STANDING_CHARGE)).xpath("//table[contains(., 'Whole change')][contains(., 'Year')]")
    assert rows_of(table)[-1] == ["2027/28", "-2,600.00", "+1,500.00", "-1,100.00"]


def test_tables_open_at_the_first_year_that_differs():
    document = page(fees("- {set: rate, by_year: {1: 10 £/kW, 2 onward: 8 £/kW}}", last="2028/29"))
    assert document.xpath("//option[@selected]/text()") == ["2028/29"]
    assert set(document.xpath("//*[@data-year][not(@hidden)]/@data-year")) == {"2028/29"}


def test_a_short_redline_gives_the_largest_changes_of_a_long_table_unless_it_is_asked_for():
    def sites(**options):
        document = page(fees(NEW_RATE, sizes=range(1, 41), amended_only=True, **options))
        return [row[0] for row in rows_of(document.xpath("//*[@data-year='2027/28']//table")[0])[1:]]

    assert sites() == [f"S{number}" for number in range(40, 32, -1)]
    assert len(sites(show=["bill"])) == 40


def test_no_column_stands_empty_for_long(two_options):
    """Half a screen holds about 70 letters to the line, and 30 lines."""
    document = page(two_options)
    assert document.find_class("alone")
    for passage in document.find_class("passage"):
        alone = 0
        for row in passage.xpath(".//*[@class='sides']"):
            shorter, longer = sorted(len(words(side)) for side in row)
            alone = 0 if shorter else alone + longer
            assert alone < 70 * 15


def test_figures_go_beneath_a_long_paragraph_and_beside_a_short_one():
    def is_beside(text):
        document = page(fees(f"{STANDING_CHARGE}- replace: bills\n  text: {text}\n"))
        return bool(document.xpath("//*[@class='passage beside']/aside[contains(., 'S1')]"))

    assert is_beside("Each site shall pay.")
    assert not is_beside("Each site shall pay. " * 60)


def test_a_ten_line_modification_with_one_years_tariffs_fits_on_two_pages(soffice):
    amendments = """
        - insert: shared-cap
          under: generation-transport-tariffs
          text: The Year Round Shared tariff of a generation zone shall be no more than {Cap}.
          defines:
            Cap: {meaning: Cap on the Year Round Shared tariff, value: 20 £/kW}
        - set: ITT_GYRS
          formula: min(Cap, unamended(ITT_GYRS))
    """
    cap = modification("cap", amendments, "cusc/2026", "implementation: 2027/28")
    chargebook.diff("cusc/2026", cap, "gb-2026", years=["2027/28"], amended_only=True).save("diff.docx")
    [pdf] = convert(soffice, ["diff.docx"], "pdf")
    assert 1 <= len(re.findall(rb"/Type\s*/Page\b", pdf.read_bytes())) <= 2
    text = str(lines_of(settled("diff.docx", True)))
    assert "no more than £20/kW" in text and "Wider generation tariff" in text
