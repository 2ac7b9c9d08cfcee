"""Terms that move values along links, or total them."""

from math import prod

import numpy as np
from numpy.typing import NDArray

from chargebook.engine.equality import agree
from chargebook.engine.errors import Span
from chargebook.engine.evaluation.terms.basic import PAIRED, RUN, Frame, Sources, Spread, Term, has_many_cases
from chargebook.engine.functions import Reduction
from chargebook.engine.values import GAP, Array, Kind, Mask, Type, has_gap

_MANY_KEYS, _MANY_CELLS = 1_000, 50_000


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


class Pair(Term):
    """Two links from one dimension, as one link into the pairs of their keys."""

    def __init__(self, first: Term, second: Term) -> None:
        super().__init__(
            first.span, Type(Kind.LINK, target=f"{first.type.target}{PAIRED}{second.type.target}"), first.dims
        )
        self.args = (first, second)

    def evaluate(self, frame: Frame) -> Array:
        first, second = self.args
        return first.evaluate(frame) * frame.size(second.type.target) + second.evaluate(frame)


class Regroup(Term):
    """The same values in the same order, with two dimensions joined into their pairs or parted again."""

    def __init__(self, arg: Term, dims: tuple[str, ...]) -> None:
        super().__init__(arg.span, arg.type, dims)
        self.args, self.mixes = (arg,), tuple(set(dims) ^ set(arg.dims))

    def evaluate(self, frame: Frame) -> Array:
        value = frame.whole(self.args[0])
        return value.reshape(value.shape[: -len(self.args[0].dims)] + frame.shape(self))

    def sources(self, mask: Mask, frame: Frame) -> Sources:
        yield self.args[0], mask.reshape(frame.shape(self.args[0]))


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
        value = frame.whole(self.args[0])
        value = (
            value.T.take(positions, ~self._axis).T
            if has_many_cases(value, self, frame)
            else value.take(positions, self._axis)
        )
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
        share: Term | None = None,
    ) -> None:
        kept = tuple(dim for dim in body.dims if dim not in over)
        super().__init__(span, type_, _swap(body.dims, over[0], link.type.target) if link else kept)
        self.reduction, self.body, self.where, self.over, self.link = reduction, body, where, over, link
        self.share = share  # of a percentile, for each result
        self.args = tuple(part for part in (body, where, link, share) if part is not None)
        self.links, self.mixes = ((link,), (*over, link.type.target)) if link else ((), over)
        things = " or ".join("year" if dim.startswith(RUN) else dim.partition(PAIRED)[0] for dim in over)
        single = "single " * reduction.agrees
        self.fails = f"finds no {single}{things} for {reduction.name}(…) to work on"
        self.fails = reduction.fails.format(things=things) or self.fails
        self._axes = tuple(body.dims.index(dim) - len(body.dims) for dim in over)

    def evaluate(self, frame: Frame) -> Array:
        reduction, frame = self.reduction, self._narrowed(frame)
        value = frame.whole(self.body)
        if reduction.counts:
            value = value * 0 + 1
        chosen = None if self.where is None else frame.whole(self.where)
        if reduction.summarise:
            return self._summarised(value, np.ones(()) if chosen is None else chosen, frame)
        is_chosen, is_unsure = chosen == 1, chosen is not None and has_gap(chosen)

        def combined(values: Array, combine: np.ufunc, start: float) -> Array:
            if chosen is not None:
                # Where the test has no answer, neither has the total.
                values = np.where(is_chosen, values, chosen + start if is_unsure else start)
            return self._combine(values, combine, start, chosen, frame)

        result = combined(value, reduction.combine, reduction.start)
        if reduction.agrees:
            least = combined(value, np.minimum, np.inf)
            return np.where(agree(result, least) if self.type.kind is Kind.NUMBER else result == least, result, GAP)
        if not reduction.needs_one:
            return result
        count = combined(np.broadcast_to(1.0, frame.shape(self.body)), np.add, 0.0)
        return np.where(count > 0, result / count if reduction.averages else result, GAP)

    def _summarised(self, value: Array, chosen: Array, frame: Frame) -> Array:
        shares = [frame.whole(self.share)] if self.share else []
        last = range(-len(self._axes), 0)
        value, chosen = (np.moveaxis(part, self._axes, last) for part in np.broadcast_arrays(value, chosen))
        in_rows = (*value.shape[: last[0]], prod(value.shape[last[0] :]))
        value, chosen = value.reshape(in_rows), chosen.reshape(in_rows)
        if self.link is None:
            return self._summary(value, chosen, shares)
        positions, unknown = _positions(self.link, frame)
        shares = [np.moveaxis(share, self._axes[0], -1) for share in shares]
        leading = np.broadcast_shapes(in_rows[:-1], *(share.shape[:-1] for share in shares))
        result = np.full((*leading, frame.size(self.link.type.target)), GAP)
        # A key with no link could belong to any group, unless it is left out anyway.
        if result.size and not (chosen[..., unknown] != 0).any():
            for group in np.unique(positions):
                members = positions == group
                own_shares = [share[..., group] for share in shares]
                result[..., group] = self._summary(value[..., members], chosen[..., members], own_shares)
        return np.moveaxis(result, -1, self._axes[0])

    def _summary(self, value: Array, chosen: Array, shares: list[Array]) -> Array:
        assert self.reduction.summarise is not None
        if not value.shape[-1]:
            return np.full(value.shape[:-1], GAP)
        is_unsure = (np.isnan(value + chosen) & (chosen != 0)).any(-1)
        return np.where(is_unsure, GAP, self.reduction.summarise(value, chosen == 1, *shares))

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
        if self.share is not None:
            yield self.share, mask
        if self.where is not None:
            yield self.where, members
            members = members & (frame.whole(self.where) != 0)
        if self.link is not None:
            yield self.link, _along(members, self._axes[0])
        yield self.body, members
