"""The mutation script must be able to fail, and must blame only the change that it makes."""

import importlib
from dataclasses import replace

import pytest
from support import ROOT, write

from chargebook.engine.language.parser import parse
from chargebook.engine.symbols import Phase, Symbol
from chargebook.engine.values import NUMBER
from chargebook.methodology.library import Library


@pytest.fixture
def script(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "tools")
    monkeypatch.setattr("sys.argv", ["mutants.py", str(ROOT / "rules/bsc/uniform-losses.yaml"), "--no-cases"])
    return importlib.import_module("mutants")


def test_each_kind_of_change_is_made(script):
    formula = parse("if a < 1 and a < 1 then min(b where c = 2) else 0")
    changes = [change for change, _ in script.mutations(Symbol("x", NUMBER, phases=(Phase(formula),)))]
    assert changes == [
        "if a < 1 and a < 1: branches swapped",
        "a < 1 and a < 1: and to or",
        "a < 1: < to >",
        "a < 1: < to <=",
        "a < 1: < to > (2)",
        "a < 1: < to <= (2)",
        "min(b where c = 2): min to max",
        "where c = 2: dropped",
        "c = 2: = to <>",
    ]


def test_a_formula_that_is_put_back_unchanged_is_not_caught(script):
    library = Library()
    ruleset = library.load("bsc/uniform-losses")
    symbol = ruleset.edition.definitions["delivering"]
    trials = list(script.example_trials(library, [ruleset], []))
    for _, phases in script.mutations(symbol):
        assert any(trial.catches({symbol: replace(symbol, phases=phases)}) for trial in trials)
        assert not any(trial.catches({symbol: replace(symbol)}) for trial in trials)


def test_a_survivor_fails_unless_it_is_recorded(script, monkeypatch, tmp_path, capsys):
    assert script.main() == 0
    monkeypatch.setattr(script, "HARMLESS", tmp_path)
    write(tmp_path / "bsc/uniform-losses.yaml", 'TLM: {"if delivering: branches swapped": Not so.}')
    assert script.main() == 1
    shown = capsys.readouterr().out
    assert 'Survivors: rules/bsc/uniform-losses.yaml\nannual_losses:\n  "periods_counted > 0: > to >=":' in shown
    assert "caught or gone: rules/bsc/uniform-losses.yaml\nTLM:" in shown
