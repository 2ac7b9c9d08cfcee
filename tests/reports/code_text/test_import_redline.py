from functools import partial
from pathlib import Path

import pytest
import yaml
from support import codes
from support.codes import CLAUSES, EQUATION, field, paragraph, table, write_code

import chargebook
from chargebook import ChargebookError

ins = partial(codes.inserted, author="Proposer")
cut = partial(codes.deleted, author="Proposer")
clause = partial(paragraph, style="Clause", author="Proposer")
HEADING = paragraph("Fees", style="Heading1")


def imported(*blocks, parts=None, **options):
    write_code("marked.docx", blocks, **(parts or {}))
    report = chargebook.import_scenario("redline", "marked.docx", "mod.yaml", **options)
    return yaml.safe_load(Path("mod.yaml").read_text("utf-8"))["amendments"], report.warnings


def substitution(old, new, number="1.1"):
    return {"in": number, "for": old, "substitute": new}


@pytest.mark.parametrize(
    ("pieces", "old", "new"),
    [
        (["The factor is 1.", cut("8"), ins("0"), "."], "1.8", "1.0"),
        (["The fee is due. The toll is ", cut("due"), ins("waived"), "."], "toll is due", "toll is waived"),
        (["Pay the ", ins("whole "), "fee"], "the", "the whole"),
        (["Pay the ", cut("whole "), "fee"], "whole", ""),
        (["Pay it", cut(", if asked,"), " now"], "it, if asked,", "it"),
        (["Pay the fee", ins("s"), " now"], "fee", "fees"),
        ([ins("Then "), "pay it"], "pay", "Then pay"),
        (["Answer ", cut("no"), ins("yes: \"#1\" & 'more'")], "no", "yes: \"#1\" & 'more'"),
        (["Where ", EQUATION, cut(" holds"), "."], "holds", ""),
        (["If ", EQUATION, " then ", cut("pay"), ins("wait")], "pay", "wait"),
    ],
)
def test_changed_words_are_quoted_so_that_they_occur_once(pieces, old, new):
    assert imported(HEADING, clause(*pieces)) == ([substitution(old, new)], [])


def test_numbers_are_those_before_the_changes_and_references_follow():
    reference = r"REF _Ref1 \r \h"
    amendments, warnings = imported(
        HEADING,
        clause(cut("Gone."), mark="del"),
        clause("Kept."),
        clause(ins("Despite paragraphs 1.1 and 1.4, the rate is 1.3."), mark="ins"),
        clause(ins("So is that in paragraph 1.2."), mark="ins"),
        clause("Last, under ", cut(field(reference, "1.2")), ins(field(reference, "1.1")), "."),
    )
    assert amendments == [
        {"delete": "1.1"},
        {"insert": "new-1-2", "after": "1.2", "text": "Despite paragraphs {#1.2} and {#1.3}, the rate is 1.3."},
        {"insert": "new-1-3", "after": "new-1-2", "text": "So is that in paragraph {#new-1-2}."},
    ]
    assert not warnings


def test_a_paragraph_typed_after_pressing_enter_is_an_insertion():
    # Word then marks the first paragraph's end as new, and not the second's.
    amendments, _ = imported(HEADING, clause("Kept.", mark="ins"), clause(ins("Added.")), clause("Last."))
    assert amendments == [{"insert": "new-1-2", "after": "1.1", "text": "Added."}]


def test_renumbering_typed_numbers_is_no_amendment():
    amendments, _ = imported(
        paragraph(ins("3.1\tFirst of all."), mark="ins", author="Proposer"),
        paragraph("3.", cut("1"), ins("2"), "\tSee paragraph ", cut("3.2"), ins("3.3"), "."),
        paragraph(cut("3.2"), ins("3.3"), "\tLast."),
    )
    assert amendments == [{"insert": "new-3-1", "before": "3.1", "text": "First of all."}]


def test_an_insertion_at_a_restart_goes_with_the_numbers_after_it():
    first = paragraph("First.", number=(codes.PLAIN, 0))
    added = paragraph(ins("Added."), number=(codes.FROM_SEVEN, 0), mark="ins", author="Proposer")
    amendments, _ = imported(first, added, paragraph("Last.", number=(codes.FROM_SEVEN, 0)))
    assert amendments == [{"insert": "new-7", "before": "7", "text": "Added."}]


def test_insertions_keep_their_level():
    item = partial(paragraph, number=(CLAUSES, 2), author="Proposer")
    blocks = [HEADING, clause("Pay:"), item("fees"), item(ins("tolls"), mark="ins"), clause(ins("Wait:"), mark="ins")]
    amendments, warnings = imported(*blocks, item(ins("here"), mark="ins"), clause("Last."))
    assert amendments == [
        {"insert": "new-1-1-b", "after": "1.1(a)", "text": "tolls"},
        {"insert": "new-1-2", "after": "1.1", "text": "Wait:"},
        {"insert": "new-1-2-a", "under": "new-1-2", "text": "here"},
    ]
    assert not warnings


def test_a_deletion_holds_its_equations_but_not_a_table_that_is_kept():
    blocks = [HEADING, clause("Kept."), clause(cut("Gone ", EQUATION), mark="del")]
    assert imported(*blocks, clause("Last.")) == ([{"delete": "1.2"}], [])
    Path("mod.yaml").unlink()
    _, [warning] = imported(*blocks, table(["Rate"]), clause("Last."))
    assert "a table, equation or picture that passes to what is now paragraph 1.1" in warning


def test_braces_stay_text():
    imported(HEADING, clause("Write ", cut("it"), ins("{Name} or {#1.1}")))
    text = chargebook.text("mod.yaml").render().replace("\u2060", "")
    assert "substitute “{Name} or {#1.1}”" in text


def test_one_author_can_be_chosen():
    blocks = [HEADING, clause(codes.inserted("Earlier."), mark="ins", author=codes.EARLIER), clause("Pay", ins(" now"))]
    assert imported(*blocks, author="proposer") == ([substitution("Pay", "Pay now", "1.2")], [])
    Path("mod.yaml").unlink()
    amendments, [warning] = imported(*blocks)
    assert len(amendments) == 2
    assert "by Code administrator and Proposer, and all are taken" in warning


def test_what_cannot_be_expressed_is_said():
    bolder = f"<w:r><w:rPr><w:b/>{codes.revision('rPrChange', '<w:rPr/>', 'Proposer')}</w:rPr><w:t>Bold</w:t></w:r>"
    moved = partial(codes.revision, content=codes.run(" Moved."), author="Proposer")
    amendments, warnings = imported(
        paragraph("Preface", ins(" and thanks")),
        HEADING,
        clause("Where ", cut(EQUATION), ins(EQUATION)),
        clause("Rates"),
        table([paragraph(cut("1"), ins("2"))]),
        clause(bolder, moved("moveFrom")),
        clause("Here.", moved("moveTo")),
        clause("Twice"),
        paragraph("Twice", ins(" over")),
        parts={
            "footnotes": f'<w:footnote w:id="1">{paragraph(ins("A note"))}</w:footnote>',
            "header": paragraph(cut("Draft")),
        },
    )
    assert amendments == [substitution("Bold Moved.", "Bold", "1.3"), substitution("Here.", "Here. Moved.", "1.4")]
    assert [warning.removeprefix("marked.docx: not expressed: ") for warning in warnings] == [
        "paragraph 1.5: “Twice over” in place of “Twice”, as no words beside it occur just once",
        "outside the numbered paragraphs: a change to “Preface and thanks”",
        "paragraph 1.1: a change to an equation",
        "paragraph 1.2: a change to a table",
        "paragraph 1.3: a change of formatting",
        "paragraph 1.3: a move, which is written as a deletion and an insertion",
        "paragraph 1.4: a move, which is written as a deletion and an insertion",
        "the footnotes: a change of “A note”",
        "a header: a change of “Draft”",
    ]
    assert len(yaml.safe_load(Path("mod.yaml").read_text("utf-8"))["notes"]) == len(warnings)


@pytest.mark.parametrize(
    ("pieces", "options", "message"),
    [
        (["Pay"], {}, "has no tracked changes"),
        (["Pay", ins(" now")], {"author": "Nobody"}, "They are by Proposer"),
        (["Pay", ins(" now")], {"id": "my mod"}, "an id"),
        (["Pay", ins(" now")], {"site": "A"}, "redline does not take this option"),
        (["Pay ", ins(EQUATION)], {}, "(?s)nothing is written.*a change to an equation"),
    ],
)
def test_nothing_is_written_from_bad_input(pieces, options, message):
    with pytest.raises(ChargebookError, match=message):
        imported(HEADING, clause(*pieces), **options)
    assert not Path("mod.yaml").exists()


def test_a_rule_file_is_never_overwritten():
    Path("mod.yaml").write_text("mine")
    with pytest.raises(ChargebookError, match="not overwritten"):
        imported(HEADING, clause("Pay", ins(" now")))
    assert Path("mod.yaml").read_text() == "mine"
