"""Opens a file of any kind and size as sheets."""

import io
from collections.abc import Iterator
from pathlib import Path

from chargebook.common.files import opened, read_text
from chargebook.common.workspace import check_readable
from chargebook.scenarios.tables.sheets import (
    DELIMITER_SAMPLE,
    MAX_BYTES,
    PARQUET,
    WORKBOOK_SUFFIXES,
    Bulk,
    Rows,
    Sheet,
    find_delimiter,
    parse_rows,
    text_sheet,
)
from chargebook.scenarios.tables.text_files import TextFile

BULK_BYTES = 2_000_000


def read_sheets(path: Path, name: str) -> list[Sheet]:
    check_readable(path, name)
    if path.suffix.lower() in WORKBOOK_SUFFIXES:
        from chargebook.scenarios.tables.workbooks import read_workbook

        return read_workbook(path, name)
    with opened(path, name):
        size = path.stat().st_size
    if path.suffix.lower() == PARQUET:
        from chargebook.scenarios.tables.scanning.parquet import parquet_sheet

        return [parquet_sheet(path, name)]
    if size <= BULK_BYTES:
        return [text_sheet(read_text(path, name, MAX_BYTES), name)]
    return [_large_sheet(TextFile(path, name))]


def _large_sheet(text: TextFile) -> Sheet:
    """It is read no further than its first rows until it is known what it holds."""
    sample = ""
    for block in text.blocks():
        sample += block
        if len(sample) >= DELIMITER_SAMPLE:
            break
    delimiter = find_delimiter(sample)

    def lines() -> Iterator[str]:
        for block in text.blocks():
            yield from io.StringIO(block)

    def head() -> Rows:
        return parse_rows(lines(), text.name, delimiter)

    def rows() -> Rows:
        return text_sheet(read_text(text.path, text.name, MAX_BYTES), text.name).rows()

    row_count = text.size * sample.count("\n") // max(len(sample), 1)
    return Sheet(text.name, "", rows, delimiter, Bulk(text.path, row_count, head, text))
