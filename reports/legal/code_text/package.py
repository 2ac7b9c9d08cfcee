"""Opens a Word file as its parts, and makes a copy in which some are replaced."""

import io
import posixpath
import zipfile
import zlib
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from lxml import etree

from chargebook.common.faults import ChargebookError, refuse
from chargebook.common.files import read_bytes
from chargebook.reports.legal.code_text.markup import Element, W

MAX_FILE_BYTES = 50 * 10**6
MAX_UNPACKED_BYTES = 200 * 10**6
MAX_XML_BYTES = 50 * 10**6
MAX_PARTS = 5_000
MAX_NESTING = 256  # the XML parser's own limit

_SAVE_AS = "Open it in Word, and save it as a Word Document (.docx)."
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True)
class Package:
    path: Path
    parts: Mapping[str, bytes]  # by their names in the zip, such as word/styles.xml

    @property
    def name(self) -> str:
        return str(self.path)

    @property
    def main(self) -> str:
        """The name of the part that holds the body."""
        for part in self.related("officeDocument", source=""):
            return part
        raise refuse(self.name, "this is not a Word document", _SAVE_AS)

    def xml(self, part: str) -> Element:
        """A new tree of a part, which the caller may change."""
        content = self.parts[part]
        if len(content) > MAX_XML_BYTES:
            raise _over_limit(self.name, f"{MAX_XML_BYTES // 10**6} MB of XML in one part")
        parser = etree.XMLParser(resolve_entities=False, load_dtd=False, no_network=True, huge_tree=False)
        try:
            root = etree.fromstring(content, parser)
        except etree.XMLSyntaxError as error:
            if "depth" in str(error):
                raise _over_limit(self.name, f"{MAX_NESTING} levels of nesting") from None
            raise _damaged(self.name, f"{part} cannot be read") from None
        if root.getroottree().docinfo.internalDTD is not None:
            raise refuse(self.name, f"{part} declares a document type or entities, which are not followed", _SAVE_AS)
        return root

    def related(self, kind: str, source: str | None = None) -> list[str]:
        """The names of the parts of a kind, such as 'styles', that the body refers to. Links outside are left out."""
        folder, file = posixpath.split(self.main if source is None else source)
        listing = posixpath.join(folder, "_rels", f"{file}.rels")
        if listing not in self.parts:
            return []
        names = []
        for link in self.xml(listing):
            if link.get("Type", "").endswith(f"/{kind}") and link.get("TargetMode") != "External":
                names.append(posixpath.normpath(posixpath.join(folder, link.get("Target", ""))).lstrip("/"))
        return [name for name in names if name in self.parts]

    def related_xml(self, kind: str) -> Element | None:
        names = self.related(kind)
        return self.xml(names[0]) if names else None

    def body(self) -> Element:
        root = self.xml(self.main)
        if root.tag == "{http://purl.oclc.org/ooxml/wordprocessingml/main}document":
            raise refuse(self.name, "this is a Strict Open XML document, which cannot be read", _SAVE_AS)
        body = root.find(f"{W}body")
        if body is None:
            raise refuse(self.name, "this is not a Word document", "Give the code as a .docx file.")
        return body

    def copy_with(self, replaced: Mapping[str, bytes | Element]) -> bytes:
        """The file with these parts replaced or added. Every other part keeps its bytes."""
        content = io.BytesIO()
        with zipfile.ZipFile(content, "w") as archive:
            for name, part in {**self.parts, **replaced}.items():
                if not isinstance(part, bytes):
                    part = etree.tostring(part.getroottree(), xml_declaration=True, encoding="UTF-8", standalone=True)
                archive.writestr(zipfile.ZipInfo(name), part, zipfile.ZIP_DEFLATED)
        return content.getvalue()


def open_package(path: str | Path) -> Package:
    name = str(path)
    content = read_bytes(Path(path), name, MAX_FILE_BYTES)
    if not content.startswith(b"PK"):
        raise _other_format(name, content)
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            return Package(Path(path), _unpack(archive, name))
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError, OSError):
        raise _damaged(name, "it cannot be unpacked") from None


def _unpack(archive: zipfile.ZipFile, name: str) -> dict[str, bytes]:
    entries = [entry for entry in archive.infolist() if not entry.filename.endswith("/")]
    if len(entries) > MAX_PARTS:
        raise _over_limit(name, f"{MAX_PARTS:,} parts")
    if sum(entry.file_size for entry in entries) > MAX_UNPACKED_BYTES:
        raise _over_limit(name, f"{MAX_UNPACKED_BYTES // 10**6} MB when unpacked")
    parts = {}
    for entry in entries:
        if entry.flag_bits & 1:
            raise _has_password(name)
        if entry.filename in parts:
            raise _damaged(name, f"it holds {entry.filename} twice")
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise _damaged(name, "it is not packed as Word packs a file")
        with archive.open(entry) as part:
            parts[entry.filename] = part.read(entry.file_size + 1)  # a false size must not fill the memory
    return parts


def _other_format(name: str, content: bytes) -> ChargebookError:
    if content.startswith(_COMPOUND_FILE):
        if "EncryptedPackage".encode("utf-16-le") in content:
            return _has_password(name)
        return refuse(name, "this is in the old format of Word (.doc), or of another Office program", _SAVE_AS)
    if b"%PDF-" in content[:1024]:
        return refuse(name, "this is a PDF, not a Word document", "Ask the code administrator for the .docx file.")
    if content.startswith(b"{\\rtf"):
        return refuse(name, "this is Rich Text (.rtf), not a Word document", _SAVE_AS)
    return refuse(name, "this is not a Word document" if content else "the file is empty", _SAVE_AS)


def _has_password(name: str) -> ChargebookError:
    return refuse(name, "the file has a password", "In Word, save a copy without it: File > Info > Protect Document.")


def _damaged(name: str, how: str) -> ChargebookError:
    return refuse(name, f"the file is damaged: {how}", "Get a new copy, or open it in Word and save it again.")


def _over_limit(name: str, limit: str) -> ChargebookError:
    return refuse(name, f"the file is over the limit of {limit}", "Save just the section that is amended.")
