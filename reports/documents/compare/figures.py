"""The tariffs and charges that move: a digest for paper, and every year and key for a screen or an annex."""

from collections.abc import Iterator, Sequence

from chargebook.engine.years import ChargingYear
from chargebook.reports.documents.compare.phrases import Voice
from chargebook.reports.model.blocks import Block, ByYear, Cell, Number, Table, columns, heading, line, plain
from chargebook.reports.parts.breakdowns import breakdowns
from chargebook.reports.parts.comparison_tables import FEW, by_key, by_year
from chargebook.reports.parts.figure_tables import MAX_ROWS
from chargebook.studies.comparing.movements import Movement

MOST_ROWS = 30  # of a table in the body of a paper
_LARGEST = 15
_YEARS_ACROSS = 8
_NIL = 1e-9
_HARDLY = 0.2  # of the largest change in any year


class FigureTables:
    def __init__(self, voice: Voice, is_named: bool) -> None:
        """Figures that a user has named are shown in full, whether they move or not."""
        self.voice, self.comparison, self.study = voice, voice.comparison, voice.study
        movements = voice.movements
        self.is_named = is_named or "headline" in self.comparison.overridden
        self.names = [name for name in movements.names if self.is_named or movements.differs(name)]
        self.singles = [name for name in self.names if not self.study.definitions[name].dims]
        self.keyed = [name for name in self.names if name not in self.singles]

    @property
    def focus(self) -> ChargingYear:
        """The first year in which every option applies or, if nothing moves then, the next in which something does."""
        first = self.comparison.focus_year
        moving = {year for name in self.keyed for year in self.voice.movements.of(name).years}
        return next((year for year in self.study.years if year >= first and year in moving), first)

    def body(self, has_annex: bool) -> Iterator[Block]:
        keyed = [*self.keyed, *self.amended_components()]
        totalled = {total.definition.name for total in self.voice.movements.totals}
        for name in self.singles:
            if name in totalled and len(self.study.years) == 1 and not self.is_named:
                continue
            tables = [self._of_movers(table) for table in by_year(self.comparison, name, self.voice.names)]
            if len(self.voice.options) <= FEW or self.is_named:
                yield from tables
            else:
                yield from (table._replace(paper_columns=self._some_years(table)) for table in tables[:1])
        digest = []
        for name in keyed:
            tables = by_key(self.comparison, name, self.year_of(name), self.voice.names)
            digest += [without_repeats(_largest_changes(self._of_movers(table))) for table in tables[:1]]
        if has_annex:
            yield from digest
        elif keyed:
            yield ByYear(self._every_year(keyed), str(self.focus), on_paper=None if self.is_named else digest)

    def annex(self) -> Iterator[Block]:
        if len(self.voice.options) > FEW and not self.is_named:
            for name in self.singles:
                yield from map(without_repeats, by_year(self.comparison, name, self.voice.names))
        for year, tables in self._every_year([*self.keyed, *self.amended_components()]).items():
            if tables:
                yield heading(year, 2)
                yield from tables

    def components(self, brief: bool, has_annex: bool = False) -> list[Block]:
        """The rules' own tables, where they break down a figure shown and something in them moves."""
        movements, wanted = self.voice.movements, set()
        for ruleset in self.study.rulesets:
            for table in ruleset.edition.report.get("breakdowns", ()):
                parts = [name for name in table["columns"].values() if name in self.study.definitions]
                is_about_shown = set(self.names) & {*parts, table.get("crossing", "")}
                if "breakdowns" in self.comparison.overridden or (
                    is_about_shown and movements.reached & {*parts, *is_about_shown}
                ):
                    wanted.add(table["title"])
        blocks = breakdowns(self.study, movements.names, self.focus, brief, self.voice.names, wanted)[1:]
        if has_annex or brief:
            return blocks
        return [
            block._replace(on_paper=block.years[block.focus]) if isinstance(block, ByYear) else block
            for block in blocks
        ]

    def amended_components(self) -> list[str]:
        """Parts of a tariff that an option amends in so many words, as a cap on them does."""
        movements = self.voice.movements
        tables = () if self.is_named else self.comparison.report.get("breakdowns", ())
        parts = [table["columns"].values() for table in tables if not set(table["columns"].values()) & set(self.names)]
        amended = [name for names in parts for name in names if name in movements.amended]
        return [name for name in dict.fromkeys(amended) if movements.can_show(name) and _shows(movements.of(name))]

    def year_of(self, name: str) -> int:
        """The year of the report or, for a figure that hardly moves then, that of its largest change."""
        movements = self.voice.movements
        movement = movements.of(name)
        largest = max(filter(None, (movement.rise, movement.fall)), key=lambda move: abs(move.change), default=None)
        if largest is None:
            return self.focus if self.focus in movement.years or not movement.years else min(movement.years)
        found = filter(None, (movements.cell_changes(option, name, self.focus) for option in self.voice.options))
        size = max((abs(changes).max(initial=0) for _, changes in found), default=0)
        return self.focus if size >= _HARDLY * abs(largest.change) else ChargingYear(largest.year)

    def _of_movers(self, table: Table) -> Table:
        """Without the columns of options that leave the figure as it is."""
        still = [option for option in self.voice.options if _is_unchanged(table, option.name)]
        if self.is_named or not still or len(still) == len(self.voice.options):
            return table
        left_out = {option.name for option in still}
        kept = [column for column, option in enumerate(table.options) if option not in left_out]
        caption = line(table.caption, f". No change under {self.voice.who(still)}")
        return columns(table, kept)._replace(caption=caption, options=[table.options[column] for column in kept])

    def _some_years(self, table: Table) -> list[int]:
        """Columns that fit a page: the labels, the first few years of the change, and the last."""
        years = self.study.years
        if len(years) <= _YEARS_ACROSS or list(table.header[1:]) != list(map(str, years)):
            return []
        first = min(years.index(self.comparison.focus_year), len(years) - _YEARS_ACROSS) + 1
        return [0, *range(first, first + _YEARS_ACROSS - 1), len(years)]

    def _every_year(self, names: Sequence[str]) -> dict[str, list[Table]]:
        """Without the years in which a figure is as in the baseline."""
        tables_of: dict[str, list[Table]] = {}
        for year in self.study.years:
            moving = [name for name in names if self.is_named or year in self.voice.movements.of(name).years]
            tables = (by_key(self.comparison, name, year, self.voice.names) for name in moving)
            tables_of[str(year)] = [without_repeats(table) for own in tables for table in own]
        return tables_of


def without_repeats(table: Table) -> Table:
    """Rows that would all read the same become one."""
    body = table.rows[:-1] if len(table.rows) > 2 and table.rows[-1].is_total else table.rows
    if len(body) < 2:
        return table
    first = list(map(plain, body[0].cells[1:]))
    if any(list(map(plain, row.cells[1:])) != first for row in body[1:]):
        return table
    merged = body[0]._replace(cells=[f"Each of the {len(body):,}", *body[0].cells[1:]], option="", is_total=False)
    return table._replace(rows=[merged, *table.rows[len(body) :]])


def _shows(movement: Movement) -> bool:
    """Whether a table would show the change, at its decimal places."""
    sizes = [abs(move.change) for move in (movement.rise, movement.fall) if move]
    return max(sizes) * 10**movement.definition.shown_as.decimals >= 0.5 if sizes else bool(movement.years)


def _is_unchanged(table: Table, option: str) -> bool:
    """Whether the option has a column of changes, all of them nil."""
    own = [column for column, holder in enumerate(table.options) if holder == option]
    return len(own) == 2 and all(_is_nil(row.cells[own[1]]) for row in table.rows)


def _is_nil(cell: Cell) -> bool:
    return isinstance(cell, Number) and abs(cell.value) < _NIL


def _largest_changes(table: Table) -> Table:
    """A long table keeps the rows that change most, and one in which few rows change keeps those."""
    if len(table.rows) <= _LARGEST or any(row.option for row in table.rows):
        return table

    def size(position: int) -> float:
        numbers = [cell for cell in table.rows[position].cells if isinstance(cell, Number)]
        if changes := [abs(number.value) for number in numbers if number.signed]:
            return max(changes)
        return max((abs(number.value - numbers[0].value) for number in numbers), default=0)

    changed = [row for position, row in enumerate(table.rows) if size(position) >= _NIL]
    is_all_numbers = all(isinstance(cell, Number) for row in table.rows for cell in row.cells[1:])
    if is_all_numbers and 0 < len(changed) <= min(_LARGEST, len(table.rows) // 2) and len(table.rows) < MAX_ROWS:
        words = f". The other {len(table.rows) - len(changed)} do not change"
        return table._replace(rows=changed, caption=line(table.caption, words))
    if len(table.rows) <= MOST_ROWS:
        return table
    kept = sorted(sorted(range(len(table.rows)), key=lambda position: -size(position))[:_LARGEST])
    among = "of these" if len(table.rows) >= MAX_ROWS else f"of the {len(table.rows)}"
    words = (
        f". The {_LARGEST} {among} that change most" if size(max(kept, key=size)) else f". The first {_LARGEST} {among}"
    )
    return table._replace(rows=[table.rows[at] for at in kept], caption=line(table.caption, words))
