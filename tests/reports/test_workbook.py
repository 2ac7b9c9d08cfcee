"""The live workbook, recalculated from scratch in LibreOffice."""

import re
import zipfile
from datetime import datetime

import openpyxl
import pytest
from lxml import etree
from openpyxl.formula import Tokenizer
from openxml_audit import OpenXmlValidator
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


@pytest.fixture(scope="module")
def cmp264(tmp_path_factory):
    path = tmp_path_factory.mktemp("workbook") / "cmp264.xlsx"
    chargebook.compare("cmp264", "three-zones").save(path)
    return path


def formulas_of(sheet):
    return [cell.value for row in sheet.iter_rows() for cell in row if cell.data_type == "f"]


def references(formula):
    return [token.value for token in Tokenizer(formula).items if token.subtype == "RANGE"]


def sheets_used(sheet):
    cells = (reference for formula in formulas_of(sheet) for reference in references(formula))
    return {reference.rpartition("!")[0].strip("'") for reference in cells} - {""}


def sheets_of_rules(book):
    """Each is headed by its rule set's name."""
    headed = {str(sheet["A1"].value).partition(":")[0]: sheet for sheet in book}
    return {name: sheet for name, sheet in headed.items() if re.fullmatch(r"(cusc|cmp264)/\w+", name)}


def test_an_option_needs_no_other_options_sheet(cmp264):
    book = openpyxl.load_workbook(cmp264)
    options = sheets_of_rules(book)
    baseline = options.pop("cusc/2016")
    inputs = {name for name in book.sheetnames if name.startswith(("Inputs", "Parameters", "Links"))}
    assert len(options) == 24
    assert "Common working" in sheets_used(options["cmp264/wacm4"])
    for sheet in options.values():
        assert sheets_used(sheet) <= {*inputs, baseline.title, "Common working"}
    assert sheets_used(book["Common working"]) <= {*inputs, baseline.title}
    for sheet in (baseline, *(book[name] for name in inputs)):
        assert sheets_used(sheet) <= inputs


def test_the_first_of_two_alternatives_is_no_baseline_to_the_second():
    chargebook.run(["cmp264/wacm1", "cmp264/wacm4"], "three-zones").save("run.xlsx")
    first, second = sheets_of_rules(openpyxl.load_workbook("run.xlsx")).values()
    assert "Common working" in sheets_used(first) & sheets_used(second)
    assert first.title not in sheets_used(second)


def test_results_can_be_sorted(cmp264):
    book = openpyxl.load_workbook(cmp264)
    results = book["Results"]
    assert {sheet.title: sheet.auto_filter.ref for sheet in book if sheet.auto_filter.ref} == {
        "Results": results.dimensions
    }
    assert not results.merged_cells.ranges
    cells = [reference for formula in formulas_of(results) for reference in references(formula)]
    assert cells
    assert all(re.fullmatch(r"'.+'!\$[A-Z]+\$\d+", cell) for cell in cells)
    assert not any("Results" in sheets_used(sheet) for sheet in book)


def numbers_of(sheet):
    rows = enumerate(sheet.iter_rows(values_only=True))
    cells = ((row, column, value) for row, values in rows for column, value in enumerate(values))
    return {(row, column): value for row, column, value in cells if isinstance(value, int | float)}


def test_summary_recalculates_with_results_in_another_order(soffice, cmp264):
    book = openpyxl.load_workbook(cmp264)
    rows = list(book["Results"].iter_rows(min_row=2))
    for cells, values in zip(rows, [[cell.value for cell in row] for row in reversed(rows)], strict=True):
        for cell, value in zip(cells, values, strict=True):
            cell.value = value
    [after] = recalculated(soffice, [book])
    stored = openpyxl.load_workbook(cmp264, data_only=True, read_only=True)
    assert numbers_of(after["Summary"]) == pytest.approx(numbers_of(stored["Summary"]), abs=1e-9)
    assert results_of(after) == pytest.approx(results_of(stored))


@pytest.mark.parametrize(("rulesets", "scenario"), [("cmp316", "cmp316-example"), ("sketch/cap-and-floor", "gb-2026")])
def test_charts_are_of_formulas_that_move(rulesets, scenario):
    chargebook.compare(rulesets, scenario).save("report.xlsx")
    summary, package = openpyxl.load_workbook("report.xlsx")["Summary"], zipfile.ZipFile("report.xlsx")
    charts = [etree.fromstring(package.read(name)) for name in package.namelist() if name.startswith("xl/charts/chart")]
    assert charts
    for chart in charts:
        assert any(abs(float(value.text)) > 1e-6 for value in chart.iterfind(".//{*}val//{*}v"))
        for source in chart.iterfind(".//{*}val//{*}f"):
            cells = summary[source.text.removeprefix("Summary!").replace("$", "")]
            cells = [cell for row in cells for cell in row] if isinstance(cells, tuple) else [cells]
            assert {cell.data_type for cell in cells} == {"f"}


def test_wide_sheets_print_legibly_with_their_labels_on_every_page():
    chargebook.compare("cmp264/wacm4", "cmp264-illustrative", show="RT_D").save("report.xlsx")
    book = openpyxl.load_workbook("report.xlsx")
    for sheet in sheets_of_rules(book).values():
        assert (sheet.page_setup.orientation, sheet.page_setup.scale) == ("landscape", 65)
        assert (sheet.print_title_rows, sheet.print_title_cols) == ("$1:$2", "$A:$B")
    assert all(sheet.oddFooter.right.text == "Page &P of &N" for sheet in book)


def test_a_workbook_with_charts_is_valid_and_shows_no_empty_sheet():
    chargebook.compare("cmp316", "cmp316-example").save("report.xlsx")
    shown = {sheet.title for sheet in openpyxl.load_workbook("report.xlsx") if sheet.sheet_state == "visible"}
    assert "Inputs station" in shown
    assert "Inputs half hour" not in shown
    assert [str(error) for error in OpenXmlValidator().validate("report.xlsx").errors] == []
