"""Collects what a user must be told of a run that did not fail."""

from collections.abc import Collection, Iterator

from chargebook.common.faults import Fault
from chargebook.engine.errors import suggest
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.studies.findings import Findings
from chargebook.studies.schedules import Schedule
from chargebook.studies.steps.formulas import formula_warnings
from chargebook.studies.study import Study


def warnings_of(study: Study) -> list[Fault]:
    """Each once: those from reading the scenario, about dates, and from the steps taken so far."""
    warnings = [*study.inputs.warnings, *_unknown_dates(study), *_overridden_dates(study), *study.findings.warnings]
    warnings += formula_warnings(study)
    return list(dict.fromkeys(warnings))


def labelled_warnings(study: Study, faults: Collection[Fault]) -> list[Fault]:
    """The warnings, marked as such to stand in one message with the faults."""
    others = [warning for warning in warnings_of(study) if warning not in faults]
    return [warning._replace(message=f"warning: {warning.message}") for warning in others]


def given_in(study: Study, stage: Schedule) -> Findings:
    """The symbols whose formulas the scenario has stood in for so far, and in which years."""
    inputs, ruleset = study.inputs, stage.ruleset
    own_files = tuple(f"{layer.file.name}:" for layer in ruleset.layers if not layer.file.is_trusted)
    given: dict[str, frozenset[int]] = {}
    warnings = []
    for name, figures in study.calculator.found(stage).items():
        symbol = stage.model.symbols[name]
        if name not in inputs.named or not isinstance(symbol, Definition) or not symbol.phases or "." in name:
            continue
        years = frozenset(year for year, figure in figures.items() if figure.given is not None)
        if not years:
            continue
        given[name] = years
        if symbol.place.startswith(own_files) and not symbol.usually_given and inputs.heading(name):
            message = f"the scenario gives {name}, so its definition in {ruleset.name} has no effect"
            warnings.append(Fault(inputs.heading(name), message, "Remove it from the scenario to use the rule."))
    return Findings(given=given, warnings=tuple(warnings))


def _unknown_dates(study: Study) -> Iterator[Fault]:
    ids = study.catalogue.ids()
    known = {*ids, *(id_.partition("/")[0] for id_ in ids)}
    for name in sorted(study.scenario.implementation.keys() - known):
        message = f"there is no modification {name}, so its implementation year is not used"
        yield Fault(study.scenario.places.get(name, ""), message, suggest(name, known))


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
                mend = f"Date its id in the scenario, or add --set 'implementation[{file.id}]={own}'."
                yield Fault(study.scenario.places.get(file.family, ""), message, mend)
