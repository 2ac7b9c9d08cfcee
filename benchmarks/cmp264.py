"""Start-up, documents, and growth with the number of metering systems."""

import random
import shutil
import sys
import tempfile
from pathlib import Path

from measure import CHARGEBOOK, growth, in_turn, once, write_table

EXAMPLE = Path(__file__).parent.parent / "examples" / "cmp264-illustrative"
COMPARE = [CHARGEBOOK, "compare", "cmp264", "-s", "cmp264-illustrative"]


def start_up(folder: Path) -> None:
    shutil.copytree(EXAMPLE, folder / "own")
    commands = [[sys.executable, "-c", "import numpy, yaml, pydantic, click"], COMPARE, [*COMPARE[:-1], "own"]]
    once(COMPARE, folder)
    imports, built_in, own = in_turn(commands, folder, 15)
    print(f"Importing the libraries: {imports}")
    for label, cost in (("built-in scenario", built_in), ("user's own scenario", own)):
        print(f"compare, {label}: {cost}: {cost.seconds / imports.seconds:.1f} × the imports")


def documents(folder: Path) -> None:
    commands = {f"compare -o .{each}": [*COMPARE, "-o", f"out.{each}"] for each in ("html", "md", "docx", "xlsx")}
    commands["text -o .docx, 25 files"] = [CHARGEBOOK, "text", *COMPARE[2:], "-o", "text.docx"]
    terminal, *costs = in_turn([COMPARE, *commands.values()], folder)
    for label, cost in zip(commands, costs, strict=True):
        print(f"{label}: {cost}: {cost.seconds / terminal.seconds:.1f} × the terminal comparison")


def scenario(folder: Path, count: int) -> Path:
    dice, path = random.Random(1), Path(shutil.copytree(EXAMPLE, folder / str(count)))
    (path / "triad_exports.csv").unlink()
    systems = ((f"S{n}", n % 14 + 1, round(dice.uniform(0, 12_000 / count), 6)) for n in range(count))
    write_table(path / "metering_systems.csv", "metering_system,demand_zone,triad_export (MW)", systems)
    units = ((f"U{n}", f"S{n}", f"20{dice.randint(10, 21)}-{dice.randint(1, 12):02}-15") for n in range(count))
    write_table(path / "embedded_units.csv", "embedded_unit,metering_system,g59_date", units)
    return path


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        start_up(Path(name))
        documents(Path(name))
        commands = [[*COMPARE[:-1], str(scenario(Path(name), count))] for count in (10_000, 100_000)]
        growth("10,000 and 100,000 metering systems", *in_turn(commands, Path(name)))
