"""What the settings, the header and the titles say of a table's time zone and stamps."""

import re

from chargebook.common import fields
from chargebook.common.faults import Fault
from chargebook.common.literals import BadValue
from chargebook.scenarios.metering.layouts import Layout
from chargebook.scenarios.metering.recognition.headers import zone_in
from chargebook.scenarios.metering.recognition.top import Top, advice
from chargebook.scenarios.metering.stamps import is_span, with_colons

_OFFSET = re.compile(r"(?i):[0-9.]+ ?(z|utc|gmt|bst|[-+][0-9]{2}(:?00)?)$")


def with_clock(top: Top, layout: Layout, run_words: str, is_named: bool) -> Layout:
    settings = top.settings
    words = " ".join(f"{top.written[column]} {top.header[column]}" for column in layout.timing)
    times = layout.across or with_colons(top.cells[layout.timing[-1]])
    has_times = not times or (layout.within is None and not layout.across) or ":" in times[0]
    has_offsets = bool(times) and all(map(_OFFSET.search, times))
    titles = " ".join(cell for row in top.above for cell in row if not _is_stamp(cell))
    said_zone = zone_in(f"{words} {run_words}") or zone_in(titles)
    if layout.across and any(cell.endswith("Z") for cell in top.cells[layout.when][:1]):
        said_zone = said_zone or "utc"
    set_zone, doubt = settings.get("time_zone", "").lower(), None
    if not has_times and not layout.across and not zone_in(words):
        # Such periods are nearly always settlement periods, whatever is said of other files.
        is_settlement = bool(re.search(r"(?i)sett|^sp$", top.header[layout.timing[-1]]))
        if (set_zone or said_zone) == "utc" and (is_settlement or not (is_named and set_zone)):
            named = {"time_zone": "UTC", "columns": {top.written[layout.timing[-1]]: "period"}}
            mend = f"If they are half-hours of UTC, {advice(top.sheet, named)}"
            doubt = Fault(top.heading(layout.timing[-1]), "these are read as settlement periods, not as UTC", mend)
            set_zone = said_zone = ""
            top.heeded.add(("time_zone", ""))
    said_edge = _edge_in(run_words if layout.across else words) if has_times else ""
    set_edge = settings.get("time_stamp", "").lower() if has_times else ""
    if times and is_span(times[0]):
        said_edge, set_edge = "start", ""
    for name, chosen, said in (("time_zone", set_zone, said_zone), ("time_stamp", set_edge, said_edge)):
        if chosen and not (has_offsets and name == "time_zone"):
            top.heeded.add((name, ""))
            if said and said != chosen:
                message = f"the table says {said.replace('utc', 'UTC')}, but it is read as {name} says"
                top.warnings.append(Fault(top.heading(layout.when), message, f"Check {name} under meter_data."))
    top.heeded.add(("day_offset", ""))
    day_offset = fields.field("day_offset", settings.get("day_offset", "0"), _days)
    return layout._replace(
        zone=set_zone or said_zone, edge=set_edge or said_edge, day_offset=day_offset, doubt_in_summer=doubt
    )


def _is_stamp(title: str) -> bool:
    """Such as the time at which a report was made, whose zone is not that of the readings."""
    return bool(re.search("[0-9]:[0-9]", title))


def _edge_in(words: str) -> str:
    if re.search(r"(?i)(?<![a-z])(?:from|begin)|start(?! ?_?date)", words):
        return "start"
    if re.search(r"(?i)(?<!week)(?<!cal)end", words):
        return "end"
    return "start" if "start" in words.lower() else ""


def _days(text: str) -> int:
    if not re.fullmatch(r"[-+]?[0-9]{1,2}", text.strip()):
        raise BadValue(f"is '{text}', where a whole number of days was expected", "Write -1 for the day before.")
    return int(text)
