"""Says what a chart shows, from its figures, for those who cannot see it."""

from collections.abc import Sequence
from math import isfinite

import numpy as np

from chargebook.reports.model.blocks import Chart, printable
from chargebook.reports.writers.charts.axes import figure, step_decimals

_Named = Sequence[tuple[float, str]]
_FORMS = {
    "ranked": "Bar chart",
    "bars": "Chart",
    "stacked": "Stacked bar chart",
    "waterfall": "Waterfall chart",
    "tornado": "Tornado chart",
    "heat": "Heat map",
    "multiples": "Line charts",
    "fans": "Fan charts",
    "curves": "Line chart",
}


def description(chart: Chart) -> str:
    unit = f", in {chart.unit}" if chart.unit else ""
    return printable(f"{_FORMS[chart.kind]}: {chart.title}{unit}. {findings(chart)}")


def findings(chart: Chart) -> str:
    values = np.array(chart.values, dtype=float)
    if not np.isfinite(values).any():
        return "There are no figures to show."
    chart = chart._replace(values=values.tolist())
    match chart.kind:
        case "waterfall":
            return _waterfall(chart)
        case "tornado":
            return _tornado(chart)
        case "curves":
            return _curves(chart)
        case "stacked":
            values = np.nan_to_num(values, posinf=0, neginf=0)
            totals = _range(list(zip(values.sum(0).tolist(), chart.points, strict=True)), chart.decimals)
            return f"Totals. {totals} The largest part is {chart.series[int(np.abs(values).sum(1).argmax())]}."
        case "fans":
            medians = values.reshape(len(chart.series), 5, -1)[:, 2].tolist()
            known = values[np.isfinite(values)]
            least, most = (figure(end, chart.decimals) for end in (known.min(), known.max()))
            middle = _range(_cells(chart._replace(values=medians)), chart.decimals)
            return f"The bands reach from {least} to {most}. Medians. {middle}"
    cells = _cells(chart)
    return f"{_range(cells, chart.decimals, signed=True)} {_signs(cells, chart.decimals)}".strip()


def _cells(chart: Chart) -> _Named:
    return [
        (value, ", ".join(filter(None, (series, point))))
        for series, row in zip(chart.series, chart.values, strict=True)
        for point, value in zip(chart.points or [""], row, strict=False)
        if isfinite(value)
    ]


def _range(named: _Named, decimals: int, signed: bool = False) -> str:
    if not named:
        return "There are none."
    texts = [figure(value, decimals, signed) for value, _ in named]
    if len(set(texts)) == 1:
        return f"{named[0][1]}: {texts[0]}." if len(named) == 1 else f"All {len(named):,} are {texts[0]}."

    def shown(value: float, name: str) -> str:
        text = figure(value, decimals, signed)
        ties = texts.count(text) - 1
        return f"{text} ({name}{f' and {ties:,} more' if ties else ''})"

    highest, lowest = (extreme(named, key=lambda pair: pair[0]) for extreme in (max, min))
    return f"Highest: {shown(*highest)}. Lowest: {shown(*lowest)}."


def _signs(named: _Named, decimals: int) -> str:
    """As they are printed, so a figure that rounds to nothing is neither."""
    signs = [figure(value, decimals, signed=True)[0] for value, _ in named]
    counts = [(signs.count("+"), "above zero"), (signs.count("-"), "below zero"), (signs.count("0"), "at zero")]
    parts = [f"{count:,} {'is' if count == 1 else 'are'} {side}" for count, side in counts if count]
    return f"Of {len(named):,} figures, {', '.join(parts)}." if len(named) > 2 else ""


def _movement(start: float, end: float, decimals: int) -> str:
    first, last = figure(start, decimals), figure(end, decimals)
    if first == last:
        return f"starts and ends at {first}"
    return f"{'rises' if end > start else 'falls' if end < start else 'goes'} from {first} to {last}"


def _waterfall(chart: Chart) -> str:
    opening, *steps, closing = chart.values[0]
    decimals = step_decimals(steps, chart.decimals)
    words = f"From {chart.points[0]} to {chart.points[-1]}, the total {_movement(opening, closing, decimals)}."
    for sign, direction in ((1, "up"), (-1, "down")):
        moves = [(step * sign, name) for step, name in zip(steps, chart.points[1:], strict=False) if step * sign > 0]
        if moves:
            size, name = max(moves, key=lambda move: move[0])
            words += f" Largest step {direction}: {figure(size * sign, decimals, signed=True)} ({name})."
    return words


def _tornado(chart: Chart) -> str:
    swings = sorted(zip(chart.values, chart.series, strict=True), key=lambda pair: pair[0][0] - pair[0][1])
    return " ".join(
        f"{rank} swing: {name}, from {figure(least, chart.decimals)} to {figure(most, chart.decimals)}."
        for rank, ((least, most), name) in zip(("Widest", "Narrowest"), (swings[0], *swings[1:][-1:]), strict=False)
    )


def _curves(chart: Chart) -> str:
    positions, *lines = chart.values
    first, last = int(np.argmin(positions)), int(np.argmax(positions))
    moves = (
        f"{name} {_movement(values[first], values[last], chart.decimals)}"
        for name, values in zip(chart.series[1:], lines, strict=True)
    )
    mark = f" The marked point is {chart.mark[0]}." if chart.mark else ""
    along = _movement(positions[first], positions[last], chart.decimals)
    return f"As {chart.series[0]} {along}: {'; '.join(moves)}.{mark}"
