"""Everything that a formula may call. A function's unit rule, evaluation, typesetting and Excel form sit together.

Given a name, `FUNCTIONS` returns a `Function` and `AGGREGATES` a `Reduction`. Start with `base.py`, which defines
both, then `arithmetic.py` for simple examples. A new function goes in the module of its family.
"""

from chargebook.engine.functions import aggregates, arithmetic, logic, networks, ranking, sequences, time, trees
from chargebook.engine.functions.base import Function, Mismatch, Reduction

_FAMILIES = (arithmetic, logic, networks, ranking, sequences, time, trees)
FUNCTIONS = {function.name: function for family in _FAMILIES for function in family.FUNCTIONS}
AGGREGATES = {reduction.name: reduction for reduction in aggregates.REDUCTIONS}

__all__ = ["AGGREGATES", "FUNCTIONS", "Function", "Mismatch", "Reduction"]
