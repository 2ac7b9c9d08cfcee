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


@pytest.fixture(params=CODES)
def code(request):
    modification("rate", "- {set: hurdle_rate, value: 8%}", "fpp/capacity-quota")
    return CODES[request.param]


@pytest.mark.parametrize("ending", ["txt", "csv", "md", "html", "docx", "xlsx"])
def test_every_command_in_every_format(code, ending):
    old, new, scenario, symbol = code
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


def test_the_workbook_recalculates_to_the_engines_figures(code, soffice):
    old, new, scenario, _ = code
    chargebook.compare(new, scenario).save("report.xlsx")
    got = results_of(recalculated(soffice, [openpyxl.load_workbook("report.xlsx")])[0])
    assert got == pytest.approx(figures([old, new], scenario, list({key[2] for key in got})), rel=1e-9)
