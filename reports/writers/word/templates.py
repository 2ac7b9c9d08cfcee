"""Reads a house style from a Word document or template."""

from pathlib import Path

from docx.opc.constants import CONTENT_TYPE
from docx.oxml.exceptions import InvalidXmlError
from lxml.etree import XMLSyntaxError

from chargebook.common.faults import refuse
from chargebook.reports.legal.code_text.package import open_package
from chargebook.reports.model.blocks import Document
from chargebook.reports.writers.word.writer import write

_TYPES = "[Content_Types].xml"
_TEMPLATE = "application/vnd.openxmlformats-officedocument.wordprocessingml.template.main+xml"
_SAVE_AS = "Open it in Word, and save it as a Word Document (.docx) or a Word Template (.dotx)."


def house_style(path: Path) -> bytes:
    """The file as a Word document that is known to be fit to write on."""
    package = open_package(path)
    package.body()
    for part in package.parts:
        if part.endswith((".xml", ".rels")):
            package.xml(part)  # python-docx would not refuse entities, or keep to the limits
    types = package.parts.get(_TYPES, b"")
    if b"macroEnabled" in types:
        raise refuse(package.name, "a file that can hold macros is not taken as a template", _SAVE_AS)
    content = package.copy_with({_TYPES: types.replace(_TEMPLATE.encode(), CONTENT_TYPE.WML_DOCUMENT_MAIN.encode())})
    try:
        write(Document("", ()), content)
    except (AttributeError, KeyError, TypeError, ValueError, InvalidXmlError, XMLSyntaxError):
        message = "the file is damaged: its styles, page set-up or headers cannot be read"
        raise refuse(package.name, message, _SAVE_AS) from None
    return content
