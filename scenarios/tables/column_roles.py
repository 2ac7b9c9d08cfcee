"""Says which of a table's columns are keys, which is the year, and which hold figures or links."""

from collections.abc import Sequence

from chargebook.common.faults import Fault, raise_any
from chargebook.engine.errors import suggest
from chargebook.scenarios.tables.columns import Column, Table
from chargebook.scenarios.vocabulary import REMARKS, YEAR, Vocabulary

Named = tuple[Column, str | None]  # a column, and the name that the rules have for it


def build_table(name: str, named: Sequence[Named], vocabulary: Vocabulary, warnings: list[Fault]) -> Table:
    """A column named after a dimension is a link if a key of the table has such a link, and otherwise a key."""
    columns = _recognised(named, vocabulary, warnings)
    dims = [header for header in columns if header in vocabulary.dimensions]
    owners = [dim for dim in dims if _link_to(dim, dims, vocabulary) is None]
    keys = {}
    for dim in dims:
        link = _link_to(dim, owners, vocabulary)
        if link:
            columns[link] = columns.pop(dim)
        else:
            keys[dim] = columns.pop(dim)
    year = columns.pop(YEAR, None)
    return Table(name, keys, year, columns)


def _link_to(target: str, owners: Sequence[str], vocabulary: Vocabulary) -> str | None:
    """The first link, such as 'generator.zone', from one of the owners to another dimension."""
    for owner in owners:
        link = f"{owner}.{target}"
        if owner != target and link in vocabulary.targets:
            return link
    return None


def _recognised(named: Sequence[Named], vocabulary: Vocabulary, warnings: list[Fault]) -> dict[str, Column]:
    columns: dict[str, Column] = {}
    twins = []
    for column, name in named:
        if name is None:
            mend = suggest(column.name, vocabulary.names()) or "Call it 'note' if it is only a remark."
            problem = f"no rule set knows the column '{column.name}'" if column.name else "this column has no header"
            warnings.append(Fault(column.heading, f"{problem}, so it is not used", mend))
        elif name in columns and name not in REMARKS:
            message = f"'{column.name}' is a second column for {name}; the first is at {columns[name].heading}"
            twins.append(Fault(column.heading, message, "Keep one of them."))
        else:
            columns[name] = column._replace(name=name, unit=column.unit or vocabulary.unit_of(column.name))
    raise_any(twins)
    return {name: column for name, column in columns.items() if name not in REMARKS}
