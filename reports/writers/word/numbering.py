"""Turns paragraph numbers into Word's own lists, which count up to the same numbers.

A list is a run of consecutive numbers, so a gap starts another. A redline is counted twice, as the old text and as the
new, since rejecting its changes must give the one and accepting them the other.
"""

import re
from dataclasses import dataclass, field
from typing import NamedTuple
from xml.sax.saxutils import quoteattr

_NUMBERED = re.compile(r"(?P<prefix>[^%]*?)(?P<count>[1-9][0-9]{0,3}|0)(?P<suffix>[^0-9%(†]*)†?")
_LETTERED = re.compile(r"(?P<prefix>[^%]*\()(?P<letters>(?P<letter>[a-z])(?P=letter){0,9})\)†?")
_MARK = "†"
_BULLET_INDENTS = '<w:ind w:left="360" w:hanging="360"/>'
_NO_NUMBER = '<w:lvl w:ilvl="0"><w:numFmt w:val="none"/><w:suff w:val="nothing"/><w:lvlText w:val=""/></w:lvl>'


class Position(NamedTuple):
    """How far a list has counted."""

    paragraph: int
    letter: int = 0


@dataclass
class _List:
    id: int  # the next id is the same list, with a mark after each number
    prefix: str
    suffix: str
    start: int
    is_lettered: bool = False
    positions: dict[str, Position] = field(default_factory=dict)  # in the old text and in the new

    def step(self, side: str, number: str) -> Position | None:
        """Where the list would stand, if this is a number that it can print next."""
        now = self.positions.get(side)
        steps = [Position(now.paragraph + 1 if now else self.start)]
        if now and not self.is_lettered:
            steps.append(Position(now.paragraph, now.letter + 1))
        return next((step for step in steps if self._printed(step) == number.removesuffix(_MARK)), None)

    def _printed(self, position: Position) -> str:
        count = _letters(position.paragraph) if self.is_lettered else position.paragraph
        letter = f"({_letters(position.letter)})" if position.letter else ""
        return f"{self.prefix}{count}{self.suffix}{letter}"


class Numbering:
    def __init__(self, first_id: int, indents: str) -> None:
        """`first_id` is past those of a template's own lists, and goes to the bullets. `indents` is a w:ind."""
        self._bullets = first_id
        self._no_numbers = first_id + 1
        self._indents = indents
        self._lists: list[_List] = []
        self._current: dict[str, _List] = {}

    def unnumbered(self) -> str:
        """The w:numPr that overrules a style's numbers."""
        return membership(self._no_numbers)

    def place(self, old: str, new: str) -> dict[str, str]:
        """The paragraph's w:numPr, by the side that has it. Empty if no list could print its number."""
        numbers = {side: number for side, number in (("old", old), ("new", new)) if number}
        if not can_be_counted(old, new):
            return {}
        # One list for both sides, where it can be, leaves a reader no change of format to accept.
        shared = [known for known in self._current.values() if _continues(known, numbers)]
        properties = {}
        candidates = shared[:1]
        for side, number in numbers.items():
            if side in self._current:
                candidates.append(self._current[side])
            chosen = next((known for known in candidates if known.step(side, number)), None) or self._start(number)
            position = chosen.step(side, number)
            assert position is not None
            chosen.positions[side] = position
            self._current[side] = chosen
            candidates = [chosen]
            properties[side] = membership(chosen.id + number.endswith(_MARK), level=1 if position.letter else 0)
        return properties

    def _start(self, number: str) -> _List:
        list_id = self._no_numbers + 1 + 2 * len(self._lists)
        if found := _LETTERED.fullmatch(number):
            start = 26 * (len(found["letters"]) - 1) + ord(found["letter"]) - ord("a") + 1
            self._lists.append(_List(list_id, found["prefix"], ")", start, is_lettered=True))
        elif found := _NUMBERED.fullmatch(number):
            self._lists.append(_List(list_id, found["prefix"], found["suffix"], int(found["count"])))
        return self._lists[-1]

    def definitions(self) -> str:
        """The w:abstractNum elements."""
        definitions = [
            _definition(self._bullets, _level(0, 1, "bullet", "•", _BULLET_INDENTS)),
            _definition(self._no_numbers, _NO_NUMBER),
        ]
        definitions += [_definition(known.id, "".join(_levels(known, "", self._indents))) for known in self._lists]
        return "".join(definitions)

    def instances(self) -> str:
        """The w:num elements. Those of one definition share a count, so a marked number takes its turn."""
        instances = [_instance(list_id, list_id) for list_id in (self._bullets, self._no_numbers)]
        for known in self._lists:
            levels = enumerate(_levels(known, _MARK, self._indents))
            marked = "".join(f'<w:lvlOverride w:ilvl="{depth}">{level}</w:lvlOverride>' for depth, level in levels)
            instances += [_instance(known.id, known.id), _instance(known.id + 1, known.id, marked)]
        return "".join(instances)


def can_be_counted(*numbers: str) -> bool:
    return all(_NUMBERED.fullmatch(number) or _LETTERED.fullmatch(number) for number in numbers if number)


def membership(list_id: int, level: int = 0) -> str:
    return f'<w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="{list_id}"/></w:numPr>'


def _continues(known: _List, numbers: dict[str, str]) -> bool:
    return all(known.step(side, number) for side, number in numbers.items())


def _letters(count: int) -> str:
    """After z come aa and bb."""
    laps, letter = divmod(count - 1, 26)
    return chr(ord("a") + letter) * (laps + 1)


def _levels(known: _List, mark: str, indents: str) -> list[str]:
    pattern = f"{known.prefix}%1{known.suffix}"
    return [
        _level(0, known.start, "lowerLetter" if known.is_lettered else "decimal", pattern + mark, indents),
        _level(1, 1, "lowerLetter", f"{pattern}(%2){mark}", indents),
    ]


def _level(depth: int, start: int, format: str, pattern: str, indents: str) -> str:
    return (
        f'<w:lvl w:ilvl="{depth}"><w:start w:val="{start}"/><w:numFmt w:val="{format}"/>'
        f'<w:lvlText w:val={quoteattr(pattern)}/><w:lvlJc w:val="left"/><w:pPr>{indents}</w:pPr></w:lvl>'
    )


def _definition(list_id: int, levels: str) -> str:
    # Word merges lists that it cannot tell apart by their nsid.
    return (
        f'<w:abstractNum w:abstractNumId="{list_id}"><w:nsid w:val="{0x0CB00000 + list_id:08X}"/>'
        f'<w:multiLevelType w:val="multilevel"/>{levels}</w:abstractNum>'
    )


def _instance(instance_id: int, list_id: int, overrides: str = "") -> str:
    return f'<w:num w:numId="{instance_id}"><w:abstractNumId w:val="{list_id}"/>{overrides}</w:num>'
