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
from chargebook.common.yaml_reader import place_of
from chargebook.engine.values import GAP, Array, Mask
from chargebook.scenarios.metering.batches import Batch, batches
from chargebook.scenarios.metering.calendar import NOWHERE, Numbers, describe
from chargebook.scenarios.metering.layouts import Layout, Series
from chargebook.scenarios.metering.selection import Selection
from chargebook.scenarios.metering.timestamps import Timing
from chargebook.scenarios.metering.total_rows import (
    are_undated_rows_totals,
    judge_keys,
    labelled_totals,
    notes_among_keys,
)
from chargebook.scenarios.tables.scanning.scanned import Coded, Codes, Figures
from chargebook.scenarios.tables.totals.verdicts import Verdict

MAX_READINGS = 200_000_000
_IN_MEMORY = 20_000_000
_WITHINS = 128
_UNDATED_MEND = "Delete it, or write 'Total' in place of its date."
_ORDERED = 500  # rows that show where midnight stands in a day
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
        self.doubts: list[Fault] = []  # of rows that are left out or estimated, or may be totals
        self._total_keys: dict[str, list[int]] = {dim: [] for dim in (*layout.keys, *layout.fixed_keys)}
        self._total_moments: Mask | None = None
        self._selection = Selection(layout)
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
        self.keys |= {dim: [key.strip()] for dim, key in layout.fixed_keys.items()}
        self.doubts += self._selection.warnings()
        self._leave_out_totals()

    def _leave_out_totals(self) -> None:
        """Those known by their figures. A table with no empty date and no such name is not gone through again."""

        def blocks() -> Iterator[Block]:
            return (block for _, block in self.blocks())

        is_undated = np.zeros((len(self._used) // self._width, self._width), bool)
        for axis, known in enumerate(self._known[len(self.layout.keys) :]):
            if "" in known:
                is_undated.swapaxes(0, axis)[known[""]] = True
        undated = is_undated.ravel()
        if (undated & self._used).any() and are_undated_rows_totals(blocks, undated):
            place = self._find(lambda block: undated[block.moments] & ~np.isnan(block.values).all(0), self.layout.when)
            self.doubts.append(Verdict.DROP_AS_SUM.warning(place, "", "reading")._replace(mend=_UNDATED_MEND))
            self._total_moments = undated
        for axis, (dim, texts) in enumerate(self.keys.items()):
            if dim in self.layout.fixed_keys:
                continue
            self._total_keys[dim] += notes_among_keys(blocks, axis, texts, undated)
            for code, verdict in judge_keys(blocks, axis, texts, len(self._used)):
                if verdict.is_doubtful:
                    self.doubts.append(verdict.warning(self.key_place(dim, code), texts[code], dim))
                if not verdict.keeps:
                    self._total_keys[dim].append(code)
        if self._total_moments is not None or any(self._total_keys.values()):
            self._used, self._nonzero = np.zeros(0, bool), np.zeros(0, bool)
            for block in blocks():
                self._mark_used(block.moments, block.values)

    def _without_totals(self, block: Block) -> Block:
        found = [
            np.isin(codes, totals)
            for codes, totals in zip(block.keys, self._total_keys.values(), strict=True)
            if totals
        ]
        if self._total_moments is not None:
            found.append(self._total_moments[block.moments])
        return block._replace(values=np.where(np.any(found, 0), GAP, block.values)) if found else block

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
        yield from enumerate(map(self._without_totals, self._blocks))
        position = 0
        for number in range(len(self._blocks), len(self._places)):
            assert self._spill is not None
            self._spill.seek(position)
            block = Block(*(np.load(self._spill) for _ in Block._fields))
            position = self._spill.tell()
            yield number, self._without_totals(block)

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
        if dimension in self.layout.fixed_keys:
            return not text
        totals = (self.keys[dimension][code] for code in self._total_keys[dimension])
        return text in ("", self.layout.header[self.layout.keys[dimension]].strip(), *totals)

    def key_place(self, dimension: str, code: int) -> str:
        if dimension in self.layout.fixed_keys:
            return place_of(self.layout.fixed_keys[dimension]) or self.layout.sheet.name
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
        unwanted = self._selection.unwanted(batch)
        labels = [
            _recode(_blanked(label, unwanted), known) for label, known in zip(batch.labels, self._known, strict=False)
        ]
        if layout.within is not None and len(self._known[-1]) > _WITHINS:
            message = "this column holds more than periods or half-hours"
            raise refuse(layout.heading(layout.within), message, "Give one reading for each half-hour.")
        skipped = self._skipped(batch)
        if unwanted is not None:
            skipped = unwanted if skipped is None else skipped | unwanted
        values = np.array([self._series_values(series, batch, skipped) for series in layout.series])
        whens = labels[key_count]
        keys = np.array(labels[:key_count], np.intc).reshape(key_count, len(whens))
        if layout.fixed_keys:
            keys = np.pad(keys, ((0, len(layout.fixed_keys)), (0, 0)))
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
            self._nonzero[moments[(np.abs(values) > 0).any(0)]] = True

    def _series_values(self, series: Series, batch: Batch, skipped: Mask | None) -> Array:
        """Row by row."""
        columns = [self._values(series.name, batch, column, skipped) for column in series.columns]
        values = columns[0][:, None] if len(columns) == 1 else np.stack(columns, 1)
        return self._selection.choose(batch, series, values).ravel()

    def _skipped(self, batch: Batch) -> Mask | None:
        """Rows that say they are totals, and headers that are repeated."""
        layout = self.layout
        totals = labelled_totals(batch.labels[: len(layout.keys)], batch.labels[len(layout.keys) : len(layout.labels)])
        first, header = batch.labels[np.argmin(layout.labels)], layout.header[min(layout.labels)].strip()
        codes = [code for code, text in enumerate(first.texts) if text == header]
        if not codes:
            return totals
        return np.isin(first.codes, codes) | (False if totals is None else totals)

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

    def _first_pairs(self) -> tuple[Numbers, Numbers]:
        """The codes of the date and the time in the first rows of the first key."""
        moments, first = np.zeros(0, np.int64), None
        for _, block in self.blocks():
            is_read = ~np.isnan(block.values).all(0)
            if is_read.any():
                first = block.keys[:, [np.argmax(is_read)]] if first is None else first
                moments = np.append(moments, block.moments[is_read & (block.keys == first).all(0)][:_ORDERED])
            if len(moments) >= _ORDERED:
                break
        return np.divmod(np.array(list(dict.fromkeys(moments[:_ORDERED].tolist())), np.int64), self._width)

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
        timing = Timing(layout, whens, withins, used, padding, locate, self._first_pairs)
        found = timing.slots()
        used = timing.used  # less the zeros that pad a short day
        slots = np.full((len(whens), self._width), NOWHERE)
        slots[:, : len(withins)] = np.where(used, found, NOWHERE)
        self.has_repeated_hour = bool((used & (found == NOWHERE)).any())
        return slots.ravel()


def _blanked(label: Coded, unwanted: Mask | None) -> Coded:
    """Without the texts that only unwanted rows have, which would otherwise become keys."""
    if unwanted is None or not unwanted.any():
        return label
    counts = np.bincount(label.codes[~unwanted], minlength=len(label.texts))
    return Coded([text if count else "" for text, count in zip(label.texts, counts, strict=True)], label.codes)


def _recode(label: Coded, known: dict[str, int]) -> Codes:
    """From a batch's own codes to the whole table's. New texts are added to `known`."""
    table_codes = [known.setdefault(text, len(known)) for text in label.texts]
    return np.array(table_codes, np.intc).take(label.codes)


def _number(text: str, commas: Commas) -> float:
    if _NOTHING.fullmatch(text):
        return GAP
    if text.isalpha() and text.lower() in ("yes", "no", "y", "n", "true", "false"):
        return float(parse_flag(text))
    number, unit = parse_quantity(text, commas)
    if unit is not None:
        raise BadValue(f"is '{text}', with a unit in the cell", "Put the unit in the header, in brackets.")
    return number
