"""The text of a code with some set of modifications made: numbered, cross-referenced and checked."""

import hashlib
from collections.abc import Iterator
from functools import cached_property

from chargebook.common import fields
from chargebook.common.faults import Fault, raise_any
from chargebook.common.literals import parse_quantity
from chargebook.common.ranges import describe_range, range_mend
from chargebook.common.yaml_reader import fault_at, formula_fault, place_of
from chargebook.engine.errors import CycleError, FormulaError, suggest
from chargebook.engine.evaluation.calculator import MAX_CHAIN
from chargebook.engine.evaluation.figures import Figure
from chargebook.engine.evaluation.model import Model, ModelError
from chargebook.engine.language.unamended import is_unamended, original
from chargebook.engine.symbols import Symbol
from chargebook.engine.years import ChargingYear
from chargebook.methodology.amending.changes import Change, Instruction
from chargebook.methodology.amending.counterparts import faulty_correspondences
from chargebook.methodology.amending.drafts import Draft
from chargebook.methodology.amending.numbering import in_use, numbered
from chargebook.methodology.rulefiles.clauses import BLANK, Check, Clause, Placeholder, pieces
from chargebook.methodology.rulefiles.definitions import Definition


class Edition:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.report, self.dimensions, self.sections = draft.report, draft.dimensions, draft.sections
        clauses = draft.with_kept_symbols()
        self.origins, self.revisions = draft.origins, draft.revisions  # with those of each unamended(X)
        if draft.asked_unamended:
            from chargebook.methodology.amending.unamended import Unamended

            earlier = Unamended(draft, clauses)
            clauses = earlier.clauses
            self.origins, self.revisions = self.origins | earlier.origins, self.revisions | earlier.revisions
        shown = in_use(clauses)
        self.clauses = tuple(clause for clause in shown if clause.is_held)
        self.numbers = numbered(clauses, shown)  # with those of any other paragraphs that amendments name
        self.definitions: dict[str, Definition] = {}
        self.homes: dict[str, Clause] = {}
        self.checks: list[tuple[Clause, Check]] = []
        self._twins = list(self._collect())
        self.model = Model(self._symbols(), self.dimensions)
        if not draft.is_trusted:
            self.verify()

    def verify(self) -> None:
        """The tests do this for every built-in rule set, so a run compiles only the formulas that it needs."""
        raise_any([*self._twins, *self._dangling(), *self._faulty_formulas()])
        raise_any(list(self._parameters_out_of_range()))

    def paragraph(self, symbol: str) -> str:
        return self.numbers[self.homes[symbol].id] if symbol in self.homes else ""

    @cached_property
    def contents(self) -> list[Clause | Instruction]:
        """Its clauses, and the instructions for words that it does not hold, in the order of the text."""
        changes: dict[str, list[Change]] = {}  # by clause
        for change in self.draft.changes.values():
            if change.is_instruction:
                changes.setdefault(change.clause, []).append(change)
        shown = {clause.id: clause for clause in self.clauses}
        contents: list[Clause | Instruction] = []
        for clause in self.draft.clauses:
            if clause.id in shown:
                contents.append(shown[clause.id])
            for change in changes.get(clause.id, ()):
                verb, each = change.amendment.verb, change.amendment.each
                if clause.deleted_at and verb != "delete":
                    continue
                if not self.draft.is_overridden(change):
                    said = (verb, change.paragraph, change.old, change.new, each)
                    contents.append(Instruction(*said, clause.id, clause.section, change.origin))
        return contents

    @property
    def instructions(self) -> list[Instruction]:
        return [entry for entry in self.contents if isinstance(entry, Instruction)]

    @cached_property
    def retrospective(self) -> list[str]:
        """The symbols that later years work out under these rules even when they look back on earlier ones."""
        return [name for name in self.definitions if not is_unamended(name) and self.revisions[name].retrospective]

    @property
    def discount_rate(self) -> float | None:
        if "discount_rate" not in self.report:
            return None
        return fields.field("discount_rate", self.report["discount_rate"], parse_rate)

    @cached_property
    def digest(self) -> str:
        """The same for the same content, however its files are laid out or split."""
        content = [(self.numbers[clause.id], clause.content) for clause in self.clauses]
        extras = [sorted(mapping.items()) for mapping in (self.dimensions, self.sections, self.report)]
        if redrawn := [(name, dim.replaces, dim.becomes) for name, dim in self.dimensions.items() if dim.replaces]:
            extras.append(sorted((name, (old, becomes)) for name, old, becomes in redrawn))
        if self.retrospective:
            extras.append([(name, "retrospective") for name in sorted(self.retrospective)])
        if self.instructions:
            extras.append(
                sorted((entry.paragraph, " ".join(map(str, entry[:5])).split()) for entry in self.instructions)
            )
        if self.draft.paragraphs:
            extras.append(sorted({pair for stated in self.draft.paragraphs.values() for pair in stated.items()}))
        return hashlib.sha256(repr((content, extras)).encode()).hexdigest()

    def _collect(self) -> Iterator[Fault]:
        for clause in self.clauses:
            for definition in clause.definitions:
                name = definition.name
                if name in self.definitions:
                    first, second = self.homes[name], clause
                    message = f"{name} is defined in both {first.id} ({first.place}) and {second.id} ({second.place})"
                    yield Fault(
                        self.draft.latest[name].place, message, f"Use 'set: {name}' to change it, or another name."
                    )
                elif name in self.dimensions:
                    yield Fault(definition.place, f"{name} is already a dimension", f"Name a link to it owner.{name}.")
                self.definitions[name], self.homes[name] = definition, clause
            for check in clause.checks:
                if check.sides[0].name in self.homes:
                    yield Fault(check.place, f"there are two checks named '{check.name}'", "Rename one.")
                self.checks.append((clause, check))
                self.homes.update((side.name, clause) for side in check.sides)

    def _symbols(self) -> dict[str, Symbol]:
        symbols: dict[str, Symbol] = dict(self.definitions)
        for _, check in self.checks:
            symbols.update((side.name, side) for side in check.sides)
        return symbols

    def _unknown(self, name: str) -> str:
        if removal := self.draft.removal(name):
            return removal
        return suggest(name, self.definitions) or "Define it under a clause's 'defines'."

    def _dangling(self) -> Iterator[Fault]:
        """Names that lead nowhere."""
        yield from self._unknown_dimensions()
        yield from self._broken_references()
        yield from self._unknown_in_instructions()
        yield from self._unknown_in_checks_and_reports()
        yield from faulty_correspondences(self.draft, self.definitions)
        _ = self.discount_rate  # refused here if it is not a rate

    def _unknown_dimensions(self) -> Iterator[Fault]:
        for symbol in self._symbols().values():
            for dim in (*symbol.dims, *filter(None, [symbol.type.target])):
                if dim not in self.dimensions:
                    mend = suggest(dim, self.dimensions) or "Declare it under 'dimensions'."
                    yield Fault(place_of(dim) or self.homes[symbol.name].place, f"{dim} is not a dimension", mend)

    def _broken_references(self) -> Iterator[Fault]:
        deleted = {clause.id: clause.deleted_at for clause in self.draft.clauses if clause.deleted_at}
        for clause in self.clauses:
            for span, name, is_clause in clause.placeholders:
                if not clause.is_own_wording and name in (deleted if is_clause else self.draft.dropped):
                    continue  # built-in wording may gain a reference after a user's file is written, so it only warns
                if is_clause and name in deleted:
                    message = (
                        f"clause {clause.id} refers to {name.removeprefix(BLANK)}, which was deleted at {deleted[name]}"
                    )
                    mend = f"Replace the text of {clause.id} too, or keep {name.removeprefix(BLANK)}."
                    is_older = self.draft.removers[f"#{name}"] < self.draft.applying
                    yield fault_at(span, message, f"{self.draft.deletion(name)} {mend}" if is_older else mend)
                elif is_clause and name not in self.numbers:
                    mend = suggest(name, self.numbers) or "'chargebook show' lists the ids of a rule set's clauses."
                    yield fault_at(span, f"clause {clause.id} refers to {name}, which is not a clause", mend)
                elif not is_clause and name not in self.definitions:
                    yield fault_at(
                        span, f"clause {clause.id} mentions {name}, which is not defined", self._unknown(name)
                    )

    def _unknown_in_instructions(self) -> Iterator[Fault]:
        for instruction in self.instructions:
            is_built_in = any(
                change.is_trusted and change.new is instruction.new for change in self.draft.changes.values()
            )
            if is_built_in and not self.draft.is_trusted:
                continue  # a user's file may have removed what it names
            for part in pieces(instruction.new):
                known = self.numbers if isinstance(part, Placeholder) and part.is_clause else self.definitions
                if isinstance(part, Placeholder) and part.name not in known:
                    name = part.name.removeprefix(BLANK)
                    message = f"the new words of {instruction.paragraph} name {name}, which the amended text lacks"
                    yield fault_at(part.span, message, suggest(name, known) or "Name something else, or keep it.")

    def _unknown_in_checks_and_reports(self) -> Iterator[Fault]:
        guarded: list[str] = []
        for _, check in self.checks:
            guarded += check.guards
        for name in (*guarded, *_reported(self.draft)):
            # A figure that an amendment has removed simply drops out of reports and checks.
            if original(name) not in self.draft.latest and name not in self.dimensions:
                yield Fault(place_of(name), f"{name} is not defined", self._unknown(name))

    def _faulty_formulas(self) -> list[Fault]:
        try:
            self.model.verify()
        except ModelError as error:
            return [self._worded(symbol.name.strip(), fault) for symbol, fault in error.faults]
        except CycleError as cycle:
            return [self.cycle_fault(cycle)]
        return []

    def _parameters_out_of_range(self) -> Iterator[Fault]:
        for definition in self.definitions.values():
            if definition.is_parameter and not definition.dims and (limits := describe_range(definition)):
                figure = Figure(definition, lambda _: None, plan=self.model.plans(definition.name)[0])
                if figure.has_gaps:
                    written = definition.written["value"]
                    yield Fault(
                        place_of(written),
                        f"{definition.name} is {written}, but must be {limits}",
                        range_mend(written, definition),
                    )

    def _worded(self, subject: str, error: FormulaError) -> Fault:
        name = error.span.text
        if name in self.definitions and error.note:
            error = FormulaError(
                error.message, error.span, error.mend, f"{error.note}, defined in {self.paragraph(name)}"
            )
        elif name in self.draft.dropped and name not in self.definitions:
            error = FormulaError(error.message, error.span, self._unknown(name))
        return formula_fault(subject, error)

    def cycle_fault(self, cycle: CycleError) -> Fault:
        loop = cycle.loop[-4:] if cycle.endless else cycle.loop
        if loop[0][1] is None:
            # Start at the newest definition, which is the one that closed the loop.
            start = max(
                range(len(loop) - 1),
                key=lambda position: (self.draft.origins.get(loop[position][0], 0), loop[position][0]),
            )
            loop = [*loop[start:-1], *loop[: start + 1]]
        steps = " -> ".join(name if year is None else f"{name} in {ChargingYear(year)}" for name, year in loop)
        known = [self.definitions[name] for name in dict(loop) if name in self.definitions]
        where = tuple(
            f"{definition.name}: {self.paragraph(definition.name)}, {definition.place}" for definition in known
        )
        place = known[0].place if known else ""
        if cycle.endless and len(dict(cycle.loop)) == len(cycle.loop):
            message = f"{loop[0][0]} is in a chain of more than {MAX_CHAIN} symbols, each needing the next"
            return Fault(place, message, "Join some of their formulas.")
        if cycle.endless:
            mend = "State its 'opening', or give it a value in a first year, by a table or with by_year."
            return Fault(place, f"{loop[0][0]} reaches back without end: … -> {steps} -> …", mend, where)
        mend = "Break the loop, for example by reading last year's figure with [year - 1]."
        for name in dict(loop):
            if any(asked == name and origin != self.origins[name] for origin, asked in self.draft.asked_unamended):
                mend += f" In a file that does not itself amend {name}, unamended({name}) is just {name}."
        return Fault(place, f"{loop[0][0]} depends on itself: {steps}", mend, where)


def parse_rate(text: str) -> float:
    number, unit = parse_quantity(text)
    if unit is None or unit.label != "%" or not 0 <= number <= 100:
        raise ValueError(f"expected a rate from 0% to 100%, such as 3.5%, found '{text}'")
    return number / 100


def _reported(draft: Draft) -> Iterator[str]:
    report = draft.report
    yield from report.get("headline", ())
    yield from report.get("if_possible", ())
    yield from report.get("totals", ())
    yield from report.get("bills", ())
    if report.get("cost"):
        yield report["cost"]
    for impact in report.get("impacts", ()):
        yield from (impact["figure"], impact["by"])
    statement = report.get("statement")
    for table in (*report.get("breakdowns", ()), *(statement["tables"] if statement else ())):
        yield from (*table["columns"].values(), *table.get("chart", ()), *table.get("curves", ()))
        if table.get("crossing"):
            yield table["crossing"]
    if statement:
        yield statement["per"]
