"""Totals are left out, real keys are kept, and a doubt or a hidden input is named. The figures are illustrative."""

from pathlib import Path
from unittest.mock import patch

import openpyxl
import pytest
from support import sized, table, write
from support.office import convert

import chargebook
from chargebook.scenarios.tables import reader

RULES = """
    format: 1
    id: my/sums
    title: Sums
    sections: {1: Sums}
    dimensions: {site: {meaning: Site}, zone: {meaning: Zone}, half_hour: {meaning: Settlement Period}}
    clauses:
      - id: sums
        number: 1.1
        text: Sums.
        defines:
          site.zone: {meaning: Its zone}
          size: {meaning: Size, unit: MW, per: site}
          use: {meaning: Use, unit: MWh, per: site}
          total_size: {meaning: All sizes, unit: MW, formula: sum(size)}
          total_use: {meaning: All use, unit: MWh, per: site}
          reading: {meaning: Energy, unit: kWh, per: [site, half_hour]}
          energy: {meaning: All energy, unit: kWh, formula: sum(reading)}
"""
AS_SUM = "holds the sum of other rows, so it is taken for a total and not used"
BY_LABEL = "is taken for a total and not used, but its figures are not the sum of other rows"
THOUGH_SUM = "holds the sum of other rows, but is used like any other site"
THOUGH_LABEL = "is used like any other site, as nothing but its name shows it to be a total"
BARE = "site,size (MW)|a,10|b,25|c,40|"
ZONED = "site,zone,size (MW)|a,1,10|b,1,25|c,2,40|"


def run(show="total_size"):
    write("s/scenario.yaml", "years: 2018/19")
    report = chargebook.run(str(write("rules.yaml", RULES)), "s", show=show)
    (result,) = report.results()
    return result.value, [warning.partition("\n")[0].removeprefix(str(Path("s", "t."))) for warning in report.warnings]


@pytest.mark.parametrize(
    ("rows", "size", "said"),
    [
        ("year,site,size (MW)|2018/19,a,10|2018/19,b,25|2018/19,Total,35|2019/20,a,7|2019/20,Total,7", 35, ""),
        ("year,site,size (MW)|2018/19,a,10|2019/20,a,25|Total,a,35", 10, ""),
        ("size (MW),site|35,TOTAL:|10,a|25,b", 35, ""),
        (",site,size (MW)|,a,10|,b,25|Total,,35", 35, ""),
        ("site,size (MW)|a,10.3|b,25.3|Total (all sites),35.7", 35.6, ""),
        ("site;size (MW)|a;10,5|b;25,25|GB total;35,75", 35.75, ""),
        (ZONED + ",Total,75", 75, ""),
        ("site,zone,size (MW)|a,1,10|b,1,25|Zone 1 total,,35|c,2,40|Zone 2 total,,40|Grand total,,75", 75, ""),
        (BARE + "Average,25", 75, ""),
        (BARE + "Total Gas,30|Total,105", 105, ""),
        (ZONED + "Total Wind,2,500", 575, ""),
        (ZONED + "d,2,75", 150, ""),
        ("site,size (MW)|a,100|b,200|c,300", 600, ""),
        ("site,size (MW)|a,100|All Saints,100", 200, ""),
        (BARE + "All sites,75", 75, f"csv:5 (cell A5): the row 'All sites' {AS_SUM}"),
        (BARE + ",75", 75, f"csv:5 (cell A5): this row {AS_SUM}"),
        (BARE + "Total,80", 75, f"csv:5 (cell A5): the row 'Total' {BY_LABEL}"),
        (BARE + "Total,30", 105, f"csv:5 (cell A5): the row 'Total' {THOUGH_LABEL}"),
        (ZONED + "Total,2,500", 575, f"csv:5 (cell A5): the row 'Total' {THOUGH_LABEL}"),
        (BARE + "Total,90|d,1", 166, f"csv:5 (cell A5): the row 'Total' {THOUGH_LABEL}"),
        (ZONED + "Total less c,,35", 110, f"csv:5 (cell A5): the row 'Total less c' {THOUGH_LABEL}"),
        ("site,name,size (MW)|1,x,10|2,y,25|9,GB total,35", 70, f"csv:4 (cell B4): the row 'GB total' {THOUGH_SUM}"),
        (BARE + "Rest,75", 150, f"csv:5 (cell A5): the row 'Rest' {THOUGH_SUM}"),
        (
            "site,size (MW),use (MWh)|a,1,1001|b,2,2002|c,4,4004|Fleet,7,7007",
            7,
            f"csv:5 (cell A5): the row 'Fleet' {AS_SUM}",
        ),
        ("size (MW)|site,2018/19,2019/20,Total|a,1,2,3|b,10,20,30|Total,11,22,33", 11, ""),
        ("size (MW)|site,2018/19,2019/20,Total 2018/19 to 2019/20|a,1,2,3|b,10,20,30", 11, ""),
        ("site,,2018/19|a,size (MW),5|a,Total use (MWh),5|b,size (MW),6", 11, ""),
        ("a,10|site,size (MW)|b,25", 25, "csv:1 (cell A1): this row is above the header, and so not used"),
    ],
)
def test_a_row_of_an_ordinary_table(rows, size, said):
    write("s/t.csv", rows.replace("|", "\n"))
    assert run() == (pytest.approx(size), [said] if said else [])


def test_subtotals_with_no_label_are_named():
    write("s/t.csv", (BARE + "North,75|d,1|e,2|South,3").replace("|", "\n"))
    assert run()[1] == [
        f"csv:5 (cell A5): the row 'North' {THOUGH_SUM}",
        f"csv:8 (cell A8): the row 'South' {THOUGH_SUM}",
    ]


def all_day(site, figure):
    return [(site, "2018-11-01", period, figure * period, "") for period in range(1, 49)]


@pytest.mark.parametrize("limit", [10**9, 0], ids=["small", "large"])
@pytest.mark.parametrize(
    ("rows", "multiple", "said"),
    [
        (
            [("a", "Total", "", 1176, ""), ("b", "2018-11-01", "Day total", 3528, ""), ("Total", "", "", 4704, "")],
            4,
            "",
        ),
        (all_day("Total", 4), 4, ""),
        ([("End of report",)], 4, ""),
        (all_day("Total Gas", 2), 6, ""),
        (all_day("All", 4), 4, f"csv:98 (cell A98): the row 'All' {AS_SUM}"),
        (all_day("Total", 2), 6, f"csv:98 (cell A98): the row 'Total' {THOUGH_LABEL}"),
        (all_day("Total", 5), 4, f"csv:98 (cell A98): the row 'Total' {BY_LABEL}"),
        ([("", "", "", 4704, "in all")], 4, f"csv:98 (cell B98): this row {AS_SUM}"),
    ],
)
def test_a_row_of_readings(rows, multiple, said, limit):
    table("s/t.csv", "site,date,period,reading (kWh),note", [*all_day("a", 1), *all_day("b", 3), *rows])
    with patch.object(reader, "BULK_BYTES", limit):
        assert run("energy") == (sum(range(49)) * multiple, [said] if said else [])


def save_with_hidden_cells(path):
    book = openpyxl.Workbook()
    sheet, old = book.active, book.create_sheet("old")
    for row in (["Sites"], ["site", "size (MW)", "note"], *([name, 1, "x"] for name in "abcdef")):
        sheet.append(row)
    for line in (1, 3, 4, 5, 7, 20):
        sheet.row_dimensions[line].hidden = True
    for letter in "BC":
        sheet.column_dimensions[letter].hidden = True
    for row in (["site", "size (MW)"], ["g", 10]):
        old.append(row)
    old.sheet_state = "hidden"
    book.save(path)


def hidden_warnings(kind):
    return [
        f"{kind}, sheet Sheet: rows 3 to 5 and 7 are hidden, but are read like any others",
        f"{kind}, sheet Sheet: column B is hidden, but is read like any other",
        f"{kind}, sheet old: this sheet is hidden, but is used like any other",
    ]


def test_hidden_sheets_rows_and_columns_are_named_if_they_are_used():
    Path("s").mkdir()
    save_with_hidden_cells("s/t.xlsx")
    assert run() == (16, hidden_warnings("xlsx"))


@pytest.mark.parametrize("kind", sized(["ods"], ["ods", "xls"]))
def test_hidden_cells_in_other_kinds_of_workbook(kind, soffice):
    save_with_hidden_cells("t.xlsx")
    Path("s").mkdir()
    convert(soffice, ["t.xlsx"], kind)[0].rename(f"s/t.{kind}")
    assert run() == (16, hidden_warnings(kind))
