"""The shapes in which a formula is set on the page, whatever the format of the page."""

import re
from collections.abc import Iterator, Sequence
from enum import IntEnum
from typing import Literal, NamedTuple

_SHORT_LEAD = 12  # letters
_LONG_PHRASE = 42  # letters; anything shorter may be a Defined Term, which is kept whole


class Precedence(IntEnum):
    CONDITION = 0
    OR = 1
    AND = 2
    NOT = 3
    COMPARISON = 4
    SUM = 5
    PRODUCT = 6
    SIGN = 7
    POWER = 8
    ATOM = 9


Shape = Literal["symbol", "number", "sign", "word", "row", "fraction", "power", "subscript", "fence", "sigma", "cases"]


class Math(NamedTuple):
    shape: Shape
    text: str = ""  # for a fence, its two brackets
    parts: tuple["Math", ...] = ()
    precedence: int = Precedence.ATOM


def word(text: str) -> Math:
    return Math("word", text)


def sign(text: str) -> Math:
    return Math("sign", text)


def row(*parts: Math, precedence: int = Precedence.ATOM) -> Math:
    return Math("row", "", parts, precedence)


def fence(inner: Math, brackets: str = "()") -> Math:
    return Math("fence", brackets, (inner,))


def subscript(base: Math, below: Math) -> Math:
    return Math("subscript", "", (base, below))


def cases(branches: Sequence[tuple[Math, Math]]) -> Math:
    """A choice. Each of its parts is a row of a value and the condition on which it is taken."""
    rows = tuple(row(at_least(value, Precedence.OR), condition) for value, condition in branches)
    return Math("cases", "", rows, Precedence.CONDITION)


def case_lines(math: Math) -> list[Math]:
    """For formats that cannot draw a brace: what leads up to a closing choice, and then each of its cases."""
    if math.shape != "row" or not math.parts or math.parts[-1].shape != "cases":
        return [math]
    *lead, choice = math.parts
    *earlier, last = map(_case, choice.parts)
    return [row(*lead), *(row(case, word(";")) for case in earlier), last]


def _case(case: Math) -> Math:
    value, condition = case.parts
    return row(value, word(" "), condition)


def at_least(math: Math, precedence: int) -> Math:
    """Bracketed, if it would otherwise bind too loosely."""
    return math if math.precedence >= precedence else fence(math)


def listed(items: Sequence[Math], separator: str = ", ") -> Math:
    parts: list[Math] = []
    for item in items:
        parts += [word(separator), item]
    return row(*parts[1:])


def in_line(math: Math, lowered: bool = False) -> Iterator[tuple[str, bool]]:
    """The formula on one line, as pieces of text and whether each is a subscript."""
    parts = math.parts
    match math.shape:
        case "row":
            pass
        case "sign":
            parts = (word(f" {math.text} "),)
        case "fence":
            parts = (word(math.text[0]), parts[0], word(math.text[1]))
        case "fraction":
            tight = all(part.shape == "number" and part.text.isdigit() for part in parts)
            stroke = word("/") if tight else sign("/")
            parts = (at_least(parts[0], Precedence.PRODUCT), stroke, at_least(parts[1], Precedence.SIGN))
        case "cases":
            parts = listed([_case(case) for case in parts], "; ").parts
        case "power":
            parts = (parts[0], word("^"), at_least(parts[1], Precedence.ATOM))
        case "subscript" | "sigma":
            base, below = parts if math.shape == "subscript" else (word("Σ"), parts[0])
            yield from in_line(base, lowered)
            yield "".join(text for text, _ in in_line(below)), True
            parts = parts[1:] if math.shape == "sigma" else ()
        case _:
            yield math.text, lowered
    for part in parts:
        yield from in_line(part, lowered)


def broken(math: Math, width: int) -> list[Math]:
    """A long formula as several lines, broken before a sign or a joining word, or after a comma."""
    lines: list[list[Math]] = [[]]
    pieces = list(_pieces(math, width))
    starts = [
        position
        for position, piece in enumerate(pieces)
        if not position or piece.shape == "sign" or piece.text[:1] == " " or pieces[position - 1].text == ", "
    ]
    for start, end in zip(starts, [*starts[1:], len(pieces)], strict=True):
        # A choice wraps its own cases, so it can stay beside a short symbol.
        stays = pieces[end - 1].shape == "cases" and _width(row(*lines[-1])) <= _SHORT_LEAD
        if lines[-1] and not stays and _width(row(*lines[-1], *pieces[start:end])) > width:
            lines.append([])
        lines[-1] += pieces[start:end]
    return [row(*line) for line in lines]


def broken_cases(choice: Math, width: int) -> list[tuple[Math, Math]]:
    """Lines of a value and a condition. Where either is wrapped, the condition starts as its value ends."""
    widest_value = max(_width(case.parts[0]) for case in choice.parts)
    widest_condition = max(_width(case.parts[1]) for case in choice.parts)
    for_values = int(min(widest_value + 3, max(width * 0.6, width - widest_condition)))
    lines = []
    for case in choice.parts:
        *earlier, value = broken(case.parts[0], for_values)
        condition, *later = broken(case.parts[1], width - for_values + 3)
        lines += [(part, row()) for part in earlier]
        lines.append((value, condition))
        lines += [(row(), part) for part in later]
    return lines


def _pieces(math: Math, width: int) -> Iterator[Math]:
    """What is too wide for any line is opened up, so that it can be broken too."""
    shape, text, parts, _ = math
    if shape in ("fence", "fraction", "sigma") and _width(math) > width - 2:
        if shape == "fence":
            parts = (word(text[0]), *parts, word(text[1]))
        elif shape == "fraction":
            parts = (at_least(parts[0], Precedence.PRODUCT), sign("/"), at_least(parts[1], Precedence.SIGN))
        else:
            parts = (subscript(word("Σ"), parts[0]) if _width(parts[0]) else word("Σ"), *parts[1:])
    elif shape == "word" and text.startswith(", ") and text != ", ":
        parts = (word(", "), word(text[2:]))
    elif shape == "word" and len(text) > _LONG_PHRASE and " " in text.strip():
        parts = tuple(map(word, re.findall(r" *[^ ]+ *$| *[^ ]+", text)))
    elif shape != "row":
        yield math
        return
    yield from (piece for part in parts for piece in _pieces(part, width))


def _width(math: Math) -> float:
    widths = [_width(part) for part in math.parts]
    if math.shape == "subscript":
        return widths[0] + 0.7 * widths[1]
    if math.shape in ("fraction", "cases"):
        return max(widths)
    return sum(widths) + len(math.text) + (math.shape in ("sign", "sigma"))
