"""The tariff files of NESO's data portal: which kind each is, and the rows of one publication."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import date
from pathlib import Path
from typing import NamedTuple

from chargebook.common.faults import refuse
from chargebook.common.literals import BadValue, parse_date, parse_key
from chargebook.engine.years import ChargingYear, is_year
from chargebook.scenarios.importers.published_files import Line, Spot, find_header, read_lines

_COMMON = {"Publication": r"^publication$", "Year_FY": r"^year.?fy$", "Published_Date": r"^published.?date$"}
_ZONE = r"^zone.?no"
# The headers of each kind of file. The last tells the kind. None holds a £, which is mis-encoded in some files.
_KINDS = {
    "half-hourly": {
        "Zone_No": _ZONE,
        "Peak": "^peak",
        "YearRound": "^year.?round",
        "HHTariff": "^hh.?tariff",
    },
    "non-half-hourly": {"Zone_No": _ZONE, "NHHTariff": "^nhh.?tariff"},
    "residual": {"TDR Band": "^tdr.?band", "TDR Tariff": "^tdr.?tariff"},
    "embedded export": {"Zone_No": _ZONE, "Locational": "^locational", "AGIC": "^agic", "EET": r"^eet"},
    "generation": {
        "Zone_No": _ZONE,
        "SharedYearRound": "^shared.?year",
        "NotSharedYearRound": "^not.?shared",
        "Residual": "^(residual|adjustment)",
        "SystemPeak": "^system.?peak",
    },
}
_EXTRAS = r"sgd.?adjustment|phased.?residual|small.?gen"
_STAGE = re.compile(r"\b(forecast|draft|final)\b", re.IGNORECASE)


class PortalRow(NamedTuple):
    stage: str
    published: date
    year: ChargingYear
    key: str
    name: str
    cells: dict[str, Spot]  # by header
    extras: dict[str, Spot]  # parts of a tariff that today's code does not have

    @property
    def publication(self) -> str:
        return f"{self.stage} {self.published:%d/%m/%Y}"


class PortalFile(NamedTuple):
    path: Path
    kind: str
    rows: Sequence[PortalRow]


def read_portal_file(path: Path) -> PortalFile:
    sheets = read_lines(path)
    _, below = find_header(sheets, str(path), _COMMON)
    if not below:
        raise refuse(str(path), "there are no rows under the header", "Download the file again.")
    lines = next(lines for lines in sheets if below[0] in lines)
    header = next(line for line in lines if line.spots_with(_COMMON["Year_FY"]))
    kinds = [kind for kind, patterns in _KINDS.items() if header.spots_with([*patterns.values()][-1])]
    if len(kinds) != 1:
        mend = f"The portal's files of these tariffs can be read: {', '.join(_KINDS)}."
        raise refuse(header(0).place, "these headers are not those of one known kind of tariff", mend)
    columns, below = find_header(sheets, str(path), _COMMON | _KINDS[kinds[0]])
    rows = [_row(line, header, columns) for line in below if line.cells != header.cells]
    return PortalFile(path, kinds[0], rows)


def _row(line: Line, header: Line, columns: dict[str, int]) -> PortalRow:
    if len(line.cells) > len(header.cells) and "".join(line.cells[len(header.cells) :]).strip():
        raise refuse(line(0).place, "this row has more cells than the header", "Put quotes round a cell with a comma.")
    cells = {name: line(column) for name, column in columns.items()}
    ending, dated = cells["Year_FY"], cells["Published_Date"]
    if not ending.has(r"^20[0-9]{2}(\.0+)?$"):
        raise refuse(ending.place, f"Year_FY is '{ending.text}'", "Give the year in which it ends: 2027 for 2026/27.")
    try:
        published = parse_date(dated.text)
    except BadValue as error:
        raise refuse(dated.place, f"Published_Date {error.message}", error.mend) from None
    listed = cells.get("Zone_No") or cells["TDR Band"]
    try:
        key = parse_key(listed.text)
    except BadValue as error:
        raise refuse(listed.place, f"this cell {error.message}", error.mend) from None
    if not key:
        raise refuse(listed.place, "this cell is empty", "Fill it in, or remove the row.")
    name = "".join(line(spot.column).text for spot in header.spots_with("^zone.?name"))
    extras = {spot.text: line(spot.column) for spot in header.spots_with(_EXTRAS)}
    year = ChargingYear(int(ending.text[:4]) - 1)
    return PortalRow(cells["Publication"].text.title(), published, year, key, name, cells, extras)


def one_publication(file: PortalFile, asked: str | None) -> PortalFile:
    """The latest that fits what is asked, with all its years. It has no rows if none fits."""
    dates = [row.published for row in file.rows if asked is None or _fits(row, asked)]
    latest = max(dates, default=None)
    chosen: dict[tuple[int, str], PortalRow] = {}
    for row in file.rows:
        if row.published != latest:
            continue
        if first := chosen.get((row.year, row.key)):
            message = f"a second row for {row.key} in {row.year}; the first is at {first.cells['Year_FY'].place}"
            raise refuse(row.cells["Year_FY"].place, message, "Keep one of them.")
        chosen[row.year, row.key] = row
    return file._replace(rows=list(chosen.values()))


def _fits(row: PortalRow, asked: str) -> bool:
    """A stage, a date, a month or a charging year; or a stage with one of the others."""
    stage = _STAGE.search(asked)
    if stage and stage[0].title() != row.stage:
        return False
    when = " ".join(_STAGE.sub("", asked).split())
    if not when:
        return bool(stage)
    with suppress(BadValue):
        return parse_date(when) == row.published
    if is_year(when):
        return ChargingYear.parse(when) == row.year
    return when.title() in (f"{row.published:%B %Y}", f"{row.published:%b %Y}")
