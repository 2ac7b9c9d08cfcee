"""Brings one amendment up to date with the new baseline, or says why that needs its author."""

import re
from typing import Any, NamedTuple

from chargebook.engine.language.tokens import NAME_PATTERN
from chargebook.methodology.amending import words
from chargebook.methodology.amending.references import with_ids
from chargebook.methodology.rebasing.baselines import Move, checks_of
from chargebook.methodology.rebasing.merging import merged
from chargebook.methodology.rebasing.yaml_text import Node
from chargebook.methodology.rulefiles.clauses import BLANK, Placeholder, pieces
from chargebook.methodology.rulefiles.definitions import CALCULATIONS
from chargebook.methodology.rulefiles.reader import ANCHORS, Amendment

_CALCULATION = (*CALCULATIONS, "look_up")
_NOT_INHERITED = (*_CALCULATION, "if_empty", "usually_given", "also_called")
_FORMULAS = ("formula", "by_year", "table", "look_up", "that", "equals")


class Step(NamedTuple):
    amendment: str
    account: str
    is_clash: bool = False


class Rebasing:
    """It edits `node`, which is the amendment as written. `own_symbols` are all that the modification defines."""

    def __init__(
        self, amendment: Amendment, node: Node, move: Move, paragraphs: dict[str, str], own_symbols: set[str]
    ) -> None:
        self.amendment, self.node, self.move, self.paragraphs = amendment, node, move, paragraphs
        self.old, self.new = move.old, move.new
        self.removed = self.old.symbols.keys() - self.new.symbols.keys() - own_symbols
        self.steps: list[Step] = []

    def run(self) -> list[Step]:
        verb, values = self.amendment.verb, self.node.values
        for node in dict.fromkeys(self.node.walk()):
            node.text = with_ids(node.text, self._renumbered)
        if verb == "set":
            self._symbol(self.amendment.target, self.node)
        elif verb == "insert":
            self._insert()
        else:
            clause, _ = self.move.follow(values[verb].text, self.paragraphs)
            if self._follows(values[verb]):
                {"replace": self._replace, "delete": self._delete, "in": self._words}[verb](clause)
        self._uses(self.node)
        nodes = list(self.node.walk())
        if any(node.is_changed for node in nodes) and any(node.is_repeated for node in nodes):
            self._clash("This amendment was changed, and shares text with another by & or *. See that both are right.")
        return list(dict.fromkeys(self.steps))

    def _did(self, account: str, is_clash: bool = False) -> None:
        self.steps.append(Step(f"{self.amendment.verb}: {self.amendment.target}", account, is_clash))

    def _clash(self, account: str) -> None:
        self._did(account, is_clash=True)

    def _renumbered(self, name: str) -> str:
        _, now = self.move.follow(name, self.paragraphs)
        if now is None and name != self.amendment.target and not self._is_id(name):
            self._clash(f"{self.new.name} has removed paragraph {name}. Refer to another.")
        elif now and now != name:
            self._did(f"Paragraph {name} is now {now}.")
        return now or name

    def _is_id(self, name: str) -> bool:
        return name in self.old.clauses

    def _follows(self, name: Node) -> bool:
        if self.move.follow(name.text, self.paragraphs)[1] is None:
            self._clash(f"{self.new.name} has removed {name.text}. Name another paragraph, or drop this amendment.")
            return False
        name.text = self._renumbered(name.text)
        return True

    def _uses(self, node: Node, is_formula: bool = False) -> None:
        """Marks what it still uses, once merged, of all that the new baseline has removed."""
        names = [piece.name for piece in pieces(node.text) if isinstance(piece, Placeholder)]
        if is_formula:
            names = re.findall(NAME_PATTERN, re.sub(r'"[^"]*"', "", node.text))
        for name in names:
            is_gone = not is_formula and f"{{#{name}}}" in node.text and self._is_id(name)
            if name not in self.new.clauses if is_gone else name in self.removed:
                self._clash(f"{self.new.name} has removed {name}, which this uses. Use something else.")
        for key, value in node.values.items():
            self._uses(value, is_formula or key in _FORMULAS)
        for item in node.items:
            self._uses(item)

    def _insert(self) -> None:
        target, values = self.amendment.target, self.node.values
        if target in self.new.draft.places:
            self._clash(f"{self.new.name} has a clause {target} of its own. Choose another id, or use 'replace'.")
        for side in values.keys() & ANCHORS:
            self._follows(values[side])
        for clause in self.new.clauses.values() if "number" in values else ():
            if not clause.inserted and f"{clause.section}.{clause.slot}".lstrip(".") == values["number"].text:
                self._clash(f"{self.new.name} has {clause.id} at that number. Choose another.")
        self._defines()

    def _delete(self, clause: str) -> None:
        below = [id_ for id_, now in self.new.clauses.items() if now.parent == clause]
        if any(self.move.is_changed(id_) or id_ not in self.old.clauses for id_ in below) or self.move.is_changed(
            clause
        ):
            self._clash(f"{self.new.name} has changed this paragraph. See that all of it should still go.")

    def _words(self, clause: str) -> None:
        quoted = self.node.values["for"]
        before, now = self.old.occurrences(quoted.original, clause), self.new.occurrences(quoted.text, clause)
        is_amended = any(
            entry.verb != "in"
            or words.run_together(entry.old, quoted.text)
            or words.find(entry.old, quoted.text)
            or words.find(quoted.text, entry.old)
            for entry in self.move.instructions(clause)
        )
        if (before and not now) or is_amended:
            self._clash(f"{self.new.name} no longer has the words “{quoted.text}” here. Quote its words.")
        elif now > max(before, 1):
            self._clash(f"{self.new.name} has the words “{quoted.text}” {now} times here. See which should change.")

    def _replace(self, clause: str) -> None:
        values = self.node.values
        if "text" in values and self.move.instructions(clause):
            self._clash(f"{self.new.name} has amended the code's words in this paragraph. Take that into your text.")
        self._defines()
        if clause not in self.old.clauses:
            return
        old, new = self.old.clauses[clause], self.new.clauses[clause]
        for key, base, theirs in (("heading", old.heading, new.heading), ("text", old.text, new.text)):
            if key in values:
                ours = values[key]
                self._merge(f"the {key}", self._cited_as_in(ours, base), ours, self._cited_as_in(ours, theirs))
        if "checks" in values and checks_of(old) != checks_of(new):
            self._clash(f"{self.new.name} has changed this clause's checks. Take that into yours.")
        if "defines" not in values:
            return
        for name in (symbol.name for symbol in new.definitions if symbol.name not in values["defines"].values):
            if self.old.homes.get(name) != clause:
                values["defines"].added[name] = self.new.symbols[name]
                self._did(f"Carried in {name}, which {self.new.name} added to the clause.")
            elif self.old.symbols[name] != self.new.symbols[name]:
                self._clash(f"{self.new.name} has changed {name}, which this removes. See that it should still go.")

    def _cited_as_in(self, ours: Node, text: str) -> str:
        """The baseline's wording, with a number for each reference that the file gives by number, or that has no id."""

        def cited(id_: str) -> str:
            number = self.new.edition.numbers.get(id_, id_).rstrip("†")
            return number if id_.startswith(BLANK) or f"{{#{number}}}" in ours.text else id_

        return with_ids(text, cited)

    def _defines(self) -> None:
        defines = self.node.values.get("defines")
        for name, node in defines.values.items() if defines else ():
            home = self.new.homes.get(name)
            if home and name not in self.old.symbols:
                self._clash(f"{self.new.name} has a symbol {name} of its own, in {home}. Rename yours, or use that.")
            elif home and home != self.old.homes[name]:
                self._clash(f"{self.new.name} has moved {name} to {home}. Use 'set' to change it there.")
            else:
                self._symbol(name, node)

    def _symbol(self, name: str, node: Node) -> None:
        if name not in self.old.symbols:
            return
        if name not in self.new.symbols:
            self._clash(f"{self.new.name} has removed {name}. Drop it, or define it in a clause of your own.")
            return
        base, theirs = self.old.symbols[name], self.new.symbols[name]
        stated = list(node.values)
        if not self.amendment.only_presents:
            stated += _NOT_INHERITED
        base_way, our_way, their_way = _way(base), _way(node.values), _way(theirs)
        if not self.amendment.only_presents and not base_way == our_way == their_way:
            stated = [key for key in stated if key not in _CALCULATION]
            self._change_of_way(name, node, base, theirs)
        if our_way or self.amendment.verb == "set":  # these belong to an input
            stated = [key for key in stated if key in node.values or key not in ("if_empty", "also_called")]
        self._merge_keys(name, base, node, theirs, list(dict.fromkeys(stated)))

    def _change_of_way(self, name: str, node: Node, base: dict[str, Any], theirs: dict[str, Any]) -> None:
        """As from a value to a formula."""
        before, ours, now = _calculation(base), _calculation(_plain(node)), _calculation(theirs)
        if now in (before, ours):
            return
        if ours == before and len(ours) == len(now) == 1 and (ours.keys() | now.keys()) <= {"value", "formula"}:
            (old_key,), (new_key,) = ours, now
            node.keys[old_key].text, node.values[old_key].text = new_key, theirs[new_key]
            self._did(f"Took the new {new_key} of {name}: {theirs[new_key]}")
        else:
            self._both_changed(name, before or "an input", now or "an input")

    def _merge_keys(self, name: str, base: dict[str, Any], node: Node, theirs: dict[str, Any], keys: list[str]) -> None:
        for key in keys:
            subject = f"the {key} of {name}" if base.keys() & {"meaning"} else f"row {key} of {name}"
            before, now, ours = base.get(key), theirs.get(key), node.values.get(key)
            if _spaced(now) in (_spaced(before), _spaced(_plain(ours)) if ours else None):
                continue
            if ours is None and before is None and "meaning" in base:
                node.added[key] = now
                self._did(f"Carried in {subject}.")
            elif ours and isinstance(before, str) and isinstance(now, str) and not ours.items:
                is_prose = key in ("formula", "meaning", "mend") or "meaning" not in base
                self._merge(subject, " ".join(before.split()), ours, " ".join(now.split()), is_prose)
            elif ours and isinstance(before, dict) and isinstance(now, dict) and list(before) == list(now):
                self._merge_keys(name, before, ours, now, list(now))
            else:
                self._both_changed(subject, before or "not stated", now or "not stated")

    def _merge(self, subject: str, base: str, ours: Node, theirs: str, by_words: bool = True) -> None:
        if _spaced(theirs) in (_spaced(base), _spaced(ours.text)):
            return
        if _spaced(ours.text) == _spaced(base):
            ours.text = theirs
            self._did(f"Took {subject} from {self.new.name}: {_spaced(theirs)}")
        elif by_words and (text := merged(base, ours.text, theirs)) is not None:
            ours.text = text
            self._did(f"Merged {subject}. Check it: {_spaced(text)}")
        else:
            self._both_changed(subject, base, theirs)

    def _both_changed(self, subject: str, before: Any, now: Any) -> None:
        change = f"It was “{_said(before)}” and is now “{_said(now)}”"
        self._clash(f"{self.new.name} has changed {subject} too. {change}. Write what it should be.")


def _way(written: dict[str, Any]) -> list[str]:
    return [key for key in CALCULATIONS if key in written]


def _calculation(written: dict[str, Any]) -> dict[str, Any]:
    return {key: _spaced(written[key]) for key in _CALCULATION if key in written}


def _plain(node: Node) -> Any:
    return {key: _plain(value) for key, value in node.values.items()} or list(map(_plain, node.items)) or node.text


def _spaced(value: Any) -> Any:
    return " ".join(value.split()) if isinstance(value, str) else value


def _said(value: Any) -> str:
    if isinstance(value, dict):
        return "; ".join(f"{key}: {_said(value[key])}" for key in value)
    return ", ".join(value) if isinstance(value, list) else " ".join(value.split())
