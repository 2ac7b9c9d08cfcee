"""The shapes of which a chart is made. Measures run from the top left, in 720ths of the chart's width."""

import unicodedata
from collections.abc import Sequence
from typing import Literal, NamedTuple

from chargebook.reports.model.blocks import printable

WIDTH = 720.0
TYPE, SMALL_TYPE = 11.0, 10.0
INK, MUTED, GRID = "#1b1f24", "#4b5563", "#e5e8ec"
DARK, LIGHT, GREY, MIDDLE, WHITE = "#17365d", "#e8a33d", "#c9cfd8", "#7f9cc0", "#ffffff"
Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]
# Roughly as in Arial, in ems.
_LETTERS = {
    letter: width
    for letters, width in (
        (" !'(),-./:;I[]fijlrt|’", 0.3),
        ("ABCDEFGHKNOPQRSTUVXYZw&", 0.72),
        ("MWm%@…", 0.92),
    )
    for letter in letters
}


class Shape(NamedTuple):
    """A line through some points, which is closed if it has a fill."""

    points: Sequence[Point]
    fill: str = ""
    stroke: str = ""
    weight: float = 0.8
    dashes: tuple[float, ...] = ()


class Label(NamedTuple):
    at: Point  # on its baseline
    text: str
    anchor: Anchor
    size: float
    colour: str
    is_bold: bool
    angle: float  # anticlockwise, in degrees


class Scene:
    """Shapes are painted in order, and labels over them."""

    def __init__(self) -> None:
        self.height = 0.0
        self.shapes: list[Shape] = []
        self.labels: list[Label] = []

    def line(
        self, points: Sequence[Point], colour: str = INK, weight: float = 0.8, dashes: tuple[float, ...] = ()
    ) -> None:
        if len(points) > 1:
            self.shapes.append(Shape(points, "", colour, weight, dashes))

    def area(self, points: Sequence[Point], fill: str, stroke: str = "") -> None:
        if points:
            self.shapes.append(Shape(points, fill, stroke, 0.5))

    def box(self, corner: Point, opposite: Point, fill: str, stroke: str = "", is_hatched: bool = False) -> None:
        (left, right), (top, bottom) = (sorted(ends) for ends in zip(corner, opposite, strict=True))
        self.area([(left, top), (right, top), (right, bottom), (left, bottom)], fill, stroke)
        for reach in range(3, int(right - left + bottom - top), 5) if is_hatched else ():
            down, across = min(reach, bottom - top), min(reach, right - left)
            self.line([(left + reach - down, top + down), (left + across, top + reach - across)], INK, 0.4)

    def diamond(self, centre: Point, fill: str = WHITE, radius: float = 4) -> None:
        x, y = centre
        self.area([(x - radius, y), (x, y - radius), (x + radius, y), (x, y + radius)], fill, INK)

    def label(
        self,
        at: Point,
        text: str,
        anchor: Anchor = "start",
        size: float = TYPE,
        colour: str = INK,
        is_bold: bool = False,
        angle: float = 0,
    ) -> None:
        """`at` is level with the middle of its letters."""
        if text:
            baseline = (at[0], at[1] + 0.35 * size)
            self.labels.append(Label(baseline, printable(text), anchor, size, colour, is_bold, angle))

    def note(self, text: str, x: float = 2, anchor: Anchor = "start") -> None:
        """Below all that is drawn so far."""
        for part in wrapped(text, WIDTH - 8, SMALL_TYPE):
            half = width_of(part, SMALL_TYPE) / 2 if anchor == "middle" else 0
            self.label((max(half, min(x, WIDTH - half)), self.height + 8), part, anchor, SMALL_TYPE, MUTED)
            self.height += 15


def width_of(text: str, size: float = TYPE) -> float:
    wide = 0 if text.isascii() else sum(unicodedata.east_asian_width(letter) in "WF" for letter in text)
    return size * (sum(_LETTERS.get(letter, 0.57) for letter in text) + 0.45 * wide)


def shortened(text: str, room: float, size: float = TYPE) -> str:
    """Cut in the middle, as alike labels tend to differ at one end."""
    if width_of(text, size) <= room:
        return text
    for kept in range(min(len(text), int(room / size / 0.3)) // 2, 0, -1):
        if width_of(short := f"{text[:kept].rstrip()}…{text[-kept:].lstrip()}", size) <= room:
            return short
    return "…"


def wrapped(text: str, room: float, size: float = TYPE, most_lines: int = 3) -> list[str]:
    lines: list[str] = []
    for word in text.split():
        if lines and (len(lines) == most_lines or width_of(f"{lines[-1]} {word}", size) <= room):
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return [shortened(part, room, size) for part in lines]
