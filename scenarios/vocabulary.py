"""The names that a scenario's columns may have."""

from collections.abc import Collection, Iterable
from functools import lru_cache
from typing import NamedTuple, cast

from chargebook.common import fields
from chargebook.common.faults import refuse
from chargebook.common.yaml_reader import place_of
from chargebook.engine.values import Type, fold
from chargebook.methodology.catalogue import Catalogue
from chargebook.methodology.rulefiles.dimensions import Dimension, renamed
from chargebook.methodology.rulefiles.reader import RuleFile
from chargebook.methodology.rulefiles.schema import Wording

YEAR, LABEL = "year", "name"
REMARKS = ("note", "notes", "source", "comment", "comments")


class _Declared(NamedTuple):
    """What one rule file says of its symbols."""

    names: list[str]
    half_hourly: list[tuple[str, tuple[str, ...], str]]  # each with its dimensions and unit
    aliases: list[tuple[str, Iterable[str]]]
    targets: dict[str, str]


@lru_cache(maxsize=256)
def _declared_in(file: RuleFile) -> _Declared:
    declared = _Declared([], [], [], {})
    for clause in cast(list[Wording], [*file.written.get("clauses", ()), *file.written.get("amendments", ())]):
        for name, written in clause.get("defines", {}).items():
            declared.names.append(name)
            if "half_hour" in (dims := fields.names(written.get("per", []))):
                declared.half_hourly.append((name, dims, written.get("unit", "")))
            if "also_called" in written:
                declared.aliases.append((name, written["also_called"]))
            if target := name.partition(".")[2] or written.get("link"):
                declared.targets[name] = target
    return declared


class Vocabulary:
    """Starts from the rules being run, and reads the whole catalogue only if a name is not among them."""

    def __init__(self, files: Iterable[RuleFile], catalogue: Catalogue) -> None:
        self.symbols: set[str] = set()
        self.dimensions: dict[str, Dimension] = {}
        self.targets: dict[str, str] = {}  # the dimension into which each link points
        self.types: dict[str, Type] = {}  # of the symbols in the run
        self.replaced: dict[str, set[str]] = {}  # for a dimension, those whose place it takes in some rule set
        self._aliases: dict[str, tuple[str, str | None]] = {"chargingyear": (YEAR, None)}
        self._folded: dict[str, list[str]] = {}
        self._half_hourly: dict[str, list[tuple[tuple[str, ...], str]]] = {}  # each definition's dimensions and unit
        self._catalogue: Catalogue | None = catalogue
        files = list(files)
        _refuse_rival_keys(files)
        self._learn(files)

    def _learn(self, files: Iterable[RuleFile]) -> None:
        for file in files:
            self.dimensions = file.dimensions | self.dimensions
            for name, declared in file.dimensions.items():
                if declared.replaces:
                    self._learn_replacement(declared.replaces, name)
            for name, dimension in file.written.get("dimensions", {}).items():
                self._learn_aliases(name, dimension.get("also_called", ()))
            self._learn_symbols(_declared_in(file))
        known = set[str]().union(*self._folded.values())
        fresh: dict[str, list[str]] = {}
        for name in sorted(self.names() - known):
            fresh.setdefault(fold(name), []).append(name)
        self._folded = fresh | self._folded

    def _learn_replacement(self, old: str, new: str) -> None:
        self.replaced.setdefault(new, set()).update({old, *self.replaced.get(old, ())})
        for link, target in list(self.targets.items()):
            if "." in link:
                self.symbols.add(renamed(link, old, new))
                self.targets[renamed(link, old, new)] = renamed(target, old, new)

    def are_counterparts(self, dims: Collection[str], others: Collection[str]) -> bool:
        """Whether they differ only in that some rule set puts one dimension in the place of another."""
        ours, theirs = set(dims) - set(others), set(others) - set(dims)
        for newer, older in ((ours, theirs), (theirs, ours)):
            if newer and len(newer) == len(older) and all(self._is_akin(dim, older) for dim in newer):
                return True
        return False

    def _is_akin(self, dim: str, others: Collection[str]) -> bool:
        replaced = self.replaced.get(dim, set())
        return any(replaced & {other, *self.replaced.get(other, ())} for other in others)

    def _learn_symbols(self, declared: _Declared) -> None:
        self.symbols.update(declared.names)
        for name, dims, unit in declared.half_hourly:
            self._half_hourly.setdefault(name, []).append((dims, unit))
        for name, aliases in declared.aliases:
            self._learn_aliases(name, aliases)
        self.targets.update(declared.targets)

    def _learn_aliases(self, name: str, aliases: Iterable[str]) -> None:
        for label, _, unit in (alias.partition("(") for alias in aliases):
            self._aliases.setdefault(fold(label), (name, unit.rstrip(")") or None))

    def half_hourly_dims(self, name: str) -> list[tuple[str, ...]]:
        """For each rule set in which the symbol is half-hourly, those of the run first."""
        return [dims for dims, _ in self._half_hourly.get(name, ())]

    def declared_unit(self, name: str) -> str:
        """Of a half-hourly symbol."""
        return next((unit for _, unit in self._half_hourly.get(name, ())), "")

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


def _refuse_rival_keys(files: Iterable[RuleFile]) -> None:
    """A run has one list of keys for each name."""
    seen: dict[str, Dimension] = {}
    for file in files:
        for name, dimension in file.dimensions.items():
            first = seen.setdefault(name, dimension)
            is_same = (first.keys, first.becomes) == (dimension.keys, dimension.becomes)
            if first.replaces and dimension.replaces and not is_same:
                message = f"{name} has other keys at {place_of(first.replaces)}"
                raise refuse(place_of(name), message, "Give each option's dimension its own name.")
