"""A checked formula, with every unit conversion and every step along a link made explicit.

A term evaluates to an array whose last axes are its dimensions. Any axes before those pass through untouched.
Each term can also say which of its parts' elements lie behind chosen elements of its own, which is all that
explaining a figure or finding the cause of a gap needs.
"""

from collections.abc import Callable, Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from .errors import Span
from .functions import Function, Reduction
from .values import BLANK, GAP, Array, Mask, Type

Sources = Iterator[tuple["Term", Mask]]


class Frame:
    """The inputs of one evaluation, in the order of the plan's needs, and the size of each dimension."""

    __slots__ = ("inputs", "size")

    def __init__(self, inputs: Sequence[Array], size: Callable[[str], int]) -> None:
        self.inputs, self.size = inputs, size

    def shape(self, term: "Term") -> tuple[int, ...]:
        return tuple(map(self.size, term.dims))

    def whole(self, term: "Term") -> Array:
        """The term's value at every key, where evaluate() may leave an axis of length 1 to stand for all."""
        value, shape = term.evaluate(self), self.shape(term)
        if value.shape == shape:
            return value
        return np.broadcast_to(value, value.shape[: max(0, value.ndim - len(shape))] + shape)


class Term:
    args: tuple["Term", ...] = ()
    fails = "has no value"

    def __init__(self, span: Span, type_: Type, dims: tuple[str, ...]) -> None:
        self.span, self.type, self.dims = span, type_, dims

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

    def evaluate(self, frame: Frame) -> Array:
        if self.function.across_keys:
            return self._call(*np.broadcast_arrays(*map(frame.whole, self.args)))
        return self._call(*[arg.evaluate(frame) for arg in self.args])

    def sources(self, mask: Mask, frame: Frame) -> Sources:
        if self.function.across_keys:
            mask = np.ones_like(mask)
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


def _positions(link: Term, frame: Frame) -> tuple[NDArray[np.intp], Mask]:
    """Where each key's link points, and the keys for which that is not known."""
    value = frame.whole(link)
    unknown = np.isnan(value)
    return np.where(unknown, 0, value).astype(np.intp), unknown


def _along(mask: Mask, axis: int) -> Mask:
    return np.moveaxis(mask, axis, 0).reshape(mask.shape[axis], -1).any(axis=1)  # type: ignore[return-value]


def _swap(dims: tuple[str, ...], old: str, new: str) -> tuple[str, ...]:
    return tuple(new if dim == old else dim for dim in dims)


class Gather(Term):
    """For each key, the value at the key to which it links: a station's zonal tariff."""

    def __init__(self, arg: Term, link: Term) -> None:
        super().__init__(arg.span, arg.type, _swap(arg.dims, link.type.target, link.dims[0]))
        self.args = (arg, link)
        self._axis = arg.dims.index(link.type.target) - len(arg.dims)

    def evaluate(self, frame: Frame) -> Array:
        positions, unknown = _positions(self.args[1], frame)
        value = frame.whole(self.args[0]).take(positions, self._axis)
        if unknown.any():
            np.moveaxis(value, self._axis, 0)[unknown] = GAP
        return value

    def sources(self, mask: Mask, frame: Frame) -> Sources:
        arg, link = self.args
        positions, unknown = _positions(link, frame)
        wanted = _along(mask, self._axis)
        reached = np.full(frame.shape(arg), (wanted & unknown).any())
        np.logical_or.at(np.moveaxis(reached, self._axis, 0), positions, np.moveaxis(mask, self._axis, 0))
        yield arg, reached
        yield link, wanted


class Reduce(Term):
    """A summary over whole dimensions or, with a link, over the keys that link to each key of another."""

    def __init__(
        self,
        span: Span,
        type_: Type,
        reduction: Reduction,
        body: Term,
        where: Term | None,
        over: tuple[str, ...],
        link: Term | None = None,
    ) -> None:
        kept = tuple(dim for dim in body.dims if dim not in over)
        super().__init__(span, type_, _swap(body.dims, over[0], link.type.target) if link else kept)
        self.reduction, self.body, self.where, self.over, self.link = reduction, body, where, over, link
        self.args = tuple(part for part in (body, where, link) if part is not None)
        self.fails = f"finds no {' or '.join(over)} for {reduction.name}(…) to work on"
        self._axes = tuple(body.dims.index(dim) - len(body.dims) for dim in over)

    def evaluate(self, frame: Frame) -> Array:
        reduction, value = self.reduction, frame.whole(self.body)
        if reduction.counts:
            value = value * 0 + 1
        chosen = None if self.where is None else frame.whole(self.where)
        if chosen is not None:
            value = np.where(chosen == 1, value, np.where(chosen == 0, reduction.start, GAP))
        result = self._combine(value, reduction.combine, reduction.start, frame)
        if not reduction.needs_one or (chosen is None and self.link is None and not reduction.averages):
            return result
        count = self._combine(np.ones(value.shape) if chosen is None else chosen, np.add, 0.0, frame)
        return np.where(count > 0, result / count if reduction.averages else result, GAP)

    def _combine(self, value: Array, combine: np.ufunc, start: float, frame: Frame) -> Array:
        if self.link is None:
            return np.asarray(combine.reduce(value, self._axes))
        positions, unknown = _positions(self.link, frame)
        value = value.swapaxes(self._axes[0], 0)
        # A key with no link could belong to any group.
        result = np.full((frame.size(self.link.type.target), *value.shape[1:]), GAP if unknown.any() else start)
        combine.at(result, positions, value)
        return result.swapaxes(0, self._axes[0])

    def sources(self, mask: Mask, frame: Frame) -> Sources:
        if self.link is None:
            members = np.broadcast_to(np.expand_dims(mask, self._axes), frame.shape(self.body))
        else:
            positions, unknown = _positions(self.link, frame)
            members = mask.take(positions, self._axes[0])
            np.moveaxis(members, self._axes[0], 0)[unknown] = True
            yield self.link, _along(members, self._axes[0])
        if self.where is not None:
            yield self.where, members
            members = members & (frame.whole(self.where) != 0)
        yield self.body, members


def steering_slots(term: Term, steers: bool = False) -> Iterator[int]:
    if steers and isinstance(term, Read):
        yield term.slot
    link = term.link if isinstance(term, Reduce) else term.args[1] if isinstance(term, Gather) else None
    for arg in term.args:
        yield from steering_slots(arg, steers or arg is link)
