"""Collects what a user must be told of a run that did not fail."""

from collections.abc import Collection, Iterator

from chargebook.common.faults import Fault
from chargebook.engine.errors import suggest
from chargebook.engine.language.unamended import original
from chargebook.scenarios.scenario import EXAMPLES, example_names
from chargebook.studies.findings import Findings
from chargebook.studies.reach.settings import idle_settings, late_starts
from chargebook.studies.schedules import Hindsight, Schedule
from chargebook.studies.steps.absent_columns import absent_columns
from chargebook.studies.steps.formulas import formula_warnings
from chargebook.studies.steps.given_names import name_warnings
from chargebook.studies.steps.redrawn import redrawn_warnings
from chargebook.studies.study import Study


def warnings_of(study: Study) -> list[Fault]:
    """Each once. Those of reach come first, as they say why a change may not show."""
    warnings: list[Fault] = []
    if study.findings.reach.hindered:
        from chargebook.studies.reach.wording import reach_warnings

        warnings += reach_warnings(study)
    if study.findings.reach.shown:
        warnings += [*idle_settings(study), *late_starts(study)]
    warnings += _stand_in_for_example(study)
    warnings += [*study.inputs.warnings, *_unknown_dates(study), *_overridden_dates(study), *_early_dates(study)]
    warnings += study.findings.warnings
    warnings += [*name_warnings(study), *absent_columns(study)]
    warnings += formula_warnings(study)
    warnings += redrawn_warnings(study)
    return list(dict.fromkeys(warnings))


def labelled_warnings(study: Study, faults: Collection[Fault]) -> list[Fault]:
    """The warnings, marked as such to stand in one message with the faults."""
    others = [warning for warning in warnings_of(study) if warning not in faults]
    return [warning._replace(message=f"warning: {warning.message}") for warning in others]


def given_in(study: Study, rules: Schedule | Hindsight) -> Findings:
    """The symbols whose formulas the scenario has stood in for so far, and in which years."""
    given: dict[str, frozenset[int]] = {}
    found = study.calculator.found(rules)
    for name in (name for name in found if original(name) in study.inputs.named):
        years = frozenset(year for year, figure in found[name].items() if figure.given is not None)
        if years and rules.model.symbols[name].phases and "." not in name:
            given[name] = years
    return Findings(given=given)


def _unknown_dates(study: Study) -> Iterator[Fault]:
    ids = study.catalogue.ids()
    known = {*ids, *(id_.partition("/")[0] for id_ in ids)}
    for name in sorted(study.scenario.implementation.keys() - known):
        message = f"there is no modification {name}, so its implementation year is not used"
        yield Fault(study.scenario.places.get(name, ""), message, suggest(name, known))


def _early_dates(study: Study) -> Iterator[Fault]:
    """For a modification that is dated before one that it amends."""
    for ruleset, schedule in study.schedules.items():
        for layer, start in zip(ruleset.layers, schedule.first_years, strict=True):
            name = layer.file.id.casefold()
            stated = study.scenario.implementation.get(name)
            if stated and not layer.consolidated and study.scenario.years[0] < start and stated < start:
                message = f"{layer.file.id} starts in {start}, with the rules that it amends, and not in {stated}"
                yield Fault(study.scenario.places.get(name, ""), message, "Date those rules earlier too.")


def _overridden_dates(study: Study) -> Iterator[Fault]:
    """For a user's file whose own year gives way to that of its family."""
    dates = study.scenario.implementation
    for ruleset in study.rulesets:
        for layer in ruleset.layers:
            file = layer.file
            if layer.consolidated or file.is_trusted or file.id.casefold() in dates:
                continue
            own, stated = file.implementation, dates.get(file.family)
            if own and stated and own != stated:
                message = f"the scenario starts all of {file.family} in {stated}, so {file.id} does not start in {own}"
                mend = f'Date its id in the scenario, or add --set "implementation[{file.id}]={own}".'
                yield Fault(study.scenario.places.get(file.family, ""), message, mend)


def _stand_in_for_example(study: Study) -> Iterator[Fault]:
    for layer in study.scenario.layers:
        name, folder = layer.name, layer.folder
        if folder and folder.name == name and name in example_names() and folder != (EXAMPLES / name).resolve():
            yield Fault("", f"the folder {name} stands in for the built-in example of that name", "Rename the folder.")
