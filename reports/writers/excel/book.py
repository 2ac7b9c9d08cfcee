"""A workbook's sheets and styles, and how a value is written in a cell."""

import io
import re
from collections.abc import Sequence
from datetime import datetime
from typing import Any

import xlsxwriter
from xlsxwriter.worksheet import Worksheet

from chargebook.common.faults import refuse
from chargebook.engine.values import BLANK, Kind, Type, category_code, decode
from chargebook.reports.model.blocks import printable
from chargebook.reports.writers.excel.printing import set_margins

CellValue = float | bool | str

MAX_ROWS = 1_048_576
MAX_FORMULAS = 2_000_000
_NARROWEST, _WIDEST = 10, 36  # letters, in a column of figures
_ROLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 14, "font_color": "#17365D"},
    "heading": {"bold": True, "font_size": 12, "font_color": "#17365D"},
    "header": {"bold": True, "bg_color": "#E9EEF5", "bottom": 1, "text_wrap": True},
    # Indented, to stand clear of a filter's arrow.
    "filtered": {"bold": True, "bg_color": "#E9EEF5", "bottom": 1, "align": "right", "indent": 2},
    "row": {"text_wrap": True, "valign": "top"},
    "pair": {"text_wrap": True, "valign": "top"},
    "total": {"bold": True, "bg_color": "#F3F5F8"},
    "input": {"font_color": "#0000FF", "bg_color": "#FFFBE6"},
    "entry": {"font_color": "#0000FF", "bg_color": "#FFFBE6", "num_format": "@", "text_wrap": True},
    "guidance": {"font_color": "#6B7280", "font_size": 9, "text_wrap": True, "valign": "top"},
    "working": {"font_color": "#6B7280"},
    "failed": {"bold": True, "font_color": "#B91C1C"},
    "values": {"italic": True, "bg_color": "#E5E7EB"},
}


def width_of(values: Sequence[CellValue], style: Any) -> int:
    """The letters that a column needs if it is to show no ####, with room for the figures to grow tenfold."""
    largest = max((abs(value) for value in values if not isinstance(value, str)), default=0)
    longest = max((len(value) for value in values if isinstance(value, str)), default=0)
    decimals = len(str(style.num_format).partition(".")[2])
    return max(_NARROWEST, min(_WIDEST, max(longest, len(f"{-10 * largest:,.{decimals}f}")) + 1))


class _Sheet(Worksheet):  # type: ignore[misc]
    def _prepare_formula(self, formula: str, expand_future_functions: bool = False) -> str:
        # XlsxWriter would rewrite function names even inside users' quoted text, at thirty searches a cell.
        return formula.removeprefix("=")


class Book:
    def __init__(self, buffer: io.BytesIO, title: str, footer: str = "") -> None:
        self._title, self._footer = title, footer
        self._book = xlsxwriter.Workbook(buffer, {"in_memory": True})
        self._book.set_properties({"title": printable(title), "author": "Chargebook", "created": datetime(2000, 1, 1)})
        self._styles: dict[tuple[str, object, bool], Any] = {}
        self._formulas = 0
        self._spellings: dict[float, str] = {}

    def sheet(self, wanted: str) -> Any:
        name = base = re.sub(r"[\[\]:*?/\\'!]", " ", printable(wanted))[:31].strip() or "Sheet"
        # Excel keeps the name History for itself.
        taken = {"history", *(sheet.name.lower() for sheet in self._book.worksheets())}
        for number in range(2, len(taken) + 3):
            if name.lower() in taken:
                name = f"{base[:26]} {number}"
        sheet = self._book.add_worksheet(name, _Sheet)
        set_margins(sheet, self._title, self._footer)
        return sheet

    def chart(self, kind: str) -> Any:
        return self._book.add_chart({"type": kind})

    def style(self, role: str, pattern: int | str | None = None, wrapped: bool = False) -> Any:
        """`pattern` is a number format, or a count of decimal places."""
        if (role, pattern, wrapped) not in self._styles:
            shown = f"#,##0.{'0' * pattern}".rstrip(".") if isinstance(pattern, int) else pattern
            extra: dict[str, Any] = {} if shown is None else {"num_format": shown, "align": "right"}
            if wrapped:
                extra["text_wrap"] = True
            self._styles[role, pattern, wrapped] = self._book.add_format(
                {"valign": "top"} | _ROLES.get(role, {}) | extra
            )
        return self._styles[role, pattern, wrapped]

    def spell(self, names: Sequence[str]) -> None:
        """Excel compares text, so each category must be written one way throughout."""
        for name in names:
            self._spellings.setdefault(category_code(name), name)

    def cell_value(self, value: float, type_: Type) -> CellValue:
        """A link is its position, counting from 1."""
        if value != value:
            return "#N/A"
        if value == BLANK:
            return ""
        if type_.kind is Kind.CATEGORY:
            return printable(self._spellings.get(value) or str(decode(value, type_)))
        if type_.kind is Kind.FLAG:
            return bool(value)
        first_position = 1 if type_.kind is Kind.LINK else 0
        return value + first_position

    def write_header(self, sheet: Any, row: int, labels: Sequence[str], over_figures: Sequence[str]) -> None:
        sheet.write_row(row, 0, labels, self.style("header"))
        for column, text in enumerate(over_figures, len(labels)):
            sheet.write_string(row, column, text, self.style("header", "@"))

    def put(self, sheet: Any, row: int, column: int, value: CellValue, style: Any, formula: str = "") -> None:
        if formula:
            self._formulas += 1
            if self._formulas > MAX_FORMULAS:
                message = f"the workbook would hold more than {MAX_FORMULAS:,} formulas"
                raise refuse("", message, "Add --values-only, or ask for fewer years or rule sets.")
            sheet.write_formula(row, column, formula, style, value)
        elif isinstance(value, bool):
            sheet.write_boolean(row, column, value, style)
        elif value == "":
            sheet.write_blank(row, column, None, style)
        elif isinstance(value, str):
            sheet.write_string(row, column, value, style)
        else:
            sheet.write_number(row, column, value, style)

    @staticmethod
    def check_rows(count: int, mend: str = "Ask for fewer figures with --show, or write CSV.") -> None:
        if count >= MAX_ROWS:
            raise refuse("", f"a sheet would need more than Excel's {MAX_ROWS:,} rows", mend)

    def close(self) -> None:
        self._book.close()
