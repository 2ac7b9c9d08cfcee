"""The document of 'triads'."""

from collections.abc import Iterator

import numpy as np

from chargebook.common.faults import refuse
from chargebook.engine.values import DATE, Array, decode
from chargebook.reports.model.blocks import Block, Cell, Document, Number, Paragraph, Row, Table, line, small
from chargebook.scenarios.metering.calendar import HALF_HOUR
from chargebook.studies.study import Study

SYSTEM_DEMAND = "system_demand"


def triads_document(study: Study) -> Document:
    ruleset = study.rulesets[0]
    paragraph = ruleset.edition.paragraph("triad_leg")
    source = small(f"In {study.scenario.name},{_column_read(study)} under {paragraph} of {ruleset.name}.")
    return Document("Triads", [source, *_winters(study)], f"{ruleset.name} {ruleset.fingerprint}")


def _column_read(study: Study) -> str:
    for layout in study.inputs.meter_data.layouts:
        for series in layout.series:
            if series.name == SYSTEM_DEMAND:
                return "" if layout.across else f" from the column '{layout.header[series.columns[0]]}',"
    return ""


def _winters(study: Study) -> Iterator[Block]:
    def values(name: str, year: int) -> Array:
        figure = study.figure(study.rulesets[0], name, year)
        assert figure is not None
        return figure.value

    rows, notes, calendar = [], [], study.inputs.meter_data.calendar
    for year in study.years:
        season, lacking = values("in_winter", year) == 1, values("demand_lacking", year) == 1
        if lacking[season].all():
            continue
        legs, demand = values("triad_leg", year), values(SYSTEM_DEMAND, year)
        for n in np.flatnonzero(legs > 0).tolist():
            cells: list[Cell] = [
                str(decode(calendar.dates[n], DATE)),
                Number(calendar.periods[n], 0),
                Number(demand[n], 3),
            ]
            rows.append(Row([str(year), *cells, Number(legs[n], 0)]))
        if lacking.any():
            first, days = study.inputs.keys(HALF_HOUR)[np.argmax(lacking)], len(set(calendar.dates[lacking].tolist()))
            outcome = (
                "too few days remain to find its Triad"
                if np.isnan(legs).any()
                else "its Triad may differ from that shown"
            )
            notes.append(
                f"The winter of {year} is incomplete: {days} of its days lack figures, first {first}, so {outcome}."
            )
    if not rows and not notes:
        raise refuse(
            study.scenario.name, "the file has no figures for a winter", "The Triad season is set in the rules."
        )
    if rows:
        yield Table(("Winter", "Date", "Period", "Demand (MW)", "Rank"), rows)
    yield from (Paragraph(line(note), "notice") for note in notes)
