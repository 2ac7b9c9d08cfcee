import pytest
from support import codes
from support.codes import DOCUMENTS, NUMBERS, paragraph, write_code
from support.office import convert

from chargebook import ChargebookError
from chargebook.reports.legal.code_text.markup import W
from chargebook.reports.legal.code_text.paragraphs import read_code
from chargebook.reports.legal.code_text.runs import OBJECT


def read(blocks, view="accepted"):
    return read_code(write_code("code.docx", blocks), view)


def numbers(code):
    return [found.number for found in code.paragraphs]


def labels(code):
    return [line.label.text for line in code.lines if line.label]


@pytest.mark.parametrize("name", DOCUMENTS)
def test_paragraphs_are_cited_by_their_numbers(name):
    assert numbers(read(DOCUMENTS[name])) == NUMBERS[name]


def test_automatic_numbers_are_those_that_libreoffice_prints(soffice, shared):
    paths = [write_code(f"{name}.docx", DOCUMENTS[name]) for name in ("styles", "lettered")]
    # Older releases of LibreOffice print IV.1 where Word's legal numbering gives 4.1.
    legal = f'<w:numId w:val="{codes.LEGAL}"/>'
    paths.append(write_code("restarts.docx", [block for block in DOCUMENTS["restarts"] if legal not in block]))
    places = [(codes.PLAIN, 0)] * 3 + [(codes.RESTARTED, 0)] * 2 + [(codes.CAPITALS, 0)] * 3
    places += [(codes.CLAUSES, 1), (codes.CLAUSES, 3), (codes.CLAUSES, 2), (codes.CLAUSES, 0), (codes.CLAUSES, 2)]
    paths.append(write_code("mixed.docx", [paragraph("Words", number=place) for place in places]))
    paths.append(shared / "code-text" / "section-14.docx")
    for path, converted in zip(paths, convert(soffice, paths, "txt:Text (encoded):UTF8"), strict=True):
        # LibreOffice indents each item of a list by four spaces or more.
        items = [line.strip() for line in converted.read_text("utf-8-sig").splitlines() if line.startswith("    ")]
        printed = [item for item in items if item[:1].isalnum() or item.startswith("(")]
        printed = [item for item in printed if item != "Tenders are exempt."]
        found = labels(read_code(path))
        assert [item[: len(label) + 1].strip() for item, label in zip(printed, found, strict=True)] == found, path
    assert len([label for label in found if label.count(".") == 2]) == 193


def test_a_level_that_never_restarts_counts_on():
    places = [(codes.UNBROKEN, depth) for depth in (0, 1, 1, 0, 1)]
    assert labels(read([paragraph("Words", number=place) for place in places])) == ["1", "1.1", "1.2", "2", "2.3"]


def test_a_paragraph_runs_on_to_the_next_number_or_heading():
    code = read(DOCUMENTS["styles"])
    dues = code.find("1.2")
    assert [element.tag for element in dues.elements] == [f"{W}p", f"{W}tbl", f"{W}p"]
    assert dues.text.splitlines()[-3:] == ["Under ten metres", "1.25", "Tenders are exempt."]
    assert code.find("2.1").text == "A pilot shall board at the outer buoy.\nWeather permitting"
    assert not dues.is_typed


def test_a_typed_number_is_no_part_of_the_text():
    code = read(DOCUMENTS["typed"])
    assert code.find("3.1").is_typed
    assert code.find("3.1").text == "The Undertaker shall publish its charges each year."
    assert [member.number for member in code.find("3.3").family] == ["3.3", "3.3(a)", "3.3(b)"]


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (["2.1 Fees", "(h) tolls", "(i) dues", "(j) rents"], ["2.1", "2.1(h)", "2.1(i)", "2.1(j)"]),
        (["2.1 Fees", "(h) tolls", "(i) by day", "(ii) by night"], ["2.1", "2.1(h)", "2.1(h)(i)", "2.1(h)(ii)"]),
        (["1.1 Steps", "1. Read", "2. Pay", "2. Fees", "2.1 Tolls"], ["1.1", "1.1(1)", "1.1(2)", "2", "2.1"]),
        (["4.1 Fees", "2016 was a leap year", "1.5 MW at most", "4.7 applies too", "J. Smith"], ["4.1"]),
        (["4.1 Fees......3", "4.1 Fees", "4.1(a) Tolls", "B2.1\tDues"], ["4.1", "4.1(a)", "B2.1"]),
    ],
)
def test_typed_numbers_are_told_from_words(lines, expected):
    assert numbers(read(map(paragraph, lines))) == expected


def test_words_are_read_through_runs_fields_links_and_revisions():
    code = read(DOCUMENTS["split"])
    assert [found.text for found in code.paragraphs[1:]] == [
        "The security factor is 1.8.",
        "Subject to paragraph 1.1, the “Rate” is fixed.",
        "Bills are sent every month by the Agent.",
        "Interest runs from the due date.",
        f"See the first rule for Wales, where {OBJECT} holds.",
    ]
    for line in code.lines[:-1]:
        assert "".join(place.node.text[place.offset] for place in line.visible.places) == line.text
        assert all(place.node.getparent() is place.run for place in line.visible.places)


def test_rejecting_revisions_changes_words_and_numbers():
    code = read(DOCUMENTS["split"], "rejected")
    assert code.find("1.3").text == "This paragraph was struck out."
    assert code.find("1.4").text == "Bills are sent weekly by the Agent."
    assert code.find("1.5").text.startswith("See the first rule")


def test_a_missing_paragraph_shows_its_neighbours():
    with pytest.raises(ChargebookError) as error:
        read(DOCUMENTS["restarts"]).find("3")
    assert str(error.value) == (
        "code.docx: the file has no paragraph 3\n"
        "    The nearest are 2 (“The Treasurer shall keep accounts.”) and 4.1 (“Ten members make a quorum.”)."
    )


def test_a_number_used_twice_is_refused_only_when_asked_for():
    code = read(map(paragraph, ["1.1\tFees", "1.2\tTolls", "1.2\tDues"]))
    assert code.find("1.1").text == "Fees"
    with pytest.raises(
        ChargebookError, match=r"mod.yaml:4: code.docx has 2 paragraphs numbered 1.2: “Tolls” and “Dues”"
    ):
        code.find("1.2", "mod.yaml:4")
