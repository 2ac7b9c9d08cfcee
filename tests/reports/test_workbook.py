"""The live workbook, recalculated from scratch in LibreOffice."""

from datetime import datetime

import openpyxl
import pytest
from support import figures, refusal, sized
from support.office import change, recalculated, results_of

import chargebook
from chargebook.reports.writers.excel import book as excel_book

SHOWN = "export_payments,RT_D,RT_G,FT_D,NHH_tariff,EET,EETA,EETG"


@pytest.mark.parametrize(
    ("rulesets", "scenario", "unit"),
    [
        ("cmp264", "three-zones", "South old 1"),
        (sized(["cusc/2016", "cmp264/wacm4", "cmp264/wacm19"], "cmp264"), "cmp264-illustrative", "1 existing unit 1"),
    ],
    ids=["every rule set", "every zone"],
)
def test_rule_sets_agree_with_the_engine_before_and_after_edits(soffice, rulesets, scenario, unit):
    chargebook.compare(rulesets, scenario).save("report.xlsx")

    def before_and_after():
        book = openpyxl.load_workbook("report.xlsx")
        yield book
        change(book, "AGIC", "", 7.5)
        change(book, "gross_demand", "9", 6100)
        change(book, "g59_date", unit, datetime(2019, 1, 1))
        yield book

    settings = {"AGIC": "7.5 £/kW", "gross_demand[9]": "6100 MW", f"g59_date[{unit}]": "2019-01-01"}
    for book, edits in zip(recalculated(soffice, before_and_after()), [{}, settings], strict=True):
        assert results_of(book) == pytest.approx(figures(rulesets, scenario, SHOWN, settings=edits), rel=1e-9, abs=1e-9)
        checks = {cell for row in book["Summary"].iter_rows(values_only=True) for cell in row} & {"holds", "FAILS"}
        assert checks == {"holds"}


def test_every_calculated_cell_is_a_labelled_formula_with_its_value_stored():
    chargebook.run("cmp264/wacm20", "three-zones").save("run.xlsx")
    rows = list(openpyxl.load_workbook("run.xlsx")["cmp264 wacm20"].iter_rows(min_row=3, values_only=True))
    assert ("RT_D", "£/kW", "14.15.138") in {(row[0], row[2], row[3]) for row in rows}
    assert {str(cell)[0] for row in rows for cell in row[5:] if cell is not None} == {"="}
    stored = results_of(openpyxl.load_workbook("run.xlsx", data_only=True))
    assert stored == pytest.approx(figures("cmp264/wacm20", "three-zones", SHOWN.replace("EET,", "")), rel=1e-14)


def test_past_a_sheets_limit_values_only_are_offered(monkeypatch):
    monkeypatch.setattr(excel_book, "MAX_ROWS", 110)
    report = chargebook.run("cusc/2016", "cmp264-illustrative", show="RT_G", years="2018/19")
    assert "--values-only" in refusal(report.save, "run.xlsx")
    report.save("run.xlsx", values_only=True)
    assert len(results_of(openpyxl.load_workbook("run.xlsx"))) == 1


def test_headings_line_up_with_their_figures():
    chargebook.compare("cmp316", "cmp316-example").save("report.xlsx")
    sheet = openpyxl.load_workbook("report.xlsx")["By component"]
    header = next(row for row in sheet.iter_rows() if row[0].value == "Technology")
    assert [cell.alignment.horizontal for cell in header] == [None, *["right"] * 5]
