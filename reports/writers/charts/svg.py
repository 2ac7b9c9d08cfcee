"""Paints a chart as SVG."""

from html import escape

from chargebook.reports.model.blocks import Chart
from chargebook.reports.writers.charts.layout import scene_of
from chargebook.reports.writers.charts.scene import WIDTH, Label, Shape

_PIXELS = 1.2  # for each unit of a scene


def svg(chart: Chart) -> str:
    scene = scene_of(chart)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH * _PIXELS:.0f}" height="{scene.height * _PIXELS:.0f}" '
        f'viewBox="0 0 {WIDTH:.0f} {scene.height:.1f}" font-family="Arial, Liberation Sans, Helvetica, sans-serif" '
        'stroke-linejoin="round"><rect width="100%" height="100%" fill="#fff"/>'
        f"{''.join(map(_shape, scene.shapes))}{''.join(map(_label, scene.labels))}</svg>"
    )


def _shape(shape: Shape) -> str:
    points = " ".join([f"{x:.1f},{y:.1f}" for x, y in shape.points])
    stroke = f' stroke="{shape.stroke}" stroke-width="{shape.weight}"' if shape.stroke else ""
    if shape.dashes:
        stroke += f' stroke-dasharray="{" ".join(map(str, shape.dashes))}"'
    return f'<{"polygon" if shape.fill else "polyline"} points="{points}" fill="{shape.fill or "none"}"{stroke}/>'


def _label(label: Label) -> str:
    x, y = label.at
    style = f'text-anchor="{label.anchor}" font-size="{label.size:.1f}" fill="{label.colour}"'
    if label.is_bold:
        style += ' font-weight="bold"'
    if label.angle:
        style += f' transform="rotate({-label.angle} {x:.1f} {y:.1f})"'
    return f'<text x="{x:.1f}" y="{y:.1f}" {style}>{escape(label.text)}</text>'
