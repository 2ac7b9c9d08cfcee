import csv
from pathlib import Path

import openpyxl
import pytest
from support import ROOT, cli, copy_of, edit, figures, modification, quick_form_of, refusal
from support.office import convert

import chargebook

PAIRS = {
    "cmp264-illustrative": "cmp264",
    "six-node": "cmp264/wacm4",
    "neso-2026-27": "cusc/2023",
    "cmp316-example": "cmp316",
    "p272-meters": "p272",
    "p109-small-system": "p109",
    "energy-park": "edcm",
    "march-grid": "fpp/capacity-quota",
}


def headers(folder):
    return {
        name for path in Path(folder).glob("*.csv") for name in path.read_text("utf-8-sig").split("\n")[0].split(",")
    }


@pytest.mark.parametrize(("example", "rules"), PAIRS.items())
def test_a_filled_template_gives_the_results_of_its_scenario(example, rules):
    example = quick_form_of(example)
    expected = figures(rules, example, ())
    for target in ("filled", "filled.xlsx"):
        chargebook.template(rules, target, example)
        assert figures(rules, target, ()) == expected, target


def test_an_empty_template_typed_into_and_saved_by_libreoffice(soffice):
    chargebook.template("cmp264/wacm19", "empty.xlsx", years="2017/18 to 2020/21")
    book, tables = openpyxl.load_workbook("empty.xlsx"), {}
    for path in (ROOT / "examples/three-zones").glob("*.csv"):
        for row in csv.DictReader(path.read_text("utf-8").splitlines()):
            dim, key = next(iter(row.items()))
            tables.setdefault(dim, {}).setdefault(key, {}).update(row)
    for sheet in book.worksheets[1:]:
        header = [cell.value for cell in sheet[2]]
        for number, row in enumerate(tables[header[0]].values(), 3):
            for column, name in enumerate(header, 1):
                text = row.get(name) or None
                sheet.cell(number, column).value = float(text) if text and name.endswith(")") else text
    next(row for row in book["scenario"] if row[0].value == "implementation cmp264")[1].value = "2018/19"
    book.save("typed.xlsx")
    saved = [*convert(soffice, ["typed.xlsx"], "xlsx"), *convert(soffice, ["typed.xlsx"], "ods")]
    for path in [*saved, *convert(soffice, ["typed.xlsx"], "xls")]:
        assert figures("cmp264/wacm19", path, ()) == figures("cmp264/wacm19", "three-zones", ())
        assert chargebook.run("cmp264/wacm19", path).warnings == []


def test_a_template_has_guidance_and_drop_down_lists():
    book = openpyxl.load_workbook(chargebook.template("cmp264/wacm19", "empty.xlsx"))
    guidance = {name.value: above.value for above, name in zip(*book["demand_zone"].iter_rows(max_row=2), strict=True)}
    assert guidance["ITT_DPS (£/kW)"].startswith("14.15.97: Peak Security")
    lists = [each.formula1 for each in book["station"].data_validations.dataValidation]
    assert any(each.startswith("'generation_zone'!$A$3") for each in lists)
    assert any("onshore_wind" in each for each in lists)


def test_only_what_the_rules_need_is_asked_for():
    assert "g59_date" not in headers(chargebook.template("cmp264/wacm4", "a"))
    assert "g59_date" in headers(chargebook.template("cmp264/wacm19", "b"))
    assert "station" not in headers(chargebook.template("cmp264/wacm4", "c", show="EET"))
    assert "circuit" not in headers(chargebook.template("cmp316", "d"))
    assert "circuit" in headers(chargebook.template("cusc/2016", "e", derive="ITT_GPS"))


def test_a_modification_is_not_hidden_behind_a_figure_that_is_usually_given():
    assert "circuit" in headers(chargebook.template(modification("a", "- {set: LSF, value: 1.7}"), "a"))


@pytest.mark.parametrize("target", ["new", "new.xlsx"])
def test_an_empty_template_lacks_its_inputs_and_is_not_overwritten(target):
    chargebook.template("cusc/2016", target)
    message = refusal(chargebook.check, "cusc/2016", target)
    assert "TRR is missing" in message
    assert "warning" not in message
    assert "not overwritten" in refusal(chargebook.template, "cusc/2016", target)


def test_check_lists_the_missing_the_unused_and_what_is_out_of_range_together():
    folder = copy_of("three-zones")
    edit(folder / "annual.csv", "2018/19,195,0.8", "2018/19,,0.8")
    edit(folder / "stations.csv", "2000,0.4", "2000,1.4")
    result = cli("check", "cmp264/wacm4", "-s", folder, "--show", "RT_D")
    assert result.exit_code == 1
    assert "(cell B3): TRR is missing in 2018/19" in result.stderr
    assert "(cell E2): ALF is 1.4, but must be from 0 to 1" in result.stderr
    assert "ITT_GPS" in result.stderr.partition("Given but not needed")[2]


@pytest.mark.parametrize(("example", "rules"), [("neso-2026-27", "cusc/2023"), ("three-zones", "cmp264/original")])
def test_check_finds_the_rules_for_a_scenario(example, rules):
    assert rules in chargebook.check(scenario=example).render()
