"""Lays out the charts that are made of lines."""

from collections.abc import Iterator, Sequence
from itertools import cycle, groupby
from math import isfinite

import numpy as np

from chargebook.reports.model.blocks import Chart
from chargebook.reports.writers.charts import axes
from chargebook.reports.writers.charts.axes import Scale, Span, span_of
from chargebook.reports.writers.charts.scene import (
    DARK,
    GREY,
    INK,
    LIGHT,
    MIDDLE,
    MUTED,
    SMALL_TYPE,
    WIDTH,
    Point,
    Scene,
    shortened,
    width_of,
    wrapped,
)

_GUTTER = 14
_MOST_BEHIND = 30  # series, past which the others would only be a grey smear behind each panel
_STROKES = ((DARK, ()), (LIGHT, (7.0, 3.0)), (INK, (2.0, 3.0)), (MIDDLE, (9.0, 3.0, 2.0, 3.0)))


def _panels(scene: Scene, chart: Chart) -> Iterator[tuple[list[float], Scale]]:
    """A panel for each series, all on one scale. Yields the places of its points, and that scale."""
    count = len(chart.series)
    across = min(count, 6 if count > 12 else 4)
    height = 62 if count > across else 140
    span = span_of([0, *np.ravel(chart.values)]).padded(0.06)
    margin = span.tick_room(4) + 8
    width = (WIDTH - margin + _GUTTER - 4) / across - _GUTTER
    scene.note(chart.unit)
    for first in range(0, count, across):
        titles = [wrapped(label, width, SMALL_TYPE, 2) for label in chart.series[first : first + across]]
        top = scene.height + 6 + 11 * max(map(len, titles))
        scale = Scale(span, top + height, top)
        for column, title in enumerate(titles):
            left = margin + column * (width + _GUTTER)
            for place, part in enumerate(reversed(title)):
                scene.label((left + width / 2, top - 8 - 11 * place), part, "middle", SMALL_TYPE)
            axes.upward(scene, scale, left, left + width, 4, is_labelled=not column)
            scene.line([(left, scale(0)), (left + width, scale(0))], INK, 0.6)
            if first + column + across >= count:
                _name_points(scene, chart.points, (left, scale.start + 8), width)
            yield np.linspace(left, left + width, max(2, len(chart.points))).tolist(), scale
        scene.height = scale.start + (16 if first + 2 * across > count else 8)


def _name_points(scene: Scene, points: Sequence[str], start: Point, width: float) -> None:
    """The first and the last, and as many between as have room."""
    left, y = start
    scene.label(start, shortened(points[0], width / 2 - 2, 9), "start", 9, MUTED)
    scene.label((left + width, y), shortened(points[-1], width / 2 - 2, 9), "end", 9, MUTED)
    room, last = 1.5 * max(width_of(point, 9) for point in points) + 8, 0.0
    for place, point in enumerate(points[1:-1], 1):
        x = width * place / (len(points) - 1)
        if last + room <= x <= width - room:
            scene.label((left + x, y), point, "middle", 9, MUTED)
            scene.line([(left + x, y - 8), (left + x, y - 5)], MUTED)
            last = x


def _placed(places: Sequence[float], values: Sequence[float], scale: Scale) -> list[Point]:
    """A lone value is level across its panel."""
    values = [values[0]] * len(places) if len(values) == 1 else values
    return [(x, scale(value)) for x, value in zip(places, values, strict=True)]


def _trace(scene: Scene, points: Sequence[Point], colour: str, weight: float, dashes: tuple[float, ...] = ()) -> None:
    """Broken at each gap."""
    for is_known, group in groupby(points, lambda point: isfinite(point[0] + point[1])):
        if is_known:
            stretch = list(group)
            scene.line(stretch, colour, weight, dashes)
            if len(stretch) == 1:
                scene.diamond(stretch[0], colour, weight)


def multiples(scene: Scene, chart: Chart) -> None:
    behind = dict.fromkeys(map(tuple, chart.values)) if 1 < len(chart.values) <= _MOST_BEHIND else {}
    for (places, scale), own in zip(_panels(scene, chart), chart.values, strict=True):
        for other in behind:
            _trace(scene, _placed(places, other, scale), GREY, 0.5)
        _trace(scene, _placed(places, own, scale), DARK, 2)
    if behind:
        scene.note("The grey lines are those of the other panels.")


def fans(scene: Scene, chart: Chart) -> None:
    bands = np.array(chart.values).reshape(len(chart.series), 5, -1).tolist()
    for (places, scale), percentiles in zip(_panels(scene, chart), bands, strict=True):
        least, lower, median, upper, most = (_placed(places, values, scale) for values in percentiles)
        for floor, ceiling, fill in ((least, most, GREY), (lower, upper, MIDDLE)):
            scene.area([point for point in (*floor, *reversed(ceiling)) if isfinite(point[1])], fill)
        _trace(scene, median, DARK, 1.2)


def curves(scene: Scene, chart: Chart) -> None:
    positions, *lines = chart.values
    for (x, y), (colour, dashes) in zip(axes.legend(scene, chart.series[1:], 26), cycle(_STROKES)):
        scene.line([(x, y), (x + 26, y)], colour, 2, dashes)
    scene.note(chart.unit)
    span = span_of(np.ravel(lines)).padded(0.04)
    crossing = float(np.interp(chart.mark[1], positions, lines[0])) if chart.mark else 0
    if crossing > 0:
        span = Span(0, 3 * crossing)  # the curves soar far from where they cross
    up = Scale(span, scene.height + 256, scene.height + 6)
    along = Scale(span_of(positions), span.tick_room() + 8, WIDTH - 12)
    axes.upward(scene, up, along.start, along.end)
    scene.height = up.start
    axes.across(scene, along, up.end, chart.series[0])
    for values, (colour, dashes) in zip(lines, cycle(_STROKES)):
        points = _placed([along(position) for position in positions], values, up)
        _trace(scene, list(_within(points, up.end, up.start)), colour, 2, dashes)
    if chart.mark and isfinite(crossing):
        label, x = chart.mark[0], along(chart.mark[1])
        scene.line([(x, up.start), (x, up(crossing))])
        scene.diamond((x, up(crossing)), INK)
        fits = x + 1.1 * width_of(label) + 6 < WIDTH
        scene.label((x + 6 if fits else x - 6, up.start - 10), label, "start" if fits else "end", is_bold=True)


def _within(points: Sequence[Point], top: float, bottom: float) -> Iterator[Point]:
    """A line as far as the edges of its plot, with a gap wherever it is outside them."""
    previous = points[0]
    for x, y in points:
        start_x, start_y = previous
        for edge in (top, bottom) if start_y < y else (bottom, top):
            if (start_y - edge) * (y - edge) < 0:
                yield start_x + (x - start_x) * (edge - start_y) / (y - start_y), edge
        yield x, y if top <= y <= bottom else float("nan")
        previous = x, y
