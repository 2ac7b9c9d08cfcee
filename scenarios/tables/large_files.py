"""Scans large CSV files and Parquet files with DuckDB, which is never allowed to fetch an extension."""

import glob
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import duckdb
import numpy as np
import pyarrow.compute as pc
from numpy.typing import NDArray

from chargebook.common.faults import refuse
from chargebook.scenarios.tables.plain_rows import PlainRows
from chargebook.scenarios.tables.sheets import PARQUET, Bulk, Rows, Sheet, cell_text

_SETTINGS = {
    "autoinstall_known_extensions": False,
    "autoload_known_extensions": False,
    "memory_limit": "600MB",
    "temp_directory": "",
}


@contextmanager
def _connection(name: str) -> Iterator[Any]:
    try:
        with duckdb.connect(config=_SETTINGS) as connection:  # type: ignore[arg-type]
            connection.execute(
                "set enable_progress_bar = false; set TimeZone = 'UTC'; set streaming_buffer_size = '32MB'"
            )
            yield connection
    except (duckdb.Error, OSError, ValueError) as error:
        if "interrupt" in str(error).lower():
            raise KeyboardInterrupt from None
        reason = " ".join(line for line in str(error).splitlines()[:3] if not line.startswith("Original"))[:300]
        raise refuse(
            name, f"this cannot be read as a table: {reason}", "Check that line, or save the file again."
        ) from None


def _quoted(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"


def _file(path: Path) -> str:
    return _quoted(glob.escape(str(path.absolute())))


def text_of(values: Any) -> list[str]:
    """An Arrow array, as it would read in a CSV file."""
    if str(values.type).startswith("timestamp"):
        values = values.cast("string")
    if str(values.type) == "string":
        return [(cell or "").replace("\xa0", " ").strip() for cell in values.to_pylist()]
    return ["" if cell is None else cell_text(cell).strip() for cell in values.to_pylist()]


def coded(values: Any) -> tuple[list[str], NDArray[np.intc]]:
    """An Arrow array's distinct texts, and each row's."""
    # Meter data is mostly sorted, and comparing neighbours is much quicker than hashing every row.
    is_in_runs = len(pc.run_end_encode(values[:200]).values) < 20
    if not is_in_runs:
        return _dictionary_coded(values)
    runs = pc.run_end_encode(values)
    texts, codes = _dictionary_coded(runs.values)
    run_lengths = np.diff(runs.run_ends.to_numpy(), prepend=0)
    return texts, codes.repeat(run_lengths)


def _dictionary_coded(values: Any) -> tuple[list[str], NDArray[np.intc]]:
    encoded = values.dictionary_encode(null_encoding="encode")
    return text_of(encoded.dictionary), encoded.indices.to_numpy()


def parquet_sheet(path: Path, name: str) -> Sheet:
    source = f"from read_parquet({_file(path)}, hive_partitioning = false)"

    def rows(limit: str = "") -> Rows:
        with _connection(name) as connection:
            relation, line = connection.sql(f"{source} {limit}"), 2
            yield 1, relation.columns
            for batch in relation.to_arrow_reader(10_000):
                yield from enumerate(zip(*map(text_of, batch.columns), strict=True), line)
                line += len(batch)

    with _connection(name) as connection:
        count = connection.sql(f"select count(*) {source}").fetchall()[0][0]
    head = list(rows("limit 100"))
    return Sheet(name, "", rows, bulk=Bulk(path, count, lambda: iter(head)))


def scan(sheet: Sheet, plain: PlainRows, query: str, size: int) -> Iterator[Any]:
    """Batches of a query of the table 'source', whose columns are c0, c1 and so on."""
    names = [f"c{column}" for column in range(plain.width)]
    source = f"read_parquet({_file(plain.path)}, hive_partitioning = false) as file({', '.join(names)})"
    if plain.path.suffix.lower() != PARQUET:
        columns = ", ".join(f"{name}: 'varchar'" for name in names)
        source = (
            f"read_csv({_file(plain.path)}, auto_detect = false, header = false, skip = {plain.skip}, "
            f"columns = {{{columns}}}, delim = {_quoted(sheet.delimiter)}, quote = '\"', escape = '\"', "
            f"hive_partitioning = false, new_line = {plain.line_end!r})"
        )
    with _connection(sheet.name) as connection:
        yield from connection.sql(f"with source as not materialized (from {source}) {query}").to_arrow_reader(size)
