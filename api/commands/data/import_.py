"""What 'import' does, and its document: the published figures beside those calculated from the new scenario."""

from importlib import import_module
from pathlib import Path

from chargebook.commands.data.saving import save_outline
from chargebook.commands.report import Report
from chargebook.common.faults import refuse
from chargebook.methodology.library import Library
from chargebook.reports.documents.import_ import against_published
from chargebook.reports.model.blocks import Block, Document, small
from chargebook.scenarios.importers.published_files import Imported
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
        blocks += against_published(study, imported.published)
    document = Document(outline.title, blocks)
    return Report(lambda _: document, [Path(file)])
