"""One table of readings, scanned once into compact blocks. Past a size, the blocks wait in a temporary file."""

import re
import tempfile
import weakref
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import IO, NamedTuple

import numpy as np

from chargebook.common.faults import Fault, refuse
from chargebook.common.literals import BadValue, Commas, parse_flag, parse_quantity
from chargebook.engine.values import GAP, Array, Mask
from chargebook.scenarios.metering.batches import Batch, Coded, Codes, Figures, batches
from chargebook.scenarios.metering.calendar import NOWHERE, Numbers, describe
from chargebook.scenarios.metering.layouts import Layout, Series
from chargebook.scenarios.metering.timestamps import Timing
from chargebook.scenarios.tables.columns import TOTAL

MAX_READINGS = 200_000_000
_IN_MEMORY = 20_000_000
_WITHINS = 128
_NOTHING = re.compile(r"|[-–]|#?n/?a|null|nan|none|missing", re.IGNORECASE)


class Block(NamedTuple):
    """Readings, each with a code for its keys and one for its moment."""

    keys: Codes  # one row for each dimension
    moments: Codes
    values: Array  # one row for each series


class Readings:
    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.faults: dict[str, list[Fault]] = {}  # by symbol
        self._known: list[dict[str, int]] = [{} for _ in layout.labels]  # for each label, the code of each text
        # A moment's code is that of its date or timestamp times this width, plus that of its period or time.
        self._width = _WITHINS if layout.within is not None else len(layout.across) or 1
        self._run = len(layout.across) or 1  # readings in a row
        self._blocks: list[Block] = []
        self._places: list[Callable[[int, int], str]] = []
        self._spill: IO[bytes] | None = None
        self._used: Mask = np.zeros(0, bool)
        self._nonzero: Mask = np.zeros(0, bool)
        self.has_repeated_hour = False
        count = 0
        for batch in batches(layout):
            block = self._block(batch)
            count += len(block.moments)
            if count > MAX_READINGS:
                raise refuse(
                    layout.sheet.name, f"there are more than {MAX_READINGS:,} readings", "Split them by party."
                )
            self._places.append(batch.place)
            self._keep(block, count > _IN_MEMORY)
        self.keys = {dim: list(texts) for dim, texts in zip(layout.keys, self._known, strict=False)}

    def _keep(self, block: Block, spill: bool) -> None:
        if not spill:
            self._blocks.append(block)
            return
        try:
            if self._spill is None:
                self._spill = tempfile.TemporaryFile()  # noqa: SIM115 - closed with this object
                weakref.finalize(self, self._spill.close)
            for part in block:
                np.save(self._spill, part)
        except OSError as error:
            raise refuse(
                tempfile.gettempdir(), f"there is no room to work: {error.strerror}", "Free some space."
            ) from None

    def blocks(self) -> Iterator[tuple[int, Block]]:
        yield from enumerate(self._blocks)
        position = 0
        for number in range(len(self._blocks), len(self._places)):
            assert self._spill is not None
            self._spill.seek(position)
            block = Block(*(np.load(self._spill) for _ in Block._fields))
            position = self._spill.tell()
            yield number, block

    def place(self, block: int, reading: int, series: int) -> str:
        row, step = divmod(reading, self._run)
        return self._places[block](row, self.layout.series[series].columns[step])

    def identify(self, number: int, block: Block, series: int, kept: Numbers | None, index: int) -> tuple[str, str]:
        """The place of one of the readings that were kept from a block, and its keys and period."""
        reading = index if kept is None else int(kept[index])
        parts = []
        for (dim, texts), codes in zip(self.keys.items(), block.keys, strict=True):
            parts.append(f"{dim} {texts[codes[reading]]}")
        parts.append(describe(int(self.slots[block.moments[reading]])))
        return self.place(number, reading, series), " in ".join(parts)

    def is_remark(self, dimension: str, text: str) -> bool:
        """Whether text in a column of keys is not a key."""
        return text in ("", self.layout.header[self.layout.keys[dimension]].strip()) or bool(TOTAL.fullmatch(text))

    def key_place(self, dimension: str, code: int) -> str:
        axis = list(self.layout.keys).index(dimension)
        return self._find(lambda block: block.keys[axis] == code, self.layout.keys[dimension])

    def _find(self, test: Callable[[Block], Mask], column: int) -> str:
        for number, block in self.blocks():
            found = test(block)
            if found.any():
                return self._places[number](int(np.argmax(found)) // self._run, column)
        return self.layout.heading(column)

    def _block(self, batch: Batch) -> Block:
        layout = self.layout
        key_count = len(layout.keys)
        labels = [_recode(label, known) for label, known in zip(batch.labels, self._known, strict=True)]
        if layout.within is not None and len(self._known[-1]) > _WITHINS:
            message = "this column holds more than periods or half-hours"
            raise refuse(layout.heading(layout.within), message, "Give one reading for each half-hour.")
        skipped = self._skipped(batch.labels[np.argmin(layout.labels)], layout.header[min(layout.labels)])
        values = np.array([self._series_values(series, batch, skipped) for series in layout.series])
        whens = labels[key_count]
        keys = np.array(labels[:key_count], np.intc).reshape(key_count, len(whens))
        moments = whens * self._width
        if layout.within is not None:
            moments += labels[-1]
        if layout.across:
            keys = keys.repeat(self._run, 1)
            steps: Codes = np.arange(self._run, dtype=np.intc)
            moments = np.add.outer(moments, steps).ravel()
        self._mark_used(moments, values)
        return Block(keys, moments, values)

    def _mark_used(self, moments: Codes, values: Array) -> None:
        """Notes the moments that have a reading and, with a row for each day, those that have one other than zero."""
        when_count = len(self._known[len(self.layout.keys)])
        self._used = np.pad(self._used, (0, when_count * self._width - len(self._used)))
        is_gap = np.isnan(values).all(0)
        self._used[moments[~is_gap] if is_gap.any() else moments] = True
        if self.layout.across:
            self._nonzero = np.pad(self._nonzero, (0, len(self._used) - len(self._nonzero)))
            self._nonzero[moments[~is_gap & (values[0] != 0)]] = True

    def _series_values(self, series: Series, batch: Batch, skipped: Mask | None) -> Array:
        """Row by row."""
        columns = [self._values(series.name, batch, column, skipped) for column in series.columns]
        return columns[0] if len(columns) == 1 else np.stack(columns, 1).ravel()

    @staticmethod
    def _skipped(first: Coded, header: str) -> Mask | None:
        """Rows of totals, and headers that are repeated."""
        codes = [code for code, text in enumerate(first.texts) if text == header.strip() or TOTAL.fullmatch(text)]
        return np.isin(first.codes, codes) if codes else None

    def _values(self, name: str, batch: Batch, column: int, skipped: Mask | None) -> Array:
        figures: Figures = batch.figures[column]
        values = figures.numbers
        if figures.leftovers is not None:
            texts, codes = figures.leftovers
            parsed = np.full(len(texts), GAP)
            for code, text in enumerate(texts):
                try:
                    parsed[code] = _number(text, figures.commas)
                except BadValue as error:
                    faults = self.faults.setdefault(name, [])
                    if len(faults) >= 10:
                        continue
                    is_faulty = codes == code
                    if skipped is not None:
                        is_faulty &= ~skipped
                    for row in np.flatnonzero(is_faulty)[:3]:
                        faults.append(Fault(batch.place(int(row), column), f"{name} {error.message}", error.mend))
            values = np.where(np.isnan(values), parsed[codes], values)
        return values if skipped is None else np.where(skipped, GAP, values)

    @cached_property
    def slots(self) -> Numbers:
        """For each moment's code; NOWHERE, if it has no reading or cannot be placed."""
        layout, whens = self.layout, list(self._known[len(self.layout.keys)])
        withins = list(self._known[-1]) if layout.within is not None else layout.across or [""]
        used = self._used.reshape(len(whens), self._width)[:, : len(withins)]

        def locate(when: int, within: int, is_within: bool) -> str:
            column = layout.series[0].columns[within] if layout.across else layout.labels[-1]
            return self._find(
                lambda block: block.moments == when * self._width + within, column if is_within else layout.when
            )

        padding = used & ~self._nonzero.reshape(used.shape) if layout.across else np.zeros_like(used)
        timing = Timing(layout, whens, withins, used, padding, locate)
        found = timing.slots()
        used = timing.used  # less the zeros that pad a short day
        slots = np.full((len(whens), self._width), NOWHERE)
        slots[:, : len(withins)] = np.where(used, found, NOWHERE)
        self.has_repeated_hour = bool((used & (found == NOWHERE)).any())
        return slots.ravel()


def _recode(label: Coded, known: dict[str, int]) -> Codes:
    """From a batch's own codes to the whole table's. New texts are added to `known`."""
    table_codes = [known.setdefault(text, len(known)) for text in label.texts]
    return np.array(table_codes, np.intc)[label.codes]


def _number(text: str, commas: Commas) -> float:
    if _NOTHING.fullmatch(text):
        return GAP
    if text.isalpha() and text.lower() in ("yes", "no", "y", "n", "true", "false"):
        return float(parse_flag(text))
    number, unit = parse_quantity(text, commas)
    if unit is not None:
        raise BadValue(f"is '{text}', with a unit in the cell", "Put the unit in the header, in brackets.")
    return number
