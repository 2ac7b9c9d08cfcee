"""A small unit algebra. Scales are exact fractions, so that conversions add no error of their own."""

import re
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from chargebook.engine.errors import suggest

_BASES = ("£", "€", "MW", "h", "km", "kV")


class Unit(NamedTuple):
    scale: Fraction
    powers: tuple[int, ...]
    label: str = ""

    def times(self, other: "Unit", power: int = 1) -> "Unit":
        if other.is_plain:
            return self
        if self.is_plain and power == 1:
            return other
        powers = tuple(mine + power * theirs for mine, theirs in zip(self.powers, other.powers, strict=True))
        return Unit(self.scale * other.scale**power, powers)

    @property
    def is_plain(self) -> bool:
        return not any(self.powers) and self.scale == 1

    def measures_same_as(self, other: "Unit") -> bool:
        return self.powers == other.powers

    def factor_to(self, other: "Unit") -> Fraction:
        return self.scale / other.scale

    def __str__(self) -> str:
        """The unit as written or, for the result of a sum, a familiar unit that measures the same thing."""
        if self.label:
            return self.label
        if not any(self.powers):
            return "a plain number"
        for label in ("£/kW", "MWh", "£/MWh", "£/MWkm"):
            if parse_unit(label).powers == self.powers:
                return label
        above, below = (
            [
                base + (f"^{abs(power)}" if abs(power) > 1 else "")
                for base, power in zip(_BASES, self.powers, strict=True)
                if power * sign > 0
            ]
            for sign in (1, -1)
        )
        return "/".join(["·".join(above) or "1", *below])


PLAIN = Unit(Fraction(1), (0,) * len(_BASES))


def _atoms() -> dict[str, Unit]:
    def unit(scale: Fraction | int, *bases: str) -> Unit:
        return Unit(Fraction(scale), tuple(bases.count(base) for base in _BASES))

    atoms = {"%": unit(Fraction(1, 100)), "p": unit(Fraction(1, 100), "£"), "km": unit(1, "km")}
    atoms["kV"] = unit(1, "kV")
    for currency in "£€":
        for suffix, scale in (("", 1), ("k", 10**3), ("m", 10**6), ("bn", 10**9)):
            atoms[currency + suffix] = unit(scale, currency)
    for prefix, size in (("k", Fraction(1, 1000)), ("M", Fraction(1)), ("G", Fraction(1000)), ("T", Fraction(10**6))):
        # The charging codes assume unity power factor, so a kVA counts as a kW.
        atoms[f"{prefix}W"] = atoms[f"{prefix}VA"] = unit(size, "MW")
        atoms[f"{prefix}Wh"] = unit(size, "MW", "h")
        atoms[f"{prefix}Wkm"] = unit(size, "MW", "km")
    for names, hours in ((("h", "hour", "hours"), 1), (("day", "days"), 24), (("week", "weeks"), 168)):
        atoms.update(dict.fromkeys(names, unit(hours, "h")))
    return atoms


_ATOMS = _atoms()
_SPELLINGS = {atom.casefold(): atom for atom in _ATOMS} | {"£million": "£m", "£000": "£k", "£'000": "£k"}
_ATOM = "(?:GBP|EUR|[£€])(?:k|m|bn)?|" + "|".join(
    sorted((a for a in _ATOMS if a[0] not in "£€"), key=len, reverse=True)
)
UNIT_PATTERN = rf"(?:{_ATOM})(?!\w)(?:/(?:{_ATOM})(?!\w))*"


@lru_cache(maxsize=1024)
def parse_unit(text: str) -> Unit:
    """Read a unit such as £/kW, p/kVA/day or £m, in any letter case. No text means a plain number."""
    plain = re.sub(r"\s+", "", text.casefold().replace(" per ", "/")).replace("gbp", "£").replace("eur", "€")
    if not plain:
        return PLAIN
    unit, atoms = PLAIN, [_SPELLINGS.get(atom, atom) for atom in plain.split("/", 8)]
    for position, atom in enumerate(atoms):
        if atom not in _ATOMS:
            mend = suggest(atom, _ATOMS) or "Units are built from £, £m, p, €, kW, MW, MWh, km, h, day and %."
            raise ValueError(f"'{text}' is not a unit. {mend}")
        unit = unit.times(_ATOMS[atom], -1 if position else 1)
    return unit._replace(label="/".join(atoms))


def convert(value: float, source: Unit, target: Unit) -> float:
    factor = source.factor_to(target)
    return value * factor.numerator / factor.denominator


def with_unit(number: str, unit: Unit) -> str:
    """A figure as the codes print it: £45.33/kW, 3.5%, 240 MW."""
    label = unit.label
    if label[:1] in ("£", "€"):
        sign = number[0] if number[0] in "+-−" else ""
        return f"{sign}{label[0]}{number.removeprefix(sign)}{label[1:]}"
    return f"{number}{'' if label in ('', '%') else ' '}{label}"
