"""Reads Parquet files with DuckDB, which is never allowed to fetch an extension."""

import glob
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import duckdb
import numpy as np
from numpy.typing import NDArray

from chargebook.common.faults import refuse
from chargebook.common.literals import Commas
from chargebook.scenarios.tables.scanning.coding import code_rows
from chargebook.scenarios.tables.scanning.scanned import Coded, Figures, Scanned
from chargebook.scenarios.tables.sheets import Bulk, Rows, Sheet, cell_text

_SETTINGS = {
    "autoinstall_known_extensions": False,
    "autoload_known_extensions": False,
    "memory_limit": "600MB",
    "temp_directory": "",
}
_BATCH_CELLS = 600_000
_BATCHES_FETCHED = 32  # by one query, each of which must find its place in the file
_NUMBER_AS_TEXT = "regexp_replace({0}::double::varchar, '[.]0$', '')"
_AS_TEXT = {
    "BOOLEAN": "case {0} when true then 'yes' when false then 'no' end",
    "FLOAT": _NUMBER_AS_TEXT,
    "DOUBLE": _NUMBER_AS_TEXT,
    "TIMESTAMP WITH TIME ZONE": "(make_timestamp(epoch_us({0}))::varchar || 'Z')",
}


@contextmanager
def _connection(name: str) -> Iterator[Any]:
    try:
        with duckdb.connect(config=_SETTINGS) as connection:  # type: ignore[arg-type]
            connection.execute("set enable_progress_bar = false; set TimeZone = 'UTC'")
            yield connection
    except (duckdb.Error, OSError, ValueError) as error:
        if "interrupt" in str(error).lower():
            raise KeyboardInterrupt from None
        reason = " ".join(line for line in str(error).splitlines()[:3] if not line.startswith("Original"))[:300]
        raise refuse(name, f"this cannot be read as a table: {reason}", "Save the file again.") from None


def _source(path: Path) -> str:
    quoted = glob.escape(str(path.absolute())).replace("'", "''")
    return f"read_parquet('{quoted}', hive_partitioning = false)"


def _as_text(column: str, type_: object) -> str:
    """SQL for a column as it would read in a CSV file."""
    return f"coalesce({_AS_TEXT.get(str(type_), '{0}::varchar').format(column)}, '')"


def parquet_sheet(path: Path, name: str) -> Sheet:
    def rows(limit: str = "") -> Rows:
        with _connection(name) as connection:
            relation, line = connection.sql(f"from {_source(path)}"), 2
            yield 1, relation.columns
            texts = [_as_text(f"#{position}", type_) for position, type_ in enumerate(relation.types, 1)]
            result = connection.execute(f"select {', '.join(texts)} from {_source(path)} {limit}")
            while batch := result.fetchmany(10_000):
                yield from enumerate(([cell_text(cell).strip() for cell in row] for row in batch), line)
                line += len(batch)

    with _connection(name) as connection:
        count = connection.sql(f"select count(*) from {_source(path)}").fetchall()[0][0]
    head = list(rows("limit 100"))
    return Sheet(name, "", rows, bulk=Bulk(path, count, lambda: iter(head)))


def batch_count(sheet: Sheet, columns: int) -> int:
    assert sheet.bulk is not None
    return sheet.bulk.rows // _rows_in_batch(columns) + 1


def _rows_in_batch(columns: int) -> int:
    return _BATCH_CELLS // columns + 1


def scan(sheet: Sheet, labels: Sequence[int], figures: Mapping[int, Commas]) -> Iterator[Scanned]:
    """DuckDB lists each column's texts first, so that only numbers need be fetched."""
    assert sheet.bulk is not None
    source, size = _source(sheet.bulk.path), _rows_in_batch(len(labels) + len(figures))
    with _connection(sheet.name) as connection:
        types = connection.sql(f"from {source}").types
        source += f" as file({', '.join(f'c{column}' for column in range(len(types)))})"
        as_texts = {f"label{column}": _as_text(f"c{column}", types[column]) for column in labels}
        selected = []
        for column in figures:
            number = f"try_cast(c{column} as double)"
            selected.append(f"coalesce({number}, 'nan'::double) as number{column}")
            as_texts[f"leftover{column}"] = f"coalesce(case when {number} is null then c{column}::varchar end, '')"
        texts = {}
        for name, as_text in as_texts.items():
            connection.execute(f"create type {name} as enum (select distinct {as_text} from {source})")
            (listed,) = connection.execute(f"select enum_range(null::{name})").fetchone()
            texts[name] = np.array([cell_text(text).strip() for text in listed], object)
            selected.append(f"enum_code({as_text}::{name}) as {name}")
        for first in range(0, sheet.bulk.rows, size * _BATCHES_FETCHED):
            count = min(size * _BATCHES_FETCHED, sheet.bulk.rows - first)
            among = f"file_row_number between {first} and {first + count - 1}"  # an offset would read all before it
            fetched = connection.execute(f"select {', '.join(selected)} from {source} where {among}").fetchnumpy()
            for start in range(0, count, size):
                batch = {name: np.array(values[start : start + size]) for name, values in fetched.items()}
                yield _scanned(batch, texts, labels, figures)


def _scanned(
    batch: Mapping[str, NDArray[Any]],
    texts: Mapping[str, NDArray[np.object_]],
    labels: Sequence[int],
    figures: Mapping[int, Commas],
) -> Scanned:
    def coded(name: str) -> Coded:
        firsts, codes = code_rows([batch[name].astype(np.uint64)])
        return Coded(texts[name][batch[name][firsts]].tolist(), codes)

    read = {}
    for column, commas in figures.items():
        leftovers = coded(f"leftover{column}") if any(texts[f"leftover{column}"]) else None
        read[column] = Figures(batch[f"number{column}"], leftovers, commas)
    return Scanned(len(next(iter(batch.values()))), [coded(f"label{column}") for column in labels], read)
