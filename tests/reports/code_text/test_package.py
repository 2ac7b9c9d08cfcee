import io
import zipfile
from pathlib import Path

import pytest
from support.codes import DOCUMENTS, NAMESPACES, write_code

from chargebook import ChargebookError
from chargebook.reports.legal.code_text import package
from chargebook.reports.legal.code_text.package import open_package
from chargebook.reports.legal.code_text.paragraphs import read_code

COMPOUND_FILE = bytes.fromhex("d0cf11e0a1b11ae1")


@pytest.fixture
def original():
    return open_package(write_code("code.docx", DOCUMENTS["typed"]))


def refusal(content):
    Path("bad.docx").write_bytes(content)
    with pytest.raises(ChargebookError, match=r"^bad\.docx: ") as error:
        read_code("bad.docx")
    return str(error.value)


def test_a_copy_keeps_the_bytes_of_every_other_part(original):
    copy = zipfile.ZipFile(io.BytesIO(original.copy_with({"word/styles.xml": b"<new/>"})))
    before = zipfile.ZipFile("code.docx")
    assert copy.namelist() == before.namelist()
    assert [name for name in copy.namelist() if copy.read(name) != before.read(name)] == ["word/styles.xml"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (COMPOUND_FILE, "old format of Word (.doc)"),
        (COMPOUND_FILE + "EncryptedPackage".encode("utf-16-le"), "has a password"),
        (b"%PDF-1.7", "this is a PDF"),
        (b"{\\rtf1", "Rich Text"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"", "is empty"),
        (b"14.15.1 Plain text", "not a Word document"),
    ],
)
def test_other_files_are_named_for_what_they_are(content, message):
    assert message in refusal(content)


@pytest.mark.parametrize(
    ("document", "message"),
    [
        ('<document xmlns="http://purl.oclc.org/ooxml/wordprocessingml/main"/>', "Strict Open XML"),
        ("<workbook/>", "not a Word document"),
        (f"<w:document {NAMESPACES}>", "damaged"),
        ("<a>" * 300 + "</a>" * 300, "256 levels of nesting"),
        ('<!DOCTYPE a [<!ENTITY other SYSTEM "other.txt">]><a>&other;</a>', "entities, which are not followed"),
    ],
)
def test_a_body_that_cannot_be_read_is_refused(original, document, message):
    assert message in refusal(original.copy_with({"word/document.xml": document.encode()}))


@pytest.mark.parametrize("limit", ["MAX_FILE_BYTES", "MAX_UNPACKED_BYTES", "MAX_XML_BYTES", "MAX_PARTS"])
def test_each_limit_is_kept(original, monkeypatch, limit):
    monkeypatch.setattr(package, limit, 3)
    assert "over the limit" in refusal(original.copy_with({}))
