"""Warns of an optional column that no table has, where that settles a test for every key.

Most optional columns mark exceptions, or have a fallback that the rules test for, so their absence says nothing.
"""

from collections.abc import Iterator

import numpy as np

from chargebook.common.faults import Fault, listed
from chargebook.engine.evaluation.figures import Figure
from chargebook.engine.evaluation.terms.basic import Apply, Read, Term
from chargebook.engine.tree import Call, names_in, walk
from chargebook.engine.values import BLANK, Kind
from chargebook.scenarios.metering.calendar import CALENDAR
from chargebook.studies.steps.formulas import own_files_of
from chargebook.studies.study import Study


def absent_columns(study: Study) -> Iterator[Fault]:
    figures = study.needed()
    absent = {figure for figure in figures if _is_absent(study, figure)}
    readers = [figure for figure in figures if not absent.isdisjoint(figure.inputs)] if absent else []
    expected = {name for reader in readers for name in _tested_for_blank(reader)}
    decided: dict[tuple[str, ...], dict[str, dict[str, None]]] = {}  # by dimensions, each column and what it decides
    for reader in readers:
        if reader.symbol.name not in study.definitions or (
            reader.given is not None and not np.isnan(reader.given).any()
        ):
            continue  # a check, or a formula that is not used
        sources = [source for source in reader.inputs if source in absent and source.symbol.name not in expected]
        sources = [source for source in sources if _decides(study, source, reader)]
        if sources and not _is_ruled_out(reader, absent):
            for source in sources:
                columns = decided.setdefault(source.symbol.dims, {})
                columns.setdefault(source.symbol.name, {})[reader.symbol.name] = None
    for dims, columns in decided.items():
        names = listed(sorted(columns), 10)
        results = sorted({name for readers_names in columns.values() for name in readers_names})
        subject, verb = (f"the columns {names}", "decide") if len(columns) > 1 else (f"the column {names}", "decides")
        message = f"no table has {subject}, which {verb} {listed(results)}"
        keys = " and ".join(dims)
        mend = f"Add {'them' if len(columns) > 1 else 'it'} to a table by {keys}, with empty cells if none applies."
        yield Fault(study.scenario.name, message, mend)


def _is_absent(study: Study, figure: Figure) -> bool:
    symbol = figure.symbol
    if symbol.if_empty is None or symbol.phases or not symbol.dims or study.inputs.gives(symbol):
        return False
    return all(dim not in CALENDAR and study.inputs.size(dim) for dim in symbol.dims)


def _tested_for_blank(reader: Figure) -> Iterator[str]:
    assert reader.plan is not None
    for node in walk(reader.plan.formula):
        if isinstance(node, Call) and node.function == "is_blank":
            yield from names_in(node)


def _decides(study: Study, source: Figure, reader: Figure) -> bool:
    assert reader.plan is not None
    symbol = source.symbol
    if symbol.type.kind is Kind.LINK:
        return False
    if symbol.if_empty == BLANK:
        tests = (term for term in reader.plan.term.walk() if isinstance(term, Apply) and term.function.tests)
        return any(source in _sources(test, reader) for test in tests)
    if symbol.type.kind in (Kind.FLAG, Kind.CATEGORY) and _is_own(study, symbol.name):
        return True
    return symbol.type.kind is Kind.FLAG and not symbol.if_empty and _voids_given_columns(source, reader)


def _is_ruled_out(reader: Figure, absent: set[Figure]) -> bool:
    """Whether it is a test that every key fails anyway, on what the scenario does give."""
    assert reader.plan is not None
    if reader.symbol.type.kind is not Kind.FLAG:
        return False
    frame, fails = reader.frame(), np.array(False)
    with np.errstate(all="ignore"):
        for part in _joined_by_and(reader.plan.term):
            if absent.isdisjoint(_sources(part, reader)):
                fails = fails | (part.evaluate(frame) == 0)
    return bool(fails.all())


def _is_own(study: Study, name: str) -> bool:
    """Whether a user's file brings it in, so that it is likely to be what the run is about."""
    definition = study.definitions.get(name)
    own = tuple(name for schedule in study.schedules.values() for name in own_files_of(schedule))
    return definition is not None and definition.place.startswith(own)


def _voids_given_columns(source: Figure, reader: Figure) -> bool:
    """Whether the yes/no is joined by 'and' to a test of other optional columns, which the scenario has filled in."""
    assert reader.plan is not None
    for term in reader.plan.term.walk():
        parts = list(_joined_by_and(term))
        if len(parts) > 1 and any(type(part) is Read and _sources(part, reader) == [source] for part in parts):
            optional = [other for other in _sources(term, reader) if other.symbol.if_empty is not None]
            if any(other.given is not None for other in optional):
                return True
    return False


def _joined_by_and(term: Term) -> Iterator[Term]:
    pending = [term]
    while pending:
        part = pending.pop()
        if isinstance(part, Apply) and part.function.name == "and":
            pending += part.args
        else:
            yield part


def _sources(term: Term, reader: Figure) -> list[Figure]:
    return [reader.inputs[slot] for slot in term.reads if slot >= 0]
