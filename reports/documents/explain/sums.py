"""The terms of a figure that a report has added up over keys or years."""

from collections.abc import Sequence

import numpy as np

from chargebook.engine.values import Array, Mask
from chargebook.engine.years import ChargingYear, describe_years
from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.model.blocks import NONE, About, Block, Cell, Number, Row, Run, Table, line, small
from chargebook.reports.parts.figure_tables import dims_label, in_unit, key_labels, keys_at
from chargebook.studies.comparing.comparisons import Comparison
from chargebook.studies.parties.view import PartyView

_MOST_KEYS = 100
_NOTES = {
    False: "A present value discounts these yearly totals.",
    True: "Each is the option's figure less the baseline's, so a gain to those who pay is negative here.",
}


def sum_document(
    comparison: Comparison, ruleset: RuleSet, about: About, view: PartyView | None
) -> tuple[str, list[Block]]:
    """Its title and blocks."""
    study, definition = comparison.study, comparison.study.definitions[about.symbol]
    dims, decimals = definition.dims, definition.shown_as.decimals
    years = list(study.years) if about.year is None else [ChargingYear(about.year)]
    terms = {year: found for year in years if (found := _terms(comparison, ruleset, about, view, year)) is not None}
    subject = f"{'Change in ' * about.is_change}{about.symbol} in {describe_years(years)}"
    if not terms:
        return subject, [small(f"{ruleset.name} has no such figure then.")]
    amounts = np.array([values.ravel() for values, _ in terms.values()])
    counted = np.array([mask.ravel() for _, mask in terms.values()])
    amounts = np.where(counted, amounts, 0)
    members = np.flatnonzero(counted.any(axis=0))
    largest = np.argsort(-np.abs(amounts[:, members]).sum(axis=0), kind="stable")[:_MOST_KEYS]
    cells = sorted(members[largest].tolist())

    def totals(values: Sequence[float]) -> list[Cell]:
        return [Number(float(value), decimals, about.is_change) for value in values]

    rows = []
    for cell, label, key in zip(cells, key_labels(study, dims, cells), keys_at(study, dims, cells), strict=False):
        figures = [About(about.ruleset, about.symbol, year, key) for year in terms]
        yearly = [
            Number(float(amount), decimals, about.is_change, about=figure) if is_counted else NONE
            for amount, is_counted, figure in zip(amounts[:, cell], counted[:, cell], figures, strict=True)
        ]
        rows.append(Row([label, *yearly, *totals([amounts[:, cell].sum()])]))
    if len(members) > 1:
        rows.append(Row([f"All {len(members):,}", *totals([*amounts.sum(axis=1), amounts.sum()])], is_total=True))
    words = f", under {ruleset.name}" + f". The {len(cells)} largest" * (len(cells) < len(members))
    caption = line(Run(in_unit(definition.meaning, definition), bold=True), f"{words}. Choose a value to follow it.")
    table = Table((dims_label(dims), *map(str, terms), "Total"), rows, caption)
    return subject, [table, small(_NOTES[about.is_change])]


def _terms(
    comparison: Comparison, ruleset: RuleSet, about: About, view: PartyView | None, year: int
) -> tuple[Array, Mask] | None:
    values = comparison.values(ruleset, about.symbol, year)
    if values is not None and about.is_change:
        before = comparison.values(comparison.baseline, about.symbol, year)
        values = None if before is None else values - before
    if values is None:
        return None
    mask: Mask | None = np.ones(np.shape(values), bool)
    if about.group:
        by, group = about.group
        is_grouped = by not in comparison.study.definitions or comparison.study.figure(ruleset, by, year)
        mask = comparison.members(ruleset, about.symbol, by, group, year) if is_grouped else None
    elif view:
        mask = view.cells.own(comparison.study.definitions[about.symbol].dims, year)
    return None if mask is None else (np.asarray(values), mask)
