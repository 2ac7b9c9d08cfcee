from pathlib import Path

import openpyxl
import pytest
from support import cli, figures, refusal

import chargebook

BASE = {
    "base/scenario.yaml": "years: 2026/27 to 2027/28\nillustrative: yes\nvalues: {adjustment_tariff: -1 £/kW}",
    "base/zones.csv": "generation_zone,ITT_GPS (£/kW),ITT_GYRS (£/kW),ITT_GYRNS (£/kW)\n1,5,10,20",
    "base/stations.csv": "station,generation_zone,plant_type,ALF\nPeterhead,1,gas,0.5",
    "base/capacity.csv": "year,station,TEC (MW)\n2026/27,Peterhead,100\n2027/28,Peterhead,200",
}


def write(files):
    for name, text in files.items():
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).write_text(text + "\n", encoding="utf-8")


def extension(*rows, base="base"):
    return f"extends: {base}\ntables:\n  - |\n" + "\n".join(f"    {row}" for row in rows)


def charges(scenario):
    """In £k. By hand, gas pays 5 + 5 + 10 - 1 = £19/kW."""
    found = figures("cusc/2023", scenario, ["wider_charge"])
    return {(year, key): round(value / 1000, 6) for (_, year, _, key), value in found.items()}


def run(scenario, *more):
    return cli("run", "cusc/2023", "-s", scenario, "--show", "wider_charge", *more)


@pytest.fixture(autouse=True)
def base(in_empty_folder):
    write(BASE)


def test_one_file_adds_a_station_for_every_year():
    mine = extension("station,generation_zone,plant_type,ALF,TEC (GW)", "Glen,1,onshore_wind,40%,0.01")
    write({"mine.yaml": mine, "stray.csv": "station,TEC (MW)\nPeterhead,1"})
    assert charges("mine.yaml") == {
        ("2026/27", "Glen"): 230,
        ("2027/28", "Glen"): 230,
        ("2026/27", "Peterhead"): 1900,
        ("2027/28", "Peterhead"): 3800,
    }
    assert "added beside" not in run("mine.yaml").stderr
    assert "illustrative" in run("mine.yaml").stdout.lower()


def test_the_top_of_a_chain_prevails_and_is_cited():
    write(
        {
            "middle/scenario.yaml": "extends: ../base\nvalues: {TEC: {Peterhead: 300 MW}}",
            "top.yaml": extension("year,station,TEC (GW),ALF", "2027/28,Peterhead,0.4,", base="middle"),
        }
    )
    assert charges("top.yaml") == {("2026/27", "Peterhead"): 5700, ("2027/28", "Peterhead"): 7600}
    told = cli("explain", "cusc/2023", "TEC", "--key", "Peterhead", "--year", "2027/28", "-s", "top.yaml").stdout
    assert "top.yaml:5 (cell C5)" in told
    assert "capacity.csv" not in told


def test_a_workbook_extends_and_is_extended():
    book = openpyxl.Workbook()
    book.active.title = "scenario"
    book.active.append(["Extends", "base"])
    book.active.append(["adjustment_tariff", "0 £/kW"])
    book.save("mine.xlsx")
    write({"top.yaml": "extends: mine.xlsx\nyears: 2027/28"})
    assert charges("top.yaml") == {("2027/28", "Peterhead"): 4000}
    before = Path("mine.xlsx").read_bytes()
    assert run("top.yaml", "-o", "mine.xlsx").stderr
    assert Path("mine.xlsx").read_bytes() == before


@pytest.mark.parametrize("key", ["peterhead", "Peterhaed", "Peter head"])
def test_a_key_that_is_nearly_one_beneath_is_pointed_out(key):
    write({"mine.yaml": extension("station,generation_zone,plant_type,ALF,TEC (MW)", f"{key},1,gas,0.5,1")})
    assert f"base has no station '{key}', so it is added beside 'Peterhead'" in run("mine.yaml").stderr
    write({"mine.yaml": extension("station,TEC (MW)", f"{key},1")})
    assert "added beside 'Peterhead'" in run("mine.yaml").stderr


def test_a_figure_is_still_given_only_once_in_each_scenario():
    write({"mine.yaml": extension("station,TEC (MW)", "Peterhead,1") + "\nvalues: {TEC: 2 MW}"})
    assert "TEC is given twice" in refusal(charges, "mine.yaml")


def test_loops_and_unknown_bases_are_refused():
    write({"a.yaml": "extends: b.yaml", "b.yaml": "extends: a.yaml", "c.yaml": "extends: six-nod"})
    assert "extends itself" in refusal(charges, "a.yaml")
    assert "Did you mean six-node?" in refusal(charges, "c.yaml")


def test_nothing_is_written_among_the_tables_of_the_base():
    write({"mine.yaml": "extends: base"})
    assert "none is written there" in run("mine.yaml", "-o", "base/results.csv").stderr


def test_the_fingerprint_covers_the_base_and_which_figure_prevails():
    def fingerprint(lower, upper):
        write({"lower.yaml": f"extends: base\nvalues: {{ALF: {lower}}}"})
        write({"upper.yaml": f"extends: lower.yaml\nvalues: {{ALF: {upper}}}"})
        return chargebook.run("cusc/2023", "upper.yaml", show="wider_charge")._study.inputs.fingerprint

    assert len({fingerprint(0.1, 0.2), fingerprint(0.2, 0.1), fingerprint(0.3, 0.2)}) == 3
