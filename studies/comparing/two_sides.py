"""A figure under the first and last rule sets of a study, key against key."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from chargebook.common.faults import ChargebookError, Fault
from chargebook.engine.evaluation.figures import Figure
from chargebook.engine.values import Array, Kind
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.methodology.rulesets import RuleSet
from chargebook.studies.comparing.correspondences import Correspondence, corresponding_figures
from chargebook.studies.steps.calculating import calculate_if_possible
from chargebook.studies.study import Study

_NOISE = 1e-11  # of a figure's largest value: what a different order of working can leave


class TwoSides(NamedTuple):
    """Values are flat, by year, in the unit in which `definition` is shown. A year is kept if both sides have it."""

    names: Correspondence
    definition: Definition
    dims: tuple[str, ...]
    cells: dict[int, list[int]]  # where the values stand among all the keys
    before: dict[int, Array]
    after: dict[int, Array]
    is_whole: bool  # no year has it on one side only

    def change(self, year: int) -> Array:
        before, after = self.before[year], self.after[year]
        change = after - before
        return np.where(np.abs(change) > _NOISE * np.abs(before).max(initial=0), change, 0.0)

    @property
    def moves(self) -> bool:
        return any(self.change(year).any() for year in self.cells)

    @property
    def is_one_symbol(self) -> bool:
        return self.names.old == self.names.new


def two_sides(study: Study, names: Correspondence) -> TwoSides | None:
    """None, unless both sides have numbers that can be subtracted. A blank cannot be."""
    rulesets = (study.rulesets[0], study.rulesets[-1])
    definition = study.definitions[names.new]
    unit = definition.shown_as.unit
    sides = TwoSides(names, definition, (), {}, {}, {}, True)
    for year in study.years:
        old, new = (study.figure(ruleset, name, year) for ruleset, name in zip(rulesets, names, strict=True))
        if old is None or new is None:
            sides = sides._replace(is_whole=sides.is_whole and old is new)
            continue
        types = [old.symbol.type, new.symbol.type]
        if not all(type_.kind is Kind.NUMBER and type_.unit.measures_same_as(unit) for type_ in types):
            return None
        dims, before, after = old.symbol.dims, old.value, new.value
        if dims != new.symbol.dims:
            if sides.is_one_symbol:
                return None
            if (spread := _spread(study, old, rulesets[1], new, year)) is not None:
                dims, before = new.symbol.dims, spread
            elif (spread := _spread(study, new, rulesets[0], old, year)) is not None:
                after = spread
            else:
                return None
        if sides.cells and dims != sides.dims:
            return None
        among = study.inputs.in_year(dims, year)
        cells = np.arange(before.size) if among is None else np.flatnonzero(among)
        sides.cells[year] = cells.tolist()
        for values, type_, kept in ((before, types[0], sides.before), (after, types[1], sides.after)):
            kept[year] = np.ravel(values)[cells] * float(type_.unit.factor_to(unit))
            if not np.isfinite(kept[year]).all():
                return None
        sides = sides._replace(dims=dims)
    return sides if any(sides.cells.values()) else None


def _spread(study: Study, coarse: Figure, ruleset: RuleSet, fine: Figure, year: int) -> Array | None:
    """For each key of the finer figure, the value of the key that it belongs to."""
    if not coarse.symbol.dims:
        return np.broadcast_to(coarse.value, fine.value.shape)
    if len(coarse.symbol.dims) != 1 or len(fine.symbol.dims) != 1:
        return None
    routes = ruleset.edition.model.links.routes(fine.symbol.dims[0], coarse.symbol.dims[0])
    if len(routes) != 1:
        return None
    values = coarse.value
    for name in reversed(routes[0]):
        link = study.figure(ruleset, name, year)
        if link is None or not np.isfinite(link.value).all():
            return None
        values = values[link.value.astype(np.intp)]
    return values


def counterparts(study: Study, names: Sequence[str]) -> list[TwoSides]:
    """Each of these figures that one side lacks, against what plays its part there."""
    old, new = study.rulesets[0].edition, study.rulesets[-1].edition
    lacking = {name for name in names if (name in old.definitions) != (name in new.definitions)}
    pairs = [pair for pair in corresponding_figures(old, new) if lacking.intersection(pair)]
    found = (two_sides(study, pair) for pair in pairs if all(is_had(study, name, names) for name in pair))
    return [sides for sides in found if sides]


def is_had(study: Study, name: str, calculated: Sequence[str]) -> bool:
    """Works out a figure that nobody asked for, so a fault in it only leaves it out."""
    if name in calculated:
        return True
    restore = study.calculator.checkpoint()
    try:
        return name in study.definitions and calculate_if_possible(study, [name])
    except ChargebookError:
        restore()
        study.warn([Fault("", f"{name} is left out, as working it out finds a fault", f"Add --show {name} to see it.")])
        return False
