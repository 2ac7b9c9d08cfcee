"""Ten times the input, for each kind of file that is read."""

import tempfile
from collections.abc import Callable
from pathlib import Path

import xlsxwriter
from measure import CHARGEBOOK, Command, growth, in_turn, write_table


def stations(folder: Path) -> Command:
    (folder / "scenario.yaml").write_text("years: 2018/19")
    return [CHARGEBOOK, "run", "cusc/2016", "-s", folder, "--show", "TEC", "--format", "csv"]


def untidy_csv(folder: Path, count: int) -> Command:
    write_table(folder / "a.csv", "Station,tec [MW]", ((f" S{n} ", f'"{1000 + n:,.1f}"') for n in range(count)))
    return stations(folder)


def workbook(folder: Path, count: int) -> Command:
    with xlsxwriter.Workbook(folder / "a.xlsx", {"constant_memory": True}) as book:
        sheet = book.add_worksheet()
        for row in range(count + 1):
            sheet.write_row(row, 0, (f"S{row}", row / 8) if row else ("station", "TEC (MW)"))
    return stations(folder)


def rule_file(folder: Path, count: int) -> Command:
    amendments = (
        f"  - {{insert: c{n}, after: collar, text: Any., defines: {{x{n}: {{meaning: Any, formula: p * {n}}}}}}}\n"
        for n in range(count)
    )
    (folder / "a.yaml").write_text(
        f"format: 1\nid: a/b\ntitle: A\namends: cusc/2016\namendments:\n{''.join(amendments)}"
    )
    return [CHARGEBOOK, "text", folder / "a.yaml", "--amended-only"]


KINDS: dict[str, tuple[Callable[[Path, int], Command], int]] = {
    "rows of untidy CSV": (untidy_csv, 50_000),
    "rows of a workbook": (workbook, 50_000),
    "amendments in a rule file": (rule_file, 300),
}

if __name__ == "__main__":
    for label, (make, count) in KINDS.items():
        with tempfile.TemporaryDirectory() as small, tempfile.TemporaryDirectory() as large:
            commands = [make(Path(small), count), make(Path(large), 10 * count)]
            growth(f"{count:,} and {10 * count:,} {label}", *in_turn(commands, Path(small)))
