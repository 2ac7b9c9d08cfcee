"""Takes a study through the steps: works out its figures, checks them, and traces the reach of its changes."""

from collections.abc import Sequence

from chargebook.common.faults import Fault, raise_any
from chargebook.engine.values import Mask
from chargebook.methodology.rulesets import RuleSet
from chargebook.studies.findings import Findings
from chargebook.studies.reach.screening import reach_of
from chargebook.studies.reach.settings import read_settings
from chargebook.studies.schedules import Schedule
from chargebook.studies.steps.checking import check_stage
from chargebook.studies.steps.focus import focus_on
from chargebook.studies.steps.gaps import Diagnosis
from chargebook.studies.steps.warnings import given_in, labelled_warnings
from chargebook.studies.study import Study


def calculate(study: Study, names: Sequence[str], cells: Mask | None = None) -> None:
    """Work out the symbols, or only some cells of one, and run the checks on them. Every fault is raised at once."""
    diagnosis = Diagnosis(study.inputs, cells)
    if cells is not None:
        study.focus = focus_on(study, names, cells)
    failed_checks = _work_through(study, names, diagnosis)
    raise_any(_all_faults(study, diagnosis, failed_checks))
    lacking_years, warnings = _years_assumed(study, names)
    raise_any(lacking_years[:1])  # those for other years would say much the same
    study.findings += Findings(warnings=tuple(warnings))
    study.findings += _trace_reach(study, names)


def calculate_if_possible(study: Study, names: Sequence[str]) -> bool:
    """For figures that a document can do without. False, if the scenario lacks their inputs."""
    diagnosis = Diagnosis(study.inputs)
    restore = study.calculator.checkpoint()
    failed_checks = _work_through(study, names, diagnosis)
    lacking_years, warnings = ([], []) if diagnosis.found_any else _years_assumed(study, names)
    if diagnosis.lacks_inputs or lacking_years:
        restore()  # or checks would fall due on figures that nothing shows
        study.findings += _excuse_columns(study)
        return False
    raise_any(_all_faults(study, diagnosis, failed_checks))
    study.findings += Findings(warnings=tuple(warnings))
    study.findings += _trace_reach(study, names)
    return True


def _work_through(study: Study, names: Sequence[str], diagnosis: Diagnosis) -> list[Fault]:
    """Returns the checks that fail. The causes of gaps go to the diagnosis."""
    failed_checks: list[Fault] = []
    checked_at: dict[Schedule, int] = {}  # how many figures each stage had when it was last checked
    for ruleset, schedule in study.schedules.items():
        _work_out(study, ruleset, names, diagnosis)
        if _column_faults(study):
            continue
        if not diagnosis.found_any:
            for rules in schedule.timelines():
                study.findings += given_in(study, rules)
            for stage in schedule.stages():
                if checked_at.get(stage) != _figure_count(study, stage):
                    failed_checks += _check(study, stage)
                    checked_at[stage] = _figure_count(study, stage)
        elif not diagnosis.lacks_inputs and not failed_checks:
            # A failed check, such as one for islands, explains a sum with no answer better than the sum can.
            for stage in schedule.stages():
                failed_checks += _check(study, stage, only_decided=True)
            raise_any(failed_checks)
    return failed_checks


def _work_out(study: Study, ruleset: RuleSet, names: Sequence[str], diagnosis: Diagnosis) -> None:
    study.calculator.trim()
    for name in names:
        for year, figure in study.figures(ruleset, name, study.years).items():
            if figure.has_gaps:
                diagnosis.examine(study.schedules[ruleset], figure, year)


def _check(study: Study, stage: Schedule, only_decided: bool = False) -> list[Fault]:
    findings, faults = check_stage(study, stage, only_decided)
    study.findings += findings + _excuse_columns(study)
    return faults


def _years_assumed(study: Study, names: Sequence[str]) -> tuple[list[Fault], list[Fault]]:
    if not any(symbol.runs for symbol in study.definitions.values()):
        return [], []
    from chargebook.studies.steps.years import years_assumed

    return years_assumed(study, names)


def _trace_reach(study: Study, names: Sequence[str]) -> Findings:
    reach = reach_of(study, names)
    in_settings = tuple(read_settings(study))
    # This reads columns that no figure needed, so their faults do not concern the run.
    return Findings(warnings=in_settings, excused=tuple(_column_faults(study)), reach=reach)


def _figure_count(study: Study, stage: Schedule) -> int:
    return sum(map(len, study.calculator.found(stage).values()))


def _column_faults(study: Study) -> list[Fault]:
    """Those in the columns that have been read since faults were last excused."""
    return study.inputs.faults[len(study.findings.excused) :]


def _excuse_columns(study: Study) -> Findings:
    faults = tuple(_column_faults(study))
    return Findings(warnings=faults, excused=faults)


def _all_faults(study: Study, diagnosis: Diagnosis, failed_checks: Sequence[Fault]) -> list[Fault]:
    # A gap may come from a column whose faults were excused earlier.
    in_columns = study.inputs.faults if diagnosis.found_any else _column_faults(study)
    faults = [*in_columns, *diagnosis.faults(), *failed_checks]
    if diagnosis.lacks_inputs or (faults and study.scenario.base):
        # A misspelt column is the usual reason for a missing input, as is a key that misses the one it should replace.
        faults += labelled_warnings(study, faults)
    return faults
