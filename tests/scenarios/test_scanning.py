"""The fast scans, against Python's own reading of the same cells."""

import csv
import random
from pathlib import Path

import duckdb
import numpy as np
import pytest

from chargebook.common.faults import ChargebookError
from chargebook.common.literals import Commas
from chargebook.scenarios.tables.plain_rows import PlainRows
from chargebook.scenarios.tables.scanning import delimited, parquet
from chargebook.scenarios.tables.sheets import Sheet


def scan_rows(rows, labels=(), figures=None, line_end="\n", is_ended=True):
    with Path("rows.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator=line_end).writerows([["a", "b"], *rows])
        file.truncate(file.tell() - (0 if is_ended else len(line_end)))
    plain = PlainRows(Path("rows.csv"), 2, 1, [0], [2], line_end)
    return list(delimited.scan(Sheet("rows.csv", "", list, delimiter=","), plain, labels, figures or {}))


def texts_of(batches, label):
    return [batch.labels[label].texts[code] for batch in batches for code in batch.labels[label].codes]


@pytest.mark.parametrize("run", [1, 9])
@pytest.mark.parametrize("lengths", [[0], [8], [13], [0, 1, 2], [7, 8, 9, 16, 17], [3, 80], [1, 200]])
def test_rows_share_a_code_only_if_they_share_a_text(lengths, run):
    dice = random.Random(1)
    cells = ["".join(dice.choices("ab", k=dice.choice(lengths))) for _ in range(3000 // run)]
    cells = [cell for cell in cells * 2 for _ in range(run)]
    batches = scan_rows([[cell, "1"] for cell in cells], [0])
    assert batches[0].labels[0].texts == list(dict.fromkeys(cells))
    assert texts_of(batches, 0) == cells


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize("is_ended", [True, False])
def test_quoted_cells_may_hold_anything_and_cross_batches(monkeypatch, line_end, is_ended):
    monkeypatch.setattr(delimited, "_BATCH_BYTES", 150)
    dice = random.Random(2)
    rows = [["".join(dice.choices('a£,"\n', k=dice.randrange(6))).strip() for _ in "ab"] for _ in range(400)]
    batches = scan_rows(rows, [0, 1], line_end=line_end, is_ended=is_ended)
    assert [list(row) for row in zip(texts_of(batches, 0), texts_of(batches, 1), strict=True)] == rows


def test_a_short_row_does_not_make_up_for_a_long_one():
    with pytest.raises(ChargebookError, match="a row does not have 2 cells"):
        scan_rows([["1"], ["2", "3", "4"]], [0])


@pytest.mark.parametrize(("commas", "point"), [(Commas.THOUSANDS, "."), (Commas.DECIMAL, ",")])
def test_numbers_are_those_that_python_reads_to_the_last_bit(commas, point):
    dice = random.Random(3)
    cells = ["1e3", " 2.5 ", "+1", "-1.5E-7", "0.30000000000000004", "9007199254740993"]
    for _ in range(5000):
        digits = "".join(dice.choices("0123456789", k=dice.randint(1, 20)))
        cut = dice.randint(0, len(digits))
        cells.append(dice.choice(["", "-"]) + digits[:cut] + dice.choice([".", ".", ""]) + digits[cut:])
    (batch,) = scan_rows([["x", cell.replace(".", point)] for cell in cells], figures={1: commas})
    assert batch.figures[1].numbers.tolist() == list(map(float, cells))
    assert batch.figures[1].leftovers is None


@pytest.mark.parametrize(
    ("commas", "cells"),
    [
        (Commas.THOUSANDS, ["-", ".", "-.", "1,234", "1_000", "inf", "nan", "1e999", "2 kWh", "1:30", "9" * 90]),
        (Commas.THOUSANDS, ["1.2.3", "1-2", "--1", "1 000", "5-"]),
        (Commas.DECIMAL, ["1.234", "1.234,5"]),
        (Commas.UNSURE, ["1.234", "1,234"]),
    ],
)
def test_anything_else_is_left_as_text(commas, cells):
    (batch,) = scan_rows([["x", cell] for cell in ["7", "", *cells]], figures={1: commas})
    numbers, (texts, codes), _ = batch.figures[1]
    assert numbers[0] == 7
    assert np.isnan(numbers[1:]).all()
    assert [texts[code] for code in codes] == ["", "", *cells]


def test_parquet_reads_as_it_would_in_a_csv_file():
    written = {
        "1200000000001::double": "1200000000001",
        "10.05::double": "10.05",
        "1.50::decimal(4, 2)": "1.50",
        "false": "no",
        "null::boolean": "",
        "' a '": "a",
        "date '2016-10-30'": "2016-10-30",
        "time '00:30'": "00:30:00",
        "timestamp '2016-10-30'": "2016-10-30 00:00:00",
        "timestamptz '2016-10-30 01:30:00+01'": "2016-10-30 00:30:00Z",
    }
    duckdb.sql(f"copy (select {', '.join(written)}) to 'types.parquet'")
    sheet = parquet.parquet_sheet(Path("types.parquet"), "types.parquet")
    _, (_, cells) = sheet.rows()
    batches = list(parquet.scan(sheet, range(len(written)), {}))
    assert list(cells) == [texts_of(batches, label)[0] for label in range(len(written))] == list(written.values())


def test_parquet_keeps_its_rows_in_order_from_one_query_to_the_next(monkeypatch):
    monkeypatch.setattr(parquet, "_BATCH_CELLS", 200)
    rows = "select range % 7 as file_row_number, if(range = 8000, 'fault', range::varchar) from range(10000)"
    duckdb.sql(f"copy ({rows}) to 'rows.parquet' (row_group_size 2048)")
    batches = list(parquet.scan(parquet.parquet_sheet(Path("rows.parquet"), ""), [0], {1: Commas.THOUSANDS}))
    assert texts_of(batches, 0) == [str(row % 7) for row in range(10000)]
    numbers = np.concatenate([batch.figures[1].numbers for batch in batches])
    assert np.flatnonzero(numbers != np.arange(10000)).tolist() == [8000]
    assert sum("fault" in batch.figures[1].leftovers.texts for batch in batches) == 1
