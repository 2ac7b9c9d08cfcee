"""Reads Word and Excel files as their programs would."""

import re
import subprocess
import sys
import time
import zipfile
from contextlib import contextmanager
from pathlib import Path

import ironcalc
import openpyxl
from lxml import etree

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
M = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
ERROR = "#N/A"
_ERRORS = {"#N/A", "#DIV/0!", "#NUM!", "#VALUE!"}


def word_body(path):
    return etree.fromstring(zipfile.ZipFile(path).read("word/document.xml"))[0]


@contextmanager
def kept_open(program, folder):
    """A command that hands its work to one running LibreOffice, as starting takes longer than most conversions."""
    command = [program, f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless"]
    if sys.platform != "linux":  # elsewhere each conversion starts its own
        yield command
        return
    openpyxl.Workbook().save(folder / "open.xlsx")  # with no file open, it would end after one conversion
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with subprocess.Popen([*command, "--norestore", "open.xlsx"], cwd=folder, **quiet) as running:
        try:
            deadline = time.monotonic() + 120
            while not (folder / ".~lock.open.xlsx#").exists() and running.poll() is None:
                assert time.monotonic() < deadline, "LibreOffice did not start"
                time.sleep(0.05)
            yield command
        finally:
            running.terminate()


def convert(soffice, paths, ending):
    command = [*soffice, "--convert-to", ending, "--outdir", Path("converted").absolute()]
    subprocess.run([*command, *(Path(path).absolute() for path in paths)], check=True, capture_output=True, timeout=900)
    return [Path("converted", Path(path).with_suffix(f".{ending.partition(':')[0]}").name) for path in paths]


def recalculated(soffice, books):
    """Saving through openpyxl drops every stored result, so LibreOffice has to work each one out."""
    paths = []
    for number, book in enumerate(books):
        paths.append(f"book{number}.xlsx")
        book.save(paths[-1])
    return [openpyxl.load_workbook(path, read_only=True, data_only=True) for path in convert(soffice, paths, "xlsx")]


def _with_sheets_changed(path, ending, pattern, replacement):
    copy = Path(path).with_suffix(f".{ending}.xlsx")
    with zipfile.ZipFile(path) as source, zipfile.ZipFile(copy, "w") as target:
        for name in source.namelist():
            content = source.read(name)
            target.writestr(name, re.sub(pattern, replacement, content) if "worksheets/" in name else content)
    return copy


def without_labels(path):
    """A copy with no text in the first five columns, which no formula reads. It loads much faster."""
    return _with_sheets_changed(path, "plain", rb'<c r="[A-E]\d+"(?: s="\d+")? t="s"><v>\d+</v></c>', b"")


def without_results(path):
    """A copy in which no formula has a stored result, so that a program has to work each one out."""
    return _with_sheets_changed(path, "bare", rb'(?: t="\w+")?>(<f>[^<]*</f>)<v>[^<]*</v>', rb' t="str">\1')


def cells_of(path):
    """What a file has stored, by sheet, row and column. Dates are day numbers, and every error is ERROR."""
    # IronCalc would read a result of empty text as 0.
    copy = _with_sheets_changed(path, "stored", rb'(?: t="\w+")?>(<f>[^<]*</f><v></v>)', rb' t="str">\1')
    return _cells(ironcalc.load_from_xlsx(str(copy), "en", "UTC"))


def _cells(model):
    names = [sheet["name"] for sheet in model.get_worksheets_properties()]
    values = {(names[place[0]], *place[1:]): model.get_cell_value(*place) for place in model.get_all_cells()}
    return {place: ERROR if value in _ERRORS else value for place, value in values.items() if value not in ("", None)}


def in_libreoffice(soffice, paths):
    return [cells_of(path) for path in convert(soffice, [without_results(path) for path in paths], "xlsx")]


def in_ironcalc(path):
    """Unlike LibreOffice, IronCalc holds with Excel that 1 is not TRUE."""
    model = ironcalc.load_from_xlsx(str(without_results(path)), "en", "UTC")
    model.evaluate()
    return _cells(model)


def formulas_in(path):
    with zipfile.ZipFile(path) as book:
        sheets = [etree.fromstring(book.read(name)) for name in book.namelist() if "worksheets/sheet" in name]
    return [formula.text for sheet in sheets for formula in sheet.iter("{*}f")]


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
