"""Says how alternatives differ, from their rules."""

from collections.abc import Iterator

from chargebook.common import fields
from chargebook.engine.language.typesetting import typeset
from chargebook.engine.maths import Math, at_least
from chargebook.methodology.amending.editions import Edition
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.legal.wording import math_line, phase_label
from chargebook.reports.model.blocks import Line, flattened, line

OTHER = "Other changes"
_MOST_LISTED = 4


class OptionSummary:
    """One option's entry in each column that the rule files declare, and any other change that its own file makes."""

    def __init__(self, option: RuleSet, baseline: RuleSet) -> None:
        self.edition: Edition = option.edition
        self.terms: dict[str, str] = {}  # the symbols that the entries mention, with their meanings
        self._told: set[str] = set()
        self.columns: dict[str, Line] = {}
        for title, written in self.edition.report.get("differences", {}).items():
            found = [
                self.edition.definitions[name] for name in fields.names(written) if name in self.edition.definitions
            ]
            self.columns[title] = _joined([self._entry(each) for each in found if each.phases])
        others = [each for each in self._own_changes(option, baseline) if each.name not in self._told]
        # What it inherits from another option is named, and not repeated.
        inherited = option.parent if option.parent and not option.parent.same_as(baseline) and option.file else None
        if inherited and baseline in inherited.lineage:
            others = [each for each in others if each is not inherited.edition.definitions.get(each.name)]
        entries = [
            line(f"{each.name} = ", self._entry(each)) for each in others[:_MOST_LISTED] if each.name not in self._told
        ]
        rest = [line(f"and {len(others) - _MOST_LISTED} more")] if len(others) > _MOST_LISTED else []
        lead = [line(f"as {inherited.name}")] if inherited and baseline in inherited.lineage else []
        self.columns[OTHER] = _joined(lead + entries + rest)

    def _own_changes(self, option: RuleSet, baseline: RuleSet) -> Iterator[Definition]:
        own = tuple(f"{layer.file.name}:" for layer in option.layers if layer not in baseline.layers)
        for name, definition in self.edition.definitions.items():
            before = baseline.edition.definitions.get(name)
            if (
                definition.phases
                and definition.place.startswith(own)
                and not (before and before.working == definition.working)
            ):
                yield definition

    def _entry(self, definition: Definition, depth: int = 0) -> Line:
        self._told.add(definition.name)
        helpers: dict[str, Definition] = {}

        def name(symbol: str) -> Math:
            used = self.edition.definitions.get(symbol)
            if used and used.is_parameter:
                self._told.add(symbol)
                return at_least(typeset(used.phases[0].formula, name, brief=True), 6)
            if used and used.phases and not depth and used in self.edition.homes[definition.name].definitions:
                helpers[symbol] = used
            elif used:
                self.terms[symbol] = used.meaning
            return Math("symbol", symbol)

        phases = [
            line(
                f"{phase_label(phase).lower()}: " if len(definition.phases) > 1 else "",
                flattened(math_line(typeset(phase.formula, name, brief=True))),
            )
            for phase in definition.phases
        ]
        if definition.opening:
            phases.append(line("opening at ", flattened(math_line(typeset(definition.opening, name, brief=True)))))
        wheres = [
            line(f"where {symbol} = ", self._entry(each, depth + 1))
            for symbol, each in helpers.items()
            if each is not definition
        ]
        return _joined(phases + wheres)


def fold_sparse(titles: list[str], summaries: list[OptionSummary]) -> list[str]:
    """The columns to keep. One that few options use is folded into the first, so that the table fits its page."""
    sparse = [t for t in titles[1:] if 10 * sum(bool(each.columns.get(t)) for each in summaries) < len(summaries)]
    for each in summaries if sparse else ():
        extras = [line(f"{title.lower()}: ", each.columns[title]) for title in sparse if each.columns.get(title)]
        each.columns[titles[0]] = _joined(list(filter(None, [each.columns.get(titles[0]), *extras])))
    return [title for title in titles if title not in sparse]


def _joined(entries: list[Line]) -> Line:
    return tuple(run for entry in entries for run in line("; ", entry))[1:]
