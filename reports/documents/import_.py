"""The document of 'import': the published figures beside those calculated from the new scenario."""

from collections.abc import Iterator, Sequence

from chargebook.reports.model.blocks import Block, Document, Number, Row, Run, Table, line, small
from chargebook.reports.parts.figure_tables import dims_label
from chargebook.scenarios.importers.published_files import Imported, Published
from chargebook.studies.results import results_of
from chargebook.studies.steps.calculating import calculate
from chargebook.studies.study import Study


def import_document(imported: Imported, path: str, study: Study | None) -> Document:
    """`study` is of the new scenario, if the file had published results to hold it against."""
    outline = imported.outline
    contents = [f"{len(outline.values)} single figures"] if outline.values else []
    for table in outline.tables:
        contents.append(f"{table.name} ({len(table.rows):,} {'row' if len(table.rows) == 1 else 'rows'})")
    blocks: list[Block] = [small(f"Wrote {path}: {', '.join(contents)}."), *map(small, outline.notes)]
    if study:
        blocks += _against_published(study, imported.published)
    return Document(outline.title, blocks)


def _against_published(study: Study, published: Sequence[Published]) -> Iterator[Block]:
    names = list(dict.fromkeys(each.symbol for each in published))
    calculate(study, names)
    results = {(each.symbol, each.key): each.value for each in results_of(study, names)}
    summary = []
    for name in names:
        definition, rows = study.definitions[name], []
        for _, key, value in (each for each in published if each.symbol == name):
            calculated = results[name, key]
            assert isinstance(calculated, float)
            rows.append((key, value, calculated, calculated - value))
        title = line(Run(f"{definition.meaning} ({definition.type.unit})", bold=True), f" [{name}]")
        header = (dims_label(definition.dims), "Published", "Calculated", "Difference")
        yield Table(header, [Row([key, *(Number(each, 6) for each in figures)]) for key, *figures in rows], title)
        key, *_, gap = max(rows, key=lambda row: abs(row[3]))
        summary.append(Row([name, str(definition.type.unit), Number(len(rows), 0), Number(abs(gap), 7), key]))
    title = line(Run(f"The largest differences, under {study.rulesets[0].name}", bold=True))
    yield Table(("Figure", "Unit", "Values", "Largest difference", "At"), summary, title)
