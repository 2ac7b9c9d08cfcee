"""Says why figures could not be calculated: every missing input at once, and every sum that has no answer."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import takewhile

import numpy as np

from chargebook.common.faults import Fault, some
from chargebook.common.ranges import describe_range
from chargebook.common.yaml_reader import fault_at
from chargebook.engine.evaluation.figures import Figure
from chargebook.engine.evaluation.terms.basic import PAIRED, Read
from chargebook.engine.evaluation.trace import Gap, Seen, Step, find_gaps
from chargebook.engine.language.unamended import original
from chargebook.engine.symbols import Symbol
from chargebook.engine.units import with_unit
from chargebook.engine.values import Kind, Mask
from chargebook.engine.years import ChargingYear, describe_years
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.scenarios.inputs import Inputs
from chargebook.scenarios.metering.calendar import HALF_HOUR, SUPPLIED
from chargebook.studies.key_phrases import describe_keys, describe_rows
from chargebook.studies.schedules import Schedule


@dataclass(eq=False)
class _Cause:
    gap: Gap
    schedule: Schedule
    mask: Mask
    years: set[int] = field(default_factory=set)


class Diagnosis:
    def __init__(self, inputs: Inputs, cells: Mask | None = None) -> None:
        """With `cells`, gaps in the other cells of the figures that it examines are of no concern."""
        self._inputs, self._cells = inputs, cells
        # Kept apart for each figure that is usually given, as several of those may lack the same input.
        self._seen: dict[str, Seen] = defaultdict(dict)
        self._missing: dict[tuple[str, str], _Cause] = {}
        self._failed: dict[tuple[object, str], _Cause] = {}
        self._attempted: dict[Figure, bool] = {}

    def examine(self, schedule: Schedule, figure: Figure, year: int) -> None:
        wanted = self._inputs.in_year(figure.symbol.dims, year)
        if self._cells is not None:
            wanted = self._cells if wanted is None else self._cells & wanted
        for gap in find_gaps(figure, year, wanted, lambda step: self._seen[_scope(step)]):
            symbol, fresh = gap.step.figure.symbol, _Cause(gap, schedule, gap.mask)
            if None in map(self._inputs.size, symbol.dims) or (gap.term is None and gap.step.figure.plan is None):
                cause = self._missing.setdefault((symbol.name, _scope(gap.step)), fresh)
            else:
                cause = self._failed.setdefault(((symbol, gap.term), _scope(gap.step)), fresh)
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
        missing = [cause for _, cause in sorted(self._missing.items())]
        # The calendar comes with any half-hourly table, so it is the readings that should be asked for.
        missing = [cause for cause in missing if cause.gap.step.figure.symbol.name not in SUPPLIED] or missing
        # What is calculated for a dimension that is not listed is missing only for want of its inputs.
        inputs = [cause for cause in missing if not cause.gap.step.figure.symbol.phases]
        stand_ins: dict[str, list[tuple[Step, _Cause]]] = {}
        faults: dict[object, Fault] = {}
        for cause in (*missing, *self._failed.values()):
            step, is_failure = cause.gap.step, cause not in missing
            if any(original(outer.figure.symbol.name) in self._inputs.faulty for outer in _chain(step)):
                continue
            could_be_given = not is_failure or isinstance(cause.gap.term, Read)
            stand_in = self._stand_in(step) if could_be_given else None
            if stand_in:
                stand_ins.setdefault(stand_in.figure.symbol.name, []).append((stand_in, cause))
            elif is_failure:
                faults.setdefault((step.figure.symbol, cause.gap.term), self._failure(cause))
            elif cause in inputs or not inputs:
                faults.setdefault(
                    step.figure.symbol.name, self._missing_fault(step, cause.schedule, cause.mask, cause.years)
                )
        return [*map(self._missing_stand_in, stand_ins.values()), *faults.values()]

    def _stand_in(self, step: Step) -> Step | None:
        """The outermost figure on the way that is usually given, if the scenario shows no sign of deriving it."""
        for outer in reversed(_chain(step)):
            if _is_usually_given(outer.figure) and not self._is_attempted(outer):
                return outer
        return None

    def _is_attempted(self, step: Step) -> bool:
        """Whether the scenario gives more of the inputs that serve only this formula than it lacks."""
        if self._inputs.heading(step.figure.symbol.name, step.figure.symbol.dims):
            return False
        if step.figure not in self._attempted:
            above = [outer.figure for outer in _chain(step)[1:]]
            own = _inputs_behind([step.figure], lambda _: True)
            needed_anyway = _inputs_behind(above, lambda figure: not _is_usually_given(figure))
            given = {name for name in own - needed_anyway if self._inputs.heading(name)}
            lacking = own & {name for name, _ in self._missing}
            self._attempted[step.figure] = len(given) > len(lacking)
        return self._attempted[step.figure]

    def _missing_stand_in(self, causes: list[tuple[Step, _Cause]]) -> Fault:
        step, cause = causes[0]
        masks = {
            key: mask for key, mask in self._seen[_scope(step)].items() if key[0].symbol.name == step.figure.symbol.name
        }
        fault = self._missing_fault(step, cause.schedule, masks[step.figure, step.year], {year for _, year in masks})
        needs = self._formula_needs(causes)
        if not needs:
            return fault
        return fault._replace(mend=f"{fault.mend} Or give what its formula needs: {some(needs)}.")

    def _formula_needs(self, causes: list[tuple[Step, _Cause]]) -> list[str]:
        needs = []
        for stand_in, cause in causes:
            gap = cause.gap
            nearest = _nearest_to_give(stand_in, gap.step)
            if nearest and gap.step.year in self._inputs.scenario.years:
                needs.append(nearest.symbol.name)
            elif nearest:
                needs.append(f"{nearest.symbol.name} in {ChargingYear(gap.step.year)}")
            elif isinstance(gap.term, Read):
                needs.append(gap.term.span.text)
        return [name for name in dict.fromkeys(needs) if name not in self._inputs.dimensions]

    def _missing_fault(self, step: Step, schedule: Schedule, mask: Mask, years: Iterable[int]) -> Fault:
        symbol, inputs = step.figure.symbol, self._inputs
        heading = inputs.heading(symbol.name, symbol.dims)
        is_particular = bool(heading) or mask.size == 1 or not mask.all()
        keys = describe_keys(inputs, symbol.dims, mask) if is_particular else ""
        message = f"{symbol.name} is missing{keys} in {describe_years(years)}"
        if step.parent:
            user = step.parent.figure.symbol.name
            message += f"; {user} ({schedule.edition(step.parent.year).paragraph(user)}) needs it"
        cell = inputs.place(symbol.name, step.year, int(np.argmax(step.mask)), symbol.dims)
        if symbol.name in SUPPLIED:
            mend = _how_to_give_readings(schedule)
        elif cell:
            mend = "Fill in the cell."
        elif heading:
            mend = "Add the missing rows."
        else:
            mend = _how_to_give(symbol)
        if carried := _lacks_opening(step, schedule):
            mend += f" Or state the 'opening' of {carried}: its formula for the year before it starts."
        meaning = (f"{symbol.name}: {symbol.meaning}",) if isinstance(symbol, Definition) else ()
        rows = describe_rows(inputs, symbol.dims, mask) if is_particular and not heading else ()
        return Fault(cell or heading or inputs.scenario.name, message, mend, (*meaning, *rows))

    def _parted(self, dims: Sequence[str], mask: Mask) -> tuple[list[str], Mask]:
        parts = [part for dim in dims for part in dim.split(PAIRED)]
        if len(parts) == len(dims):
            return parts, mask
        return parts, mask.reshape([self._inputs.size(part) or 1 for part in parts])

    def _failure(self, cause: _Cause) -> Fault:
        step, term, _ = cause.gap
        symbol, plan = step.figure.symbol, step.figure.plan
        assert plan is not None
        dims, mask = self._parted(term.dims if term is not None and term.dims else symbol.dims, cause.mask)
        problem = term.fails if term else f"is not {describe_range(symbol) or 'small enough to hold'}"
        if term is None and cause.mask.size == 1 and symbol.type.kind is Kind.NUMBER:
            with np.errstate(all="ignore"):
                value = with_unit(f"{step.figure.frame().whole(plan.term).item():,.6g}", symbol.type.unit)
            problem = f"comes to {value}, which {problem},"
        paragraph = cause.schedule.edition(step.year).paragraph(symbol.name)
        where = f"in {describe_years(cause.years)}{describe_keys(self._inputs, dims, mask)}"
        message = f"{symbol.name.strip()} ({paragraph} of {cause.schedule.ruleset.name}) {problem} {where}"
        mend = isinstance(symbol, Definition) and symbol.mend
        fault = fault_at(
            (term or plan.term).span, message, mend or "Check the inputs behind it, or cover this case in the formula."
        )
        # The rule's own advice says more to the user than its formula does.
        return fault._replace(excerpt=(*(() if mend else fault.excerpt), *describe_rows(self._inputs, dims, mask)))


def _chain(step: Step) -> list[Step]:
    """From a step out to the figure that was asked for."""
    return [step, *(_chain(step.parent) if step.parent else ())]


def _lacks_opening(step: Step, schedule: Schedule) -> str:
    """The figure on the way, if there is one, that reads itself in the year before it starts."""
    chain = _chain(step)
    read = {(inner.figure.symbol.name, inner.year) for inner in chain}
    for outer in chain:
        symbol = outer.figure.symbol
        is_first_year = schedule.in_force(outer.year).starts.get(symbol.name) == outer.year
        if is_first_year and symbol.phases and not symbol.opening and (symbol.name, outer.year - 1) in read:
            return symbol.name
    return ""


def _scope(step: Step) -> str:
    """The name of the outermost figure on the way that is usually given, if there is one."""
    for outer in reversed(_chain(step)):
        if _is_usually_given(outer.figure):
            return outer.figure.symbol.name
    return ""


def _nearest_to_give(stand_in: Step, step: Step) -> Figure | None:
    """On the way in from the stand-in to the step, the first figure that a scenario would give."""
    below = list(takewhile(lambda inner: inner.figure is not stand_in.figure, _chain(step)))
    for inner in reversed(below):
        if _is_usually_given(inner.figure) or not inner.figure.plan:
            return inner.figure
    return None


def _is_usually_given(figure: Figure) -> bool:
    return isinstance(figure.symbol, Definition) and figure.symbol.usually_given


def _inputs_behind(figures: Sequence[Figure], follow: Callable[[Figure], bool]) -> set[str]:
    pending, seen = list(figures), set(figures)
    while pending:
        fresh = set(pending.pop().inputs) - seen
        seen |= fresh
        pending.extend(filter(follow, fresh))
    return {figure.symbol.name for figure in seen if figure.plan is None}


def _how_to_give(symbol: Symbol) -> str:
    name = symbol.type.target if symbol.type.kind is Kind.LINK and "." in symbol.name else symbol.name
    header = f"{name} ({symbol.type.unit})" if symbol.type.unit.label else name
    if symbol.dims:
        keys = " and ".join("date and period" if dim == HALF_HOUR else dim for dim in symbol.dims)
        return f"Add a column '{header}' to a table with the key {keys}."
    return f"Add a column '{header}' to a table by year, or give it under 'values'."


def _how_to_give_readings(schedule: Schedule) -> str:
    metered = []
    for name, symbol in schedule.model.symbols.items():
        if HALF_HOUR in symbol.dims and not symbol.phases and name not in (HALF_HOUR, *SUPPLIED):
            metered.append(name)
    return f"Add a half-hourly table, with the columns date and period, and figures such as {some(metered)}."
