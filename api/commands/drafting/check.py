"""What 'check' does."""

from collections.abc import Sequence

from chargebook.commands.options import Names, Options, Source, Sources, as_list
from chargebook.commands.report import Report
from chargebook.common.faults import ChargebookError, Fault, raise_any, refuse, some
from chargebook.methodology.library import Library
from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.documents.check import rulesets_checked, scenario_checked
from chargebook.studies.needed_inputs import likely_rulesets, unused_inputs
from chargebook.studies.steps.calculating import calculate, calculate_if_possible
from chargebook.studies.steps.showing import headline, reported
from chargebook.studies.steps.warnings import labelled_warnings
from chargebook.studies.study import Study
from chargebook.studies.worked_examples import Worked, run_examples


def check(
    rulesets: Sources = (),
    scenario: Source | None = None,
    *,
    show: Names = (),
    rules: Sources = (),
    code: Source | None = None,
) -> Report:
    """Validate rule sets and run their worked examples; with a scenario, see that it has all that they need.

    With `code`, a Word file of the text that is amended, each amendment is tried against that.
    A failure raises ChargebookError.
    """
    options = Options(scenario, show, rules=rules)
    library, named = options.library, as_list(rulesets)
    library.register(named)
    if code is not None and (scenario is not None or not named):
        raise refuse("", "--code needs a rule set, and no scenario", "Name the modification, and leave out -s.")
    data = None if scenario is None else options.loaded_scenario
    if data is None and show:
        raise refuse("", "--show needs a scenario", "Add -s and its name.")
    if not named and data:
        named = [ruleset.name for ruleset in likely_rulesets(library, data)]
    elif not named:
        named = [file.ref for file in library.catalogue.files() if not file.is_shared]
    examples = _check_rulesets(library, named)
    if code is not None:
        from chargebook.commands.drafting.check_code import check_against_code

        return check_against_code(examples, code)
    if data is None:
        document = rulesets_checked(examples)
        return Report(lambda _: document, (path for ruleset in examples for path in ruleset.paths), drafts=examples)
    study = options.open_study(list(examples))
    names = headline(study, options.shown_names)
    document = scenario_checked(study, names, _check_scenario(study, names))
    return Report(lambda _: document, study.paths, study)


def _check_rulesets(library: Library, names: Sequence[Source]) -> dict[RuleSet, list[Worked]]:
    examples: dict[RuleSet, list[Worked]] = {}
    faults: list[Fault] = []
    for name in names:
        try:
            for ruleset in library.load_all([name]):
                ruleset.edition.verify()
                examples[ruleset] = list(run_examples(ruleset, library.catalogue))
                faults += [fault for example in examples[ruleset] for fault in example.faults]
        except ChargebookError as error:
            faults += error.faults
    raise_any(faults)
    return examples


def _check_scenario(study: Study, names: Sequence[str]) -> list[str]:
    """Returns what is given but not needed. Those columns are read too, so that their faults are found."""
    faults: list[Fault] = []
    try:
        calculate(study, names)
        if names == headline(study):
            for name in reported(study):
                calculate_if_possible(study, [name])
    except ChargebookError as error:
        faults += error.faults
    unused = unused_inputs(study)
    known_faults = len(study.inputs.faults)
    for name in unused:
        if name in study.definitions:
            study.inputs.by_year(study.definitions[name])
    faults += study.inputs.faults[known_faults:]
    if faults:
        faults += labelled_warnings(study, faults)
        if unused:
            faults.append(Fault("", f"Given but not needed: {some(unused, 30)}"))
        raise_any(faults)
    return unused
