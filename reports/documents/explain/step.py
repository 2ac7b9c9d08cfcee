"""One step of 'explain' at a time, for a screen on which each figure leads to the next."""

from collections.abc import Iterator

import numpy as np

from chargebook.common.faults import refuse
from chargebook.engine.evaluation.trace import Step, behind
from chargebook.engine.years import ChargingYear
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.reports.documents.explain.document import ExplainDocument
from chargebook.reports.legal.wording import prose
from chargebook.reports.model.blocks import About, Block, Paragraph, Row, Run, Table, heading, line, small


class StepDocument(ExplainDocument):
    def step(self, about: About) -> tuple[str, list[Block]]:
        """Its title and blocks."""
        step = self._follow(about)
        figure, cell = step.figure, int(np.argmax(step.mask))
        key = self._key(figure, cell)
        subject = f"{figure.symbol.name}{f' for {key}' if key else ''} in {ChargingYear(step.year)}"
        blocks: list[Block] = []
        if self._is_worked(step):
            blocks += list(self._working(step, 1))[1:]
            blocks += self._inputs(step, about)
        else:
            source = Run(self._source(step, cell), bold=True)
            blocks.append(Paragraph(line("This is not calculated. Its source: ", source, ".")))
        if isinstance(figure.symbol, Definition):
            blocks.insert(0, Paragraph(line(Run(figure.symbol.meaning, bold=True), f", under {self.ruleset.name}.")))
        return f"{subject} = {self._value(figure, cell)}", [*blocks, *self._wording(step)]

    def _follow(self, about: About) -> Step:
        step = self.top
        for position, cell in about.trail:
            inputs = behind(step)
            if position >= len(inputs) or cell >= inputs[position].mask.size:
                raise refuse("", "the rules or the scenario have changed", "Choose the figure again.")
            step = _narrowed(inputs[position], cell)
        return step

    def _inputs(self, step: Step, about: About) -> Iterator[Block]:
        rows = []
        for position, used in enumerate(behind(step)):
            figure, symbol = used.figure, used.figure.symbol
            if not isinstance(symbol, Definition):
                continue
            cells, more = self._largest(figure, used.mask)
            for cell in cells:
                one = _narrowed(used, cell)
                link = Run(self._value(figure, cell), about=about._replace(trail=[*about.trail, (position, cell)]))
                source = "a formula" if self._is_worked(one) else self._source(one, cell)
                name = line(Run(symbol.name, bold=True), f" {symbol.meaning}" * (cell == cells[0]))
                year = str(ChargingYear(used.year))
                rows.append(Row([name, self._key(figure, cell), year, line(link), self._paragraph(used), source]))
            if more:
                rows.append(Row([symbol.name, f"and {more:,} more", "", "", "", ""]))
        if rows:
            caption = line(Run("What it is made from.", bold=True), " Choose a value to follow it.")
            yield Table(("Figure", "Key", "Year", "Value", "Paragraph", "From"), rows, caption)

    def _wording(self, step: Step) -> Iterator[Block]:
        edition = self.study.schedules[self.ruleset].edition(step.year)
        for clause in edition.clauses:
            if any(symbol.name == step.figure.symbol.name for symbol in clause.definitions):
                yield heading(f"Paragraph {edition.numbers[clause.id]}", 2)
                yield from (Paragraph(prose(edition, text)) for text in clause.text.split("\n") if text.strip())
                yield from (small(f"{note.kind}. ", prose(edition, note.text)) for note in clause.notes)


def _narrowed(step: Step, cell: int) -> Step:
    mask = np.zeros(step.figure.value.shape, bool)
    mask.flat[cell] = True
    return step._replace(mask=mask)
