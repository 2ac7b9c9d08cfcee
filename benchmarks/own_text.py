"""Tracked changes in the user's own text.

Give the path of a Word file of CUSC 14.15 to 14.17, and any number of rounds.
"""

import random
import re
import sys
import tempfile
from copy import deepcopy
from pathlib import Path

import yaml
from measure import CHARGEBOOK, growth, in_turn, once

from chargebook.reports.legal.code_text.paragraphs import CodeText, read_code


def write_options(code: CodeText, folder: Path) -> list[Path]:
    """Each changes words in 20 paragraphs, adds one with an equation and deletes one, so the rest are renumbered."""
    usable = {}
    for paragraph in code.paragraphs:
        once_only = [word for word in re.findall(r"\b[a-z]{8,}\b", paragraph.text) if paragraph.text.count(word) == 1]
        if once_only and re.fullmatch(r"14\.15\.\d\d", paragraph.number):
            usable[paragraph.number] = once_only[0]
    paths = []
    for option in range(24):
        anchor, *numbers = random.Random(option).sample(sorted(usable), 21)
        amendments: list[dict[str, object]] = [
            {"in": number, "for": usable[number], "substitute": f"revised {usable[number]}"} for number in numbers
        ]
        uplift = {"meaning": "Uplift on the credit", "unit": "£/kW", "formula": f"EX + {option} £/kW"}
        amendments.append({"insert": "uplift", "after": anchor, "text": "The uplift is:", "defines": {"UP": uplift}})
        amendments.append({"delete": "14.15.8"})
        rules = {"format": 1, "id": f"trial/option{option}", "version": 1, "title": "A trial"}
        paths.append(folder / f"option{option}.yaml")
        paths[-1].write_text(yaml.safe_dump({**rules, "amends": "cmp264/original", "amendments": amendments}))
    return paths


def ten_times(path: Path, target: Path) -> Path:
    """Automatic numbers run on, so the copies become later sections."""
    code = read_code(path)
    *blocks, page_layout = code.body
    for _ in range(9):
        for block in blocks:
            copy = deepcopy(block)
            for bookmark in copy.findall(".//{*}bookmarkStart") + copy.findall(".//{*}bookmarkEnd"):
                bookmark.getparent().remove(bookmark)
            page_layout.addprevious(copy)
    target.write_bytes(code.package.copy_with({code.package.main: code.body}))
    return target


if __name__ == "__main__":
    section = Path(sys.argv[1]).resolve()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        options = write_options(read_code(section), folder)
        marking = [CHARGEBOOK, "text", "-o", "marked.docx", "--code"]
        commands = [
            [CHARGEBOOK, "text", "cmp264", "-s", "cmp264-illustrative", "-o", "text.docx"],
            [*marking, section, "cmp264"],
            [*marking, section, *options],
            [*marking, ten_times(section, folder / "long.docx"), *options],
        ]
        once(commands[1], folder)
        texts, built_in, generated, long = in_turn(commands, folder, int(sys.argv[2]) if sys.argv[2:] else 3)
        print(f"25 texts in Word: {texts}")
        for label, cost in (("CMP264's 24 options", built_in), ("24 generated options", generated)):
            print(f"{label}: {cost}: {cost.seconds / texts.seconds:.2f} × the 25 texts")
        growth("The document, and ten times it", generated, long)
