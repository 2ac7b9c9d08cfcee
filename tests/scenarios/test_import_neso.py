import csv
from pathlib import Path

import openpyxl
import pytest
from python_calamine import CalamineWorkbook
from support import by_key, cli, figures, refusal

import chargebook


@pytest.fixture
def published(shared):
    return shared / "published" / "tnuos_2026_27_tables.xlsx"


@pytest.fixture
def grids(published):
    book = CalamineWorkbook.from_path(published)
    return {name: book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in book.sheet_names}


def saved(grids):
    book = openpyxl.Workbook()
    for number, rows in enumerate(grids):
        sheet = book.create_sheet(f"S{number}")
        for row in rows:
            sheet.append(row)
    book.save("tables.xlsx")
    return "tables.xlsx"


def assert_gives_published_tariffs(scenario, shared):
    with (shared / "expected" / "neso-2026-27.csv").open(encoding="utf-8") as lines:
        expected = {tuple(row[:4]): float(row[4]) for row in list(csv.reader(lines))[1:]}
    got = figures("cusc/2023", scenario, sorted({key[2] for key in expected}))
    assert got == pytest.approx(expected, rel=3e-8, abs=1e-6)


@pytest.mark.parametrize("target", ["scenario", "scenario.xlsx"])
def test_the_untouched_workbook_gives_the_published_tariffs(published, shared, target):
    report = chargebook.import_scenario("neso-tables", published, target).render()
    assert_gives_published_tariffs(target, shared)
    assert "Largest difference" in report
    assert "not overwritten" in refusal(chargebook.import_scenario, "neso-tables", published, target)


def test_each_value_has_its_cell(published):
    chargebook.import_scenario("neso-tables", published, "s")
    assert "# T23!G10 + T23!G11 + T23!G12" in Path("s/scenario.yaml").read_text("utf-8")
    assert "NHHD: TAA!I5 - TAA!J5" in Path("s/demand_zones.csv").read_text("utf-8")


def test_tables_are_found_wherever_they_stand(grids, shared):
    grids["T25"] += [[], [], *grids.pop("T23")]
    moved = [[[], ["Notes"], *(["", "", *row] for row in rows)] for rows in reversed(grids.values())]
    chargebook.import_scenario("neso-tables", saved(moved), "s")
    assert_gives_published_tariffs("s", shared)


def test_another_charging_year(grids):
    def later(cell):
        return cell.replace("2026/27", "2027/28").replace("26/27", "27/28") if isinstance(cell, str) else cell

    chargebook.import_scenario(
        "neso-tables", saved([[list(map(later, row)) for row in rows] for rows in grids.values()]), "s"
    )
    assert by_key("cusc/2023", "s", "band_tariff")["T-Demand4"] == pytest.approx(20829.2367 * 365 / 366)


def test_an_earlier_forecast_can_be_asked_for(published):
    chargebook.import_scenario("neso-tables", published, "s", forecast="draft")
    assert by_key("cusc/2023", "s", "demand_residual")[""] == pytest.approx(6312.831e6, abs=500)
    assert (
        "no column of gross peak demand for 2026/27 August"
        in cli("import", "neso-tables", published, "-o", "t", "--forecast", "August").stderr
    )
    assert not Path("t").exists()


def test_missing_and_ambiguous_tables_are_named(grids):
    grids["copy"] = grids["T25"]
    del grids["TAA"]
    message = refusal(chargebook.import_scenario, "neso-tables", saved(grids.values()), "s")
    assert "there is no table titled 'Demand Profiles'" in message
    assert "more than one table titled 'Demand Locational Tariffs'" in message
