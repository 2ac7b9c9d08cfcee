"""Users' rule files name built-in clauses, symbols and dimensions, so none that was released may be lost or changed."""

import pytest
from support import ROOT

from chargebook.methodology.library import Library


def names_in(ruleset):
    """One line for each thing that a rule file may rely on, including drafting that is shown only when used."""
    draft = ruleset.edition.draft
    for name, dimension in draft.dimensions.items():
        yield f"dimension {name}"
        yield from (f"key {name}: {key}" for key in dimension.keys)
    for clause in draft.clauses:
        if clause.deleted_at:
            continue
        yield f"clause {clause.id}"
        for symbol in clause.definitions:
            yield f"symbol {symbol.name}[{', '.join(symbol.dims)}] in {clause.id}: {symbol.type}"
            yield from (f"option {symbol.name}: {option}" for option in symbol.type.options)


def released():
    """Every name of every rule set, by rule set. The top of the file says how it is laid out."""
    rulesets = {}
    for line in (ROOT / "tests/format1/names.txt").read_text("utf-8").splitlines():
        mark, _, text = line.partition(" ")
        if mark == "=":
            ref, _, earlier = text.partition(" from ")
            names = rulesets[ref] = set(rulesets[earlier]) if earlier else set()
        elif mark == "+":
            names.add(text)
        elif mark == "-":
            names.remove(text)
        else:
            assert mark in ("", "#"), line
    return rulesets


RELEASED = released()


def lost(ref, ruleset):
    return sorted(RELEASED[ref] - set(names_in(ruleset)))


@pytest.mark.parametrize("ref", RELEASED)
def test_no_released_name_is_lost_or_changed(ref):
    library = Library()
    assert lost(ref, library.load(ref)) == []
    newest = ref.partition("@")[0]
    assert lost(ref, library.load(newest)) == []


def test_a_lost_name_would_be_seen():
    missing = lost("cmp264/original@1", Library().load("cmp264/wacm1"))
    assert "clause affected-exports" in missing
    assert "symbol netted_export[demand_zone] in affected-exports: MW" in missing
