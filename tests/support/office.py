"""Reads Word and Excel files as their programs would."""

import subprocess
import zipfile
from pathlib import Path

import openpyxl
from lxml import etree

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
M = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"


def word_body(path):
    return etree.fromstring(zipfile.ZipFile(path).read("word/document.xml"))[0]


def convert(soffice, paths, ending):
    profile = f"-env:UserInstallation={soffice.profile.as_uri()}"
    command = [soffice.program, profile, "--headless", "--convert-to", ending, "--outdir", "converted"]
    subprocess.run([*command, *map(str, paths)], check=True, capture_output=True, timeout=900)
    return [Path("converted", Path(path).with_suffix(f".{ending.partition(':')[0]}").name) for path in paths]


def recalculated(soffice, books):
    """Saving through openpyxl drops every stored result, so LibreOffice has to work each one out."""
    paths = []
    for number, book in enumerate(books):
        paths.append(f"book{number}.xlsx")
        book.save(paths[-1])
    return [openpyxl.load_workbook(path, read_only=True, data_only=True) for path in convert(soffice, paths, "xlsx")]


def results_of(book):
    header, *rows = book["Results"].iter_rows(values_only=True)
    cells = ((row, year, value) for row in rows for year, value in zip(header[5:], row[5:], strict=False))
    return {(row[0], year, row[1], row[2] or ""): value for row, year, value in cells if value is not None}


def change(book, symbol, key, value):
    """Type a value over an input, in every year."""
    sheets = (sheet for sheet in book if sheet.title.startswith(("Inputs", "Parameters")))
    rows = [row for sheet in sheets for row in sheet.iter_rows() if (row[0].value, row[1].value or "") == (symbol, key)]
    assert rows
    for cell in (cell for row in rows for cell in row[5:] if cell.value is not None):
        cell.value = value
