"""The document of 'diff': a redline, with the tariffs under both rule sets and the share of each clause in them."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from chargebook.common.files import natural_order
from chargebook.engine.values import Kind
from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.legal.authorship import redlines_apart
from chargebook.reports.legal.instructions import clauses_and_instructions, with_instructions
from chargebook.reports.legal.redline import closing_passages, passages
from chargebook.reports.model.blocks import (
    Block,
    ByYear,
    Document,
    Number,
    Paragraph,
    Redline,
    Row,
    Table,
    heading,
    line,
    small,
)
from chargebook.reports.parts.comparison_tables import by_key, by_year
from chargebook.reports.parts.figure_tables import caption, dims_label, first_cells, key_labels
from chargebook.reports.parts.provenance import closing, footer, scenario_notice
from chargebook.studies.comparing.attribution import MAX_GROUPS, Attribution, Share
from chargebook.studies.comparing.authorship import Versions, Whose, on_different_baselines
from chargebook.studies.comparing.comparisons import Comparison
from chargebook.studies.study import Study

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


def diff_document(
    old: RuleSet, new: RuleSet, study: Study | None, names: Sequence[str], amended_only: bool, brief: bool
) -> Document:
    marked = with_instructions(
        passages(old.edition, new.edition), old.edition, new.edition, printed=clauses_and_instructions(new)
    )
    counts = Counter(each.status for each in marked.values() if any(each.numbers))
    tally = ", ".join(f"{counts[s]} {s}" for s in ("changed", "inserted", "deleted", "renumbered") if counts[s])
    blocks: list[Block] = [
        small(f"{side} {each.name}: {each.title}. Fingerprint {each.fingerprint}.")
        for side, each in (("From", old), ("To", new))
    ]
    closing_parts = closing_passages(old.edition, new.edition, amended_only)
    summary = [f"Paragraphs: {tally}."] if tally else []
    if changed := [part.title for part in closing_parts if part.status == "changed"]:
        summary.append(f"{'Also changed' if tally else 'Changed'}: {', '.join(changed)}.")
    blocks.append(small(" ".join(summary) or "The two texts are the same."))
    after: list[Block] = []
    shares: list[Block] = []
    versions = on_different_baselines(old, new)
    if study is not None:
        comparison = Comparison(study)
        blocks += scenario_notice(study)
        for name in names:
            tables = _beside(comparison, name)
            home = next((each.edition.homes[name].id for each in (new, old) if name in each.edition.homes), None)
            if home is None or (amended_only and marked[home].status in ("same", "renumbered")):
                after += tables
            else:
                marked[home] = marked[home]._replace(aside=[*marked[home].aside, *tables])
        after[:0] = [heading("Other figures")] * bool(after)
        if shares := list(_shares(comparison, names, versions)):
            after += [heading("What each amendment accounts for"), small(_METHOD, _APART if versions else ""), *shares]
        after += closing(study, brief)
    kept = [p for p in (*marked.values(), *closing_parts) if not amended_only or p.status not in ("same", "renumbered")]
    sheets: list[tuple[str, Sequence[Block]]] = []
    if versions:
        blocks += redlines_apart(versions, marked, amended_only)
        sheets.append(("Redline", list(redlines_apart(versions, marked, amended_only=True))))
        if shares:
            sheets.append(("Shares", [small(_METHOD, _APART), small("These are values, not formulas."), *shares]))
    else:
        blocks.append(Redline((old.name, new.name), kept))
    blocks += after
    return Document(f"{new.name} against {old.name}", blocks, footer([old, new], study), sheets=sheets)


def _beside(comparison: Comparison, name: str) -> Sequence[Table | ByYear]:
    if not comparison.study.definitions[name].dims:
        return by_year(comparison, name)
    years = {str(year): by_key(comparison, name, year) for year in comparison.study.years}
    return [ByYear(years, str(comparison.focus_year))]


def _shares(comparison: Comparison, names: Sequence[str], versions: Versions | None) -> Iterator[Block]:
    study, attribution = comparison.study, Attribution(comparison.study, versions)
    old, new = study.rulesets[0], study.rulesets[-1]
    numbers = {id_: f"{number} (deleted)" for id_, number in old.edition.numbers.items()} | new.edition.numbers

    told: set[str] = set()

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
        parts = sorted(
            (p for p in parts if any(map(np.any, p.effects.values()))), key=lambda p: natural_order(label(p))
        )
        parts.sort(key=lambda part: list(Whose).index(part.whose) if part.whose else 0)
        if not parts:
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
            effects = np.array([part.effects[year].ravel()[cells] for part in parts]).T.tolist()
            rows = list(map(row, key_labels(study, definition.dims, cells), effects))
            title = caption(study, new, definition, f", change due to each paragraph in {year}")
            tables[str(year)] = [Table((dims_label(definition.dims), *header), rows, title, is_detail=True)]
        yield ByYear(tables, str(comparison.focus_year if comparison.focus_year in years else years[0]))


def _short(numbers: str) -> str:
    first, *rest = numbers.split(", ")
    return f"{first} and {len(rest)} more" if len(rest) > 1 else numbers


def _share_row(decimals: int, title: str, effects: list[float]) -> Row:
    return Row([title, *(Number(each, decimals, signed=True) for each in (*effects, sum(effects)))])
