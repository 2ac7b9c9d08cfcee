"""The record of what each amendment did, from which conflicts, instructions and edits are worked out."""

from typing import NamedTuple

from chargebook.methodology.amending.words import Stretch
from chargebook.methodology.rulefiles.reader import Amendment


class Change(NamedTuple):
    amendment: Amendment
    clause: str  # the id of the clause that it changed or, for an insertion, made
    origin: int  # the position of its layer
    is_trusted: bool
    paragraph: str = ""  # the number by which the file named the clause, or the anchor of an insertion
    old: str = ""  # the words that go, as they are printed
    new: str = ""  # the words that come, with references by id
    is_instruction: bool = False  # Chargebook does not hold the words, so it can only say what to do to them
    wording: str = ""  # that in which the words were found
    stretches: tuple[Stretch, ...] = ()  # where in it

    def yields_to(self, other: "Change") -> bool:
        """Built-in drafting may come to reword a clause after a user's file has replaced or deleted it."""
        is_users = not other.is_trusted and other.amendment.verb in ("replace", "delete")
        return self.is_trusted and self.amendment.only_rewords and is_users


class Instruction(NamedTuple):
    """An amendment of words that Chargebook does not hold."""

    verb: str  # in, replace or delete; or before, after or under, to introduce a new clause
    paragraph: str  # its number in the text that is amended
    old: str
    new: str
    each: bool
    clause: str
    section: str
    origin: int
