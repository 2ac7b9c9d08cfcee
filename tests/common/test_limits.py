"""Past a stated limit the refusal is quick and small; a run that is cut short ends quietly."""

import os
import resource
import signal
import subprocess
import zipfile
from pathlib import Path

import openpyxl
import pytest
from support import PROGRAM, copy_of, modification, refusal, table, write

import chargebook

MEMORY, CPU_SECONDS = 1_000_000_000, 30


def scenario(name=None, content=""):
    write("s/scenario.yaml", "years: 2018/19")
    if name:
        write(f"s/{name}", content)
    return ["run", "cusc/2016", "-s", "s"]


def formula(text, per="[]", more=""):
    body = "- insert: x\n  after: collar\n  text: Any.\n  defines:\n"
    body += f"    x: {{meaning: Any, per: {per}, formula: '{text}'}}\n"
    return ["run", modification("a", body + more), "-s", "three-zones", "--show", "x"]


def large_table():
    command = scenario("a.csv", "station,TEC (MW)\n" + "a,1\n" * 200_000)
    os.truncate("s/a.csv", 501_000_000)
    return command


def packed(name, parts):
    command = scenario()
    with zipfile.ZipFile(f"s/{name}", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for part, pieces in parts.items():
            with archive.open(part, "w") as file:
                file.writelines(pieces)
    return command


def stray_cell():
    command, book = scenario(), openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1000000"] = 1
    book.save("s/a.xlsx")
    return command


def repeated_cells():
    cell = '<t:table-cell t:number-columns-repeated="16000" t:value-type="float" t:value="1"/>'
    sheet = (
        f'<t:table xmlns:t="t" t:name="a"><t:table-row t:number-rows-repeated="1000000">{cell}</t:table-row></t:table>'
    )
    return packed("a.ods", {"content.xml": [sheet.encode()]})


def aliases():
    levels = (f"a{n + 1}: &a{n + 1} [{', '.join([f'*a{n}'] * 9)}]" for n in range(12))
    return scenario("scenario.yaml", "\n".join(["a0: &a0 x", *levels]))


def chain_of_amendments():
    for n in range(60):
        modification(f"m{n}", f"- {{replace: collar, text: Text {n}.}}", f"mine/m{n - 1}" if n else "cusc/2016")
    return ["check", "mine/m59", "--rules", "."]


def chain_of_symbols():
    links = "".join(f"    x{n}: {{meaning: Any, formula: x{n + 1}}}\n" for n in range(500))
    return formula("x0", more=f"{links}    x500: {{meaning: Any, value: 1}}")


def large_array():
    command = formula("ALF * ITT_DPS / ITT_DYR", "[station, demand_zone]")
    scenario()
    table("s/a.csv", "station,ALF", ((n, 1) for n in range(20_000)))
    table("s/b.csv", "demand_zone,ITT_DPS (£/kW),ITT_DYR (£/kW)", ((n, 1, 1) for n in range(20_000)))
    return [each.replace("three-zones", "s") for each in command]


LIMITS = {
    "over the limit of 2 MB": lambda: scenario("scenario.yaml", "#" * 2_000_001),
    "over the limit of 500 MB": large_table,
    "more than 5,000,000 rows": lambda: scenario("a.csv", "station,TEC (MW)\n" + "a,1\n" * 5_000_001),
    "more than 2,000 columns": lambda: scenario("a.csv", "station" + ",a" * 2_000),
    "unpacks to more than 1,000 MB": lambda: packed("a.xlsx", {"xl/workbook.xml": [b" " * 1_000_000] * 1001}),
    "sheet Sheet: the sheet spreads over more than 50,000,000 cells": stray_cell,
    "a.ods: the sheet spreads over more than 50,000,000 cells": repeated_cells,
    "nested more than 30 deep": lambda: scenario("scenario.yaml", "a: " + "[" * 500_000),
    "more than 200,000 entries": aliases,
    "within 100 years": lambda: scenario("scenario.yaml", "years: 1950/51 to 2150/51"),
    "more than 60": lambda: formula("(" * 4000 + "1" + ")" * 4000),
    "10,000 characters": lambda: formula("1 + " * 100_000 + "1"),
    "amendments is longer than 50": chain_of_amendments,
    "more than 100 symbols": chain_of_symbols,
    "the limit is 200,000,000": large_array,
}


def cap():
    resource.setrlimit(resource.RLIMIT_DATA, (MEMORY, MEMORY))
    resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS, CPU_SECONDS))


@pytest.mark.parametrize("words", LIMITS)
def test_a_limit(words):
    environment = {**os.environ, "OPENBLAS_NUM_THREADS": "1"}
    result = subprocess.run(
        [PROGRAM, *LIMITS[words]()], preexec_fn=cap, env=environment, capture_output=True, text=True
    )
    assert result.returncode == 1
    assert words in result.stderr
    assert len(result.stderr) < 3000


def test_nothing_is_read_from_outside_a_folder():
    outside = modification("outside", "- {replace: collar, text: Any.}")
    for name in ("../outside", str(Path(outside).resolve()), "cusc/../../outside"):
        ruleset = modification("a", "- {replace: collar, text: Any.}", extra=f"includes: ['{name}']")
        assert "rule set" in refusal(chargebook.check, ruleset)
    (copy_of("three-zones") / "more.csv").symlink_to(table("outside.csv", "year,p", []).resolve())
    assert "outside the scenario's folder" in refusal(chargebook.run, "cusc/2016", "scenario")
    Path("own").mkdir()
    Path("own/a.yaml").symlink_to(Path(outside).resolve())
    assert "outside its folder" in refusal(chargebook.list_rulesets, rules="own")


LONG_OUTPUT = [PROGRAM, "run", "cmp264", "-s", "cmp264-illustrative", "--format", "csv"]


@pytest.mark.parametrize("interrupt", [False, True], ids=["a closed pipe", "Ctrl-C"])
def test_a_run_that_is_cut_short_ends_quietly(interrupt):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(LONG_OUTPUT, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL), **pipes) as run:
        assert run.stdout.readline().startswith(b"ruleset,")
        if interrupt:
            run.send_signal(signal.SIGINT)
            run.stdout.read()
        run.stdout.close()
        assert run.stderr.read() == b""
        assert run.wait() == (130 if interrupt else 1)


@pytest.mark.parametrize("target", ["new.xlsx", "new"])
def test_ctrl_c_while_writing_leaves_nothing(target, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(Path, "replace", interrupt)
    monkeypatch.setattr(Path, "rename", interrupt)
    monkeypatch.setattr(os, "link", interrupt)
    with pytest.raises(KeyboardInterrupt):
        chargebook.template("cusc/2016", target)
    assert list(Path().iterdir()) == []
