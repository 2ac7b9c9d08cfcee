"""The document of 'run', 'compare' and 'diff' with --key: one party's bills and tariffs, and what moved them."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from chargebook.common.faults import listed
from chargebook.common.files import natural_order
from chargebook.engine.years import describe_years
from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.legal.wording import dims_phrase
from chargebook.reports.model.blocks import (
    About,
    Block,
    Cell,
    Chart,
    Document,
    Number,
    Paragraph,
    Row,
    Run,
    Table,
    heading,
    line,
    small,
)
from chargebook.reports.parts.figure_tables import dims_label
from chargebook.reports.parts.notices import marked
from chargebook.reports.parts.party_sentences import BillSentences
from chargebook.reports.parts.party_tables import FigureTable, amount_cells, by_year
from chargebook.reports.parts.provenance import closing, footer, scenario_notice, short_names
from chargebook.studies.comparing.comparisons import Comparison
from chargebook.studies.parties.bills import Bill
from chargebook.studies.parties.movements import Movement, Step, between_rulesets, between_years
from chargebook.studies.parties.view import PartyView

_MOST_WATERFALLS = 4
_MOST_CITED = 2
_SHARES = (
    "Each step is the effect of the amended paragraphs, averaged over every order in which they could be amended. "
    "Paragraphs that cannot stand apart share a step."
)


def party_document(view: PartyView, brief: bool, wording: Sequence[Block] = ()) -> Document:
    """`wording` is a redline to follow the figures."""
    study = view.study
    labels = short_names(study.rulesets)
    bills = [_BillPart(view, bill, labels) for bill in view.bills]
    figures = [FigureTable(view, name, labels) for name in view.figures]
    blocks: list[Block] = [*scenario_notice(study), *_opening(view, bills, figures)]
    for bill in bills:
        blocks += bill.blocks(brief)
    if figures:
        blocks += [heading("Tariffs and other figures"), *(figure.table() for figure in figures)]
    if wording:
        blocks += [heading("The legal text", new_page=True), *wording]
    blocks += closing(study, brief)
    is_wide = len(study.years) > 6 and len(study.rulesets) > 6
    return Document(_title(view), blocks, footer(study.rulesets, study), is_wide=is_wide)


def _title(view: PartyView) -> str:
    party = view.party
    name = f"{party.key} ({party.label})" if party.label else party.key
    return ", ".join([f"{dims_label([party.dimension])}: {name}", *(key for _, key in party.within)])


def _opening(view: PartyView, bills: Sequence["_BillPart"], figures: Sequence[FigureTable]) -> Iterator[Block]:
    is_moved = any(figure.moved for figure in figures) or not all(bill.is_unmoved for bill in bills)
    if len(view.study.rulesets) > 1 and not is_moved:
        period = describe_years(view.study.years)
        yield Paragraph(line(Run("Nothing changes for this party. ", bold=True), f"No figure below moves in {period}."))
    for bill in bills:
        yield Paragraph(line(Run(f"{bill.meaning}. ", bold=True), " ".join(bill.sentences.lead())))
        yield from (Paragraph(line(sentence), "item") for sentence in bill.sentences.by_option())
        if members := " ".join(bill.membership()):
            yield small(members)
    for name in view.lacking:
        yield small(f"{view.study.definitions[name].meaning}: not shown, as the scenario lacks some of its inputs.")
    if not bills:
        yield Paragraph(line("The rules have no bill for this party that the scenario has the inputs for."))
    if any(figure.moved for figure in figures) and all(bill.is_unmoved for bill in bills):
        moved = [view.study.definitions[figure.name].meaning for figure in figures if figure.moved]
        yield Paragraph(line(f"These figures do change: {'; '.join(moved)}."))


class _BillPart:
    def __init__(self, view: PartyView, bill: Bill, labels: Mapping[RuleSet, str]) -> None:
        self.view, self.study, self.name, self.labels = view, view.study, bill.name, labels
        self.sentences = BillSentences(view, bill, labels)
        self.meaning = marked(self.study.definitions[bill.name].meaning, self.study, bill.name)
        self.baseline, self.decimals, self.unit = self.study.rulesets[0], self.sentences.decimals, self.sentences.unit
        first, *others = self.sentences.amounts.values()
        has_same_years = all(np.array_equal(np.isnan(first), np.isnan(other)) for other in others)
        self.is_unmoved = has_same_years and not self.sentences.moved

    def membership(self) -> Iterator[str]:
        """Who is counted, where the party is a group."""
        study, cells, party = self.study, self.view.cells, self.view.party
        dims = study.definitions[self.name].dims
        mask = cells.own(dims, study.years[-1])
        is_own = any(dim == party.dimension or study.inputs.are_counterparts(party.dimension, dim) for dim in dims)
        if mask is None or is_own:
            return
        count = np.count_nonzero(mask)
        yield f"This adds up every {dims_phrase(dims)} of the {dims_phrase([party.dimension])}: {count:,} in all."
        regrouping = [
            self.labels[ruleset]
            for ruleset in study.rulesets
            if any(cells.regroups(ruleset, dims, year) for year in study.years)
        ]
        if regrouping:
            yield f"They are grouped otherwise under {listed(regrouping)}, but the same ones are counted throughout."

    def blocks(self, brief: bool) -> Iterator[Block]:
        yield heading(self.meaning)
        yield from self._waterfalls(brief)
        yield from self._by_year()
        yield from self._by_component()

    def _caption(self, words: str) -> tuple[Run, ...]:
        return line(Run(f"{self.meaning} ({self.unit.label})" if self.unit.label else self.meaning, bold=True), words)

    def _by_year(self) -> Iterator[Table]:
        sentences, study = self.sentences, self.study
        has_total = len(study.years) > 1
        columns = [*map(str, study.years), *["Total"] * has_total]
        rows = {
            self.labels[ruleset]: self._yearly_cells(ruleset, [*amounts, *[amounts.sum()] * has_total])
            for ruleset, amounts in sentences.amounts.items()
        }
        yield by_year(columns, rows, self._caption(", by year"), "Option")
        if not sentences.moved:
            return
        comparison = Comparison(study)
        rate = comparison.discount_rate if has_total else None
        rows = {}
        for option, yearly in sentences.changes.items():
            totals = [*[yearly.sum()] * has_total, *([] if rate is None else [comparison.present_value(yearly)])]
            rows[self.labels[option]] = self._yearly_cells(option, [*yearly, *totals], is_change=True)
        words = f", change from {self.labels[self.baseline]}"
        if rate is not None:
            columns.append("Present value")
            words += f". Present values are discounted to {study.years[0]} at {rate * 100:g}% a year"
        yield by_year(columns, rows, self._caption(words), "Option")

    def _yearly_cells(self, ruleset: RuleSet, amounts: Sequence[float], is_change: bool = False) -> list[Cell]:
        """Amounts after the last year's are totals."""
        whole = About(ruleset.name, self.name, is_change=is_change, party=self.view.party.written)
        figures = [whole._replace(year=year) for year in self.study.years]
        return amount_cells(amounts, self.decimals, figures + [whole] * (len(amounts) - len(figures)))

    def _by_component(self) -> Iterator[Table]:
        parts = self.view.components[self.name]
        if not parts:
            return
        rows = []
        for ruleset in self.study.rulesets:
            names = [*parts.values(), self.name]
            totals = [self.view.amounts(ruleset, name).sum() for name in names]
            figures = [About(ruleset.name, name, party=self.view.party.written) for name in names]
            rows.append(Row([self.labels[ruleset], *amount_cells(totals, self.decimals, figures)]))
        caption = self._caption(f", by component, {describe_years(self.study.years)}")
        yield Table(("Option", *parts, "Total"), rows, caption)

    def _waterfalls(self, brief: bool) -> Iterator[Block]:
        study, moved = self.study, self.sentences.moved
        if len(study.rulesets) == 1:
            movement = between_years(self.view, self.name, self.baseline)
            if movement and any(step.amount for step in movement.steps):
                ends = (str(study.years[0]), str(study.years[-1]))
                yield from self._waterfall(movement, ends, self.baseline, "", brief)
            return
        chosen = [option for option in study.rulesets if option in moved]
        if len(moved) > _MOST_WATERFALLS:
            chosen = [moved[0], moved[-1]]
            yield small(f"The steps are shown for the lowest and the highest of the {len(moved)} options that move it.")
        is_shared_out = False
        for option in chosen:
            movement = between_rulesets(self.view, self.name, option)
            period = describe_years(self.sentences.years_of(self.sentences.changes[option]))
            ends = (self.labels[self.baseline], self.labels[option])
            yield from self._waterfall(movement, ends, option, f", {period}", brief)
            is_shared_out |= len(movement.steps) > 1 and bool(movement.steps[0].clauses)
        if is_shared_out:
            yield small(_SHARES)

    def _waterfall(
        self, movement: Movement, ends: tuple[str, str], option: RuleSet, period: str, brief: bool
    ) -> Iterator[Block]:
        names = [_step_name(step, self.baseline, option, len(movement.steps) == 1) for step in movement.steps]
        values = [movement.opening, *(step.amount for step in movement.steps), movement.closing]
        words = f", from {ends[0]} to {ends[1]}{period}"
        points = [ends[0], *names, ends[1]]
        if not brief:
            title = f"{self.meaning}{words}"
            yield Chart("waterfall", title, self.unit.label, [self.meaning], points, [values], self.decimals)
        rows = [Row([name, Number(value, self.decimals, True)]) for name, value in zip(points, values, strict=True)]
        rows[0] = Row([ends[0], Number(movement.opening, self.decimals)])
        rows[-1] = Row([ends[1], Number(movement.closing, self.decimals)], is_total=True)
        *parts, whole = (round(value * 10**self.decimals) for value in values)
        words += ". Each figure is rounded separately" * (sum(parts) != whole)
        yield Table(("What moved it", "Amount"), rows, self._caption(words))


def _step_name(step: Step, baseline: RuleSet, option: RuleSet, is_only: bool) -> str:
    if not step.clauses or (is_only and len(step.clauses) > _MOST_CITED):
        return step.component or "All the amendments"
    numbers = baseline.edition.numbers | option.edition.numbers
    clauses = {clause.id: clause for ruleset in (baseline, option) for clause in ruleset.edition.clauses}
    ids = sorted(step.clauses, key=lambda id_: natural_order(numbers.get(id_) or id_))
    cited = listed((numbers.get(id_) or id_ for id_ in ids), _MOST_CITED)
    # A new paragraph says best what the amendments are about.
    amended = [clauses[id_] for id_ in sorted(ids, key=baseline.edition.numbers.__contains__) if id_ in clauses]
    titles = [clause.heading for clause in amended if clause.heading]
    titles += [clause.definitions[-1].meaning for clause in amended if clause.definitions]
    name = f"{titles[0]} ({cited})" if titles else cited
    return f"{step.whose}: {name}" if step.whose else name
