"""The documents of 'check'."""

from collections.abc import Mapping, Sequence

from chargebook.common.faults import some
from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.model.blocks import Block, Document, Number, Row, Run, Table, heading, line, small
from chargebook.reports.parts.provenance import is_amended, readings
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
    return Document("Scenario checked", blocks)
