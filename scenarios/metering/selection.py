"""Chooses the rows of a table that hold a series, puts them in one unit, and counts what is left out or estimated."""

import re
from collections import Counter
from collections.abc import Callable, Mapping
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from chargebook.common.faults import Fault, refuse, some
from chargebook.engine.values import GAP, Array, Mask, fold
from chargebook.scenarios.metering.batches import Batch
from chargebook.scenarios.metering.layouts import Layout, Series
from chargebook.scenarios.metering.recognition.headers import is_unit
from chargebook.scenarios.metering.recognition.row_marks import ACTIVE, REACTIVE, channel_of
from chargebook.scenarios.metering.recognition.top import advice
from chargebook.scenarios.metering.recognition.units import size_of
from chargebook.scenarios.tables.scanning.scanned import Coded

T = TypeVar("T")
_ESTIMATED = re.compile(r"(?i)e|est\.?|estimat.*|substitut.*|interpolat.*")


def _by_row(column: Coded, judge: Callable[[str], T]) -> NDArray[np.generic]:
    return np.array([judge(text) for text in column.texts])[column.codes]


class Selection:
    def __init__(self, layout: Layout) -> None:
        self.layout, self.marks = layout, layout.marks
        self.rows_kept = 0
        self.estimates = self.readings = 0
        self._left_out: dict[int, Counter[str]] = {}  # by column, how many rows have each text
        self._firsts: dict[int, str] = {}  # by column, the place of the first row that is left out or estimated
        self._seen: dict[int, dict[str, None]] = {column: {} for column in self.marks.wanted}

    def _columns(self, batch: Batch) -> Mapping[int, Coded]:
        return dict(zip(self.layout.text_columns, batch.labels, strict=True))

    def unwanted(self, batch: Batch) -> Mask | None:
        """The rows that hold none of the series."""
        marks, columns = self.marks, self._columns(batch)
        rows = self._unit_rows(batch)
        if not marks.columns:
            return rows
        rows = np.zeros(len(batch.labels[0].codes), bool) if rows is None else rows
        for column, wanted in marks.wanted.items():
            self._seen[column].update(dict.fromkeys(columns[column].texts[:10]))
            rows |= np.array([fold(text) != fold(wanted) for text in columns[column].texts], bool)[
                columns[column].codes
            ]
        if marks.units is not None:
            self._leave_out(batch, marks.units, rows, lambda text: is_unit(text) and not size_of(text))
        if marks.channel is not None:
            directions = {series.direction for series in self.layout.series}
            others = {REACTIVE} if "" in directions else {REACTIVE, "import", "export"} - directions
            self._leave_out(batch, marks.channel, rows, lambda text: channel_of(text) in others)
        for column in marks.kinds:
            self._leave_out(batch, column, rows, lambda text: channel_of(text) == REACTIVE)
        self.rows_kept += int((~rows).sum())
        return rows

    def _unit_rows(self, batch: Batch) -> Mask | None:
        """A row of units under the header, which has no date."""
        whens = batch.labels[len(self.layout.keys)]
        for figures in batch.figures.values():
            if figures.leftovers is None or not len(whens.codes):
                continue
            texts, codes = figures.leftovers
            text = texts[codes[0]]
            if (is_unit(text) or text == "-") and not any(map(str.isdigit, whens.texts[whens.codes[0]])):
                return np.asarray(np.arange(len(codes)) == 0)
        return None

    def _leave_out(self, batch: Batch, column: int, rows: Mask, is_other: Callable[[str], bool]) -> None:
        texts, codes = self._columns(batch)[column]
        for code, text in enumerate(texts):
            if is_other(text) and (fresh := (codes == code) & ~rows).any():
                self._firsts.setdefault(column, batch.place(int(np.argmax(fresh)), column))
                self._left_out.setdefault(column, Counter())[text] += int(fresh.sum())
                rows |= fresh

    def choose(self, batch: Batch, series: Series, values: Array) -> Array:
        """`values` has a row for each of the batch's, and a column for each of the series'."""
        marks, columns = self.marks, self._columns(batch)
        if series.direction and marks.channel is not None:
            channels = _by_row(columns[marks.channel], channel_of)
            is_unsaid = np.isin(channels, ["", ACTIVE])
            if len({each.direction for each in self.layout.series}) > 1:
                self._refuse_first(batch, marks.channel, is_unsaid, values, "neither import nor export")
            values = np.where((is_unsaid | (channels == series.direction))[:, None], values, GAP)
        if marks.units is not None and (size := size_of(series.unit)):
            default = size if marks.is_unit_stated else GAP
            sizes = _by_row(columns[marks.units], lambda text: (size_of(text) or GAP) if text else default)
            self._refuse_first(batch, marks.units, np.isnan(sizes), values, "not a unit of energy or power")
            values = values * (sizes.astype(float) / size)[:, None]
        if marks.flags:
            is_read = ~np.isnan(values)
            flags = np.stack([self._estimated(columns[column], column) for column in marks.flags], 1) & is_read
            self.readings += int(is_read.sum())
            self.estimates += int(flags.sum())
            if flags.any():
                row, step = np.argwhere(flags)[0].tolist()
                self._firsts.setdefault(-1, batch.place(row, series.columns[step]))
        return values

    def _estimated(self, flags: Coded, column: int) -> Mask:
        header = self.layout.header[column].lower()
        yeses = ("y", "yes", "true", "1") if "estimat" in header and "actual" not in header else ()
        return _by_row(flags, lambda text: bool(_ESTIMATED.fullmatch(text)) or text.lower() in yeses).astype(bool)

    def _refuse_first(self, batch: Batch, column: int, is_faulty: Mask, values: Array, reason: str) -> None:
        if is_faulty.any() and len(rows := np.flatnonzero(is_faulty & ~np.isnan(values).all(1))):
            texts, codes = self._columns(batch)[column]
            header, text = self.layout.header[column], texts[codes[rows[0]]]
            example = next((text for text in texts if size_of(text) or channel_of(text) == "import"), "ITS TEXT")
            mend = f"To read only some rows, {advice(self.layout.sheet, {'rows': {header: example}})}"
            raise refuse(batch.place(int(rows[0]), column), f"{header} is '{text}', which is {reason}", mend)

    def warnings(self) -> list[Fault]:
        """Once every batch has been seen."""
        layout, found = self.layout, []
        if self.marks.wanted and not self.rows_kept and not self._left_out:
            wanted = " and ".join(f"{layout.header[at]} '{text}'" for at, text in self.marks.wanted.items())
            seen = some(repr(text) for texts in self._seen.values() for text in texts if text)
            mend = f"Mend rows under meter_data. The table has {seen}."
            found.append(Fault(layout.heading(min(self.marks.wanted)), f"no row has {wanted}, so none is used", mend))
        for column, counts in self._left_out.items():
            header, count = layout.header[column], counts.total()
            rows = "1 row is" if count == 1 else f"{count:,} rows are"
            message = f"{rows} not used, as {header} is {some(map(repr, sorted(counts)))}"
            found.append(Fault(self._firsts[column], message, self._mend_for(column)))
        if self.estimates:
            message = f"{self.estimates:,} of {self.readings:,} readings are marked as estimated, and are used"
            found.append(Fault(self._firsts[-1], message, "Replace them if there are now actual readings."))
        return found

    def _mend_for(self, column: int) -> str:
        layout = self.layout
        if any(channel_of(text) in ("import", "export") for text in self._left_out[column]):
            both = {"holds": f"import and export ({layout.series[0].unit})"}
            return f"To read both directions, {advice(layout.sheet, both)}"
        return "Only active power counts as energy. To choose the rows yourself, set rows under meter_data."
