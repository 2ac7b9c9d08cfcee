"""Gives each unamended(X) its meaning: a symbol of its own beside X, with the formula that X had before.

The rest of the program then treats it as any other symbol, except that it takes what a scenario gives for X.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import TypeVar, cast

from chargebook.common.faults import ChargebookError
from chargebook.common.yaml_reader import formula_fault
from chargebook.engine.errors import FormulaError
from chargebook.engine.language.unamended import is_unamended, original, unamended_name
from chargebook.engine.symbols import Symbol
from chargebook.engine.tree import Name, renamed, walk
from chargebook.methodology.amending.drafts import Author, Draft, Revision
from chargebook.methodology.rulefiles.clauses import Check, Clause
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.methodology.rulefiles.schema import DefinitionShape

S = TypeVar("S", bound=Symbol)
Renames = tuple[tuple[str, str], ...]


class Unamended:
    """The clauses of a draft with their earlier symbols, and where each of those comes from."""

    def __init__(self, draft: Draft, clauses: Sequence[Clause]) -> None:
        self._draft = draft
        self.origins: dict[str, int] = {}
        self.revisions: dict[str, Revision] = {}
        self._symbols: dict[str, Definition] = {}
        self._homes: dict[str, str] = {}
        self._amenders: dict[str, Author] = {}  # whose amendment each earlier symbol is without
        self.clauses = list(clauses)
        self._resolve()

    def _resolve(self) -> None:
        for clause in self.clauses:
            self._homes.update((symbol.name, clause.id) for symbol in clause.definitions)
        checks = {}
        for clause in self.clauses:
            for symbol in clause.definitions:
                self._symbols[symbol.name] = self._bound(
                    symbol, self._draft.versions[symbol.name][-1].author, clause.id
                )
            for check in clause.checks:
                author = self._draft.check_authors[check]
                checks[check] = check._replace(
                    sides=tuple(self._bound(side, author, clause.id) for side in check.sides)
                )
        for name in list(self._amenders):
            self._leave_given_figures_to(name)
        for name in sorted(self._amenders, key=lambda name: self._amenders[name].origin):
            self._give_own_past(name)
        self.clauses = [self._rebuilt(clause, checks) for clause in self.clauses]

    def _bound(self, symbol: S, author: Author, home: str) -> S:
        renames = []
        for asked in filter(is_unamended, symbol.uses):
            renames.append((asked, self._meant(symbol, asked, author, home)))
        return _reading(symbol, tuple(renames))

    def _meant(self, reader: Symbol, asked: str, author: Author, home: str) -> str:
        name = original(asked)
        if author.origin == 0:
            raise _misuse(reader, asked, "but a baseline amends nothing", f"Write {name} alone.")
        versions = self._draft.versions.get(name, ())
        changes = [position for position, version in enumerate(versions) if version.is_change]
        own = [position for position in changes if versions[position].author == author]
        if own[:1] == [0]:
            raise _misuse(reader, asked, f"but {name} is new in this file", f"Write {name} alone, or an older symbol.")
        # Drafting that a modification includes is part of that modification.
        shared = [position for position in changes if position and versions[position].author.origin == author.origin]
        if own or shared:
            return self._before(name, (own or shared)[0], home)
        if versions and name not in self._homes and self._draft.removers.get(name) == author.origin:
            return self._before(name, len(versions), home)
        return name

    def _before(self, name: str, position: int, home: str) -> str:
        """Makes the symbol for X as it stood before the version at that position, and returns its name."""
        versions, asked = self._draft.versions[name], self._draft.asked_unamended
        earlier = versions[position - 1]
        amender = versions[position].author if position < len(versions) else None
        # Counted from what was ever asked, so that the name is the same in every year and option that has it.
        count = sum(version.is_change and (version.author.origin, name) in asked for version in versions[1:position])
        new_name = unamended_name(name, str(count + 1) if count else "")
        if new_name not in self._homes:
            home = self._homes[new_name] = self._homes.get(name, home)
            self._amenders[new_name] = amender or Author(earlier.author.file, self._draft.removers[name])
            self.origins[new_name] = earlier.author.origin
            self.revisions[new_name] = earlier.revision
            bound = self._bound(earlier.definition, earlier.author, home)
            self._symbols[new_name] = as_earlier(bound, new_name, count + 1)
            self._keep_what_is_used(bound, home)
        return new_name

    def _keep_what_is_used(self, symbol: Definition, home: str) -> None:
        """A clause that is replaced may have lost the steps of its earlier formula."""
        for name in symbol.uses:
            if name not in self._homes and name in self._draft.versions and name != symbol.name:
                self._homes[name] = home
                self._symbols[name] = self._bound(self._draft.latest[name], self._draft.versions[name][-1].author, home)
                self._keep_what_is_used(self._symbols[name], home)

    def _leave_given_figures_to(self, earlier: str) -> None:
        """What a scenario gives for X is the figure before the amendment, which therefore still applies."""
        revisions = self._draft.revisions | self.revisions
        for name, symbol in self._symbols.items():
            if original(name) == original(earlier) and name != earlier and symbol.phases:
                is_later = name not in self._amenders or self._is_after(name, earlier)
                if is_later and revisions[name].origin == self._amenders[earlier].origin:
                    self._symbols[name] = _never_given(symbol)

    def _is_after(self, name: str, other: str) -> bool:
        return (len(name), name) > (len(other), other)

    def _give_own_past(self, earlier: str) -> None:
        """An earlier formula that leads back to X, as an indexed figure does, must not pick the amendment up there."""
        amended = original(earlier)
        behind = [earlier]
        for name in behind:
            uses = self._symbols[name].uses
            behind += [used for used in uses if used in self._symbols and used != amended and used not in behind]
        renames = {amended: earlier}
        while fresh := [name for name in behind[1:] if name not in renames and renames.keys() & self._uses(name)]:
            renames.update((name, unamended_name(name, f"for {earlier}")) for name in fresh)
        pairs = tuple(renames.items())
        if renames.keys() & self._uses(earlier):
            self._symbols[earlier] = _reading(self._symbols[earlier], pairs)
        for name, twin in pairs[1:]:
            self._symbols[twin] = as_earlier(_reading(self._symbols[name], pairs), twin, 1)
            self._homes[twin] = self._homes[name]
            self.origins[twin] = (self._draft.origins | self.origins)[name]

    def _uses(self, name: str) -> set[str]:
        return set(self._symbols[name].uses)

    def _rebuilt(self, clause: Clause, checks: Mapping[Check, Check]) -> Clause:
        own = [symbol.name for symbol in clause.definitions]
        added = [name for name in self._symbols if self._homes[name] == clause.id and name not in own]
        names = [name for name in added if original(name) not in own]
        for name in own:
            names += [*(earlier for earlier in added if original(earlier) == name), name]
        definitions = tuple(self._symbols[name] for name in names)
        guarded = tuple(checks[check]._replace(guards=tuple(self._guards(check))) for check in clause.checks)
        if (definitions, guarded) == (clause.definitions, clause.checks):
            return clause
        return replace(clause, definitions=definitions, checks=guarded)

    def _guards(self, check: Check) -> Iterator[str]:
        """A check that a given X waived before the amendment is waived still."""
        yield from check.guards
        for name, amender in self._amenders.items():
            if original(name) in check.guards and self._draft.check_authors[check].origin < amender.origin:
                yield name


# These three are cached so that options with the same drafting have the same symbols, and so share their figures.
@lru_cache(maxsize=1024)
def as_earlier(symbol: Definition, name: str, count: int) -> Definition:
    """`count` says which of the symbol's successive adjustments it comes before."""
    meaning = f"{symbol.meaning.rstrip('.')}, before {'adjustment' if count == 1 else 'further adjustment'}"
    written = cast(DefinitionShape, {**symbol.written, "meaning": meaning})
    return replace(symbol, name=name, meaning=meaning, written=written, term="", primes=count)


@lru_cache(maxsize=1024)
def _never_given(symbol: Definition) -> Definition:
    return replace(symbol, can_be_given=False, usually_given=False)


@lru_cache(maxsize=1024)
def _with_names(symbol: Symbol, renames: Renames) -> Symbol:
    phases = tuple(phase._replace(formula=renamed(phase.formula, dict(renames))) for phase in symbol.phases)
    return replace(symbol, phases=phases, opening=symbol.opening and renamed(symbol.opening, dict(renames)))


def _reading(symbol: S, renames: Renames) -> S:
    return cast(S, _with_names(symbol, renames)) if any(old != new for old, new in renames) else symbol


def _misuse(reader: Symbol, asked: str, problem: str, mend: str) -> ChargebookError:
    nodes = (node for formula in reader.formulas for node in walk(formula))
    span = next(node.span for node in nodes if isinstance(node, Name) and node.name == asked)
    error = FormulaError(f"uses unamended({original(asked)}), {problem}", span, mend)
    return ChargebookError(formula_fault(reader.name.strip(), error))
