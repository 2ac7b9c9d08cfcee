"""Draft legal text and redlines."""

import re
from functools import cache
from pathlib import Path

import pytest
from support import CMP264, by_key, cli, modification, sized
from support.office import M, W, convert, word_body

import chargebook

# One for each shared drafting and way of amending it. The rest differ from these in their credit.
REDLINED = sized(["cmp264/original", *(f"cmp264/wacm{number}" for number in (4, 8, 11, 15, 19, 21, 22))], CMP264)


def settled(path, dropping):
    """The paragraphs after every revision is accepted, which drops 'del', or rejected, which drops 'ins'."""
    body = word_body(path)
    for unread in [*body.findall(f"{W}sdt"), *body.findall(".//{*}Fallback")]:  # contents, and LibreOffice's formulas
        unread.getparent().remove(unread)
    marks = [(".//{0}trPr/{0}{1}", 2), (".//{0}pPr/{0}rPr/{0}{1}", 3), (".//{0}{1}", 0)]
    for pattern, levels in marks:
        for element in body.findall(pattern.format(W, dropping)):
            for _ in range(levels):
                element = element.getparent()
            element.getparent().remove(element)
    texts = ["".join(each.itertext(f"{W}t", f"{W}delText", f"{M}t")) for each in body.iter(f"{W}p")]
    # A changed formula is set on one line, with the strokes and brackets that an equation draws for itself.
    texts = [re.sub(r"[\s/()\[\]|^Σ\u200b]", "", text) for text in texts]
    first = next(n for n, text in enumerate(texts) if re.match(r"14\.\d", text))
    return list(filter(None, texts[first:]))


@cache
def clean_text(ruleset):
    chargebook.text(ruleset).save("clean.docx")
    return settled("clean.docx", "del")


@pytest.mark.parametrize(
    ("old", "new"), [*(("cusc/2016", each) for each in REDLINED), ("cmp264/wacm23", "cmp264/original")]
)
def test_accepting_every_change_gives_one_text_and_rejecting_gives_the_other(old, new):
    chargebook.diff(old, new).save("redline.docx")
    assert clean_text(old) != clean_text(new)
    assert settled("redline.docx", "del") == clean_text(new)
    assert settled("redline.docx", "ins") == clean_text(old)


def test_libreoffice_sees_the_tracked_changes(soffice):
    chargebook.diff("cusc/2016", "cmp264/wacm4", "three-zones").save("redline.docx")
    text = convert(soffice, ["redline.docx"], "fodt")[0].read_text("utf-8")
    assert "<text:insertion>" in text
    assert "<text:deletion>" in text


def test_formulas_are_native_equations():
    report = chargebook.text("cmp264/wacm4", "three-zones")
    report.save("text.docx")
    fractions = ["".join(each.itertext()) for each in word_body("text.docx").iter(f"{M}f")]
    assert {"23", "13"} <= set(fractions)
    assert "<mfrac><mn>2</mn><mn>3</mn></mfrac>" in report.render("html")
    assert "Draft tariff tables" in report.render()


def test_a_long_equation_breaks_after_a_comma_and_not_before():
    tariffs = ", ".join(["ITT_DPS", "ITT_DYR", "RT_D"] * 6)
    ruleset = modification("long", f'- {{set: ET_D, formula: "max({tariffs})"}}')
    chargebook.text(ruleset).save("text.docx")
    lines = ["".join(each.itertext()).strip() for each in word_body("text.docx").iter(f"{M}oMath")]
    assert any(line.endswith(",") for line in lines)
    assert [line for line in lines if line.startswith(",")] == []


def test_amended_clauses_only_and_a_file_for_each_option():
    assert cli("text", "cmp264/wacm3", "cmp264/wacm4", "--amended-only", "-o", "text.md").exit_code == 0
    assert sorted(path.name for path in Path().iterdir()) == ["text-cmp264-wacm3.md", "text-cmp264-wacm4.md"]
    text = Path("text-cmp264-wacm4.md").read_text("utf-8")
    assert "three equal yearly steps" in text
    assert "not relied on to meet peak demand" not in text


def test_a_paragraph_that_only_moves_is_shown_as_renumbered():
    ruleset = modification("a", "- {insert: new, before: collar, text: A new paragraph.}")
    redline = chargebook.diff("cusc/2016", ruleset).render()
    assert re.search(r"14.15.136 to 14.15.143\S*: only renumbered, as 14.15.137 to 14.15.144", redline)
    assert "No final demand tariff" not in redline


def shares(old, new):
    rows = chargebook.diff(old, new, "three-zones", show="RT_G", years="2020/21").render("markdown")
    return [float(cell) for cell in re.findall(r"\| 2020/21 \|(.*)\|", rows)[-1].split("|")]


def test_each_clause_gets_its_effect_averaged_over_both_orders():
    ruleset = modification("a", "- {set: ITRR_G, value: 0 £}\n- {set: generation_base, value: 1000 MW}")
    # (41 - 5 - ITRR_G) £m over the base, with ITRR_G going from 8 to 0 and the base from 12 GW to 1 GW.
    assert by_key("cusc/2016", "three-zones", "ITRR_G") == {"": 8e6}
    base, revenue = ((28 - 28 / 12) + (36 - 3)) / 2, ((3 - 28 / 12) + (36 - 28)) / 2
    Path(ruleset).write_text(Path(ruleset).read_text("utf-8") + "  - {replace: target-revenue, checks: []}\n", "utf-8")
    assert shares("cusc/2016", ruleset) == pytest.approx([base, revenue, 36 - 28 / 12], abs=0.005)
    assert shares(ruleset, "cusc/2016") == pytest.approx([-base, -revenue, 28 / 12 - 36], abs=0.005)
