"""Growth of CMP316 with the number of stations."""

import random
import shutil
import tempfile
from pathlib import Path

from measure import CHARGEBOOK, growth, in_turn, write_table

EXAMPLE = Path(__file__).parent.parent / "examples" / "cmp316-example"
KINDS = ("onshore_wind", "chp", "battery")


def scenario(folder: Path, count: int) -> Path:
    dice, path = random.Random(1), Path(shutil.copytree(EXAMPLE, folder / str(count)))
    write_table(
        path / "stations.csv",
        "station,generation_zone,TEC (MW),winter_output (MW)",
        ((f"S{n}", 1, 60, 54) for n in range(count)),
    )
    header = "technology,station,technology_type,CAP (MW),annual_output (MWh),technology_winter_output (MW)"
    rows = (
        (f"S{n} {kind}", f"S{n}", kind, dice.uniform(20, 60), dice.randrange(99_000), dice.uniform(5, 20))
        for n in range(count)
        for kind in KINDS[: 1 + n % 3]
    )
    write_table(path / "technologies.csv", header, rows)
    return path


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        paths = [scenario(Path(name), count) for count in (1_000, 10_000)]
        commands = [[CHARGEBOOK, "compare", "cmp316", "-s", str(path), "--format", "csv"] for path in paths]
        growth("1,000 and 10,000 stations", *in_turn(commands, Path(name)))
