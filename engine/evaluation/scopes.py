"""Says when a dimension stands for its own key, and when for the key at the end of a link."""

from collections.abc import Mapping
from typing import NamedTuple

from chargebook.engine.evaluation.links import Links
from chargebook.engine.functions import FUNCTIONS
from chargebook.engine.symbols import Symbol
from chargebook.engine.tree import Aggregate, Call, Literal, Name, names_in, walk

Dims = tuple[str, ...]


class Scope(NamedTuple):
    """What a part of a formula is calculated over."""

    ambit: Dims  # the symbol's dimensions, and those that the aggregates round this part are taken over
    own: Dims  # those into which no link is followed from the rest of the ambit
    kept: Dims = ()  # those from outside an aggregate that it plainly keeps, into which no link at all is followed
    doubtful: Dims = ()  # those from outside that it could keep, but into which links are followed

    def holds(self, dim: str, owners: Dims, links: Links) -> bool:
        """Whether the dimension stands for its own key beside a figure that is per `owners`."""
        if dim not in self.own:
            return dim in self.kept
        others = tuple(other for other in self.ambit if other != dim)
        return any(links.routes(owner, dim) and links.covers(others, (owner,)) for owner in owners)

    def inside(self, expr: Aggregate, over: Dims, symbols: Mapping[str, Symbol], links: Links) -> "Scope":
        ambit = tuple(dict.fromkeys([*self.ambit, *over]))
        if not expr.by and not expr.over:
            return Scope(ambit, ())
        outer = self.left_open_by(expr)
        plainly_kept = matched_names(expr) if outer else {}
        used = [symbols[name].dims for name in names_in(expr) if name in symbols]
        kept = []
        for dim in outer:
            if dim in plainly_kept or any(_has_with_owner(dims, dim, links) for dims in used):
                kept.append(dim)
        return Scope(ambit, over, tuple(kept), tuple(dim for dim in outer if dim not in kept))

    def left_open_by(self, expr: Aggregate) -> Dims:
        """The dimensions in force round an aggregate that it is not taken by or over."""
        named = [name.name for name in (expr.by, expr.and_by, expr.over) if name]
        for name in list(named):
            named.append(name.partition(".")[2])  # by a link is by its target
        return tuple(dim for dim in (*self.own, *self.kept, *self.doubtful) if dim not in named)


def matched_names(expr: Aggregate) -> dict[str, Name]:
    """The names that it compares with something other than a quoted key, as in 'plant_type = fuel'."""
    matched = {}
    for node in walk(expr):
        is_test = isinstance(node, Call) and node.function in FUNCTIONS and FUNCTIONS[node.function].tests
        if isinstance(node, Call) and is_test and not any(isinstance(arg, Literal) for arg in node.args):
            matched.update({arg.name: arg for arg in node.args if isinstance(arg, Name)})
    return matched


def _has_with_owner(dims: Dims, dim: str, links: Links) -> bool:
    return dim in dims and any(links.routes(owner, dim) for owner in dims if owner != dim)
