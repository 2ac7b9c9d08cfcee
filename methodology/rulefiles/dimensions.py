"""A dimension as a rule file declares it."""

from dataclasses import dataclass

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


def read_dimension(name: str, written: DimensionShape) -> Dimension:
    fields.matching(name, NAME_PATTERN, "a dimension's name", "Use letters and underscores.")
    if "." in name or name in RESERVED:
        raise refuse(place_of(name), f"'{name}' cannot be a dimension's name", "Choose another.")
    keys = tuple(map(str, written.get("keys", ())))
    if len(set(map(fold, keys))) < len(keys):
        raise refuse(place_of(name), f"{name} lists a key twice", "Keep one of them.")
    is_optional = fields.flag("optional", written.get("optional"))
    whole_years = fields.flag("whole_years", written.get("whole_years"))
    return Dimension(
        written["meaning"], keys, is_optional, whole_years, written.get("term", ""), written.get("index", "")
    )
