"""The document of 'import': the published figures beside those calculated from the new scenario."""

from collections.abc import Iterator, Mapping

from chargebook.reports.model.blocks import Block, Document, Number, Row, Run, Table, line, small
from chargebook.reports.parts.figure_tables import dims_label
from chargebook.scenarios.importers.published_files import Imported
from chargebook.studies.results import results_of
from chargebook.studies.steps.calculating import calculate
from chargebook.studies.study import Study


def import_document(imported: Imported, path: str, studies: Mapping[str, Study]) -> Document:
    """`studies` are of the new scenario: one for each symbol with published results, in their years."""
    outline = imported.outline
    contents = [f"{len(outline.values)} single figures"] if outline.values else []
    for table in outline.tables:
        contents.append(f"{table.name} ({len(table.rows):,} {'row' if len(table.rows) == 1 else 'rows'})")
    blocks: list[Block] = [small(f"Wrote {path}: {', '.join(contents)}."), *map(small, outline.notes)]
    if studies:
        blocks += _against_published(studies, imported)
    return Document(outline.title, blocks)


def _against_published(studies: Mapping[str, Study], imported: Imported) -> Iterator[Block]:
    summary = []
    for name, study in studies.items():
        calculate(study, [name])
        results = {(result.year, result.key): result.value for result in results_of(study, [name])}
        definition, rows = study.definitions[name], []
        has_years = len(study.scenario.years) > 1
        for _, key, value, year in (figure for figure in imported.published if figure.symbol == name):
            calculated = results[year or study.years[0], key]
            assert isinstance(calculated, float)
            rows.append((f"{key}, {year}" if has_years else key, value, calculated, calculated - value))
        title = line(Run(f"{definition.meaning} ({definition.type.unit})", bold=True), f" [{name}]")
        label = dims_label(definition.dims)
        header = (f"{label} and year" if has_years else label, "Published", "Calculated", "Difference")
        yield Table(header, [Row([key, *(Number(each, 6) for each in figures)]) for key, *figures in rows], title)
        key, *_, gap = max(rows, key=lambda row: abs(row[3]))
        summary.append(Row([name, str(definition.type.unit), Number(len(rows), 0), Number(abs(gap), 7), key]))
    title = line(Run(f"The largest differences, under {imported.ruleset}", bold=True))
    yield Table(("Figure", "Unit", "Values", "Largest difference", "At"), summary, title)
