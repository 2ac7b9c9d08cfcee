"""Cuts a report down to its summary, for a window that is too narrow for the whole."""

from collections.abc import Callable, Iterable, Sequence
from itertools import groupby

from chargebook.reports.model.blocks import Block, ByYear, Paragraph, Run, Table, heading, is_numeric, line, plain

_MOST_NAMED = 3
_ADVICE = line(
    "This is a summary. To see it all, add ",
    Run("-o\xa0report.html", bold=True),
    " for a file, or ",
    Run("--format\xa0terminal", bold=True),
    " to print wide tables in parts.",
)


def abridged(blocks: Iterable[Block], fits: Callable[[Table], bool]) -> list[Block]:
    """All the words stay, and so do a legal text's tables and the first table of figures, however wide."""
    shown: list[Block] = []
    for block in blocks:
        shown += block.years.get(block.focus, ()) if isinstance(block, ByYear) else [block]
    figures = {
        place: block
        for place, block in enumerate(shown)
        if isinstance(block, Table) and not block.indent and any(is_numeric(block))
    }
    too_wide = {place for place in list(figures)[1:] if not fits(figures[place])}
    kept: list[Block] = []
    for is_left_out, places in groupby(range(len(shown)), too_wide.__contains__):
        run = list(places)
        kept += [_in_place_of([figures[place] for place in run])] if is_left_out else [shown[place] for place in run]
    return [*kept, heading("The rest"), Paragraph(_ADVICE)] if too_wide else kept


def _in_place_of(tables: Sequence[Table]) -> Paragraph:
    titles = list(dict.fromkeys(filter(None, map(_title, tables))))
    named = "; ".join([*titles[:_MOST_NAMED], *(["and others"] if titles[_MOST_NAMED:] else [])])
    count = "1 table is" if len(tables) == 1 else f"{len(tables)} tables are"
    return Paragraph(line(f"[{count} too wide for this window{f': {named}' if named else ''}]"))


def _title(table: Table) -> str:
    return plain(tuple(run for run in table.caption if run.bold) or table.caption).strip()
