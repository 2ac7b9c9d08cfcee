"""Reports the settings under meter_data that have no effect, and the tables that they fail to read."""

from collections.abc import Sequence
from pathlib import Path

from chargebook.common.faults import ChargebookError, Fault
from chargebook.common.yaml_reader import place_of
from chargebook.engine.errors import suggest
from chargebook.scenarios.metering.layouts import Layout
from chargebook.scenarios.scenario import Scenario, fits, is_blanket

_REASONS = {
    "time_zone": "the timestamps give their own offset",
    "time_stamp": "the table shows which half-hour is meant",
    "holds": "the header names other symbols",
    "column": "no set of half-hours has that column",
    "key": "the table has its own keys, or needs several",
    "columns": "there is no such column",
    "rows": "there is no such column",
}


def check_settings(scenario: Scenario, layouts: Sequence[Layout]) -> list[Fault]:
    """A table that cannot be read is refused if it is all that a pattern names. It may else be a cover sheet."""
    warnings = []
    for pattern, settings in scenario.meter_data.items():
        own = [layout for layout in layouts if fits(pattern, layout.sheet)]
        unread = [layout.unread for layout in own if layout.unread]
        if unread and len(unread) == len(own) and not is_blanket(pattern):
            raise ChargebookError(*unread)
        if not place_of(pattern) and not any(map(place_of, settings.values())):
            continue  # a command's own
        if not own:
            warnings.append(_idle_pattern(scenario, pattern))
        elif not unread:
            for name, value in settings.items():
                warnings += _idle_setting(name, value, own)
    for layout in layouts:
        if fault := layout.unread:
            warnings.append(fault._replace(message=f"{fault.message}, so the table is not used"))
    return warnings


def _idle_pattern(scenario: Scenario, pattern: str) -> Fault:
    place = place_of(pattern) or scenario.name
    if any(fits(pattern, sheet) for sheet in scenario.sheets):
        message = f"'{pattern}' under meter_data fits no half-hourly table, so it has no effect"
        return Fault(place, message, "Such a table has a timestamp, or a date with periods or times.")
    names = [name for sheet in scenario.sheets for name in (Path(sheet.file).name, sheet.tab) if name]
    mend = suggest(pattern, names) or "Give the file's whole name, or put * for any part of it."
    return Fault(place, f"'{pattern}' under meter_data fits no file or sheet, so it has no effect", mend)


def _idle_setting(name: str, value: object, layouts: Sequence[Layout]) -> list[Fault]:
    in_force = [layout for layout in layouts if layout.settings.get(name) is value]
    if not in_force:
        message = f"{name} has no effect, as a longer pattern sets it too"
        return [Fault(place_of(value), message, "Remove it.")]
    warnings = []
    for entry in value if isinstance(value, dict) else [""]:
        if not any((name, entry) in layout.heeded for layout in in_force):
            subject = f"'{entry}' under {name}" if entry else name
            mend = (suggest(entry, in_force[0].header) if entry else "") or "Mend it, or remove it."
            warnings.append(Fault(place_of(entry or value), f"{subject} has no effect, as {_REASONS[name]}", mend))
    return warnings
