"""The tables that rule files lay out: several figures with the same keys, side by side."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from chargebook.common import fields
from chargebook.common.faults import refuse, some
from chargebook.common.yaml_reader import place_of
from chargebook.engine.evaluation.figures import Figure
from chargebook.engine.units import parse_unit
from chargebook.engine.values import Kind
from chargebook.methodology.rulefiles.schema import TableShape
from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.model.blocks import Block, ByYear, Cell, Chart, Number, Row, Run, Table, heading, line
from chargebook.reports.parts.figure_tables import cut_short, dims_label, first_cells, in_unit, key_labels, shown
from chargebook.reports.parts.notices import marked
from chargebook.studies.steps.calculating import calculate_if_possible
from chargebook.studies.study import Study

_KEYS_CHARTED = 40


class Origin(NamedTuple):
    ruleset: RuleSet
    figure: Figure
    year: int
    cell: int | None  # none, for the total
    factor: float  # to the unit shown


class Breakdown:
    """One table, under one rule set in one year. A column that those rules do not define is left out."""

    def __init__(self, study: Study, written: TableShape, ruleset: RuleSet, year: int) -> None:
        self.study, self.written, self.ruleset, self.year = study, written, ruleset, year
        found = {label: study.figure(ruleset, name, year) for label, name in written["columns"].items()}
        self.columns = {label: figure for label, figure in found.items() if figure is not None}
        self.dims = next((figure.symbol.dims for figure in self.columns.values()), ())
        if any(figure.symbol.dims != self.dims for figure in self.columns.values()):
            raise refuse(place_of(written), "the columns of this table have different keys", "Split it in two.")

    def _column(self, figure: Figure, cells: Sequence[int], every: Sequence[int] | None) -> list[Cell]:
        definition, type_ = self.study.definitions[figure.symbol.name], figure.symbol.type
        values, is_money = figure.value.ravel(), type_.unit.measures_same_as(parse_unit("£"))
        column = shown(
            self.study,
            figure,
            [*values[cells].tolist(), float(values[... if every is None else every].sum())]
            if type_.kind is Kind.NUMBER
            else values[cells].tolist(),
        )
        factor = float(type_.unit.factor_to(definition.shown_as.unit))
        linked = [
            each._replace(origin=Origin(self.ruleset, figure, self.year, cell, factor))
            if isinstance(each, Number)
            else each
            for each, cell in zip(column, (*cells, None), strict=False)
        ]
        return linked if is_money else [*linked[: len(cells)], ""]

    def table(self, words: str, cells: Sequence[int] | None = None) -> Table:
        """Of all the keys, or of those at `cells`."""
        study = self.study
        chosen = first_cells(study, self.dims, self.year) if cells is None else cells
        columns = [self._column(figure, chosen, cells) for figure in self.columns.values()]
        rows = list(map(Row, zip([*key_labels(study, self.dims, chosen), "Total"], *columns, strict=True)))
        has_total = fields.flag("totals", self.written.get("totals")) and len(chosen) > 1
        rows[-1:] = [rows[-1]._replace(is_total=True)] * has_total
        definitions = [study.definitions[figure.symbol.name] for figure in self.columns.values()]
        edition = study.schedules[self.ruleset].edition(self.year)
        sources = some(dict.fromkeys(edition.paragraph(each.name) for each in definitions))
        rest = cut_short(study, self.dims) if cells is None else ""
        title = line(Run(self.written["title"], bold=True), f"{words} [{sources}]{rest}")
        header = [
            marked(in_unit(label, definition), study, definition.name)
            for label, definition in zip(self.columns, definitions, strict=True)
        ]
        return Table((dims_label(self.dims), *header), rows, title)

    def _curves(self, words: str) -> list[Chart]:
        """The first series is the horizontal axis."""
        study, labels = self.study, {each.symbol.name: label for label, each in self.columns.items()}
        definitions = [study.definitions[name] for name in self.written["curves"] if name in labels]
        if len(definitions) < 2 or any(each.type.kind is not Kind.NUMBER for each in definitions):
            return []
        units = [definitions[0].shown_as.unit, *[definitions[1].shown_as.unit] * len(definitions)]
        figures = [self.columns[labels[each.name]] for each in definitions]
        values = [
            (f.value.ravel() * float(f.symbol.type.unit.factor_to(u))).tolist()
            for f, u in zip(figures, units, strict=False)
        ]
        series, mark = (
            [in_unit(labels[definitions[0].name], definitions[0]), *(labels[d.name] for d in definitions[1:])],
            None,
        )
        if (point := study.figure(self.ruleset, self.written.get("crossing", ""), self.year)) and not point.symbol.dims:
            at = float(point.value) * float(point.symbol.type.unit.factor_to(units[0]))
            mark = (f"{point.symbol.name}: {Number(at, definitions[0].shown_as.decimals)} {units[0].label}", at)
        return [Chart("curves", f"{self.written['title']}{words}", units[1].label, series, [], values, mark=mark)]

    def charts(self, words: str) -> list[Chart]:
        if "curves" in self.written:
            return self._curves(words)
        parts = {
            label: each for label, each in self.columns.items() if each.symbol.name in self.written.get("chart", ())
        }
        parts = {label: each for label, each in parts.items() if each.symbol.type.kind is Kind.NUMBER}
        lead = next(iter(parts.values()), None)
        if lead is None or lead.value.size > _KEYS_CHARTED:
            return []
        decimals, unit = self.study.definitions[lead.symbol.name].shown_as
        values = np.array(
            [each.value.ravel() * float(each.symbol.type.unit.factor_to(unit)) for each in parts.values()]
        )
        title, keys = (
            marked(f"{self.written['title']}{words}", self.study, *self.written["chart"]),
            key_labels(self.study, self.dims),
        )
        return [
            Chart("stacked", title, unit.label, list(parts), keys, np.nan_to_num(values, posinf=0).tolist(), decimals)
        ]


def breakdowns(
    study: Study,
    names: Sequence[str],
    focus: int,
    brief: bool,
    labels: Mapping[RuleSet, str] | None = None,
    titles: Collection[str] | None = None,
) -> list[Block]:
    """A brief document has only those that break down a headline figure. `titles` chooses among them."""
    tables = {id(each): each for ruleset in study.rulesets for each in ruleset.edition.report.get("breakdowns", ())}
    blocks: list[Block] = []
    for written in {each["title"]: each for each in tables.values()}.values():
        if titles is not None and written["title"] not in titles:
            continue
        wanted = [name for name in written["columns"].values() if name in study.definitions]
        if (not brief or set(wanted) & set(names)) and calculate_if_possible(study, wanted):
            blocks += _breakdown(study, written, focus, brief, labels or {})
    return [heading("By component", new_page=True), *blocks] if blocks else []


def _breakdown(
    study: Study, written: TableShape, focus: int, brief: bool, labels: Mapping[RuleSet, str]
) -> Iterator[Block]:
    """Rule sets that share their figures share a table, and so do years."""
    by_year: dict[int, dict[tuple[Figure, ...], list[Breakdown]]] = {year: {} for year in study.years}
    for year, groups in by_year.items():
        for breakdown in (Breakdown(study, written, each, year) for each in study.rulesets):
            if any(figure.value.size for figure in breakdown.columns.values()):
                groups.setdefault(tuple(breakdown.columns.values()), []).append(breakdown)
    is_timeless = len(study.years) > 1 and all(groups.keys() == by_year[focus].keys() for groups in by_year.values())

    def words(alike: Sequence[Breakdown]) -> str:
        users = (labels.get(each.ruleset, each.ruleset.name) for each in alike)
        who = "" if len(alike) == len(study.rulesets) else f", {some(users, 3)}"
        return who + (", every year" if is_timeless else f", {alike[0].year}")

    if not brief and len(by_year[focus]) <= 3:
        yield from (chart for group in by_year[focus].values() for chart in group[0].charts(words(group)))
    years = [focus] if is_timeless else study.years
    tables = {str(year): [group[0].table(words(group)) for group in by_year[year].values()] for year in years}
    if len(years) == 1 or (brief and len(years) <= 3):
        yield from (table for each in tables.values() for table in each)
    elif any(tables.values()):
        yield ByYear(tables, str(focus))
