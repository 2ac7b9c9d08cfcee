"""Sets steps of a formula aside in rows of their own, which gives totals their ranges and keeps to Excel's limits."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any

import numpy as np

from chargebook.engine.evaluation.terms.basic import Frame, Read, Spread, Term
from chargebook.engine.values import Array, Type
from chargebook.reports.writers.excel.book import Book
from chargebook.reports.writers.excel.ledger import Cells, Ledger

Texts = Any  # an array of formulas, shaped as the term's value is
Stated = frozenset[int]  # the slots of optional inputs that a test has already found not to be blank

MAX_LENGTH = 8192
_MAX_OPERANDS = 30  # numpy maps a function over few more arrays than this
ROOM = 2000  # characters for one part of a formula
_MAX_BRACKETS = 40  # in one part, so that the functions put round it cannot nest past Excel's 64 levels


class Inexpressible(Exception):
    """The formula needs something that a spreadsheet does not have."""


def mapped(function: Callable[..., str], *texts: Texts) -> Texts:
    if len(texts) <= _MAX_OPERANDS:
        return np.asarray(np.frompyfunc(function, len(texts), 1)(*texts), object)
    shape = reduce(np.broadcast_shapes, map(np.shape, texts))
    columns = (np.broadcast_to(column, shape).flat for column in texts)
    return np.array(list(map(function, *columns)), object).reshape(shape)


def place_among(name: str, names: str) -> str:
    """MATCH takes * and ? for wildcards, unless ~ comes first."""
    return f'MATCH(SUBSTITUTE(SUBSTITUTE(SUBSTITUTE({name},"~","~~"),"*","~*"),"?","~?"),{names},0)'


def fits(texts: Texts, room: int = ROOM) -> bool:
    return all(len(text) <= room and text.count("(") <= _MAX_BRACKETS for text in texts.flat)


class Steps(ABC):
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
        self._set_aside = set_aside

    @abstractmethod
    def texts(self, term: Term, stated: Stated = frozenset()) -> Texts: ...

    def formulas(self, term: Term) -> Texts:
        return self.for_each_key(self.texts(term), term)

    def for_each_key(self, texts: Texts, term: Term) -> Texts:
        if max(map(len, texts.flat), default=0) > MAX_LENGTH:
            raise Inexpressible
        return np.broadcast_to(texts, self.frame.shape(term))

    def set_aside(self, term: Term, label: str, texts: Texts, values: Array, type_: Type) -> Cells:
        return self._set_aside(term, label, self.for_each_key(texts, term), values, type_)

    def part(self, term: Term, stated: Stated = frozenset(), room: int = ROOM) -> Texts:
        """The term as it may stand inside another."""
        if isinstance(term, Spread):
            return term.arrange(self.part(term.args[0], stated, room))
        return self.shortened(term, self.texts(term, stated), room, term.span.text)

    def shortened(self, term: Term, texts: Texts, room: int, label: str) -> Texts:
        if fits(texts, room):
            return texts
        return self.set_aside(term, label, texts, self.frame.whole(term), term.type).addresses(self.here)

    def plain_read(self, term: Term) -> Cells | None:
        source = self.inputs[term.slot] if type(term) is Read and not term.optional else None
        return source if isinstance(source, Cells) else None

    def cells(self, term: Term) -> Cells:
        """Where the term's values stand. A step that has no cells yet is set aside."""
        if source := self.plain_read(term):
            return source
        return self.set_aside(term, term.span.text, self.texts(term), self.frame.whole(term), term.type)
