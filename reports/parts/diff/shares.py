"""The tables that say how much of each figure's change is due to each amended paragraph."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from chargebook.common.faults import listed
from chargebook.common.files import natural_order
from chargebook.engine.values import Kind
from chargebook.reports.model.blocks import Block, ByYear, Number, Paragraph, Row, Table, line, small
from chargebook.reports.parts.diff.figures import chosen_rows
from chargebook.reports.parts.figure_tables import caption, dims_label, first_cells, key_labels
from chargebook.studies.comparing.attribution import MAX_GROUPS, Attribution, Share
from chargebook.studies.comparing.authorship import Versions, Whose
from chargebook.studies.comparing.comparisons import Comparison

_METHOD = (
    "Each share is the clause's effect averaged over every order in which the amendments could be made (its Shapley "
    "value), so the shares add up to the whole change and no order is favoured. Clauses that cannot stand apart, "
    "because one uses a symbol that another brings in or takes out, share a line. The part-amended texts on the way "
    "are not held to the rules' checks. Shares are rounded only for display."
)
_APART = (
    " Each share is the author's or the baseline's. It is marked Both where they changed the same symbol, or where "
    "one's change cannot stand without the other's."
)


def shares_by_clause(
    comparison: Comparison, names: Sequence[str], versions: Versions | None, is_short: bool
) -> list[Block]:
    """Nothing, where one amendment accounts for each figure's whole change."""
    blocks = list(_shares(comparison, names, versions, is_short))
    if any(isinstance(block, Table | ByYear) for block in blocks):
        blocks.insert(0, small(_METHOD, _APART if versions else ""))
    return blocks


def _shares(comparison: Comparison, names: Sequence[str], versions: Versions | None, is_short: bool) -> Iterator[Block]:
    study, attribution = comparison.study, Attribution(comparison.study, versions)
    old, new = study.rulesets[0], study.rulesets[-1]
    numbers = {id_: f"{number} (deleted)" for id_, number in old.edition.numbers.items()} | new.edition.numbers

    told: set[str] = set()
    sole: dict[str, list[str]] = {}

    def label(part: Share) -> str:
        cited = ", ".join(sorted((numbers.get(clause, clause) for clause in part.clauses), key=natural_order))
        return f"{part.whose}: {cited}" if part.whose else cited

    for name in names:
        definition = study.definitions[name]
        years = [y for y in study.years if all(comparison.values(each, name, y) is not None for each in (old, new))]
        if definition.type.kind is not Kind.NUMBER or not years:
            continue
        parts = attribution.parts(name, years)
        if parts is None:
            yield Paragraph(
                line(f"{name} is not shared out: more than {MAX_GROUPS} separate amendments bear on it."), "note"
            )
            continue
        parts = sorted(_telling(parts), key=lambda part: natural_order(label(part)))
        parts.sort(key=lambda part: list(Whose).index(part.whose) if part.whose else 0)
        if len(parts) < 2:
            if parts and parts[0].whose:
                sole.setdefault(label(parts[0]), []).append(name)
            continue

        row = partial(_share_row, definition.shown_as.decimals)
        labels = {label(part): _short(label(part)) for part in parts}
        header = [*labels.values(), "Whole change"]
        if key := [f"{short}: {full}" for full, short in labels.items() if short != full and full not in told]:
            told.update(labels)
            yield small(f"{'. '.join(key)}.")
        if not definition.dims:
            rows = [row(str(year), [float(part.effects[year]) for part in parts]) for year in years]
            yield Table(("Year", *header), rows, caption(study, new, definition, ", change due to each paragraph"))
            continue
        tables = {}
        for year in years:
            cells = first_cells(study, definition.dims, year)
            cut = ""
            if is_short and cells:
                among = study.inputs.in_year(definition.dims, year)
                whole = np.sum([part.effects[year] for part in parts], axis=0).ravel()
                positions = np.arange(whole.size) if among is None else np.flatnonzero(among)
                chosen, cut = chosen_rows([whole[positions]], is_short)
                cells = positions[chosen].tolist()
                cut = cut.removesuffix("; CSV output has them all")
            effects = np.array([part.effects[year].ravel()[cells] for part in parts]).T.tolist()
            rows = list(map(row, key_labels(study, definition.dims, cells), effects))
            title = line(caption(study, new, definition, f", change due to each paragraph in {year}"), cut)
            tables[str(year)] = [Table((dims_label(definition.dims), *header), rows, title, is_detail=True)]
        yield ByYear(tables, str(comparison.focus_year if comparison.focus_year in years else years[0]))
    for owner, figures in sole.items():
        yield Paragraph(line(f"The whole change in {listed(figures)} has one source. {owner}."), "note")


def _telling(parts: Sequence[Share]) -> list[Share]:
    """Without those whose effect is nothing, or only the noise of rounding."""
    sizes = [max(np.abs(effect).max(initial=0) for effect in part.effects.values()) for part in parts]
    return [part for part, size in zip(parts, sizes, strict=True) if not size <= 1e-9 * max(sizes) < np.inf]


def _short(numbers: str) -> str:
    first, *rest = numbers.split(", ")
    return f"{first} and {len(rest)} more" if len(rest) > 1 else numbers


def _share_row(decimals: int, title: str, effects: list[float]) -> Row:
    return Row([title, *(Number(each, decimals, signed=True) for each in (*effects, sum(effects)))])
