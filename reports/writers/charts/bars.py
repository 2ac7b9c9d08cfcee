"""Lays out the charts that are made of bars."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from math import isfinite

import numpy as np

from chargebook.reports.model.blocks import Chart
from chargebook.reports.writers.charts import axes
from chargebook.reports.writers.charts.axes import Scale, figure, span_of
from chargebook.reports.writers.charts.heat import heat
from chargebook.reports.writers.charts.scene import (
    DARK,
    GREY,
    INK,
    LIGHT,
    MUTED,
    SMALL_TYPE,
    WHITE,
    WIDTH,
    Scene,
    shortened,
    width_of,
)

_PALE, _SLATE = "#9ec3e6", "#6b7280"
# Each colour, and whether it is hatched.
_FILLS = (
    *((DARK, False), (LIGHT, False), (_PALE, True), (WHITE, False), (_SLATE, False), ("#f5deb3", True)),
    *((_PALE, False), ("#a8560f", False), (WHITE, True), (GREY, False)),
)
_MOST_GROUPED = 6  # series; more cannot be told apart in thin bars
_MOST_LEVEL = 30  # bars in groups, past which they stand upright to save paper


def _room(texts: Sequence[str]) -> float:
    return 8 + max((width_of(text, SMALL_TYPE) for text in texts), default=0)


def _scale_with_figures(values: Sequence[float], left: float, decimals: int, signed: bool) -> Scale:
    """From zero, with room for a figure at the end of each bar."""
    falls = _room([figure(value, decimals, signed) for value in values if value < 0])
    rises = _room([figure(value, decimals, signed) for value in values if not value < 0])
    return Scale(span_of([0, *values]), left + falls, WIDTH - rises)


def _figure_at_end(scene: Scene, x: float, y: float, text: str, is_leftward: bool, is_bold: bool = False) -> None:
    scene.label((x - 4 if is_leftward else x + 4, y), text, "end" if is_leftward else "start", SMALL_TYPE, INK, is_bold)


def _keys(scene: Scene, places: Sequence[tuple[float, float]]) -> None:
    for (x, y), (fill, is_hatched) in zip(places, _FILLS, strict=False):
        scene.box((x, y - 5), (x + 14, y + 5), fill, INK, is_hatched)


def ranked(scene: Scene, chart: Chart) -> None:
    pairs = zip((row[0] for row in chart.values), chart.series, strict=True)
    values, labels = zip(*sorted(pairs, key=lambda pair: (not isfinite(pair[0]), pair)), strict=True)
    top = scene.height
    left, middles = axes.rows(scene, labels, 20 if len(values) <= 12 else 14)
    scale = _scale_with_figures(values, left, chart.decimals, signed=True)
    foot = axes.across(scene, scale, top, chart.unit)
    half = 7 if len(values) <= 12 else 5.2
    for value, y in zip(values, middles, strict=True):
        end = scale(value if isfinite(value) else 0)
        scene.box((scale(0), y - half), (end, y + half), DARK if value < 0 else LIGHT)
        _figure_at_end(scene, end, y, figure(value, chart.decimals, signed=True), value < 0)
    scene.line([(scale(0), top), (scale(0), foot)])


def tornado(scene: Scene, chart: Chart) -> None:
    assert chart.mark is not None
    label, middle = chart.mark
    order = sorted(range(len(chart.series)), key=lambda series: chart.values[series][0] - chart.values[series][1])
    top = scene.height
    left, middles = axes.rows(scene, [chart.series[series] for series in order], 26)

    def words(series: int, side: int) -> str:
        ends = chart.values[series]
        if ends[0] == ends[1]:
            return "no effect" if side else ""
        return f"{figure(ends[side], chart.decimals)} at {shortened(chart.points[2 * series + side], 90, SMALL_TYPE)}"

    before, after = (_room([words(series, side) for series in order]) for side in (0, 1))
    scale = Scale(span_of([middle, *np.ravel(chart.values)]), left + before, WIDTH - after)
    foot = axes.across(scene, scale, top, f"{label}: {figure(middle, chart.decimals)} {chart.unit}")
    for series, y in zip(order, middles, strict=True):
        for side, colour in enumerate((DARK, LIGHT)):
            end = chart.values[series][side]
            x = scale(end if isfinite(end) else middle)
            scene.box((scale(middle), y - 8), (x, y + 8), colour)
            _figure_at_end(scene, x, y, words(series, side), not side)
    scene.line([(scale(middle), top), (scale(middle), foot)])


def stacked(scene: Scene, chart: Chart) -> None:
    values, names = np.nan_to_num(np.array(chart.values), posinf=0, neginf=0), list(chart.series)
    if len(names) > len(_FILLS):
        order = np.argsort(-np.abs(values).sum(1), kind="stable")
        kept, rest = np.sort(order[: len(_FILLS) - 1]), order[len(_FILLS) - 1 :]
        names = [*(names[series] for series in kept), f"{len(rest)} others"]
        values = np.vstack([values[kept], values[rest].sum(0)])
    *places, (x, y) = axes.legend(scene, [*names, "Total"])
    _keys(scene, places)
    scene.diamond((x + 7, y))
    top, pitch = scene.height, 24 if len(chart.points) <= 8 else 15
    left, middles = axes.rows(scene, chart.points, pitch)
    span = span_of([0, *values.clip(max=0).sum(0), *values.clip(min=0).sum(0)])
    scale = Scale(span.padded(0.03), left + 4, WIDTH - 12)
    foot = axes.across(scene, scale, top, chart.unit)
    scene.line([(scale(0), top), (scale(0), foot)])
    for parts, y in zip(values.T.tolist(), middles, strict=True):
        reached = {True: 0.0, False: 0.0}
        for part, (fill, is_hatched) in zip(parts, _FILLS, strict=False):
            start = reached[part < 0]
            reached[part < 0] += part
            if part:
                corner, opposite = (scale(start), y - 0.35 * pitch), (scale(start + part), y + 0.35 * pitch)
                scene.box(corner, opposite, fill, INK, is_hatched)
        scene.diamond((scale(sum(parts)), y))


def waterfall(scene: Scene, chart: Chart) -> None:
    opening, *steps, closing = chart.values[0]
    levels = list(accumulate(value if isfinite(value) else 0 for value in (opening, *steps)))
    ends = [*levels, closing if isfinite(closing) else 0]
    low, high = min(ends), max(ends)
    # Small steps on a large total would vanish on a scale from zero.
    is_cut = 0 < 2 * (high - low) < min(abs(low), abs(high)) and low * high > 0
    base = 0.0
    if is_cut:
        base = low - 0.4 * (high - low) if low > 0 else high + 0.4 * (high - low)
    decimals = axes.step_decimals(steps, chart.decimals)
    texts = [figure(opening, decimals), *(figure(step, decimals, True) for step in steps), figure(closing, decimals)]
    top, last = scene.height, len(texts) - 1
    left, middles = axes.rows(scene, chart.points, 23, bold=(0, last))
    room = 1.1 * _room(texts)
    scale = Scale(span_of([base, *ends]), left + (room if low < 0 else 4), WIDTH - room)
    foot = axes.across(scene, scale, top, chart.unit)
    bars = [(base, ends[0]), *pairwise(levels), (base, ends[-1])]
    for row, ((start, end), y, text) in enumerate(zip(bars, middles, texts, strict=True)):
        is_total = row in (0, last)
        near, far = sorted((scale(start), scale(end)))
        fill = _SLATE if is_total else DARK if end < start else LIGHT
        scene.box((near, y - 8), (max(far, near + 1), y + 8), fill)
        is_leftward = is_total and end < base
        _figure_at_end(scene, near if is_leftward else far, y, text, is_leftward, is_total)
        if row < last:
            scene.line([(scale(end), y + 8), (scale(end), middles[row + 1] - 8)], MUTED)
        if is_total and is_cut:
            x = scale(base) + (14 if low > 0 else -14)
            scene.area([(x, y - 9), (x + 5, y - 9), (x, y + 9), (x - 5, y + 9)], WHITE)
    if is_cut:
        scene.note("The scale does not start at zero, so the bars of the totals are cut short.")
    else:
        scene.line([(scale(0), top), (scale(0), foot)])


def grouped(scene: Scene, chart: Chart) -> None:
    if len(chart.points) == 1 and len(chart.series) > 1:
        scene.note(chart.points[0])
        values = [row[0] for row in chart.values]
        _level(scene, chart._replace(series=chart.points, points=chart.series, values=[values]))
        return
    if len(chart.series) > _MOST_GROUPED:
        heat(scene, chart)
        return
    if len(chart.series) > 1:
        _keys(scene, axes.legend(scene, chart.series))
    (_level if len(chart.series) * len(chart.points) <= _MOST_LEVEL else _upright)(scene, chart)


def _level(scene: Scene, chart: Chart) -> None:
    count, top = len(chart.series), scene.height
    thickness = 14 if count * len(chart.points) <= 12 else 11
    left, middles = axes.rows(scene, chart.points, thickness * count + (7 if count > 1 else 4))
    scale = _scale_with_figures(np.ravel(chart.values).tolist(), left, chart.decimals, signed=True)
    foot = axes.across(scene, scale, top, chart.unit)
    for series, (values, (fill, is_hatched)) in enumerate(zip(chart.values, _FILLS, strict=False)):
        for value, middle in zip(values, middles, strict=True):
            y, end = middle + (series - count / 2) * thickness, scale(value if isfinite(value) else 0)
            scene.box((scale(0), y), (end, y + thickness), fill, INK, is_hatched)
            _figure_at_end(scene, end, y + thickness / 2, figure(value, chart.decimals, signed=True), value < 0)
    scene.line([(scale(0), top), (scale(0), foot)])


def _upright(scene: Scene, chart: Chart) -> None:
    scene.note(chart.unit)
    span = span_of([0, *np.ravel(chart.values)]).padded(0.05)
    left = max(span.tick_room() + 8, axes.overhang(chart.points) - 8)
    scale = Scale(span, scene.height + 206, scene.height + 6)
    axes.upward(scene, scale, left, WIDTH - 2)
    pitch = (WIDTH - 2 - left) / len(chart.points)
    thickness = 0.78 * pitch / len(chart.series)
    for series, (values, (fill, is_hatched)) in enumerate(zip(chart.values, _FILLS, strict=False)):
        for point, value in enumerate(values):
            x = left + (point + 0.11) * pitch + series * thickness
            if isfinite(value):
                scene.box((x, scale(0)), (x + thickness, scale(value)), fill, INK, is_hatched)
    scene.line([(left, scale(0)), (WIDTH - 2, scale(0))])
    scene.height = scale.start
    axes.columns(scene, chart.points, left, pitch)
