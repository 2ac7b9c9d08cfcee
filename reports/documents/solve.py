"""The document of 'solve'."""

from collections.abc import Sequence

from chargebook.reports.model.blocks import Block, Document, Number, Row, Run, Table, line
from chargebook.reports.parts.figure_tables import in_unit
from chargebook.reports.parts.notices import marked
from chargebook.reports.parts.provenance import closing, footer, scenario_notice
from chargebook.studies.sweeps.solving import Solution, Solver


def solve_document(solver: Solver, solutions: Sequence[Solution], aim: str, brief: bool) -> Document:
    study, variation, measure = solver.study, solver.variation, solver.measure
    decimals = measure.definition.shown_as.decimals
    rows = [
        Row([variation.written(value, 8), Number(figure, decimals), Number(target, decimals)])
        for value, figure, target in solutions
    ]
    header = (
        "Solution",
        marked(in_unit(measure.label, measure.definition), study, measure.definition.name),
        in_unit("Target", measure.definition),
    )
    table = Table(header, rows, line(Run(f"{measure.describe()}, equal to {aim}", bold=True)))
    blocks: list[Block] = [*scenario_notice(study), table, *closing(study, brief)]
    return Document(f"Solving {study.rulesets[0].name} for {variation.label}", blocks, footer(study.rulesets, study))
