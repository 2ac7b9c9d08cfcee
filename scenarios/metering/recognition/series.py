"""Says which columns hold a table's readings, and of which symbols."""

import re
from collections.abc import Sequence

from chargebook.common.faults import Fault, refuse, some
from chargebook.common.yaml_reader import place_of
from chargebook.engine.errors import suggest
from chargebook.scenarios.metering.layouts import RowMarks, Series
from chargebook.scenarios.metering.recognition.headers import Run, bare_name, is_reactive, units_in
from chargebook.scenarios.metering.recognition.key_columns import key_advice
from chargebook.scenarios.metering.recognition.row_marks import channel_of, has_figures
from chargebook.scenarios.metering.recognition.top import Top, advice
from chargebook.scenarios.metering.recognition.units import stated_units
from chargebook.scenarios.tables.columns import split_header

_NOT_READINGS = re.compile(
    r"(?i)£|cost|price|\brate|carbon|co2|mpan|mpr|mpxn|serial|msn|code|number|cumulative|register|factor|(id|ref|no)\b"
)


class Unreadable(Exception):
    def __init__(self, fault: Fault) -> None:
        super().__init__(fault.message)
        self.fault = fault


def find_series(
    top: Top, others: Sequence[int], runs: Sequence[Run], marks: RowMarks, when: int
) -> tuple[list[Series], Run | None]:
    """With a row for each day, also one of the runs that are read."""
    held = _held(top)
    series = _across(top, runs, held, when) if runs else _down(top, others, held, when)
    if len({each.name for each in series}) < len(series):
        mend = "Keep one, or set 'column' under meter_data in scenario.yaml."
        raise refuse(top.heading(when), "two columns hold the same figure", mend)
    if any(each.name in held for each in series):
        top.heeded.add(("holds", ""))
    run = next((run for run in runs if run.columns == series[0].columns), None) if series else None
    if marks.channel is not None and len(series) == 1:
        both = held if series[0].name in held else [series[0].name]
        is_chosen = marks.channel in marks.wanted
        series = [series[0]._replace(name=name, direction="" if is_chosen else _direction(top, name)) for name in both]
    if len(held) > 1 and not set(held) <= {each.name for each in series}:
        message = "holds names two symbols, but no column says which rows are import and which are export"
        raise refuse(place_of(top.settings["holds"]), message, "Name one.")
    return series, run


def _held(top: Top) -> list[str]:
    if "holds" not in top.settings:
        return []
    written, vocabulary = top.settings["holds"], top.vocabulary
    names = [vocabulary.resolve(label) for label in split_header(written)[0].split(" and ")]
    if all(name in vocabulary.symbols for name in names):
        return list(map(str, names))
    message = f"no rule set knows '{split_header(written)[0]}', so holds has no effect"
    top.warnings.append(Fault(place_of(written), message, suggest(split_header(written)[0], vocabulary.symbols)))
    top.heeded.add(("holds", ""))
    return []


def _direction(top: Top, name: str) -> str:
    return next((word for word in ("import", "export") if top.vocabulary.resolve(word, widen=False) == name), "")


def _symbol_in(top: Top, words: str) -> str | None:
    """The half-hourly symbol that a header names, beside its unit."""
    bare = bare_name(words)
    name = top.vocabulary.resolve(bare, widen=False) or top.vocabulary.resolve(channel_of(bare), widen=False)
    return name if name and top.vocabulary.half_hourly_dims(name) else None


def _down(top: Top, others: Sequence[int], held: list[str], when: int) -> list[Series]:
    vocabulary = top.vocabulary
    if "column" in top.settings:
        chosen = top.find(top.settings["column"])
        if chosen is None or chosen not in others:
            mend = f"The columns are {some(top.written, 20)}."
            raise refuse(top.heading(when), f"there is no column '{top.settings['column']}'", mend)
        top.heeded.add(("column", ""))
        name = held[0] if held else _symbol_in(top, top.header[chosen]) or _titled(top)
        if name is None:
            raise Unreadable(_nothing_says(top, (chosen,), when))
        return [Series(name, None, (chosen,))]
    named = {at: name for at in others if (name := top.names[at]) and vocabulary.half_hourly_dims(name)}
    unknown = [column for column in others if top.names[column] is None]
    loose = {at: name for at in unknown if (name := _symbol_in(top, top.header[at])) and name not in named.values()}
    loose = {column: name for column, name in loose.items() if not is_reactive(top.header[column])}
    if len(set(loose.values())) == len(loose) and (not held or held[0] in (*named.values(), *loose.values())):
        named |= loose
    if named:
        return [Series(name, None, (column,)) for column, name in sorted(named.items())]
    figures = unknown if len(unknown) == 1 else [column for column in unknown if _may_be_readings(top, column)]
    name = held[0] if held else _titled(top)
    if not figures or (not name and any(vocabulary.resolve(split_header(top.header[at])[0]) for at in figures)):
        return []  # there are none, or they are for other rules
    if len(figures) > 1:
        first = next((column for column in figures if units_in(top.written[column])), figures[0])
        settings = {"column": top.written[first]} | ({} if name else {"holds": _likely(top, (first,))})
        message = f"nothing says which column holds the readings: {some(repr(top.written[at]) for at in figures)}"
        mend = f"If it is '{top.written[first]}', {advice(top.sheet, settings)}"
        raise Unreadable(Fault(top.heading(figures[0]), message, mend))
    if name is None:
        raise Unreadable(_nothing_says(top, (figures[0],), when))
    _warn_if_otherwise(top, name, top.header[figures[0]], figures[0])
    return [Series(name, None, (figures[0],))]


def _may_be_readings(top: Top, column: int) -> bool:
    header, cells = top.header[column], top.cells[column]
    is_identifier = bool(cells) and all(cell.isdecimal() and len(cell) > 7 for cell in cells)
    return has_figures(cells) and not (is_identifier or is_reactive(header) or _NOT_READINGS.search(header))


def _across(top: Top, runs: Sequence[Run], held: list[str], when: int) -> list[Series]:
    chosen = [run for run in runs if not is_reactive(run.words)] or list(runs)
    if "column" in top.settings:
        column = top.find(top.settings["column"])
        if picked := [run for run in runs if column in run.columns]:
            chosen = picked[:1]
            top.heeded.add(("column", ""))
    names = [_symbol_in(top, run.words) for run in chosen]
    if len(chosen) == 1:
        name = held[0] if held else _titled(top) or names[0]
        if name is None:
            raise Unreadable(_nothing_says(top, chosen[0].columns, when))
        _warn_if_otherwise(top, name, chosen[0].words, chosen[0].columns[0])
        names = [name]
    elif None in names or len(set(names)) < len(names) or len({run.steps for run in chosen}) > 1:
        firsts = [top.written[run.columns[0]] for run in chosen]
        message = f"nothing says which columns hold the readings: those from {some(map(repr, firsts))}"
        mend = f"If they start at '{firsts[0]}', {advice(top.sheet, {'column': firsts[0]})}"
        raise Unreadable(Fault(top.heading(chosen[0].columns[0]), message, mend))
    for run in runs:
        if run not in chosen and is_reactive(run.words) and ("column", "") not in top.heeded:
            first = run.columns[0]
            message = f"the columns from '{top.written[first]}' are reactive power, so they are not used"
            mend = f"If that is right, {advice(top.sheet, {'column': top.written[chosen[0].columns[0]]})}"
            top.warnings.append(Fault(top.heading(first), message, mend))
    return [Series(str(name), None, run.columns) for name, run in zip(names, chosen, strict=True)]


def _titled(top: Top) -> str | None:
    for title in (top.sheet.tab, *(cell for row in top.above for cell in row)):
        label = split_header(title)[0]
        name = top.vocabulary.resolve(label) if label else None
        if name and top.vocabulary.half_hourly_dims(name):
            return name
    return None


def _warn_if_otherwise(top: Top, name: str, words: str, column: int) -> None:
    """Import and export are easily crossed."""
    said = _symbol_in(top, words) or _titled(top)
    if said and said != name and _direction(top, said) and _direction(top, name):
        message = f"the table says {_direction(top, said)}, but it is read as {name}"
        top.warnings.append(Fault(top.heading(column), message, "Check holds under meter_data."))


def _likely(top: Top, columns: tuple[int, ...]) -> str:
    """An example for 'holds'. A unit is never guessed."""
    units = [unit for unit, _ in stated_units(top, columns[0], "")]
    units += [unit for cells in top.cells for unit in units_in(" ".join(cells[:1])) if not is_reactive(unit)]
    units += [unit for cell in top.written if "total" in cell.lower() for unit in units_in(cell)]
    return f"{top.vocabulary.resolve('import', widen=False) or 'SYMBOL'} ({units[0] if units else 'UNIT'})"


def _nothing_says(top: Top, columns: tuple[int, ...], when: int) -> Fault:
    holds = _likely(top, columns)
    name = split_header(holds)[0]
    settings = {"holds": holds, **key_advice(top, name, columns)}
    condition = "With the symbol's name" if name == "SYMBOL" else "If they are imports"
    unit = ", and with their unit, such as kWh or kW" if holds.endswith("(UNIT)") else ""
    mend = f"{condition}{unit}, {advice(top.sheet, settings)}"
    return Fault(top.heading(when), "nothing says what this table's readings are", mend)
