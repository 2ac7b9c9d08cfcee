"""What is made from built-in files is kept between commands, and nothing of a user's is kept with it."""

from support import ROOT, edit, modification, write

from chargebook.methodology.library import Library


def test_a_users_version_of_shared_drafting_reaches_only_the_library_that_has_it():
    built_in = Library().load("cmp264/wacm4").edition
    write("mine/a.yaml", (ROOT / "rules/cmp264/single-tariff.yaml").read_text("utf-8"))
    edit("mine/a.yaml", "version: 1", "version: 2")
    assert not Library(["mine"]).load("cmp264/wacm4").edition.draft.is_trusted
    assert Library().load("cmp264/wacm4").edition is built_in
    assert built_in.draft.is_trusted


def test_a_file_that_is_edited_is_read_afresh():
    for words in ("First.", "Second."):
        edition = Library().load(modification("a", f"- {{replace: collar, text: {words}}}")).edition
        assert [clause.text for clause in edition.clauses if clause.id == "collar"] == [words]
