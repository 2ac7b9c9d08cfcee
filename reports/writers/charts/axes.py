"""Scales, axes and legends, which the kinds of chart share."""

from collections.abc import Iterable, Sequence
from math import ceil, floor, isfinite, log10
from typing import NamedTuple

from chargebook.reports.model.blocks import NONE, Number
from chargebook.reports.writers.charts.scene import (
    GRID,
    MUTED,
    SMALL_TYPE,
    TYPE,
    WIDTH,
    Scene,
    shortened,
    width_of,
    wrapped,
)

_LABEL_ROOM = 250
_ROOMY = 70  # a column that shows more of a long label level than slanted
_SLANT = 0.71  # the sine of 45°


class Span(NamedTuple):
    low: float
    high: float

    def ticks(self, most: int = 7) -> list[tuple[float, str]]:
        """Round values, with their labels."""
        rough = (self.high - self.low) / max(most, 2)
        power = floor(log10(rough))
        step = next(size for multiple in (1, 2, 5, 10) if (size := multiple * 10.0**power) >= rough)
        decimals = max(0, -floor(log10(step) + 1e-9))
        counts = range(ceil(self.low / step - 1e-9), floor(self.high / step + 1e-9) + 1)
        return [(count * step, str(Number(count * step, decimals))) for count in counts]

    def tick_room(self, most: int = 7) -> float:
        return max((width_of(text, SMALL_TYPE) for _, text in self.ticks(most)), default=0)

    def padded(self, share: float) -> "Span":
        """An end at zero stays there."""
        margin = share * (self.high - self.low)
        return Span(self.low and self.low - margin, self.high and self.high + margin)


class Scale(NamedTuple):
    span: Span
    start: float
    end: float

    def __call__(self, value: float) -> float:
        low, high = self.span
        return self.start + (value - low) / (high - low) * (self.end - self.start)


def span_of(values: Iterable[float]) -> Span:
    known = [value for value in values if isfinite(value)] or [0.0]
    low, high = min(known), max(known)
    if high - low <= 1e-12 * max(abs(low), abs(high), 1e-3):
        margin = max(1, abs(low) / 100)
        return Span(low - margin, high + margin)
    return Span(low, high)


def figure(value: float, decimals: int, signed: bool = False) -> str:
    return str(Number(value, decimals, signed)) if isfinite(value) else NONE


def step_decimals(steps: Iterable[float], decimals: int) -> int:
    """Enough, within reason, for the largest step to show two digits."""
    largest = max((abs(step) for step in steps if isfinite(step)), default=0)
    return max(decimals, 1 - floor(log10(largest))) if largest >= 10.0 ** (-decimals - 3) else decimals


def rows(scene: Scene, labels: Sequence[str], pitch: float, bold: Sequence[int] = ()) -> tuple[float, list[float]]:
    """Sets labels down the left. Returns where the plot can start, and the middle of each row."""
    lines = [wrapped(label, _LABEL_ROOM) for label in labels]
    edge = 4 + max((width_of(part) for parts in lines for part in parts), default=0) * (1.08 if bold else 1)
    middles = []
    for row, parts in enumerate(lines):
        height = max(pitch, 12 * len(parts) + 4)
        middles.append(scene.height + height / 2)
        for place, part in enumerate(parts):
            scene.label((edge, middles[-1] + 12 * place - 6 * (len(parts) - 1)), part, "end", is_bold=row in bold)
        scene.height += height
    return edge + 8, middles


def columns(scene: Scene, labels: Sequence[str], left: float, pitch: float) -> None:
    """Sets labels along the foot, slanted if they do not fit level."""
    lines = [wrapped(label, pitch - 4, SMALL_TYPE) for label in labels]
    is_level = pitch >= _ROOMY or all(
        " ".join(parts).split() == label.split() for parts, label in zip(lines, labels, strict=True)
    )
    size, depth = min(SMALL_TYPE, pitch * 0.75), 0.0
    for column, (label, parts) in enumerate(zip(labels, lines, strict=True)):
        x = left + (column + 0.5) * pitch
        if is_level:
            for place, part in enumerate(parts):
                scene.label((x, scene.height + 10 + 11 * place), part, "middle", SMALL_TYPE)
            depth = max(depth, 11 * len(parts))
        else:
            text = shortened(label, min(150, x / _SLANT), size)
            scene.label((x + 3, scene.height + 6), text, "end", size, angle=45)
            depth = max(depth, width_of(text, size) * _SLANT + 6)
    scene.height += depth + 8


def overhang(labels: Sequence[str]) -> float:
    """How far the first of some columns' labels would reach to the left, if slanted."""
    return min(150, width_of(labels[0], SMALL_TYPE)) * _SLANT if labels else 0


def across(scene: Scene, scale: Scale, top: float, title: str) -> float:
    """A scale along the foot, with its grid. Returns the foot."""
    foot = scene.height
    for value, text in scale.span.ticks(min(8, int((scale.end - scale.start) / (scale.span.tick_room() + 16)))):
        x, half = scale(value), width_of(text, SMALL_TYPE) / 2
        scene.line([(x, top), (x, foot + 3)], GRID)
        scene.label((min(x, WIDTH - half), foot + 11), text, "middle", SMALL_TYPE, MUTED)
    scene.height += 18
    scene.note(title, (scale.start + scale.end) / 2, "middle")
    return foot


def upward(scene: Scene, scale: Scale, left: float, right: float, most: int = 7, is_labelled: bool = True) -> None:
    for value, text in scale.span.ticks(most):
        scene.line([(left, scale(value)), (right, scale(value))], GRID)
        if is_labelled:
            scene.label((left - 5, scale(value)), text, "end", SMALL_TYPE, MUTED)


def legend(scene: Scene, labels: Sequence[str], key_width: float = 14) -> list[tuple[float, float]]:
    """Sets the labels, and returns the place at which each one's key starts."""
    places, x = [], 2.0
    for label in labels:
        text = shortened(label, 320)
        width = key_width + 5 + width_of(text)
        if x + width > WIDTH:
            x, scene.height = 2, scene.height + 16
        places.append((x, scene.height + 9))
        scene.label((x + key_width + 5, scene.height + 9), text)
        x += width + 16
    scene.height += TYPE + 11
    return places
