"""A study's figures one by one, as Python values."""

from collections.abc import Iterator, Sequence
from itertools import compress, product
from typing import NamedTuple

from chargebook.engine.evaluation.figures import Figure
from chargebook.engine.values import Array, Value
from chargebook.engine.years import ChargingYear
from chargebook.studies.study import Study


class Result(NamedTuple):
    """One figure, in its symbol's declared unit. The key is empty for a single figure."""

    ruleset: str
    year: ChargingYear
    symbol: str
    key: str
    value: Value
    unit: str


def results_of(study: Study, names: Sequence[str]) -> Iterator[Result]:
    inputs = study.inputs
    for ruleset in study.rulesets:
        study.calculator.trim()
        for year, name in product(study.years, names):
            figure = study.figure(ruleset, name, year)
            if figure is None:
                continue
            keys, values = cells_in_year(study, figure, year)
            unit = figure.symbol.type.unit.label
            for key, value in zip(keys, inputs.decode_all(values, figure.symbol), strict=True):
                yield Result(ruleset.name, year, str(name), key, value, unit)


def cells_in_year(study: Study, figure: Figure, year: int) -> tuple[list[str], Array]:
    """A figure's keys and values, without the half-hours of other years."""
    keys = study.inputs.joined_keys(figure.symbol.dims)
    among = study.inputs.in_year(figure.symbol.dims, year)
    if among is None:
        return keys, figure.value.ravel()
    return list(compress(keys, among.flat)), figure.value[among]
