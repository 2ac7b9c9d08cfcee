"""The document of 'compare': the workgroup report."""

from collections.abc import Iterator, Sequence

import numpy as np

from chargebook.common.files import natural_order
from chargebook.engine.values import Array, Kind
from chargebook.engine.years import describe_years
from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.model.blocks import (
    NONE,
    Block,
    ByYear,
    Cell,
    Chart,
    Document,
    Number,
    Row,
    Run,
    Table,
    heading,
    line,
    small,
)
from chargebook.reports.parts.breakdowns import breakdowns
from chargebook.reports.parts.comparison_tables import FEW, by_key, by_year
from chargebook.reports.parts.figure_tables import MAX_ROWS, dims_label, in_unit, key_labels
from chargebook.reports.parts.notices import marked
from chargebook.reports.parts.option_summaries import OTHER, OptionSummary, fold_sparse
from chargebook.reports.parts.provenance import closing, footer, scenario_notice, short_names
from chargebook.studies.comparing.comparisons import Comparison
from chargebook.studies.steps.calculating import calculate_if_possible
from chargebook.studies.steps.showing import headline

_KEYS_ACROSS = 16
_KEYS_CHARTED = 30
_OPTIONS_CHARTED = 60


class CompareDocument:
    def __init__(self, comparison: Comparison, names: Sequence[str]) -> None:
        self.comparison, self.study, self.names = comparison, comparison.study, names
        self.labels = short_names(self.study.rulesets)
        self.period = describe_years(self.study.years)
        self._is_long = len(comparison.options) > 12  # or each part would have a page to itself for one small table
        self.cost = self.study.definitions.get(comparison.report.get("cost", ""))
        self.costs: dict[RuleSet, Array] = {}
        if (
            self.cost
            and self.cost.type.kind is Kind.NUMBER
            and (self.cost.name in names or calculate_if_possible(self.study, [self.cost.name]))
        ):
            totals = {each: comparison.yearly_totals(each, self.cost.name) for each in self.study.rulesets}
            self.costs = {each: values for each, values in totals.items() if values is not None}
        if comparison.baseline not in self.costs:
            self.cost, self.costs = None, {}

    def document(self, brief: bool, is_chosen: bool) -> Document:
        """A brief report, for the terminal, has tables by key only if they are few or were asked for."""
        comparison, study = self.comparison, self.study
        singles = [name for name in self.names if not study.definitions[name].dims]
        keyed = [name for name in self.names if name not in singles]
        blocks: list[Block] = [
            *scenario_notice(study),
            *self._options(brief),
        ]
        if not brief:
            blocks += self._totals()
        if singles:
            blocks.append(heading("Year by year", new_page=self._is_long))
            blocks += [table for name in singles for table in by_year(comparison, name)[: 1 if brief else 2]]
        if keyed and (not brief or is_chosen or len(comparison.options) <= FEW):
            years = [comparison.focus_year] if brief and not is_chosen else study.years
            tables = {str(year): [t for name in keyed for t in by_key(comparison, name, year)] for year in years}
            blocks.append(heading("Tariffs and charges against the baseline", new_page=self._is_long))
            blocks += [] if brief else self._heat_map(keyed)
            blocks += (
                [t for each in tables.values() for t in each] if brief else [ByYear(tables, str(comparison.focus_year))]
            )
        if set(self.names) >= set(headline(study)):
            blocks += breakdowns(study, self.names, comparison.focus_year, brief)
        if (not brief or self.cost is None) and (impacts := list(self._impacts())):
            blocks += [heading("Who gains and who pays", new_page=self._is_long), *impacts]
        if brief:
            blocks.append(small("For every year and key, charts and who gains, add -o report.html."))
        blocks += closing(study, brief)
        options = comparison.options
        subject = options[0].name if len(options) == 1 else f"{len(options)} options"
        return Document(
            f"{subject} against {comparison.baseline.name}", blocks, footer(study.rulesets, study), is_wide=True
        )

    def _row(self, ruleset: RuleSet, cells: Sequence[Cell]) -> Row:
        is_baseline = ruleset is self.comparison.baseline
        return Row([self.labels[ruleset], *cells], "" if is_baseline else ruleset.name, is_total=is_baseline)

    def _cost_cells(self, ruleset: RuleSet, discounted: bool = False) -> list[Cell]:
        if self.cost is None or ruleset not in self.costs:
            return [NONE, NONE] if self.cost else []
        baseline = self.comparison.baseline
        own, base = (
            self.comparison.present_value(self.costs[e]) if discounted else float(self.costs[e].sum())
            for e in (ruleset, baseline)
        )
        decimals = self.cost.shown_as.decimals
        return [Number(own, decimals), "" if ruleset is baseline else Number(own - base, decimals, signed=True)]

    def _options(self, brief: bool) -> Iterator[Block]:
        comparison, cost = self.comparison, self.cost
        summaries = {} if brief else {each: OptionSummary(each, comparison.baseline) for each in comparison.options}
        titles = list(
            dict.fromkeys(title for each in summaries.values() for title, text in each.columns.items() if text)
        )
        titles.sort(key=lambda title: title == OTHER)
        titles = fold_sparse(titles, list(summaries.values()))
        starts = {each: str(schedule.first_year or "") for each, schedule in self.study.schedules.items()}
        years = {starts[each] for each in comparison.options}
        is_titled = titles in ([], [OTHER]) or len(summaries) <= 12
        header = [
            "Rule set",
            *["Title"] * is_titled,
            *("Changes" if titles == [OTHER] else t for t in titles),
            *["From"] * (len(years) > 1),
        ]
        rows = []
        for each in self.study.rulesets:
            entries = [summaries[each].columns.get(title, "") if each in summaries else "" for title in titles]
            if each is comparison.baseline and not is_titled:
                entries[0] = f"Baseline: {each.title}"
            rows.append(
                self._row(
                    each,
                    [*[each.title] * is_titled, *entries, *[starts[each]] * (len(years) > 1), *self._cost_cells(each)],
                )
            )
        words = f", all from {min(years)}" if len(years) == 1 and min(years) and len(summaries) != 1 else ""
        words += f". Cost: {cost.meaning} [{cost.name}], totalled over {self.period}" if cost else ""
        header += [in_unit("Cost", cost), marked("Change", self.study, cost.name)] if cost else []
        yield Table(header, rows, line(Run("How the options differ", bold=True), words))
        terms = {name: meaning for each in summaries.values() for name, meaning in each.terms.items()}
        if terms:
            yield small(
                *(
                    run
                    for name in sorted(terms, key=str.casefold)
                    for run in (Run(name, bold=True), f": {terms[name]}. ")
                )
            )

    def _totals(self) -> Iterator[Block]:
        comparison, cost = self.comparison, self.cost
        if cost is None:
            return
        yield heading("Totals and present values", new_page=self._is_long)
        options = [each for each in comparison.options if each in self.costs]
        unit, decimals = cost.shown_as.unit.label, cost.shown_as.decimals
        labels, changes = (
            [self.labels[each] for each in options],
            [self.costs[e] - self.costs[comparison.baseline] for e in options],
        )
        title = f"{marked(cost.meaning, self.study, cost.name)}: change from {comparison.baseline.name}"
        if 1 < len(options) <= _OPTIONS_CHARTED:
            yield Chart(
                "ranked",
                f"{title}, {self.period}",
                unit,
                labels,
                [""],
                [[float(each.sum())] for each in changes],
                decimals,
            )
        if len(self.study.years) > 1 and 0 < len(options) <= _OPTIONS_CHARTED:
            years = [str(year) for year in self.study.years]
            yield Chart(
                "multiples", f"{title}, by year", unit, labels, years, [each.tolist() for each in changes], decimals
            )
        rate, first = comparison.discount_rate, self.study.years[0]
        header, words = ["Rule set", "Title", "Total", "Change"], f", {self.period}, in the prices of each year"
        if rate is not None:
            header += ["Present value", "Change"]
            words += f". Present values are discounted to {first} at {rate * 100:g}% a year"
        ranked = [comparison.baseline, *sorted(options, key=lambda each: self.costs[each].sum())]
        rows = [
            self._row(e, [e.title, *self._cost_cells(e), *(self._cost_cells(e, True) if rate is not None else [])])
            for e in ranked
        ]
        yield Table(
            header,
            rows,
            line(Run(marked(in_unit(cost.meaning, cost), self.study, cost.name), bold=True), f"{words} [{cost.name}]"),
        )

    def _heat_map(self, keyed: Sequence[str]) -> list[Chart]:
        """Of the first figure that the baseline and every option all define."""
        comparison, year = self.comparison, self.comparison.focus_year
        for definition in map(self.study.definitions.__getitem__, keyed):
            values = [
                each for e in self.study.rulesets if (each := comparison.values(e, definition.name, year)) is not None
            ]
            fits = (
                definition.type.kind is Kind.NUMBER and 2 < len(values) == len(self.study.rulesets) <= _OPTIONS_CHARTED
            )
            if fits and 1 < values[0].size <= _KEYS_CHARTED and np.any(changes := np.array(values[1:]) - values[0]):
                subject = marked(definition.meaning, self.study, definition.name)
                title = f"{subject}: change from {comparison.baseline.name} in {year}"
                labels, keys = (
                    [self.labels[each] for each in comparison.options],
                    key_labels(self.study, definition.dims),
                )
                grid = changes.reshape(len(labels), -1).tolist()
                return [
                    Chart(
                        "heat", title, definition.shown_as.unit.label, labels, keys, grid, definition.shown_as.decimals
                    )
                ]
        return []

    def _impacts(self) -> Iterator[Block]:
        comparison = self.comparison
        for impact in comparison.report.get("impacts", ()):
            gains = comparison.gains(impact)
            if gains is None:
                yield small(f"{impact['title']}: not shown, as the scenario lacks inputs for {impact['figure']}.")
                continue
            definition = self.study.definitions[impact["figure"]]
            groups = sorted({group for each in gains.values() for group in each}, key=natural_order)
            if not groups:
                continue
            names = self.study.inputs.labels(impact["by"])
            grid = {
                option: [
                    *(
                        Number(own[g], definition.shown_as.decimals, True) if g in own else NONE
                        for g in groups[:MAX_ROWS]
                    ),
                    Number(sum(own.values()), definition.shown_as.decimals, True),
                ]
                for option, own in gains.items()
            }
            words = f": gain (+) or loss (-) against {comparison.baseline.name}, over {self.period} [{definition.name}]"
            words += f". The first {MAX_ROWS} of {len(groups):,} rows" * (len(groups) > MAX_ROWS)
            title = line(
                Run(marked(in_unit(impact["title"], definition), self.study, definition.name), bold=True), words
            )
            if len(gains) > FEW and len(groups) <= _KEYS_ACROSS:
                yield Table(
                    ("Rule set", *groups, "All"), [self._row(option, cells) for option, cells in grid.items()], title
                )
            else:
                labels = [*(f"{group} {names.get(group, '')}".strip() for group in groups[:MAX_ROWS]), "All"]
                rows = list(map(Row, zip(labels, *grid.values(), strict=True)))
                rows[-1] = rows[-1]._replace(is_total=True)
                header = (dims_label([impact["by"]]), *(self.labels[each] for each in grid))
                yield Table(header, rows, title, options=["", *(each.name for each in grid)])
