"""One rule file, checked for all that can be judged without the rules it amends."""

import re
from pathlib import Path
from typing import NamedTuple, cast

from chargebook.common import fields
from chargebook.common.faults import Fault, raise_any, refuse
from chargebook.common.files import read_text
from chargebook.common.literals import parse_year
from chargebook.common.workspace import unsaved_text
from chargebook.common.yaml_reader import MAX_BYTES, Block, place_of, read_yaml
from chargebook.methodology.rulefiles.clauses import ID_PATTERN, NUMBER_PATTERN, Check, is_number, read_check
from chargebook.methodology.rulefiles.definitions import CALCULATIONS, PRESENTATION, Definition, define, presented_anew
from chargebook.methodology.rulefiles.dimensions import read_dimension
from chargebook.methodology.rulefiles.schema import (
    AmendmentShape,
    Calculation,
    CheckChangeShape,
    CheckShape,
    DefinitionShape,
    RuleFileShape,
    Wording,
)

RULESET_PATTERN = r"[A-Za-z0-9][A-Za-z0-9_.-]*(?:/[A-Za-z0-9][A-Za-z0-9_.-]*)?"
ANCHORS = ("before", "after", "under")
CLASH = "clash"  # the key with which 'rebase' marks what the author must settle
_WORDING = set(Wording.__annotations__)
CHECK_EDITS = ("add_checks", "change_checks", "remove_checks")
_WORKINGS = ("defines", "checks", "when_used", "keeps", *CHECK_EDITS)
_KEYS = {
    "replace": _WORDING | {"retrospective", *CHECK_EDITS},
    "insert": _WORDING | {*ANCHORS, "number", "retrospective"},
    "delete": set(),
    "set": {*Calculation.__annotations__, "readings", "errata", "retrospective"},
    "in": {"for", "substitute", "each"},
}


class Amendment(NamedTuple):
    verb: str
    target: str
    written: AmendmentShape
    retrospective: bool | None = None  # none, if the file does not say

    @property
    def place(self) -> str:
        return place_of(self.target)

    @property
    def each(self) -> bool:
        return fields.flag("each", self.written.get("each"))

    @property
    def only_rewords(self) -> bool:
        """Whether it changes the words of a paragraph that is there, and nothing that is calculated."""
        return self.verb in ("in", "replace") and self.written.keys().isdisjoint(_WORKINGS)

    @property
    def checks_named(self) -> set[str]:
        """Those that it adds, changes or removes one by one."""
        stated = [*self.written.get("add_checks", ()), *self.written.get("change_checks", ())]
        return {*self.written.get("remove_checks", ()), *(check["name"] for check in stated)}

    @property
    def only_edits_checks(self) -> bool:
        return self.verb == "replace" and self.written.keys() <= {"replace", *CHECK_EDITS}

    @property
    def only_presents(self) -> bool:
        """Whether it is a 'set' that changes how a symbol is printed, and not how it is calculated."""
        return self.verb == "set" and self.written.keys().isdisjoint(CALCULATIONS)


class RuleFile:
    def __init__(self, path: Path, name: str, trusted: bool = False) -> None:
        """The tests hold every built-in file to the schema, so a `trusted` one saves pydantic's start-up."""
        block = read_yaml(read_text(path, name, MAX_BYTES), name)
        if block.get("amendments") == "":
            block["amendments"] = []  # as 'chargebook new' leaves it, with only comments beneath
        if not trusted:
            from chargebook.common.validation import validate

            _refuse_clashes(block)
            validate(block, RuleFileShape)
        written = cast(RuleFileShape, block)
        self.path, self.name, self.written, self.is_trusted = path, name, written, trusted
        self.is_unsaved = unsaved_text(path) is not None
        self.id = fields.matching(
            written["id"], RULESET_PATTERN, "an id", "Write it as family/name, such as cmp264/wacm24."
        )
        version = fields.matching(written.get("version", "1"), "[1-9][0-9]{0,5}", "a version", "Use 1, 2, 3 and so on.")
        self.version = int(version)
        self.ref = f"{self.id}@{self.version}"
        self.place = place_of(self.id)
        self.family = self.id.partition("/")[0].casefold()
        self.title = " ".join(written["title"].split())
        self.is_shared = fields.flag("shared", written.get("shared"))
        self.is_reconstruction = fields.flag("reconstruction", written.get("reconstruction"))
        self.paragraphs = _paragraphs(written.get("paragraphs", {}))
        # With no rules beneath it, it changes the words of a text that Chargebook may know nothing of.
        self.is_words_alone = not (self.is_shared or written.keys() & {"amends", "clauses", "consolidates"}) and bool(
            written.get("amendments") or (self.paragraphs and "includes" not in written)
        )
        is_whole = "amends" not in written or "consolidates" in written
        self.is_baseline = is_whole and not self.is_shared and not self.is_words_alone
        first_year = written.get("implementation")
        self.implementation = None if first_year is None else fields.field("implementation", first_year, parse_year)
        self.amendments = tuple(map(_amendment, written.get("amendments", ())))
        self.dimensions = {name: read_dimension(name, shape) for name, shape in written.get("dimensions", {}).items()}
        self._definitions: dict[tuple[int, str, Definition | None], Definition] = {}
        self.stands_in_for = ""  # the built-in file, once its id has been named and this one taken
        self._checks: dict[object, Check] = {}
        self.is_found = False  # in the folder of a file that names it, and not named by the user
        self.doubts: dict[str, Fault] = {}  # by each id that it names, the files beside it that were passed over
        self._check_role()

    def _check_role(self) -> None:
        written = self.written
        for clause in written.get("clauses", ()):
            if ("number" in clause) == ("under" in clause):
                raise refuse(
                    place_of(clause), "a clause needs one of number and under", "Add 'number:', as in 14.15.96."
                )
        if self.is_shared:
            for key in written.keys() & {"amends", "consolidates", "examples", "implementation"}:
                raise refuse(
                    place_of(written),
                    f"shared drafting cannot have '{key}'",
                    "Move it to a file that includes this one.",
                )
        elif "amends" in written and "clauses" in written:
            mend = "Add a clause with 'insert', under 'amendments'."
            raise refuse(place_of(written["clauses"]), "a file that amends another cannot have 'clauses'", mend)
        elif self.is_words_alone and _need_no_rules(self.amendments):
            return
        elif "amends" not in written and (self.amendments or not written.keys() & {"clauses", "includes"}):
            raise refuse(
                place_of(written), "the file does not say what it amends", "Add a line such as 'amends: cusc/2016'."
            )

    def definition(self, name: str, written: DefinitionShape, earlier: Definition | None) -> Definition:
        """The same object for every rule set that includes it, which is what lets them share its figures."""
        key = (id(written), name, earlier)
        if key not in self._definitions:
            self._definitions[key] = define(name, written, earlier)
        return self._definitions[key]

    def presentation(self, written: DefinitionShape, earlier: Definition) -> Definition:
        key = (id(written), earlier.name, earlier)
        if key not in self._definitions:
            self._definitions[key] = presented_anew(earlier, written)
        return self._definitions[key]

    def check(self, written: CheckShape) -> Check:
        if id(written) not in self._checks:
            self._checks[id(written)] = read_check(written)
        return self._checks[id(written)]

    def changed_check(self, earlier: Check, change: CheckChangeShape) -> Check:
        key = (id(change), earlier)
        if key not in self._checks:
            written = cast(CheckShape, {**dict(earlier.written), **change})
            self._checks[key] = read_check(written, place_of(change))
        return self._checks[key]


def _refuse_clashes(block: Block) -> None:
    amendments = block.get("amendments")
    faults = []
    for entry in [block, *amendments] if isinstance(amendments, list) else [block]:
        for key in entry if isinstance(entry, Block) else ():
            if key == CLASH:
                mend = f"Settle it, then delete '{CLASH}:' and its text."
                faults.append(Fault(place_of(key), f"a clash is not settled: {entry[key]}", mend))
    raise_any(faults)


def _paragraphs(written: dict[str, str]) -> dict[str, str]:
    ids: dict[str, str] = {}
    for id_, number in written.items():
        fields.matching(number, NUMBER_PATTERN, "a paragraph number", "Write it as 14.15.96.")
        if ids.setdefault(number, id_) != id_:
            raise refuse(place_of(number), f"paragraph {number} is also {ids[number]}", "Give each its own number.")
    return written


def _need_no_rules(amendments: tuple[Amendment, ...]) -> bool:
    """Whether they change only words, and name only paragraph numbers and their own insertions."""
    inserted = {amendment.target for amendment in amendments if amendment.verb == "insert"}
    for amendment in amendments:
        written = cast(dict[str, str], amendment.written)
        names = [amendment.target, *(written[side] for side in ANCHORS if side in written)]
        if amendment.verb == "set" or written.keys() & _WORKINGS:
            return False
        if not all(name in inserted or is_number(name) for name in names):
            return False
    return True


def _amendment(written: AmendmentShape) -> Amendment:
    verbs = [verb for verb in _KEYS if verb in written]
    if len(verbs) != 1:
        mend = "Start each amendment with '- ' and one of these."
        raise refuse(place_of(written), "an amendment needs exactly one of replace, insert, delete, set and in", mend)
    verb = verbs[0]
    target = cast(dict[str, str], written)[verb]
    for key in written:
        if key != verb and key not in _KEYS[verb]:
            if key in CHECK_EDITS:
                mend = "Put it on an amendment that starts with 'replace' and the clause's id."
            elif verb == "set":
                mend = "Use 'replace' to change wording."
            elif verb == "in":
                mend = "Give the old words under 'for', and the new ones under 'substitute'."
            elif key in _KEYS["in"]:
                mend = f"To change some words, write 'in: {target}'."
            elif verb == "delete":
                mend = "Remove it."
            else:
                mend = "Put a symbol's keys under 'defines' and its name."
            raise refuse(place_of(key), f"'{key}' does not go with '{verb}'", mend)
    if "checks" in written and written.keys() & CHECK_EDITS:
        message = "'checks' replaces all the clause's checks, so none is left to add to, change or remove"
        raise refuse(place_of(target), message, "Use 'add_checks' in its place.")
    if verb == "in":
        _check_words(target, written)
    elif verb == "insert":
        clause_id(target)
        if sum(anchor in written for anchor in (*ANCHORS, "number")) != 1 or "text" not in written:
            raise refuse(
                place_of(target),
                "an insertion needs text, and one of before, after, under and number",
                "Add what is missing.",
            )
    elif verb == "set" and "opening" in written and written.keys().isdisjoint(CALCULATIONS):
        raise refuse(
            place_of(target), f"{target} has an opening, but no formula", "State the formula that carries it forward."
        )
    elif (verb == "set" and not written.keys() & {*CALCULATIONS, *PRESENTATION}) or (
        verb == "replace" and len(written) == 1
    ):
        wanted = "value, formula, by_year or table" if verb == "set" else "text or defines"
        raise refuse(place_of(target), f"this amendment of {target} changes nothing", f"Add its new {wanted}.")
    if "retrospective" not in written:
        return Amendment(verb, target, written)
    if verb != "set" and not written.get("defines"):
        mend = "Put it on the amendment that sets or defines the symbol."
        raise refuse(place_of(written["retrospective"]), "this amendment has no symbol to make retrospective", mend)
    return Amendment(verb, target, written, fields.flag("retrospective", written["retrospective"]))


def _check_words(target: str, written: AmendmentShape) -> None:
    if not written.get("for", "").strip() or "substitute" not in written:
        mend = "Give the old words under 'for', and the new ones under 'substitute', which is empty to omit them."
        raise refuse(place_of(target), "an amendment of words needs for and substitute", mend)
    if written["for"].split() == written["substitute"].split():
        raise refuse(place_of(target), f"this amendment of {target} changes nothing", "Give new words to substitute.")
    fields.flag("each", written.get("each"))


def clause_id(text: str) -> str:
    return fields.matching(text, ID_PATTERN, "a clause's id", "Use letters, digits and hyphens, as in export-credit.")


def paragraph_number(text: str) -> tuple[str, int]:
    found = re.fullmatch(r"(?:(\w[\w.]*)\.)?([0-9]{1,6})", text)
    if not found:
        raise refuse(place_of(text), f"'{text}' is not a paragraph number", "Write it as 14.15.96.")
    return found[1] or "", int(found[2])
