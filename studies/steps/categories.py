"""Finds the keys and categories that a user's formula quotes, but that exist nowhere."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product

import numpy as np

from chargebook.common.faults import some
from chargebook.common.yaml_reader import place_of
from chargebook.engine.errors import FormulaError, suggest
from chargebook.engine.evaluation.compiler import Plan
from chargebook.engine.evaluation.terms.basic import Apply, Constant, Read, Term
from chargebook.engine.symbols import Symbol
from chargebook.engine.tree import Literal, walk
from chargebook.engine.values import Kind, category_code, decode
from chargebook.studies.schedules import Schedule
from chargebook.studies.study import Study

_MOST_SEARCHED = 2000


@dataclass
class _Values:
    """All that a category could be, in any year and down any branch."""

    listed: set[float] = field(default_factory=set)  # by the scenario, or as keys or options
    quoted: dict[float, Constant] = field(default_factory=dict)  # by formulas
    symbols: set[str] = field(default_factory=set)  # that they come through


class Categories:
    def __init__(self, study: Study, stage: Schedule, own_files: tuple[str, ...]) -> None:
        self._inputs, self._stage, self._own_files = study.inputs, stage, own_files
        self._found = study.calculator.found(stage)
        self._by_symbol: dict[str, _Values] = {}

    def unknown_in(self, symbol: Symbol, plan: Plan) -> Iterator[FormulaError]:
        for test in plan.category_tests:
            first, *others = test.args
            for other in others:
                yield from self._unmatched(symbol, plan, other, first)
                if len(others) == 1 and test.function.name != "in":
                    yield from self._unmatched(symbol, plan, first, other)
        if symbol.type.options:
            options = set(map(category_code, symbol.type.options))
            for code, quote in self._values(plan.term, plan).quoted.items():
                if code not in options and self._is_own(quote):
                    name = _as_written(quote)
                    message = f"{symbol.name} can be '{name}', which is not one of its options"
                    yield FormulaError(message, quote.span, _mend(name, list(symbol.type.options)))

    def sought_in(self, plan: Plan) -> Iterator[tuple[str, str, bool]]:
        """Each symbol or dimension that a formula tests, each quotation sought in it, and whether a user wrote that."""
        for test in plan.category_tests:
            first, *others = (self._values(arg, plan) for arg in test.args)
            for other in others:
                for tested, quoting in ((first, other), (other, first)):
                    for name, quote in product(tested.symbols, quoting.quoted.values()):
                        yield name, _as_written(quote), self._is_own(quote)

    def _unmatched(self, symbol: Symbol, plan: Plan, sought: Term, among: Term) -> Iterator[FormulaError]:
        """Where one side of a test is a single quotation, written there or as a parameter."""
        wanted = self._values(sought, plan)
        if wanted.listed or len(wanted.quoted) != 1:
            return
        ((code, quote),) = wanted.quoted.items()
        if not self._is_own(quote):
            return
        values = self._values(among, plan)
        known = values.listed | values.quoted.keys()
        is_setting = not values.listed and len(known) == 1  # a parameter, tested for each value that it might be given
        if not known or code in known or is_setting or self._is_built_in(code, values.symbols):
            return
        # A key is spelt as this scenario spells it, and not as the process first met it.
        keys = {
            category_code(key): key
            for dim in values.symbols & self._stage.model.dimensions
            for key in self._inputs.keys(dim)
        }
        name, names = _as_written(quote), sorted(keys.get(value) or str(decode(value, among.type)) for value in known)
        message = f"{symbol.name.strip()} tests for '{name}', but no {among.span.text} is called that"
        yield FormulaError(message, quote.span, _mend(name, names))

    def _is_own(self, quote: Constant) -> bool:
        return place_of(quote.span.source).startswith(self._own_files)

    def _is_built_in(self, code: float, names: set[str]) -> bool:
        """Whether a built-in formula quotes it beside one of those symbols, so that this scenario merely has none."""
        for ruleset in self._stage.ruleset.lineage:
            for definition in ruleset.edition.definitions.values():
                if definition.place.startswith(self._own_files) or names.isdisjoint(definition.uses):
                    continue
                for phase in definition.phases:
                    if any(isinstance(node, Literal) and node.value == code for node in walk(phase.formula)):
                        return True
        return False

    def _values(self, term: Term, plan: Plan) -> _Values:
        values, pending = _Values(), [term]
        while pending:
            part = pending.pop()
            if isinstance(part, Constant):
                if not np.isnan(part.value):
                    values.quoted.setdefault(float(part.value), part)
            elif isinstance(part, Read):
                _add(values, self._of_symbol(plan.needs[part.slot].name))
            else:
                sources = [arg for arg in part.args if arg.type.kind is Kind.CATEGORY]
                pending += sources
                if isinstance(part, Apply) and not sources:
                    values.listed.update(map(category_code, part.type.options))
        return values

    def _of_symbol(self, name: str) -> _Values:
        if name in self._by_symbol:
            return self._by_symbol[name]
        values = self._by_symbol[name] = _Values(symbols={name})
        model = self._stage.model
        symbol = model.symbols[name]
        if name in model.dimensions:
            values.listed.update(map(category_code, self._inputs.keys(name)))
        elif symbol.type.options:
            values.listed.update(map(category_code, symbol.type.options))
        else:
            if name in self._found and name in self._inputs.named:  # a column is never read for this alone
                for given in self._inputs.by_year(symbol).values():
                    values.listed.update(given[np.isfinite(given)].tolist())
            if symbol.if_empty is not None and np.isfinite(symbol.if_empty):
                values.listed.add(symbol.if_empty)
            for plan in model.plans(name):
                _add(values, self._values(plan.term, plan))
        return values


def _add(values: _Values, more: _Values) -> None:
    values.listed |= more.listed
    values.quoted |= more.quoted
    values.symbols |= more.symbols


def _as_written(quote: Constant) -> str:
    return quote.span.text.strip("\"'“”‘’")


def _mend(name: str, names: list[str]) -> str:
    return suggest(name, names[:_MOST_SEARCHED]) or f"Choose from {some(names, 10)}."
