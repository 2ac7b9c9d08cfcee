import csv
from pathlib import Path

import pytest
from support import by_key, cli, figures, refusal

import chargebook
from chargebook.scenarios.importers.neso_fleet import fit_shares


@pytest.fixture
def workbook(shared):
    return shared / "published" / "tnuos_2026_27_tables.xlsx"


@pytest.fixture
def portal(shared):
    return lambda pattern="": sorted((shared / "published").glob(f"neso-portal-*{pattern}.csv"))


def amendment(change):
    Path("mod.yaml").write_text(f"format: 1\nid: my/mod\ntitle: M\namends: cusc/2026\namendments:\n  - {change}\n")
    return "mod.yaml"


def yearly(scenario, symbol):
    return {(year, key): value for (_, year, _, key), value in figures("cusc/2026", scenario, [symbol]).items()}


def test_km_give_the_published_tariffs_and_respond(workbook, shared):
    report = chargebook.import_scenario("neso-tables", workbook, "s", km=True).render()
    assert "19.157575" in report
    with (shared / "expected" / "neso-2026-27.csv").open(encoding="utf-8") as lines:
        expected = {("cusc/2026", *row[1:4]): float(row[4]) for row in list(csv.reader(lines))[1:]}
    got = figures("cusc/2026", "s", sorted({key[2] for key in expected}))
    assert got == pytest.approx(expected, rel=3e-8, abs=1e-6)

    # From Table 23: the limit on revenue, less the wider and pre-existing revenues, over the charging base.
    adjustment = by_key(amendment("{set: LSF, value: 1}"), "s", "adjustment_tariff")[""]
    assert adjustment == pytest.approx((291.1819 - 535.817541 / 1.75 - 7.109453) / 101.64288, abs=1e-5)
    capped = amendment("{set: ITT_GYRS, formula: 'min(ZMkm_GYRS * EC * LSF, 10 £/kW)'}")
    assert by_key(capped, "s", "adjustment_tariff")[""] > -2.4


def test_other_tariffs_need_their_own_factors(workbook):
    draft = {"km": True, "forecast": "Draft"}
    assert "--expansion-constant" in refusal(chargebook.import_scenario, "neso-tables", workbook, "s", **draft)
    factors = {"expansion_constant": "20", "security_factor": "1.5"}
    chargebook.import_scenario("neso-tables", workbook, "s", **draft, **factors)
    assert by_key("cusc/2026", "s", "demand_residual")[""] == pytest.approx(6312.831e6, abs=500)
    assert "LSF is not that of cusc/2026" in Path("s/scenario.yaml").read_text("utf-8")


def test_shares_are_fitted_only_if_they_can_be():
    assert fit_shares([[0], [4]], [1]) == pytest.approx([0.75, 0.25])
    assert fit_shares([[0], [4]], [5]) is None


def test_the_portals_files_give_the_latest_five_years(portal):
    printed = cli("import", "neso-portal", *portal(), "-o", "s").stdout
    assert "Calculated" in printed
    assert "different dates" in printed
    tariffs = yearly("s", "FT_D")
    assert len(tariffs) == 5 * 14
    assert tariffs["2026/27", "8"] == pytest.approx(3.772579, abs=2e-6)
    assert yearly("s", "band_tariff")["2026/27", "Domestic"] == 0.250081
    assert yearly("s", "unmetered_tariff")["2026/27", ""] == 3.050214


@pytest.mark.parametrize("name", ["draft", "19/12/2025", "2025-12-19", "December 2025", "Draft 2026/27"])
def test_a_publication_can_be_named(portal, name):
    chargebook.import_scenario("neso-portal", portal("sample"), "s", publication=name)
    assert yearly("s", "adjustment_tariff") == {("2026/27", ""): -2.906397}
    assert yearly("s", "ET_D")["2026/27", "2"] == -31.326695


def test_an_unknown_publication_lists_those_that_there_are(portal):
    message = refusal(chargebook.import_scenario, "neso-portal", portal("sample"), "s", publication="Spring")
    assert "Forecast 11/05/2026, Final 30/01/2026, Draft 19/12/2025" in message
    assert not Path("s").exists()


def test_a_repeated_row_is_refused(portal):
    lines = portal("generation-sample")[0].read_text("utf-8").splitlines()
    Path("twice.csv").write_text("\n".join([*lines, lines[1]]), "utf-8")
    assert "a second row for 1 in 2027/28" in refusal(chargebook.import_scenario, "neso-portal", "twice.csv", "s")
