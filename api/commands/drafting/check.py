"""What 'check' does, and its document."""

from collections.abc import Iterator, Sequence

from chargebook.commands.options import Names, Source, Sources, each_of, split_names
from chargebook.commands.report import Report
from chargebook.common.faults import ChargebookError, Fault, raise_any, refuse, some
from chargebook.methodology.library import Library
from chargebook.reports.documents.check import rule_blocks
from chargebook.reports.model.blocks import Block, Document, Row, Run, Table, line, small
from chargebook.scenarios.scenario import load_scenario
from chargebook.studies.study import Study


def check(rulesets: Sources = (), scenario: Source | None = None, *, show: Names = (), rules: Sources = ()) -> Report:
    """Validate rule sets and run their worked examples; with a scenario, see that it has all that they need.

    A failure raises ChargebookError.
    """
    from chargebook.studies.needed_inputs import likely_rulesets
    from chargebook.studies.worked_examples import run_examples

    library, named = Library(each_of(rules)), each_of(rulesets)
    library.register(named)
    data = None if scenario is None else load_scenario(scenario)
    if data is None and show:
        raise refuse("", "--show needs a scenario", "Add -s and its name.")
    if not named:
        everything = (file.ref for file in library.catalogue.files() if not file.is_shared)
        named += (each.name for each in likely_rulesets(library, data)) if data else everything
    figures, faults = {}, list[Fault]()
    for name in named:
        try:
            for ruleset in library.load_all([name]):
                ruleset.edition.verify()
                examples = list(run_examples(ruleset, library.catalogue))
                figures[ruleset] = [each.figures for each in examples]
                faults += [fault for each in examples for fault in each.faults]
        except ChargebookError as error:
            faults += error.faults
    raise_any(faults)
    if data is None:
        document = Document("Rule sets checked", list(rule_blocks(figures)))
        return Report(lambda _: document, (path for each in figures for path in each.paths), drafts=figures)
    study = Study(list(figures), data, library.catalogue)
    document = Document("Scenario checked", list(_scenario_blocks(study, study.headline(split_names(show)))))
    return Report(lambda _: document, study.paths, study)


def _scenario_blocks(study: Study, names: Sequence[str]) -> Iterator[Block]:
    from chargebook.studies.needed_inputs import unused_inputs
    from chargebook.studies.steps.showing import reported

    inputs, faults = study.inputs, list[Fault]()
    try:
        study.calculate(names)
        for name in reported(study) if names == study.headline() else ():
            study.calculate([name], optional=True)
    except ChargebookError as error:
        faults += error.faults
    unused, count = unused_inputs(study), len(inputs.faults)
    for name in (each for each in unused if each in study.definitions):
        inputs.by_year(study.definitions[name])
    if faults := faults + inputs.faults[count:]:
        warnings = [each._replace(message=f"warning: {each.message}") for each in study.warnings if each not in faults]
        raise_any([*faults, *warnings, *[Fault("", f"Given but not needed: {some(unused, 30)}")] * bool(unused)])
    rulesets = some(each.name for each in study.rulesets)
    yield small(f"{study.scenario.name} has all that is needed for {', '.join(names)} under {rulesets}.")
    if unused:
        rows = [Row([name, inputs.heading(name)]) for name in unused]
        yield Table(("Symbol", "Where"), rows, line(Run("Given but not needed", bold=True)))
