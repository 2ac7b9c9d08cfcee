"""A file gives the same figures and messages whether it is read as a small file or as a large one."""

import csv
import io
import random
from datetime import date, timedelta
from pathlib import Path
from unittest.mock import patch

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from support import cli, sized, write

import chargebook
from chargebook.scenarios.tables import plain_rows, reader, text_files

RULES = """
    format: 1
    id: my/sums
    title: Sums
    sections: {1: Sums}
    dimensions: {meter: {meaning: Meter}, half_hour: {meaning: Settlement Period}}
    clauses:
      - id: sums
        number: 1.1
        text: Sums.
        defines:
          metered_import: {meaning: Energy, unit: kWh, per: [meter, half_hour]}
          energy: {meaning: Energy, unit: kWh, per: meter, formula: sum(metered_import over half_hour)}
          capacity: {meaning: Capacity, unit: kW, per: meter}
"""
METERS = ["Mill", "St Mary’s café", 'The "Old", Yard; east']
DAYS = [str(date(2018, 11, 1) + timedelta(n)) for n in range(2)]


def sample(kind, names):
    """The rows, the column of the first figure, and what each meter's figures come to."""
    sums = {name: 96 * 1000.25 * (n + 1) ** 2 for n, name in enumerate(names)}
    figure = {name: str(total / 96) for name, total in sums.items()}
    if kind == "ordinary":
        return [["meter", "capacity (kW)", "note"], *([name, str(sums[name]), "x"] for name in names)], 1, sums
    if kind == "by day":
        header = ["meter", "date", *map(str, range(1, 49))]
        return [header, *([name, day, *[figure[name]] * 48] for name in names for day in DAYS)], 2, sums
    rows = [[name, day, str(period), figure[name], "x"] for name in names for day in DAYS for period in range(1, 49)]
    return [["meter", "date", "period", "metered_import (kWh)", "note"], *rows], 3, sums


def anywhere(make):
    def change(rows, first, dice):
        rows.insert(dice.randint(1, len(rows)), make(rows, first))

    return change


def in_a_row(edit):
    def change(rows, first, dice):
        row = dice.choice([row for row in rows[1:] if len(row) > first and row[first][:1].isdigit()] or [[""] * 50])
        edit(row, first)

    return change


def figure_of(text):
    return in_a_row(lambda row, first: row.__setitem__(first, text))


def total(label_column):
    def make(rows, first):
        row = [""] * len(rows[0])
        row[label_column % first] = "Total"
        row[first] = str(sum(float(other[first]) for other in rows[1:] if other[0] != "Total" and any(other[:first])))
        return row

    return lambda rows, first, _: rows.append(make([row for row in rows if "Total" not in row], first))


def remark(text):
    return in_a_row(lambda row, _: row.__setitem__(-1, text if row[-1] == "x" else row[-1]))


HARMLESS = {
    "a total": total(0),
    "a total further along": total(1),
    "an empty line": anywhere(lambda *_: []),
    "an empty row": anywhere(lambda rows, _: [""] * len(rows[0])),
    "a footnote": anywhere(lambda *_: ["Source: the DNO"]),
    "a padded footnote": anywhere(lambda rows, _: ["Note: in £, roughly", *[""] * (len(rows[0]) - 1)]),
    "the header again": anywhere(lambda rows, _: list(rows[0])),
    "a remark of three lines": remark("one\n\nthree"),
    "a late pound sign": remark("£"),
    "spaces": in_a_row(lambda row, first: row.__setitem__(first, f"{row[first]}\xa0")),
    "a short row": in_a_row(lambda row, _: row[-1] == "x" and row.pop()),
    "a spare mark": in_a_row(lambda row, _: row.append("")),
}
FAULTY = {
    **{text: figure_of(text) for text in ("1O", "-", "", "inf", "nan", "1_000", "1e999", "1,234", "2,5", "#REF!")},
    "a long row": in_a_row(lambda row, _: row.append("stray")),
    "a cut row": in_a_row(lambda row, _: row.pop()),
    "no key": in_a_row(lambda row, _: row.__setitem__(0, "")),
    "a stray quote": remark("«open"),
    "a null": remark("\0"),
}
TITLES = [[], [["Meter\nreadings"]], [["Draft", "v2"], []], [['A 5" title']], [["Readings in £"]]]

savings = st.fixed_dictionaries(
    {
        "kind": st.sampled_from(["by period", "by day", "ordinary"]),
        "meters": st.integers(1, 3),
        "titles": st.sampled_from(TITLES),
        "encoding": st.sampled_from(["utf-8", "cp1252", "utf-8-sig", "utf-16", "utf-16-be"]),
        "delimiter": st.sampled_from(",;\t|"),
        "has_decimal_commas": st.booleans(),
        "quoting": st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
        "ends": st.sampled_from([["\n"], ["\r\n"], ["\r"], ["\n", "\r\n"]]),
        "last": st.sampled_from(["\n", "", "\n\n", "\n\x1a"]),
        "block": st.sampled_from([2**19, 701, 64]),
        "seed": st.integers(0, 99),
    }
)
PLAIN = {"kind": "by period", "meters": 1, "titles": [], "encoding": "utf-8", "delimiter": ",", "ends": ["\n"]}
PLAIN |= {"has_decimal_commas": False, "quoting": csv.QUOTE_MINIMAL, "last": "\n", "block": 701, "seed": 0}


def save(form, changes):
    """Returns the figures of the clean table."""
    dice = random.Random(form["seed"])
    rows, first, sums = sample(form["kind"], METERS[: form["meters"]])
    for name, change in (HARMLESS | FAULTY).items():
        if name in changes:
            change(rows, first, dice)
    if form["has_decimal_commas"] and form["delimiter"] in ";\t":
        rows = [[cell.replace(".", ",") for cell in row] for row in rows]
    lines = []
    for row in [*form["titles"], *[["metered_import (kWh)"]] * (form["kind"] == "by day"), *rows]:
        line = io.StringIO()
        csv.writer(line, delimiter=form["delimiter"], quoting=form["quoting"]).writerow(row)
        lines += [line.getvalue()[:-2].replace("«", '"'), dice.choice(form["ends"])]
    lines[-1] = form["last"].replace("\n", lines[-1])
    write("rules.yaml", RULES)
    write("s/scenario.yaml", "years: 2018/19")
    Path("s/table.csv").write_bytes("".join(lines).encode(form["encoding"]))
    return sums


def outcome(form, is_large):
    show = "capacity" if form["kind"] == "ordinary" else "energy"
    with patch.object(reader, "BULK_BYTES", 0 if is_large else 10**9):  # noqa: SIM117
        with patch.object(text_files, "BLOCK_BYTES", form["block"]):
            try:
                report = chargebook.run("rules.yaml", "s", show=show)
            except chargebook.ChargebookError as error:
                return str(error)
    return {result.key: result.value for result in report.results()}, list(report.warnings)


@settings(max_examples=sized(12, 500))
@given(savings, st.sets(st.sampled_from(list(HARMLESS)), max_size=4))
@example(
    PLAIN | {"delimiter": ";", "has_decimal_commas": True},
    {"a short row", "a total further along", "a total", "a spare mark"},
)
def test_every_saved_form_gives_the_clean_figures_at_either_size(form, changes):
    sums = save(form, changes)
    assert outcome(form, False) == outcome(form, True) == (sums, [])


@settings(max_examples=sized(12, 500))
@given(
    savings,
    st.sets(st.sampled_from(list(HARMLESS)), max_size=2),
    st.sets(st.sampled_from(list(FAULTY)), min_size=1, max_size=2),
)
@example(PLAIN | {"meters": 3, "seed": 43, "block": 2**19}, set(), {"a long row", "a stray quote"})
def test_every_fault_gets_the_same_words_at_either_size(form, changes, faults):
    save(form, changes | faults)
    assert outcome(form, False) == outcome(form, True)


@pytest.mark.parametrize("change", [{"titles": TITLES[1]}, {"encoding": "cp1252", "meters": 2}])
def test_a_title_of_two_lines_and_windows_text_in_a_large_file(change):
    sums = save(PLAIN | change, ())
    assert outcome(PLAIN, True) == (sums, [])


def test_two_files_joined_are_given_the_same_account_at_either_size():
    save(PLAIN, {"the header again"})
    small = cli("check", "rules.yaml", "-s", "s").output
    with patch.object(reader, "BULK_BYTES", 0):
        assert cli("check", "rules.yaml", "-s", "s").output == small
    assert " 96 " in small


def test_a_fault_below_empty_lines_and_notes_keeps_its_line():
    save(PLAIN, ())
    lines = Path("s/table.csv").read_text("utf-8").splitlines()
    lines[80:81] = ["", "Source: the DNO", 'Mill,2018-11-02,32,1,"two', 'lines"', "Mill,2018-11-03,1,1O,x"]
    write("s/table.csv", "\n".join(lines))
    assert "table.csv:85 (cell D85): metered_import is '1O'" in outcome(PLAIN, True)


@pytest.mark.parametrize(
    "change", [{}, {"ends": ["\r\n"], "encoding": "utf-8-sig"}, {"quoting": csv.QUOTE_ALL}, {"meters": 3, "last": ""}]
)
def test_a_plain_file_is_scanned_where_it_lies(change):
    save(PLAIN | change, ())
    with patch.object(reader, "BULK_BYTES", 0):
        (sheet,) = reader.read_sheets(Path("s/table.csv"), "table.csv")
    with plain_rows.plain_rows(sheet, next(sheet.head())) as plain:
        assert plain.path == Path("s/table.csv")
