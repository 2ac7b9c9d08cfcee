"""What must be said where rule sets of one run differ in their zones, bands or other keys."""

from collections.abc import Iterator

from chargebook.common.faults import Fault, some
from chargebook.common.yaml_reader import place_of
from chargebook.studies.schedules import Schedule
from chargebook.studies.study import Study


def redrawn_warnings(study: Study) -> Iterator[Fault]:
    for ruleset, schedule in study.schedules.items():
        for origin, layer in enumerate(ruleset.layers):
            for file in layer.parts:
                for name, dimension in file.dimensions.items():
                    if dimension.replaces:
                        yield from _unused_rows(study, schedule, origin, name, dimension.replaces)
                    elif dimension.keys and dimension.keys != study.inputs.keys(name):
                        message = f"{name} is declared already, so the keys that {file.id} lists are not used"
                        yield Fault(place_of(name), message, f"List them under a new name, with 'replaces: {name}'.")


def _unused_rows(study: Study, schedule: Schedule, origin: int, new: str, old: str) -> Iterator[Fault]:
    """Figures that are given for the old keys alone, so that a formula or a default serves for the new."""
    inputs, unused = study.inputs, []
    for name in sorted(study.calculator.found(schedule).keys() & inputs.named):
        symbol = schedule.definitions.get(name)
        if not symbol or new not in symbol.dims or schedule.ruleset.edition.origins[name] >= origin:
            continue
        has_fallback = bool(symbol.phases) or symbol.if_empty is not None
        old_dims = [old if dim == new else dim for dim in symbol.dims]
        if has_fallback and inputs.heading(name, old_dims) and not inputs.heading(name, symbol.dims):
            unused.append(name)
    if unused:
        message = (
            f"the scenario gives {some(unused)} by {old}, which {schedule.ruleset.name} replaces, "
            f"so the rules' own formula or default is used for its new keys"
        )
        yield Fault(inputs.heading(unused[0]), message, f"Give the figures in a table with the key {new} too.")
