"""Tables of calculated figures, rounded as the rule files say."""

from collections.abc import Iterator, Sequence
from math import prod

import numpy as np

from chargebook.engine.evaluation.figures import Figure
from chargebook.engine.values import Kind
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.legal.wording import dims_phrase, spoken
from chargebook.reports.model.blocks import NONE, About, Cell, Line, Number, Row, Run, Table, line
from chargebook.reports.parts.notices import marked
from chargebook.scenarios.keys import KEY_JOINER
from chargebook.scenarios.metering.calendar import HALF_HOUR
from chargebook.studies.study import Study

MAX_ROWS = 500


def shown(study: Study, figure: Figure, values: Sequence[float]) -> list[Cell]:
    """Some of the figure's values, as cells."""
    definition, type_ = study.definitions.get(figure.symbol.name), figure.symbol.type
    if definition is None or type_.kind is not Kind.NUMBER or not type_.unit.measures_same_as(definition.shown_as.unit):
        return [spoken(study.inputs.decode(value, type_)) for value in values]
    decimals, unit = definition.shown_as
    factor = 1.0 if unit is type_.unit else float(type_.unit.factor_to(unit))
    return [Number(value * factor, decimals) if value < float("inf") else "" for value in values]


def first_cells(study: Study, dims: Sequence[str], year: int) -> list[int]:
    among = study.inputs.in_year(dims, year)
    if among is None:
        return list(range(min(prod(study.inputs.size(dim) or 0 for dim in dims), MAX_ROWS)))
    return list(np.flatnonzero(among)[:MAX_ROWS].tolist())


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


def keys_at(study: Study, dims: Sequence[str], cells: Sequence[int]) -> list[str]:
    """As --key takes them."""
    if not dims or not cells:
        return [""] * len(cells)
    keys = list(map(study.inputs.keys, dims))
    positions = np.unravel_index(cells, tuple(map(len, keys)))
    columns = [[own[position] for position in along.tolist()] for own, along in zip(keys, positions, strict=True)]
    return list(map(KEY_JOINER.join, zip(*columns, strict=True)))


def column_of(
    study: Study, ruleset: RuleSet, name: str, year: int, dims: Sequence[str] = (), cells: Sequence[int] = (0,)
) -> list[Cell]:
    figure = study.figure(ruleset, name, year)
    if figure is None or figure.symbol.dims != dims:
        return [NONE] * len(cells)
    values = shown(study, figure, figure.value.flat[list(cells)].tolist() if cells else [])
    keys = keys_at(study, dims, cells)
    return [about(value, About(ruleset.name, name, year, key)) for value, key in zip(values, keys, strict=True)]


def about(cell: Cell, figure: About) -> Cell:
    return Number(cell.value, cell.decimals, cell.signed, cell.origin, figure) if isinstance(cell, Number) else cell


def dims_label(dims: Sequence[str]) -> str:
    phrase = dims_phrase(dims)
    return phrase[:1].upper() + phrase[1:]


def cut_short(study: Study, dims: Sequence[str]) -> str:
    count = prod(len(study.inputs.keys(dim)) for dim in dims)
    return f". The first {MAX_ROWS} rows; CSV output has them all" if count > MAX_ROWS else ""


def in_unit(text: str, definition: Definition) -> str:
    return f"{text} ({definition.shown_as.unit})" if definition.shown_as.unit.label else text


def caption(study: Study, ruleset: RuleSet, definition: Definition, rest: str = "", name_ruleset: bool = False) -> Line:
    paragraph = ruleset.edition.paragraph(definition.name)
    source = f"{definition.name}, {paragraph}" if paragraph else definition.name
    source += f" of {ruleset.name}" * name_ruleset
    return line(
        Run(marked(in_unit(definition.meaning, definition), study, definition.name), bold=True), f"{rest} [{source}]"
    )


def tariff_tables(study: Study, ruleset: RuleSet, names: Sequence[str]) -> Iterator[Table]:
    """One rule set's figures by key and year. In a single year, figures with the same keys share a table."""
    by_dims: dict[tuple[str, ...], list[Definition]] = {}
    for name in names:
        figures = filter(None, (study.figure(ruleset, name, year) for year in study.years))
        for dims in dict.fromkeys(figure.symbol.dims for figure in figures if figure.value.size):
            by_dims.setdefault(dims, []).append(study.definitions[name])
    for dims, definitions in by_dims.items():
        if not dims:
            yield _singles(study, ruleset, definitions)
        elif HALF_HOUR in dims or (len(study.years) == 1 and len(definitions) > 1):
            yield from (_side_by_side(study, ruleset, definitions, dims, year) for year in study.years)
        else:
            cells = first_cells(study, dims, study.years[0])
            for each in definitions:
                columns = [column_of(study, ruleset, each.name, year, dims, cells) for year in study.years]
                rows = list(map(Row, zip(key_labels(study, dims), *columns, strict=True)))
                yield Table(
                    (dims_label(dims), *map(str, study.years)),
                    rows,
                    caption(study, ruleset, each, cut_short(study, dims)),
                )


def _singles(study: Study, ruleset: RuleSet, definitions: Sequence[Definition]) -> Table:
    rows = []
    for each in definitions:
        values = (column_of(study, ruleset, each.name, year)[0] for year in study.years)
        rows.append(
            Row([marked(in_unit(each.name, each), study, each.name), ruleset.edition.paragraph(each.name), *values])
        )
    meanings = "; ".join(f"{each.name}: {each.meaning}" for each in definitions)
    return Table(
        ("Figure", "Paragraph", *map(str, study.years)),
        rows,
        line(Run("System-wide figures", bold=True), f". {meanings}"),
    )


def _side_by_side(
    study: Study, ruleset: RuleSet, definitions: Sequence[Definition], dims: tuple[str, ...], year: int
) -> Table:
    cells = first_cells(study, dims, year)
    columns = [column_of(study, ruleset, each.name, year, dims, cells) for each in definitions]
    meanings = "; ".join(f"{d.name}: {d.meaning} [{ruleset.edition.paragraph(d.name)}]" for d in definitions)
    title = line(Run(f"By {dims_phrase(dims)}, {year}", bold=True), f". {meanings}{cut_short(study, dims)}")
    rows = list(map(Row, zip(key_labels(study, dims, cells), *columns, strict=True)))
    return Table((dims_label(dims), *(marked(in_unit(d.name, d), study, d.name) for d in definitions)), rows, title)
