"""Lays out a grid of figures, each shaded by its size."""

from math import isfinite

import numpy as np

from chargebook.reports.model.blocks import Chart
from chargebook.reports.writers.charts import axes
from chargebook.reports.writers.charts.scene import INK, SMALL_TYPE, WHITE, WIDTH, Scene, width_of

_NOUGHT = (246, 246, 246)
_FALL = (_NOUGHT, (158, 184, 218), (23, 54, 93))
_RISE = (_NOUGHT, (243, 184, 100), (127, 59, 8))
_MOST_ACROSS = 16
_LEAST_TYPE = 7.0
_PITCH = 16


def heat(scene: Scene, chart: Chart) -> None:
    values, across, down = np.array(chart.values).T, chart.series, chart.points
    if len(across) > max(_MOST_ACROSS, len(down)):
        values, across, down = values.T, down, across
    left, middles = axes.rows(scene, down, _PITCH)
    pitch = min((WIDTH - left) / len(across), 170)
    known = values[np.isfinite(values)]
    reach = float(np.abs(known).max(initial=0)) or 1

    def fitting_type(decimals: int) -> float:
        widest = max(width_of(axes.figure(end, decimals, True), 1) for end in (reach, -reach))
        return min(SMALL_TYPE, (pitch - 3) / widest)

    decimals = chart.decimals
    while decimals and fitting_type(decimals) < _LEAST_TYPE and reach >= 10.0 ** (2 - decimals):
        decimals -= 1
    size = fitting_type(decimals)
    has_figures = size >= _LEAST_TYPE - 2
    top = 0.0
    for row, y in zip(values.tolist(), middles, strict=True):
        bottom = 2 * y - top
        for column, value in enumerate(row):
            share, x = value / reach if isfinite(value) else 0, left + column * pitch
            scene.box((x, top), (x + pitch, bottom), _shade(share), WHITE)
            text = axes.figure(value, decimals, True)
            colour = WHITE if abs(share) > 0.72 else INK
            if has_figures:
                scene.label((x + pitch / 2, y), text, "middle", size, colour)
            elif text[0] in "+-–":
                scene.label((x + pitch / 2, y), text[0], "middle", _LEAST_TYPE, colour)
        top = bottom
    axes.columns(scene, across, left, pitch)
    largest = "" if has_figures else f", up to {axes.figure(reach, chart.decimals)}"
    unit = f"In {chart.unit}. " if chart.unit else ""
    scene.note(f"{unit}Darker cells are larger{largest}; the sign gives the direction.")


def _shade(share: float) -> str:
    stops = _FALL if share < 0 else _RISE
    stage = int(abs(share) > 0.5)
    along = 2 * abs(share) - stage
    mixed = (round(start + along * (end - start)) for start, end in zip(stops[stage], stops[stage + 1], strict=True))
    return f"#{bytes(mixed).hex()}"
