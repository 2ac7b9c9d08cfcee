"""Everything that a formula may call. A function's unit rule, evaluation, typesetting and Excel form sit together."""

from . import aggregates, arithmetic, logic, ranking, time
from .base import Function, Mismatch, Reduction

FUNCTIONS = {function.name: function for family in (arithmetic, logic, ranking, time) for function in family.FUNCTIONS}
AGGREGATES = {reduction.name: reduction for reduction in aggregates.REDUCTIONS}

__all__ = ["AGGREGATES", "FUNCTIONS", "Function", "Mismatch", "Reduction"]
