"""A dimension as a rule file declares it."""

from typing import NamedTuple

from ...engine.tokens import NAME_PATTERN
from ...engine.values import fold
from ..faults import refuse
from ..shapes import DimensionShape
from ..yamlfiles import place_of
from . import fields
from .definitions import RESERVED


class Dimension(NamedTuple):
    meaning: str
    keys: tuple[str, ...] = ()
    is_optional: bool = False
    whole_years: bool = False


def read_dimension(name: str, written: DimensionShape) -> Dimension:
    fields.matching(name, NAME_PATTERN, "a dimension's name", "Use letters and underscores.")
    if "." in name or name in RESERVED:
        raise refuse(place_of(name), f"'{name}' cannot be a dimension's name", "Choose another.")
    keys = tuple(map(str, written.get("keys", ())))
    if len(set(map(fold, keys))) < len(keys):
        raise refuse(place_of(name), f"{name} lists a key twice", "Keep one of them.")
    flags = (fields.flag(key, written.get(key)) for key in ("optional", "whole_years"))  # type: ignore[arg-type]
    return Dimension(written["meaning"], keys, *flags)
