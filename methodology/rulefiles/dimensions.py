"""A dimension as a rule file declares it."""

from dataclasses import dataclass, field

from chargebook.common import fields
from chargebook.common.faults import refuse
from chargebook.common.yaml_reader import place_of
from chargebook.engine.language.tokens import NAME_PATTERN
from chargebook.engine.values import fold
from chargebook.methodology.rulefiles.definitions import RESERVED
from chargebook.methodology.rulefiles.schema import DimensionShape


@dataclass(frozen=True)
class Dimension:
    meaning: str
    keys: tuple[str, ...] = ()
    is_optional: bool = False
    whole_years: bool = False
    term: str = ""
    index: str = ""
    # These are left out of a fingerprint, which would otherwise change for every rule set.
    replaces: str = field(default="", repr=False)
    becomes: tuple[tuple[str, tuple[str, ...]], ...] = field(default=(), repr=False)  # old keys, each with its new


def renamed(name: str, old: str, new: str) -> str:
    """The name of a dimension or of a link, with one dimension in place of another."""
    return ".".join(new if part == old else part for part in name.split("."))


def read_dimension(name: str, written: DimensionShape) -> Dimension:
    fields.matching(name, NAME_PATTERN, "a dimension's name", "Use letters and underscores.")
    if "." in name or name in RESERVED:
        raise refuse(place_of(name), f"'{name}' cannot be a dimension's name", "Choose another.")
    keys = tuple(map(str, written.get("keys", ())))
    if len(set(map(fold, keys))) < len(keys):
        raise refuse(place_of(name), f"{name} lists a key twice", "Keep one of them.")
    is_optional = fields.flag("optional", written.get("optional"))
    whole_years = fields.flag("whole_years", written.get("whole_years"))
    replaces = written.get("replaces", "")
    if not replaces and "meaning" not in written:
        raise refuse(place_of(name), f"{name} has no meaning", "Add 'meaning:' and a phrase.")
    if "becomes" in written and (keys or not replaces):
        mend = "Use 'becomes' with 'replaces', and without 'keys'."
        raise refuse(place_of(name), f"{name} cannot say what keys become", mend)
    becomes = []
    for old, new in written.get("becomes", {}).items():
        becomes.append((old, tuple(map(str, new if isinstance(new, list) else [new]))))
    printed = (written.get("term", ""), written.get("index", ""))
    return Dimension(written.get("meaning", ""), keys, is_optional, whole_years, *printed, replaces, tuple(becomes))
