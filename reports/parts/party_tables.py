"""One party's tables: a row for each rule set, and a column for each year."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.model.blocks import NONE, About, Cell, Line, Number, Row, Run, Table, line
from chargebook.reports.parts.figure_tables import column_of, dims_label, in_unit, key_labels
from chargebook.reports.parts.notices import marked
from chargebook.studies.parties.view import PartyView

_MOST_KEYS = 12  # of a zone's members
_YEARS_ACROSS = 7
_RULE_SETS_ACROSS = 6


def amount_cells(amounts: Sequence[float], decimals: int, figures: Sequence[About]) -> list[Cell]:
    return [
        NONE if np.isnan(amount) else Number(float(amount), decimals, figure.is_change, about=figure)
        for amount, figure in zip(amounts, figures, strict=True)
    ]


def by_year(columns: Sequence[str], rows: Mapping[str, Sequence[Cell]], caption: Line, corner: str) -> Table:
    """Turned, so that the years run down, if a few rows would otherwise be too wide for the page."""
    if len(columns) > _YEARS_ACROSS and len(rows) <= _RULE_SETS_ACROSS:
        turned = [Row(cells, is_total=cells[0] == "Total") for cells in zip(columns, *rows.values(), strict=True)]
        return Table(("Year", *rows), turned, caption)
    return Table((corner, *columns), [Row([label, *cells]) for label, cells in rows.items()], caption)


class FigureTable:
    """A tariff or other figure. Rule sets that leave it as it is under the first get no rows."""

    def __init__(self, view: PartyView, name: str, labels: Mapping[RuleSet, str]) -> None:
        self.view, self.name, self.labels = view, name, labels
        self._is_cut_short = False
        self._rows = {ruleset: self._rows_of(ruleset) for ruleset in view.study.rulesets}
        first, *others = view.study.rulesets
        self.moved = [ruleset for ruleset in others if not self._is_same(first, ruleset)]

    def _is_same(self, first: RuleSet, other: RuleSet) -> bool:
        for year in self.view.study.years:
            ours, theirs = (self.view.applying(ruleset, self.name, year) for ruleset in (first, other))
            if ours is None or theirs is None:
                if ours is not theirs:
                    return False
                continue
            before, after = (np.asarray(figure.value)[mask] for figure, mask in (ours, theirs))
            if ours[0].symbol.type.unit != theirs[0].symbol.type.unit or before.shape != after.shape:
                return False
            if not np.allclose(before, after, rtol=1e-12, atol=0):
                return False
        return True

    def _rows_of(self, ruleset: RuleSet) -> dict[str, list[Cell]]:
        study, party = self.view.study, self.view.party
        rows: dict[str, list[Cell]] = {}
        for column, year in enumerate(study.years):
            if found := self.view.applying(ruleset, self.name, year):
                figure, mask = found
                dims, cells = figure.symbol.dims, np.flatnonzero(mask).tolist()
                self._is_cut_short |= len(cells) > _MOST_KEYS
                cells = cells[:_MOST_KEYS]
                values = column_of(study, ruleset, self.name, year, dims, cells)
                for key, value in zip(key_labels(study, dims, cells), values, strict=False):
                    if dims in ((), (party.dimension,)):
                        label = ""
                    else:
                        label = f"{dims_label(dims)} {key}" if len(dims) == 1 else key
                    rows.setdefault(label, [NONE] * len(study.years))[column] = value
        return rows

    def _labelled(self) -> Iterator[tuple[str, list[Cell]]]:
        study = self.view.study
        rulesets = [study.rulesets[0], *self.moved]
        for key in dict.fromkeys(key for ruleset in rulesets for key in self._rows[ruleset]):
            for ruleset in rulesets:
                if key in self._rows[ruleset]:
                    yield ": ".join(filter(None, [self.labels[ruleset], key])), self._rows[ruleset][key]

    def table(self) -> Table:
        study = self.view.study
        definition = study.definitions[self.name]
        unmoved = len(study.rulesets) - 1 - len(self.moved)
        words = ""
        if unmoved:
            words = f". The same as under {self.labels[study.rulesets[0]]} for any option that is not listed"
            words = words if self.moved else ". No option changes it"
        words += f". The first {_MOST_KEYS} keys; CSV output has them all" * self._is_cut_short
        caption = line(Run(marked(in_unit(definition.meaning, definition), study, self.name), bold=True), words)
        return by_year(list(map(str, study.years)), dict(self._labelled()), caption, "Option")
