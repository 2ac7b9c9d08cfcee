"""A symbol as a rule file defines it."""

import re
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, cast

from chargebook.common import fields
from chargebook.common.faults import refuse
from chargebook.common.literals import BadValue, parse_date, parse_value
from chargebook.common.yaml_reader import place_of
from chargebook.engine.errors import Span
from chargebook.engine.language.tokens import KEYWORDS, NAME_PATTERN, category
from chargebook.engine.symbols import FIRST_YEAR, THIS_YEAR, Phase, Symbol
from chargebook.engine.tree import Expr, Literal, Lookup, Row, canonical, names_in, walk
from chargebook.engine.units import PLAIN, Unit, parse_unit
from chargebook.engine.values import BLANK, Kind, Type, decode, fold
from chargebook.engine.years import is_year
from chargebook.methodology.rulefiles.schema import DefinitionShape

RESERVED = KEYWORDS | {THIS_YEAR, FIRST_YEAR, "name", "note", "source"}
CALCULATIONS = ("value", "formula", "by_year", "table")
PRESENTATION = ("meaning", "display", "term", "working")
_INHERITED = (*PRESENTATION, "unit", "type", "options", "link", "per", "min", "max", "shown_as")


class Rounding(NamedTuple):
    decimals: int
    unit: Unit


@dataclass(frozen=True, eq=False, kw_only=True)
class Definition(Symbol):
    written: DefinitionShape
    meaning: str
    display: str
    shown_as: Rounding
    place: str
    usually_given: bool = False
    mend: str = ""
    term: str = ""  # if it states one
    is_working: bool = False
    primes: int = 0  # on the printed form of a symbol as it was before an amendment
    was_calculated: bool = False  # a value that took the place of a formula or an input, which wording may still name

    @property
    def is_parameter(self) -> bool:
        return "value" in self.written

    @cached_property
    def calculation(self) -> tuple[object, ...]:
        """Its working without its range, which can refuse a value but never change one."""
        return self.working[:-2]

    @cached_property
    def working(self) -> tuple[object, ...]:
        """All that bears on the symbol's value."""
        phases = tuple((phase.first, phase.last, canonical(phase.formula)) for phase in self.phases)
        opening = self.opening and canonical(self.opening)
        return (
            self.name,
            self.signature,
            (*phases, opening) if opening else phases,
            self.if_empty,
            self.minimum,
            self.maximum,
        )

    @property
    def signature(self) -> tuple[object, ...]:
        """All that a formula using the symbol relies on."""
        return str(self.type), self.type.options, self.dims


def define(name: str, own: DefinitionShape, earlier: Definition | None) -> Definition:
    """A symbol that is redefined keeps its meaning, unit and so on, unless they are stated afresh."""
    fields.matching(
        name, NAME_PATTERN, "a symbol's name", "Use letters, digits and underscores, starting with a letter."
    )
    place = place_of(name)
    if name in RESERVED:
        raise refuse(place, f"'{name}' is a reserved word", "Choose another name.")
    kept = {key: value for key, value in (earlier.written if earlier else {}).items() if key in _INHERITED}
    written = cast(DefinitionShape, {**kept, **own})
    if not written.get("meaning"):
        raise refuse(place, f"{name} has no meaning", "Add 'meaning:' and a phrase for its 'Where' line.")
    ways = [key for key in CALCULATIONS if key in own]
    if len(ways) > 1 or (ways and "if_empty" in own):
        raise refuse(place, f"{name} has both {ways[0]} and {[*ways, 'if_empty'][1]}", "Keep one of them.")
    if "opening" in own and not own.keys() & {"formula", "by_year"}:
        raise refuse(place, f"{name} has an opening, but no formula", "State the formula that carries it forward.")
    if ("table" in own) != ("look_up" in own):
        raise refuse(place, f"{name} needs both look_up and table", "Add the one that is missing.")
    if "value" in own and not written.keys() & {"unit", "type", "options"} and not (earlier and "%" in own["value"]):
        written.update(_implied_by(name, own["value"]))
    type_ = _type(name, written)
    dims = (name.partition(".")[0],) if "." in name else fields.names(written.get("per", []))
    if len(set(dims)) < len(dims) or len(dims) > 6:
        raise refuse(place, f"{name} repeats a dimension, or has more than six", "Mend its 'per'.")

    def limit(text: str | None) -> float | None:
        return None if text is None else fields.field(name, text, lambda entry: parse_value(entry, type_, type_.unit))

    return Definition(
        name=name,
        type=type_,
        dims=dims,
        phases=_phases(name, own, type_, bare_unit=type_.unit if "unit" in own else None),
        opening=fields.formula(name, own["opening"]) if "opening" in own else None,
        if_empty=BLANK if own.get("if_empty") == "blank" else limit(own.get("if_empty")),
        minimum=limit(written.get("min")),
        maximum=limit(written.get("max")),
        written=written,
        meaning=" ".join(written["meaning"].split()),
        display=written.get("display", name if name[0].isupper() else ""),
        term=" ".join(written.get("term", "").split()),
        is_working=fields.flag("working", written.get("working")),
        was_calculated="value" in own and earlier is not None and (earlier.was_calculated or not earlier.is_parameter),
        shown_as=_rounding(name, written.get("shown_as"), type_.unit),
        place=place,
        usually_given=fields.flag("usually_given", own.get("usually_given")),
        mend=" ".join(own.get("mend", "").split()),
    )


def presented_anew(earlier: Definition, own: DefinitionShape) -> Definition:
    """The same calculation, with another meaning, printed form or place in the text."""
    written = cast(DefinitionShape, {**earlier.written, **{key: own[key] for key in PRESENTATION if key in own}})  # type: ignore[literal-required]
    return replace(
        earlier,
        written=written,
        meaning=" ".join(written["meaning"].split()),
        display=written.get("display", earlier.display),
        term=" ".join(written.get("term", "").split()),
        is_working=fields.flag("working", written.get("working")),
    )


def _implied_by(name: str, value: str) -> DefinitionShape:
    if value in ("yes", "no"):
        return {"type": "yes/no"}
    if is_year(value) and len(value) > 5:
        return {"type": "year"}
    if re.search(r"[-/ ][0-9A-Za-z]+[-/ ]", value) or re.fullmatch(r"[A-Za-z]+ [0-9]+, [0-9]+", value):
        try:
            parse_date(value)
        except BadValue:
            pass
        else:
            return {"type": "date"}
    literals = [node for node in walk(fields.formula(name, value)) if isinstance(node, Literal)]
    labels = [literal.type.unit.label for literal in literals if literal.type.unit.label]
    return {"unit": labels[0]} if len(labels) == 1 else {}


def _type(name: str, written: DefinitionShape) -> Type:
    if target := name.partition(".")[2] or written.get("link"):
        return Type(Kind.LINK, target=target)
    kind = Kind(written.get("type", "category" if "options" in written else "number"))
    if ("unit" in written and kind is not Kind.NUMBER) or ("options" in written and kind is not Kind.CATEGORY):
        raise refuse(
            place_of(name), f"{name} is a {kind}", "Only a number has a unit, and only a category has options."
        )
    unit = fields.field(name, written["unit"], parse_unit) if "unit" in written else PLAIN
    return Type(kind, unit, tuple(written.get("options", ())))


def _rounding(name: str, text: str | None, unit: Unit) -> Rounding:
    if text is None:
        return Rounding(2 if unit.label else 4, unit)
    found = re.fullmatch(r"0(?:\.(0{1,12}))?(?![0-9.]) *(.*)", text)
    shown = fields.field(name, found[2], parse_unit) if found and found[2] else unit
    if not found or not shown.measures_same_as(unit):
        raise refuse(
            place_of(text),
            f"{name} cannot be shown as '{text}'",
            f"Write a pattern such as 0.00 {unit.label}".strip() + ".",
        )
    return Rounding(len(found[1] or ""), shown)


def _phases(name: str, own: DefinitionShape, type_: Type, bare_unit: Unit | None) -> tuple[Phase, ...]:
    if "value" in own:
        value = _entry(name, own["value"], type_, bare_unit)
        if names_in(value):
            raise refuse(
                place_of(own["value"]), f"the value of {name} uses a symbol", "Write 'formula:' in place of 'value:'."
            )
        return (Phase(value),)
    if "formula" in own:
        return (Phase(fields.formula(name, own["formula"])),)
    if "table" in own:
        return (Phase(_lookup(name, own["look_up"], own["table"], type_, bare_unit)),)
    return _by_year(name, own["by_year"]) if "by_year" in own else ()


def _entry(name: str, text: str, type_: Type, bare_unit: Unit | None) -> Expr:
    """A parameter or a cell of a table, which needs no quotes and may take its unit from the symbol."""
    span = Span(text, 0, len(text))
    if type_.kind is Kind.CATEGORY:
        fields.field(name, text, lambda entry: parse_value(entry, type_))
        return category(text, span)
    if type_.kind is Kind.DATE and text[:1].isdigit():
        value = fields.field(name, text, lambda entry: parse_value(entry, type_))
        return Literal(span, type_, value, str(decode(value, type_)))
    if bare_unit and re.fullmatch(r"-?[0-9]{1,30}(\.[0-9]+)?", text):
        return Literal(span, type_, float(text), text)
    return fields.formula(name, text)


def _lookup(name: str, key: str, table: dict[str, str], type_: Type, bare_unit: Unit | None) -> Lookup:
    rows, seen = [], set()
    for label, text in sorted(table.items(), key=lambda item: item[0] == "otherwise"):
        matches = []
        for found in () if label == "otherwise" else re.finditer(r"[^,\s](?:[^,]*[^,\s])?", label):
            if fold(found[0]) in seen:
                raise refuse(place_of(label), f"the table of {name} has two rows for {found[0]}", "Keep one of them.")
            seen.add(fold(found[0]))
            span = Span(label, *found.span())
            written = fields.formula(name, found[0]) if re.fullmatch(r"yes|no|[0-9.]+( .*)?", found[0]) else None
            matches.append(written._replace(span=span) if isinstance(written, Literal) else category(found[0], span))
        if len(matches) > 200 or (not matches and label != "otherwise"):
            raise refuse(
                place_of(label), f"a row of {name} must name from 1 to 200 categories", "Mend the row's label."
            )
        rows.append(Row(tuple(matches), _entry(name, text, type_, bare_unit)))
    if not 0 < len(rows) <= 60:
        raise refuse(
            place_of(key), f"the table of {name} must have from 1 to 60 rows", "Give a longer one in the scenario."
        )
    return Lookup(Span(key, 0, len(key)), fields.formula(name, key), tuple(rows))


def _by_year(name: str, by_year: dict[str, str]) -> tuple[Phase, ...]:
    mend = "Cover each year once, as in 1, '2 to 5' and '6 onward'."
    phases = []
    for label, text in by_year.items():
        found = re.fullmatch(r"([0-9]{1,3})(?: to ([0-9]{1,3})| (onwards?))?", label)
        if not found or int(found[2] or found[1]) < int(found[1]):
            raise refuse(place_of(label), f"'{label}' is not a year counted from implementation", mend)
        last = None if found[3] else int(found[2] or found[1])
        phases.append((Phase(fields.formula(name, text), int(found[1]), last), place_of(label)))
    due: int | None = 1
    phases.sort(key=lambda placed: placed[0].first)
    for phase, place in phases:
        if phase.first != due:
            if phase.first == 0:
                problem = "a year 0"
            elif due and due < phase.first:
                problem = f"no formula for year {due}"
            else:
                problem = f"two formulas for year {phase.first}"
            raise refuse(place, f"{name} has {problem}", mend)
        due = None if phase.last is None else phase.last + 1
    if due is not None:
        raise refuse(phases[-1][1] if phases else place_of(name), f"{name} has no formula from year {due} onward", mend)
    return tuple(phase for phase, _ in phases)
