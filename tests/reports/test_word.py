"""Word's own habits: automatic numbers, fields, settings and house styles."""

import re
import shlex
import shutil
import zipfile
from pathlib import Path

import docx
import pytest
from docx.shared import Mm, Pt
from lxml import etree
from openxml_audit import OpenXmlValidator

import chargebook
from chargebook.commands.options import Options
from chargebook.engine.maths import Math, row, sign, word
from chargebook.reports.model.blocks import Document, Paragraph, Run, heading, line
from chargebook.reports.writers.word.writer import write
from tests.support import cli, refusal
from tests.support.office import M, W, convert, word_body

# Old and new numbers: gaps, marks, letters past z, a letter with no parent, other codes' forms, and one for no list.
NUMBERS = [
    ("14.15.5", "14.15.5"),
    ("14.15.6†", "14.15.6†"),
    ("", "14.15.7"),
    ("", "14.15.7(a)"),
    ("14.15.7", "14.15.8"),
    ("14.15.7(a)", ""),
    ("14.15.7(b)†", "14.15.8(a)†"),
    ("14.15.20", "14.15.21"),
    ("14.15.21", ""),
    ("14.15.22", "14.15.22†"),
    ("14.15.23", "14.15.23"),
    ("14.16.2(z)", "14.16.2(z)"),
    ("14.16.2(aa)", "14.16.2(aa)"),
    ("T2.3.1", "T2.3.1"),
    ("T2.3.2", "T2.3.2"),
    ("7", "7"),
    ("5%1", "5%1"),
]


def marked(old, new):
    if old == new:
        return (Run(new, is_reference=True),)
    return tuple(Run(text, is_reference=True, change=change) for text, change in ((old, "del"), (new, "ins")) if text)


def redline():
    blocks = []
    for old, new in NUMBERS:
        change = "" if old and new else "del" if old else "ins"
        words = line(Run("see ", change=change), marked(old, new))
        blocks.append(Paragraph(words, "clause", marked(old, new), change=change))
    return write(Document("Redline", blocks))


def part(path, name):
    return zipfile.ZipFile(path).read(name).decode()


def rewrite(source, target, name, change):
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(target, "w") as new:
        for member in old.namelist():
            new.writestr(member, change(old.read(member)) if member == name else old.read(member))


def settle(xml, dropping):
    """As Word accepts every change, which drops 'del', or rejects them, which drops 'ins'."""
    root = etree.fromstring(xml)
    for mark in root.findall(f".//{W}rPr/{W}{dropping}"):
        root[0].remove(next(mark.iterancestors(f"{W}p")))
    for former in root.findall(f".//{W}pPrChange") if dropping == "ins" else ():
        former.getparent()[:] = former[0][:]
    etree.strip_elements(root, f"{W}{dropping}", f"{W}pPrChange")
    etree.strip_tags(root, f"{W}ins", f"{W}del")
    return etree.tostring(root).replace(b"delText", b"t")


def faults(path):
    return [str(error) for error in OpenXmlValidator().validate(path).errors]


def test_libreoffice_counts_to_the_same_numbers_and_references(soffice):
    Path("redline.docx").write_bytes(redline())
    rewrite("redline.docx", "old.docx", "word/document.xml", lambda xml: settle(xml, "ins"))
    rewrite("redline.docx", "new.docx", "word/document.xml", lambda xml: settle(xml, "del"))
    chargebook.text("cmp264/wacm4").save("text.docx")
    *sides, text = (
        path.read_text("utf-8-sig") for path in convert(soffice, ["old.docx", "new.docx", "text.docx"], "txt:Text")
    )
    for printed, numbers in zip(sides, zip(*NUMBERS, strict=True), strict=True):
        assert printed.split()[1:] == " ".join(f"{number} see {number}" for number in numbers if number).split()
    edition = Options().load_rulesets(["cmp264/wacm4"])[0].edition
    expected = [edition.numbers[clause.id] for clause in edition.clauses]
    assert re.findall(r"^ +(14\.\d+\.\d+\S*) ", text, re.MULTILINE)[: len(expected)] == expected
    assert faults("redline.docx") == []


def test_numbers_are_not_typed_and_a_reference_is_a_field_on_its_paragraph():
    Path("redline.docx").write_bytes(redline())
    *paragraphs, typed = word_body("redline.docx").findall(f"{W}p")[1:]
    for paragraph, (_, new) in zip(paragraphs, NUMBERS, strict=False):
        bookmark = paragraph.find(f"{W}bookmarkStart").get(f"{W}name")
        assert [code.text.split()[:2] for code in paragraph.iter(f"{W}instrText")] == (
            [["REF", bookmark]] if new else []
        )
        assert "".join(paragraph.itertext(f"{W}t")) == (f"see {new}" if new else "")
    assert "".join(typed.itertext(f"{W}t")) == "5%1see 5%1"
    # Only where the two texts start again from different numbers does a paragraph change its list.
    assert [paragraph.find(f".//{W}pPrChange") for paragraph in paragraphs[:7]] == [None] * 7


@pytest.mark.parametrize(("length", "entries"), [(24, []), (25, ["First", "Second"])])
def test_a_long_text_has_contents_that_need_no_update(length, entries):
    clauses = [Paragraph(line("Words."), "clause", line(f"1.{count + 1}")) for count in range(length)]
    Path("text.docx").write_bytes(write(Document("Text", [heading("First"), *clauses, heading("Second", 2)])))
    body = word_body("text.docx")
    headings = {mark.get(f"{W}name"): "".join(mark.getparent().itertext()) for mark in body.iter(f"{W}bookmarkStart")}
    links = list(body.iter(f"{W}hyperlink"))
    assert (
        ["".join(link.itertext()) for link in links] == [headings[link.get(f"{W}anchor")] for link in links] == entries
    )
    settings = part("text.docx", "word/settings.xml")
    assert "updateFields" not in settings
    assert "trackRevisions" in settings
    assert re.search(r'"compatibilityMode"[^>]*w:val="15"', settings)
    assert faults("text.docx") == []


def test_a_changed_equation_is_native_and_whole_and_its_lines_are_parted():
    long = row(Math("symbol", "A"), sign("="), word("b" * 40), sign("+"), word("c" * 40))
    blocks = [Paragraph((Run("", math=long, change=change),), "formula", change=change) for change in ("del", "ins")]
    Path("text.docx").write_bytes(write(Document("Text", blocks)))
    _, old, new = word_body("text.docx").findall(f"{W}p")
    for native in (old.find(f"*/{{*}}Choice/{W}del"), new.find(f"{W}ins")):
        assert [element.tag for element in native.iter(f"{M}oMath", f"{W}br")] == [f"{M}oMath", f"{W}br", f"{M}oMath"]
    assert "".join(old.itertext(f"{W}delText")) == f"A = {'b' * 40} + {'c' * 40}"
    assert faults("text.docx") == []


@pytest.fixture
def house():
    template = docx.Document()
    template.styles["Normal"].font.name = "Garamond"
    template.styles["Heading 1"].font.size = Pt(21)
    template.styles["Heading 1"].element.styleId = "berschrift1"
    template.sections[0].header.paragraphs[0].text = "House header"
    template.sections[0].footer.paragraphs[0].text = "House footer"
    template.add_paragraph("Private words", "List Number")
    template.add_section().left_margin = Mm(41)
    template.core_properties.subject = "Private words"
    template.save("house.docx")
    return Path("house.docx")


@pytest.mark.parametrize("name", ["house.docx", "house.dotx"])
def test_a_house_style_wins_and_its_text_is_dropped(house, name):
    if name.endswith(".dotx"):
        rewrite(house, name, "[Content_Types].xml", lambda xml: xml.replace(b"document.main", b"template.main"))
    for output in ("text.docx", "again.docx"):
        assert cli("text", "cmp264/wacm4", "--amended-only", "--template", name, "-o", output).exit_code == 0
    assert Path("text.docx").read_bytes() == Path("again.docx").read_bytes()
    written = docx.Document("text.docx")
    (section,) = written.sections
    assert round(section.left_margin.mm) == 41
    assert [section.header.paragraphs[0].text, section.footer.paragraphs[0].text] == ["House header", "House footer"]
    styles = {paragraph.style.name: paragraph.style for paragraph in written.paragraphs}
    assert styles["Heading 1"].font.size == Pt(21)
    assert (styles["Clause"].font.name, styles["Clause"].base_style.font.name) == (None, "Garamond")
    with zipfile.ZipFile("text.docx") as archive:
        assert [member for member in archive.namelist() if b"Private words" in archive.read(member)] == []


def test_a_template_is_only_for_word_and_is_never_overwritten(house):
    before = house.read_bytes()
    assert cli("list", "--template", house).exit_code == 2
    assert cli("list", "--template", house, "-o", "list.html").exit_code == 2
    report = chargebook.show("cmp264/wacm4")
    assert "only for a Word document" in refusal(report.save, "list.html", template=house)
    assert "not overwritten" in refusal(report.save, house, template=house)
    assert house.read_bytes() == before


@pytest.mark.parametrize(
    ("name", "change", "message"),
    [
        ("word/styles.xml", lambda xml: xml[:-9], "damaged"),
        ("word/document.xml", lambda xml: xml.replace(b'w:w="12240"', b'w:w="wide"'), "damaged"),
        ("word/_rels/document.xml.rels", lambda xml: xml.replace(b"header1", b"gone"), "damaged"),
        ("word/header1.xml", lambda _: b'<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', "entities"),
        ("[Content_Types].xml", lambda xml: xml.replace(b"document.main", b"macroEnabled.main"), "macros"),
    ],
)
def test_a_bad_template_is_refused(house, name, change, message):
    rewrite(house, "bad.docx", name, change)
    result = cli("list", "--template", "bad.docx", "-o", "list.docx")
    assert result.exit_code == 1
    assert re.search(f"bad.docx.*{message}", result.output)
    assert not Path("list.docx").exists()


@pytest.mark.parametrize(
    "command",
    [
        "list",
        "show p109/original",
        "triads peaks.csv",
        "statement p272/original -s p272-meters --key Brightside",
        "explain p109/original allocated_losses -s p109-northern-generator",
        "sweep cmp264/wacm3 -s three-zones --year 2020/21 --vary 'AGIC=4 to 8 step 4 £/kW'",
        (
            "solve cmp264/wacm3 -s three-zones --year 2020/21 --vary 'EX=0 to 50 £/kW' "
            "--target export_payments=cmp264/wacm4"
        ),
        "check p272/original",
        "text cmp264/wacm4 --amended-only",
        "diff cusc/2016 cmp264/wacm4 --amended-only",
        "run cusc/2016 -s three-zones --year 2019/20",
        "compare cmp264/wacm4 -s three-zones --year 2019/20",
    ],
)
def test_each_command_writes_a_valid_file(command, request):
    if "peaks.csv" in command:
        shutil.copy(request.getfixturevalue("shared") / "published/daily-peaks-2024-25.csv", "peaks.csv")
    assert cli(*shlex.split(command), "-o", "out.docx").exit_code == 0
    assert faults("out.docx") == []
    assert "word/stylesWithEffects.xml" not in zipfile.ZipFile("out.docx").namelist()
