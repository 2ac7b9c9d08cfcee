"""Lays a study's figures out in a workbook: inputs as values, and everything else as formulas over them."""

import re
from collections.abc import Hashable, Iterable
from math import prod

import numpy as np

from chargebook.engine.evaluation.figures import Figure
from chargebook.engine.evaluation.terms import PAIRED, Term
from chargebook.engine.symbols import FIRST_YEAR, THIS_YEAR, Symbol
from chargebook.engine.tree import Literal
from chargebook.engine.values import Array, Kind, Type
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.model.blocks import printable
from chargebook.reports.writers.excel.book import Book, Cells, Ledger
from chargebook.reports.writers.excel.formulas import Inexpressible, Texts, Translation, is_expressible
from chargebook.studies.study import Study


def pattern(type_: Type, symbol: Symbol | None = None) -> int | str:
    """The number format. Cells hold the declared unit, so a figure that reports show in millions has no decimals."""
    if type_.kind is not Kind.NUMBER:
        return "dd mmm yyyy" if type_.kind is Kind.DATE else "General"
    if isinstance(symbol, Definition):
        return symbol.shown_as.decimals if symbol.shown_as.unit.scale <= type_.unit.scale else 0
    return 2


def is_live(figure: Figure) -> bool:
    return figure.plan is None or is_expressible(figure.plan.term, figure.frame())


class Working:
    def __init__(self, book: Book, study: Study) -> None:
        self.book, self.study = book, study
        self._cells: dict[Hashable, Cells] = {}
        self._timeless: dict[Figure, bool] = {}
        self._keys: dict[tuple[str, ...], list[str]] = {}
        figures = [each for ruleset in study.rulesets for each in study.found(ruleset)]
        reached = {year for year, _ in figures} | {y for _, figure in figures for y in figure.years if y is not None}
        self._years = sorted({*study.years, *reached})
        dims = sorted(
            {figure.symbol.dims[:1] for _, figure in figures if figure.plan is None or figure.given is not None} | {()}
        )
        for definition in study.definitions.values():
            book.spell(definition.type.options)
        self._inputs = {each: self._input_ledger(each) for each in dims}
        self._parameters = Ledger(book, "Parameters", "Parameters of the rules", ())
        self._ledgers = {
            each: Ledger(
                book, each.name, f"{each.name}: {each.title} ({each.fingerprint})", self._calculated_years(each)
            )
            for each in study.rulesets
        }
        self._links: Ledger | None = None

    def _calculated_years(self, ruleset: RuleSet) -> list[int]:
        return sorted({year for year, figure in self.study.found(ruleset) if figure.plan})

    def _input_ledger(self, dims: tuple[str, ...]) -> Ledger:
        title = " ".join(("Inputs", *dims)).replace("_", " ")
        return Ledger(self.book, title, title.replace(" ", " by ", 1), self._years)

    def keys(self, dims: tuple[str, ...]) -> list[str]:
        dims = tuple(part for dim in dims for part in dim.split(PAIRED))
        if dims not in self._keys:
            self._keys[dims] = self.study.inputs.joined_keys(dims) or ["none listed"] * prod(
                1 if n is None else n for n in map(self.study.inputs.size, dims)
            )
        return self._keys[dims]

    def is_timeless(self, figure: Figure) -> bool:
        if figure not in self._timeless:
            is_fixed = figure.symbol.name != THIS_YEAR and (figure.plan is None or len(figure.symbol.phases) == 1)
            self._timeless[figure] = (
                is_fixed and not self._is_by_year(figure) and all(map(self.is_timeless, figure.inputs))
            )
        return self._timeless[figure]

    def _is_by_year(self, figure: Figure) -> bool:
        return figure.given is not None and self.study.inputs.is_by_year(figure.given)

    def cells(self, ruleset: RuleSet, figure: Figure, year: int) -> Cells:
        """Where the figure stands. It is written, after all that it needs, when it is first asked for."""
        if figure not in self._cells:
            if figure.symbol.name in self.study.schedules[ruleset].edition(year).dimensions:
                self._cells[figure] = self.key_cells(figure.symbol.name)
            elif figure.plan is None or not figure.value.size:
                self._cells[figure] = self._given(ruleset, figure, year)
            else:
                self._cells[figure] = self._calculated(ruleset, figure, year)
        return self._cells[figure]

    def _labels(self, ruleset: RuleSet, symbol: Symbol, year: int) -> list[str]:
        paragraph = self.study.schedules[ruleset].edition(year).paragraph(symbol.name) or ruleset.edition.paragraph(
            symbol.name
        )
        meaning = symbol.meaning if isinstance(symbol, Definition) else symbol.phases[0].formula.span.text
        return [symbol.name.strip(), symbol.type.unit.label, paragraph, meaning]

    def _fill(self, cells: Cells, values: Iterable[float | bool | str], style: object, formulas: Texts = None) -> Cells:
        texts = () if formulas is None else [_bare(text) for text in formulas.flat]
        for offset, value in enumerate(values):
            formula = texts[offset] if texts else "NA()" * (value == "#N/A")
            self.book.put(cells.ledger.sheet, cells.row + offset, cells.column, value, style, formula)
        return cells

    def _shown(self, values: Array, type_: Type) -> list[float | bool | str]:
        return [self.book.cell_value(value, type_) for value in values.ravel().tolist()]

    def _ledger_of_inputs(self, dims: tuple[str, ...]) -> Ledger:
        if dims[:1] not in self._inputs:
            self._inputs[dims[:1]] = self._input_ledger(dims[:1])
        return self._inputs[dims[:1]]

    def key_cells(self, dimension: str) -> Cells:
        if dimension not in self._cells:
            keys = self.keys((dimension,))
            self.book.spell(keys)
            cells = self._ledger_of_inputs((dimension,)).place(
                dimension, None, [dimension, "", "", "Keys"], keys, (len(keys),)
            )
            self._cells[dimension] = self._fill(cells, map(printable, keys), self.book.style("text", "@"))
        return self._cells[dimension]

    def _given(self, ruleset: RuleSet, figure: Figure, year: int) -> Cells:
        """One set of cells for an input, whichever rule sets define it."""
        symbol, type_ = figure.symbol, figure.symbol.type
        key = (symbol.name, id(figure.given), symbol.if_empty)
        if key in self._cells:
            return self._cells[key]
        values = (
            figure.value
            if figure.plan is None or figure.given is None
            else np.where(np.isnan(figure.given), np.inf, figure.given)
        )
        when, labels, keys = (
            year if self._is_by_year(figure) else None,
            self._labels(ruleset, symbol, year),
            self.keys(symbol.dims),
        )
        cells = self._ledger_of_inputs(symbol.dims).place(
            (symbol.name, symbol.dims, type_), when, labels, keys, values.shape
        )
        if type_.kind is not Kind.LINK or not self.keys((type_.target,)):
            self._cells[key] = self._fill(
                cells, self._shown(values, type_), self.book.style("input", pattern(symbol.type, symbol))
            )
            return cells
        targets = self.keys((type_.target,))
        names = [printable(targets[int(each)]) if np.isfinite(each) else "" for each in values.ravel()]
        self._fill(cells, names, self.book.style("input", "@"))
        self._links = here = self._links or Ledger(
            self.book, "Links", "Where each link's key stands in its list", self._years
        )
        listed = self.key_cells(type_.target)
        lookup = _lookup(listed.whole(here), listed.row, targets)
        empty = "NA()" if symbol.if_empty is None else '""'
        formulas = np.array(
            [f'IF({cell}="",{empty},{lookup.replace("{0}", cell)})' for cell in cells.each(here).flat], object
        )
        positions = here.place(symbol.name, when, labels, keys, values.shape)
        self._cells[key] = self._fill(
            positions, self._shown(values, type_), self.book.style("working", "General"), formulas
        )
        return positions

    def _calculated(self, ruleset: RuleSet, figure: Figure, year: int) -> Cells:
        assert figure.plan is not None
        symbol, term = figure.symbol, figure.plan.term
        is_parameter = isinstance(symbol, Definition) and symbol.is_parameter and self.is_timeless(figure)
        here = self._parameters if is_parameter else self._ledgers[ruleset]
        when, labels = None if self.is_timeless(figure) else year, self._labels(ruleset, symbol, year)
        keys, role, formulas = self.keys(symbol.dims), "input" if is_parameter else "text", None

        def set_aside(step: Term, label: str, texts: Texts, values: Array, type_: Type) -> Cells:
            names = [f"{labels[0]} (working)", type_.unit.label, labels[2], label]
            cells = here.place((step, label), when, names, self.keys(step.dims), values.shape, "working")
            return self._fill(cells, self._shown(values, type_), self.book.style("working", pattern(type_)), texts)

        try:
            if not is_live(figure):
                raise Inexpressible
            inputs = [
                str(int(each.value))
                if each.symbol.name in (THIS_YEAR, FIRST_YEAR)
                else self.cells(ruleset, each, other or year)
                for each, other in zip(figure.inputs, figure.years, strict=True)
            ]
            with np.errstate(all="ignore"):
                formulas = Translation(self.book, here, figure.frame(), inputs, set_aside).formulas(term)
            if figure.given is not None:
                given = self._given(ruleset, figure, year).each(here)
                formulas = np.where(np.isnan(figure.given), formulas, given)
        except Inexpressible:
            role, labels = (
                "values",
                [f"{labels[0]} (values)", *labels[1:3], f"Values only, beyond a spreadsheet. {labels[3]}"],
            )
        if is_parameter:
            keys = [f"{ruleset.name} {key}".strip() for key in keys]
            formulas = None if isinstance(figure.plan.formula, Literal) else formulas
        cells = here.place((symbol, role), when, labels, keys, figure.value.shape)
        return self._fill(
            cells, self._shown(figure.value, symbol.type), self.book.style(role, pattern(symbol.type, symbol)), formulas
        )


def _lookup(keys: str, first_row: int, names: list[str]) -> str:
    """MATCH ignores case and takes * and ? for wildcards, so keys that would fool it are compared exactly."""
    if len({name.lower() for name in names}) == len(names) and not any(re.search(r"[*?~]", name) for name in names):
        return f'MATCH({{0}}&"",{keys},0)'
    return f"IF(SUMPRODUCT(--EXACT({{0}},{keys}))=0,NA(),SUMPRODUCT(EXACT({{0}},{keys})*ROW({keys}))-{first_row})"


def _bare(formula: str) -> str:
    """Without the brackets round the whole."""
    if formula[0] != "(" or '"' in formula:
        return formula
    depth = 0
    for found in re.finditer(r"[()]", formula):
        depth += 1 if found[0] == "(" else -1
        if not depth:
            return formula[1:-1] if found.end() == len(formula) else formula
    return formula
