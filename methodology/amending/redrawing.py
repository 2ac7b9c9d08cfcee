"""Puts one dimension in the place of another throughout a text, so that an option has its own zones or bands.

The old dimension and the links into it stay. So zone 1 of the old is never taken for zone 1 of the new, and a formula
can still say how the two are related.
"""

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import Any, TypeVar, cast

from chargebook.common import fields
from chargebook.engine import tree
from chargebook.engine.symbols import Phase, Symbol
from chargebook.methodology.rulefiles.clauses import Clause
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.methodology.rulefiles.dimensions import renamed

AnySymbol = TypeVar("AnySymbol", bound=Symbol)


class Redrawing:
    def __init__(self, old: str, new: str, defined: Collection[str]) -> None:
        """`defined` holds the symbols of the text, and those that the file is about to define."""
        self.old, self.new, self.defined = old, new, defined

    def clause(self, clause: Clause) -> Clause:
        definitions = tuple(self._definitions(clause))
        checks = tuple(check._replace(sides=tuple(map(self._symbol, check.sides))) for check in clause.checks)
        if (definitions, checks) == (clause.definitions, clause.checks):
            return clause
        return replace(clause, definitions=definitions, checks=checks)

    def _definitions(self, clause: Clause) -> Iterator[Definition]:
        for definition in clause.definitions:
            name = self._name(definition.name)
            if name == definition.name:
                yield self._definition(definition)
                continue
            yield definition
            if name not in self.defined and name != f"{self.new}.{self.new}":
                yield self._link(definition, name)

    def _link(self, old_link: Definition, name: str) -> Definition:
        link = replace(self._definition(old_link), name=name)
        bridge = f"{self.old}.{self.new}"
        if bridge in self.defined and old_link.type.target == self.old:
            return replace(link, phases=(Phase(fields.formula(name, bridge)),), if_empty=None, usually_given=False)
        return link

    def _definition(self, definition: Definition) -> Definition:
        redrawn = self._symbol(definition)
        if redrawn is definition:
            return definition
        # An amendment of the symbol inherits from what is written.
        written = cast(dict[str, Any], dict(definition.written))
        if "per" in written:
            written["per"] = list(redrawn.dims)
        if "link" in written:
            written["link"] = redrawn.type.target
        return replace(redrawn, written=cast(Any, written))

    def _symbol(self, symbol: AnySymbol) -> AnySymbol:
        # A named link from elsewhere keeps its target, as its column holds the old keys.
        is_moved = symbol.type.target == self.old and ("." in symbol.name or self.old in symbol.dims)
        if not is_moved and all(self._name(name) == name for name in (*symbol.dims, *symbol.uses)):
            return symbol
        names = {name: self._name(name) for name in symbol.uses}
        return replace(
            symbol,
            dims=tuple(dict.fromkeys(map(self._name, symbol.dims))),
            type=symbol.type._replace(target=self.new) if is_moved else symbol.type,
            phases=tuple(phase._replace(formula=tree.renamed(phase.formula, names)) for phase in symbol.phases),
        )

    def _name(self, name: str) -> str:
        return renamed(name, self.old, self.new)
