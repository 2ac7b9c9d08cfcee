"""Writes a clause out as amendments that change nothing, for a user to edit."""

import textwrap
from collections.abc import Mapping
from typing import Any

import yaml

from chargebook.engine.symbols import FIRST_YEAR
from chargebook.methodology.rulefiles.clauses import Clause
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.methodology.rulefiles.schema import DefinitionShape

_FIRST = ("meaning", "unit", "type", "options", "link", "per")
_LAST = ("value", "formula", "by_year", "look_up", "table")
_LONG = 90


class _Dumper(yaml.SafeDumper):
    """Rule files are read as text, so 'yes' and '1' need no quotes."""

    yaml_implicit_resolvers: dict[Any, Any] = {}  # noqa: RUF012 - as PyYAML declares it

    def increase_indent(self, flow: bool = False, indentless: bool = False) -> None:
        super().increase_indent(flow, False)


def restated(clause: Clause, number: str) -> str:
    """As entries of 'amendments'. Its checks are left out, as a replacement keeps them."""
    wording: dict[str, object] = {"replace": clause.id}
    if clause.heading:
        wording["heading"] = clause.heading
    wording["text"] = clause.text
    # To restate a formula that counts years from implementation would start its count again.
    timed = [symbol for symbol in clause.definitions if len(symbol.phases) > 1 or FIRST_YEAR in symbol.uses]
    if clause.definitions and not timed:
        wording["defines"] = {symbol.name: _shape(symbol) for symbol in clause.definitions}
    for key, kind in (("readings", "Reading"), ("errata", "Erratum")):
        if notes := [note.text for note in clause.notes if note.kind == kind]:
            wording[key] = notes
    entries = [f"# Paragraph {number}\n{_dumped([wording])}"]
    for symbol in clause.definitions if timed else ():
        setting = _dumped([{"set": symbol.name, **calculation_of(symbol)}])
        if symbol in timed:
            remark = "# This counts years from implementation. Once set here, it counts from this file's first year.\n"
            entries.append(remark + textwrap.indent(setting, "# "))
        elif symbol.phases:
            entries.append(setting)
    return textwrap.indent("\n".join(entries), "  ")


def calculation_of(symbol: Definition) -> dict[str, object]:
    """Its value, formula or table, as it was typed."""
    written: Mapping[str, object] = symbol.written
    return {key: written[key] for key in (*_LAST, "usually_given", "mend") if key in written}


def _shape(symbol: Definition) -> dict[str, object]:
    written: Mapping[str, object] = symbol.written
    others = [key for key in DefinitionShape.__annotations__ if key not in _LAST]
    return {key: written[key] for key in (*_FIRST, *others, *_LAST) if key in written}


def _dumped(entries: object) -> str:
    return yaml.serialize(_node(entries), Dumper=_Dumper, allow_unicode=True, width=100)


def _node(item: object) -> yaml.Node:
    if isinstance(item, dict):
        return yaml.MappingNode("tag:yaml.org,2002:map", [(_node(key), _node(value)) for key, value in item.items()])
    if isinstance(item, list):
        is_short = all(isinstance(entry, str) and len(entry) < 40 for entry in item)
        return yaml.SequenceNode("tag:yaml.org,2002:seq", list(map(_node, item)), flow_style=is_short)
    text = str(item)
    style = None
    if "\n " in text:
        style = "|"
    elif "\n" in text or len(text) > _LONG:
        style = ">"
    elif text.startswith(("“", "‘")):
        style = '"'
    return yaml.ScalarNode("tag:yaml.org,2002:str", text, style=style)
