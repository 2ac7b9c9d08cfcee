"""Settles the unit of a table's readings, and says where the statements of it disagree."""

import re
from collections.abc import Sequence

from chargebook.common.faults import Fault, refuse
from chargebook.common.yaml_reader import place_of
from chargebook.scenarios.metering.layouts import RowMarks, Series
from chargebook.scenarios.metering.recognition.headers import is_reactive, is_unit, units_in
from chargebook.scenarios.metering.recognition.top import Top
from chargebook.scenarios.tables.columns import split_header

# In kWh for each half-hour.
SIZES = {"wh": 1e-3, "kwh": 1.0, "mwh": 1e3, "gwh": 1e6, "w": 5e-4, "kw": 0.5, "mw": 500.0, "gw": 5e5}
_OTHER_FIGURE = re.compile(r"(?i)capacity|max|peak|total|price|[0-9] ?[kmg][wv]")


def size_of(unit: str | None) -> float | None:
    """None, unless it measures active energy or power."""
    return SIZES.get((unit or "").strip("()[] ").lower())


def settle_units(top: Top, series: Sequence[Series], marks: RowMarks) -> tuple[list[Series], RowMarks]:
    """The statement nearest to the figures prevails, except that 'holds' prevails over a title."""
    settled = []
    energy = [each for each in series if size_of(top.vocabulary.declared_unit(each.name))]
    if not energy:
        marks = marks._replace(units=None)
    for each in series:
        column = each.columns[0]
        stated = stated_units(top, column, each.name, is_alone=len({each.columns for each in series}) == 1)
        if each in energy:
            _refuse_reactive(top, each, stated, marks)
            if (units := marks.units) is not None:
                marks = marks._replace(is_unit_stated=bool(stated))
                where = f"the column '{top.written[units]}'"
                in_rows = [text for text in _wanted_cells(top, units, marks) if size_of(text)]
                stated = [(text.strip("()[] "), where) for text in in_rows[:1]] + stated
        unit = stated[0][0] if stated else "kWh" if each in energy and marks.units is not None else None
        for other, where in stated[1:]:
            if where and (size_of(other) or other.lower()) != (size_of(unit) or str(unit).lower()):
                message = f"{each.name} is read in {unit}, as {stated[0][1]} says, but {where} says {other}"
                top.warnings.append(Fault(top.heading(column), message, "Make them agree."))
        settled.append(each._replace(unit=unit))
    return settled, marks


def _wanted_cells(top: Top, column: int, marks: RowMarks) -> list[str]:
    return [marks.wanted[column]] if column in marks.wanted else top.cells[column]


def stated_units(top: Top, column: int, name: str, is_alone: bool = True) -> list[tuple[str, str]]:
    """Each with what states it. That is left empty for a unit that is only a default."""
    stated = [(_unit_of(top.header[column]), "the header")]
    if column in top.renamed:
        stated.append((next(iter(units_in(top.written[column])), None), "the file's own header"))
    if column < len(top.unit_row) and is_unit(top.unit_row[column]):
        stated.append((top.unit_row[column].strip("()[] "), "the row under the header"))
    stated.append((top.vocabulary.unit_of(split_header(top.header[column])[0]), "its name"))
    holds = top.settings.get("holds", "")
    label, unit = split_header(holds)
    if name in [top.vocabulary.resolve(part, widen=False) for part in label.split(" and ")]:
        stated.append((unit, "holds under meter_data" if place_of(holds) else ""))
    if is_alone:
        stated += [(unit, "the title") for unit in _title_units(top, name)]
    return [(unit, where) for unit, where in stated if unit]


def _unit_of(header: str) -> str | None:
    bracketed = split_header(header)[1]
    if (units := units_in(header)) and "/" not in header:
        return units[0]
    return None if re.fullmatch(r"(?i)[0-9: \-–]*|utc|gmt", bracketed or "") else bracketed


def _title_units(top: Top, name: str) -> list[str]:
    """A title may mention a unit for some other reason, such as a site's capacity."""
    units = []
    for row in ([top.sheet.tab], *top.above):
        for label, unit in map(split_header, row):
            if unit and label and top.vocabulary.resolve(label, widen=False) == name:
                return [unit]
        title = " ".join(row)
        if size_of(top.vocabulary.declared_unit(name) or "kWh") and not _OTHER_FIGURE.search(title):
            units += units_in(title)
    return units[:1] if len({unit.lower() for unit in units}) == 1 else []


def _refuse_reactive(top: Top, series: Series, stated: list[tuple[str, str]], marks: RowMarks) -> None:
    column = series.columns[0]
    places = [where for unit, where in stated if is_reactive(unit)]
    if is_reactive(top.written[column]):
        places.append("the header")
    if places and (marks.units is None or "the header" in places):
        message = f"{places[0]} says that these readings are reactive power, so they cannot be {series.name}"
        raise refuse(top.heading(column), message, "Use the readings in kWh or kW.")
