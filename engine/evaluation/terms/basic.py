"""A checked formula, with every unit conversion and every step along a link made explicit.

A term evaluates to an array whose last axes are its dimensions. Any axes before those pass through untouched.
Each term can also say which of its parts' elements lie behind chosen elements of its own, which is all that
explaining a figure or finding the cause of a gap needs.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from chargebook.engine.errors import Span
from chargebook.engine.functions import Function
from chargebook.engine.values import BLANK, GAP, Array, Mask, Type

PAIRED = "|"  # between the two dimensions of a pair
RUN = "year of a run of "  # before its length, in the name of the dimension that a run of years makes
_MANY = 100
_SHORT_RUN = 3  # a longer one is worked in a loop, as a flat sum may have thousands of terms

Sources = Iterator[tuple["Term", Mask]]


class Frame:
    """The inputs of one evaluation, in the order of the plan's needs, and the size of each dimension."""

    __slots__ = ("inputs", "partial_results", "size")

    def __init__(self, inputs: Sequence[Array], size: Callable[[str], int]) -> None:
        self.inputs, self.size = inputs, size
        # Kept only for a caller that will ask for every step of a long run in turn.
        self.partial_results: dict[Term, Array] | None = None

    def shape(self, term: "Term") -> tuple[int, ...]:
        return tuple(map(self.size, term.dims))

    def whole(self, term: "Term") -> Array:
        """The term's value at every key, where evaluate() may leave an axis of length 1 to stand for all."""
        value, shape = term.evaluate(self), self.shape(term)
        shape = value.shape[: max(0, value.ndim - len(shape))] + shape
        return value if value.shape == shape else np.broadcast_to(value, shape)

    def narrowed(self, term: "Term", dim: str, keys: slice | NDArray[np.intp]) -> "Frame":
        """For evaluating the term at only some keys of a dimension that it does not mix."""
        inputs = list(self.inputs)
        for slot, dims in term.reads.items():
            inputs[slot] = at_keys(inputs[slot], dims, dim, keys)
        count = len(range(self.size(dim))[keys]) if isinstance(keys, slice) else len(keys)
        return Frame(inputs, lambda name: count if name == dim else self.size(name))


def at_keys(value: Array, dims: Sequence[str], dim: str, keys: slice | NDArray[np.intp]) -> Array:
    """Its part at some keys of a dimension, or all of it if it lacks that dimension."""
    return value[(..., keys, *[slice(None)] * (len(dims) - 1 - dims.index(dim)))] if dim in dims else value


def has_many_cases(value: Array, term: "Term", frame: Frame) -> bool:
    """If so, the cases should lie side by side in memory: numpy is slow along a short axis, such as 14 zones."""
    return value.ndim > len(term.dims) > 0 and len(value) > max(_MANY, frame.size(term.dims[-1]))


class Term:
    args: tuple["Term", ...] = ()
    links: tuple["Term", ...] = ()  # the arguments that decide where values go
    mixes: tuple[str, ...] = ()
    fails = "has no value"

    def __init__(self, span: Span, type_: Type, dims: tuple[str, ...]) -> None:
        self.span, self.type, self.dims = span, type_, dims

    def walk(self) -> Iterator["Term"]:
        pending = [self]
        while pending:
            yield (term := pending.pop())
            pending.extend(reversed(term.args))

    @cached_property
    def reads(self) -> dict[int, tuple[str, ...]]:
        return {part.slot: part.dims for part in self.walk() if isinstance(part, Read)}

    @cached_property
    def mixed(self) -> frozenset[str]:
        """The dimensions in which the value at one key can depend on other keys."""
        return frozenset[str]().union(*(part.mixes for part in self.walk()))

    def evaluate(self, frame: Frame) -> Array:
        raise NotImplementedError

    def sources(self, mask: Mask, frame: Frame) -> Sources:
        return ((arg, mask) for arg in self.args)


class Constant(Term):
    def __init__(self, span: Span, type_: Type, value: float, fails: str = "") -> None:
        super().__init__(span, type_, ())
        self.value, self.fails = np.array(value), fails

    def evaluate(self, frame: Frame) -> Array:
        return self.value


class Read(Term):
    def __init__(self, span: Span, type_: Type, dims: tuple[str, ...], slot: int, optional: bool = False) -> None:
        super().__init__(span, type_, dims)
        self.slot, self.optional = slot, optional
        self.fails = f"needs {span.text}, which is blank"

    def evaluate(self, frame: Frame) -> Array:
        value = frame.inputs[self.slot]
        return np.where(value == BLANK, GAP, value) if self.optional else value


class IsBlank(Read):
    def evaluate(self, frame: Frame) -> Array:
        value = frame.inputs[self.slot]
        return np.where(np.isnan(value), GAP, value == BLANK)


class Apply(Term):
    def __init__(self, span: Span, type_: Type, function: Function, args: Sequence[Term]) -> None:
        super().__init__(span, type_, args[0].dims)
        assert function.evaluate is not None
        self.function, self.args, self.fails, self._call = function, tuple(args), function.fails, function.evaluate
        self.run_length: int = args[0].run_length + 1 if type(args[0]) is Apply else 1

    def run(self) -> list["Apply"]:
        """The operations that each take the one before as their first argument, ending with this one."""
        operations = [self]
        while type(earlier := operations[-1].args[0]) is Apply:
            operations.append(earlier)
        return operations[::-1]

    def evaluate(self, frame: Frame) -> Array:
        if self.run_length <= _SHORT_RUN:
            return self._applied([arg.evaluate(frame) for arg in self.args], frame)
        if frame.partial_results is not None and self in frame.partial_results:
            return frame.partial_results[self]
        operations = self.run()
        value = operations[0].args[0].evaluate(frame)
        for operation in operations:
            value = operation._applied([value, *(arg.evaluate(frame) for arg in operation.args[1:])], frame)
            if frame.partial_results is not None and self.run_length > _MANY:
                frame.partial_results[operation] = value
        return value

    def _applied(self, values: Sequence[Array], frame: Frame) -> Array:
        if isinstance(self._call, np.ufunc) and any(has_many_cases(value, self, frame) for value in values):
            return np.asarray(self._call(*values, order="F"))
        return self._call(*values)

    def sources(self, mask: Mask, frame: Frame) -> Sources:
        if self.function.uses is None:
            return super().sources(mask, frame)
        used = self.function.uses(*map(frame.whole, self.args))
        return ((arg, mask & where) for arg, where in zip(self.args, used, strict=True))


class Spread(Term):
    """The same value for every key of the dimensions that it lacks."""

    def __init__(self, arg: Term, dims: tuple[str, ...]) -> None:
        super().__init__(arg.span, arg.type, dims)
        self.args = (arg,)
        kept = [dim for dim in dims if dim in arg.dims]
        self._axes = [kept.index(dim) - len(kept) for dim in arg.dims] if tuple(kept) != arg.dims else []
        self._index = (..., *(slice(None) if dim in kept else None for dim in dims))

    def evaluate(self, frame: Frame) -> Array:
        return self.arrange(self.args[0].evaluate(frame))

    def arrange(self, value: Array) -> Array:
        if self._axes:
            value = np.moveaxis(value, range(-len(self._axes), 0), self._axes)
        return value[self._index]

    def sources(self, mask: Mask, frame: Frame) -> Sources:
        arg = self.args[0]
        narrowed = np.asarray(mask.any(axis=tuple(i for i, dim in enumerate(self.dims) if dim not in arg.dims)))
        yield arg, np.moveaxis(narrowed, self._axes, range(len(self._axes))) if self._axes else narrowed
