"""The schedules made here are illustrative."""

import csv
from datetime import date
from pathlib import Path

import pytest
from openpyxl import Workbook, load_workbook
from support import by_key, edit, refusal, table
from support.clock import half_hours

import chargebook
from chargebook.engine.years import ChargingYear
from chargebook.scenarios.importers.edcm.dates import days_named, first_date_in

ELEMENTS = ("Super Red unit charge (p/kWh)", "fixed charge (p/day)", "capacity charge (p/kVA/day)")
RATES = [
    f"{way} {name}" for way in ("Import", "Export") for name in (*ELEMENTS, "exceeded capacity charge (p/kVA/day)")
]
HEADER = ["Import Unique Identifier", "Import MPANs/MSIDs", "Export MPANs/MSIDs", "Name", *RATES]
ALDER = ["ALDER", "9900000000011", "", "Alder Works"]
LISTED = [*ALDER, 0.5, 1000, 2, 2]
WINTER = "Monday to Friday, November to February"


def schedule(annex2=(LISTED,), annex6=(), band=WINTER, title=("Effective from 1 April 2026",), note=""):
    book = Workbook()
    book.active.title = "Annex 2 EHV charges"
    for row in (title, [band, None, "16:00 - 19:00"], ["Notes", note], HEADER, *annex2):
        book.active.append(row)
    sheet = book.create_sheet("Annex 6 New or Amended EHV")
    losses = [["Date", *HEADER[:4], "Import LLF period 1", "Import LLF period 2"], ["01/04/2026", *ALDER, 1.01, 1.02]]
    for row in (["Effective from date", *HEADER], *annex6, [None, "EDCM import 4"], *losses):
        sheet.append(row)
    book.save("schedule.xlsx")
    return "schedule.xlsx"


def rows_of(name):
    return list(csv.reader(Path(f"s/{name}.csv").read_text("utf-8-sig").splitlines()))[1:]


def imported(path, site="Alder Works"):
    """The fixed, super-red, capacity and exceeded rates for import and for export, and the warnings."""
    warnings = chargebook.import_scenario("edcm-annex2", path, "s", site=site).warnings
    return *([float(rate) for rate in row[2:6]] for row in rows_of("parks")), "\n".join(warnings)


@pytest.mark.parametrize(
    "names",
    [
        ALDER,
        ["", "9900000000011", "", "Alder (renamed)"],
        ["EDCM import 1", "", "", "ALDER WORKS"],
        ["ALDER", "", "", "A"],
    ],
)
def test_annex_6_takes_precedence(names):
    path = schedule(annex6=[["01/04/2026", *names, 0.5, 250, 1.5, 1.5]])
    assert imported(path) == ([250, 0.5, 1.5, 1.5], [0] * 4, "")


def test_a_revision_is_not_given_to_a_namesake():
    namesake = ["ALDER2", "9900000000022", "", "Alder Works"]
    path = schedule([LISTED, [*namesake, 1, 1, 1, 1]], [["01/04/2026", *namesake, 9, 9, 9, 9]])
    assert "fits more than one site" in refusal(imported, path)
    assert imported(path, "9900000000011")[0] == [1000, 0.5, 2, 2]


def test_rates_that_change_give_the_years_charges():
    # 275 days to 31 December and 90 after. November and December have 44 weekdays, and January and February 41.
    rates, _, said = imported(schedule(annex6=[[date(2027, 1, 1), *ALDER, 2.5, 250, 1, 2]]))
    assert rates == pytest.approx([(275 * 1000 + 90 * 250) / 365, (44 * 0.5 + 41 * 2.5) / 85, (275 * 2 + 90) / 365, 2])
    assert "the import rates change on 1 January 2027" in said
    assert "From 1 January 2027: fixed_rate 250 p/day" in said
    assert "export" not in said


def test_a_new_site_pays_from_its_date():
    rates, _, said = imported(schedule([], [["1st October 2026", *ALDER, 3, 365, 3.65, 4]]))
    assert rates == pytest.approx([182, 3, 1.82, 4])
    assert "the import rates start on 1 October 2026" in said


@pytest.mark.parametrize(
    ("annex2", "annex6", "fixed", "said"),
    [
        ([LISTED], [["01/04/2027", *ALDER, 1, 250]], 1000, "after the schedule's year"),
        ([LISTED], [["TBC", *ALDER, 1, 250]], 250, "'TBC' is not a date"),
        ([LISTED], [[None, *ALDER, 1, 250]], 250, "has no date"),
        ([LISTED], [["01/04/2026", *ALDER]], 1000, "has no rates, so it is not used"),
        ([LISTED], [["01/04/2026", "", "9900000000033", "", "Alder Works", 1, 250]], 250, "its MPANs differ"),
        (
            [LISTED],
            [["01/04/2026", "", "", "", "Alder Works", "", "", "", "", 0, 7]],
            1000,
            "no import rates, so those",
        ),
        ([LISTED], [["01/04/2026", *ALDER, "", "", "", "", 0, 7]], 0, "no import rates, so it is taken"),
        ([], [["01/04/2026", *ALDER, 1, 250], ["01/04/2026", *ALDER, 1, 40]], 40, "from the same day in row 2"),
        ([[*ALDER, "-", "-"]], [], 0, "has no rates, so every charge is zero"),
        ([], [["01/04/2026", *ALDER]], 0, "has no rates, so every charge is zero"),
    ],
)
def test_a_doubtful_row_is_named(annex2, annex6, fixed, said):
    rates, _, warnings = imported(schedule(annex2, annex6))
    assert rates[0] == fixed
    assert said in warnings


def test_a_hidden_revision_is_named():
    book = load_workbook(schedule(annex6=[["01/04/2026", *ALDER, 1, 250]]))
    book.worksheets[1].row_dimensions[2].hidden = True
    book.save("hidden.xlsx")
    assert "cell E2: this row is hidden" in imported("hidden.xlsx")[2]


def test_no_sites_and_a_site_of_next_year_are_refused():
    assert "Annex 2 lists no sites" in refusal(imported, schedule([]))
    assert "next year's schedule" in refusal(imported, schedule([], [["01/04/2027", *ALDER, 1, 250]]))


@pytest.mark.parametrize(
    "words",
    [
        "1st April 2026",
        "01/04/2026",
        "1.4.26",
        "2026-04-01",
        "1-Apr-26",
        "April 1st, 2026",
        "the 1st of April 2026",
        "Apr 2026",
        "2026/27",
        "46113",
        "1 April, 2026 - Final",
        "1April2026",
        "Wednesday 1 April 2026",
        "1/4/2026 to 31/3/2027",
    ],
)
def test_spellings_of_a_date(words):
    assert first_date_in(words) == date(2026, 4, 1)


def test_the_date_may_stand_in_the_next_cell_and_a_late_one_is_said():
    assert "takes effect on 1 February 2027" in imported(schedule(title=["Effective date:", date(2027, 2, 1)]))[2]
    assert "years: 2026/27" in Path("s/scenario.yaml").read_text("utf-8")


@pytest.mark.parametrize(
    "words",
    [
        "22nd Dec to 4th Jan inclusive",
        "22 December – 4 January",
        "Dec 22nd to Jan 4th",
        "22/12 - 04/01",
        "22/12/2026 to 04/01/2027",
        "22 December 2026 to 4 January 2027",
        "22-31 December and 1-4 January",
        "December 22-31, January 1-4",
        "between the 22nd of December and the 4th of January",
    ],
)
def test_spellings_of_a_run_of_days(words):
    days, _ = days_named(words, ChargingYear(2026))
    assert (min(days), max(days), len(days)) == (date(2026, 12, 22), date(2027, 1, 4), 14)


CHRISTMAS = [["2026-12-22", "2027-01-04"]]


@pytest.mark.parametrize(
    ("band", "note", "excluded", "said"),
    [
        (
            "Mon to Fri\n(Including Bank Holidays)\nNov to Feb (excluding 22nd Dec to 4th Jan inclusive)",
            "",
            CHRISTMAS,
            "",
        ),
        ("Weekdays, 1 November to 21 December and 5 January to 28 February", "", CHRISTMAS, ""),
        (WINTER, "Clock time. The band applies except from 22 Dec to 4 Jan.", CHRISTMAS, ""),
        (WINTER, "The band does not apply from 22 Dec to 4 Jan. Charges exclude VAT.", CHRISTMAS, ""),
        (WINTER, "Charges exclude VAT. December is billed late.", [], ""),
        (f"{WINTER} excl. 25th and 26th December", "", [["2026-12-25", "2026-12-26"]], ""),
        (f"{WINTER} except Christmas Day and bank holidays", "", [["2026-12-25"] * 2], "only partly applied"),
        ("Monday to Friday excluding Bank Holidays November to February", "", [], "is not applied"),
    ],
)
def test_excluded_days(band, note, excluded, said):
    warnings = imported(schedule(band=band, note=note))[2]
    assert [row[0] for row in rows_of("super_red")] == ["November", "December", "January", "February"]
    assert [row[1:3] for row in (rows_of("excluded_days") if Path("s/excluded_days.csv").exists() else [])] == excluded
    assert said in warnings
    assert bool(said) == bool(warnings)


def test_excluded_days_reach_the_bill_and_do_not_recur():
    imported(schedule(band=f"{WINTER} (excluding 22 Dec to 4 Jan)"))
    table("s/meters.csv", "meter,park", [("A", "Alder Works")])
    readings = [("A", day, period, 10, 0) for _, day, period in half_hours(date(2026, 4, 1), date(2027, 3, 31))]
    table("s/readings.csv", "meter,date,period,metered_import (kWh),metered_export (kWh)", readings)
    # 85 weekdays less 10, of 6 periods, at 10 kWh and 0.5p.
    assert by_key("edcm/boundary", "s", "super_red_charge")["Alder Works | import"] == pytest.approx(22.5)
    edit(Path("s/excluded_days.csv"), "2026-12-22,2027-01-04", "2025-12-22,2026-01-04")
    assert "do not recur" in "".join(chargebook.run("edcm/boundary", "s", show="super_red_charge").warnings)


@pytest.mark.parametrize(
    ("file", "site", "fixed"),
    [("EPN_2025.xlsx", "ARLBES", 3265.67), ("EPN_2025.xlsx", "CEDABS", 887.92), ("SPD_2026.xlsx", "921", 12257.86)],
)
def test_real_sites_in_annex_6(shared, file, site, fixed):
    rates, _, said = imported(shared / "published" / file, site)
    assert (rates[0], said) == (fixed, "")
