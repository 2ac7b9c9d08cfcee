"""A checked formula, with every unit conversion and every step along a link made explicit.

A term evaluates to an array whose last axes are its dimensions. Any axes before those pass through untouched.
Each term can also say which of its parts' elements lie behind chosen elements of its own, which is all that
explaining a figure or finding the cause of a gap needs.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from .errors import Span
from .functions import Function, Reduction
from .values import BLANK, GAP, Array, Kind, Mask, Type

_MANY_KEYS, _MANY_CELLS = 1_000, 50_000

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

    def narrowed(self, term: "Term", dim: str, keys: slice | NDArray[np.intp]) -> "Frame":
        """For evaluating the term at only some keys of a dimension that it does not mix."""
        inputs = list(self.inputs)
        for slot, dims in term.reads.items():
            if dim in dims:
                inputs[slot] = inputs[slot][(..., keys, *[slice(None)] * (len(dims) - 1 - dims.index(dim)))]
        count = len(range(self.size(dim))[keys]) if isinstance(keys, slice) else len(keys)
        return Frame(inputs, lambda each: count if each == dim else self.size(each))


class Term:
    args: tuple["Term", ...] = ()
    links: tuple["Term", ...] = ()  # the arguments that decide where values go
    mixes: tuple[str, ...] = ()
    fails = "has no value"

    def __init__(self, span: Span, type_: Type, dims: tuple[str, ...]) -> None:
        self.span, self.type, self.dims = span, type_, dims

    def walk(self) -> Iterator["Term"]:
        yield self
        for arg in self.args:
            yield from arg.walk()

    @cached_property
    def reads(self) -> dict[int, tuple[str, ...]]:
        return {each.slot: each.dims for each in self.walk() if isinstance(each, Read)}

    @cached_property
    def mixed(self) -> frozenset[str]:
        """The dimensions in which the value at one key can depend on other keys."""
        return frozenset(dim for each in self.walk() for dim in each.mixes)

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
        return self._call(*[arg.evaluate(frame) for arg in self.args])

    def sources(self, mask: Mask, frame: Frame) -> Sources:
        if self.function.uses is None:
            return super().sources(mask, frame)
        used = self.function.uses(*map(frame.whole, self.args))
        return ((arg, mask & where) for arg, where in zip(self.args, used, strict=True))


class Along(Apply):
    """A function that looks along the last dimension of its arguments."""

    def __init__(self, span: Span, type_: Type, function: Function, args: Sequence[Term]) -> None:
        super().__init__(span, type_, function, args)
        self.mixes = self.dims[-1:]

    def evaluate(self, frame: Frame) -> Array:
        values = np.broadcast_arrays(*map(frame.whole, self.args))
        return self._call(*values) if values[0].size else values[0]

    def sources(self, mask: Mask, frame: Frame) -> Sources:
        return super().sources(np.broadcast_to(mask.any(-1, keepdims=True), mask.shape), frame)


class Kernel(Apply):
    """A function of a whole network.

    Its `places` has a letter for each argument and for the result: l for a link from branches to nodes, b for a figure
    on each branch, n for one on each node, and - for a single figure. N is n, with leading axes left to the function.
    """

    def __init__(self, span: Span, type_: Type, function: Function, args: Sequence[Term], dim: str) -> None:
        super().__init__(span, type_, function, args)
        self.dims, self.mixes = (dim,), (dim, *(each for arg in args for each in arg.dims))
        self.links = tuple(arg for arg in args if arg.type.kind is Kind.LINK)

    def evaluate(self, frame: Frame) -> Array:
        values = [frame.whole(arg) for arg in self.args]
        tails = [
            value.shape if place == "N" else frame.shape(arg)
            for value, arg, place in zip(values, self.args, self.function.places, strict=False)
        ]
        cases = np.broadcast_shapes(
            *(value.shape[: value.ndim - len(tail)] for value, tail in zip(values, tails, strict=True))
        )
        values = [np.broadcast_to(value, cases + tail) for value, tail in zip(values, tails, strict=True)]
        results = np.array([self._solve([value[case] for value in values], frame) for case in np.ndindex(cases)])
        return results.reshape(cases + results.shape[1:])

    def _solve(self, values: Sequence[Array], frame: Frame) -> Array:
        known = (each for each, place in zip(values, self.function.places, strict=False) if place != "N")
        return np.full(frame.shape(self), GAP) if any(np.isnan(each).any() for each in known) else self._call(*values)

    def sources(self, mask: Mask, frame: Frame) -> Sources:
        return ((arg, np.ones(frame.shape(arg), bool)) for arg in self.args)


class Match(Term):
    """A link to the key that a category names."""

    def __init__(self, name: Term, keys: Term) -> None:
        super().__init__(name.span, Type(Kind.LINK, target=keys.dims[0]), name.dims)
        self.args, self.mixes, self.fails = (name, keys), keys.dims, f"finds no {keys.dims[0]} of that name"

    def evaluate(self, frame: Frame) -> Array:
        names, keys = map(frame.whole, self.args)
        order = np.append(np.argsort(keys), len(keys))
        found = order[np.searchsorted(keys[order[:-1]], names)]
        return np.where(np.append(keys, GAP)[found] == names, found, GAP)

    def sources(self, mask: Mask, frame: Frame) -> Sources:
        yield self.args[0], mask
        yield self.args[1], np.isnan(frame.whole(self.args[1]))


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
    return np.asarray(np.moveaxis(mask, axis, 0).any(axis=tuple(range(1, mask.ndim))))


def _swap(dims: tuple[str, ...], old: str, new: str) -> tuple[str, ...]:
    return tuple(new if dim == old else dim for dim in dims)


class Gather(Term):
    """For each key, the value at the key to which it links: a station's zonal tariff."""

    def __init__(self, arg: Term, link: Term) -> None:
        super().__init__(arg.span, arg.type, _swap(arg.dims, link.type.target, link.dims[0]))
        self.args, self.links, self.mixes = (arg, link), (link,), (link.type.target,)
        self._axis = arg.dims.index(link.type.target) - len(arg.dims)

    def evaluate(self, frame: Frame) -> Array:
        positions, unknown = _positions(self.args[1], frame)
        if not frame.size(self.mixes[0]):
            return np.full(frame.shape(self), GAP)
        value = frame.whole(self.args[0]).take(positions, self._axis)
        if unknown.any():
            np.moveaxis(value, self._axis, 0)[unknown] = GAP
        return value

    def sources(self, mask: Mask, frame: Frame) -> Sources:
        arg, link = self.args
        positions, unknown = _positions(link, frame)
        wanted = _along(mask, self._axis)
        reached = np.full(frame.shape(arg), (wanted & unknown).any())
        known = np.moveaxis(mask, self._axis, 0)[~unknown]
        np.logical_or.at(np.moveaxis(reached, self._axis, 0), positions[~unknown], known)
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
        self.links, self.mixes = ((link,), (*over, link.type.target)) if link else ((), over)
        single = "single " * reduction.agrees
        self.fails = f"finds no {single}{' or '.join(over)} for {reduction.name}(…) to work on"
        self._axes = tuple(body.dims.index(dim) - len(body.dims) for dim in over)

    def evaluate(self, frame: Frame) -> Array:
        reduction, frame = self.reduction, self._narrowed(frame)
        value = frame.whole(self.body)
        if reduction.counts:
            value = value * 0 + 1
        chosen = None if self.where is None else frame.whole(self.where)

        def combined(values: Array, combine: np.ufunc, start: float) -> Array:
            if chosen is not None:
                values = np.where(chosen == 1, values, np.where(chosen == 0, start, GAP))
            return self._combine(values, combine, start, chosen, frame)

        result = combined(value, reduction.combine, reduction.start)
        if reduction.agrees:
            return np.where(result == combined(value, np.minimum, np.inf), result, GAP)
        if not reduction.needs_one:
            return result
        count = combined(np.broadcast_to(1.0, frame.shape(self.body)), np.add, 0.0)
        return np.where(count > 0, result / count if reduction.averages else result, GAP)

    def _narrowed(self, frame: Frame) -> Frame:
        """Without the keys that 'where' rules out for all, which in meter data is most of the half-hours."""
        test = self.where.args[0] if isinstance(self.where, Spread) else None
        if test is None or test.dims != self.over or len(self.over) > 1 or frame.size(self.over[0]) < _MANY_KEYS:
            return frame
        if any(self.over[0] in arg.mixed for arg in self.args):
            return frame
        return frame.narrowed(self, self.over[0], np.flatnonzero(_along(frame.whole(test) != 0, -1)))

    def _combine(self, value: Array, combine: np.ufunc, start: float, chosen: Array | None, frame: Frame) -> Array:
        if self.link is None:
            return np.asarray(combine.reduce(value, self._axes, initial=start))
        axis, groups = self._axes[0], frame.size(self.link.type.target)
        positions, unknown = _positions(self.link, frame)
        value = value.swapaxes(axis, 0)
        # A key with no link could belong to any group, unless it is left out anyway.
        is_lost = (unknown if chosen is None else unknown & _along(chosen != 0, axis)).any()
        result = np.full((groups, *value.shape[1:]), GAP if is_lost else start)
        if is_lost or not groups:
            pass
        elif value.ndim == 1 or value.size < _MANY_CELLS:
            combine.at(result, positions, value)
        else:
            order = np.argsort(positions, kind="stable")
            filled, tops = np.unique(positions[order], return_index=True)
            totals = combine.reduceat(value.swapaxes(0, axis).take(order, axis), tops, axis)
            result[filled] = totals.swapaxes(axis, 0)
        return result.swapaxes(0, axis)

    def sources(self, mask: Mask, frame: Frame) -> Sources:
        if self.link is None:
            members = np.broadcast_to(np.expand_dims(mask, self._axes), frame.shape(self.body))
        else:
            positions, unknown = _positions(self.link, frame)
            members = mask.take(positions, self._axes[0])
            np.moveaxis(members, self._axes[0], 0)[unknown] = True
        if self.where is not None:
            yield self.where, members
            members = members & (frame.whole(self.where) != 0)
        if self.link is not None:
            yield self.link, _along(members, self._axes[0])
        yield self.body, members
