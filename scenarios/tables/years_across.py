"""Unfolds a table whose years run across its columns into a table for each year, symbol and unit."""

import re
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from chargebook.common.faults import Fault, refuse
from chargebook.engine.errors import suggest
from chargebook.engine.units import Unit
from chargebook.engine.values import Type
from chargebook.engine.years import is_year
from chargebook.scenarios.tables.column_roles import Named, build_table
from chargebook.scenarios.tables.columns import Column, Table, split_header
from chargebook.scenarios.tables.stated_units import disagreements, units_column, units_in_titles
from chargebook.scenarios.vocabulary import LABEL, YEAR, Vocabulary

RowNumbers = NDArray[np.intp]


def year_in_header(column: Column) -> tuple[str, str] | None:
    """The year in a header such as '2018/19' or 'TRR (£m) 2018/19', and what is left."""
    header = f"{column.name} ({column.unit})" if column.unit else column.name
    found = re.search(r"(?<![0-9])[0-9]{2,4}[-/–][0-9]{2,4}(?![0-9])", header)
    if not found or not is_year(found[0]):
        return None
    return found[0], header.replace(found[0], "").replace("()", "").strip()


def unfold_years(
    table_name: str,
    year_columns: Sequence[Column],
    others: Sequence[Named],
    titles: Sequence[str],
    vocabulary: Vocabulary,
    warnings: list[Fault],
) -> Iterator[Table]:
    """The symbol is named in each header, in a column of labels, or in a title above."""
    labels = _label_column(others, vocabulary)
    units = units_column(others)
    ordinary = [(column, name) for column, name in others if column is not labels and column is not units]
    fixed = build_table(table_name, ordinary, vocabulary, warnings)
    if fixed.columns and labels is None:
        yield fixed
    elif labels is not None:
        for beside in (column for name, column in fixed.columns.items() if name != LABEL):
            message = f"each row of this table names its own symbol, so the column {beside.name} is left out"
            warnings.append(Fault(beside.heading, message, "Move it to a table of its own."))
    general = units_in_titles([title for title in titles if not _symbol_in(title, vocabulary)])
    for column in year_columns:
        year, rest_of_header = year_in_header(column) or ("", "")
        for label, rows in _rows_by_label(column, labels, [rest_of_header, *titles], vocabulary):
            name = _symbol_in(label, vocabulary)
            if name is None:
                if labels is None:
                    message = "the years run across this table, but nothing says what it holds"
                    mend = "Put the symbol and its unit in a title above the table, as in 'triad_export (MW)'."
                    raise refuse(column.heading, message, mend)
                message = f"no rule set knows '{label}', so the row is not used"
                mend = suggest(split_header(label)[0], vocabulary.symbols)
                warnings.append(Fault(labels.place(int(rows[0])), message, mend))
                continue
            for row_unit, part in _rows_by_unit(rows, units):
                stated = [("the column of units", row_unit), ("the header", split_header(rest_of_header)[1])]
                if labels is not None:
                    stated.insert(0, ("its row", split_header(label)[1]))
                    place = labels.place(int(part[0]))
                else:
                    stated += [("the title", split_header(title)[1]) for title in _titles_of(name, titles, vocabulary)]
                    place = year_columns[0].heading if row_unit else column.heading
                if labels is None or not any(text for _, text in stated):
                    stated += _fitting(general, vocabulary.types.get(name))
                warnings.extend(disagreements(name, place, stated))
                unit = next((text for _, text in stated if text), None)
                figures = column.only(part)._replace(name=name, unit=unit)
                years = Column(YEAR, None, [year], np.zeros(len(part), np.intc), column.heading, figures.place)
                keys = {dim: key_column.only(part) for dim, key_column in fixed.keys.items()}
                yield Table(table_name, keys, years, {name: figures})


def _symbol_in(text: str, vocabulary: Vocabulary) -> str | None:
    name = vocabulary.resolve(split_header(text)[0])
    return name if name in vocabulary.symbols else None


def _label_column(named: Sequence[Named], vocabulary: Vocabulary) -> Column | None:
    """The column that says which symbol each row holds."""
    for column, name in named:
        if name in (None, LABEL) and any(_symbol_in(text, vocabulary) for text in column.texts):
            return column
    return None


def _titles_of(name: str, titles: Sequence[str], vocabulary: Vocabulary) -> list[str]:
    return [title for title in titles if _symbol_in(title, vocabulary) == name]


def _fitting(units: Sequence[Unit], type_: Type | None) -> list[tuple[str, str]]:
    """The unit that a title such as 'All figures in £m' gives a symbol, if it gives just one."""
    labels = {unit.label for unit in units if type_ and any(unit.powers) and unit.measures_same_as(type_.unit)}
    return [("the title", labels.pop())] if len(labels) == 1 else []


def _rows_by_label(
    column: Column, labels: Column | None, titles: Sequence[str], vocabulary: Vocabulary
) -> list[tuple[str, RowNumbers]]:
    """With no column of labels, the first title that names a symbol stands for every row."""
    if labels is not None:
        return [(label, np.flatnonzero(labels.codes == code)) for code, label in enumerate(labels.texts)]
    title = next((title for title in titles if _symbol_in(title, vocabulary)), "")
    return [(title, np.arange(len(column.codes)))]


def _rows_by_unit(rows: RowNumbers, units: Column | None) -> list[tuple[str, RowNumbers]]:
    if units is None:
        return [("", rows)]
    codes = units.codes[rows]
    return [(units.texts[code], rows[codes == code]) for code in np.unique(codes)]
