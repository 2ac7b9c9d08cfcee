"""Timing of whole commands, for ratios taken within one run."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

CHARGEBOOK = str(Path(sys.executable).with_name("chargebook"))
Command = Sequence[str | Path]


class Cost(NamedTuple):
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:,.0f} MB"


def once(command: Command, folder: Path) -> Cost:
    # Compiled modules are kept, as they are in any installed copy.
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    start = time.perf_counter()
    with (folder / "messages.log").open("w+") as log:
        process = subprocess.Popen(command, cwd=folder, env=environment, stdout=subprocess.DEVNULL, stderr=log)
        _, status, usage = os.wait4(process.pid, 0)
        if status:
            log.seek(0)
            sys.exit(f"{command} failed:\n{log.read()}")
    return Cost(time.perf_counter() - start, usage.ru_maxrss / 1024)


def in_turn(commands: Sequence[Command], folder: Path, repeats: int = 3) -> list[Cost]:
    """The median time and the peak memory of each. They take turns, so that a busy machine slows all alike."""
    rounds = [[once(command, folder) for command in commands] for _ in range(repeats)]
    return [
        Cost(statistics.median(each.seconds for each in costs), max(each.megabytes for each in costs))
        for costs in zip(*rounds, strict=True)
    ]


def functions_in_turn(functions: Sequence[Callable[[], object]], repeats: int = 5) -> list[float]:
    """The median seconds of each, within this process."""
    seconds: list[list[float]] = [[] for _ in functions]
    for _ in range(repeats):
        for function, record in zip(functions, seconds, strict=True):
            start = time.perf_counter()
            function()
            record.append(time.perf_counter() - start)
    return [statistics.median(each) for each in seconds]


def write_table(path: Path, header: str, rows: Iterable[Iterable[object]]) -> None:
    path.parent.mkdir(exist_ok=True)
    with path.open("w", encoding="utf-8") as file:
        file.write(f"{header}\n")
        file.writelines(f"{','.join(map(str, row))}\n" for row in rows)


def growth(label: str, small: Cost, large: Cost) -> None:
    ratios = f"{large.seconds / small.seconds:.1f} × the time, {large.megabytes / small.megabytes:.1f} × the memory"
    print(f"{label}: {small}, then {large}: {ratios}")
