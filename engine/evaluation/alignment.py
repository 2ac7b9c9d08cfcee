"""Brings terms on to the same dimensions, by following links and by repeating values."""

from collections.abc import Callable, Sequence
from itertools import chain

from chargebook.engine.errors import FormulaError, Span
from chargebook.engine.evaluation.links import Links
from chargebook.engine.evaluation.scopes import Dims, Scope
from chargebook.engine.evaluation.terms.basic import Spread, Term
from chargebook.engine.evaluation.terms.linked import Gather, Pair, Regroup
from chargebook.engine.tree import Name


def describe_dims(dims: Sequence[str]) -> str:
    return f"one figure for each {' and '.join(dims)}" if dims else "a single figure"


def follow(term: Term, link: Term) -> Term:
    """The term at the keys that the link points to."""
    if link.dims[0] != link.type.target and link.dims[0] in term.dims:
        message = f"follows a link from {link.dims[0]} in a figure that is already per {link.dims[0]}"
        raise FormulaError(message, term.span, "Total it over one of the two dimensions first.")
    return Gather(term, link)


class Aligner:
    """For the formula of one symbol. `read` gives the term for a link, and records that the formula needs it."""

    def __init__(self, symbol_dims: Dims, links: Links, read: Callable[[Name], Term]) -> None:
        self.symbol_dims, self.links, self.read = symbol_dims, links, read
        self.scope = Scope(symbol_dims, symbol_dims)
        self.doubts: list[FormulaError] = []  # where a link was followed, but the dimension's own key may be meant

    def together(self, terms: Sequence[Term], over: Dims = ()) -> list[Term]:
        """The terms on one set of dimensions. Unrelated ones are crossed only if the symbol or 'over' has them."""
        longest_first = sorted((term.dims for term in terms), key=len, reverse=True)
        for dims in (*longest_first, *self._crossings(longest_first, over)):
            if all(self.links.covers(dims, term.dims) for term in terms):
                widened = self._with_own_keys(dims, terms)
                return [self.align(term, widened) for term in terms]
        longest = longest_first[0]
        odd = next(term for term in terms if not self.links.covers(longest, term.dims))
        message = f"combines {describe_dims(longest)} with {describe_dims(odd.dims)}"
        mend = "No link joins them, so total one with sum(…) first."
        raise FormulaError(message, odd.span, mend, f"per {odd.dims[0]}")

    def _with_own_keys(self, dims: Dims, terms: Sequence[Term]) -> Dims:
        """With those of the terms' other dimensions that are being calculated over, and so not reached by a link."""
        own = []
        for term in terms:
            for dim in term.dims:
                if dim in dims or dim in own:
                    continue
                if self.scope.holds(dim, dims, self.links):
                    own.append(dim)
                elif dim in self.scope.doubtful:
                    self._doubt(term, dim, dims)
        return (*own, *dims)

    def _doubt(self, term: Term, dim: str, dims: Dims) -> None:
        owner = next(owner for owner in dims if self.links.routes(owner, dim))
        link = self.links.routes(owner, dim)[0][-1]
        message = f"takes {term.span.text} at each {owner}'s {dim}, and not at the {dim} being calculated"
        mend = f"If that is meant, name the link, as in figure[{link}]. If not, use a symbol per [{dim}, {owner}]."
        self.doubts.append(FormulaError(message, term.span, mend))

    def _crossings(self, terms_dims: Sequence[Dims], over: Dims) -> list[Dims]:
        """The dimensions to try, in order, when those of no one term will serve for all."""
        crossed = tuple(dict.fromkeys(chain.from_iterable(terms_dims)))
        ambit = self.scope.ambit
        allowed = dict.fromkeys([*ambit, *over])
        choices = [tuple(dim for dim in allowed if dim in crossed), ambit]
        if ambit != self.symbol_dims and len(ambit) > 1 and self.links.covers(crossed, ambit):
            choices.append(crossed)  # finer keys, which a total inside the aggregate brings to those of the symbol
        return choices

    def align(self, term: Term, dims: Dims) -> Term:
        """The term on exactly those dimensions, which must cover its own."""
        links = []
        for dim in term.dims:
            link = None if dim in dims else self.link(dims, dim, term.span)
            if link:
                links.append(link)
        while links:
            link = links.pop(0)
            twin = next((other for other in links if other.dims == link.dims), None)
            if twin:
                # Two links from one dimension are followed together, as one link to pairs of keys.
                links.remove(twin)
                targets = (link.type.target, twin.type.target)
                rest = tuple(dim for dim in term.dims if dim not in targets)
                link = Pair(link, twin)
                term = Regroup(Spread(term, (*targets, *rest)), (link.type.target, *rest))
            term = follow(term, link)
        return term if term.dims == dims else Spread(term, dims)

    def link(self, owners: Dims, target: str, span: Span) -> Term | None:
        """The way from one of the owners to the target, as one link, if there is a way."""
        routes: list[tuple[str, ...]] = []
        for owner in owners:
            routes += self.links.routes(owner, target)
        if not routes:
            return None
        if len(routes) > 1:
            ways = " or ".join(" then ".join(route) for route in routes)
            raise FormulaError(f"could reach {target} by {ways}", span, "Name the link, as in figure[link].")
        link: Term | None = None
        for name in routes[0]:
            step = self.read(Name(span, name))
            link = step if link is None else Gather(step, link)
        return link
