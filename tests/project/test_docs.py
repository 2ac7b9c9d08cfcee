import json
import re
import sys
from pathlib import Path
from unittest.mock import Mock

import pytest
from support import ROOT, cli, write
from support.codes import deleted, inserted, paragraph, write_code
from support.shells import split_as_every_shell
from support.transcripts import replay

from chargebook.cli.main import COMMANDS
from chargebook.engine.functions import AGGREGATES, FUNCTIONS
from chargebook.methodology.rulefiles import schema as rule_schema
from chargebook.scenarios import schema as scenario_schema

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
WITH_COMMANDS = [page for page in PAGES if "```console" in page.read_text("utf-8")]


def link_published_files(text, request):
    arguments = re.findall(r"\$ chargebook (?:import \S+|triads)((?: [^\s-]\S*)+)", text)
    for name in set("".join(arguments).split()):
        if f"file={name}" not in text and not Path(name).exists():
            Path(name).symlink_to(request.getfixturevalue("shared") / "published" / name)


def write_users_files():
    """The files that examples in help take to be the user's own."""
    opening = "14.15.90\tThe factor is "
    write_code(Path("section-14.docx"), [paragraph(opening, "1.8")])
    write_code(Path("marked.docx"), [paragraph(opening, deleted("1.8"), inserted("1.0"))])
    amendment = "{in: 14.15.90, for: is 1.8, substitute: is 1.0}"
    write("my-mod.yaml", f"format: 1\nid: mine/factor\ntitle: A lower factor\namendments: [{amendment}]\n")


@pytest.mark.parametrize("page", WITH_COMMANDS, ids=lambda page: page.name)
def test_commands_print_what_the_page_shows(page, request):
    """A line '…' stands for any number of lines, and a command shown with no output need only succeed."""
    text = page.read_text("utf-8")
    link_published_files(text, request)
    for step in replay(text, split_as_every_shell):
        pattern = "(?:.*\n)*".join(map(re.escape, re.split(r"^…\n", step.shown or "…\n", flags=re.MULTILINE)))
        assert re.fullmatch(pattern, step.printed), f"{step.command}\n{step.printed}"
        assert step.shown or step.status == 0, step.printed


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#:]+)[)#]", page.read_text("utf-8"))
    assert [each for each in targets if not (page.parent / each).exists()] == []


@pytest.mark.parametrize("command", COMMANDS)
def test_the_examples_in_help_work(command, request, monkeypatch):
    if command == "serve":  # which would never end; tests/workbench starts it in earnest
        monkeypatch.setitem(sys.modules, "chargebook.workbench.server", Mock())
    examples = re.findall(r"^ +(chargebook .*)", cli(command, "--help").output, re.MULTILINE)
    assert examples
    write_users_files()
    for example in examples:
        link_published_files(f"$ {example}", request)
        result = cli(*split_as_every_shell(example)[1:])
        assert result.exit_code == 0, result.output


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_commands_within_sentences_suit_every_shell(page):
    for command in re.findall(r"`((?:chargebook |--[a-z])[^`]*)`", page.read_text("utf-8")):
        assert split_as_every_shell(command.replace("\n", " "))


def test_no_help_or_hint_puts_an_argument_in_single_quotes():
    sources = [path for package in ROOT.glob("*/__init__.py") for path in package.parent.rglob("*.py")]
    assert len(sources) > 300
    assert [path.name for path in sources if re.search(r"--[a-z-]+ '[\w{]", path.read_text("utf-8"))] == []


@pytest.mark.parametrize("kind", ["rules", "scenario"])
def test_the_published_schema_is_current(kind):
    published = (ROOT / "docs" / f"{kind}.schema.json").read_text("utf-8")
    assert json.loads(published) == json.loads(cli("schema", kind).output)


def test_every_function_is_in_the_reference():
    page = (ROOT / "docs" / "formulas.md").read_text("utf-8")
    names = {name for name in (*FUNCTIONS, *AGGREGATES) if name.isidentifier()}
    assert {name for name in names - {"negative", "if", "and", "or", "not", "in"} if f"`{name}(" not in page} == set()


def test_every_key_is_in_the_reference():
    pages = "".join(
        (ROOT / "docs" / name).read_text("utf-8") for name in ("rule-files.md", "scenarios.md", "meter-data.md")
    )
    keys = {
        key
        for name, shape in (vars(rule_schema) | vars(scenario_schema)).items()
        if name.endswith("Shape")
        for key in shape.__annotations__
    }
    assert {key for key in keys if f"`{key}`" not in pages} == set()
