"""A column of cells as spans of a file's bytes, read as coded texts or as numbers."""

from contextlib import suppress
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from chargebook.common.literals import Commas
from chargebook.engine.values import GAP, Array, Mask
from chargebook.scenarios.tables.scanning.coding import Positions, code_rows
from chargebook.scenarios.tables.scanning.scanned import Coded, Figures

LONGEST = 80  # bytes. A longer cell is rare, and would make every row of the column as long.
_WORD = 8
_FILLER = 0xFF  # which UTF-8 never uses
_EXACT_DIGITS = 15  # so many digits, and their power of ten, are exact in a float, so their quotient is rounded once
_POWERS_OF_TEN = np.array([float(10**power) for power in range(_EXACT_DIGITS + 1)])
# A figure whose point is in doubt is left as text, for a closer look.
_POINTS = {Commas.DECIMAL: b",", Commas.UNSURE: b""}

Bytes = NDArray[np.uint8]


class Spans(NamedTuple):
    data: bytes  # with LONGEST bytes to spare at its end
    starts: Positions
    lengths: Positions

    def coded(self) -> Coded:
        if self.lengths.max() > LONGEST:
            known: dict[str, int] = {}
            codes = np.array([known.setdefault(text, len(known)) for text in self._texts()], np.intc)
            return Coded(list(known), codes)
        firsts, codes = code_rows(list(self._aligned(LONGEST).view(np.uint64).T))
        return Coded(self._at(firsts)._texts(), codes)

    def figures(self, commas: Commas) -> Figures:
        point = _POINTS.get(commas, b".")
        numbers = _decimals(self._aligned(_EXACT_DIGITS + 1), self.lengths, point)
        is_left = np.isnan(numbers) & (self.lengths > 0)
        if is_left.any():
            rows = np.flatnonzero(is_left & (self.lengths <= LONGEST))
            numbers[rows] = _long_decimals(self._at(rows)._aligned(LONGEST), point)
            is_left &= np.isnan(numbers)
        leftovers = self._replace(lengths=self.lengths * is_left).coded() if is_left.any() else None
        return Figures(numbers, leftovers, commas)

    def _at(self, rows: Positions) -> "Spans":
        return Spans(self.data, self.starts[rows], self.lengths[rows])

    def _texts(self) -> list[str]:
        spans = zip(self.starts.tolist(), (self.starts + self.lengths).tolist(), strict=True)
        return [self.data[start:end].decode().replace('""', '"').replace("\xa0", " ").strip() for start, end in spans]

    def _aligned(self, most: int) -> Bytes:
        """A row for each cell: no more than its first `most` bytes, filled out to a whole number of words."""
        longest = min(int(self.lengths.max(initial=1)), most)
        width = -(-longest // _WORD) * _WORD
        from_every_byte = np.ndarray(len(self.data) - width + 1, f"V{width}", self.data, strides=(1,))
        words = from_every_byte[self.starts].view(np.uint64).reshape(-1, width // _WORD)
        fillers = np.triu(np.full((width + 1, width), _FILLER, np.uint8)).view(np.uint64)  # by length
        words |= fillers.take(self.lengths, 0, mode="clip")
        return words.view(np.uint8)


def _decimals(cells: Bytes, lengths: Positions, point: bytes) -> Array:
    """The value of each cell that is only a few digits, perhaps with a point and a minus sign. The rest are gaps."""
    count = len(cells)
    whole = np.zeros(count)  # the digits as one number, without the point
    digits, places, points = np.zeros((3, count), np.uint8)
    for letters in np.ascontiguousarray(cells.T[: lengths.max()]):
        digit = letters - np.uint8(ord("0"))
        is_digit = digit < 10
        whole *= is_digit * np.uint8(9) + np.uint8(1)
        whole += digit * is_digit
        digits += is_digit
        places += is_digit & (points > 0)
        if point:
            points += letters == ord(point)
    is_negative = cells[:, 0] == ord("-")
    is_plain: Mask = (digits + points + is_negative == lengths) & (points <= 1)
    is_plain &= (digits > 0) & (digits <= _EXACT_DIGITS)
    whole /= _POWERS_OF_TEN.take(places, mode="clip")
    np.negative(whole, out=whole, where=is_negative)
    whole[~is_plain] = GAP
    return whole


def _long_decimals(cells: Bytes, point: bytes) -> Array:
    """The same for any number of digits, with exponents and spaces round them too. It is slower."""
    plain = np.full(256, _FILLER, np.uint8)  # what stands for each byte in Python's form of a number
    plain[list(b"0123456789eE+- " + point)] = list(b"0123456789eE+- " + b"." * len(point))
    plain[_FILLER] = ord(" ")
    cells = plain[cells]
    is_plain = (cells != _FILLER).all(1) & (cells - np.uint8(ord("0")) < 10).any(1)
    numbers = np.full(len(cells), GAP)
    with suppress(ValueError), np.errstate(over="ignore"):  # one such as 1.2.3 leaves them all for the closer look
        numbers[is_plain] = cells[is_plain].view(f"S{cells.shape[1]}").ravel().astype(np.float64)
    return np.where(np.isinf(numbers), GAP, numbers)
