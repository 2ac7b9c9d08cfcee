"""Turns a checked formula into spreadsheet formulas, one for each key."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ...engine.terms import Apply, Constant, Frame, Gather, IsBlank, Read, Reduce, Spread, Term
from ...engine.values import NUMBER, Array, Kind, Type, decode
from .excel_book import Book, Cells, Ledger

Texts = Any  # an array of formulas, shaped as the term's value is
_BY_RANGES = ("+", "-", "*", "negative")
_MAX_LENGTH = 8000


class Inexpressible(Exception):
    """The formula needs something that a spreadsheet does not have."""


def is_expressible(term: Term) -> bool:
    if isinstance(term, Apply) and term.function.excel is None:
        return False
    if isinstance(term, Gather) and len(term.dims) > 1:
        return False
    if isinstance(term, Reduce) and len(term.body.dims) > 1 and term.dims:
        return False
    return all(map(is_expressible, term.args))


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
        self.book, self.here, self.frame, self.inputs, self.set_aside = book, here, frame, inputs, set_aside

    def formulas(self, term: Term) -> Texts:
        texts = np.broadcast_to(self.texts(term), self.frame.shape(term))
        if max(map(len, texts.flat)) > _MAX_LENGTH:
            raise Inexpressible
        return texts

    def texts(self, term: Term, tested: bool = False) -> Texts:
        match term:
            case Constant():
                return np.array(self.constant(float(term.value), term.type), object)
            case Read():
                source = self.inputs[term.slot]
                cells = np.array(source, object) if isinstance(source, str) else source.each(self.here)
                if isinstance(term, IsBlank):
                    return _mapped('({}="")'.format, cells)
                return _mapped('IF({0}="",NA(),{0})'.format, cells) if term.optional and not tested else cells
            case Spread():
                return term.arrange(self.texts(term.args[0], tested))
            case Gather():
                values = self.cells(term.args[0]).whole(self.here)
                return _mapped(lambda position: f"INDEX({values},{position})", self.texts(term.args[1]))
            case Reduce():
                return self.reduce(term)
        assert isinstance(term, Apply) and term.function.excel is not None
        excel = term.function.excel
        if not term.function.across_keys:
            return _mapped(excel, *(self.texts(arg, term.function.tests) for arg in term.args))
        blocks = [self.cells(arg) for arg in term.args]
        ranges = [block.whole(self.here) for block in blocks]
        return _mapped(lambda *own: excel(*zip(own, ranges, strict=True)), *(block.each(self.here) for block in blocks))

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
        return self.plain_read(term) or self.set_aside(
            term, term.span.text, self.formulas(term), self.frame.whole(term), term.type
        )

    def by_ranges(self, term: Term) -> str | None:
        """Plain arithmetic on whole columns, as SUMPRODUCT takes it."""
        if isinstance(term, Spread) and not term.args[0].dims:
            return str(self.texts(term.args[0]).item())
        if isinstance(term, Apply) and term.function.name in _BY_RANGES and term.function.excel:
            parts = [self.by_ranges(arg) for arg in term.args]
            return term.function.excel(*parts) if all(parts) else None
        source = self.plain_read(term)
        return source and source.whole(self.here)

    def reduce(self, term: Reduce) -> Texts:
        reduction, body, where = term.reduction, term.body, term.where
        is_plain = where is None and not reduction.counts and body.type.kind is not Kind.FLAG
        if (
            is_plain
            and reduction.sigma
            and term.link is None
            and isinstance(body, Apply)
            and ":" in (inner := self.by_ranges(body) or "")
        ):
            return np.array(f"SUMPRODUCT{inner}", object)
        values = (self.cells(body) if is_plain else self.chosen(term)).whole(self.here)
        if term.link is None:
            text = reduction.excel.format(values=values)
            return np.array(f"IF(COUNT({values})=0,NA(),{text})" if reduction.needs_one and where else text, object)
        links, texts = self.cells(term.link).whole(self.here), []
        for key in range(1, self.frame.size(term.link.type.target) + 1):
            text = reduction.excel_grouped.format(values=values, links=links, key=key)
            if reduction.needs_one:
                text = f'IF(COUNTIFS({links},{key},{values},"<1E+307")=0,NA(),{text})'
            texts.append(text)
        return np.array(texts, object)

    def chosen(self, term: Reduce) -> Cells:
        """What an aggregate works on, as numbers, with the keys that it leaves out as empty text."""
        body, shape = term.body, self.frame.shape(term.body)
        texts, values, label = self.texts(body), self.frame.whole(body), body.span.text
        if term.reduction.counts:
            texts, values = np.array("1", object), np.ones(shape)
        elif body.type.kind is Kind.FLAG:
            texts = _mapped("IF({},1,0)".format, texts)
        if term.where is not None:
            texts = _mapped('IF({},{},"")'.format, self.texts(term.where), texts)
            values, label = (
                np.where(self.frame.whole(term.where) == 0, np.inf, values),
                f"{label} where {term.where.span.text}",
            )
        type_ = NUMBER if term.reduction.counts or body.type.kind is Kind.FLAG else body.type
        return self.set_aside(body, label, np.broadcast_to(texts, shape), values, type_)
