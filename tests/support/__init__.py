"""What many tests share."""

import os
import re
import shutil
import sys
import textwrap
from pathlib import Path

import pytest
from click.testing import CliRunner

import chargebook
from chargebook.cli.main import chargebook as command

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = str(Path(sys.executable).with_name("chargebook"))
CMP264 = ["cmp264/original", *(f"cmp264/wacm{n}" for n in range(1, 24))]


def sized(quick, thorough):
    """A costly test's count or cases: the larger only when CHARGEBOOK_THOROUGH is set."""
    return thorough if os.environ.get("CHARGEBOOK_THOROUGH") else quick


def cli(*args):
    return CliRunner().invoke(command, [str(each) for each in args], prog_name="chargebook", catch_exceptions=False)


def write(name, text):
    path = Path(name)
    path.parent.mkdir(parents=True, exist_ok=True)
    if text[:1].isspace():  # otherwise there is no margin, and looking for one is slow in a long table
        text = textwrap.dedent(text).lstrip("\n")
    path.write_text(text, encoding="utf-8")
    return path


def table(name, header, rows):
    return write(name, "\n".join([header, *(",".join(map(str, row)) for row in rows)]) + "\n")


def modification(name, amendments, amends="cusc/2016", extra=""):
    body = textwrap.indent(textwrap.dedent(amendments).strip("\n"), "  ")
    head = f"format: 1\nid: mine/{name}\ntitle: {name}\namends: {amends}\n{extra}\n"
    return str(write(f"{name}.yaml", f"{head}amendments:\n{body}\n"))


def copy_of(example, to="scenario"):
    shutil.rmtree(to, ignore_errors=True)
    return Path(shutil.copytree(ROOT / "examples" / example, to))


def quick_form_of(example):
    """The example itself or, for the one with two years of half-hours, a copy with fewer units and later days."""
    if example != "p109-small-system":
        return example
    folder = copy_of(example, "thinned")
    for path in folder.glob("*.csv"):
        lines = path.read_text("utf-8").splitlines(keepends=True)
        kept = [
            line
            for line in lines
            if re.match(r"QM|bm_unit|(Hydro|Gas|North),(?!(2018-(0[4-9]|1.)|2019-..)-(?!15))", line)
        ]
        path.write_text("".join(kept), "utf-8")
    return folder


def edit(path, old, new):
    text = Path(path).read_text("utf-8")
    assert old in text
    Path(path).write_text(text.replace(old, new), "utf-8")


def figures(rulesets, scenario, show, **options):
    """By rule set, year, symbol and key."""
    results = chargebook.run(rulesets, scenario, show=show, **options).results()
    return {(each.ruleset, str(each.year), each.symbol, each.key): each.value for each in results}


def by_key(ruleset, scenario, symbol, **options):
    """One symbol, in the last year of the run."""
    return {key[-1]: value for key, value in figures(ruleset, scenario, symbol, **options).items()}


def refusal(function, *args, **options):
    with pytest.raises(chargebook.ChargebookError) as caught:
        function(*args, **options)
    return str(caught.value)
