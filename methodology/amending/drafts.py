"""Applies rule files to a text, one amendment at a time. Every amendment either applies or fails."""

from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from typing import NamedTuple, cast

from chargebook.common import fields
from chargebook.common.faults import refuse
from chargebook.common.yaml_reader import Placed, place_of
from chargebook.engine.errors import suggest
from chargebook.engine.language.unamended import is_unamended, original
from chargebook.engine.symbols import FIRST_YEAR, Symbol
from chargebook.methodology.amending.changes import Change
from chargebook.methodology.amending.check_edits import checks_kept
from chargebook.methodology.amending.kept_symbols import with_kept_symbols
from chargebook.methodology.amending.numbering import in_use, numbered
from chargebook.methodology.amending.paragraphs import AmendedText, put_in_order
from chargebook.methodology.amending.positions import beside, home_of, position_of
from chargebook.methodology.amending.references import resolve_references, with_ids
from chargebook.methodology.amending.substitutions import Reader, Rewording, reworded
from chargebook.methodology.rulefiles.clauses import Check, Clause, Note, is_number
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.methodology.rulefiles.dimensions import Dimension
from chargebook.methodology.rulefiles.reader import ANCHORS, Amendment, RuleFile, clause_id, paragraph_number
from chargebook.methodology.rulefiles.schema import AmendmentShape, DefinitionShape, ReportShape, Wording


class Revision(NamedTuple):
    """The last real change to a symbol. To restate it as it stood is none."""

    definition: Definition
    file: RuleFile
    origin: int
    is_first: bool
    retrospective: bool | None = None


class Author(NamedTuple):
    file: RuleFile
    origin: int


class Version(NamedTuple):
    """A symbol as one file stated it."""

    definition: Definition
    author: Author
    revision: Revision

    @property
    def is_change(self) -> bool:
        return self.revision.definition is self.definition


@dataclass
class Draft:
    clauses: list[Clause] = field(default_factory=list)  # deleted ones stay, to be numbered round and pointed to
    sections: dict[str, str] = field(default_factory=dict)
    dimensions: dict[str, Dimension] = field(default_factory=dict)
    report: ReportShape = field(default_factory=lambda: ReportShape())
    latest: dict[str, Definition] = field(default_factory=dict)  # every symbol there has been
    origins: dict[str, int] = field(default_factory=dict)  # the layer that last defined each symbol
    revisions: dict[str, Revision] = field(default_factory=dict)
    versions: dict[str, tuple[Version, ...]] = field(default_factory=dict)
    check_authors: dict[Check, Author] = field(default_factory=dict)
    asked_unamended: set[tuple[int, str]] = field(default_factory=set)  # each layer, with the X of its unamended(X)
    dropped: dict[str, str] = field(default_factory=dict)  # where each symbol was last removed
    removers: dict[str, int] = field(default_factory=dict)  # the layer that last removed each symbol, or #clause
    layer_files: tuple[RuleFile, ...] = ()
    applying: int = 0  # the layer of the last file to be applied
    places: dict[str, str] = field(default_factory=dict)  # where each clause was last worded
    is_trusted: bool = True  # made from built-in files alone
    changes: dict[int, Change] = field(default_factory=dict)  # by the identity of each amendment
    rewordings: dict[str, Rewording] = field(default_factory=dict)
    paragraphs: dict[RuleFile, Mapping[str, str]] = field(default_factory=dict)  # the user's numbers, as each file had
    amended: AmendedText = field(default_factory=lambda: AmendedText((), {}))  # by the last file to be applied
    amended_symbols: Mapping[str, Definition] = field(default_factory=dict)

    def copy(self) -> "Draft":
        return Draft(**{name: copy(value) for name, value in vars(self).items()})

    def apply(self, file: RuleFile, origin: int, amended: "Draft", paragraphs: Mapping[str, str]) -> None:
        """`origin` is the position of the file's layer. Its numbers are those of `amended`, or else of `paragraphs`."""
        written, self.applying = file.written, origin
        self.amended, self.amended_symbols = AmendedText(amended.clauses, paragraphs), amended.latest
        if paragraphs:
            self.paragraphs[file] = paragraphs
        self.sections.update(written.get("sections", {}))
        corresponds = self.report.get("corresponds", {}) | written.get("report", {}).get("corresponds", {})
        self.report.update(written.get("report", {}))
        if corresponds:  # each file speaks only for its own symbols, so these add up
            self.report["corresponds"] = corresponds
        for name, dimension in file.dimensions.items():
            self.dimensions[name] = self._redraw(name, dimension, file, origin) if dimension.replaces else dimension
        self.is_trusted &= file.is_trusted
        clauses = written.get("clauses", ())
        self._number(
            [(clause["id"], clause["number"], clause) for clause in clauses if "number" in clause], file, origin
        )
        for clause in clauses:
            if "under" in clause:
                self._insert(Amendment("insert", clause_id(clause["id"]), cast(AmendmentShape, clause)), file, origin)
        if not amended.clauses and any(clause.is_held and not clause.anchor for clause in self.clauses):
            self.amended = AmendedText(tuple(self.clauses), paragraphs)  # a baseline's numbers are its own
        for id_ in file.paragraphs if self.amended.clauses else ():
            if id_ not in self.amended.by_id:
                mend = suggest(id_, self.amended.by_id) or "'chargebook show' lists the ids of a rule set's clauses."
                raise refuse(place_of(id_), f"there is no clause {id_} in the text that is amended", mend)
        # Words come last, so that they can quote the values that the file sets.
        for amendment in sorted(file.amendments, key=lambda amendment: amendment.verb == "in"):
            self._amend(amendment, file, origin)
            if amendment.retrospective is not None:
                self._note_retrospection(amendment, origin)
        resolve_references(self.clauses, self._named)

    def _redraw(self, name: str, dimension: Dimension, file: RuleFile, origin: int) -> Dimension:
        """Puts the dimension in the place of the one that it replaces, and returns it as it is to be known."""
        from chargebook.methodology.amending.redrawing import Redrawing

        old, place = dimension.replaces, place_of(dimension.replaces)
        if old not in self.dimensions or old == name:
            mend = "Give the new keys a dimension of another name." if old == name else suggest(old, self.dimensions)
            raise refuse(place, f"{name} cannot replace {old}", mend or "Name a dimension of the rules amended.")
        if rival := next((other for other in self.dimensions.values() if other.replaces == old), None):
            message = f"{old} is replaced already, at {place_of(rival.replaces)}"
            raise refuse(place, message, "Replace the dimension that took its place.")
        if name in self.dimensions and (dimension.keys or dimension.becomes):
            raise refuse(place, f"{name} has its keys already", "Give the new keys a dimension of another name.")
        defined = {definition.name for clause in self.clauses for definition in clause.definitions}
        for amendment in file.amendments:
            defined.update(amendment.written.get("defines", ()))
        redrawing = Redrawing(old, name, defined)
        for position, earlier in enumerate(self.clauses):
            clause = self.clauses[position] = redrawing.clause(earlier)
            for check, earlier_check in zip(clause.checks, earlier.checks, strict=True):
                self.check_authors[check] = self.check_authors[earlier_check]
            for definition in clause.definitions:
                self.latest[definition.name] = definition
                self.origins.setdefault(definition.name, origin)
                revision = self.revisions.setdefault(definition.name, Revision(definition, file, origin, is_first=True))
                self.versions.setdefault(definition.name, (Version(definition, Author(file, origin), revision),))
        if name in self.dimensions:
            return replace(self.dimensions[name], replaces=old)
        return replace(dimension, meaning=dimension.meaning or self.dimensions[old].meaning)

    def is_overridden(self, change: Change) -> bool:
        """Whether it is built-in rewording of a clause that a user has worded afresh or deleted."""
        if self.is_trusted or not change.is_trusted or not change.amendment.only_rewords:
            return False
        clause = self._clause(change.clause)
        return bool(clause.deleted_at) or clause.is_own_wording

    def removal(self, symbol: str) -> str:
        """A sentence that names the modification that removed a symbol, or nothing if none did."""
        if symbol not in self.dropped or self.home_of(symbol):
            return ""
        return f"It was removed by {self._remover(symbol, self.dropped[symbol])}."

    def deletion(self, id_: str) -> str:
        """The same, for a clause."""
        place = next((clause.deleted_at for clause in self.clauses if clause.id == id_), "")
        return f"It was removed by {self._remover(f'#{id_}', place)}." if place else ""

    def _remover(self, name: str, place: str) -> str:
        file = self.layer_files[self.removers[name]]
        if file.is_trusted:
            return f"{file.id} ({file.title}), at {place}"
        return f"the amendment at {place}, in {file.id}"

    def _clause(self, id_: str) -> Clause:
        return next(clause for clause in self.clauses if clause.id == id_)

    def _named(self, name: str) -> str:
        """The id of the clause that an id or a paragraph number names."""
        if name in self.places or not is_number(name):
            return name
        return Placed.at(self.amended.find(name, self.clauses), place_of(name))

    def _amend(self, amendment: Amendment, file: RuleFile, origin: int) -> None:
        verb, written = amendment.verb, cast(dict[str, str], amendment.written)
        change = Change(amendment, amendment.target, origin, file.is_trusted)
        if verb == "set":
            change = change._replace(clause=self._set(amendment, file, origin))
        elif verb == "insert":
            self._insert(amendment, file, origin)
            anchor = next((written[side] for side in ANCHORS if side in written), "")
            change = change._replace(paragraph="" if anchor in self.places else anchor)
        else:
            number = "" if amendment.target in self.places else amendment.target
            change = change._replace(clause=self._named(amendment.target), paragraph=number)
            is_there = change.clause in self.places or is_number(number)
            if not (is_there and self.is_overridden(change)):
                position = self._position(amendment.target, "amend" if verb == "in" else verb)
                change = getattr(self, f"_{verb}")(position, change, file)
        self.changes[id(amendment)] = change

    def numbers(self) -> dict[str, str]:
        return numbered(self.clauses, in_use(self.clauses))

    def with_kept_symbols(self) -> list[Clause]:
        """Its clauses, each with those that it keeps from being removed, and whatever their formulas then lack."""
        return self.clauses if self.is_trusted else with_kept_symbols(self.clauses, self.latest)

    def home_of(self, symbol: str) -> Clause | None:
        return home_of(self.clauses, symbol)

    def _number(self, clauses: Sequence[tuple[str, str, Wording]], file: RuleFile, origin: int) -> None:
        """Add clauses, each with its id, at the numbers that they state."""
        if not clauses:
            return
        taken = {
            (clause.section, clause.slot): clause for clause in self.clauses if clause.is_held and not clause.inserted
        }
        for id_, number, written in clauses:
            section, slot = paragraph_number(number)
            self._refuse_taken(clause_id(id_))
            if twin := taken.get((section, slot)):
                message = f"paragraph {number} is also at {twin.place}"
                raise refuse(place_of(number), message, "Give each clause its own number.")
            taken[section, slot] = self._worded(Clause(id_, "", section, slot), written, file, origin)
            self.clauses.append(taken[section, slot])
        put_in_order(self.clauses)

    def _position(self, target: str, verb: str) -> int:
        id_ = self._named(target)
        if (deletion := self.deletion(id_)) and self.removers[f"#{id_}"] < self.applying:
            raise refuse(place_of(target), f"there is no longer a clause {target} to {verb}", deletion)
        return position_of(self.clauses, id_, target, verb)

    def _refuse_taken(self, new_id: str) -> None:
        if new_id in self.places:
            message = f"there is already a clause {new_id}, at {self.places[new_id]}"
            raise refuse(place_of(new_id), message, "Choose another id, or use 'replace'.")

    def _define(self, name: str, written: DefinitionShape, file: RuleFile, origin: int) -> Definition:
        earlier = self.latest.get(name)
        definition = self.latest[name] = file.definition(name, written, earlier)
        self.origins[name] = origin
        # Even the same formula adjusts the symbol once more, if it starts from what this file amends.
        adjusts = any(is_unamended(used) and original(used) == name for used in definition.uses)
        if earlier is None or earlier.calculation != definition.calculation or _is_timed(definition) or adjusts:
            self.revisions[name] = Revision(definition, file, origin, is_first=earlier is None)
        version = Version(definition, Author(file, origin), self.revisions[name])
        self.versions[name] = (*self.versions.get(name, ()), version)
        self._note_unamended(definition, origin)
        return definition

    def _note_unamended(self, symbol: Symbol, origin: int) -> None:
        self.asked_unamended.update((origin, original(used)) for used in symbol.uses if is_unamended(used))

    def _note_author(self, check: Check, file: RuleFile, origin: int) -> Check:
        self.check_authors[check] = Author(file, origin)
        for side in check.sides:
            self._note_unamended(side, origin)
        return check

    def _note_retrospection(self, amendment: Amendment, origin: int) -> None:
        for name in [amendment.target] if amendment.verb == "set" else amendment.written["defines"]:
            revision = self.revisions[name]
            # A symbol that is only restated is amended no more than it was, unless that is all that the amendment does.
            if revision.origin == origin or amendment.verb == "set":
                self.revisions[name] = revision._replace(retrospective=amendment.retrospective)

    def _worded(self, clause: Clause, written: Wording, file: RuleFile, origin: int) -> Clause:
        self.places[clause.id] = place_of(written)
        definitions, checks = clause.definitions, clause.checks
        if "defines" in written:
            self.dropped.update((old.name, place_of(written)) for old in definitions)
            self.removers.update((old.name, origin) for old in definitions)
            definitions = tuple(self._define(name, shape, file, origin) for name, shape in written["defines"].items())
        if "checks" in written:
            checks = tuple(self._note_author(file.check(shape), file, origin) for shape in written["checks"])
        return replace(
            clause,
            place=place_of(written),
            heading=written.get("heading", clause.heading),
            text=written.get("text", clause.text),
            is_reconstructed=clause.is_reconstructed or file.is_reconstruction,
            definitions=definitions,
            checks=checks,
            # Notes are about the wording, so they go when it does.
            notes=(() if "text" in written else clause.notes) + _notes(written),
            when_used=fields.flag("when_used", written["when_used"]) if "when_used" in written else clause.when_used,
            is_own_wording=not file.is_trusted if "text" in written else clause.is_own_wording,
            keeps=fields.names(written["keeps"]) if "keeps" in written else clause.keeps,
        )

    def _replace(self, position: int, change: Change, file: RuleFile) -> Change:
        clause, written = self.clauses[position], change.amendment.written
        if clause.is_held:
            clause = self._worded(clause, written, file, change.origin)
            if change.amendment.checks_named:
                clause = replace(clause, checks=self._edited_checks(clause, written, file, change.origin))
            self.clauses[position] = clause
            return change
        if written.keys() != {"replace", "text"}:
            message = f"Chargebook does not hold paragraph {change.paragraph}, so only its text can be replaced"
            raise refuse(change.amendment.place, message, "Put the rest in a new clause, with 'insert'.")
        return change._replace(new=with_ids(written["text"], self._named), is_instruction=True)

    def _edited_checks(self, clause: Clause, written: AmendmentShape, file: RuleFile, origin: int) -> tuple[Check, ...]:
        checks = []
        for check, change in checks_kept(clause, written):
            changed = file.changed_check(check, change) if change else check
            if change and change.keys() & {"that", "equals"}:
                self._note_author(changed, file, origin)
            else:
                self.check_authors[changed] = self.check_authors[check]  # whose unamended(X) it still means
            checks.append(changed)
        return (*checks, *(self._note_author(file.check(new), file, origin) for new in written.get("add_checks", ())))

    def _in(self, position: int, change: Change, _file: RuleFile) -> Change:
        clause, written = self.clauses[position], change.amendment.written
        words = Placed.at(" ".join(written["substitute"].split()), place_of(written["substitute"]))
        new = with_ids(words, self._named)
        change = change._replace(old=" ".join(written["for"].split()), new=new)
        if not clause.is_held:
            return change._replace(is_instruction=True)
        # Words are sought in the wording that is amended, so that one amendment cannot hide or repeat another's.
        earlier = self.amended.by_id.get(clause.id, clause)
        rewording = self.rewordings.get(clause.id)
        if (
            not rewording
            or rewording.result != clause.text
            or (rewording.source != earlier.text and earlier is not clause)
        ):
            rewording = Rewording(clause.text)
        before = Reader({**self.latest, **self.amended_symbols}, {**self.numbers(), **self.amended.numbers})
        change, self.rewordings[clause.id] = reworded(change, rewording, before, Reader(self.latest, {}))
        if not change.is_instruction:
            text = Placed.at(self.rewordings[clause.id].result, change.amendment.place)
            self.clauses[self.clauses.index(clause)] = replace(clause, text=text)
        return change

    def _insert(self, amendment: Amendment, file: RuleFile, origin: int) -> None:
        if "number" in amendment.written:
            self._number([(amendment.target, amendment.written["number"], amendment.written)], file, origin)
            return
        self._refuse_taken(amendment.target)
        side = next(anchor for anchor in ANCHORS if anchor in amendment.written)
        anchor = self._position(cast(dict[str, str], amendment.written)[side], f"insert {side}")
        position, clause = beside(self.clauses, anchor, side, amendment.target)
        self.clauses.insert(position, self._worded(clause, amendment.written, file, origin))

    def _delete(self, deleted: int, change: Change, _file: RuleFile) -> Change:
        amendment = change.amendment
        for position, clause in enumerate(self.clauses):
            if change.clause in (clause.id, clause.parent):
                self.dropped.update((old.name, amendment.place) for old in clause.definitions)
                self.removers.update((old.name, change.origin) for old in clause.definitions)
                self.removers[f"#{clause.id}"] = change.origin
                self.clauses[position] = replace(clause, deleted_at=amendment.place, definitions=(), checks=())
        return change._replace(is_instruction=not self.clauses[deleted].is_held)

    def _set(self, amendment: Amendment, file: RuleFile, origin: int) -> str:
        """Returns the id of the symbol's clause."""
        name, home = amendment.target, self.home_of(amendment.target)
        if home is None:
            known: list[str] = []
            for clause in self.clauses:
                known += [definition.name for definition in clause.definitions]
            mend = suggest(name, known) or "Define a new symbol in a clause, with 'insert' or 'replace'."
            raise refuse(amendment.place, f"there is no symbol {name} to set", self.removal(name) or mend)
        written = cast(DefinitionShape, amendment.written)
        if amendment.only_presents:
            new = self.latest[name] = file.presentation(written, self.latest[name])
        else:
            new = self._define(name, written, file, origin)
        definitions = tuple(new if old.name == name else old for old in home.definitions)
        notes = home.notes + _notes(amendment.written)
        self.clauses[self.clauses.index(home)] = replace(home, definitions=definitions, notes=notes)
        return home.id


def _notes(written: Wording) -> tuple[Note, ...]:
    readings = (Note("Reading", text) for text in written.get("readings", ()))
    return *readings, *(Note("Erratum", text) for text in written.get("errata", ()))


def _is_timed(definition: Definition) -> bool:
    """If so, even the same formula counts from the later modification's first year."""
    return len(definition.formulas) > 1 or FIRST_YEAR in definition.uses
