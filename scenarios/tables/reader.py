"""Opens a file of any kind and size as sheets."""

from itertools import islice
from pathlib import Path

from chargebook.common.files import decode_text, opened, read_text
from chargebook.scenarios.tables.sheets import MAX_BYTES, PARQUET, WORKBOOK_SUFFIXES, Bulk, Sheet, text_sheet

BULK_BYTES = 2_000_000
_SAMPLE = 2**19


def read_sheets(path: Path, name: str) -> list[Sheet]:
    if path.suffix.lower() in WORKBOOK_SUFFIXES:
        from chargebook.scenarios.tables.workbooks import read_workbook

        return read_workbook(path, name)
    with opened(path, name) as file:
        start, size = file.read(_SAMPLE), path.stat().st_size
    if path.suffix.lower() == PARQUET:
        from chargebook.scenarios.tables.large_files import parquet_sheet

        return [parquet_sheet(path, name)]

    def whole() -> Sheet:
        return text_sheet(read_text(path, name, MAX_BYTES), name)

    if size <= BULK_BYTES:
        return [whole()]
    if b"\0" in start[:4]:
        encoding = "utf-16"
    else:
        # Cut at the end of a line, so as not to split a character.
        start = start[: max(start.rfind(b"\n"), start.rfind(b"\r")) + 1]
        is_utf8 = start.decode(errors="ignore").encode() == start
        encoding = "utf-8" if is_utf8 else "latin-1"
    sample = decode_text(start, name).rpartition("\n")[0]
    head = text_sheet(sample, name)
    rows = size * sample.count("\n") // _SAMPLE
    bulk = Bulk(path, rows, lambda: islice(head.rows(), 500), encoding)
    return [head._replace(rows=lambda: whole().rows(), bulk=bulk)]
