"""Tables of calculated figures, rounded as the rule files say."""

import re
from collections.abc import Iterator, Sequence
from math import prod

import numpy as np

from ..engine.figures import Figure
from ..engine.values import Kind
from ..methodology.rulefiles.definitions import Definition
from ..methodology.rulesets import RuleSet
from ..methodology.studies import KEY_JOINER, Study
from .document import NONE, Cell, Line, Number, Row, Run, Table, line
from .wording import spoken

MAX_ROWS = 500


def shown(study: Study, figure: Figure, values: Sequence[float] | None = None) -> list[Cell]:
    """The figure's first rows, or the given values of it, as cells."""
    definition, type_ = study.definitions.get(figure.symbol.name), figure.symbol.type
    values = figure.value.ravel()[:MAX_ROWS].tolist() if values is None else values
    if definition is None or type_.kind is not Kind.NUMBER or not type_.unit.measures_same_as(definition.shown_as.unit):
        return [spoken(study.decode(value, type_)) for value in values]
    decimals, unit = definition.shown_as
    factor = 1.0 if unit is type_.unit else float(type_.unit.factor_to(unit))
    return [Number(value * factor, decimals) if value < float("inf") else "" for value in values]


def key_labels(study: Study, dims: Sequence[str], cells: Sequence[int] | None = None) -> list[str]:
    """The first keys, or those at `cells`, each with its name if it has one."""
    labels, keys = [study.inputs.labels(dim) for dim in dims], [study.inputs.keys(dim) for dim in dims]
    shape = tuple(map(len, keys))
    if not dims:
        return [""]
    cells = range(min(prod(shape), MAX_ROWS)) if cells is None else cells
    columns = [
        [f"{own[n]} {names.get(own[n], '')}".strip() for n in positions.tolist()]
        for own, names, positions in zip(keys, labels, np.unravel_index(cells, shape) if cells else (), strict=False)
    ]
    return list(map(KEY_JOINER.join, zip(*columns, strict=True)))


def dims_label(dims: Sequence[str]) -> str:
    """A word with no vowel is an abbreviation, as in BM unit."""
    label = KEY_JOINER.join(dims).replace("_", " ").capitalize()
    return re.sub(r"(?i)\b[b-df-hj-np-tv-xz]+\b", lambda found: found[0].upper(), label)


def cut_short(study: Study, dims: Sequence[str]) -> str:
    count = prod(len(study.inputs.keys(dim)) for dim in dims)
    return f". The first {MAX_ROWS} of {count:,} rows; CSV output has them all" if count > MAX_ROWS else ""


def in_unit(text: str, definition: Definition) -> str:
    return f"{text} ({definition.shown_as.unit})" if definition.shown_as.unit.label else text


def caption(ruleset: RuleSet, definition: Definition, rest: str = "", name_ruleset: bool = False) -> Line:
    paragraph = ruleset.edition.paragraph(definition.name)
    source = f"{definition.name}, {paragraph}" if paragraph else definition.name
    source += f" of {ruleset.name}" * name_ruleset
    return line(Run(in_unit(definition.meaning, definition), bold=True), f"{rest} [{source}]")


def tariff_tables(study: Study, ruleset: RuleSet, names: Sequence[str]) -> Iterator[Table]:
    """One rule set's figures by key and year. In a single year, figures with the same keys share a table."""
    figures = {name: [study.figure(ruleset, name, year) for year in study.years] for name in names}
    by_dims: dict[tuple[str, ...], list[str]] = {}
    for name in names:
        if (found := next(filter(None, reversed(figures[name])), None)) and found.value.size:
            by_dims.setdefault(found.symbol.dims, []).append(name)
    years = [str(year) for year in study.years]

    def column(name: str, position: int, dims: tuple[str, ...], count: int) -> list[Cell]:
        figure = figures[name][position]
        return shown(study, figure) if figure and figure.symbol.dims == dims else [NONE] * count

    for dims, members in by_dims.items():
        labels, definitions = key_labels(study, dims), [study.definitions[name] for name in members]
        if not dims:
            rows = [
                Row(
                    [
                        in_unit(d.name, d),
                        ruleset.edition.paragraph(d.name),
                        *(column(d.name, n, dims, 1)[0] for n in range(len(years))),
                    ]
                )
                for d in definitions
            ]
            meanings = "; ".join(f"{each.name}: {each.meaning}" for each in definitions)
            yield Table(
                ("Figure", "Paragraph", *years), rows, line(Run("System-wide figures", bold=True), f". {meanings}")
            )
        elif len(years) == 1 and len(members) > 1:
            cells = [column(name, 0, dims, len(labels)) for name in members]
            meanings = "; ".join(f"{d.name}: {d.meaning} [{ruleset.edition.paragraph(d.name)}]" for d in definitions)
            title = line(
                Run(f"By {dims_label(dims).lower()}, {years[0]}", bold=True), f". {meanings}{cut_short(study, dims)}"
            )
            yield Table(
                (dims_label(dims), *(in_unit(d.name, d) for d in definitions)),
                list(map(Row, zip(labels, *cells, strict=True))),
                title,
            )
        else:
            for each in definitions:
                cells = [column(each.name, n, dims, len(labels)) for n in range(len(years))]
                rows = list(map(Row, zip(labels, *cells, strict=True)))
                yield Table((dims_label(dims), *years), rows, caption(ruleset, each, cut_short(study, dims)))
