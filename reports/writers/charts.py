"""Draws charts. They rely on position, lightness and printed figures, never on hue alone."""

import io
import warnings
from itertools import cycle
from math import ceil
from threading import Lock

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from chargebook.engine.values import Array
from chargebook.reports.model.blocks import Chart, Number, printable

_DARK, _LIGHT, _GREY = "#17365d", "#e8a33d", "#c9cfd8"
_FILLS = ((_DARK, ""), (_LIGHT, ""), ("#9ec3e6", "////"), ("#ffffff", "...."), ("#6b7280", ""), ("#f5deb3", "xxx"))
_STYLE = {
    "font.size": 9,
    "text.parse_math": False,  # a $ in a user's label is text
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "grid.color": "#e5e8ec",
    "hatch.linewidth": 0.5,
    "svg.hashsalt": "chargebook",  # the same chart is the same bytes
}
_WIDTH = 10.0
_DRAWING = Lock()  # matplotlib has one set of settings and fonts for all threads


def picture(chart: Chart, format: str) -> bytes:
    chart = chart._replace(series=list(map(_label, chart.series)), points=list(map(_label, chart.points)))
    with _DRAWING, matplotlib.rc_context(_STYLE):  # type: ignore[arg-type]
        # For a letter that the font lacks. catch_warnings() would swap the filters of every thread.
        warnings.filterwarnings("ignore", category=UserWarning, module=__name__)
        figure = _KINDS[chart.kind](chart)
        title = printable(f"{chart.title} ({chart.unit})" if chart.unit else chart.title)
        figure.suptitle(title, x=0.01, y=1 - 0.08 / figure.get_figheight(), ha="left", va="top", weight="bold", size=11)
        buffer = io.BytesIO()
        figure.savefig(
            buffer, format=format, dpi=150, metadata={"Date": None} if format == "svg" else {"Software": None}
        )
    return buffer.getvalue()


def _label(text: str) -> str:
    return printable(text if len(text) <= 32 else f"{text[:31]}…")


def _page(height: float, left: float, bottom: float, top: float = 0.45) -> Figure:
    """Margins in inches. Fixed margins draw several times faster than an automatic layout."""
    figure = Figure(figsize=(_WIDTH, height))
    figure.subplots_adjust(left / _WIDTH, bottom / height, 0.98, 1 - top / height)
    return figure


def _room(labels: list[str]) -> float:
    return 0.25 + 0.072 * max(map(len, labels))


def _thousands(axes: Axes, which: str) -> None:
    getattr(axes, which).set_major_formatter(FuncFormatter(lambda value, _: f"{value:z,.10g}"))


def _ranked(chart: Chart) -> Figure:
    values, labels = zip(
        *sorted((row[0], label) for row, label in zip(chart.values, chart.series, strict=True)), strict=True
    )
    figure = _page(0.95 + 0.2 * len(values), _room(list(labels)), 0.35)
    axes = figure.subplots()
    bars = axes.barh(range(len(values)), values, color=[_DARK if value < 0 else _LIGHT for value in values])
    axes.bar_label(bars, [str(Number(value, chart.decimals, signed=True)) for value in values], padding=3, size=8)
    axes.set_yticks(range(len(values)), labels)
    axes.set_ylim(len(values) - 0.4, -0.6)
    axes.axvline(0, color="black", linewidth=0.8)
    axes.margins(x=0.12)
    axes.grid(axis="x")
    _thousands(axes, "xaxis")
    return figure


def _panels(chart: Chart, values: Array) -> tuple[Figure, list[Axes]]:
    """A panel for each series, all on one scale."""
    count = len(chart.series)
    across = min(count, 6 if count > 12 else 4)
    down = ceil(count / across)
    figure = _page(1.1 + (1.2 if down > 1 else 2.2) * down, 0.75, 0.35, top=0.7)
    figure.subplots_adjust(hspace=0.4, wspace=0.15)
    low, high = min(np.nanmin(values), 0), max(np.nanmax(values), 0)
    margin = 0.06 * (high - low) or 1
    for position, label in enumerate(chart.series):
        axes = figure.add_subplot(down, across, position + 1)
        axes.axhline(0, color="black", linewidth=0.6)
        axes.set_title(label, size=9, pad=3, y=1)
        axes.set_ylim(low - margin, high + margin)
        axes.set_xlim(-0.05 * (len(chart.points) - 1), 1.05 * (len(chart.points) - 1))
        is_lowest = position + across >= count
        if is_lowest:
            axes.set_xticks([0, len(chart.points) - 1], [chart.points[0], chart.points[-1]], size=8)
        else:
            axes.set_xticks([], [], size=8)
        for tick, side in zip(axes.get_xticklabels(), ("left", "right"), strict=False):
            tick.set_horizontalalignment(side)  # type: ignore[arg-type]
        if position % across:
            axes.set_yticks([])
        else:
            axes.yaxis.set_major_locator(MaxNLocator(4))
            _thousands(axes, "yaxis")
    return figure, figure.axes


def _multiples(chart: Chart) -> Figure:
    values = np.array(chart.values)
    figure, panels = _panels(chart, values)
    # The other options, as one broken line behind each panel.
    rest = np.pad(values, ((0, 0), (0, 1)), constant_values=np.nan).ravel()
    steps = np.tile(np.arange(values.shape[1] + 1), len(values))
    for axes, own in zip(panels, values, strict=True):
        axes.plot(steps, rest, color=_GREY, linewidth=0.5, zorder=1)
        axes.plot(own, color=_DARK, linewidth=2)
    return figure


def _fans(chart: Chart) -> Figure:
    """Each series holds five percentiles in turn, each at every point."""
    values = np.array(chart.values).reshape(len(chart.series), 5, -1)
    figure, panels = _panels(chart, values)
    for axes, (least, lower, median, upper, most) in zip(panels, values, strict=True):
        axes.fill_between(range(len(median)), least, most, color=_GREY, linewidth=0)
        axes.fill_between(range(len(median)), lower, upper, color="#7f9cc0", linewidth=0)
        axes.plot(median, color=_DARK, linewidth=1.2)
    return figure


def _tornado(chart: Chart) -> Figure:
    """Each series holds its least and most, and has two points: the inputs that give them."""
    assert chart.mark is not None
    label, middle = chart.mark
    order = sorted(range(len(chart.series)), key=lambda series: chart.values[series][0] - chart.values[series][1])
    figure = _page(1.15 + 0.4 * len(order), _room(list(chart.series)), 0.55)
    axes = figure.subplots()
    for side, colour in enumerate((_DARK, _LIGHT)):
        ends = [chart.values[series][side] for series in order]
        axes.barh(range(len(order)), np.array(ends) - middle, 0.6, middle, color=colour)
        for row, (series, end) in enumerate(zip(order, ends, strict=True)):
            text = f"{Number(end, chart.decimals)} at {chart.points[2 * series + side]}"
            if chart.values[series][0] == chart.values[series][1]:
                text = "no effect" if side else ""
            align = ("right", "left")[side]
            axes.annotate(
                text, (end, row), (8 * side - 4, 0), textcoords="offset points", size=8, ha=align, va="center"
            )
    axes.set_yticks(range(len(order)), [chart.series[series] for series in order])
    axes.set_ylim(len(order) - 0.4, -0.6)
    axes.axvline(middle, color="black", linewidth=0.8)
    axes.set_xlabel(f"{label}: {Number(middle, chart.decimals)}")
    axes.use_sticky_edges = False
    axes.margins(x=0.3)
    _thousands(axes, "xaxis")
    return figure


def _heat(chart: Chart) -> Figure:
    values = np.array(chart.values).T
    foot = 0.75 * _room(list(chart.series)) + 0.3
    figure = _page(0.55 + foot + 0.3 * len(chart.points), _room(list(chart.points)), foot)
    axes = figure.subplots()
    # Darker is larger and the printed sign gives the direction, so nothing is lost in greyscale.
    reach = float(np.abs(values).max()) or 1
    axes.pcolormesh(values, cmap="PuOr_r", vmin=-reach, vmax=reach, edgecolors="white", linewidth=0.5)
    decimals = chart.decimals
    while decimals and max(len(str(Number(end, decimals, True))) for end in (reach, -reach)) * values.shape[1] > 135:
        decimals -= 1
    for (row, column), value in np.ndenumerate(values):
        colour = "white" if abs(value) > 0.6 * reach else "black"
        axes.text(
            column + 0.5, row + 0.5, str(Number(value, decimals, True)), ha="center", va="center", size=7, color=colour
        )
    axes.set_xticks(np.arange(len(chart.series)) + 0.5, chart.series, rotation=45, ha="right", rotation_mode="anchor")
    axes.set_yticks(np.arange(len(chart.points)) + 0.5, chart.points)
    axes.invert_yaxis()
    axes.tick_params(length=0)
    axes.spines[:].set_visible(False)
    figure.text(0.01, 0.01, "Darker cells are larger changes; the sign gives the direction.", size=8, color="#4b5563")
    return figure


def _stacked(chart: Chart) -> Figure:
    values = np.array(chart.values)
    height = 1.35 + max(0.2, 1.2 / len(chart.points)) * len(chart.points)
    figure = _page(height, _room(list(chart.points)), 0.35, top=0.8)
    axes = figure.subplots()
    rows = range(len(chart.points))
    for position, (label, own) in enumerate(zip(chart.series, values, strict=True)):
        start = np.where(own < 0, values[:position].clip(max=0).sum(0), values[:position].clip(min=0).sum(0))
        colour, hatch = _FILLS[position % len(_FILLS)]
        axes.barh(rows, own, 0.7, start, color=colour, hatch=hatch, edgecolor="black", linewidth=0.4, label=label)
    axes.plot(values.sum(0), rows, "D", color="white", markeredgecolor="black", markersize=5, label="Total")
    axes.set_yticks(rows, chart.points)
    axes.set_ylim(len(chart.points) - 0.4, -0.6)
    axes.use_sticky_edges = False
    axes.axvline(0, color="black", linewidth=0.8)
    axes.grid(axis="x")
    axes.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=7, frameon=False)
    _thousands(axes, "xaxis")
    return figure


def _curves(chart: Chart) -> Figure:
    figure = _page(4.6, 0.9, 0.6)
    axes = figure.subplots()
    across, *lines = np.array(chart.values)
    for values, label, colour, dashes in zip(
        lines, chart.series[1:], cycle((_DARK, _LIGHT, "black")), cycle(("-", "--", ":")), strict=False
    ):
        axes.plot(across, values, dashes, color=colour, linewidth=2, label=label)
    if chart.mark:
        label, at = chart.mark
        height = float(np.interp(at, across, lines[0]))
        axes.plot([at, at], [0, height], "o-", color="black", linewidth=0.8, markevery=[1])
        axes.annotate(printable(label), (at, 0), (5, 6), textcoords="offset points", weight="bold")
        axes.set_ylim(0, 3 * height or None)
    axes.set_xlabel(chart.series[0])
    axes.grid()
    axes.legend(frameon=False, loc="upper center")
    _thousands(axes, "yaxis")
    return figure


_KINDS = {
    "ranked": _ranked,
    "multiples": _multiples,
    "fans": _fans,
    "tornado": _tornado,
    "heat": _heat,
    "stacked": _stacked,
    "curves": _curves,
}
