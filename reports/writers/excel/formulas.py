"""Turns a checked formula into spreadsheet formulas, one for each key."""

from collections.abc import Callable, Sequence
from math import prod
from typing import Any

import numpy as np

from chargebook.engine.evaluation.terms.basic import Apply, Constant, Frame, IsBlank, Read, Spread, Term
from chargebook.engine.evaluation.terms.linked import Gather, Match, Pair, Reduce, Regroup
from chargebook.engine.evaluation.terms.solvers import Along, Root
from chargebook.engine.evaluation.terms.years import Stack
from chargebook.engine.functions.base import Stretch
from chargebook.engine.values import NUMBER, Array, Kind, Type, decode
from chargebook.reports.writers.excel.book import Book
from chargebook.reports.writers.excel.ledger import Cells, Ledger
from chargebook.scenarios.metering.calendar import HALF_HOUR

Texts = Any  # an array of formulas, shaped as the term's value is
_BY_RANGES = ("+", "-", "*", "negative")
_MAX_LENGTH = 8000
_MAX_RUN = 25  # Excel nests at most 64 deep, so a longer run of operations goes by way of subtotals
_MAX_GROUPED = 100_000  # cells, to set out each group of a percentile
MAX_HALF_HOURS = 5000


class Inexpressible(Exception):
    """The formula needs something that a spreadsheet does not have."""


def is_expressible(term: Term, frame: Frame) -> bool:
    """A sum over a year of half-hours could be written out, but nobody could audit it."""
    for step in term.walk():
        if isinstance(step, Root) or (isinstance(step, Apply) and step.function.excel is None):
            return False
        if HALF_HOUR in step.dims and prod(frame.shape(step)) > MAX_HALF_HOURS:
            return False
    return True


def _ending_in(term: Term, last: tuple[str, ...]) -> Term:
    """With those dimensions last, so that each run of them is one range of cells."""
    leading = [dim for dim in term.dims if dim not in last]
    trailing = [dim for dim in term.dims if dim in last]
    dims = (*leading, *trailing)
    return term if dims == term.dims else Spread(term, dims)


def _over_no_keys(term: Reduce) -> str:
    if term.reduction.needs_one:
        return "NA()"
    return "FALSE" if term.type.kind is Kind.FLAG else "0"


def _mapped(function: Callable[..., str], *texts: Texts) -> Texts:
    return np.asarray(np.frompyfunc(function, len(texts), 1)(*texts), object)


class Translation:
    """`inputs` are the cells of each need, or its value as text. `set_aside` writes a step in rows of its own."""

    def __init__(
        self,
        book: Book,
        here: Ledger,
        frame: Frame,
        inputs: Sequence[Cells | str],
        set_aside: Callable[[Term, str, Texts, Array, Type], Cells],
    ) -> None:
        self.book = book
        self.here = here
        self.frame = frame
        self.inputs = inputs
        self.set_aside = set_aside

    def formulas(self, term: Term) -> Texts:
        return self.within_limit(self.texts(term), term)

    def within_limit(self, texts: Texts, term: Term) -> Texts:
        texts = np.broadcast_to(texts, self.frame.shape(term))
        if max(map(len, texts.flat), default=0) > _MAX_LENGTH:
            raise Inexpressible
        return texts

    def texts(self, term: Term, tested: bool = False) -> Texts:
        match term:
            case Constant():
                return np.array(self.constant(float(term.value), term.type), object)
            case Read():
                return self.read(term, tested)
            case Spread():
                return term.arrange(self.texts(term.args[0], tested))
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
                return _mapped(lambda first, second: f"(({first}-1)*{count}+{second})", *map(self.texts, term.args))
            case Match():
                keys = self.cells(term.args[1]).whole(self.here)
                return _mapped(lambda name: f"MATCH({name},{keys},0)", self.texts(term.args[0]))
        assert isinstance(term, Apply) and term.function.excel is not None
        if isinstance(term, Along):
            return _mapped(term.function.excel, *(self.stretches(self.cells(arg)) for arg in term.args))
        return self.run(term.run())

    def run(self, operations: Sequence[Apply]) -> Texts:
        """Operations that each work on the result of the one before."""
        texts = self.texts(operations[0].args[0], operations[0].function.tests)
        for count, operation in enumerate(operations, 1):
            function = operation.function
            assert function.excel is not None
            texts = _mapped(function.excel, texts, *(self.texts(arg, function.tests) for arg in operation.args[1:]))
            if count % _MAX_RUN == 0 and count < len(operations):
                label = f"as far as {operation.args[-1].span.text}"
                texts = self.within_limit(texts, operation)
                subtotal = self.set_aside(operation, label, texts, self.frame.whole(operation), operation.type)
                texts = subtotal.addresses(self.here)
        return texts

    def read(self, term: Read, tested: bool) -> Texts:
        source = self.inputs[term.slot]
        cells = np.array(source, object) if isinstance(source, str) else source.addresses(self.here)
        if isinstance(term, IsBlank):
            return _mapped('({}="")'.format, cells)
        if term.optional and not tested:
            return _mapped('IF({0}="",NA(),{0})'.format, cells)
        return cells

    def stretches(self, block: Cells) -> Texts:
        """For each cell, where it stands in its run along the last dimension."""
        cells = block.addresses(self.here).ravel()
        runs = block.runs(self.here).ravel()
        length = block.shape[-1]
        result = np.empty(len(cells), object)
        for position, cell in enumerate(cells):
            run, step = divmod(position, length)
            so_far = block.stretch(self.here, position - step, step + 1)
            previous = cells[position - 1] if step else ""
            result[position] = Stretch(cell, runs[run], so_far, previous)
        return result.reshape(block.shape)

    def gather(self, term: Gather) -> Texts:
        arg, link = term.args
        if not self.frame.size(link.type.target):
            return np.full((1,) * len(term.dims), "NA()", object)
        ranges = self.cells(_ending_in(arg, (link.type.target,))).runs(self.here)
        texts = _mapped("INDEX({},{})".format, ranges[..., None], self.texts(link))
        return np.moveaxis(texts, -1, arg.dims.index(link.type.target))

    def constant(self, value: float, type_: Type) -> str:
        if value != value:
            return "NA()"
        if type_.kind is Kind.DATE:
            return f"DATE({decode(value, type_):%Y,%m,%d})"
        shown = self.book.cell_value(value, type_)
        if isinstance(shown, str):
            if len(shown) > 255:
                raise Inexpressible
            return '"' + shown.replace('"', '""') + '"'
        text = str(shown).upper().removesuffix(".0")
        return f"({text})" if text[0] == "-" else text

    def plain_read(self, term: Term) -> Cells | None:
        source = self.inputs[term.slot] if type(term) is Read and not term.optional else None
        return source if isinstance(source, Cells) else None

    def cells(self, term: Term) -> Cells:
        """Where the term's values stand. A step that has no cells yet is set aside."""
        if source := self.plain_read(term):
            return source
        return self.set_aside(term, term.span.text, self.formulas(term), self.frame.whole(term), term.type)

    def by_ranges(self, term: Term) -> str | None:
        """Plain arithmetic on whole columns, as SUMPRODUCT takes it."""
        if isinstance(term, Spread) and not term.args[0].dims:
            return str(self.texts(term.args[0]).item())
        if isinstance(term, Apply) and term.function.name in _BY_RANGES and term.function.excel:
            if term.run_length > _MAX_RUN:
                return None
            parts = [self.by_ranges(arg) for arg in term.args]
            return term.function.excel(*parts) if all(parts) else None
        source = self.plain_read(term)
        return source and source.whole(self.here)

    def reduce(self, term: Reduce) -> Texts:
        reduction = term.reduction
        body = _ending_in(term.body, term.over)
        if not prod(self.frame.shape(body)):
            return np.full((1,) * len(term.dims), _over_no_keys(term), object)
        if reduction.summarise:
            return self.summarise(term, body)
        is_plain = term.where is None and not reduction.counts and body.type.kind is not Kind.FLAG
        is_total = is_plain and reduction.sigma and not term.dims and isinstance(body, Apply)
        if is_total and ":" in (inner := self.by_ranges(body) or ""):
            return np.array(f"SUMPRODUCT{inner}", object)
        cells = self.cells(body) if is_plain else self.chosen(term, body)
        ranges = cells.runs(self.here, len(term.over))
        if term.link is not None:
            return self.reduce_by_link(term, term.link, ranges)
        guard = 'IF(SUMPRODUCT(--({values}<>""))=0,NA(),%s)' if reduction.needs_one and term.where else "%s"
        pattern = guard % reduction.excel
        return _mapped(lambda values: pattern.format(values=values), ranges)

    def summarise(self, term: Reduce, body: Term) -> Texts:
        cells = self.cells(body) if term.where is None else self.chosen(term, body)
        if term.link is None:
            ranges = cells.runs(self.here, len(term.over))
        else:
            ranges = self.in_groups(term, term.link, body, cells).runs(self.here)
            ranges = np.moveaxis(ranges, -1, term.body.dims.index(term.over[0]))
        shares = self.texts(term.share) if term.share else ""
        return _mapped(lambda values, share: term.reduction.excel.format(values=values, share=share), ranges, shares)

    def in_groups(self, term: Reduce, link: Term, body: Term, cells: Cells) -> Cells:
        """The values once for each group, with other groups' as empty text, as Excel has no PERCENTILEIF."""
        groups = np.arange(1, self.frame.size(link.type.target) + 1)[:, None]
        if link.type.target in body.dims or len(groups) * prod(cells.shape) > _MAX_GROUPED:
            raise Inexpressible
        grouped = Spread(body, (*body.dims[:-1], link.type.target, body.dims[-1]))
        links = self.texts(link, tested=True)
        texts = _mapped('IF({}={},{},"")'.format, links, groups, cells.addresses(self.here)[..., None, :])
        is_member = self.frame.whole(link) == groups - 1
        if term.where is not None:
            is_member = is_member & (self.frame.whole(_ending_in(term.where, term.over)) != 0)[..., None, :]
        values = np.where(is_member, self.frame.whole(grouped), np.inf)
        return self.set_aside(grouped, f"{body.span.text}, in its group", texts, values, body.type)

    def reduce_by_link(self, term: Reduce, link: Term, ranges: Texts) -> Texts:
        """One aggregate for each key that the link can point to."""
        links = self.link_cells(link)
        keys = np.arange(1, self.frame.size(link.type.target) + 1)
        guard = 'IF(SUMPRODUCT(({links}={key})*({values}<>""))=0,NA(),%s)' if term.reduction.needs_one else "%s"
        pattern = guard % term.reduction.excel_grouped

        def formula(values: str, key: int) -> str:
            return pattern.format(values=values, links=links, key=key)

        texts = _mapped(formula, ranges[..., None], keys)
        return np.moveaxis(texts, -1, term.body.dims.index(term.over[0]))

    def link_cells(self, link: Term) -> str:
        """An optional link is read as it stands, as its blanks match no key."""
        source = self.inputs[link.slot] if isinstance(link, Read) else None
        return (source if isinstance(source, Cells) else self.cells(link)).whole(self.here)

    def chosen(self, term: Reduce, body: Term) -> Cells:
        """What an aggregate works on, as numbers, with the keys that it leaves out as empty text."""
        shape = self.frame.shape(body)
        where = term.where and _ending_in(term.where, term.over)
        texts = self.texts(body)
        values = self.frame.whole(body)
        label = body.span.text
        if term.reduction.counts:
            texts = np.array("1", object)
            values = np.ones(shape)
        elif body.type.kind is Kind.FLAG:
            texts = _mapped("IF({},1,0)".format, texts)
        if where is not None:
            texts = _mapped('IF({},{},"")'.format, self.texts(where), texts)
            values = np.where(self.frame.whole(where) == 0, np.inf, values)
            label = f"{label} where {where.span.text}"
        type_ = NUMBER if term.reduction.counts or body.type.kind is Kind.FLAG else body.type
        return self.set_aside(body, label, np.broadcast_to(texts, shape), values, type_)
