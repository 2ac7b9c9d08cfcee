"""A paragraph of a code: its wording, its symbols, and its notes and checks."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from chargebook.common import fields
from chargebook.common.faults import refuse
from chargebook.common.literals import parse_quantity
from chargebook.common.yaml_reader import place_of
from chargebook.engine.errors import Span
from chargebook.engine.language.tokens import NAME_PATTERN
from chargebook.engine.symbols import Phase, Symbol
from chargebook.engine.tree import canonical
from chargebook.engine.units import PLAIN
from chargebook.engine.values import FLAG, Array, Kind, Mask, Type
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.methodology.rulefiles.schema import CheckShape

ID_PATTERN = r"[A-Za-z0-9][A-Za-z0-9_-]*"
# Such as 7, 3.4, T2.3.1, 14.15.114A or 14.15.114(a)(ii).
NUMBER_PATTERN = r"(?:[A-Za-z0-9]{1,12}\.){0,9}[0-9]{1,6}[A-Z]{0,2}(?:\([A-Za-z0-9]{1,6}\)){0,4}"
BLANK = "§"  # starts the id of a paragraph that is named by number, and whose wording Chargebook does not hold
_REFERENCE = rf"#{ID_PATTERN}|#{NUMBER_PATTERN}|#{BLANK}[\w.()-]+"
_PLACEHOLDER = re.compile(rf"(?<!\{{)\{{({_REFERENCE}|{NAME_PATTERN})\}}(?!\}})")


class Placeholder(NamedTuple):
    span: Span
    name: str
    is_clause: bool


class Check(NamedTuple):
    name: str
    guards: tuple[str, ...]
    sides: tuple[Symbol, ...]  # one yes/no, or two figures that must agree
    within: float
    mend: str
    is_warning: bool
    place: str
    written: tuple[tuple[str, object], ...] = ()  # its keys, of which an amendment may change some

    def failures(self, values: Sequence[Array]) -> Mask:
        if len(values) == 1:
            return np.equal(values[0], 0)
        # The second margin allows for float64 itself, on totals far above any real one.
        return abs(values[0] - values[1]) > self.within + 1e-13 * abs(values[1])


class Note(NamedTuple):
    kind: str
    text: str


@dataclass(frozen=True, eq=False)
class Clause:
    id: str
    place: str
    section: str
    slot: int  # its number in the baseline or, if inserted, that of the paragraph whose place it takes
    inserted: bool = False
    parent: str = ""
    deleted_at: str = ""
    heading: str = ""
    text: str = ""
    definitions: tuple[Definition, ...] = ()
    notes: tuple[Note, ...] = ()
    checks: tuple[Check, ...] = ()
    when_used: bool = False
    is_own_wording: bool = False  # a user wrote it
    keeps: tuple[str, ...] = ()
    is_reconstructed: bool = False
    anchor: str = ""  # the clause beside which it was inserted
    side: str = ""
    label: str = ""  # what follows its parent's number, if that is not a letter to be counted: (ii), say

    @property
    def is_held(self) -> bool:
        return not self.id.startswith(BLANK)

    @cached_property
    def placeholders(self) -> tuple[Placeholder, ...]:
        texts = (self.text, *(note.text for note in self.notes))
        return tuple(piece for text in texts for piece in pieces(text) if isinstance(piece, Placeholder))

    @cached_property
    def mentions(self) -> frozenset[str]:
        """The symbols that it uses, and the clauses that it refers to, each after a #."""
        names = {f"#{self.parent}"}
        for placeholder in self.placeholders:
            names.add(f"#{placeholder.name}" if placeholder.is_clause else placeholder.name)
        symbols: list[Symbol] = list(self.definitions)
        for check in self.checks:
            symbols += check.sides
        for symbol in symbols:
            names.update(symbol.uses)
        return frozenset(names)

    @cached_property
    def content(self) -> str:
        """All that it says, in one spelling."""
        texts = [" ".join(text.split()) for text in (self.id, self.heading, self.text, *map(": ".join, self.notes))]
        symbols = []
        for symbol in self.definitions:
            rounding = symbol.shown_as
            printed = (symbol.meaning, symbol.display, symbol.term, symbol.is_working)
            symbols.append((symbol.working, printed, rounding.decimals, rounding.unit.label))
        checks = []
        for check in self.checks:
            formulas = [canonical(side.phases[0].formula) for side in check.sides]
            margin, dims = (check.within, str(check.sides[0].type)), check.sides[0].dims
            checks.append((check.name, check.guards, margin, dims, check.is_warning, formulas))
        usually_given = [symbol.name for symbol in self.definitions if symbol.usually_given]
        return repr((texts, symbols, checks, usually_given))


def is_number(text: str) -> bool:
    return re.fullmatch(NUMBER_PATTERN, text) is not None


def split_number(number: str) -> tuple[str, int, str]:
    """14.15.114(a) is in section 14.15, at 114, with the label (a)."""
    section, _, last = number.rpartition(".")
    label = last.lstrip("-0123456789")
    return section, int(last.removesuffix(label)), label


def pieces(text: str) -> Iterator[str | Placeholder]:
    position = 0
    for found in _PLACEHOLDER.finditer(text):
        yield text[position : found.start()]
        yield Placeholder(Span(text, *found.span()), found[1].lstrip("#"), found[1].startswith("#"))
        position = found.end()
    yield text[position:]


def read_check(written: CheckShape, place: str = "") -> Check:
    name, place = written["name"], place or place_of(written)
    if ("equals" in written) != ("within" in written):
        raise refuse(place, "a check needs both equals and within, or neither", "Add the one that is missing.")
    type_, within, texts = FLAG, 0.0, [written["that"]]
    if "equals" in written:
        within, unit = fields.field("within", written["within"], parse_quantity)
        type_, texts = Type(Kind.NUMBER, unit or PLAIN), [*texts, written["equals"]]
    dims = fields.names(written.get("per", []))
    # No formula or column can spell these names, and a stop in one would make it a link.
    label = f"the check '{name.replace('.', '')}'"
    sides = tuple(
        Symbol(label + " " * side, type_, dims, (Phase(fields.formula(label, text)),))
        for side, text in enumerate(texts)
    )
    is_warning = fields.flag("warning", written.get("warning"))
    guards = fields.names(written["guards"])
    keys = tuple((key, tuple(value) if isinstance(value, list) else value) for key, value in written.items())
    return Check(name, guards, sides, within, written.get("mend", ""), is_warning, place, keys)
