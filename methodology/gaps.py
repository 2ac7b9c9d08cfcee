"""Says why figures could not be calculated: every missing input at once, and every sum that has no answer."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np

from ..engine.figures import Figure
from ..engine.symbols import Symbol
from ..engine.trace import Gap, Step, find_gaps
from ..engine.values import Kind, Mask
from ..engine.years import describe_years
from .faults import Fault, some
from .rulefiles.definitions import Definition
from .scenarios.cells import describe_range
from .scenarios.inputs import Inputs
from .schedules import Schedule
from .yamlfiles import fault_at


@dataclass
class _Cause:
    gap: Gap
    schedule: Schedule
    mask: Mask
    years: set[int] = field(default_factory=set)


def describe_keys(inputs: Inputs, dims: Sequence[str], mask: Mask) -> str:
    if not dims or not all(map(inputs.keys, dims)):
        return ""
    keys = [" / ".join(inputs.keys(dim)[n] for dim, n in zip(dims, cell, strict=True)) for cell in _first(mask, dims)]
    more = int(np.count_nonzero(mask)) - len(keys)
    return f" for {' / '.join(dims)} {', '.join(keys)}" + f" and {more:,} more" * (more > 0)


def describe_rows(inputs: Inputs, dims: Sequence[str], mask: Mask) -> tuple[str, ...]:
    """Where the keys at fault stand in the scenario, as lines of a message."""
    if not dims or not inputs.keys(dims[0]):
        return ()
    rows = {inputs.keys(dims[0])[cell[0]]: inputs.row_of(dims[0], cell[0]) for cell in _first(mask, dims)[:5]}
    return tuple(f"{dims[0]} {key}: {row}" for key, row in rows.items() if row)


def _first(mask: Mask, dims: Sequence[str]) -> list[tuple[int, ...]]:
    cells = np.flatnonzero(mask)[: 20 if len(dims) == 1 else 5]
    return list(zip(*(each.tolist() for each in np.unravel_index(cells, mask.shape)), strict=True))


class Diagnosis:
    def __init__(self, inputs: Inputs) -> None:
        self._inputs = inputs
        self._seen: dict[tuple[Figure, int], Mask] = {}
        self._missing: dict[str, _Cause] = {}
        self._failed: dict[object, _Cause] = {}

    def examine(self, schedule: Schedule, figure: Figure, year: int) -> None:
        for gap in find_gaps(figure, year, self._seen):
            symbol = gap.step.figure.symbol
            unlisted = None in map(self._inputs.size, symbol.dims)
            is_missing = unlisted or (gap.term is None and gap.step.figure.plan is None)
            causes, key = (self._missing, symbol.name) if is_missing else (self._failed, (symbol, gap.term))
            cause = causes.setdefault(key, _Cause(gap, schedule, gap.mask))  # type: ignore[arg-type]
            cause.years.add(gap.step.year)
            if cause.mask.shape == gap.mask.shape:
                cause.mask = cause.mask | gap.mask

    @property
    def lacks_inputs(self) -> bool:
        return bool(self._missing)

    @property
    def found_any(self) -> bool:
        return bool(self._missing or self._failed)

    def faults(self) -> list[Fault]:
        missing = [cause for name, cause in sorted(self._missing.items()) if name not in self._inputs.faulty]
        stand_ins: dict[str, list[_Cause]] = {}
        faults = []
        for cause in missing:
            step = self._stand_in(cause)
            if step is None:
                faults.append(self._missing_input(cause))
            else:
                stand_ins.setdefault(step.figure.symbol.name, []).append(cause)
        faults += [self._missing_stand_in(causes) for causes in stand_ins.values()]
        return faults + [self._failure(cause) for cause in self._failed.values()]

    def _stand_in(self, cause: _Cause) -> Step | None:
        """The outermost figure on the way that is usually given, if the scenario shows no sign of deriving it."""
        step, found = cause.gap.step.parent, None
        while step is not None:
            symbol = step.figure.symbol
            if isinstance(symbol, Definition) and symbol.usually_given and not self._is_attempted(step.figure):
                found = step
            step = step.parent
        return found

    def _is_attempted(self, figure: Figure) -> bool:
        """Whether the scenario gives more of the formula's own inputs than it lacks."""
        if figure.symbol.name in self._inputs.faulty or self._inputs.heading(figure.symbol.name):
            return False
        pending, seen = [figure], {figure}
        while pending:
            fresh = set(pending.pop().inputs) - seen
            seen |= fresh
            pending.extend(fresh)
        names = {each.symbol.name for each in seen if each.plan is None}
        return sum(bool(self._inputs.heading(name)) for name in names) > len(names & self._missing.keys())

    def _missing_input(self, cause: _Cause) -> Fault:
        step = cause.gap.step
        return self._missing_fault(step, cause.schedule, cause.mask, cause.years)

    def _missing_stand_in(self, causes: list[_Cause]) -> Fault:
        step = self._stand_in(causes[0])
        assert step is not None
        name, seen = step.figure.symbol.name, self._seen
        years = {year for (figure, year) in seen if figure.symbol.name == name}
        fault = self._missing_fault(step, causes[0].schedule, step.mask, years)
        needs = some(cause.gap.step.figure.symbol.name for cause in causes)
        return fault._replace(mend=f"{fault.mend} Or give what its formula needs: {needs}.")

    def _missing_fault(self, step: Step, schedule: Schedule, mask: Mask, years: Iterable[int]) -> Fault:
        symbol, inputs = step.figure.symbol, self._inputs
        heading = inputs.heading(symbol.name)
        keys = describe_keys(inputs, symbol.dims, mask) if heading else ""
        message = f"{symbol.name} is missing{keys} in {describe_years(years)}"
        if step.parent:
            user = step.parent.figure.symbol.name
            message += f"; {user} ({schedule.edition(step.parent.year).paragraph(user)}) needs it"
        cell = inputs.place(symbol.name, step.year, int(np.argmax(step.mask)))
        mend = "Fill in the cell." if cell else "Add the missing rows." if heading else _how_to_give(symbol)
        meaning = (f"{symbol.name}: {symbol.meaning}",) if isinstance(symbol, Definition) else ()
        return Fault(cell or heading or inputs.scenario.name, message, mend, meaning)

    def _failure(self, cause: _Cause) -> Fault:
        step, term, _ = cause.gap
        symbol, plan = step.figure.symbol, step.figure.plan
        assert plan is not None
        dims = term.dims if term is not None and term.dims else symbol.dims
        problem = term.fails if term else f"is not {describe_range(symbol) or 'small enough to hold'}"
        paragraph = cause.schedule.edition(step.year).paragraph(symbol.name)
        where = f"in {describe_years(cause.years)}{describe_keys(self._inputs, dims, cause.mask)}"
        message = f"{symbol.name.strip()} ({paragraph} of {cause.schedule.ruleset.name}) {problem} {where}"
        mend = isinstance(symbol, Definition) and symbol.mend
        fault = fault_at(
            (term or plan.term).span, message, mend or "Check the inputs behind it, or cover this case in the formula."
        )
        # The rule's own advice says more to the user than its formula does.
        return fault._replace(
            excerpt=(*(() if mend else fault.excerpt), *describe_rows(self._inputs, dims, cause.mask))
        )


def _how_to_give(symbol: Symbol) -> str:
    name = symbol.type.target if symbol.type.kind is Kind.LINK and "." in symbol.name else symbol.name
    header = f"{name} ({symbol.type.unit})" if symbol.type.unit.label else name
    if symbol.dims:
        return f"Add a column '{header}' to a table with the key {' and '.join(symbol.dims)}."
    return f"Add a column '{header}' to a table by year, or give it under 'values'."
