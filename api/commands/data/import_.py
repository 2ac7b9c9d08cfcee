"""What 'import' does, and its document: the published figures beside those calculated from the new scenario."""

from collections.abc import Iterator, Sequence
from importlib import import_module
from pathlib import Path

from chargebook.commands.report import Report, save_outline
from chargebook.common.faults import refuse
from chargebook.methodology.library import Library
from chargebook.reports.model.blocks import Block, Document, Number, Row, Run, Table, line, small
from chargebook.reports.parts.figure_tables import dims_label
from chargebook.scenarios.importers.published_files import Imported, Published
from chargebook.scenarios.scenario import load_scenario
from chargebook.studies.study import Study

# Each kind's module, function and options.
KINDS = {
    "neso-tables": ("neso_tables", "import_tables", ("forecast",)),
    "edcm-annex2": ("edcm_annex2", "import_site", ("site",)),
    "bm-units": ("bm_units", "import_units", ()),
    "rpi": ("rpi", "import_index", ()),
}


def import_scenario(kind: str, file: str | Path, path: str | Path, **options: str | None) -> Report:
    """Make a scenario at `path` from a published file. The options are those of the command, such as forecast."""
    if kind not in KINDS:
        raise refuse("", f"'{kind}' is not a kind of published file", f"Choose from {', '.join(KINDS)}.")
    module, function, allowed = KINDS[kind]
    chosen = {name: value for name, value in options.items() if value is not None}
    if stray := sorted(chosen.keys() - set(allowed)):
        raise refuse(f"--{stray[0]}", f"{kind} does not take this option", "Leave it out.")
    imported: Imported = getattr(import_module(f"chargebook.scenarios.importers.{module}"), function)(
        Path(file), **chosen
    )
    outline = imported.outline
    save_outline(outline, Path(path))
    contents = [f"{len(outline.values)} single figures"] * bool(outline.values)
    contents += [f"{each.name} ({len(each.rows):,} row{'s' * (len(each.rows) != 1)})" for each in outline.tables]
    blocks: list[Block] = [small(f"Wrote {path}: {', '.join(contents)}."), *map(small, outline.notes)]
    if imported.published and Path(path).suffix.lower() != ".csv":
        library = Library()
        study = Study([library.load(imported.ruleset)], load_scenario(Path(path).absolute()), library.catalogue)
        blocks += _against(study, imported.published)
    document = Document(outline.title, blocks)
    return Report(lambda _: document, [Path(file)])


def _against(study: Study, published: Sequence[Published]) -> Iterator[Block]:
    names = list(dict.fromkeys(each.symbol for each in published))
    study.calculate(names)
    results = {(each.symbol, each.key): each.value for each in study.results(names)}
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
