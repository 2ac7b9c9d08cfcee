"""No output is lost, or lands where it would be taken for an input."""

import os
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from threading import Barrier

import matplotlib
import pytest

import chargebook
from chargebook.common.files import write_folder, write_whole
from tests.support import cli, copy_of, refusal, table, write


def at_once(job, count=4):
    """What each call returns, or None if it is refused."""
    start = Barrier(count)

    def call(number):
        start.wait()
        try:
            return job(number)
        except chargebook.ChargebookError:
            return None

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-4)
    try:
        with ThreadPoolExecutor(count) as pool:
            return list(pool.map(call, range(count)))
    finally:
        sys.setswitchinterval(interval)


def test_threads_write_their_own_files_and_folders():
    def save(number):
        for turn in range(10):
            write_whole(Path(f"{number}-{turn}.txt"), f"{number}-{turn}".encode())
            write_folder(Path(f"{number}-{turn}"), {"name": f"{number}-{turn}".encode()})

    at_once(save)
    assert len(list(Path().iterdir())) == 80
    for path in Path().iterdir():
        assert (path / "name" if path.is_dir() else path).read_text() == path.stem


@pytest.mark.parametrize("has_links", [True, False])
def test_only_one_thread_makes_a_new_file(monkeypatch, has_links):
    def no_link(*_):
        raise PermissionError

    all_drafted = Barrier(4, timeout=10)
    monkeypatch.setattr(os, "fsync", lambda _: all_drafted.wait())
    if not has_links:
        monkeypatch.setattr(os, "link", no_link)
    outcomes = at_once(lambda number: write_whole(Path("new"), b"%d" % number, replace=False) or str(number))
    assert list(filter(None, outcomes)) == [Path("new").read_text()]
    assert list(Path().iterdir()) == [Path("new")]
    assert Path("new").stat().st_mode == write("ordinary", "").stat().st_mode


def test_one_report_is_saved_from_several_threads():
    endings = ["html", "xlsx", "html", "csv"]
    alone, shared = (chargebook.compare("cmp264/wacm4", "three-zones") for _ in range(2))
    style = dict(matplotlib.rcParams.copy())
    at_once(lambda number: shared.save(f"{number}.{endings[number]}"))
    assert dict(matplotlib.rcParams.copy()) == style
    for number, ending in enumerate(endings):
        if not Path(f"alone.{ending}").exists():
            alone.save(f"alone.{ending}")
        assert Path(f"{number}.{ending}").read_bytes() == Path(f"alone.{ending}").read_bytes()


def test_threads_draw_their_own_charts_and_a_missing_letter_is_no_warning():
    import numpy as np

    from chargebook.reports.model.blocks import Chart
    from chargebook.reports.writers.charts.png import png

    chart = Chart("ranked", "電", "£", ["a"], ["x", "y"], np.array([[1.0, 2.0]]))
    with warnings.catch_warnings():
        warnings.simplefilter("error", UserWarning)
        assert set(at_once(lambda _: png(chart), 3)) == {png(chart)}


def test_texts_with_alike_names_have_a_file_each():
    ids = ["a-b/c", "a/b-c", "a/d"]
    for number, id_ in enumerate(ids):
        amendment = "amendments: [{set: EX, formula: 1 £/kW}]"
        write(f"{number}.yaml", f"format: 1\nid: {id_}\ntitle: Title{number}\namends: cmp264/wacm3\n{amendment}")
    assert cli("text", "0.yaml", "1.yaml", "2.yaml", "--amended-only", "-o", "u.md").exit_code == 0
    texts = [path.read_text("utf-8") for path in Path().glob("u-a-b-c~*.md")]
    assert sorted("Title0" in text for text in texts) == [False, True]
    assert "Title2" in Path("u-a-d.md").read_text("utf-8")


@pytest.mark.parametrize(
    "command",
    [
        "template cmp264/wacm4 -s s -o s/t.xlsx",
        "template cmp264/wacm4 -s s/scenario.yaml --year 2018/19 -o s/../s/T.XLSX",
        "check cmp264/wacm4 -s s -o s/t.csv",
        "text cmp264/wacm4 cmp264/wacm3 -s s -o s/t.xlsx",
        "run cmp264/wacm4 -s s -o s/link.csv",
        "import bm-units s/annual.csv -o s/t.xlsx",
    ],
)
def test_no_table_is_written_into_the_scenario(command):
    copy_of("three-zones", "s")
    Path("s/link.csv").symlink_to(table("s/sub/kept.csv", "note", []).absolute())
    before = sorted(Path("s").iterdir())
    outcome = cli(*command.split())
    assert outcome.exit_code == 1 and "none is written there" in outcome.stderr
    assert sorted(Path("s").iterdir()) == before


def test_the_scenario_is_guarded_after_a_change_of_folder(monkeypatch):
    report = chargebook.run("cmp264/wacm4", copy_of("three-zones", "s"))
    monkeypatch.chdir("s")
    assert "none is written there" in refusal(report.save, "annual.csv")
    report.save("report.docx")
