"""Paints a chart as PNG, with matplotlib's rasteriser and none of its layout."""

import io
import warnings
from functools import cache
from math import ceil, cos, radians, sin
from threading import Lock
from typing import Any

from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.font_manager import FontProperties, fontManager
from matplotlib.path import Path
from matplotlib.transforms import Affine2D
from PIL import Image

from chargebook.reports.model.blocks import Chart
from chargebook.reports.writers.charts.layout import scene_of
from chargebook.reports.writers.charts.scene import WHITE, WIDTH, Label, Scene, Shape

_PIXELS = 2.5  # for each unit of a scene
_MOST_PIXELS = 16_000  # in height
_LIKE_ARIAL = ("Arial", "Liberation Sans", "Helvetica")
_DRAWING = Lock()  # matplotlib has one set of fonts for all threads


def png(chart: Chart) -> bytes:
    scene = scene_of(chart)
    with _DRAWING:
        # For a letter that the font lacks. catch_warnings() would swap the filters of every thread.
        warnings.filterwarnings("ignore", "Glyph .* missing from", UserWarning)
        image = _Canvas(scene).painted()
    buffer = io.BytesIO()
    image.save(buffer, "png", compress_level=3, dpi=(72 * _PIXELS, 72 * _PIXELS))
    return buffer.getvalue()


@cache
def _font(size: float, is_bold: bool) -> FontProperties:
    """matplotlib's own font is always there, but is wider than the layout allows for."""
    installed = {font.name for font in fontManager.ttflist}
    families = [name for name in _LIKE_ARIAL if name in installed][:1]
    size *= 1 if families else 0.88
    return FontProperties(family=[*families, "DejaVu Sans"], size=size, weight="bold" if is_bold else "normal")


def _channels(colour: str) -> tuple[float, ...]:
    return tuple(channel / 255 for channel in bytes.fromhex(colour[1:]))


class _Canvas:
    def __init__(self, scene: Scene) -> None:
        self._scene = scene
        self._zoom = min(_PIXELS, _MOST_PIXELS / scene.height)
        self._size = ceil(WIDTH * self._zoom), ceil(scene.height * self._zoom)
        self._renderer: Any = RendererAgg(*self._size, 72 * self._zoom)  # type: ignore[no-untyped-call]
        self._upright = Affine2D().scale(self._zoom, -self._zoom).translate(0, self._size[1])

    def painted(self) -> Image.Image:
        right, bottom = WIDTH + 1, self._scene.height + 1
        for shape in (Shape([(-1, -1), (right, -1), (right, bottom), (-1, bottom)], WHITE), *self._scene.shapes):
            self._shape(shape)
        for label in self._scene.labels:
            self._label(label)
        return Image.frombytes("RGBA", self._size, bytes(self._renderer.buffer_rgba())).convert("RGB")

    def _shape(self, shape: Shape) -> None:
        pen = self._renderer.new_gc()
        pen.set_linewidth(shape.weight if shape.stroke else 0)
        pen.set_foreground(shape.stroke or shape.fill)
        pen.set_dashes(0, shape.dashes or None)
        path = Path([*shape.points, shape.points[0]], closed=True) if shape.fill else Path(shape.points)
        self._renderer.draw_path(pen, path, self._upright, _channels(shape.fill) if shape.fill else None)

    def _label(self, label: Label) -> None:
        pen, font = self._renderer.new_gc(), _font(round(label.size, 1), label.is_bold)
        pen.set_foreground(label.colour)
        back = {"start": 0, "middle": 0.5, "end": 1}[label.anchor]
        if back:
            back *= self._renderer.get_text_width_height_descent(label.text, font, False)[0]
        x = label.at[0] * self._zoom - back * cos(radians(label.angle))
        y = label.at[1] * self._zoom + back * sin(radians(label.angle))
        self._renderer.draw_text(pen, x, y, label.text, font, label.angle)
