"""The document of 'sweep'."""

from collections.abc import Iterator, Sequence

import numpy as np

from chargebook.engine.values import Array, Kind
from chargebook.engine.years import ChargingYear
from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.model.blocks import (
    NONE,
    Block,
    Cell,
    Chart,
    Document,
    Line,
    Number,
    Paragraph,
    Row,
    Run,
    Table,
    heading,
    line,
    small,
)
from chargebook.reports.parts.comparison_tables import FEW
from chargebook.reports.parts.figure_tables import (
    MAX_ROWS,
    caption,
    cut_short,
    dims_label,
    first_cells,
    in_unit,
    key_labels,
    shown,
)
from chargebook.reports.parts.notices import marked
from chargebook.reports.parts.provenance import closing, footer, scenario_notice, short_names
from chargebook.studies.sweeps.cases import inputs_of, problems_of
from chargebook.studies.sweeps.measures import Measure
from chargebook.studies.sweeps.summaries import PERCENTILES, Summary

_CASES_ACROSS = 8
_BRIEF_ROWS = 25
_CHARTED = 60
_BANDS = [f"{each}th percentile" if each != 50 else "Median" for each in PERCENTILES]


class SweepDocument:
    def __init__(self, summary: Summary, is_chosen: bool) -> None:
        self.summary, self.study, self._is_chosen = summary, summary.study, is_chosen
        self.labels = short_names(self.study.rulesets)

    def document(self, brief: bool) -> Document:
        summary, study = self.summary, self.study
        count, failures = len(summary.cases), int((~summary.passed).sum())
        varied = "; ".join(each.setting.written for each in summary.variations)
        blocks: list[Block] = [*scenario_notice(study), small(f"{count:,} case{'s' * (count > 1)} of {varied}.")]
        if failures:
            words = f"{failures:,} of the cases fail{'s' * (failures == 1)}. "
            blocks += [
                Paragraph(line(Run(words, bold=True), "Summaries are of the others."), "notice"),
                self._failures(brief),
            ]
        if failures < count:
            if summary.measure and summary.rulesets:
                blocks += self._measured(summary.measure, brief)
            is_flat = (
                bool(summary.rulesets)
                and count > 1
                and np.allclose(good := summary.overall[:, summary.passed], good[:, :1], 1e-9, 0)
            )
            blocks += [
                small("That figure is the same in every case. Choose another, or one key of it, with --figure.")
            ] * is_flat
            if self._is_chosen or (summary.by_key and (is_flat or not brief)):
                blocks += self._in_focus_year()
        blocks += closing(study, brief)
        subject = study.rulesets[0].name if len(study.rulesets) == 1 else f"{len(study.rulesets)} rule sets"
        return Document(f"Sweep of {subject}", blocks, footer(study.rulesets, study), is_wide=True)

    def _failures(self, brief: bool) -> Table:
        summary, rows = self.summary, np.flatnonzero(~self.summary.passed).tolist()
        most = _BRIEF_ROWS if brief else MAX_ROWS
        cells = (
            [str(n + 1), "; ".join(inputs_of(summary, n)), "; ".join(problems_of(summary, n))] for n in rows[:most]
        )
        return Table(
            ("Case", "Inputs", "Fault"), list(map(Row, cells)), _title("Cases that fail", _first(most, len(rows)))
        )

    def _measured(self, measure: Measure, brief: bool) -> Iterator[Block]:
        summary = self.summary
        is_drawn = any(each.distribution for each in summary.variations)
        if not is_drawn and len(summary.cases) <= (_BRIEF_ROWS if brief else MAX_ROWS):
            yield self._by_case(measure)
        if len(summary.cases) > _CASES_ACROSS or (len(summary.rulesets) > 1 and not brief) or is_drawn:
            yield self._spread(measure)
        if not brief and len(measure.years) > 1:
            yield from (heading("Over the years"), *self._fans(measure))
        if summary.lines and not brief:
            yield from (heading("What matters most", new_page=True), *self._tornadoes(measure))
        if len(summary.rulesets) > 1:
            yield from [] if brief else [heading("Where options change places")]
            yield self._crossings(_BRIEF_ROWS // 2 if brief else MAX_ROWS)

    def _label(self, text: str, measure: Measure) -> str:
        return marked(in_unit(text, measure.definition), self.study, measure.definition.name)

    def _numbers(self, measure: Measure, values: Array) -> list[Cell]:
        return [
            NONE if np.isnan(each) else Number(each, measure.definition.shown_as.decimals) for each in values.tolist()
        ]

    def _option(self, ruleset: RuleSet, cells: Sequence[Cell]) -> Row:
        return Row([self.labels[ruleset], *cells], ruleset.name)

    def _case_label(self, row: int) -> str:
        return "; ".join(inputs_of(self.summary, row))

    def _by_case(self, measure: Measure) -> Table:
        summary, title = self.summary, _title(self._label("Case by case", measure), f". {measure.describe()}")
        values, cases = np.where(summary.passed, summary.overall, np.nan), range(len(summary.cases))
        if len(summary.cases) <= _CASES_ACROSS < len(summary.rulesets):
            rows = [
                self._option(each, self._numbers(measure, own))
                for each, own in zip(summary.rulesets, values, strict=True)
            ]
            return Table(("Rule set", *map(self._case_label, cases)), rows, title)
        inputs = [
            [each.text(v) for each, v in zip(summary.variations, case, strict=True)] for case in summary.cases.tolist()
        ]
        rows = [Row([str(n + 1), *inputs[n], *self._numbers(measure, values[:, n])]) for n in cases]
        header = ("Case", *(each.heading for each in summary.variations), *(self.labels[e] for e in summary.rulesets))
        return Table(header, rows, title)

    def _spread(self, measure: Measure) -> Table:
        summary, is_ranked = self.summary, len(self.summary.rulesets) > 1
        good = summary.overall[:, summary.passed]
        columns = np.vstack(
            [good.min(axis=1), summary.percentiles(summary.overall), good.max(axis=1), good.mean(axis=1)]
        )
        shares = summary.first_places()
        rows = [
            self._option(each, [*self._numbers(measure, columns[:, n]), *[Number(100 * shares[n], 1)] * is_ranked])
            for n, each in enumerate(summary.rulesets)
        ]
        words = f". {measure.describe()}"
        words += (
            f". The {'highest' if summary.highest else 'lowest'} ranks first, and a tie counts for each" * is_ranked
        )
        header = (
            "Rule set",
            "Least",
            *(f"P{each}" for each in PERCENTILES),
            "Most",
            "Mean",
            *["First (% of cases)"] * is_ranked,
        )
        return Table(header, rows, _title(self._label("Percentiles", measure), words))

    def _fans(self, measure: Measure) -> Iterator[Block]:
        summary, years = self.summary, [str(ChargingYear(each)) for each in measure.years]
        bands = {each: summary.percentiles(values) for each, values in summary.yearly.items()}
        if len(bands) <= _CHARTED:
            title = f"{measure.definition.meaning}: median, middle half and middle 90% of cases"
            values = [each.ravel().tolist() for each in bands.values()]
            yield Chart("fans", title, measure.unit.label, [self.labels[each] for each in bands], years, values)
        rows = [
            self._option(ruleset, [f"P{PERCENTILES[n]}", *self._numbers(measure, own[n])])
            for ruleset, own in bands.items()
            for n in (0, 2, 4)
        ]
        title_line = _title(self._label("Percentiles by year", measure), f". {measure.describe(over_years=False)}")
        yield Table(("Rule set", "", *years), rows, title_line)

    def _tornadoes(self, measure: Measure) -> Iterator[Block]:
        summary, decimals = self.summary, measure.definition.shown_as.decimals
        swings = np.array([np.ptp(values, axis=1) for _, values in summary.lines.values()])
        variation, (points, values) = next(iter(summary.lines.items()))
        middles = values[:, np.argmin(np.abs(points - variation.middle))]
        count = FEW if len(summary.rulesets) > FEW + 1 else FEW + 1
        for n in sorted(np.argsort(-swings.sum(axis=0), kind="stable")[:count].tolist()):
            ends = [(each, at[[own[n].argmin(), own[n].argmax()]], own[n]) for each, (at, own) in summary.lines.items()]
            yield Chart(
                "tornado",
                f"{measure.definition.meaning} under {summary.rulesets[n].name}",
                measure.unit.label,
                [each.label for each, _, _ in ends],
                [each.text(value, 4) for each, at, _ in ends for value in at.tolist()],
                [[own.min(), own.max()] for _, _, own in ends],
                decimals,
                ("All at their middle values", float(middles[n])),
            )
        words = f". {measure.describe()}. Each input is moved alone through its values, or from its 5th to its 95th "
        words += "percentile, with the others at their middle values"
        words += ". The charts are of the rule sets that swing most" * (len(summary.rulesets) > count)
        rows = [self._option(each, self._numbers(measure, swings[:, n])) for n, each in enumerate(summary.rulesets)]
        header = ("Rule set", *(each.label for each in summary.lines))
        yield Table(header, rows, _title(self._label("Swing from least to most", measure), words))

    def _crossings(self, most: int) -> Block:
        crossings = sorted(self.summary.crossings(), key=lambda each: not each.is_for_first)
        if not crossings:
            return small("No two rule sets change places as any one input moves.")
        rows = [
            Row(
                [
                    variation.label,
                    "" if variation.texts else variation.text(at, 4),
                    " and ".join(variation.text(each, 4) for each in between),
                    self.labels[before],
                    self.labels[after],
                    "yes" * first,
                ]
            )
            for variation, between, at, before, after, first in crossings[:most]
        ]
        header = ("Input", "At about", "Seen between", "Lower before", "Lower after", "For first place")
        words = f", with the other inputs at their middle values{_first(most, len(crossings))}"
        words += ". 'solve' finds the exact point"
        return Table(header, rows, _title("Where two rule sets change places", words))

    def _in_focus_year(self) -> Iterator[Block]:
        summary, study, year = self.summary, self.study, self.summary.focus_year
        yield heading(f"Figures in {year}", new_page=True)
        if not summary.kept:
            yield small("There are too many to sum up here. CSV output has them all.")
        rows = np.flatnonzero(summary.passed)
        is_few = len(rows) <= _CASES_ACROSS
        for ruleset, name in ((each, name) for each in study.rulesets for name in summary.names):
            figure, values = study.figure(ruleset, name, year), summary.kept.get((ruleset, name), np.zeros(0))
            if figure is None or not values.size or not (is_few or figure.symbol.type.kind is Kind.NUMBER):
                continue
            dims = figure.symbol.dims
            cells = first_cells(study, dims, year)
            columns = values[rows][:, cells] if is_few else summary.percentiles(values[:, cells].T)
            labels = key_labels(study, dims, cells) if dims else [name]
            yield Table(
                (dims_label(dims) or "Figure", *(map(self._case_label, rows.tolist()) if is_few else _BANDS)),
                list(map(Row, zip(labels, *(shown(study, figure, each) for each in columns.tolist()), strict=True))),
                caption(study, ruleset, study.definitions[name], cut_short(study, dims), name_ruleset=True),
            )


def _title(lead: str, words: str) -> Line:
    return line(Run(lead, bold=True), words)


def _first(most: int, count: int) -> str:
    return f". The first {most} of {count:,}" * (count > most)
