"""What a release promises. Lines may be added to format1/surface.txt, and files beside it; none may change."""

import csv
import inspect
import os
import subprocess
from pathlib import Path

import click
import pytest
from support import PROGRAM, by_key

import chargebook
from chargebook.cli.main import COMMANDS
from chargebook.cli.main import chargebook as program
from chargebook.methodology.catalogue import Catalogue
from chargebook.scenarios.scenario import example_names

FROZEN = Path(__file__).parents[1] / "format1"


def signature(name, function):
    """The order of the positional arguments, and each keyword with its default."""
    parameters = inspect.signature(function).parameters.values()
    spelt = {each: str(each.replace(annotation=each.empty)) for each in parameters if each.name != "self"}
    yield f"{name}({', '.join(text for each, text in spelt.items() if each.kind is not each.KEYWORD_ONLY)})"
    yield from (f"{name} {text}" for each, text in spelt.items() if each.kind is each.KEYWORD_ONLY)


def surface():
    for name in chargebook.__all__:
        public = getattr(chargebook, name)
        if inspect.isfunction(public):
            yield from signature(name, public)
        else:
            yield f"class {name}({', '.join(getattr(public, '_fields', ()))})"
            for member, value in ((k, v) for k, v in vars(public).items() if not k.startswith("_")):
                yield from signature(f"{name}.{member}", value) if inspect.isfunction(value) else [f"{name}.{member}"]
    for name in COMMANDS:
        parameters = program.get_command(None, name).params
        arguments = [each for each in parameters if isinstance(each, click.Argument)]
        # One that may be left off the end changes no older call, so it has a line of its own.
        extras = [each for each in arguments[1:] if not each.required and each.nargs == 1]
        yield " ".join(["$", name, *(each.name for each in arguments if each not in extras)])
        yield from (f"$ {name} [{each.name}]" for each in extras)
        yield from (f"$ {name} {flag}" for each in parameters for flag in each.opts if flag.startswith("-"))
    yield from (f"rules {file.id}@{file.version}" for file in Catalogue().files())
    yield from (f"example {name}" for name in example_names())


def test_the_public_surface_is_the_one_listed():
    assert set(surface()) == set((FROZEN / "surface.txt").read_text("utf-8").splitlines())


@pytest.mark.parametrize(
    "row",
    list(csv.DictReader((FROZEN / "results.csv").read_text("utf-8").splitlines())),
    ids=lambda row: " ".join(list(row.values())[1:5]),
)
def test_format_1_files_give_their_results(row):
    found = by_key(row["ruleset"], FROZEN / row["scenario"], row["symbol"], years=row["year"], rules=FROZEN / "rules")
    assert found[row["key"]] == pytest.approx(float(row["value"]), rel=1e-12)


def test_format_1_files_open_whole():
    assert "passes" in chargebook.check("toy", rules=FROZEN / "rules").render()
    assert chargebook.compare("toy", FROZEN / "toy", rules=FROZEN / "rules").warnings == []


def test_the_shell_completes_rule_set_ids():
    asked = {"_CHARGEBOOK_COMPLETE": "bash_complete", "COMP_WORDS": "chargebook sweep p109/", "COMP_CWORD": "2"}
    offered = subprocess.check_output([PROGRAM], env={**os.environ, **asked}, text=True).split()
    assert "plain,p109/monthly" in offered
    assert all(each.startswith("plain,p109/") for each in offered)


def test_the_settings_for_meter_data_still_read_their_files():
    report = chargebook.run("cusc/2016", FROZEN / "supplier", show="triad_import")
    means = {"A": 2 * (1 + 2 + 3) / 3, "B": (10 + 20 + 60) / 3}
    assert {result.key: result.value for result in report.results()} == pytest.approx(means)
