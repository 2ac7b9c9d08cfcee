"""Files as analysts save them give the results of the clean files. Each form is made from a clean sample."""

import csv
import io
import re
from datetime import date
from functools import cache
from pathlib import Path

import openpyxl
import pytest
from support import ROOT, by_key, copy_of, edit, figures, modification, refusal, table, write
from support.office import convert

import chargebook

SAMPLES = {"three-zones": ("cmp264/wacm19", "cmp264/wacm14"), "p109-northern-generator": ("p109/original",)}
NUMBER, DAY, YEAR = r"-?[0-9]+(\.[0-9]+)?", r"[0-9]{4}-[0-9]{2}-[0-9]{2}", r"20([0-9]{2})/([0-9]{2})"


def cells(pattern, change):
    return lambda rows: [rows[0], *([change(c) if re.fullmatch(pattern, c) else c for c in row] for row in rows[1:])]


def figures_with_units(change):
    return lambda rows: [
        rows[0],
        *(
            [change(c, h) if c and h.endswith(")") else c for h, c in zip(rows[0], row, strict=True)]
            for row in rows[1:]
        ),
    ]


def header(change):
    return lambda rows: [list(map(change, rows[0])), *rows[1:]]


def zones(change):
    return lambda rows: [
        rows[0],
        *([change(c) if "zone" in h else c for h, c in zip(rows[0], row, strict=True)] for row in rows[1:]),
    ]


def dates(pattern):
    return cells(DAY, lambda text: date.fromisoformat(text).strftime(pattern))


def column_sum(texts):
    return f"{sum(map(float, texts)):.10g}" if all(re.fullmatch(NUMBER, text) for text in texts) else ""


LAYOUTS = {
    "titles and notes": lambda rows: [["Inputs for the workgroup"], ["Draft", "v2"], [], *rows, [], ["Source: NESO"]],
    "empty rows and columns": lambda rows: [
        line for row in rows for line in (["", row[0], "", *row[1:], ""], [""] * 3)
    ],
    "stray spaces": lambda rows: [[f" {cell}\xa0" for cell in row] for row in rows],
    "a total": lambda rows: [*rows, ["Total", *map(column_sum, list(zip(*rows[1:], strict=True))[1:])]],
    "reversed": lambda rows: [row[::-1] for row in (rows[0], *rows[:0:-1])],
    "upper-case headers": header(str.upper),
    "spaces for underscores": header(lambda text: text.replace("_", " ")),
    "GBP in square brackets": header(lambda text: text.replace("£", "GBP").replace("(", "[").replace(")", "]")),
    "categories": cells("onshore_wind|gas|T-4 2015", lambda text: text.replace("_", " ").swapcase()),
    "thousands": figures_with_units(lambda text, _: f"{float(text):,}"),
    "pounds": figures_with_units(lambda text, name: f"£{text}".replace("£-", "-£") if "£" in name else text),
    "brackets": cells(r"-[0-9.]+", lambda text: f"({text[1:]})"),
    "a Unicode minus": cells(r"-[0-9.]+", lambda text: f"−{text[1:]}"),
    "a trailing minus": cells(r"-[0-9.]+", lambda text: f"{text[1:]}-"),
    "percentages": lambda rows: [
        [f"{float(c) * 100:g}%" if h in ("p", "ALF") and c != h else c for h, c in zip(rows[0], row, strict=True)]
        for row in rows
    ],
    "zone 1.0": zones(lambda text: f"{text}.0"),
    "zone 01": zones(lambda text: f"0{text}"),
    "day first": dates("%d/%m/%Y"),
    "month names": dates("%d-%b-%y"),
    "long dates": dates("%d %B %Y"),
    "Excel's day numbers": cells(DAY, lambda text: str((date.fromisoformat(text) - date(1899, 12, 30)).days)),
    "2018-19": cells(YEAR, lambda text: text.replace("/", "-")),
    "2018/2019": cells(YEAR, lambda text: text.replace("/", "/20")),
    "18/19": cells(YEAR, lambda text: text[2:]),
    "Y": cells("yes", lambda _: "Y"),
    "TRUE": cells("yes", lambda _: "TRUE"),
    "years across": lambda rows: (
        [["", *(r[0] for r in rows[1:])], *list(zip(*rows, strict=True))[1:]] if rows[0][0] == "year" else rows
    ),
}
SAVINGS = {
    "UTF-8 with a mark": {"encoding": "utf-8-sig"},
    "UTF-16 with tabs": {"encoding": "utf-16", "delimiter": "\t", "ending": ".tsv"},
    "UTF-16 with no mark": {"encoding": "utf-16-le"},
    "cp1252": {"encoding": "cp1252"},
    "CR": {"lineterminator": "\r"},
    "CR LF, all quoted": {"lineterminator": "\r\n", "quoting": csv.QUOTE_ALL},
    "semicolons": {"delimiter": ";"},
    "decimal commas": {"delimiter": ";", "change": cells(NUMBER, lambda text: text.replace(".", ","))},
}


def resave(path, change=list, encoding="utf-8", ending=".csv", **dialect):
    rows = change(list(csv.reader(path.read_text("utf-8").splitlines())))
    path.unlink()
    if ending == ".xlsx":
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(list(map(as_excel_keeps_it, row)))
        book.save(path.with_suffix(ending))
    else:
        text = io.StringIO(newline="")
        csv.writer(text, **dialect).writerows(rows)
        path.with_suffix(ending).write_bytes(text.getvalue().encode(encoding))
    return path.with_suffix(ending)


def as_excel_keeps_it(text):
    if re.fullmatch(DAY, text):
        return date.fromisoformat(text)
    return float(text) if re.fullmatch(NUMBER, text) else {"yes": True, "no": False, "": None}.get(text, text)


@cache
def clean(example):
    return figures(SAMPLES[example], example, "allocated_losses" if "p109" in example else ())


def warnings_on(rules, scenario):
    return [warning.partition("\n")[0] for warning in chargebook.run(rules, scenario).warnings]


@cache
def clean_warnings(example):
    return warnings_on(SAMPLES[example], example)


def assert_as_clean(example, folder):
    show = list({key[2] for key in clean(example)})
    assert figures(SAMPLES[example], folder, show) == clean(example)
    assert warnings_on(SAMPLES[example], folder) == clean_warnings(example)


@pytest.mark.parametrize("example", SAMPLES)
@pytest.mark.parametrize("ending", [".csv", ".xlsx"])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_table_however_it_is_typed(layout, ending, example):
    folder = copy_of(example)
    for path in list(folder.glob("*.csv")):
        resave(path, LAYOUTS[layout], ending=ending)
    assert_as_clean(example, folder)


@pytest.mark.parametrize("example", SAMPLES)
@pytest.mark.parametrize("saving", SAVINGS)
def test_a_table_however_it_is_saved(saving, example):
    folder = copy_of(example)
    for path in list(folder.glob("*.csv")):
        resave(path, **SAVINGS[saving])
    assert_as_clean(example, folder)


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_tables_percentages_and_errors_in_each_kind_of_workbook(kind, soffice):
    folder = copy_of("three-zones")
    tables = [resave(path, LAYOUTS["titles and notes"], ending=".xlsx") for path in list(folder.glob("*.csv"))]
    book = openpyxl.Workbook()
    for row in (["station", "ALF (%)", "TEC (MW)"], ["a", 0.45, "=NA()"], ["b", 50, "=1/0"]):
        book.active.append(row)
    book.active["B2"].number_format = "0.0%"
    book.save("errors.xlsx")
    *saved, _ = convert(soffice, [*tables, "errors.xlsx"], kind)
    for old, new in zip(tables, saved, strict=True):
        old.unlink()
        new.rename(folder / new.name)
    assert_as_clean("three-zones", folder)

    write("converted/scenario.yaml", "years: 2018/19")
    assert by_key("cusc/2016", "converted", "ALF") == {"a": 0.45, "b": 0.5}
    message = refusal(chargebook.run, "cusc/2016", "converted", show="TEC")
    assert "cell C2: TEC holds the spreadsheet error #N/A" in message
    assert "cell C3: TEC holds the spreadsheet error #DIV/0!" in message


def test_a_formula_with_no_saved_value():
    path = resave(copy_of("three-zones") / "stations.csv", cells("2000", lambda _: "=1000*2"), ending=".xlsx")
    assert "cell D2: TEC holds a formula with no saved value" in refusal(chargebook.run, "cusc/2016", path.parent)


@pytest.mark.parametrize(
    ("file", "old", "new", "words"),
    [
        ("embedded_units", "2014-03-01", "03/14/2014", "(cell C4): g59_date is '03/14/2014', which can only be month"),
        ("annual", "2018/19", "01/11/2010", "(cell A3): the year is '01/11/2010', a year that Excel has turned into"),
        ("stations", "2000", "#REF!", "(cell D2): TEC holds the spreadsheet error #REF!"),
        ("stations", "2000", "-", "(cell D2): TEC is '-', where a number was expected"),
        ("stations", "2000", "", "(cell D2): TEC is missing for station North wind"),
        ("stations", "ALF", "tec (MW)", "(cell E1): 'tec' is a second column for TEC"),
        ("triad_exports", "North old", "7.22E+13", "(cell A2): metering_system is '7.22E+13', an identifier that"),
    ],
)
def test_a_doubtful_cell_is_named(file, old, new, words):
    edit(copy_of("three-zones") / f"{file}.csv", old, new)
    assert words in refusal(chargebook.run, "cmp264/wacm19", "scenario")


@pytest.mark.parametrize(("figure", "beside"), [("1,234", "7"), ("1.234", "7"), ("1,234", "7.5"), ("1.234", "7,5")])
def test_a_mark_that_could_be_either_in_a_semicolon_file(figure, beside):
    write("s/scenario.yaml", "years: 2018/19")
    write("s/stations.csv", f"station;TEC (MW)\na;{figure}\nb;{beside}\n")
    assert f"(cell B2): TEC is '{figure}', which could have" in refusal(chargebook.run, "cusc/2016", "s", show="TEC")


def test_every_fault_in_a_file_is_reported_at_once_up_to_a_limit():
    write("s/scenario.yaml", "years: 2018/19")
    table("s/stations.csv", "station,TEC (MW),ALF", [(f"s{n}", f"x{n}", "high") for n in range(500)])
    message = refusal(chargebook.run, "cusc/2016", "s", show="TEC,ALF")
    assert (message.count("TEC is"), message.count("ALF is")) == (10, 10)


def test_an_mpan_keeps_its_digits():
    write("s/scenario.yaml", "years: 2018/19")
    table("s/meters.csv", "MPAN,triad_export (MW)", [("0012345678901", 1), ("1900012345678", 2)])
    assert by_key("cusc/2016", "s", "triad_export") == {"0012345678901": 1, "1900012345678": 2}


def test_other_files_in_the_folder_do_no_harm():
    folder = copy_of("three-zones")
    for name in ("~$annual.xlsx", ".~lock.annual.csv#", "._annual.csv", "Thumbs.db", "minutes.docx"):
        (folder / name).write_bytes(b"\0\xff\x01")
    assert_as_clean("three-zones", folder)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_yaml_from_notepad(encoding):
    folder = copy_of("three-zones")
    rules = (ROOT / "rules/cmp264/wacm19.yaml").read_text("utf-8").replace("id: cmp264/", "id: mine/")
    settings = (folder / "scenario.yaml").read_text("utf-8") + "values:\n  generation_limit: €2.50/MWh\n"
    for path, text in ((Path("a.yaml"), rules), (folder / "scenario.yaml", settings)):
        path.write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert by_key("a.yaml", folder, "FT_D") == by_key("cmp264/wacm19", "three-zones", "FT_D")
    assert by_key("cusc/2022", folder, "generation_limit") == {"": 2.5}


def test_a_rule_pasted_from_word():
    amendment = """
        - insert: pasted
          after: collar
          text: “Pasted” from Word.
          defines:
            NO: {meaning: Not a flag, value: 6\xa0£/kW}
            pasted: {meaning: Sum, unit: £/kW, per: station, formula: if plant_type = “gas” then NO×3 ÷ 2 − NO else NO}
    """
    ruleset = modification("a", amendment, extra="status: Approved")
    assert by_key(ruleset, "three-zones", "pasted") == {"North wind": 6, "South gas": 3}


def imported_index(path):
    chargebook.import_scenario("rpi", path, "index.csv")
    rows = list(csv.reader(Path("index.csv").read_text("utf-8-sig").splitlines()))
    Path("index.csv").unlink()
    return {year: float(value) for year, value, _ in rows[1:]}


@pytest.mark.parametrize("saving", SAVINGS)
def test_the_ons_series_gives_the_price_index(shared, saving):
    published = (shared / "cases/cmp264-illustrative/price_index.csv").read_text("utf-8").splitlines()[1:15]
    path = write("rpi.csv", (shared / "published/rpi-series.csv").read_text("utf-8"))
    index = imported_index(resave(path, **SAVINGS[saving]))
    for year, value in (row.split(",") for row in published):
        assert index[year] == pytest.approx(float(value), abs=5e-4)


@pytest.mark.parametrize("saving", SAVINGS)
def test_an_importer_takes_any_saving_and_leaves_out_totals(saving):
    columns = "BM Unit ID,BMU Name,TLF,BMU Type,Trading Unit Name,GSP Group Id,Effective From"
    rows = [("T_A-1", "A", -0.0125, "T", "", "", "01/05/2018"), ("Total", "", -0.0125, "", "", "", "")]
    chargebook.import_scenario("bm-units", resave(table("units.csv", columns, rows), **SAVINGS[saving]), "s")
    assert by_key("bsc/zonal-losses", "s", "zonal_TLF") == {"T_A-1": -0.0125}
