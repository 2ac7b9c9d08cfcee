"""Today's code: the four sketches that gb-2026 can run, against CMP264's 24 options."""

import tempfile
from pathlib import Path

from measure import CHARGEBOOK, in_turn, once

SKETCHES = ["unit-security-factor", "no-demand-floor", "cap-and-floor", "cap-and-floor-deciles"]

if __name__ == "__main__":
    commands = [
        [CHARGEBOOK, "compare", "cmp264", "-s", "cmp264-illustrative"],
        [CHARGEBOOK, "compare", *(f"sketch/{name}" for name in SKETCHES), "-s", "gb-2026"],
    ]
    with tempfile.TemporaryDirectory() as folder:
        for command in commands:
            once(command, Path(folder))
        cmp264, sketches = in_turn(commands, Path(folder), 9)
    print(f"compare cmp264: {cmp264}")
    print(f"compare, four sketches: {sketches}: {sketches.seconds / cmp264.seconds:.2f} × that")
