"""The pages in messages/ hold each error word for word. Files above a page's first heading serve all its cases."""

import re
from pathlib import Path

import pytest
from support.transcripts import replay


def without_fingerprints(text):
    return re.sub(r"\b[0-9a-f]{12}\b", "", text)


def cases():
    for page in sorted((Path(__file__).parent / "messages").glob("*.md")):
        common, *sections = page.read_text("utf-8").split("\n## ")
        for section in sections:
            yield pytest.param(common + "\n" + section, id=f"{page.stem}: {section.splitlines()[0]}")


@pytest.mark.parametrize("case", list(cases()))
def test_message(case):
    steps = list(replay(case))
    assert steps
    for step in steps:
        assert without_fingerprints(step.printed) == without_fingerprints(step.shown)
        assert step.status == (0 if "\nwarning: " in step.shown else 1)
