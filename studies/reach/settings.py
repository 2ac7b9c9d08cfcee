"""Finds the settings and dates that change nothing."""

from collections.abc import Iterator, Sequence

from chargebook.common.faults import ChargebookError, Fault, listed
from chargebook.common.literals import parse_year
from chargebook.engine.symbols import FIRST_YEAR
from chargebook.engine.years import describe_years
from chargebook.scenarios.settings import Setting
from chargebook.studies.study import Study


def read_settings(study: Study) -> Iterator[Fault]:
    """The faults in their values and keys. One that a figure needed has already stopped the run."""
    inputs = study.inputs
    for setting in inputs.settings:
        if setting.name == FIRST_YEAR:
            continue
        try:
            inputs.by_year(study.definitions[setting.name])
            faults = inputs.faults
        except ChargebookError as error:
            faults = list(error.faults)
        yield from (fault for fault in faults if fault.place == setting.place)


def idle_settings(study: Study) -> Iterator[Fault]:
    settings = study.inputs.settings
    depended_on = {change.setting for change in study.findings.reach.depended_on}
    for position, setting in enumerate(settings):
        if later := _overriding(setting, settings[position + 1 :]):
            yield Fault(setting.place, f"this is overridden by {later.place}", "Keep one of them.")
        elif setting.name == FIRST_YEAR or setting in depended_on or _serves_only_checks(study, setting.name):
            continue
        elif setting.year and parse_year(setting.year) not in study.years:
            message = f"{setting.year} is outside this run, and none of the figures reads {setting.name} then"
            yield Fault(setting.place, message, f"The run covers {describe_years(study.years)}.")
        else:
            mend = "Check the symbol and its year, or choose figures with --show."
            yield Fault(setting.place, f"none of the figures depends on {setting.label}", mend)


def late_starts(study: Study) -> Iterator[Fault]:
    last = study.years[-1]
    late: dict[int, list[str]] = {}
    for schedule in study.schedules.values():
        for layer, start in zip(schedule.ruleset.layers, schedule.first_years, strict=True):
            if start > last and not layer.consolidated and layer.file.id not in late.get(start, ()):
                late.setdefault(start, []).append(layer.file.id)
    for year, ids in late.items():
        verb = "starts" if len(ids) == 1 else "start"
        message = f"{listed(ids, 3)} {verb} in {describe_years([year])}, after this run ends, and so cannot change it"
        yield Fault("", message, f"Run a later year, or add --set implementation={last}.")


def _overriding(setting: Setting, later: Sequence[Setting]) -> Setting | None:
    for other in later:
        covers_year = other.year is None or (setting.year and parse_year(other.year) == parse_year(setting.year))
        covers_keys = not other.keys or other.keys == setting.keys
        if other.name == setting.name and other.value and covers_year and covers_keys:
            return other if other.written != setting.written else None
    return None


def _serves_only_checks(study: Study, name: str) -> bool:
    if any(name in definition.uses for definition in study.definitions.values()):
        return False
    checks = [check for ruleset in study.rulesets for _, check in ruleset.edition.checks]
    return any(name in side.uses for check in checks if check.name in study.findings.checks for side in check.sides)
