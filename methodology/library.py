"""Turns the names that users type into rule sets."""

import os
import re
from collections.abc import Iterable, Sequence
from itertools import combinations
from pathlib import Path

from chargebook.common import fields
from chargebook.common.faults import ChargebookError, raise_any, refuse
from chargebook.common.literals import parse_year
from chargebook.common.yaml_reader import place_of
from chargebook.methodology.amending import conflicts
from chargebook.methodology.amending.positions import NoClause
from chargebook.methodology.catalogue import Catalogue
from chargebook.methodology.neighbours import SUFFIXES
from chargebook.methodology.rulefiles.reader import RuleFile
from chargebook.methodology.rulesets import Layer, Press, RuleSet, amended_together, merge

MAX_CHAIN = 50


class Library:
    def __init__(self, folders: Iterable[str | Path] = ()) -> None:
        self.catalogue = Catalogue(folders)
        self._press = Press()
        self._rulesets: dict[RuleFile, RuleSet] = {}
        self._parts: dict[RuleFile, tuple[RuleFile, ...]] = {}

    def load_all(self, names: Sequence[str | Path]) -> list[RuleSet]:
        """A family, such as cmp264, stands for its baseline and all its alternatives."""
        self.register(names)
        found = {}
        for name in names:
            for ruleset in self._family(str(name)) or [self.load(name)]:
                found[ruleset.name] = ruleset
        return list(found.values())

    def register(self, names: Iterable[str | Path]) -> None:
        """Files named together can amend each other, in whatever order they are named."""
        for name in names:
            for part in _summands(str(name)):
                if _is_path(part):
                    self.catalogue.add(Path(part))

    def load(self, name: str | Path) -> RuleSet:
        if family := self._family(str(name)):
            raise refuse(
                "", f"{name} is a family of rule sets, and one is needed here", f"Name one, such as {family[-1].name}."
            )
        return self.joined(map(self._one, _summands(str(name))))

    def joined(self, summands: Iterable[RuleSet]) -> RuleSet:
        """As a+b."""
        parts = {ruleset.name: ruleset for ruleset in summands}
        rulesets = [parts[part_name] for part_name in sorted(parts)]
        if len(rulesets) == 1:
            return rulesets[0]
        layers = merge(rulesets, "")
        title = "; with ".join(ruleset.title for ruleset in rulesets)
        joint = RuleSet("+".join(parts), title, "proposed", layers, amended_together(rulesets), None, self._press)
        joint.edition.verify()
        return joint

    def parts_of(self, name: str | Path) -> tuple[RuleFile, ...]:
        """The drafting that a file includes, and then the file, with none of it applied."""
        file = self.catalogue.add(Path(name)) if _is_path(str(name)) else self.catalogue.find(str(name))
        return self._included(file, ())

    def _one(self, name: str) -> RuleSet:
        return self.resolve(self.catalogue.add(Path(name)) if _is_path(name) else self.catalogue.find(name))

    def _family(self, name: str) -> list[RuleSet]:
        ids = [id_ for id_ in self.catalogue.ids() if id_.startswith(f"{name.casefold()}/")]
        members = [self.resolve(file) for file in map(self.catalogue.find, ids) if not file.is_shared]
        if any(member.is_baseline for member in members):
            return members
        outside = []  # for each member, the nearest rule set beneath it that is not of the family
        for member in members:
            outside += [older for older in member.lineage if older not in members][:1]
        return [*dict.fromkeys(outside), *members]

    def resolve(self, file: RuleFile, trail: tuple[RuleFile, ...] = (), place: str = "") -> RuleSet:
        if file.is_shared:
            raise refuse(
                place, f"{file.id} is shared drafting, not a rule set", "Name it under a rule file's 'includes'."
            )
        if file not in self._rulesets:
            trail = _extended(trail, file, "amends")
            amends = file.written.get("amends")
            parent = None if amends is None else self._named(amends, place_of(amends), trail)
            layers = self._consolidated(file, parent, trail) if parent else ()
            beneath = frozenset(layer.file.ref for layer in layers)
            since = max((layer.since for layer in layers if layer.since), default=None) if file.is_baseline else None
            layer = Layer(file, self._included(file, ()), beneath, file.is_baseline, since)
            if len(layers) >= MAX_CHAIN:
                raise refuse(
                    file.place, f"the chain of amendments is longer than {MAX_CHAIN}", "Join some of the files."
                )
            versions = [known for known in self.catalogue.versions(file.id) if known is file or not known.is_found]
            is_newest = versions == [file] if file.is_found else file is versions[-1]
            name = file.id if is_newest and not (file.is_found and file.version > 1) else file.ref
            status = file.written.get("status", "proposed")
            try:
                ruleset = RuleSet(str(name), file.title, status, (*layers, layer), parent, file, self._press)
            except NoClause as error:
                raise self._with_likely_include(error) from None
            self._refuse_competing_includes(ruleset)
            self._rulesets[file] = ruleset
        return self._rulesets[file]

    def _with_likely_include(self, error: NoClause) -> ChargebookError:
        holders = [file.id for file in self.catalogue.files() if file.is_shared and _inserts(file, error.target)]
        if not holders:
            return error
        mend = f"It is in the shared drafting {' and '.join(holders)}. Name that under 'includes'."
        return ChargebookError(error.faults[0]._replace(mend=mend))

    def _named(self, ref: str, place: str, trail: tuple[RuleFile, ...]) -> RuleSet:
        files = [self.catalogue.find_for(trail[-1], part.strip(), place) for part in ref.split("+")]
        parts = [self.resolve(file, trail, place) for file in files]
        if len(parts) == 1:
            return parts[0]
        return RuleSet(ref, ref, "proposed", merge(parts, place), amended_together(parts), None, self._press)

    def _consolidated(self, file: RuleFile, parent: RuleSet, trail: tuple[RuleFile, ...]) -> tuple[Layer, ...]:
        """A consolidated modification has a fixed date. One listed with none starts with the last that has one."""
        if "consolidates" not in file.written:
            return parent.layers
        since = max((layer.since for layer in parent.layers if layer.since), default=None)
        rulesets, dates = [parent], {layer.file.ref: layer.since for layer in parent.layers}
        for entry in file.written["consolidates"]:
            ref, *year = re.split(r"\s+from\s+", entry, maxsplit=1)
            if year:
                since = fields.field("the year", entry, lambda text: parse_year(text.split()[-1]))
            rulesets.append(self._named(ref, place_of(entry), trail))
            dates = {layer.file.ref: since for layer in rulesets[-1].layers} | dates
        layers = merge(rulesets, place_of(file.written["consolidates"]))
        return tuple(layer._replace(consolidated=True, since=dates[layer.file.ref]) for layer in layers)

    def _included(self, file: RuleFile, trail: tuple[RuleFile, ...]) -> tuple[RuleFile, ...]:
        if file not in self._parts:
            trail = _extended(trail, file, "includes")
            parts: list[RuleFile] = []
            for ref in file.written.get("includes", ()):
                part = self.catalogue.find_for(file, ref, place_of(ref))
                if not part.is_shared:
                    raise refuse(place_of(ref), f"{ref} is a rule set, not shared drafting", f"Write 'amends: {ref}'.")
                parts.extend(self._included(part, trail))
            self._parts[file] = (*dict.fromkeys(parts), file)
        return self._parts[file]

    def _refuse_competing_includes(self, ruleset: RuleSet) -> None:
        for first, second in combinations(ruleset.layers[-1].parts, 2):
            if first not in self._parts[second]:
                drafts = [ruleset.edition.draft] * 2
                raise_any(conflicts.between((first.id, second.id), ([first], [second]), drafts))


def _extended(trail: tuple[RuleFile, ...], file: RuleFile, verb: str) -> tuple[RuleFile, ...]:
    if file in trail:
        loop = " -> ".join(visited.id for visited in (*trail[trail.index(file) :], file))
        mend = f"Name another rule set under '{verb}', or an earlier version, as in {file.id}@1."
        raise refuse(file.place, f"{file.id} {verb} itself: {loop}", mend)
    if len(trail) >= MAX_CHAIN:
        raise refuse(file.place, f"the chain of amendments is longer than {MAX_CHAIN}", "Join some of the files.")
    return (*trail, file)


def _inserts(file: RuleFile, clause: str) -> bool:
    return any(amendment.verb == "insert" and amendment.target == clause for amendment in file.amendments)


def _is_path(name: str) -> bool:
    return name.lower().endswith((*SUFFIXES, ".txt"))


def _summands(name: str) -> list[str]:
    if "+" in (name[:1], name[-1:]):
        raise refuse("", "a + has no rule set on one side", "Write a+b with no spaces.")
    return [name] if _is_path(name) and os.path.isfile(name) else name.split("+")  # noqa: PTH113 - never raises
