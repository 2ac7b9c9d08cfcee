"""The document of 'run': each rule set's tariffs and charges."""

from collections.abc import Sequence

from chargebook.reports.model.blocks import Block, Document, heading, small
from chargebook.reports.parts.breakdowns import breakdowns
from chargebook.reports.parts.figure_tables import tariff_tables
from chargebook.reports.parts.provenance import closing, footer, scenario_notice
from chargebook.studies.comparing.comparisons import Comparison
from chargebook.studies.steps.showing import headline
from chargebook.studies.study import Study


def run_document(study: Study, names: Sequence[str], brief: bool) -> Document:
    blocks: list[Block] = scenario_notice(study)
    for ruleset, schedule in study.schedules.items():
        study.calculator.trim()
        blocks.append(heading(f"{ruleset.name}: {ruleset.title}"))
        if schedule.first_year and ruleset.parent:
            earlier = f" Earlier years are under {ruleset.parent.name}." * (schedule.first_year > study.years[0])
            blocks.append(small(f"Implemented from {schedule.first_year}.{earlier}"))
        blocks += tariff_tables(study, ruleset, names)
    if set(names) >= set(headline(study)):
        blocks += breakdowns(study, names, Comparison(study).focus_year, brief)
    blocks += closing(study, brief)
    return Document("Tariffs and charges", blocks, footer(study.rulesets, study), is_wide=len(study.years) > 6)
