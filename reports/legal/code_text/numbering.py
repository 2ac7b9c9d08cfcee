"""Works out automatic numbers as Word shows them. The file holds only the rules for counting."""

import re
from typing import NamedTuple

from chargebook.reports.legal.code_text.markup import Element, W, is_on, setting, whole_number
from chargebook.reports.legal.code_text.styles import Style, Styles

LEVELS = 9
_MAX_PATTERN = 255
_MAX_IN_LETTERS = 4_000
_ROMAN_DIGITS = {
    "m": 1000, "cm": 900, "d": 500, "cd": 400, "c": 100, "xc": 90, "l": 50, "xl": 40,
    "x": 10, "ix": 9, "v": 5, "iv": 4, "i": 1,
}  # fmt: skip


class Label(NamedTuple):
    text: str  # as it is printed, such as '14.15.3' or '(a)'
    form: str  # Word's name for the form of its last part, such as lowerRoman
    sequence: str  # the same for all the numbers that are counted together


class _Level(NamedTuple):
    start: int = 0
    form: str = "decimal"
    pattern: str = ""
    restarts_after: int | None = None  # the deepest level that restarts this one, from 1; 0 for none
    is_legal: bool = False
    style: str | None = None


class _List(NamedTuple):
    sequence: str
    levels: dict[int, _Level]
    restarts: dict[int, int]  # each is used up by the list's first paragraph at that level


class Numbering:
    """Give it each paragraph in the order of the document."""

    def __init__(self, root: Element | None, styles: Styles) -> None:
        self._styles = styles
        self._definitions = _by_id(root, "abstractNum", "abstractNumId")
        self._instances = _by_id(root, "num", "numId")
        self._lists: dict[str, _List] = {}
        self._counts: dict[str, dict[int, int]] = {}

    def count(self, style: Style) -> Label | None:
        """The next paragraph's number. A bullet is none."""
        if style.list_id is None or style.list_id == "0" or style.list_id not in self._instances:
            return None
        if style.list_id not in self._lists:
            self._lists[style.list_id] = self._read_list(style.list_id)
        sequence, levels, restarts = self._lists[style.list_id]
        depth = _depth(style, levels)
        if depth not in levels:
            return None
        level = levels[depth]
        counts = self._counts.setdefault(sequence, {})
        for above in range(depth):
            if above not in counts:
                counts[above] = restarts.pop(above, levels.get(above, _Level()).start)
        counts[depth] = restarts.pop(depth, counts.get(depth, level.start - 1) + 1)
        for below in range(depth + 1, LEVELS):
            restarts_after = levels.get(below, _Level()).restarts_after
            if restarts_after is None or depth < restarts_after:
                counts.pop(below, None)
        if level.form == "bullet":
            return None

        def part(placeholder: re.Match[str]) -> str:
            index = int(placeholder[1]) - 1
            shown = levels.get(index, _Level())
            form = "decimal" if level.is_legal and shown.form != "decimalZero" else shown.form
            return in_form(counts.get(index, shown.start), form)

        text = re.sub(r"%([1-9])", part, level.pattern).strip()
        return Label(text, level.form, sequence) if any(map(str.isalnum, text)) else None

    def _read_list(self, list_id: str) -> _List:
        instance = self._instances[list_id]
        sequence = setting(instance, "abstractNumId") or ""
        if link := setting(self._definitions.get(sequence), "numStyleLink"):
            linked = self._instances.get(self._styles.named(link).list_id or "")
            sequence = setting(linked, "abstractNumId") or sequence
        levels = _levels(self._definitions.get(sequence))
        restarts = {}
        for override in instance.findall(f"{W}lvlOverride"):
            levels.update(_levels(override))
            depth = whole_number(override.get(f"{W}ilvl"))
            start = whole_number(setting(override, "startOverride"))
            if depth in levels and start is not None:
                restarts[depth] = start
                levels[depth] = levels[depth]._replace(start=start)
        return _List(sequence, levels, restarts)


def in_form(count: int, form: str) -> str:
    if form in ("none", "bullet"):
        return ""
    if form == "decimalZero":
        return f"{count:02}"
    if form == "ordinal":
        ending = "th" if count % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}.get(count % 10, "th")
        return f"{count}{ending}"
    if not form.endswith(("Letter", "Roman")) or not 0 < count < _MAX_IN_LETTERS:
        return str(count)
    if form.endswith("Letter"):
        rounds, letter = divmod(count - 1, 26)
        text = chr(ord("a") + letter) * (rounds + 1)  # Word goes on from z to aa, bb, cc
    else:
        text = ""
        for digit, worth in _ROMAN_DIGITS.items():
            times, count = divmod(count, worth)
            text += digit * times
    return text.upper() if form.startswith("upper") else text


def _depth(style: Style, levels: dict[int, _Level]) -> int:
    if style.level is not None:
        return style.level
    for style_id in style.lineage:
        for depth, level in levels.items():
            if level.style == style_id:
                return depth
    return 0


def _by_id(root: Element | None, tag: str, attribute: str) -> dict[str, Element]:
    return {} if root is None else {child.get(W + attribute, ""): child for child in root.findall(W + tag)}


def _levels(parent: Element | None) -> dict[int, _Level]:
    levels = {}
    for index, level in _by_id(parent, "lvl", "ilvl").items():
        depth = whole_number(index)
        if depth is not None and depth < LEVELS:
            levels[depth] = _Level(
                start=whole_number(setting(level, "start")) or 0,
                form=setting(level, "numFmt") or "decimal",
                pattern=(setting(level, "lvlText") or "")[:_MAX_PATTERN],
                restarts_after=whole_number(setting(level, "lvlRestart")),
                is_legal=is_on(level, "isLgl"),
                style=setting(level, "pStyle"),
            )
    return levels
