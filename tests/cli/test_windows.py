"""Windows is not at hand, so its console is a mock, and its shells are the model in support/shells.py."""

import io
import os
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from support import cli
from support.shells import split_as_cmd, split_as_every_shell

from chargebook.cli import console
from chargebook.common.command_lines import command_line


@pytest.fixture
def windows(monkeypatch):
    kernel = SimpleNamespace(
        GetConsoleOutputCP=lambda: 850,
        GetStdHandle=lambda number: 7,
        GetConsoleMode=lambda handle, mode: 1,
        SetConsoleMode=lambda handle, mode: mode & 4,
    )
    monkeypatch.setattr(console, "_kernel", lambda: kernel)
    for name in ("PYTHONUTF8", "PYTHONIOENCODING", "MSYSTEM", "NO_COLOR", "TERM"):
        monkeypatch.delenv(name, raising=False)
    return kernel


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (r'"a b c" d e', ["a b c", "d", "e"]),
        (r'"ab\"c" "\\" d', ['ab"c', "\\", "d"]),
        (r'a\\\b d"e f"g h', [r"a\\\b", "de fg", "h"]),
        (r"a\\\"b c d", [r"a\"b", "c", "d"]),
        ("'a b'", ["'a", "b'"]),
    ],
)
def test_the_model_of_cmd_follows_microsofts_rules(line, words):
    assert split_as_cmd(line) == words


@pytest.mark.parametrize(
    "argument", ["My Mods/a.yaml", "R&D (v2).yaml", "a,b", "@x", "X[1]=4 £/kW", r"C:\data\s", "it's"]
)
def test_an_argument_comes_back_whole_in_every_shell(argument):
    assert split_as_every_shell(command_line("check", argument)) == ["chargebook", "check", argument]


def test_the_commands_in_hints_run_as_they_stand():
    Path("R&D mods").mkdir()
    hint = cli("new", "mine/a", "--from", "sketch/no-demand-floor", "-o", "R&D mods/a.yaml").output
    assert cli(*split_as_every_shell(hint.partition("run: ")[2].strip())[1:]).exit_code == 0
    hint = cli("template", "mine/a", "--rules", "R&D mods", "-s", "gb-2026", "-o", "my data").output
    assert cli(*split_as_every_shell(hint.partition("run: ")[2].strip())[1:]).exit_code == 0


def test_single_quotes_in_cmd_are_named_as_the_fault(windows):
    result = cli(*split_as_cmd("run cusc/2016 -s three-zones --set 'p=0.5 '"))
    assert "cmd does not read single quotes" in result.stderr


def test_a_folder_that_ends_in_a_backslash_is_named_as_the_fault(windows):
    Path("my data").mkdir()
    result = cli(*split_as_cmd(r'run cusc/2016 -s "my data\" -o a.docx'))
    assert "Leave out the backslash at the end of its name." in result.stderr


def through_a_pipe(monkeypatch, text):
    reader, writer = os.pipe()
    with io.TextIOWrapper(io.FileIO(writer, "w"), "cp1252") as stream, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", stream)
        patch.setattr(sys, "stderr", stream)
        console.set_encodings()
        stream.write(text)
    with io.FileIO(reader) as pipe:
        return pipe.read()


def test_a_pipe_is_written_in_the_code_page_that_reads_it(windows, monkeypatch):
    assert through_a_pipe(monkeypatch, "−£4 ≤ ‘x’…") == b"-\x9c4 <= 'x'..."
    windows.GetConsoleOutputCP = lambda: 65001
    assert through_a_pipe(monkeypatch, "−£4").decode() == "−£4"


def test_a_program_can_ask_for_utf8(windows, monkeypatch):
    monkeypatch.setenv("PYTHONUTF8", "1")
    assert through_a_pipe(monkeypatch, "£") == b"\xc2\xa3"


def test_colour_is_only_for_a_console_that_takes_it(windows, monkeypatch):
    assert not console.shows_colour()
    monkeypatch.setattr(sys, "stdout", SimpleNamespace(isatty=lambda: True))
    assert console.shows_colour()
    with monkeypatch.context() as patch:
        patch.setenv("TERM", "dumb")
        assert not console.shows_colour()
    windows.SetConsoleMode = lambda handle, mode: 0
    assert not console.shows_colour()
