"""Users' text stays text, and files are written whole."""

import csv
import os
import pty
import subprocess
import sys
from pathlib import Path
from textwrap import dedent

import openpyxl
import pytest
from lxml import html
from support import PROGRAM, cli, copy_of, edit, modification, refusal
from support.office import word_body

import chargebook

TRAPS = ["=1+1", "<script>alert(1)</script>", "a|b", "{{ x }}"]
ENDINGS = ["txt", "csv", "md", "html", "docx", "xlsx"]


@pytest.fixture(params=TRAPS)
def trapped(request):
    """Reports in which a title, a clause and a key all hold the text."""
    text = request.param
    ruleset, folder = modification("a", f"- {{replace: collar, text: '{text}'}}"), copy_of("three-zones")
    edit(ruleset, "title: a", f"title: '{text}'")
    edit(folder / "stations.csv", "South gas", text)
    return text, [
        chargebook.compare(ruleset, folder, show="wider_tariff"),
        chargebook.diff("cusc/2016", ruleset, folder, show="wider_tariff"),
    ]


def test_text_stays_text(trapped):
    text, reports = trapped
    for report in reports:
        page = html.fromstring(report.render("html"))
        assert len(page.findall(".//script")) == 1
        assert text in page.find(".//main").text_content()
        report.save("out.docx")
        assert text in "".join(word_body("out.docx").itertext())
        report.save("out.xlsx")
        cells = [c for sheet in openpyxl.load_workbook("out.xlsx") for row in sheet for c in row if c.value == text]
        assert {cell.data_type for cell in cells} == {"s"}
        assert ("'" * (text[0] == "=") + text) in [row[3] for row in csv.reader(report.render("csv").splitlines())]
        assert text[0] == "=" or text not in report.render("markdown")


def test_negative_numbers_in_csv_stay_numbers():
    assert (
        "cusc/2016,2018/19,ITT_DYR,1,-36.0,£/kW"
        in cli("run", "cusc/2016", "-s", "three-zones", "--show", "ITT_DYR", "--format", "csv").stdout
    )


def test_the_same_inputs_give_the_same_file():
    """Two processes, so that the time and the order of sets differ."""
    script = """
        import sys
        from chargebook.cli.main import chargebook

        for target in sys.argv[1:]:
            command = ["compare", "cmp264/wacm4", "cmp264/wacm20", "-s", "three-zones", "-o", target]
            chargebook(command, standalone_mode=False)
    """
    targets = [f"out.{ending}" for ending in ENDINGS]
    for seed in "12":
        Path(seed).mkdir()
        environment = {**os.environ, "PYTHONHASHSEED": seed}
        subprocess.run([sys.executable, "-c", dedent(script), *targets], cwd=seed, env=environment, check=True)
    for target in targets:
        assert Path("1", target).read_bytes() == Path("2", target).read_bytes(), target


def test_a_target_that_is_open_or_cannot_be_written_is_left_whole(monkeypatch):
    report, target = chargebook.text("cmp264/wacm4"), Path("text.docx")
    target.write_text("old")
    Path("~$text.docx").touch()
    assert "open in another program" in refusal(report.save, target)
    Path("~$text.docx").unlink()

    def full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    assert "cannot be written: No space left on device" in refusal(report.save, target)
    assert [(path.name, path.read_text()) for path in Path().iterdir()] == [("text.docx", "old")]
    assert "folder does not exist" in refusal(report.save, "nowhere/text.docx")


def test_an_input_is_never_overwritten():
    table = copy_of("three-zones") / "annual.csv"
    before = table.read_bytes()
    assert cli("run", "cusc/2016", "-s", "scenario", "-o", table).exit_code == 1
    assert table.read_bytes() == before


def test_wrong_usage_exits_with_2():
    assert cli("run", "cusc/2016").exit_code == cli("list", "-o", "list.pdf").exit_code == 2


def test_a_terminal_gets_a_progress_bar():
    reader, writer = pty.openpty()
    command = [PROGRAM, "compare", "cmp264/wacm4", "-s", "three-zones", "-o", "report.xlsx"]
    with subprocess.Popen(command, stderr=writer, env={**os.environ, "TERM": "xterm"}):
        shown = b""
        while b"Wrote" not in shown:
            shown += os.read(reader, 10_000)
    assert b"Writing Excel" in shown
