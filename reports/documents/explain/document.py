"""The document of 'explain': one figure, step by step."""

from collections.abc import Iterator

import numpy as np

from chargebook.common.faults import refuse
from chargebook.common.literals import BadValue
from chargebook.engine.evaluation.contributions import by_branch
from chargebook.engine.evaluation.figures import Figure
from chargebook.engine.evaluation.trace import Step, behind, steps_behind
from chargebook.engine.functions import FUNCTIONS
from chargebook.engine.language.typesetting import typeset
from chargebook.engine.maths import Math, Precedence
from chargebook.engine.tree import Call, Expr, Index, Lookup, Name, canonical, with_args
from chargebook.engine.units import with_unit
from chargebook.engine.values import Kind, Mask
from chargebook.engine.years import ChargingYear
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.reports.legal.wording import math_line, spoken
from chargebook.reports.model.blocks import (
    Block,
    Document,
    Number,
    Paragraph,
    Row,
    Run,
    Table,
    flattened,
    heading,
    line,
    small,
)
from chargebook.reports.parts.figure_tables import dims_label
from chargebook.reports.parts.provenance import closing, footer, scenario_notice
from chargebook.scenarios.keys import KEY_JOINER
from chargebook.studies.study import Study

_KEYS_SHOWN = 14
_BRANCHES_SHOWN = 10


class ExplainDocument:
    def __init__(self, study: Study, name: str, key: str | None) -> None:
        self.study, self.ruleset, self.year = study, study.rulesets[0], study.years[0]
        figure = study.figure(self.ruleset, name, self.year)
        if figure is None:
            first = study.schedules[self.ruleset].first_year
            raise refuse(
                "--year", f"{self.ruleset.name} does not define {name} in {self.year}", f"It applies from {first}."
            )
        self.top = Step(figure, self.year, self._chosen(figure, key))

    def _chosen(self, figure: Figure, key: str | None) -> Mask:
        dims, inputs = figure.symbol.dims, self.study.inputs
        mask, among = np.full(figure.value.shape, key is None), inputs.in_year(dims, self.year)
        # With a dimension not listed there are no keys to choose from, and its missing table is the fault to report.
        if None in map(inputs.size, dims):
            return np.ones_like(mask)
        if key is not None:
            parts = [part.strip() for part in key.split("|")] if len(dims) > 1 else [key.strip()]
            if len(parts) != len(dims):
                wanted = f"Give a key for {' and '.join(dims)}, with | between them." if dims else "Leave out --key."
                raise refuse("--key", f"{figure.symbol.name} has no key '{key}'", wanted)
            named = [{label.casefold(): each for each, label in inputs.labels(dim).items()} for dim in dims]
            keys = [
                p if p in inputs.keys(d) else n.get(p.casefold(), p) for p, d, n in zip(parts, dims, named, strict=True)
            ]
            try:
                mask[tuple(map(inputs.position, dims, keys))] = True
            except BadValue as error:
                known = ", ".join(self.study.inputs.joined_keys(dims)[:15])
                raise refuse("--key", f"the key {error.message}", f"The keys start {known}.") from None
        if among is not None and not (mask := mask & among).any():
            raise refuse("--year", f"that half-hour is not in {self.year}", "Name its charging year.")
        return mask

    def document(self, brief: bool) -> Document:
        steps = steps_behind([self.top])
        worked = [step for step in steps if self._is_worked(step)]
        blocks: list[Block] = [*scenario_notice(self.study)]
        for number, step in enumerate(worked, 1):
            blocks += self._working(step, number)
            blocks += self._branches(worked) if number == 1 else ()
        if rows := [
            row for step in steps if step.figure.symbol.name in self.study.definitions for row in self._sources(step)
        ]:
            blocks += [
                heading("Inputs and parameters", 2),
                Table(("Figure", "Key", "Year", "Value", "Paragraph", "From"), rows),
            ]
        blocks += closing(self.study, brief)
        title = f"{self.top.figure.symbol.name} under {self.ruleset.name} in {self.year}"
        return Document(title, blocks, footer([self.ruleset], self.study))

    def _is_worked(self, step: Step) -> bool:
        figure = step.figure
        if figure.plan is None or (isinstance(figure.symbol, Definition) and figure.symbol.is_parameter):
            return False
        return figure.given is None or bool((step.mask & np.isnan(figure.given)).any())

    def _paragraph(self, step: Step) -> str:
        return self.study.schedules[self.ruleset].edition(step.year).paragraph(step.figure.symbol.name)

    def _value(self, figure: Figure, cell: int) -> str:
        value, type_ = float(figure.value.flat[cell]), figure.symbol.type
        if type_.kind is not Kind.NUMBER or np.isinf(value):
            return spoken(self.study.inputs.decode(value, type_)) or "blank"
        digits = f"{value:z,.{0 if abs(value) >= 1e6 else 6}f}"
        return with_unit(digits.rstrip("0").rstrip(".") if "." in digits else digits, type_.unit)

    def _key(self, figure: Figure, cell: int) -> str:
        inputs, positions = self.study.inputs, np.unravel_index(cell, figure.value.shape)
        return KEY_JOINER.join(inputs.keys(dim)[n] for dim, n in zip(figure.symbol.dims, positions, strict=True))

    def _largest(self, figure: Figure, mask: Mask) -> tuple[list[int], int]:
        """The cells to show, and how many more there are."""
        cells = np.flatnonzero(mask)
        if len(cells) > _KEYS_SHOWN and figure.symbol.type.kind is Kind.NUMBER:
            cells = cells[np.argsort(-np.abs(figure.value.ravel()[cells]), kind="stable")]
        return cells[:_KEYS_SHOWN].tolist(), max(0, len(cells) - _KEYS_SHOWN)

    def _working(self, step: Step, number: int) -> Iterator[Block]:
        figure, symbol = step.figure, step.figure.symbol
        assert figure.plan is not None and isinstance(symbol, Definition)
        cells, more = self._largest(figure, step.mask)
        subject = symbol.name + (f" for {self._key(figure, cells[0])}" if symbol.dims and len(cells) == 1 else "")
        subject += f" in {ChargingYear(step.year)}" * (step.year != self.year)
        subject += f" = {self._value(figure, cells[0])}" if len(cells) == 1 else ""
        subject += ", as its opening value" if figure.plan.formula is symbol.opening else ""
        title = line(Run(subject, bold=True), f"  {symbol.meaning} [{self._paragraph(step)}]")
        yield Paragraph(title, "clause", line(f"{number}."), 1)
        formula = _expanded(figure.plan.formula)
        values = self._single_values(step) if len(cells) == 1 else {}
        forms = [formula, _filled(formula, values)]
        for form in forms[: 1 + (canonical(forms[1]) != canonical(formula) and not isinstance(forms[1], Name))]:
            math = typeset(form, _term)
            yield Paragraph(line("= ", flattened(math_line(math))), "formula", indent=1)
        if len(cells) > 1:
            rows = [Row([self._key(figure, cell), self._value(figure, cell)]) for cell in cells]
            yield Table((dims_label(symbol.dims), symbol.name), rows, indent=1)
            if more:
                yield small(f"and {more:,} more; --key picks one.")

    def _branches(self, worked: list[Step]) -> Iterator[Block]:
        """For a figure that comes from a network, the branches that contribute most."""
        figure = self.top.figure
        for cell in self._largest(figure, self.top.mask)[0] if figure.symbol.type.kind is Kind.NUMBER else ():
            one = self.top._replace(mask=np.arange(figure.value.size).reshape(figure.value.shape) == cell)
            if not (found := by_branch(one, worked)):
                continue
            dim, parts = found
            order = np.argsort(-np.abs(parts), kind="stable")
            listed = [n for n in order[:_BRANCHES_SHOWN].tolist() if abs(parts[n]) >= 5e-7]
            rows = [Row([self.study.inputs.keys(dim)[n], Number(parts[n], 6, signed=True)]) for n in listed]
            rows.append(Row(["All others", Number(parts.sum() - parts[listed].sum(), 6, signed=True)]))
            rows.append(Row(["Total", Number(parts.sum(), 6, signed=True)], is_total=True))
            subject = figure.symbol.name + f" for {self._key(figure, cell)}" * bool(figure.symbol.dims)
            header = (dims_label([dim]), f"Part ({figure.symbol.type.unit})")
            yield Table(header, rows, line(Run(f"What contributes most to {subject}", bold=True)), indent=1)

    def _single_values(self, step: Step) -> dict[str, str]:
        """For each symbol of which the formula used one value, that value."""
        plan, values = step.figure.plan, {}
        assert plan is not None
        used = {(each.figure, each.year): each.mask for each in behind(step)}
        for need, figure, year in zip(plan.needs, step.figure.inputs, step.figure.years, strict=True):
            mask = used.get((figure, step.year if year is None else year))
            if mask is not None and mask.sum() == 1:
                label = f"at({need.name},{canonical(need.year.formula)})" if need.year else need.name
                values[label] = self._value(figure, int(np.argmax(mask)))
        return values

    def _sources(self, step: Step) -> Iterator[Row]:
        figure, symbol = step.figure, step.figure.symbol
        mask = (
            step.mask
            if not self._is_worked(step)
            else step.mask & (False if figure.given is None else ~np.isnan(figure.given))
        )
        cells, more = self._largest(figure, mask)
        for cell in cells:
            yield Row(
                [
                    symbol.name,
                    self._key(figure, cell),
                    str(ChargingYear(step.year)),
                    self._value(figure, cell),
                    self._paragraph(step),
                    self._source(step, cell),
                ]
            )
        if more:
            yield Row([symbol.name, f"and {more:,} more", "", "", "", ""])

    def _source(self, step: Step, cell: int) -> str:
        figure, symbol, inputs = step.figure, step.figure.symbol, self.study.inputs
        if figure.given is None or np.isnan(figure.given.flat[cell]):
            return "the rule file" if symbol.phases else "not given, so taken from the rule file"
        source = inputs.place(symbol.name, step.year, cell, symbol.dims) or inputs.heading(symbol.name)
        definition = self.study.definitions.get(symbol.name, symbol)
        return (source or "the calendar") + ", in place of the rule" * bool(definition.phases)


def _term(text: str) -> Math:
    """A symbol's name, or the value put in its place."""
    return Math(
        "symbol",
        text,
        precedence=Precedence.SUM - 1 if text[0] == "-" else Precedence.PRODUCT if "/" in text else Precedence.ATOM,
    )


def _expanded(expr: Expr) -> Expr:
    if not isinstance(expr, Call):
        return expr
    expand = FUNCTIONS[expr.function].expand
    return _expanded(expand(expr)) if expand else with_args(expr, _expanded)


def _filled(expr: Expr, values: dict[str, str]) -> Expr:
    """With values in place of symbols, except inside a total, where a symbol stands for many."""
    if isinstance(expr, Name | Index) and canonical(expr) in values:
        return Name(expr.span, values[canonical(expr)])
    if isinstance(expr, Lookup):
        return expr._replace(key=_filled(expr.key, values))
    return with_args(expr, lambda arg: _filled(arg, values)) if isinstance(expr, Call) else expr
