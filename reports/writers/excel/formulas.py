"""Turns a checked formula into spreadsheet formulas, one for each key."""

from collections.abc import Callable, Sequence
from math import prod

import numpy as np

from chargebook.engine.evaluation.terms.basic import Apply, Constant, Frame, IsBlank, Read, Spread, Term
from chargebook.engine.evaluation.terms.linked import Gather, Match, Pair, Reduce, Regroup
from chargebook.engine.evaluation.terms.solvers import Along, Root
from chargebook.engine.evaluation.terms.years import Stack
from chargebook.engine.functions.base import Function, Stretch
from chargebook.engine.symbols import Symbol
from chargebook.engine.values import NUMBER, Kind, Type, decode, has_gap
from chargebook.reports.writers.excel.ledger import Cells
from chargebook.reports.writers.excel.steps import ROOM, Inexpressible, Stated, Texts, mapped, place_among
from chargebook.reports.writers.excel.totals import Totals, ending_in
from chargebook.scenarios.metering.calendar import HALF_HOUR

__all__ = ["Inexpressible", "Texts", "Translation", "is_expressible"]

MAX_HALF_HOURS = 5000
_MAX_QUOTED = 120  # Excel takes 255 characters between quotes, and counts some as two
_ROOM_FOR_ARGUMENTS = 6000  # characters, for all those of one function
_ROOM_IF_REPEATED = 80
_MAX_OPTIONS = 40  # of `in`, in one cell


def is_expressible(term: Term, frame: Frame) -> bool:
    """A sum over a year of half-hours could be written out, but nobody could audit it."""
    for step in term.walk():
        if isinstance(step, Root) or (isinstance(step, Apply) and step.function.excel is None):
            return False
        if HALF_HOUR in step.dims and prod(frame.shape(step)) > MAX_HALF_HOURS:
            return False
    return True


def _excel_form(function: Function) -> Callable[..., str]:
    form = function.excel_across_units if function.evaluate is function.across_units else function.excel
    assert form is not None
    return form


def _rooms(operation: Apply) -> list[int]:
    """How long each argument may be. One that the Excel form repeats is better worked out once."""
    count = len(operation.args)
    marks = [f"<{position}>" for position in range(count)]
    sample = _excel_form(operation.function)(*marks)
    room = min(ROOM, _ROOM_FOR_ARGUMENTS // min(count, 99))
    return [room if sample.count(mark) == 1 else _ROOM_IF_REPEATED for mark in marks]


def _found_stated(operation: Apply) -> Stated:
    """The x of 'not is_blank(x) and …'."""
    test = _unspread(operation.args[0])
    if operation.function.name != "and" or not isinstance(test, Apply) or test.function.name != "not":
        return frozenset()
    blank = _unspread(test.args[0])
    return frozenset([blank.slot] if isinstance(blank, IsBlank) else [])


def _kept_apart(test: str) -> str:
    """IronCalc would drop the brackets of a=(b=c)."""
    return f"IF({test},TRUE,FALSE)" if test.startswith("(") else test


def _unspread(term: Term) -> Term:
    return _unspread(term.args[0]) if isinstance(term, Spread) else term


class Translation(Totals):
    def bounded(self, term: Term, symbol: Symbol) -> Texts:
        """A symbol's formulas, which give no figure outside its range."""
        limits = [(sign, limit) for sign, limit in (("<", symbol.minimum), (">", symbol.maximum)) if limit is not None]
        if not limits:
            return self.formulas(term)
        tests = ",".join(f"{{0}}{sign}{self.constant(limit, NUMBER)}" for sign, limit in limits)
        pattern = f"IF(OR({tests}),NA(),{{0}})" if len(limits) > 1 else f"IF({tests},NA(),{{0}})"
        return self.for_each_key(mapped(pattern.format, self.part(term, room=_ROOM_IF_REPEATED)), term)

    def texts(self, term: Term, stated: Stated = frozenset()) -> Texts:
        match term:
            case Constant():
                return np.array(self.constant(float(term.value), term.type), object)
            case Read():
                return self.read(term, stated)
            case Spread():
                return term.arrange(self.texts(term.args[0], stated))
            case Gather():
                return self.gather(term)
            case Reduce():
                return self.reduce(term)
            case Regroup():
                return self.formulas(term.args[0]).reshape(self.frame.shape(term))
            case Stack():
                years = [self.formulas(arg) for arg in term.args]
                return np.stack(years, axis=-1) if years else np.empty(self.frame.shape(term), object)
            case Pair():
                count = self.frame.size(term.args[1].type.target)
                return mapped(lambda first, second: f"(({first}-1)*{count}+{second})", *map(self.part, term.args))
            case Match():
                return mapped(place_among, self.part(term.args[0]), self.cells(term.args[1]).whole(self.here))
            case Along():
                if term.function.excel_spreads_gaps and has_gap(self.frame.whole(term.args[0])):
                    raise Inexpressible
                return mapped(_excel_form(term.function), *map(self.stretches, term.args))
        assert isinstance(term, Apply)
        return self.run(term.run(), stated)

    def run(self, operations: Sequence[Apply], stated: Stated) -> Texts:
        """Operations that each work on the result of the one before."""
        texts = None
        for operation in operations:
            first, *others = operation.args
            room, *rooms = _rooms(operation)
            if texts is None:
                texts = self.part(first, stated, room)
            else:
                texts = self.shortened(first, texts, room, f"as far as {first.args[-1].span.text}")
            if found := _found_stated(operation):
                texts = mapped("IF({},{},FALSE)".format, texts, self.part(others[0], stated | found))
                continue
            parts = [self.part(other, stated, room) for other, room in zip(others, rooms, strict=True)]
            if operation.function.tests and first.type.kind is Kind.FLAG:
                parts = [mapped(_kept_apart, part) for part in parts]
            if operation.function.name == "in" and len(parts) > _MAX_OPTIONS:
                texts = self.among_many(operation, texts, parts)
            else:
                texts = mapped(_excel_form(operation.function), texts, *parts)
        return texts

    def among_many(self, test: Apply, value: Texts, options: Sequence[Texts]) -> Texts:
        """A long list is tried a few at a time."""
        found = []
        for start in range(0, len(options), _MAX_OPTIONS):
            few = slice(start, start + _MAX_OPTIONS)
            step = Apply(test.span, test.type, test.function, [test.args[0], *test.args[1:][few]])
            texts = mapped(_excel_form(test.function), value, *options[few])
            label = f"{test.args[0].span.text} is one of {step.args[1].span.text} to {step.args[-1].span.text}"
            found.append(self.set_aside(test, label, texts, self.frame.whole(step), test.type).addresses(self.here))
        return mapped(lambda *cells: f"OR({','.join(cells)})", *found)

    def read(self, term: Read, stated: Stated) -> Texts:
        source = self.inputs[term.slot]
        cells = np.array(source, object) if isinstance(source, str) else source.addresses(self.here)
        if isinstance(term, IsBlank):
            return mapped('({}="")'.format, cells)
        if term.optional and term.slot not in stated:
            return mapped('IF({0}="",NA(),{0})'.format, cells)
        return cells

    def stretches(self, term: Term) -> Texts:
        """For each cell, where it stands in its run along the last dimension."""
        block = self.cells(term)
        marks = self.places_of_yes(term, block) if term.type.kind is Kind.FLAG else None
        cells = block.addresses(self.here).ravel()
        runs = block.runs(self.here).ravel()
        length = block.shape[-1]
        result = np.empty(len(cells), object)
        for position, cell in enumerate(cells):
            run, step = divmod(position, length)
            so_far = block.stretch(self.here, position - step, step + 1)
            previous = cells[position - 1] if step else ""
            last_yes = f"MAX(1,{marks.stretch(self.here, position - step, step + 1)})" if marks else ""
            result[position] = Stretch(cell, runs[run], so_far, previous, last_yes)
        return result.reshape(block.shape)

    def places_of_yes(self, test: Term, block: Cells) -> Cells:
        """A test with no answer counts, so that its gap is what is carried forward."""
        places = np.arange(1, block.shape[-1] + 1)
        texts = mapped("IF(IFERROR({},TRUE),{},0)".format, block.addresses(self.here), places)
        values = np.where(self.frame.whole(test) == 0, 0.0, places)
        return self.set_aside(test, f"the place of each key where {test.span.text}", texts, values, NUMBER)

    def gather(self, term: Gather) -> Texts:
        arg, link = term.args
        if not self.frame.size(link.type.target):
            return np.full((1,) * len(term.dims), "NA()", object)
        ranges = self.cells(ending_in(arg, (link.type.target,))).runs(self.here)
        texts = mapped("INDEX({},{})".format, ranges[..., None], self.part(link))
        return np.moveaxis(texts, -1, arg.dims.index(link.type.target))

    def constant(self, value: float, type_: Type) -> str:
        if value != value:
            return "NA()"
        if type_.kind is Kind.DATE:
            return f"DATE({decode(value, type_):%Y,%m,%d})"
        shown = self.book.cell_value(value, type_)
        if isinstance(shown, str):
            pieces = [shown[start : start + _MAX_QUOTED] for start in range(0, len(shown) or 1, _MAX_QUOTED)]
            text = "&".join('"' + piece.replace('"', '""') + '"' for piece in pieces)
            return f"({text})" if len(pieces) > 1 else text
        text = str(shown).upper().removesuffix(".0")
        return f"({text})" if text[0] == "-" else text
