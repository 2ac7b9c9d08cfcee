"""The names that a scenario's columns may have."""

from collections.abc import Iterable
from typing import cast

from chargebook.engine.values import fold
from chargebook.methodology.catalogue import Catalogue
from chargebook.methodology.rulefiles.dimensions import Dimension
from chargebook.methodology.rulefiles.reader import RuleFile
from chargebook.methodology.rulefiles.schema import Wording

YEAR, LABEL = "year", "name"
REMARKS = ("note", "notes", "source", "comment", "comments")


class Vocabulary:
    """Starts from the rules being run, and reads the whole catalogue only if a name is not among them."""

    def __init__(self, files: Iterable[RuleFile], catalogue: Catalogue) -> None:
        self.symbols: set[str] = set()
        self.dimensions: dict[str, Dimension] = {}
        self.targets: dict[str, str] = {}  # the dimension into which each link points
        self._aliases: dict[str, tuple[str, str | None]] = {"chargingyear": (YEAR, None)}
        self._folded: dict[str, list[str]] = {}
        self._catalogue: Catalogue | None = catalogue
        self._learn(files)

    def _learn(self, files: Iterable[RuleFile]) -> None:
        for file in files:
            self.dimensions = file.dimensions | self.dimensions
            for name, dimension in file.written.get("dimensions", {}).items():
                self._learn_aliases(name, dimension.get("also_called", ()))
            clauses = cast(list[Wording], [*file.written.get("clauses", ()), *file.written.get("amendments", ())])
            for clause in clauses:
                self._learn_symbols(clause)
        known = set[str]().union(*self._folded.values())
        fresh: dict[str, list[str]] = {}
        for name in sorted(self.names() - known):
            fresh.setdefault(fold(name), []).append(name)
        self._folded = fresh | self._folded

    def _learn_symbols(self, clause: Wording) -> None:
        for name, written in clause.get("defines", {}).items():
            self.symbols.add(name)
            self._learn_aliases(name, written.get("also_called", ()))
            target = name.partition(".")[2] or written.get("link")
            if target:
                self.targets[name] = target

    def _learn_aliases(self, name: str, aliases: Iterable[str]) -> None:
        for label, _, unit in (alias.partition("(") for alias in aliases):
            self._aliases.setdefault(fold(label), (name, unit.rstrip(")") or None))

    def unit_of(self, written: str) -> str | None:
        """The unit that another name for a symbol implies."""
        return None if fold(written) in self._folded else self._aliases.get(fold(written), ("", None))[1]

    def names(self) -> set[str]:
        return {YEAR, LABEL, *REMARKS, *self.symbols, *self.dimensions}

    def resolve(self, written: str, widen: bool = True) -> str | None:
        """The name that is meant, whatever its case and spacing, if only one can be."""
        folded = fold(written)
        matches = self._folded.get(folded, [])
        if written in matches:
            return written
        if len(matches) == 1:
            return matches[0]
        if not matches and folded in self._aliases:
            return self._aliases[folded][0]
        if widen and self._catalogue is not None:
            catalogue, self._catalogue = self._catalogue, None
            self._learn(catalogue.files())
            return self.resolve(written)
        return None
