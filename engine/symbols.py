"""What the engine knows of a symbol."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from chargebook.engine.tree import Expr, names_in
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

    @cached_property
    def uses(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for phase in self.phases for name in names_in(phase.formula)))
