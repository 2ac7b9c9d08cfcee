"""What 'triads' does: the rules' own Triads, for each winter in a file of system demand."""

from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import cast

import numpy as np

from chargebook.commands.options import Options, Sources, as_source
from chargebook.commands.report import Report
from chargebook.common.faults import refuse
from chargebook.engine.values import DATE, decode
from chargebook.engine.years import ChargingYear
from chargebook.reports.documents.triads import SYSTEM_DEMAND, triads_document
from chargebook.scenarios.metering.calendar import day_of
from chargebook.scenarios.scenario import Scenario
from chargebook.scenarios.schema import MeterDataShape
from chargebook.scenarios.settings import parse_setting
from chargebook.scenarios.tables.reader import read_sheets
from chargebook.studies.study import Study


def triads(
    file: str | Path,
    *,
    ruleset: str | Path = "cusc/2016",
    column: str | None = None,
    time_zone: str | None = None,
    time_stamp: str | None = None,
    rules: Sources = (),
) -> Report:
    """The Triads of each winter in a file. `time_zone` is "UTC" or "clock", and `time_stamp` is "start" or "end"."""
    if (time_zone or "utc").lower() not in ("utc", "clock") or (time_stamp or "end").lower() not in ("start", "end"):
        raise refuse("", "time_zone must be UTC or clock, and time_stamp must be start or end")
    file = as_source(file)
    library = Options(rules=rules).library
    loaded, name = library.load(ruleset), str(file)
    if "triad_leg" not in loaded.edition.definitions:
        raise refuse("", f"{loaded.name} does not define the Triad", "Name cusc/2016, or a modification of it.")
    chosen = {"holds": f"{SYSTEM_DEMAND} (MW)", "column": column, "time_zone": time_zone, "time_stamp": time_stamp}
    settings = cast(MeterDataShape, {key: value for key, value in chosen.items() if value})
    sheets = tuple(read_sheets(Path(file), name))
    scenario = Scenario(name, name, (ChargingYear(2000),), sheets=sheets, meter_data={"*": settings})
    data = Study([loaded], scenario, library.catalogue).inputs.meter_data
    if SYSTEM_DEMAND not in data.names:
        mend = "It needs a date and a period, or a timestamp. Of several columns of figures, name one with --column."
        raise refuse(name, "no column of half-hourly system demand is recognised", mend)
    slots = np.concatenate([table.slots for table in data.tables])
    days = [cast(date, decode(day, DATE)) for day in np.unique(day_of(slots[slots > 0])).tolist()]
    years = sorted({ChargingYear(day.year - (day.month < 4)) for day in days})
    if not years:
        raise refuse(name, "the table has no readings", "Check the file.")
    study = Study(
        [loaded],
        replace(scenario, years=tuple(years)),
        library.catalogue,
        (),
        [parse_setting("part_winter_allowed=yes")],
    )
    document = triads_document(study)
    return Report(lambda _: document, [Path(file).absolute(), *loaded.paths], rulesets=[loaded])
