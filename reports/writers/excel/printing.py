"""How a sheet is set on A4 paper: its orientation, scale, repeated labels and page breaks."""

import re
from collections.abc import Iterable, Sequence
from math import ceil
from typing import Any, NamedTuple

from chargebook.reports.model.blocks import printable

ROW_HEIGHT = 15  # points
_LONG_SIDE, _SHORT_SIDE = 842, 595  # points
_SIDE_MARGIN, _END_MARGIN = 0.4, 0.7  # inches
_SMALLEST_SCALE = 0.65  # which prints 11-point type at 7
_UPRIGHT_SCALE = 0.8  # the least for which a sheet is printed upright
_SLACK = 0.92  # programs and printers differ over the size of a column
_LONGEST_MARGIN_TEXT = 110  # Excel allows 255 letters, and each & is doubled


class Page(NamedTuple):
    columns: int  # on the first page across
    height: float  # in points of the sheet


def points(widths: Iterable[float]) -> float:
    """The width of columns that are measured in letters."""
    return sum(7 * width + 5 for width in widths if width) * 0.75


def lines_of(text: str, width: float) -> int:
    """How many lines wrapped text takes, as LibreOffice does not grow a row to fit it."""
    count, used = 1, 0.0
    for word in text.split():
        if used and used + len(word) > width:
            count, used = count + 1, 0
        spilt = ceil(len(word) / width) - 1
        count += spilt
        used += len(word) - spilt * width + 1
    return count


def height_of(lines: float) -> float:
    return min(400, ROW_HEIGHT * lines)


def set_margins(sheet: Any, title: str, footer: str) -> None:
    sheet.set_paper(9)  # A4
    sheet.set_margins(_SIDE_MARGIN, _SIDE_MARGIN, _END_MARGIN, _END_MARGIN)
    options = {"scale_with_doc": False}
    sheet.set_header(f"&L&8 {_margin_text(title)}&R&8&A", options)
    sheet.set_footer(f"&L&8 {_margin_text(footer)}&R&8Page &P of &N", options)


def _margin_text(text: str) -> str:
    text = printable(text)
    if len(text) > _LONGEST_MARGIN_TEXT:
        text = text[: _LONGEST_MARGIN_TEXT - 1] + "…"
    # XlsxWriter takes &G and &[Picture] for a picture, even after another &.
    return re.sub(r"&(?=[G\[])", "& ", text).replace("&", "&&")


def lay_out(sheet: Any, widths: Sequence[float], labels: int = 0, header_rows: int = 0, wide: bool = False) -> Page:
    """One page across if that can be read, or else several, each with the first `labels` columns."""
    whole = points(widths)
    is_upright = not wide and _across(_SHORT_SIDE) >= whole * _UPRIGHT_SCALE
    room, depth = (_across(_SHORT_SIDE), _LONG_SIDE) if is_upright else (_across(_LONG_SIDE), _SHORT_SIDE)
    if not is_upright:
        sheet.set_landscape()
    if header_rows:
        sheet.repeat_rows(0, header_rows - 1)
    scale, columns = min(1, room / max(whole, 1)), len(widths)
    if scale >= _SMALLEST_SCALE:
        sheet.fit_to_pages(1, 0)
    else:
        scale = _SMALLEST_SCALE
        sheet.set_print_scale(round(scale * 100))
        sheet.print_across()
        if labels:
            sheet.repeat_columns(0, labels - 1)
        breaks = _column_breaks(widths, labels, room * _SLACK / scale)
        sheet.set_v_pagebreaks(breaks)
        columns = min(breaks, default=columns)
    return Page(columns, (depth - 2 * 72 * _END_MARGIN) * _SLACK / scale)


def _across(side: int) -> float:
    return side - 2 * 72 * _SIDE_MARGIN


def _column_breaks(widths: Sequence[float], labels: int, room: float) -> list[int]:
    breaks, used = [], 0.0
    for column, width in enumerate(widths):
        if column > labels and used + points([width]) > room:
            breaks.append(column)
            used = points(widths[:labels])
        used += points([width])
    return breaks


def keep_together(sheet: Any, page: Page, heights: Sequence[float], starts: Sequence[int]) -> None:
    """Starts a page before any run of rows that would be split. `starts` are the first rows of the runs."""
    breaks, used = [], 0.0
    for start, stop in zip(starts, [*starts[1:], len(heights)], strict=True):
        height = sum(heights[start:stop])
        # A run that needs several pages anyway may start on one that is mostly empty.
        if used + height > page.height and used > (page.height / 3 if height > page.height else 0):
            breaks.append(start)
            used = 0
        used += height
        if used > page.height:
            used %= page.height / _SLACK
    sheet.set_h_pagebreaks(breaks)
