"""Each code works with each command, in each format."""

from pathlib import Path

import openpyxl
import pytest
from support import figures, modification
from support.office import recalculated, results_of

import chargebook

CODES = {
    "losses": ("bsc/zonal-losses", "p109/original", "p109-northern-generator", "allocated_losses"),
    "private networks": ("edcm/boundary", "edcm/apportioned", "energy-park", "total_charge"),
    "quota": ("fpp/capacity-quota", "rate.yaml", "march-grid", "quota"),
}


@pytest.fixture(autouse=True)
def rate(in_empty_folder):
    modification("rate", "- {set: hurdle_rate, value: 8%}", "fpp/capacity-quota")


@pytest.mark.parametrize("ending", ["txt", "csv", "md", "html", "docx", "xlsx"])
@pytest.mark.parametrize("code", CODES)
def test_every_command_in_every_format(code, ending):
    old, new, scenario, symbol = CODES[code]
    reports = [
        chargebook.run(new, scenario),
        chargebook.compare(new, scenario),
        chargebook.diff(old, new, scenario),
        chargebook.text(new, scenario),
        chargebook.explain(new, symbol, scenario),
    ]
    for number, report in enumerate(reports):
        report.save(f"{number}.{ending}")
        assert Path(f"{number}.{ending}").stat().st_size > 100
        assert "nan" not in report.render().lower().split()


def test_the_workbook_recalculates_to_the_engines_figures(soffice):
    books = []
    for _, new, scenario, _ in CODES.values():
        chargebook.compare(new, scenario).save(f"{scenario}.xlsx")
        books.append(openpyxl.load_workbook(f"{scenario}.xlsx"))
    for (old, new, scenario, _), book in zip(CODES.values(), recalculated(soffice, books), strict=True):
        got = results_of(book)
        assert got == pytest.approx(figures([old, new], scenario, list({key[2] for key in got})), rel=1e-9), new
