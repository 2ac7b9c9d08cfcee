"""Numbers the captions of charts and tables."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import count

from chargebook.reports.model.blocks import Block, ByYear, Chart, Line, Run, Table, line


def numbered(blocks: Iterable[Block]) -> list[Block]:
    """A table that stands in a legal text or a redline has no number, as it is no part of the paper's own order."""
    figures, tables = count(1), count(1)

    def with_number(block: Block) -> Block:
        match block:
            case Chart():
                return block._replace(number=_label("Figure", next(figures)))
            case Table():
                return _in_turn([block], tables)[0]
            case ByYear():
                # Another year's tables take the place of the focus year's, and so their numbers.
                shared = [next(tables) for table in block.years.get(block.focus, ()) if _is_counted(table)]
                return block._replace(years={year: _in_turn(own, iter(shared)) for year, own in block.years.items()})
        return block

    return list(map(with_number, blocks))


def _is_counted(table: Table) -> bool:
    return bool(table.caption) and not table.indent


def _in_turn(tables: Sequence[Table], numbers: Iterator[int]) -> list[Table]:
    return [
        table._replace(caption=line(_label("Table", number), table.caption))
        if _is_counted(table) and (number := next(numbers, 0))
        else table
        for table in tables
    ]


def _label(sequence: str, number: int) -> Line:
    return line(f"{sequence} ", Run(str(number), sequence=sequence), ": ")
