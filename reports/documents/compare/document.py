"""Puts the report's sections in order."""

from collections.abc import Iterator, Sequence

from chargebook.reports.documents.compare.figures import MOST_ROWS, FigureTables, without_repeats
from chargebook.reports.documents.compare.gains import gain_tables
from chargebook.reports.documents.compare.options import formulas, options_table, totals
from chargebook.reports.documents.compare.phrases import Voice, mid_sentence
from chargebook.reports.documents.compare.proposal import (
    has_proposal,
    legal_text,
    proposers_words,
    start_dates,
    to_fill_in,
)
from chargebook.reports.documents.compare.summary import result_sentences, summary
from chargebook.reports.model.blocks import Block, Document, Row, Run, Table, heading, line, small
from chargebook.reports.parts.comparison_tables import FEW, by_key, by_year
from chargebook.reports.parts.figure_tables import MAX_ROWS
from chargebook.reports.parts.provenance import closing, code_in_words, footer, scenario_notice, workgroup_names
from chargebook.studies.comparing.comparisons import Comparison
from chargebook.studies.comparing.movements import Movements, Total
from chargebook.studies.steps.showing import headline


class CompareDocument:
    def __init__(self, comparison: Comparison, names: Sequence[str], is_named: bool, has_annex: bool) -> None:
        """`is_named`, if the user chose the figures. `has_annex` adds tables for every year and key."""
        self.comparison, self.study = comparison, comparison.study
        self.is_named, self.has_annex = is_named, has_annex
        self.movements = Movements(comparison, names, is_named)
        self._has_headline = set(names) >= set(headline(self.study))
        _ = self.movements.totals  # now, so that their warnings are known before anything is written

    def document(self, brief: bool, is_chosen: bool) -> Document:
        """A brief report, for the terminal, has tables by key only if they are few or were asked for."""
        study, options = self.study, self.comparison.options
        glossary: dict[str, str] = {}
        if brief:
            voice = Voice(self.movements, workgroup_names(study.rulesets))
            blocks = list(self._brief(voice, is_chosen or self.has_annex))
            subject = options[0].name if len(options) == 1 else f"{len(options)} options"
            title = f"{subject} against {self.comparison.baseline.name}"
        else:
            voice = Voice(self.movements)
            blocks, title = list(self._paper(voice)), _title(voice)
            glossary = {} if self.is_named else _glossary(voice)
        return Document(title, [*scenario_notice(study), *blocks], footer(study.rulesets, study), glossary=glossary)

    def _brief(self, voice: Voice, is_chosen: bool) -> Iterator[Block]:
        comparison, figures = self.comparison, FigureTables(voice, self.is_named)
        if not self.is_named:
            yield from result_sentences(voice)
        yield options_table(voice)
        if figures.singles:
            yield heading("Year by year")
            for name in figures.singles:
                yield from by_year(comparison, name)[:1]
        if figures.keyed and (is_chosen or len(voice.options) <= FEW):
            yield heading("Tariffs and charges against the baseline")
            for year in self.study.years if is_chosen else [figures.focus]:
                for name in figures.keyed:
                    yield from by_key(comparison, name, year)
        if self._has_headline:
            yield from _section("By component", figures.components(brief=True), 1)
        if not self.movements.totals or not (self.is_named or isinstance(self.movements.ranking, Total)):
            yield from _section("Who gains and who pays", list(gain_tables(voice)), 1)
        yield small("For every year and key, charts and who gains, add -o report.html.")
        yield from closing(self.study, brief=True)

    def _paper(self, voice: Voice) -> Iterator[Block]:
        is_proposal, figures = has_proposal(voice), FigureTables(voice, self.is_named)
        yield heading("Summary")
        yield from summary(voice)
        if is_proposal:
            yield heading("The issue")
            yield from proposers_words(voice, "issue", "what is wrong with the code as it stands, and why it matters.")
            yield heading("The solution and alternatives")
            yield from proposers_words(voice, "solution", "the proposer's account of the solution.")
            yield options_table(voice)
            yield to_fill_in("the workgroup's discussion, and its views against the applicable objectives.")
        elif len(voice.options) > 1:
            yield from (heading("The options"), options_table(voice))
        impact = list(self._impact(voice, figures))
        if is_proposal:
            impact.append(to_fill_in("effects on competition, on consumers and on other codes."))
        yield from _section("Impact", impact, 1)
        if is_proposal:
            yield heading("Implementation")
            yield from proposers_words(voice, "timing", "when the change should take effect, and why.")
            yield from start_dates(voice)
            yield to_fill_in("the date by which a decision is needed, and the changes to systems and processes.")
            yield heading("Legal text")
            yield from legal_text(voice, self.has_annex)
        yield heading("Annex: formulas and sources")
        yield from formulas(voice)
        yield self._symbols()
        yield from closing(self.study, brief=False, names=voice.names)
        if self.has_annex:
            yield from _section("Annex: every year and key", list(figures.annex()), 1)

    def _impact(self, voice: Voice, figures: FigureTables) -> Iterator[Block]:
        gains = gain_tables(voice, MAX_ROWS if self.has_annex else 2 * MOST_ROWS)
        yield from _section("Totals", list(totals(voice)))
        yield from _section("Who gains and who pays", list(gains))
        tables = list(figures.body(self.has_annex))
        if tables and not self.has_annex and not figures.is_named and len(self.study.years) > 1:
            tables.append(small("The workbook has these figures for every year and key, as has an annex on request."))
        yield from _section("Tariffs and charges", tables)
        if self._has_headline:
            yield from _section("By component", figures.components(brief=False, has_annex=self.has_annex))

    def _symbols(self) -> Table:
        movements, rows = self.movements, []
        stated = [part.definition.name for part in movements.totals] + [
            part.definition.name for part in movements.shifts
        ]
        for name in dict.fromkeys([*movements.names, *stated]):
            holder = next((rules for rules in self.study.rulesets if name in rules.edition.definitions), None)
            paragraph = holder.edition.paragraph(name) if holder else ""
            rows.append(Row([self.study.definitions[name].meaning, name, paragraph]))
        caption = line(Run("The figures of this report", bold=True), ", with their names in the rules and the workbook")
        return Table(("Figure", "Symbol", "Paragraph"), rows, caption)


def _section(title: str, blocks: Sequence[Block], level: int = 2) -> list[Block]:
    """Nothing, if it would be empty."""
    tidied = [without_repeats(block) if isinstance(block, Table) else block for block in blocks]
    return [heading(title, level), *tidied] if blocks else []


def _glossary(voice: Voice) -> dict[str, str]:
    """A symbol that is an ordinary word is left alone, as a warning may use it as one."""
    coded = (name for name in voice.study.definitions if len(name) > 1 and not (name.isalpha() and name.islower()))
    words = {name: f"‘{mid_sentence(voice.study.definitions[name].meaning)}’" for name in coded}
    return words | {option.name: voice.names[option] for option in voice.options if "/" in option.name}


def _title(voice: Voice) -> str:
    options = voice.options
    families = {option.name.partition("/")[0] for option in options}
    family = code_in_words(min(families))
    # Only a modification's number means anything to a reader.
    prefix = f"{family} " if len(families) == 1 and family[-1].isdigit() and "+" not in options[0].name else ""
    if len(options) > 1:
        return f"{prefix.replace(' ', ': ')}{len(options)} options against the baseline"
    name = voice.names[options[0]]
    if not prefix:
        return options[0].title
    return f"{'' if name.startswith(prefix) else prefix}{name} against the baseline"
