"""What follows the paragraphs: the Defined Terms, the Schedule of calculations, and the drafting notes."""

from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from typing import NamedTuple

from chargebook.common.ranges import allowed_values
from chargebook.engine.language.typesetting import typeset
from chargebook.engine.maths import word
from chargebook.engine.symbols import Symbol
from chargebook.engine.units import with_unit
from chargebook.methodology.amending.editions import Edition
from chargebook.methodology.rulefiles.clauses import Check, Clause
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.reports.legal.clauses import is_scheduled
from chargebook.reports.legal.meanings import described, repeats_term, unit_note
from chargebook.reports.legal.terms import scheduled_name, short_form
from chargebook.reports.legal.wording import phase_label, prose, reference, symbol_line, text_line, uncoded, unit_label
from chargebook.reports.model.blocks import Heading, Line, Paragraph, Row, Run, Table, as_line, heading, line, plain
from chargebook.reports.model.side_by_side import Part

TERMS, SCHEDULE, NOTES = "Defined Terms", "Schedule of calculations", "Drafting notes"
CHECK = "(check)"  # stands in the Schedule where a name would


class ClosingPart(NamedTuple):
    title: str
    preamble: str
    header: tuple[str, ...]
    shares: tuple[int, ...]
    rows: dict[str, Row]  # by a key that is the same in every edition

    def blocks(self) -> list[Part]:
        if not self.rows:
            return []
        return [*self.opening(), Table(self.header, list(self.rows.values()), shares=self.shares)]

    def opening(self) -> tuple[Heading, Paragraph]:
        return heading(self.title), Paragraph(line(self.preamble))


@lru_cache(maxsize=2)  # one baseline is compared with option after option
def closing_parts(edition: Edition) -> tuple[ClosingPart, ...]:
    return _terms(edition), _schedule(edition), _notes(edition)


def closing_blocks(edition: Edition) -> Iterator[Part]:
    for part in closing_parts(edition):
        yield from part.blocks()


def amended_closing_blocks(old: Edition, new: Edition) -> Iterator[Part]:
    """Only the entries that are added or changed, and the names of those that go."""
    for before, after in zip(closing_parts(old), closing_parts(new), strict=True):
        changed = {key: row for key, row in after.rows.items() if _said(before.rows.get(key)) != _said(row)}
        yield from after._replace(rows=changed).blocks()
        omitted = [_entry_name(row) for key, row in before.rows.items() if key not in after.rows]
        if omitted and after.title != NOTES:
            if not changed:
                yield heading(after.title)
            yield Paragraph(line(f"Omit the {'entries' if omitted[1:] else 'entry'} for {', '.join(omitted)}."), "body")


def _entry_name(row: Row) -> str:
    name = plain(row.cells[0])
    return f"the check “{plain(row.cells[2])}”" if name == CHECK else name


def _said(row: Row | None) -> list[str]:
    """Without its paragraph numbers."""
    texts: list[str] = []
    for cell in row.cells if row else ():
        texts += [run.text for run in as_line(cell) if not run.is_reference]
    return texts


def _terms(edition: Edition) -> ClosingPart:
    defined = [definition for definition in edition.definitions.values() if definition.term]
    rows = {}
    for definition in sorted(defined, key=lambda definition: definition.term.casefold()):
        name = definition.name
        symbol = symbol_line(edition, name) if short_form(definition) else ()
        meaning = line(described(edition, definition, with_index=False), unit_note(definition))
        number = reference(edition.paragraph(name))
        if repeats_term(definition):
            meaning = line("has the meaning given in paragraph ", number, unit_note(definition))
        rows[name] = Row([line(Run(definition.term, bold=True)), symbol, meaning, number])
    preamble = "In this text each of the following terms shall have the meaning set against it."
    return ClosingPart(TERMS, preamble, ("Term", "Symbol", "Meaning", "Paragraph"), (27, 12, 47, 14), rows)


def _schedule(edition: Edition) -> ClosingPart:
    """Every working, input and check, and the other symbols that those use."""
    namer = partial(scheduled_name, edition)
    used: set[str] = set()
    for definition in filter(is_scheduled, edition.definitions.values()):
        used.update(definition.uses)
    for _, check in edition.checks:
        for side in check.sides:
            used.update(side.uses)
    rows = {}
    for name, definition in edition.definitions.items():
        if is_scheduled(definition) or (definition.is_parameter and name in used):
            calculation = coded_formula(definition, namer)
        elif not definition.phases:
            allowed = allowed_values(definition)
            calculation = line(f"Given: {allowed}" if allowed else "Given")
        elif name in used:
            calculation = line(symbol_line(edition, name), ", as in the paragraph")
        else:
            continue
        rows[name] = Row([namer(name), reference(edition.paragraph(name)), _coded_meaning(definition), calculation])
    for clause, check in edition.checks:
        rows[f"{clause.id}: {check.name}"] = _check_row(edition, clause, check)
    preamble = (
        "This Schedule states the steps that the paragraphs give in words, and the figures that are given, "
        "under the names by which they are calculated. Any checks come last."
    )
    return ClosingPart(SCHEDULE, preamble, ("Name", "Paragraph", "Meaning", "Calculation"), (23, 12, 29, 36), rows)


def _coded_meaning(definition: Definition) -> str:
    facts = [unit_label(definition)] if unit_label(definition) else []
    if definition.dims:
        facts.append(f"per {' and '.join(definition.dims)}")
    return f"{definition.meaning} ({', '.join(facts)})" if facts else definition.meaning


def coded_formula(symbol: Symbol, namer: Callable[[str], str] = str) -> Line:
    runs: Line = ()
    for phase in symbol.phases:
        if len(symbol.phases) > 1:
            runs += line(f"{'; ' if runs else ''}{phase_label(phase)}: ")
        runs += text_line(typeset(phase.formula, lambda name: word(namer(name))))
    if symbol.opening:
        runs += line("; opening value: ", text_line(typeset(symbol.opening, lambda name: word(namer(name)))))
    return runs


def _notes(edition: Edition) -> ClosingPart:
    rows = {}
    for clause in edition.clauses:
        number = reference(edition.numbers[clause.id])
        for position, note in enumerate(clause.notes):
            rows[f"{clause.id} {position}"] = Row([number, note.kind, prose(edition, note.text)])
        for check in clause.checks:
            rows[f"{clause.id}: {check.name}"] = Row(
                [number, "Check", line(uncoded(edition, check.name.rstrip(".")), ".")]
            )
    preamble = "These notes are no part of the legal text. They say how it has been read, corrected and checked."
    return ClosingPart(NOTES, preamble, ("Paragraph", "Kind", "Note"), (13, 10, 77), rows)


def _check_row(edition: Edition, clause: Clause, check: Check) -> Row:
    namer = partial(scheduled_name, edition)
    test = coded_formula(check.sides[0], namer)
    if len(check.sides) > 1:
        margin = with_unit(f"{check.within:.15g}", check.sides[0].type.unit)
        test += line(" = ", coded_formula(check.sides[1], namer), f", to within {margin}")
    return Row([CHECK, reference(edition.numbers[clause.id]), check.name, test])
