"""Turns a chart into a scene. Its title is left to the caption."""

import numpy as np

from chargebook.reports.model.blocks import Chart
from chargebook.reports.writers.charts import bars, heat, lines
from chargebook.reports.writers.charts.scene import Scene

_KINDS = {
    "ranked": bars.ranked,
    "tornado": bars.tornado,
    "stacked": bars.stacked,
    "waterfall": bars.waterfall,
    "bars": bars.grouped,
    "heat": heat.heat,
    "multiples": lines.multiples,
    "fans": lines.fans,
    "curves": lines.curves,
}


def scene_of(chart: Chart) -> Scene:
    scene, values = Scene(), np.array(chart.values, dtype=float)
    if np.isfinite(values).any():
        _KINDS[chart.kind](scene, chart._replace(values=values.tolist()))
    else:
        scene.note("There are no figures to show.")
    scene.height += 2
    return scene
