"""Tables that set rule sets beside their baseline."""

from collections.abc import Mapping, Sequence
from itertools import chain, product

from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.legal.wording import dims_phrase
from chargebook.reports.model.blocks import NONE, Cell, Number, Row, Table, line
from chargebook.reports.parts.figure_tables import caption, column_of, cut_short, dims_label, first_cells, key_labels
from chargebook.reports.parts.provenance import workgroup_names
from chargebook.scenarios.metering.calendar import HALF_HOUR
from chargebook.studies.comparing.comparisons import Comparison

# Up to this many options stand side by side, each with its change. More go down the page.
FEW = 3
_KEYS_ACROSS = 16
_OPTIONS_ACROSS = 6  # on paper

Grid = dict[RuleSet, list[Cell]]
# A paper gives its own names for the rule sets, and its captions have no symbols.
Spoken = Mapping[RuleSet, str] | None


def by_year(comparison: Comparison, name: str, spoken: Spoken = None) -> list[Table]:
    """A single figure over the years."""
    study = comparison.study
    labels, rest = list[str](), ""
    grid: Grid = {ruleset: [] for ruleset in study.rulesets}
    for year in study.years:
        # An option may give it keys. The one figure of the others then stands beside each.
        figures = {ruleset: study.figure(ruleset, name, year) for ruleset in study.rulesets}
        forms = list(dict.fromkeys(figure.symbol.dims for figure in figures.values() if figure and figure.symbol.dims))
        for dims in forms or [()]:
            cells = first_cells(study, dims, year) if dims else [0]
            labels += [f"{year}, {key}" if dims else str(year) for key in key_labels(study, dims, cells)]
            rest = f". An option has it by {dims_phrase(dims)}{cut_short(study, dims)}" if dims else rest
            for ruleset, figure in figures.items():
                if figure and figure.symbol.dims:
                    grid[ruleset] += column_of(study, ruleset, name, year, dims, cells)
                else:
                    grid[ruleset] += column_of(study, ruleset, name, year) * len(cells)
    return _tables(comparison, name, "Year", labels, grid, rest, None if rest else (), spoken) if _defined(grid) else []


def by_key(comparison: Comparison, name: str, year: int, spoken: Spoken = None) -> list[Table]:
    study = comparison.study
    figures = {ruleset: study.figure(ruleset, name, year) for ruleset in study.rulesets}
    forms = list(dict.fromkeys(figure.symbol.dims for figure in figures.values() if figure))
    if len(forms) > 1:
        return _by_unlike_keys(comparison, name, year, forms, spoken)
    dims = forms[0] if forms else study.definitions[name].dims
    cells = first_cells(study, dims, year)
    labels = key_labels(study, dims, cells)
    grid = {each: column_of(study, each, name, year, dims, cells) for each in study.rulesets}
    across = None if len(labels) > _KEYS_ACROSS else labels if HALF_HOUR in dims else study.inputs.joined_keys(dims)
    if spoken and len(comparison.options) <= _OPTIONS_ACROSS:
        across = None  # so that the keys have their names
    rest = f" by {dims_phrase(dims)} in {year}{cut_short(study, dims)}"
    return _tables(comparison, name, dims_label(dims), labels, grid, rest, across, spoken) if _defined(grid) else []


def _by_unlike_keys(
    comparison: Comparison, name: str, year: int, forms: Sequence[tuple[str, ...]], spoken: Spoken
) -> list[Table]:
    """A key shares a row only if one rule set keeps it from the other: zone 1 of one need not be zone 1 of another."""
    study = comparison.study
    rows: dict[object, tuple[str, dict[RuleSet, Cell]]] = {}
    for dims in forms:
        cells = first_cells(study, dims, year)
        identities = list(product(*(_identities(comparison, dim) for dim in dims)))
        columns = {}
        for ruleset in study.rulesets:
            columns[ruleset] = column_of(study, ruleset, name, year, dims, cells)
        is_akin = any(study.inputs.kept(dim) for dim in chain(*forms))
        for row, (cell, label) in enumerate(zip(cells, key_labels(study, dims, cells), strict=True)):
            title = label if is_akin else f"{dims_label(dims)} {label}"
            _, found = rows.setdefault(identities[cell], (title, {}))
            found.update((ruleset, column[row]) for ruleset, column in columns.items() if column[row] != NONE)
    grid = {ruleset: [found.get(ruleset, NONE) for _, found in rows.values()] for ruleset in study.rulesets}
    cut = next(filter(None, (cut_short(study, dims) for dims in forms)), "")
    rest = f" by {' or '.join(map(dims_phrase, forms))} in {year}. A key that only one side has shows no change{cut}"
    return _tables(comparison, name, "Key", [title for title, _ in rows.values()], grid, rest, None, spoken)


def _identities(comparison: Comparison, dim: str) -> list[tuple[str, str]]:
    inputs = comparison.study.inputs
    kept = set(inputs.kept(dim))
    return [(inputs.dimensions[dim].replaces if key in kept else dim, key) for key in inputs.keys(dim)]


def _defined(grid: Grid) -> Grid:
    return {each: cells for each, cells in grid.items() if any(cell != NONE for cell in cells)}


def _change(after: Cell, before: Cell) -> Cell:
    if isinstance(after, Number) and isinstance(before, Number):
        return Number(after.value - before.value, after.decimals, signed=True, about=after.about)
    return NONE


def _tables(
    comparison: Comparison,
    name: str,
    corner: str,
    labels: Sequence[str],
    grid: Grid,
    rest: str,
    across: Sequence[str] | None,
    spoken: Spoken,
) -> list[Table]:
    """The figures, and their changes either beside them or in a second table."""
    baseline, names = comparison.baseline, spoken or workgroup_names(comparison.study.rulesets)
    definition, levels = comparison.study.definitions[name], _defined(grid)
    changes = _defined({each: list(map(_change, grid[each], grid[baseline])) for each in comparison.options})
    source = next((each for each in levels if name in each.edition.definitions), baseline)
    is_renumbered = len({each.edition.paragraph(name) for each in levels}) > 1

    def table(columns: Sequence[tuple[RuleSet, str, list[Cell]]], words: str, is_detail: bool = False) -> Table:
        title = caption(comparison.study, source, definition, words, is_renumbered)
        if spoken:
            title = line(title[0], words)
        tags = ["" if each is baseline else each.name for each, _, _ in columns]
        if len(comparison.options) > FEW and across is not None:
            rows = [
                Row([label, *cells], tag, is_total=not tag)
                for (_, label, cells), tag in zip(columns, tags, strict=True)
            ]
            return Table(("Option" if spoken else "Rule set", *(across or labels)), rows, title, is_detail=is_detail)
        rows = list(map(Row, zip(labels, *(cells for _, _, cells in columns), strict=True)))
        return Table(
            (corner, *(label for _, label, _ in columns)), rows, title, options=["", *tags], is_detail=is_detail
        )

    if len(comparison.options) <= FEW:
        pairs = [
            (each, label, part[each])
            for each in grid
            for label, part in ((names[each], levels), ("Change", changes))
            if each in part
        ]
        return [table(pairs, rest)]
    tables = [table([(each, names[each], cells) for each, cells in levels.items()], rest)]
    if any(isinstance(cell, Number) and cell.value for cells in changes.values() for cell in cells):
        words = f", change from {'the baseline' if spoken else baseline.name}{rest}"
        tables.append(table([(each, names[each], cells) for each, cells in changes.items()], words, is_detail=True))
    return tables
