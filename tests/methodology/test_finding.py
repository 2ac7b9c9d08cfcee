"""Finding a clause, copying it, finding the files beside one, and telling the author's changes from the baseline's."""

import re
from pathlib import Path

import openpyxl
import pytest

import chargebook
from chargebook.methodology.library import Library
from tests.support import cli, figures, modification, refusal, write


def test_show_prints_a_symbol_as_typed_with_what_uses_it():
    said = " ".join(cli("show", "cusc/2016", "wider_tariff").output.split())
    assert "formula: if liable then ITT_GPS * F_PS + ITT_GYRS * ALF + ITT_GYRNS + RT_G else 0" in said
    assert "NHH_tariff" not in said
    assert re.search("Used by: .*wider_tariff", " ".join(cli("show", "cusc/2016", "RT_G").output.split()))
    assert "Did you mean wider_tariff?" in refusal(chargebook.show, "cusc/2016", search="wider_tarrif")


@pytest.mark.parametrize(("source", "symbol"), [("cusc/2026", "FT_D"), ("cusc/2026", "LSF"), ("cmp264/wacm4", "EX")])
def test_a_copied_clause_changes_nothing(source, symbol):
    path = chargebook.new("mine/copy", source, clauses=[symbol])
    copy = Library().load(path)
    assert copy.file.amendments[0].target == copy.parent.edition.homes[symbol].id
    assert copy.edition.digest == copy.parent.edition.digest
    assert list(figures(path, "three-zones", "EET").values()) == list(figures(source, "three-zones", "EET").values())


def test_a_removed_symbol_names_the_modification():
    used = modification("used", "- {set: AGIC, formula: RT_G}", "cusc/2023")
    set_ = modification("set", "- {set: RT_G, value: 1 £/kW}", "cusc/2023")
    for said in (
        refusal(chargebook.run, used, "three-zones"),
        refusal(chargebook.run, set_, "three-zones"),
        refusal(chargebook.run, "cusc/2023", "three-zones", show="RT_G", years="2019/20"),
        refusal(chargebook.run, "cusc/2023", "three-zones", settings={"RT_G": 1}, years="2019/20"),
        refusal(chargebook.explain, "cusc/2023", "RT_G", "three-zones", year="2019/20"),
        cli("run", "cusc/2023", "-s", "three-zones", "--show", "RT_G").output,
        refusal(chargebook.show, "cusc/2023", search="RT_G"),
    ):
        assert "removed by reconstructed/adjustment-tariff" in said


def test_a_file_finds_what_it_amends_and_never_guesses():
    base = modification("base", "- {set: EX, value: 4 £/kW}", "cusc/2023")
    top = modification("top", "- {set: EX, meaning: the credit}", "mine/base")
    write("broken.yaml", "id: [\n")
    assert set(figures(top, "three-zones", "EX", years="2019/20").values()) == {4}
    assert "base.yaml (mine/base" in cli("run", top, "-s", "three-zones", "--show", "EX").output
    assert Path(base) in Library().load(top).paths
    write("twin.yaml", Path(base).read_text("utf-8"))
    assert "could be base.yaml and twin.yaml" in refusal(chargebook.show, top)
    assert "and not from twin.yaml" in cli("check", base, top).output


def test_a_diff_keeps_the_authors_changes_from_the_baselines():
    clauses = "[{id: a, number: 1.1, text: 'Rate {A}.', defines: {A: {meaning: a, value: 1}}},"
    clauses += "{id: b, number: 1.2, text: 'Fee {B}.', defines: {B: {meaning: b, value: 10}}},"
    clauses += "{id: c, number: 1.3, text: Sum., defines: {C: {meaning: c, formula: A + B}}}]"
    write("code.yaml", f"format: 1\nid: mine/code\ntitle: code\nclauses: {clauses}")
    modification("fee", "- {set: B, value: 30}", "mine/code")
    write("later.yaml", "format: 1\nid: mine/later\ntitle: later\namends: mine/code\nconsolidates: [mine/fee]")
    old = modification("old", "- {set: A, value: 2}", "mine/code")
    new = modification("new", "- {set: A, value: 5}", "mine/later")
    write("s/scenario.yaml", "format: 1\ntitle: s\nyears: 2020/21\n")
    said = cli("diff", old, new, "-s", "s", "--show", "C", "--amended-only", "--format", "md").output
    authors, baselines = said.split("The baseline's changes")
    assert "Rate" in authors
    assert "Fee" not in authors
    assert "Fee" in baselines
    assert "Rate" not in baselines
    assert re.search(r"Author: 1.1\W+Baseline: 1.2", said)
    assert re.search(r"\+3.0000\W+\+20.0000\W+\+23.0000", said)
    chargebook.diff(old, new, "s", show="C").save("diff.xlsx")
    book = openpyxl.load_workbook("diff.xlsx")
    assert ("2020/21", 3, 20, 23) in book["Shares"].values
    assert "The baseline's changes" in [row[0] for row in book["Redline"].values]
