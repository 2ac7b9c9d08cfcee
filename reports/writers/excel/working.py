"""Lays a study's figures out in a workbook: inputs as values, and everything else as formulas over them."""

import re
from collections.abc import Hashable, Iterable
from itertools import product
from math import prod

import numpy as np

from chargebook.engine.evaluation.figures import Figure
from chargebook.engine.evaluation.terms.basic import PAIRED, Term
from chargebook.engine.evaluation.terms.years import run_length
from chargebook.engine.language.unamended import original
from chargebook.engine.symbols import FIRST_YEAR, THIS_YEAR, Symbol
from chargebook.engine.tree import Literal
from chargebook.engine.values import Array, Kind, Type
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.model.blocks import printable
from chargebook.reports.parts.provenance import short_names
from chargebook.reports.writers.excel.book import Book, CellValue
from chargebook.reports.writers.excel.formulas import Inexpressible, Texts, Translation, is_expressible
from chargebook.reports.writers.excel.homes import Homes
from chargebook.reports.writers.excel.ledger import Cells, Labels, Ledger
from chargebook.reports.writers.excel.steps import place_among
from chargebook.scenarios.keys import KEY_JOINER
from chargebook.studies.study import Study

COMMON = "Common working"


def number_format(type_: Type, symbol: Symbol | None = None) -> int | str:
    """Cells hold the declared unit, so a figure that reports show in millions has no decimals."""
    if type_.kind is not Kind.NUMBER:
        return "dd mmm yyyy" if type_.kind is Kind.DATE else "General"
    if isinstance(symbol, Definition):
        return symbol.shown_as.decimals if symbol.shown_as.unit.scale <= type_.unit.scale else 0
    return 2


def is_live(figure: Figure) -> bool:
    return figure.plan is None or is_expressible(figure.plan.term, figure.frame())


def _years_reached(study: Study, figures: Iterable[tuple[int, Figure]]) -> list[int]:
    """The study's years, and any others that its figures read."""
    years: set[int] = set(study.years)
    for year, figure in figures:
        years.add(year)
        years.update(read for read in figure.years if read is not None)
    return sorted(years)


def _input_dims(figures: Iterable[tuple[int, Figure]]) -> list[tuple[str, ...]]:
    """Inputs are grouped into sheets by their first dimension. There is always a sheet for those with none."""
    first_dims = {figure.symbol.dims[:1] for _, figure in figures if figure.plan is None or figure.given is not None}
    return sorted(first_dims | {()})


class Working:
    def __init__(self, book: Book, study: Study) -> None:
        self.book = book
        self.study = study
        self._cells: dict[Hashable, Cells] = {}
        self._timeless: dict[Figure, bool] = {}
        self._keys: dict[tuple[str, ...], list[str]] = {}
        figures: list[tuple[int, Figure]] = []
        for ruleset in study.rulesets:
            figures += study.found(ruleset)
        self._years = _years_reached(study, figures)
        for definition in study.definitions.values():
            book.spell(definition.type.options)
        self._inputs = {dims: self._input_ledger(dims) for dims in _input_dims(figures)}
        self._parameters = Ledger(book, "Parameters", "Parameters of the rules", ())
        self._homes = Homes(study)
        self._names = short_names(study.rulesets)
        first, *others = study.rulesets
        self._ledgers = {first: self._ruleset_ledger(first)}
        self._common: Ledger | None = None
        if self._homes.has_common_working():
            self._common = Ledger(book, COMMON, "Working that several rule sets share", self._years, is_common=True)
        self._ledgers |= {ruleset: self._ruleset_ledger(ruleset) for ruleset in others}
        self._links: Ledger | None = None

    def finish(self) -> None:
        for ledger in filter(None, [*self._inputs.values(), self._parameters, self._common, self._links]):
            ledger.finish("The results need nothing here.")
            if ledger.is_empty:
                ledger.sheet.hide()
        for ledger in self._ledgers.values():
            ledger.finish("These rules need no working of their own. Results shows where each figure comes from.")

    def _ruleset_ledger(self, ruleset: RuleSet) -> Ledger:
        title = f"{ruleset.name}: {ruleset.title} ({ruleset.fingerprint})"
        return Ledger(self.book, self._names[ruleset], title, self._years)

    def _input_ledger(self, dims: tuple[str, ...]) -> Ledger:
        title = " ".join(("Inputs", *dims)).replace("_", " ")
        return Ledger(self.book, title, title.replace(" ", " by ", 1), self._years)

    def keys(self, dims: tuple[str, ...]) -> list[str]:
        dims = tuple(part for dim in dims for part in dim.split(PAIRED))
        runs = [dim for dim in dims if run_length(dim) is not None]
        if runs and dims not in self._keys:
            self._keys[dims] = list(map(KEY_JOINER.join, product(*map(self._keys_or_years, dims))))
        if dims not in self._keys:
            keys = self.study.inputs.joined_keys(dims)
            if not keys:
                sizes = map(self.study.inputs.size, dims)
                keys = ["none listed"] * prod(1 if size is None else size for size in sizes)
            self._keys[dims] = keys
        return self._keys[dims]

    def _keys_or_years(self, dim: str) -> list[str]:
        count = run_length(dim)
        return self.keys((dim,)) if count is None else [f"year {number} of {count}" for number in range(1, count + 1)]

    def is_timeless(self, figure: Figure) -> bool:
        if figure not in self._timeless:
            is_fixed = figure.symbol.name != THIS_YEAR and (figure.plan is None or len(figure.symbol.formulas) == 1)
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

    def _labels(self, ruleset: RuleSet, symbol: Symbol, year: int) -> Labels:
        edition = self.study.schedules[ruleset].edition(year)
        paragraph = edition.paragraph(symbol.name) or ruleset.edition.paragraph(symbol.name)
        meaning = symbol.meaning if isinstance(symbol, Definition) else symbol.phases[0].formula.span.text
        return Labels(symbol.name.strip(), symbol.type.unit.label, paragraph, meaning)

    def _fill(self, cells: Cells, values: Iterable[CellValue], style: object, formulas: Texts = None) -> Cells:
        values = list(values)
        cells.ledger.make_room(cells.column, values, style)
        texts = () if formulas is None else [_bare(text) for text in formulas.flat]
        for offset, value in enumerate(values):
            if texts:
                formula = texts[offset]
            elif value == "#N/A":
                formula = "NA()"
            else:
                formula = ""
            self.book.put(cells.ledger.sheet, cells.row + offset, cells.column, value, style, formula)
        return cells

    def _shown(self, values: Array, type_: Type) -> list[CellValue]:
        return [self.book.cell_value(value, type_) for value in values.ravel().tolist()]

    def _ledger_of_inputs(self, dims: tuple[str, ...]) -> Ledger:
        if dims[:1] not in self._inputs:
            self._inputs[dims[:1]] = self._input_ledger(dims[:1])
        return self._inputs[dims[:1]]

    def key_cells(self, dimension: str) -> Cells:
        if dimension not in self._cells:
            keys = self.keys((dimension,))
            self.book.spell(keys)
            names = ["#N/A"] if self.study.inputs.size(dimension) is None else list(map(printable, keys))
            labels = Labels(dimension, unit="", paragraph="", meaning="Keys")
            cells = self._ledger_of_inputs((dimension,)).place(dimension, None, labels, keys, (len(keys),))
            self._cells[dimension] = self._fill(cells, names, self.book.style("text", "@"))
        return self._cells[dimension]

    def _given(self, ruleset: RuleSet, figure: Figure, year: int) -> Cells:
        """One set of cells for an input, whichever rule sets define it."""
        identity = (original(figure.symbol.name), id(figure.given), figure.symbol.if_empty)
        if identity not in self._cells:
            self._cells[identity] = self._write_input(ruleset, figure, year)
        return self._cells[identity]

    def _write_input(self, ruleset: RuleSet, figure: Figure, year: int) -> Cells:
        symbol = figure.symbol
        if figure.plan is None or figure.given is None:
            values = figure.value
        else:
            # Blank where the scenario leaves the figure to be calculated.
            values = np.where(np.isnan(figure.given), np.inf, figure.given)
        when = year if self._is_by_year(figure) else None
        name = original(symbol.name)  # what is given for X is one input, even where it feeds unamended(X)
        labels = self._labels(ruleset, symbol, year)._replace(symbol=name.strip())
        keys = self.keys(symbol.dims)
        block = (name, symbol.dims, symbol.type)
        cells = self._ledger_of_inputs(symbol.dims).place(block, when, labels, keys, values.shape)
        if symbol.type.kind is Kind.LINK and self.keys((symbol.type.target,)):
            return self._write_link(symbol, values, cells, when, labels)
        style = self.book.style("input", number_format(symbol.type, symbol))
        return self._fill(cells, self._shown(values, symbol.type), style)

    def _write_link(self, symbol: Symbol, values: Array, typed: Cells, when: int | None, labels: Labels) -> Cells:
        """The user types a key in `typed`. Formulas need its position, which the Links sheet looks up."""
        targets = self.keys((symbol.type.target,))
        names = [printable(targets[int(position)]) if np.isfinite(position) else "" for position in values.ravel()]
        self._fill(typed, names, self.book.style("input", "@"))
        if self._links is None:
            self._links = Ledger(self.book, "Links", "Where each link's key stands in its list", self._years)
        listed = self.key_cells(symbol.type.target)
        lookup = _lookup(listed.whole(self._links), targets)
        empty = "NA()" if symbol.if_empty is None else '""'
        formulas = [
            f'IF({cell}="",{empty},{lookup.replace("{0}", cell)})' for cell in typed.addresses(self._links).flat
        ]
        positions = self._links.place(symbol.name, when, labels, self.keys(symbol.dims), values.shape)
        style = self.book.style("working", "General")
        return self._fill(positions, self._shown(values, symbol.type), style, np.array(formulas, object))

    def _calculated(self, ruleset: RuleSet, figure: Figure, year: int) -> Cells:
        assert figure.plan is not None
        symbol = figure.symbol
        is_parameter = isinstance(symbol, Definition) and symbol.is_parameter and self.is_timeless(figure)
        users = self._homes.users(figure)
        home = self._ledgers[users[0]] if len(users) == 1 else self._common
        assert home is not None
        here = self._parameters if is_parameter else home
        when = None if self.is_timeless(figure) else year
        used_by = ", ".join(self._names[user] for user in users)
        labels = self._labels(ruleset if ruleset in users else users[0], symbol, year)._replace(users=used_by)
        keys = self.keys(symbol.dims)
        role = "input" if is_parameter else "text"

        def set_aside(step: Term, wording: str, texts: Texts, values: Array, type_: Type) -> Cells:
            step_labels = Labels(f"{labels.symbol} (working)", type_.unit.label, labels.paragraph, wording, used_by)
            cells = here.place((step, wording, users), when, step_labels, self.keys(step.dims), values.shape, "working")
            style = self.book.style("working", number_format(type_))
            return self._fill(cells, self._shown(values, type_), style, texts)

        try:
            if not is_live(figure):
                raise Inexpressible
            inputs = self._inputs_of(ruleset, figure, year)
            if None in map(self.study.inputs.size, symbol.dims):
                # The engine has no figure for a dimension that nothing lists, whatever the formula.
                formulas = np.full(figure.value.shape, "NA()", object)
            else:
                with np.errstate(all="ignore"):
                    translation = Translation(self.book, here, figure.frame(), inputs, set_aside)
                    formulas = translation.bounded(figure.plan.term, symbol)
            if figure.given is not None:
                given = self._given(ruleset, figure, year).addresses(here)
                formulas = np.where(np.isnan(figure.given), formulas, given)
        except Inexpressible:
            formulas = None
            role = "values"
            meaning = f"Values only, beyond a spreadsheet. {labels.meaning}"
            labels = labels._replace(symbol=f"{labels.symbol} (values)", meaning=meaning)
        if is_parameter:
            owner = users[0].name if len(users) == 1 else used_by
            keys = [f"{owner} {key}".strip() for key in keys]
            if isinstance(figure.plan.formula, Literal):
                formulas = None
        cells = here.place((symbol, role, users), when, labels, keys, figure.value.shape)
        style = self.book.style(role, number_format(symbol.type, symbol))
        return self._fill(cells, self._shown(figure.value, symbol.type), style, formulas)

    def _inputs_of(self, ruleset: RuleSet, figure: Figure, year: int) -> list[Cells | str]:
        """The cells of all that the figure needs. A year has no cell, and goes into the formula as a number."""
        inputs: list[Cells | str] = []
        for needed, year_read in zip(figure.inputs, figure.years, strict=True):
            if needed.symbol.name in (THIS_YEAR, FIRST_YEAR):
                inputs.append(str(int(needed.value)))
            else:
                inputs.append(self.cells(ruleset, needed, year_read or year))
        return inputs


def _lookup(keys: str, names: list[str]) -> str:
    """MATCH ignores case and takes * and ? for wildcards, so keys that would fool it need more care."""
    if len({name.lower() for name in names}) < len(names):
        return f"SUMPRODUCT(MATCH(1,--EXACT({{0}},{keys}),0))"
    if any(re.search(r"[*?~]", name) for name in names):
        return place_among("{0}", keys)
    return f'MATCH({{0}}&"",{keys},0)'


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
