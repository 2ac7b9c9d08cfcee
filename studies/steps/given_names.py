"""Warns of the categories and keys in a scenario that the rules would pass over for the way that they are spelt."""

from collections.abc import Iterator
from itertools import islice

from chargebook.common.faults import Fault, some
from chargebook.engine.tree import Literal, walk
from chargebook.engine.values import Kind, category_code, fold
from chargebook.scenarios.metering.calendar import CALENDAR
from chargebook.scenarios.spellings import first_place, near_miss, shape, twin_keys
from chargebook.scenarios.tables.columns import Column
from chargebook.studies.steps.categories import Categories
from chargebook.studies.steps.formulas import own_files_of
from chargebook.studies.study import Study

_MOST_SAID = 5
_MOST_SEARCHED = 2_000


def name_warnings(study: Study) -> Iterator[Fault]:
    symbols = {figure.symbol for figure in study.needed()}
    inputs = study.inputs
    dims = {dim for symbol in symbols for dim in (*symbol.dims, symbol.type.target) if inputs.has_read_keys(dim)}
    open_dims = sorted(dim for dim in dims - set(CALENDAR) if not inputs.has_fixed_order(dim))
    for dim in open_dims:
        if not inputs.dimensions[dim].becomes:
            yield from twin_keys(inputs, dim)

    columns: dict[str, list[Column]] = {}
    for symbol in symbols:
        if symbol.type.kind is not Kind.CATEGORY or symbol.type.options:
            continue
        if symbol.name in open_dims:
            columns[symbol.name] = inputs.columns_naming(symbol.name)
        elif inputs.gives(symbol):
            columns[symbol.name] = [
                table.columns[symbol.name] for table in inputs.tables if symbol.name in table.columns
            ]
    sought = _sought(study, columns) if columns else {}
    for name in sorted(sought):
        yield from islice(_unknown(study, name, columns[name], sought[name]), _MOST_SAID)


def _sought(study: Study, columns: dict[str, list[Column]]) -> dict[str, set[str]]:
    """For each of the categories or dimensions, what the formulas that have been needed test it for."""
    sought: dict[str, set[str]] = {}
    for stage in dict.fromkeys(stage for schedule in study.schedules.values() for stage in schedule.stages()):
        categories = Categories(study, stage, own_files_of(stage))
        by_symbol = study.calculator.found(stage).values()
        for plan in {figure.plan for by_year in by_symbol for figure in by_year.values() if figure.plan}:
            for name, quoted, is_own in categories.sought_in(plan):
                # A user's quotation that matches nothing is warned of at its formula.
                if name in columns and (not is_own or fold(quoted) in map(fold, _texts(columns[name]))):
                    sought.setdefault(name, set()).add(quoted)
    return sought


def _unknown(study: Study, name: str, columns: list[Column], sought: set[str]) -> Iterator[Fault]:
    """A name that is plainly another, such as coal where the rules test for gas, is rightly passed over."""
    texts = _texts(columns)
    known = set(map(category_code, sought)) | _quoted_beside(study, name)
    is_key = name in study.inputs.dimensions
    if is_key and not study.inputs.is_only_linked(name):
        sought = {key for key in sought if fold(key) not in map(fold, texts)}  # a listed key is no slip for another
    are_codes = not is_key and all(any(map(str.isdigit, quoted)) for quoted in sought)
    shapes = set(map(shape, sought))
    for text in texts:
        if category_code(text) in known:
            continue
        nearest = near_miss(text, sought)
        if nearest or (are_codes and shape(text) not in shapes):
            mend = f"Did you mean {nearest}?" if nearest else f"The rules test for {some(sorted(sought), 10)}."
            yield Fault(first_place(columns, text), f"{name} is '{text}', which no rule knows", mend)


def _texts(columns: list[Column]) -> list[str]:
    return list(dict.fromkeys(text for column in columns for text in column.texts[:_MOST_SEARCHED] if text))


def _quoted_beside(study: Study, name: str) -> set[float]:
    """By any formula that reads it, needed in this run or not."""
    quoted = set()
    for definition in study.definitions.values():
        for formula in definition.formulas if name in definition.uses else ():
            quoted |= {node.value for node in walk(formula) if isinstance(node, Literal)}
    return quoted
