"""Native charts, which are drawn from cells and so follow the inputs."""

from collections.abc import Sequence
from math import ceil
from typing import Any, Literal, NamedTuple

from chargebook.reports.model.blocks import printable
from chargebook.reports.writers.excel.book import Book

MOST_SERIES = 6
WIDTH = 780  # pixels
_ROW = 20  # pixels
_COLOURS = ("#17365D", "#E69F00", "#56B4E9", "#009E73", "#CC79A7", "#D55E00")
_DASHES = ("solid", "dash", "round_dot", "long_dash", "dash_dot", "square_dot")  # lines often lie on one another
_TYPE = {"size": 9, "bold": False}
Shape = Literal["bar", "column", "line"]
Range = tuple[int, int, int, int]  # first row and column, then last


class Series(NamedTuple):
    name: tuple[int, int]
    points: Range
    values: Range


def draw(
    book: Book,
    sheet: Any,
    top: int,
    kind: Shape,
    title: str,
    unit: str,
    series: Sequence[Series],
) -> int:
    """Returns the first row below the chart."""
    chart = book.chart(kind)
    for plotted, colour, dash in zip(series, _COLOURS, _DASHES, strict=False):
        cells = {"name": plotted.name, "categories": plotted.points, "values": plotted.values}
        look: dict[str, Any] = {"fill": {"color": colour}, "gap": 50}
        if kind == "line":
            look = {"line": {"color": colour, "width": 2, "dash_type": dash}}
        chart.add_series({part: [sheet.name, *place] for part, place in cells.items()} | look)
    # A space keeps XlsxWriter from taking a user's words for a reference to a cell.
    title = printable(title)[:250]
    chart.set_title({"name": f" {title.replace('!', '! ')}", "name_font": {"size": 11}})
    points = {"label_position": "low", "num_font": _TYPE, "interval_unit": 1, "major_tick_mark": "none"}
    values = {
        "name": printable(unit),
        "name_font": _TYPE,
        "num_font": _TYPE,
        "num_format": "General",
        "major_gridlines": {"visible": True, "line": {"color": "#E5E7EB"}},
        "line": {"none": True},
    }
    height = 340
    if kind == "bar":
        height = min(560, 130 + 18 * (series[0].points[2] - series[0].points[0] + 1))
        chart.set_y_axis(points | {"reverse": True, "crossing": "max"})
        chart.set_x_axis(values)
    else:
        chart.set_x_axis(points)
        chart.set_y_axis(values)
    chart.set_legend({"none": True} if kind == "bar" else {"position": "bottom", "font": _TYPE})
    chart.set_chartarea({"border": {"none": True}})
    chart.set_size({"width": WIDTH, "height": height})
    sheet.insert_chart(top, 0, chart, {"description": title, "y_offset": 4})
    return top + ceil(height / _ROW) + 1
