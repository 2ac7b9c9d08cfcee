"""What 'import' does."""

from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

from chargebook.commands.data.saving import save_outline
from chargebook.commands.options import Options, as_source
from chargebook.commands.report import Report, add_warnings
from chargebook.common.faults import refuse
from chargebook.reports.documents.import_ import import_document
from chargebook.scenarios.importers.published_files import Imported
from chargebook.scenarios.scenario import keep_out_of_scenario
from chargebook.studies.study import Study

# Each kind of published file: its module, function and options.
_PUBLISHED = {
    "neso-tables": ("neso_tables", "import_tables", ("forecast", "km", "expansion_constant", "security_factor")),
    "neso-portal": ("neso_portal", "import_portal", ("publication",)),
    "edcm-annex2": ("edcm.schedule", "import_site", ("site",)),
    "bm-units": ("bm_units", "import_units", ()),
    "rpi": ("price_indices", "import_rpi", ()),
    "cpih": ("price_indices", "import_cpih", ()),
}
_REDLINE_OPTIONS = ("id", "author")
KINDS = (*_PUBLISHED, "redline")


def import_scenario(
    kind: str, file: str | Path | Sequence[str | Path], path: str | Path, **options: str | bool | None
) -> Report:
    """Make a scenario at `path` from a published file or, if `kind` is 'redline', a rule file from tracked changes.

    The options are those of the command, such as forecast or author. Only neso-portal takes several files.
    """
    given = file if isinstance(file, list | tuple) else [file]
    files, path = [Path(as_source(name)) for name in given], as_source(path)
    if kind not in KINDS:
        raise refuse("", f"'{kind}' is not a kind of published file", f"Choose from {', '.join(KINDS)}.")
    takes_several = kind == "neso-portal"
    if not files or (len(files) > 1 and not takes_several):
        raise refuse("", f"{kind} was given {len(files)} files", "Name one.")
    allowed = _PUBLISHED[kind][2] if kind in _PUBLISHED else _REDLINE_OPTIONS
    chosen = {name: value for name, value in options.items() if value is not None and value is not False}
    if stray := sorted(chosen.keys() - set(allowed)):
        raise refuse(f"--{stray[0].replace('_', '-')}", f"{kind} does not take this option", "Leave it out.")
    if kind == "redline":
        from chargebook.commands.data.redline import import_redline

        return import_redline(files[0], Path(path), **{name: str(value) for name, value in chosen.items()})
    module, function, _ = _PUBLISHED[kind]
    sources, target = [source.absolute() for source in files], Path(path).absolute()
    is_one_table = target.suffix.lower() == ".csv"  # which is meant to be added to a scenario
    if not is_one_table:
        keep_out_of_scenario(Path(path), None, sources)
    importer = getattr(import_module(f"chargebook.scenarios.importers.{module}"), function)
    imported: Imported = importer(files if takes_several else files[0], **chosen)
    save_outline(imported.outline, Path(path))
    studies = {} if is_one_table else _studies_of(imported, target)
    document = import_document(imported, str(path), studies)
    report = Report(lambda _: document, [*sources, target, *target.glob("*")])
    add_warnings(report, imported.warnings)
    return report


def _studies_of(imported: Imported, scenario: Path) -> dict[str, Study]:
    """For each published symbol, in just the years for which it is published."""
    years: dict[str, set[str]] = {}
    for figure in imported.published:
        years.setdefault(figure.symbol, set()).update([str(figure.year)] if figure.year else [])
    by_years: dict[tuple[str, ...], Study] = {}
    studies = {}
    for symbol, own_years in years.items():
        span = tuple(sorted(own_years))
        if span not in by_years:
            written = Options(scenario, years=span)
            by_years[span] = written.open_study(written.load_rulesets(imported.ruleset))
        studies[symbol] = by_years[span]
    return studies
