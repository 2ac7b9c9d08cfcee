"""What the workbench does with the folder, without a browser."""

import codecs
import gc
import re
from io import BytesIO
from pathlib import Path

import pytest
import yaml
from docx import Document
from support import copy_of, edit, modification, refusal, write

from chargebook.commands.editing import edits, finding, papers, preview, uploads
from chargebook.commands.editing.desk import Desk
from chargebook.commands.editing.folder import ABSENT, Folder
from chargebook.commands.editing.request import Request
from chargebook.methodology.catalogue import BUILT_IN
from chargebook.methodology.rulefiles.definitions import Definition

AGIC = "- set: AGIC  # as proposed\n  value: 4 £/kW"


@pytest.fixture
def folder():
    Path("home").mkdir()
    Path(modification("agic", AGIC, "cmp264/wacm4")).rename("home/agic.yaml")
    return Folder(Path("home"))


@pytest.fixture
def desk(folder):
    desk = Desk(folder, {"cusc/2016": "format: 1"}, "cusc/2016", "three-zones")
    desk.open("agic.yaml")
    return desk


def on_disk(name="agic.yaml"):
    return Path("home", name).read_text("utf-8")


def test_unsaved_text_gives_the_figures_and_is_not_written(desk):
    before = on_disk()
    desk.edit(edits.with_parameter(desk.text, "AGIC", 7.125))
    unsaved = preview.figures(desk.request())
    assert on_disk() == before
    desk.save()
    assert on_disk() == before.replace("4 £", "7.125 £")
    assert unsaved.panes["Tariffs"] == preview.figures(desk.request()).panes["Tariffs"]
    assert "7.125" in preview.wording(desk.request()).html


def test_a_paper_says_that_it_has_unsaved_changes(desk):
    def opening():
        return "".join(
            paragraph.text for paragraph in Document(BytesIO(papers.report(desk.request()).content)).paragraphs
        )

    desk.edit(desk.text.replace("4 £", "5 £"))
    assert "agic.yaml (mine/agic, version 1, with unsaved changes)" in opening()
    desk.save()
    assert "agic.yaml (mine/agic, version 1)" in opening()


@pytest.mark.parametrize("old", ["agic  # why", '"a: b"', "'it''s'", ">-\n  two\n  lines", "two\n  lines"])
@pytest.mark.parametrize("new", ["A cap of £5", 'Half: "batteries" # 2'])
def test_a_new_option_has_its_own_id_and_title_and_joins_the_old(desk, old, new):
    before = on_disk()
    desk.edit(desk.text.replace("title: agic", f"title: {old}"))
    desk.save_as_copy("WACM 1", new)
    assert yaml.safe_load(on_disk("WACM-1.yaml")) == yaml.safe_load(before) | {"id": "mine/WACM-1", "title": new}
    assert (desk.options, on_disk()) == (["agic.yaml", "WACM-1.yaml"], before)


def test_saving_keeps_the_line_ends_and_mark_of_windows(desk):
    Path("home/agic.yaml").write_bytes(codecs.BOM_UTF8 + on_disk().replace("\n", "\r\n").encode())
    before = Path("home/agic.yaml").read_bytes()
    desk.look_at_disk()
    desk.edit(desk.text.replace("4 £", "5 £"))
    desk.save()
    assert Path("home/agic.yaml").read_bytes() == before.replace(b"value: 4", b"value: 5")


def test_only_a_change_that_was_shown_is_overwritten(desk):
    desk.edit(desk.text.replace("4 £", "5 £"))
    edit("home/agic.yaml", "4 £", "6 £")
    assert "changed elsewhere" in refusal(desk.save)
    desk.look_at_disk()
    edit("home/agic.yaml", "6 £", "7 £")
    assert "changed elsewhere" in refusal(desk.overwrite)
    assert "7 £" in on_disk()
    desk.look_at_disk()
    desk.overwrite()
    assert "5 £" in on_disk()


def test_the_text_of_a_deleted_file_is_kept_as_unsaved(desk):
    before = on_disk()
    Path("home/agic.yaml").unlink()
    desk.look_at_disk()
    assert desk.unsaved == {"agic.yaml": before}


def test_the_next_version_passes_every_version_in_the_folder(desk):
    before = on_disk()
    write("home/later.yaml", before.replace("title:", "version: 4\ntitle:"))
    assert desk.save_as_next_version() == "agic.yaml"
    assert (on_disk(), on_disk("agic-v5.yaml")) == (before, before.replace("title:", "version: 5\ntitle:"))


def test_built_in_files_are_read_only(desk):
    desk.open("cusc/2016")
    assert "read-only" in refusal(desk.edit, "")
    assert "read-only" in refusal(Folder(BUILT_IN).save, "cusc/new.yaml", "", ABSENT)


@pytest.mark.parametrize("name", ["../outside.yaml", "link.yaml", "linked/outside.yaml", "{here}/outside.yaml"])
def test_nothing_outside_is_listed_read_or_written(folder, name):
    name, outside = name.format(here=Path.cwd()), Path(modification("outside", AGIC, "cmp264/wacm4")).resolve()
    Path("home/link.yaml").symlink_to(outside)
    Path("home/linked").symlink_to(Path.cwd())
    assert folder.listing().rule_files == ["agic.yaml"]
    assert "outside the workbench's folder" in refusal(folder.read, name)
    assert "outside the workbench's folder" in refusal(folder.save, name, "", ABSENT)
    request = Request(folder.path, "cusc/2016", "three-zones", (name,))
    assert "outside the workbench's folder" in refusal(preview.figures, request)


def test_a_rule_file_cannot_reach_outside_through_a_link(desk):
    Path("home/link.yaml").symlink_to(Path(modification("outside", AGIC, "cmp264/wacm4")).resolve())
    desk.edit(desk.text.replace("cmp264/wacm4", "mine/outside"))
    assert "mine/outside" in refusal(preview.figures, desk.request())


@pytest.mark.parametrize("way", ["extends", "folder", "table"])
def test_a_scenario_cannot_reach_outside(desk, way):
    outside = copy_of("three-zones").resolve()
    if way == "extends":
        write("home/mine/scenario.yaml", "extends: ../../scenario\n")
    elif way == "folder":
        Path("home/mine").symlink_to(outside)
    else:
        table = min(copy_of("three-zones", "home/mine").glob("*.csv"))
        table.unlink()
        table.symlink_to(outside / table.name)
    desk.choose_scenario("mine")
    assert re.search("outside the (workbench|scenario)'s folder", refusal(preview.figures, desk.request()))


def test_an_upload_stays_inside_and_overwrites_nothing(desk):
    before = on_disk()
    Path("home/dangling.yaml").symlink_to(Path("escaped.yaml").resolve())
    files = {"../../agic.yaml": b"a: 1", "C:\\x\\dangling.yaml": b"b: 2", "con.yaml": b"c: 3"}
    names = [arrival.name for arrival in uploads.take_in(desk.request(), files)]
    assert names == ["agic-2.yaml", "dangling-2.yaml", "file-con.yaml"]
    assert (on_disk(), [path.name for path in Path().iterdir()]) == (before, ["home"])


@pytest.mark.parametrize(("name", "words"), [("run.py", "cannot be used"), ("odd.xlsx", "is not NESO's workbook")])
def test_an_upload_that_is_refused_leaves_nothing(desk, name, words):
    assert words in refusal(uploads.take_in, desk.request(), {name: b"text"})
    assert [path.name for path in Path("home").iterdir()] == ["agic.yaml"]


@pytest.mark.parametrize(
    ("value", "changed"),
    [
        ("£1,200.50", "£0.00001"),
        ("-3 %", "0.00001 %"),
        ("'2 GW'", "'0.00001 GW'"),
        ("2019/20", None),
        ("2019-04-01", None),
    ],
)
def test_a_parameter_is_changed_where_it_stands(value, changed):
    text = "title: Né  # 3\namendments:\n  - {set: X, value: 1}\n  - set: Y\n    value: %s  # 2 GW\n"
    if changed:
        assert edits.with_parameter(text % value, "Y", 1e-5) == text % changed
    else:
        assert list(edits.parameters(text % value)) == ["X"]


@pytest.mark.parametrize("written", ["", "amendments: []\n", "amendments:\n- {set: A, value: 1}\n\n# Why\nnotes: x\n"])
def test_an_amendment_is_added_after_the_others(written):
    text = edits.with_amendments(f"id: a/b\n{written}", "", "- set: B\n  value: 2")
    assert list(edits.parameters(text)) == ["A"] * ("A" in written) + ["B"]
    assert text.endswith("# Why\nnotes: x\n") == ("Why" in written)


def test_a_search_finds_by_paragraph_and_by_word(desk):
    desk.choose_baseline("cusc/2026")
    assert finding.search(desk.request(), "14.15.140")[0].id == "collar"
    assert "collar" in [found.id for found in finding.search(desk.request(), "below zero")]
    assert "collar" in [found.id for found in finding.search(desk.request(), "zero below tariffs")]


def test_old_drafts_are_not_kept(desk, monkeypatch):
    monkeypatch.setattr("chargebook.reports.legal.clauses._MOST_SETTINGS", 3)

    def drafts_alive_after(edits_made):
        for number in edits_made:
            desk.edit(edits.with_parameter(desk.text, "AGIC", number))
            preview.wording(desk.request())
        gc.collect()
        return sum(isinstance(one, Definition) and one.name == "AGIC" for one in gc.get_objects())

    assert drafts_alive_after(range(1)) + 6 > drafts_alive_after(range(1, 12))


def test_a_warning_of_reach_comes_with_the_figures(desk):
    desk.edit(re.sub("amends.*", "amends: cusc/2023", desk.text).replace("AGIC", "LSF").replace("4 £/kW", "1"))
    desk.choose_scenario("neso-2026-27")
    assert "LSF" in str(preview.figures(desk.request()).warnings[0])
