"""What the engine knows of a symbol."""

from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from chargebook.engine.tree import Aggregate, Expr, Index, names_in, walk
from chargebook.engine.values import Type

# Names that every formula may use: the year being calculated, and the first year of the rule that defines the symbol.
THIS_YEAR = "year"
FIRST_YEAR = "implementation"


class Phase(NamedTuple):
    """A formula and the years in which it holds, counting the year of implementation as 1."""

    formula: Expr
    first: int = 1
    last: int | None = None


@dataclass(frozen=True, eq=False)
class Symbol:
    """An input, if it has no phases; otherwise a calculation."""

    name: str
    type: Type
    dims: tuple[str, ...] = ()
    phases: tuple[Phase, ...] = ()
    if_empty: float | None = None
    minimum: float | None = None
    maximum: float | None = None
    can_be_given: bool = True  # not where what is given for X belongs to unamended(X)
    opening: Expr | None = None  # its formula for the year before it starts

    @property
    def formulas(self) -> list[Expr]:
        """That of each phase, and then any opening."""
        return [*(phase.formula for phase in self.phases), *([self.opening] if self.opening else [])]

    @cached_property
    def uses(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for formula in self.formulas for name in names_in(formula)))

    @cached_property
    def indexes(self) -> tuple[Index, ...]:
        """Where its formulas read a symbol in another year or along a link."""
        return tuple(node for formula in self.formulas for node in walk(formula) if isinstance(node, Index))

    @cached_property
    def runs(self) -> tuple[Aggregate, ...]:
        """Its totals over years."""
        nodes = chain.from_iterable(map(walk, self.formulas))
        return tuple(node for node in nodes if isinstance(node, Aggregate) and node.years)

    def phase_in(self, year_of_rule: int) -> int:
        """The position of the formula that holds then. The first also serves any year before it."""
        return max(0, sum(phase.first <= year_of_rule for phase in self.phases) - 1)
