"""A scenario as it is stored: a folder with scenario.yaml and tables, or one workbook."""

import os
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import islice
from pathlib import Path
from typing import cast

from chargebook import examples
from chargebook.common import fields
from chargebook.common.faults import Fault, refuse
from chargebook.common.file_format import Values
from chargebook.common.files import natural_order, read_text
from chargebook.common.literals import BadValue, parse_quantity, parse_year
from chargebook.common.workspace import check_readable
from chargebook.common.yaml_reader import MAX_BYTES, Block, Placed, Text, place_of, read_yaml
from chargebook.engine.errors import suggest
from chargebook.engine.units import Unit
from chargebook.engine.values import fold
from chargebook.engine.years import ChargingYear
from chargebook.scenarios.schema import MeterDataShape, ScenarioShape
from chargebook.scenarios.skipped_files import SETTINGS_FILES, Skipped, skipped_files
from chargebook.scenarios.tables.columns import split_header
from chargebook.scenarios.tables.reader import read_sheets
from chargebook.scenarios.tables.sheets import MAX_COLUMNS, PARQUET, TEXT_SUFFIXES, WORKBOOK_SUFFIXES, Sheet, text_sheet
from chargebook.scenarios.tables.stated_units import agree, as_unit
from chargebook.scenarios.tables.unseen import hidden_but_used

EXAMPLES = Path(examples.__file__).parent
MAX_YEARS = 100
MAX_CHAIN = 20
LISTS_TITLE = "Choices for the drop-down lists"  # heads a sheet of a template that holds no data
_BY_HEADER = ("columns", "rows")  # the settings under meter_data that have an entry for each column
_SINGLE_SETTINGS = [name for name in MeterDataShape.__annotations__ if name not in _BY_HEADER]
_TABLE_SUFFIXES = (*TEXT_SUFFIXES, *WORKBOOK_SUFFIXES, PARQUET)


@dataclass(frozen=True, eq=False)
class Scenario:
    name: str
    title: str
    years: tuple[ChargingYear, ...]
    implementation: Mapping[str, ChargingYear] = field(default_factory=dict)
    values: Values = field(default_factory=dict)
    sheets: tuple[Sheet, ...] = ()
    illustrative: bool = False
    notes: tuple[str, ...] = ()
    paths: tuple[Path, ...] = ()
    places: Mapping[str, str] = field(default_factory=dict)  # of each entry under implementation
    meter_data: Mapping[str, MeterDataShape] = field(default_factory=dict)
    folder: Path | None = None  # whose tables are all read; none, for a scenario that is one file
    base: "Scenario | None" = None  # which holds its own values, sheets and meter_data
    skipped: tuple[Skipped, ...] = ()  # what else is in its folder
    warnings: tuple[Fault, ...] = ()  # of what was passed over as it was loaded

    @property
    def layers(self) -> "list[Scenario]":
        """Those that it extends, from the bottom up, and then itself."""
        return [*self.base.layers, self] if self.base else [self]

    def settings_for(self, sheet: Sheet) -> MeterDataShape:
        """Where several patterns fit the file or its tab, the longer one prevails."""
        settings = MeterDataShape()
        for pattern in sorted(self.meter_data, key=len):
            if fits(pattern, sheet):
                settings.update(self.meter_data[pattern])
        return settings

    def names_as_meter_data(self, sheet: Sheet) -> bool:
        return any(fits(pattern, sheet) and not is_blanket(pattern) for pattern in self.meter_data)


def fits(pattern: str, sheet: Sheet) -> bool:
    """Whether a pattern under meter_data fits the name of a file, or of its tab."""
    regex = ".*".join(map(re.escape, pattern.casefold().split("*", 3)))
    return any(re.fullmatch(regex, name.casefold()) for name in (Path(sheet.file).name, sheet.tab) if name)


def is_blanket(pattern: str) -> bool:
    """Such as * or *.csv, which is not meant for the ordinary tables that it also fits."""
    return bool(re.fullmatch(r"\*+(\.[\w*]+)?", pattern))


def keep_out_of_scenario(path: Path, scenario: Scenario | None, inputs: Iterable[Path] = ()) -> None:
    """Refuses an output that the next run would read as a table: of this scenario, or of one that holds an input."""
    if path.suffix.lower() not in _TABLE_SUFFIXES:
        return
    layers = scenario.layers if scenario else []
    folders = [layer.folder for layer in layers if layer.folder]
    is_inside = False
    with suppress(OSError):  # a folder that cannot be reached is reported when the file is written
        if any(path.with_name(name).is_file() for name in SETTINGS_FILES):
            folders += [source.parent for source in inputs if source.suffix.lower() in _TABLE_SUFFIXES]
        is_inside = any(folder.samefile(path.parent) for folder in folders)
    if is_inside:
        message = "the tables in the scenario's folder are its inputs, so none is written there"
        raise refuse(str(path), message, "Save it in another folder.")


def example_names() -> list[str]:
    return sorted(path.parent.name for path in EXAMPLES.glob("*/scenario.yaml"))


def load_scenario(source: str | Path, above: tuple[Path, ...] = ()) -> Scenario:
    """From a path or, if there is nothing there, the name of a built-in example. The files `above` extend it."""
    path, name = Path(source), str(source)
    try:
        if path.is_file() and path.suffix.lower() in WORKBOOK_SUFFIXES:
            return _from_workbook(path, name, above)
        if path.is_file() and path.suffix.lower() in (".yaml", ".yml"):
            return _from_folder(path.parent, str(path.parent), above, path)
        if path.is_dir():
            return _from_folder(path, str(path), above)
        if path.exists():
            raise refuse(name, "this is not a scenario", "Name the folder that holds scenario.yaml, or a workbook.")
    except OSError as error:
        raise refuse(name, f"cannot be read: {error.strerror}", "Check the path.") from None
    if name not in example_names():
        mend = suggest(name, example_names()) or f"Check the path. The examples are {', '.join(example_names())}."
        raise refuse(name, "there is no such scenario", mend)
    return _from_folder(EXAMPLES / name, name, above, trusted=True)


def _from_folder(
    folder: Path, name: str, above: tuple[Path, ...], settings: Path | None = None, trusted: bool = False
) -> Scenario:
    check_readable(folder, name)
    paths = sorted(
        (path for path in folder.iterdir() if not path.name.startswith((".", "~$"))),
        key=lambda path: natural_order(path.name),
    )
    settings = settings or next((path for path in paths if path.name.lower() in SETTINGS_FILES), None)
    if settings is None:
        raise refuse(name, "the folder has no scenario.yaml", "Add one with a line such as 'years: 2018/19'.")
    shown = str(Path(name, settings.name))
    block = read_yaml(read_text(settings, shown, MAX_BYTES), shown)
    if not trusted:
        from chargebook.common.validation import validate

        validate(block, ScenarioShape)
    written = cast(ScenarioShape, block)
    if "extends" in written and settings.name.lower() not in SETTINGS_FILES:
        return _scenario(shown, written, [], (settings,), above)  # the tables beside it are not its own
    tables = [path for path in paths if path.suffix.lower() in _TABLE_SUFFIXES and not path.is_dir()]
    sheets: list[Sheet] = []
    for path in tables:
        shown = str(Path(name, path.name))
        if not trusted and not path.resolve().is_relative_to(folder.resolve()):
            raise refuse(shown, "this is a link to a file outside the scenario's folder", "Copy the file in.")
        sheets += read_sheets(path, shown)
    read = {settings.name, *(path.name for path in tables)}
    if settings.name.lower() not in SETTINGS_FILES:
        read.update(SETTINGS_FILES)  # another scenario, on the same tables
    skipped = tuple(skipped_files((path for path in paths if path.name not in read), name, _TABLE_SUFFIXES))
    warnings = tuple(file.warning for file in skipped if file.warning)
    scenario = _scenario(name, written, sheets, (settings, *tables), above)
    return replace(scenario, folder=folder.resolve(), skipped=skipped, warnings=warnings)


def _from_workbook(path: Path, name: str, above: tuple[Path, ...]) -> Scenario:
    """The sheet 'scenario' stands for scenario.yaml: a setting or symbol in one cell, and its value in the next."""
    sheets = read_sheets(path, name)
    front = next((sheet for sheet in sheets if fold(sheet.tab) == "scenario"), None)
    if front is None:
        raise refuse(
            name, "the workbook has no sheet named 'scenario'", "Add one with 'years' in A1 and 2018/19 in B1."
        )
    block = Block(values={}, implementation={}, notes=[], meter_data={"*": {}})
    block.place, last = front.name, MAX_COLUMNS  # what stands to the right of a column headed Value is a remark
    warnings = hidden_but_used(front)
    for line, cells in front.rows():
        filled = [
            Placed.at(cell.strip(), front.place(line, column)) for column, cell in enumerate(cells) if cell.strip()
        ]
        if len(filled) > 1 and fold(filled[1]) == "value":
            last = [fold(cell) for cell in cells].index("value")
        elif len(filled) > 1 and sum(bool(cell.strip()) for cell in cells[: last + 1]) > 1:
            _read_setting(block, filled[0], _value_with_unit(filled, warnings))
        elif filled and last < MAX_COLUMNS and "(" in filled[0] and cells[0].strip():
            block["values"].setdefault(filled[0], Placed.at("", front.place(line, last)))
    from chargebook.common.validation import validate

    validate(block, ScenarioShape)
    tables = [sheet for sheet in sheets if sheet is not front and not _holds_lists(sheet)]
    return replace(_scenario(name, cast(ScenarioShape, block), tables, (path,), above), warnings=tuple(warnings))


def _holds_lists(sheet: Sheet) -> bool:
    return fold(sheet.tab).startswith("lists") and any(LISTS_TITLE in cells for _, cells in islice(sheet.head(), 1))


def _value_with_unit(cells: list[Placed], warnings: list[Fault]) -> Placed:
    """From a row of the sheet 'scenario'. A unit may follow the value, and a remark, but no second figure."""
    key, value, *others = cells
    label, in_label = split_header(key)
    if not (quantity := _quantity(value)):
        return value
    own = quantity[1] or as_unit(in_label)
    for cell in others:
        unit = as_unit(cell)
        if unit and not own and not in_label:
            value, own = Placed.at(f"{value} {unit}", value.place), unit
        elif unit and own and not agree(own, unit):
            warnings.append(
                Fault(cell.place, f"{label} is read in {own}, but this cell says {unit}", "Make them agree.")
            )
        elif _quantity(cell):
            mend = "To give a figure for each year or key, put them in a table on another sheet."
            warnings.append(
                Fault(cell.place, f"{label} is read as {value}, and the figures after that are left out", mend)
            )
            break
    return value


def _quantity(text: str) -> tuple[float, Unit | None] | None:
    try:
        return parse_quantity(text)
    except BadValue:
        return None


def _read_setting(block: Block, key: Placed, value: Placed) -> None:
    first, _, rest = re.sub(r"[:.]", " ", key, count=1).partition(" ")
    holder, label = block["values"], key
    if fold(key) in ("note", "notes"):
        block["notes"].append(value)
        return
    if fold(first) == "implementation":
        holder, label = block["implementation"], Placed.at(rest.strip().removeprefix("of "), key.place)
    elif fold(first) in _BY_HEADER and rest.strip() and not split_header(key)[1]:
        holder, label = block["meter_data"]["*"].setdefault(fold(first), {}), Placed.at(rest.strip(), key.place)
    elif setting := next((name for name in _SINGLE_SETTINGS if fold(name) == fold(key)), None):
        holder, label = block["meter_data"]["*"], Placed.at(setting, key.place)
    elif fold(key) in ("title", "years", "illustrative", "format", "extends"):
        holder, label = block, Placed.at(fold(key), key.place)
    if label in holder:
        raise refuse(key.place, f"'{key}' is given twice", "Keep one of them.")
    holder[label] = value


def parse_years(text: str) -> tuple[ChargingYear, ...]:
    ends = [parse_year(part) for part in re.split(r"\s+(?:to|[-–])\s+", text.strip(), maxsplit=1)]
    if not 0 <= ends[-1] - ends[0] < MAX_YEARS:
        raise ValueError(f"expected an earlier year, then a later one within {MAX_YEARS} years, found '{text}'")
    return tuple(map(ChargingYear, range(ends[0], ends[-1] + 1)))


def _scenario(
    name: str, written: ScenarioShape, sheets: list[Sheet], paths: tuple[Path, ...], above: tuple[Path, ...]
) -> Scenario:
    base = _load_base(written["extends"], paths[0], above) if "extends" in written else None
    if "years" in written:
        years = fields.field("years", written["years"], parse_years)
    elif base:
        years = base.years
    else:
        raise refuse(getattr(written, "place", name), "'years' is missing", "Add it, as in 'years: 2018/19'.")
    title, starts = written.get("title", name), written.get("implementation", {})
    scenario = Scenario(
        name=name,
        title=" ".join(title.split()),
        years=years,
        implementation={key.casefold(): fields.field(key, year, parse_year) for key, year in starts.items()},
        values=written.get("values", {}),
        sheets=(*sheets, *map(_written_table, written.get("tables", ()))),
        illustrative=fields.flag("illustrative", written.get("illustrative")) or "illustrative" in title.casefold(),
        notes=tuple(written.get("notes", ())),
        paths=tuple(path.absolute() for path in paths),  # still right if the working folder changes
        places={key.casefold(): place_of(key) for key in starts},
        meter_data=written.get("meter_data", {}),
    )
    return _extending(scenario, base) if base else scenario


def _written_table(text: str) -> Sheet:
    """Its rows start on the line after the bar that opens it."""
    assert isinstance(text, Text)
    return text_sheet(text, text.file, text.line + 1)


def _load_base(written: str, file: Path, above: tuple[Path, ...]) -> Scenario:
    """A path is taken from the folder of the file that names it, so the working folder makes no difference."""
    place, chain = place_of(written), (*above, file.resolve())
    if chain[-1] in above:
        loop = " extends ".join(str(Path(*path.parts[-2:])) for path in chain[above.index(chain[-1]) :])
        raise refuse(place, f"the scenario extends itself: {loop}", "Remove one 'extends'.")
    if len(chain) >= MAX_CHAIN:
        raise refuse(place, f"more than {MAX_CHAIN} scenarios extend one another", "Merge some of them.")
    path = file.parent / written
    if written and os.path.exists(path):  # noqa: PTH110 (Path.exists raises if a name is too long)
        plain = Path(os.path.normpath(path))
        return load_scenario(plain if plain.resolve() == path.resolve() else path, chain)
    if written in example_names():
        return _from_folder(EXAMPLES / written, str(written), chain, trusted=True)
    mend = suggest(written, example_names()) or "Name a built-in example, or give the path from this file's folder."
    raise refuse(place, f"there is no scenario '{written}' to extend", mend)


def _extending(scenario: Scenario, base: Scenario) -> Scenario:
    dates = {}
    for name, year in base.implementation.items():
        if name.partition("/")[0] not in scenario.implementation:  # a family's new date holds for all its options
            dates[name] = year
    return replace(
        scenario,
        base=base,
        implementation={**dates, **scenario.implementation},
        places={**base.places, **scenario.places},
        illustrative=scenario.illustrative or base.illustrative,
        notes=(f"{scenario.name} extends {base.name}, and its figures prevail.", *scenario.notes, *base.notes),
        paths=(*scenario.paths, *base.paths),
    )
