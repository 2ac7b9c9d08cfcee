"""A formula once it has been compiled, with what its callers need to know of it."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from chargebook.engine.errors import FormulaError, Span
from chargebook.engine.evaluation.terms.basic import Apply, Term
from chargebook.engine.evaluation.terms.solvers import Along, Root
from chargebook.engine.tree import Expr
from chargebook.engine.values import Kind


class Need(NamedTuple):
    """A symbol that a formula reads, and the calculation of the year to read it in, if that is another year."""

    name: str
    year: "Plan | None" = None


# A part of a formula, and which year it is of each run round it.
Site = tuple[Span, tuple[int, ...]]
# For a run of years, its length. For a year that differs by key, the years that are taken.
Answers = Mapping[Site, tuple[int, ...]]


class Question(NamedTuple):
    """What only a scenario can say: how long a run of years is or, with no `last`, which years the keys take."""

    first: "Plan"
    last: "Plan | None" = None


class Plan:
    """A compiled formula: its term, and the symbols that the term reads.

    One that has questions says what is read, but is never evaluated. It is compiled again with their answers.
    """

    __slots__ = (
        "category_tests",
        "doubts",
        "extents",
        "formula",
        "in_order",
        "is_of_run",
        "needs",
        "questions",
        "reader",
        "steering",
        "term",
        "versions",
    )

    def __init__(self, formula: Expr, term: Term, needs: Sequence[Need], doubts: Sequence[FormulaError] = ()) -> None:
        self.formula, self.term, self.needs = formula, term, tuple(needs)
        self.doubts = tuple(doubts)  # parts that can be calculated, but may not mean what they seem to
        self.questions: dict[Site, Question] = {}
        self.versions: dict[frozenset[tuple[Site, tuple[int, ...]]], Plan] = {}  # by their answers
        self.is_of_run = False  # gives a year in which a whole expression is taken
        self.reader = ""  # the symbol whose formula reads the year that it gives, unless that is its opening
        self.extents = {part.dims for part in term.walk()}
        # The inputs that decide where values go, and so cannot vary along a leading axis.
        self.steering: frozenset[int] = frozenset()
        for part in term.walk():
            for link in part.links:
                self.steering = self.steering.union(link.reads)
        # The parts that can only be judged once a scenario has listed its keys.
        self.category_tests: list[Apply] = []
        self.in_order: list[Along] = []
        self._note_parts(term)

    def _note_parts(self, term: Term) -> None:
        for part in term.walk():
            if isinstance(part, Root):
                self._note_parts(part.body)
            elif isinstance(part, Along) and (part.function.in_order or part.function.ties_in_order):
                self.in_order.append(part)
            elif isinstance(part, Apply) and part.function.tests and part.args[0].type.kind is Kind.CATEGORY:
                self.category_tests.append(part)
