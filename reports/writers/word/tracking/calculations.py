"""What a comment says of a calculation that the code's words do not yet describe."""

from collections.abc import Iterable, Iterator

from chargebook.methodology.amending.editions import Edition
from chargebook.reports.legal.equations import Notation, equation
from chargebook.reports.legal.terms import symbol_math
from chargebook.reports.legal.wording import math_line
from chargebook.reports.model.blocks import Line, flattened, formula_lines, line


def calculation_lines(edition: Edition, earlier: Edition | None, symbols: Iterable[str]) -> Iterator[Line]:
    """As ordinary text, since a comment does not show an equation everywhere."""
    for name in symbols:
        definition = edition.definitions.get(name)
        if definition is None:
            meaning = earlier.definitions[name].meaning if earlier else name
            yield line(f"No longer used: {meaning}.")
        elif not definition.phases:
            yield line(f"Given as an input: {definition.meaning}.")
        else:
            math = equation(symbol_math(edition, name), Notation(edition, definition).whole())
            for case in formula_lines(math_line(math)):
                yield tuple(flattened(case))
