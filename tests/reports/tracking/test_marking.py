"""A modification written into the user's own Word file."""

import json
import random
import re
import zipfile
from collections import Counter
from itertools import pairwise
from pathlib import Path

import pytest
from lxml import etree
from openxml_audit import OpenXmlValidator
from support import cli, refusal, write
from support.codes import DOCUMENTS, bookmark, field, inserted, paragraph, run, table, write_code
from support.office import M, W, convert, word_body
from support.revisions import essence, lines_of, marked_words, settled

import chargebook

VOCABULARY = "berth cargo dues ferry gauge hull inlet jetty keel lock mast net oar pier quay rope sail tide"


def mod(*amendments, top=""):
    listed = json.dumps(amendments, indent=1, ensure_ascii=False)
    return write("mod.yaml", f"format: 1\nid: my/mod\ntitle: Mine\n{top}\namendments: {listed}\n")


def swap(number, old, new, **more):
    return {"in": number, "for": old, "substitute": new, **more}


def marked(code, *amendments, top=""):
    """Gives the warnings, and holds that rejecting the changes gives back the document."""
    report = chargebook.text(mod(*amendments, top=top), code=code, rules=list(Path().glob("rules")))
    report.save("out.docx")
    assert essence(settled("out.docx", accept=False)) == essence(word_body(code))
    return report.warnings


def accepted():
    return lines_of(settled("out.docx", accept=True))


def comments():
    root = etree.fromstring(zipfile.ZipFile("out.docx").read("word/comments.xml"))
    return ["\n".join(lines_of(comment)) for comment in root]


def document(name):
    return write_code("code.docx", DOCUMENTS[name])


def in_pieces(dice, text):
    cuts = [0, *sorted(dice.sample(range(1, len(text)), 4)), len(text)]
    forms = [run, run, inserted, lambda piece: run(piece, bold=True)]
    return [dice.choice(forms)(text[start:end]) for start, end in pairwise(cuts)]


@pytest.mark.parametrize("is_typed", [True, False])
@pytest.mark.parametrize("seed", range(12))
def test_random_amendments_give_the_intended_text(seed, is_typed):
    dice, places = random.Random(seed), range(1, 10)
    words = {place: dice.sample(VOCABULARY.split(), 8) for place in places}
    gone = dice.sample(places, 2)
    kept = [place for place in places if place not in gone]
    cited = {place: dice.choice(kept) for place in places}
    blocks = [paragraph("Harbour", style="Heading1")]
    for place in places:
        number = f"1.{cited[place]}"
        opening = f"1.{place}\t" if is_typed else ""
        pieces = in_pieces(dice, f"{opening}The {' '.join(words[place])} under paragraph ")
        reference = number if is_typed or place % 2 else field(rf"REF _Ref{cited[place]} \r \h", number)
        blocks.append(
            paragraph(bookmark(f"_Ref{place}", *pieces), reference, ".", style=None if is_typed else "Clause")
        )
    amendments, order = [{"delete": f"1.{place}"} for place in gone], list(kept)
    for place in dice.sample(kept, 3):
        start = dice.randrange(6)
        old = words[place][start : start + 3]
        new = dice.sample([*old, "wharf", "yard"], dice.randrange(5))
        if new != old:
            amendments.append(swap(f"1.{place}", " ".join(old), " ".join(new)))
            words[place][start : start + 3] = new
    for name, place in zip(("first", "second"), dice.sample(kept, 2), strict=True):
        side = "after" if place + 1 in kept and name == "first" else "before"
        if side == "before" and order[order.index(place) - 1] == "first":
            side = "after"
        words[name], cited[name] = [name], dice.choice(kept)
        amendments.append(
            {"insert": name, side: f"1.{place}", "text": f"The {name} under paragraph {{#1.{cited[name]}}}."}
        )
        order.insert(order.index(place) + (side == "after"), name)
    assert marked(write_code("code.docx", blocks), *amendments) == []
    intended = []
    for position, place in enumerate(order, 1):
        opening = f"1.{position}\t" if is_typed else ""
        intended.append(f"{opening}The {' '.join(words[place])} under paragraph 1.{order.index(cited[place]) + 1}.")
    assert accepted()[1:] == intended


def test_only_the_words_that_differ_are_struck():
    marked(document("split"), swap("1.1", "The security factor is 1.8", "The security margin is 1.0"))
    assert marked_words("out.docx", "del") == ["factor", "1.8"]
    assert marked_words("out.docx", "ins") == ["margin", "1.0"]


def test_words_may_span_a_field_a_link_or_an_earlier_revision():
    marked(
        document("split"),
        swap("1.2", 'to paragraph 1.1, the "Rate"', 'to the Act, the "Rate"'),
        swap("1.3", "sent every month by", "sent every other month to"),
        swap("1.5", "first rule for Wales", "last rule for Kent"),
    )
    assert accepted()[2:4] == [
        "Subject to the Act, the “Rate” is fixed.",
        "Bills are sent every other month to the Agent.",
    ]
    assert accepted()[-1] == "See the last rule for Kent, where x=1 holds."
    assert settled("out.docx", accept=True).find(f".//{W}fldChar") is None


def test_a_field_stays_a_field_and_shows_the_new_number():
    marked(document("split"), {"insert": "new", "before": "1.1", "text": "See paragraph {#1.1}."})
    body = settled("out.docx", accept=True)
    assert [code.text for code in body.iter(f"{W}instrText")] == [r" REF _Ref1 \r \h "] * 2
    assert accepted()[1] == "See paragraph 1.2."
    assert accepted()[3].startswith("Subject to paragraph 1.2,")


def test_typed_numbers_and_letters_follow():
    marked(
        document("typed"),
        {"insert": "new", "after": "3.1", "text": "Charges are fair."},
        {"insert": "limb", "before": "3.3(b)", "text": "an estimate; or"},
        {"insert": "own", "under": "3.4", "text": "Sundays count."},
    )
    assert accepted()[3:] == [
        "3.2\tCharges are fair.",
        "3.3 The standing charge is £40 for each meter.",
        "1.5 times that charge is due for a shared meter.",
        "3.4\tA Customer may appeal against:",
        "(a)\tthe reading of a meter; or",
        "(b)\tan estimate; or",
        "(c)\ta charge under paragraph 3.3.",
        "3.4A\tAn appeal costs nothing.",
        "3.5\tPayment is due within 28 days.",
        "(a)\tSundays count.",
    ]


def test_a_paragraph_goes_with_its_table_and_its_sub_paragraphs():
    marked(document("styles"), {"delete": "1.2"})
    assert accepted()[1:3] == ["The Harbour Master shall allot each berth.", "Pilots"]
    marked(document("lettered"), {"delete": "1.1"})
    assert accepted()[:2] == ["Access", "Notice may be given:"]


def test_a_doubtful_reference_is_left_and_said():
    blocks = [
        paragraph("1.1\tFirst."),
        paragraph("1.2\tSecond."),
        paragraph("1.3\tThe factor is 1.2, as in paragraph 1.1 and section 1.2 of the Act, and costs £1.2."),
        table(["Rate", "1.25"]),
    ]
    footnote = f'<w:footnote w:id="1">{paragraph("See paragraph 1.3.")}</w:footnote>'
    warnings = "\n".join(marked(write_code("code.docx", blocks, footnotes=footnote), {"delete": "1.1"}))
    assert accepted()[1] == "1.2\tThe factor is 1.2, as in paragraph 1.1 and section 1.2 of the Act, and costs £1.2."
    assert "“1.2” is left as it is. If it means paragraph 1.2, that becomes 1.1." in warnings
    assert "This refers to paragraph 1.1, which is deleted" in warnings
    assert "a footnote, header or footer refers to 1.3" in warnings
    assert len(comments()) == 2


BASE = """
format: 1
id: water/base
title: Water
clauses:
  - {id: standing, number: 3.2, text: "It is {fee}.", defines: {fee: {meaning: Standing charge, value: 40 £}}}
"""


def test_a_calculation_with_no_words_gets_a_comment_and_no_change():
    write("rules/base.yaml", BASE)
    code, top = document("typed"), "amends: water/base"
    [warning] = marked(code, {"set": "fee", "value": "45 £"}, top=top)
    assert "words still need drafting in 3.2" in warning
    assert accepted() == lines_of(word_body(code))
    assert "£45" in comments()[0]
    assert marked(code, {"set": "fee", "value": "45 £"}, swap("3.2", "£40", "£45"), top=top) == []
    marked(code, {"replace": "standing", "text": "A summary."}, top=top)
    assert accepted() == lines_of(word_body(code))
    assert "A summary." in comments()[0]


def test_a_new_defined_term_is_given_in_a_comment():
    write("rules/base.yaml", BASE)
    rebate = {"meaning": "the sum paid back", "term": "Drought Rebate", "unit": "£", "formula": "fee / 2"}
    insertion = {"insert": "rebate", "after": "3.2", "text": "A Drought Rebate is due.", "defines": {"rebate": rebate}}
    marked(document("typed"), insertion, top="amends: water/base")
    [comment] = comments()
    assert "“Drought Rebate”: the sum paid back" in comment


def test_every_fault_is_reported_at_once_and_nothing_is_written():
    rules = mod(swap("3.1", "publish its charge", "x"), swap("3.2", "meter", "x"), {"delete": "3.9"})
    result = cli("text", rules, "--code", document("typed"), "-o", "out.docx")
    assert result.exit_code == 1
    assert re.search(r"mod.yaml:\d+:\d+: paragraph 3.1 of code.docx does not have “publish its charge”", result.stderr)
    assert "The nearest words are “publish its charges”" in result.stderr
    assert "has “meter” 2 times" in result.stderr
    assert "has no paragraph 3.9" in result.stderr
    assert not Path("out.docx").exists()


def test_the_users_file_is_never_overwritten():
    code = document("typed")
    before, report = code.read_bytes(), chargebook.text(mod({"delete": "3.4"}), code=code)
    assert "is not overwritten" in refusal(report.save, code)
    assert ".docx" in refusal(report.save, "out.html")
    assert ".docx" in refusal(report.render)
    assert "is a baseline" in refusal(chargebook.text, "cusc/2016", code=code)
    assert code.read_bytes() == before


def test_libreoffice_numbers_new_paragraphs_with_their_neighbours(soffice):
    marked(
        document("lettered"),
        {"insert": "new", "after": "1.1", "text": "Notice is free under paragraph {#limb}.\nIt is public."},
        {"insert": "limb", "under": "1.3", "text": "Save in a storm."},
    )
    [printed] = convert(soffice, ["out.docx"], "txt:Text")
    assert [line.strip() for line in printed.read_text(encoding="utf-8-sig").splitlines()][6:] == [
        "1.2 Notice is free under paragraph 1.4(a).",
        "It is public.",
        "1.3 Notice may be given:",
        "(a) by post; or",
        "(b) by hand.",
        "1.4 Late notice has no effect.",
        "(a) Save in a storm.",
    ]


def test_section_14_is_otherwise_untouched(shared):
    code = shared / "code-text" / "section-14.docx"
    uplift = {"UP": {"meaning": "Uplift", "unit": "£/kW", "formula": "EX / 3"}}
    amendments = [
        swap("14.15.3", "described below. An earlier", "set out below. A much earlier"),
        {"insert": "uplift", "after": "14.15.5", "text": "The uplift is as follows.", "defines": uplift},
    ]
    warnings = marked(code, *amendments, top="amends: cmp264/original")
    assert not any("does not seem" in warning for warning in warnings)
    assert any(line.startswith("Subject to paragraphs 14.15.16 to 14.15.23,") for line in accepted())
    assert word_body("out.docx").find(f".//{W}ins//{M}f") is not None
    original, copy, first = zipfile.ZipFile(code), zipfile.ZipFile("out.docx"), Path("out.docx").read_bytes()
    changed = {name for name in copy.namelist() if copy.read(name) != original.read(name)}
    assert changed <= {"word/document.xml", "word/settings.xml", "word/comments.xml"}
    assert b"<w:trackRevisions/>" in copy.read("word/settings.xml")
    chargebook.text("mod.yaml", code=code).save("again.docx")
    assert Path("again.docx").read_bytes() == first


def test_a_text_that_already_holds_the_modification_is_said_to(shared):
    code = shared / "code-text" / "section-14.docx"
    report = chargebook.text("cmp264/wacm4", code=code)
    report.save("out.docx")
    assert "does not seem to be the text that cmp264/wacm4 amends" in report.warnings[0]
    assert any("14.17.15 is not deleted" in warning for warning in report.warnings)
    assert essence(settled("out.docx", accept=False)) == essence(word_body(code))


def test_a_new_paragraph_is_as_valid_as_its_document():
    write("rules/base.yaml", BASE.replace("3.2", "1.1"))
    defines = {"total": {"meaning": "Total", "unit": "£", "formula": "fee / 2"}}
    code = document("styles")
    amendments = [{"insert": "new", "after": "1.1", "text": "It is:", "defines": defines}, {"delete": "1.2"}]
    marked(code, *amendments, {"set": "fee", "value": "45 £"}, top="amends: water/base")
    assert not objections("out.docx") - objections(code)


def objections(path):
    """The validator wrongly wants more in a row's properties than the lone revision that Word itself writes."""
    errors = OpenXmlValidator().validate(path).errors
    return Counter(error.description for error in errors if not error.path.endswith("trPr[1]"))


def test_a_whole_paragraph_may_be_given_new_words():
    marked(document("typed"), {"replace": "3.2", "text": "The standing charge is £45 for each tap.\nIt is fixed."})
    assert accepted()[3:6] == [
        "3.2 The standing charge is £45 for each tap.",
        "It is fixed.",
        "3.3\tA Customer may appeal against:",
    ]
    assert marked_words("out.docx", "del")[:2] == ["40", "meter"]


def test_a_number_that_is_only_a_guess_is_said_to_be():
    write("rules/base.yaml", BASE.replace("title: Water", "title: Water\nreconstruction: yes"))
    [warning] = marked(
        document("typed"), {"insert": "new", "after": "standing", "text": "New."}, top="amends: water/base"
    )
    assert "The number 3.2 is Chargebook's guess" in warning
    assert "guess" in comments()[0]


def test_paragraphs_with_a_new_heading_go_above_that_of_their_neighbour():
    marked(
        document("styles"),
        {"insert": "fog", "before": "2.2", "heading": "Fog", "text": "Pilots may wait."},
        {"insert": "horn", "after": "fog", "text": "They sound a horn."},
    )
    lines = accepted()
    assert lines[lines.index("Fog") :][:3] == ["Fog", "Pilots may wait.", "They sound a horn."]
    assert lines[-1] == "The fee is doubled after sunset."
    marked(
        document("typed"),
        {"insert": "a", "before": "3.1", "heading": "Scope", "text": "One."},
        {"insert": "b", "after": "a", "text": "Two."},
    )
    assert accepted()[1:5] == ["Scope", "3.1\tOne.", "3.2\tTwo.", "Charges for water"]
