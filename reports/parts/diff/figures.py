"""The tables of a diff: each figure under both rule sets, or beside the figure that plays its part."""

from collections.abc import Callable, Collection, Iterator, Sequence
from typing import TypeVar

import numpy as np

from chargebook.common.faults import listed
from chargebook.engine.values import Array
from chargebook.reports.legal.wording import dims_phrase
from chargebook.reports.model.blocks import Block, ByYear, Cell, Line, Number, Row, Run, Table, line
from chargebook.reports.parts.comparison_tables import by_key, by_year
from chargebook.reports.parts.figure_tables import MAX_ROWS, caption, dims_label, in_unit, key_labels
from chargebook.reports.parts.notices import marked
from chargebook.studies.comparing.comparisons import Comparison
from chargebook.studies.comparing.two_sides import TwoSides
from chargebook.studies.study import Study

_LONG = 30  # rows
_LARGEST = 8  # the rows that stand for a long table
_ACROSS = 4  # figures in one table
Shown = TypeVar("Shown", Block, Table | ByYear)
Column = tuple[Cell, list[Cell]]


def under_both(comparison: Comparison, name: str) -> Sequence[Table | ByYear]:
    if not comparison.study.definitions[name].dims:
        return by_year(comparison, name)
    return [_yearly(comparison, lambda year: by_key(comparison, name, year))]


def _yearly(comparison: Comparison, tables_of: Callable[[int], list[Table]]) -> ByYear:
    years = {str(year): tables_of(year) for year in comparison.study.years}
    return ByYear(years, str(comparison.focus_year))


def with_focus(block: Shown, focus: int, left_out: Collection[int]) -> Shown:
    """A choice of years opens at `focus`, and paper has no annex for the years that are `left_out`."""
    if not isinstance(block, ByYear):
        return block
    years = dict(block.years)
    for year in years.keys() & set(map(str, left_out)):
        years[year] = [table._replace(is_detail=True) for table in years[year]]
    return block._replace(years=years, focus=str(focus) if str(focus) in years else block.focus)


def grouped(pairs: Sequence[TwoSides]) -> list[list[TwoSides]]:
    """Pairs that share a figure share a table."""
    groups: list[list[TwoSides]] = []
    for pair in pairs:
        for group in groups:
            first = group[0]
            shares = first.names.old == pair.names.old or first.names.new == pair.names.new
            same_unit = first.definition.shown_as.unit == pair.definition.shown_as.unit
            if shares and same_unit and (first.dims, first.cells.keys()) == (pair.dims, pair.cells.keys()):
                group.append(pair)
                break
        else:
            groups.append([pair])
    return groups


def beside_counterparts(comparison: Comparison, group: Sequence[TwoSides], is_short: bool) -> list[Table | ByYear]:
    study, first = comparison.study, group[0]
    old, new = study.rulesets[0], study.rulesets[-1]
    olds = {pair.names.old: pair for pair in group}
    news = {pair.names.new: pair for pair in group}

    def described(names: Sequence[str]) -> str:
        return listed(f"{marked(study.definitions[name].meaning, study, name)} [{name}]" for name in names)

    def title(rest: str) -> Line:
        words = in_unit(f"{described(list(olds))} beside {described(list(news))}", first.definition)
        return line(Run(words, bold=True), rest)

    def columns(years: Sequence[int], rows: Sequence[int]) -> list[Column]:
        def cells(pair: TwoSides, values_in: Callable[[int], Array], signed: bool = False) -> list[Cell]:
            return _numbers(pair, np.concatenate([values_in(year)[rows] for year in years]), signed)

        return [
            *((f"{name}, {old.name}", cells(pair, pair.before.__getitem__)) for name, pair in olds.items()),
            *((f"{name}, {new.name}", cells(pair, pair.after.__getitem__)) for name, pair in news.items()),
            *((f"{pair.names.new} less {pair.names.old}", cells(pair, pair.change, True)) for pair in group),
        ]

    def tables_of(year: int) -> list[Table]:
        if year not in first.cells:  # at most one side has its figure yet
            alone = [name for name in olds if name not in new.edition.definitions]
            alone += [name for name in news if name not in old.edition.definitions]
            return [table for name in alone for table in by_key(comparison, name, year)]
        rows, cut = chosen_rows([pair.change(year) for pair in group], is_short)
        rest = f" by {dims_phrase(first.dims)} in {year}{cut}"
        return [_table(dims_label(first.dims), _labels(study, first, year, rows), columns([year], rows), title(rest))]

    if first.dims:
        return [_yearly(comparison, tables_of)]
    return [_table("Year", list(map(str, first.cells)), columns(list(first.cells), [0]), title(""))]


def in_short(comparison: Comparison, figures: Sequence[TwoSides]) -> Iterator[Table | ByYear]:
    """Figures with the same keys share a table, and a long table gives only its largest changes."""
    by_dims: dict[tuple[str, ...], list[TwoSides]] = {}
    for figure in figures:
        by_dims.setdefault(figure.dims, []).append(figure)
    if singles := by_dims.pop((), None):
        yield _singles(comparison.study, singles)
    for alike in by_dims.values():
        for start in range(0, len(alike), _ACROSS):
            together = alike[start : start + _ACROSS]
            years = {str(year): _keyed(comparison.study, together, year) for year in comparison.study.years}
            yield ByYear(years, str(comparison.focus_year))


def _singles(study: Study, figures: Sequence[TwoSides]) -> Table:
    rows = []
    for figure in figures:
        for year in figure.cells:
            levels = _numbers(figure, np.concatenate([figure.before[year], figure.after[year]]))
            title = _title(study, figure) if year == min(figure.cells) else ""
            rows.append(Row([title, str(year), *levels, *_numbers(figure, figure.change(year), True)]))
    header = ("Figure", "Year", study.rulesets[0].name, study.rulesets[-1].name, "Change")
    return Table(header, rows, line(Run("System-wide figures", bold=True)), shares=(44, 10, 16, 18, 12))


def _keyed(study: Study, figures: Sequence[TwoSides], year: int) -> list[Table]:
    figures = [figure for figure in figures if year in figure.cells]
    if not figures:
        return []
    first, old, new = figures[0], study.rulesets[0], study.rulesets[-1]
    rows, cut = chosen_rows([figure.change(year) for figure in figures], is_short=True)
    columns: list[Column] = []
    for figure in figures:
        columns.append((_title(study, figure) if figures[1:] else new.name, _numbers(figure, figure.after[year][rows])))
        columns.append(("Change", _numbers(figure, figure.change(year)[rows], signed=True)))
    where = f"{dims_phrase(first.dims)} in {year}"
    if figures[1:]:
        title = line(Run(f"By {where}", bold=True), f": under {new.name}, and the change from {old.name}{cut}")
    else:
        columns.insert(0, (old.name, _numbers(first, first.before[year][rows])))
        title = line(caption(study, new, first.definition, f" by {where}"), cut)
    table = _table(dims_label(first.dims), _labels(study, first, year, rows), columns, title)
    if figures[1:]:  # or long headings would be squeezed to the width of their numbers
        pair = 72 // max(len(figures), 3)
        table = table._replace(shares=(28, *(pair - 9, 9) * len(figures)))
    return [table]


def chosen_rows(changes: Sequence[Array], is_short: bool) -> tuple[list[int], str]:
    """The positions to print, and what the caption must say of the rest."""
    count = changes[0].size
    if is_short and count > _LONG:
        sizes = np.max([np.abs(change) / (np.abs(change).max() or 1) for change in changes], axis=0)
        moved = np.count_nonzero(sizes)
        rows = np.argsort(-sizes, kind="stable")[: min(moved, _LARGEST) or _LARGEST].tolist()
        if 0 < moved <= _LARGEST:
            return rows, f". The other {count - moved:,} do not move"
        which = f"{_LARGEST} that move most" if moved else f"first {_LARGEST}, as none moves,"
        return rows, f". The {which} of {count:,}; CSV output has them all"
    cut = f". The first {MAX_ROWS} rows; CSV output has them all" if count > MAX_ROWS else ""
    return list(range(min(count, MAX_ROWS))), cut


def _title(study: Study, figure: TwoSides) -> str:
    return marked(in_unit(figure.definition.meaning, figure.definition), study, figure.names.new)


def _labels(study: Study, figure: TwoSides, year: int, rows: Sequence[int]) -> list[str]:
    return key_labels(study, figure.dims, [figure.cells[year][row] for row in rows])


def _numbers(figure: TwoSides, values: Array, signed: bool = False) -> list[Cell]:
    return [Number(value, figure.definition.shown_as.decimals, signed) for value in values.tolist()]


def _table(corner: str, labels: Sequence[str], columns: Sequence[Column], title: Line) -> Table:
    rows = list(map(Row, zip(labels, *(cells for _, cells in columns), strict=True)))
    return Table((corner, *(label for label, _ in columns)), rows, title)
