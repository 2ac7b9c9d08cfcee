"""The documents of 'check'."""

from collections.abc import Mapping, Sequence

from chargebook.common.faults import some
from chargebook.common.ranges import describe_default
from chargebook.engine.symbols import Symbol
from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.model.blocks import Block, Cell, Document, Number, Row, Run, Table, heading, line, small
from chargebook.reports.parts.provenance import is_amended, readings
from chargebook.studies.accounts.entries import FileAccount
from chargebook.studies.accounts.files import defaults_taken, file_accounts
from chargebook.studies.study import Study
from chargebook.studies.worked_examples import Worked


def rulesets_checked(examples: Mapping[RuleSet, Sequence[Worked]]) -> Document:
    rows = []
    for ruleset, worked in examples.items():
        figures = sum(example.figures for example in worked)
        rows.append(Row([ruleset.name, ruleset.fingerprint, Number(len(worked), 0), Number(figures, 0), "passes"]))
    blocks: list[Block] = [Table(("Rule set", "Fingerprint", "Worked examples", "Figures", "Result"), rows)]
    # A modification's own, as those of the rules that it amends would bury them.
    if notes := readings(list(examples), lambda ruleset, clause: ruleset.is_baseline or is_amended(ruleset, clause)):
        blocks += [heading("Readings and errata"), notes]
    return Document("Rule sets checked", blocks)


def scenario_checked(study: Study, names: Sequence[str], unused: Sequence[str]) -> Document:
    rulesets = some(ruleset.name for ruleset in study.rulesets)
    verdict = f"{study.scenario.name} has all that is needed for {', '.join(names)} under {rulesets}."
    blocks: list[Block] = [small(verdict)]
    if unused:
        rows = [Row([name, study.inputs.heading(name)]) for name in unused]
        blocks.append(Table(("Symbol", "Where"), rows, line(Run("Given but not needed", bold=True))))
    if defaults := defaults_taken(study):
        rows = [Row([name, study.definitions[name].meaning, _default(study.definitions[name])]) for name in defaults]
        blocks.append(Table(("Symbol", "Meaning", "Taken as"), rows, line(Run("Optional, and not given", bold=True))))
    files = list(file_accounts(study))
    rows = [Row([file.name, file.read_as, _count(file.rows), _count(file.rows_used), file.remark]) for file in files]
    blocks.append(Table(("File", "Read as", "Rows", "Used", "Note"), rows, line(Run("Files", bold=True))))
    blocks += [_columns_table(file) for file in files if file.columns]
    return Document("Scenario checked", blocks)


def _columns_table(file: FileAccount) -> Table:
    rows = []
    for column in file.columns:
        rows.append(Row([column.where, column.header, column.read_as, _count(column.rows_used), column.remark]))
    return Table(("Column", "Header", "Read as", "Rows used", "Note"), rows, line(Run(file.name, bold=True)))


def _count(count: int | None) -> Cell:
    return "" if count is None else Number(count, 0)


def _default(symbol: Symbol) -> str:
    return describe_default(symbol) or "blank"
