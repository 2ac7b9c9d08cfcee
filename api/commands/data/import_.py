"""What 'import' does."""

from importlib import import_module
from pathlib import Path

from chargebook.commands.data.saving import save_outline
from chargebook.commands.options import Options, as_source
from chargebook.commands.report import Report
from chargebook.common.faults import refuse
from chargebook.reports.documents.import_ import import_document
from chargebook.scenarios.importers.published_files import Imported
from chargebook.scenarios.scenario import keep_out_of_scenario

# Each kind of published file: its module, function and options.
_PUBLISHED = {
    "neso-tables": ("neso_tables", "import_tables", ("forecast",)),
    "edcm-annex2": ("edcm_annex2", "import_site", ("site",)),
    "bm-units": ("bm_units", "import_units", ()),
    "rpi": ("price_indices", "import_rpi", ()),
    "cpih": ("price_indices", "import_cpih", ()),
}
_REDLINE_OPTIONS = ("id", "author")
KINDS = (*_PUBLISHED, "redline")


def import_scenario(kind: str, file: str | Path, path: str | Path, **options: str | None) -> Report:
    """Make a scenario at `path` from a published file or, if `kind` is 'redline', a rule file from tracked changes.

    The options are those of the command, such as forecast or author.
    """
    file, path = as_source(file), as_source(path)
    if kind not in KINDS:
        raise refuse("", f"'{kind}' is not a kind of published file", f"Choose from {', '.join(KINDS)}.")
    allowed = _PUBLISHED[kind][2] if kind in _PUBLISHED else _REDLINE_OPTIONS
    chosen = {name: value for name, value in options.items() if value is not None}
    if stray := sorted(chosen.keys() - set(allowed)):
        raise refuse(f"--{stray[0]}", f"{kind} does not take this option", "Leave it out.")
    if kind == "redline":
        from chargebook.commands.data.redline import import_redline

        return import_redline(Path(file), Path(path), **chosen)
    module, function, _ = _PUBLISHED[kind]
    source, target = Path(file).absolute(), Path(path).absolute()
    is_one_table = target.suffix.lower() == ".csv"  # which is meant to be added to a scenario
    if not is_one_table:
        keep_out_of_scenario(Path(path), None, [source])
    importer = getattr(import_module(f"chargebook.scenarios.importers.{module}"), function)
    imported: Imported = importer(Path(file), **chosen)
    save_outline(imported.outline, Path(path))
    study = None
    if imported.published and not is_one_table:
        written = Options(target)
        study = written.open_study(written.load_rulesets(imported.ruleset))
    document = import_document(imported, str(path), study)
    return Report(lambda _: document, [source, target, *target.glob("*")])
