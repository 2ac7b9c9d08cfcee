"""The layout of the source, and what a user gets on installing it."""

import ast
import json
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import zipfile
from pathlib import Path

import jsonschema
import pytest
import yaml
from support import ROOT

from chargebook.methodology.rulefiles.reader import RuleFile
from chargebook.scenarios.scenario import load_scenario

FOLDERS = [
    "api",
    "cli",
    "common",
    "engine",
    "examples",
    "methodology",
    "reports",
    "rules",
    "scenarios",
    "studies",
    "workbench",
]


def test_the_calculation_names_no_modification():
    for path in [
        path
        for folder in ("engine", "common", "methodology", "scenarios", "studies")
        for path in (ROOT / folder).rglob("*.py")
    ]:
        texts = [node.value for node in ast.walk(ast.parse(path.read_text("utf-8"))) if isinstance(node, ast.Constant)]
        assert not [each for each in texts if re.fullmatch(r"(cmp\d+|p109|p272|wacm)\S*", str(each), re.I)], path


def test_a_terminal_comparison_imports_nothing_heavy():
    script = (
        "import sys, chargebook; chargebook.compare('cmp264', 'three-zones').render();"
        "print(sorted({'scipy', 'matplotlib', 'docx', 'xlsxwriter', 'jinja2', 'duckdb', 'nicegui'} & set(sys.modules)))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "[]\n"


@pytest.fixture(scope="module")
def editor():
    schema = json.loads((ROOT / "docs/rules.schema.json").read_text("utf-8"))
    jsonschema.Draft202012Validator.check_schema(schema)
    return jsonschema.Draft202012Validator(schema)


@pytest.mark.parametrize(
    "path", sorted(ROOT.glob("rules/*/*.yaml")), ids=lambda path: f"{path.parent.name}/{path.stem}"
)
def test_a_built_in_rule_file_is_valid(path, editor):
    """They are not validated when they are loaded."""
    assert RuleFile(path, path.name).id == f"{path.parent.name}/{path.stem.partition('@')[0]}"
    as_an_editor_sees_it = json.loads(json.dumps(yaml.safe_load(path.read_text("utf-8")), default=str))
    editor.validate(as_an_editor_sees_it)


@pytest.mark.parametrize("path", sorted(ROOT.glob("examples/*/scenario.yaml")), ids=lambda path: path.parent.name)
def test_a_built_in_scenario_is_valid_and_says_where_it_comes_from(path):
    assert load_scenario(path.parent).notes


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """A copy, so that building leaves nothing in the checkout."""
    folder = tmp_path_factory.mktemp("source")
    for name in FOLDERS:
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, folder)
    for args in (
        ["init", "-q"],
        ["add", "."],
        ["-c", "user.name=t", "-c", "user.email=t@invalid", "commit", "-qm", "t"],
    ):
        subprocess.run(["git", *args], cwd=folder, check=True)
    return folder


def pip(*args):
    options = ["-q", "--no-deps", "--no-index", "--no-build-isolation", "--disable-pip-version-check"]
    subprocess.run([sys.executable, "-m", "pip", args[0], *options, *args[1:]], check=True)


@pytest.mark.parametrize(("route", "report"), [("wheel", "report.html"), ("git", "report.txt")])
def test_an_installed_copy_runs_in_an_empty_folder(source, route, report, tmp_path):
    origin = f"git+{source.as_uri()}"
    if route == "wheel":
        pip("wheel", source, "-w", "dist")
        origin = next(Path("dist").glob("*.whl"))
        tracked = subprocess.check_output(["git", "ls-files", *FOLDERS], cwd=source, text=True).splitlines()
        packed = {name for name in zipfile.ZipFile(origin).namelist() if ".dist-info/" not in name}
        assert packed == {f"chargebook/{name.removeprefix('api/')}" for name in tracked}
    pip("install", "--no-compile", "--target", "site", origin)
    Path("empty").mkdir()
    # -S keeps the editable install out of sight, while its libraries stay on the path.
    libraries = os.pathsep.join([str(tmp_path / "site"), sysconfig.get_path("purelib")])
    command = [sys.executable, "-S", tmp_path / "site/bin/chargebook", "compare", "cmp264", "-s", "three-zones"]
    environment = {**os.environ, "PYTHONPATH": libraries}
    subprocess.run([*command, "--show", "RT_D", "-o", report], cwd="empty", env=environment, check=True)
    assert "24 options against " in Path("empty", report).read_text("utf-8")
