"""What a command produces, ready to be printed or saved in any format. Each writer is imported only when used."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from threading import RLock
from typing import TypeVar

from chargebook.commands.options import as_source
from chargebook.common.faults import Fault, refuse
from chargebook.common.files import write_whole
from chargebook.methodology.proofreading import figures_at_odds_with_words, proofread, stand_ins
from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.model.blocks import Block, Document, small
from chargebook.reports.parts.notices import own_files_statement, warning_notices, with_notices
from chargebook.reports.parts.provenance import basis
from chargebook.scenarios.scenario import keep_out_of_scenario
from chargebook.studies.comparing.comparisons import Comparison
from chargebook.studies.comparing.movements import Movements
from chargebook.studies.results import Result, results_of
from chargebook.studies.steps.warnings import warnings_of
from chargebook.studies.study import Study

T = TypeVar("T")
TEXT_FORMATS = ("terminal", "csv", "markdown", "html")
ENDINGS = {
    ".txt": "terminal",
    ".csv": "csv",
    ".md": "markdown",
    ".html": "html",
    ".htm": "html",
    ".docx": "word",
    ".xlsx": "excel",
}


class Report:
    """The outcome of a command. Get one from run(), compare() and the like; do not build one."""

    def __init__(
        self,
        build: Callable[[bool], Document],
        inputs: Iterable[Path],
        study: Study | None = None,
        names: Sequence[str] = (),
        drafts: Iterable[RuleSet] = (),
        rulesets: Iterable[RuleSet] = (),
        movements: Movements | None = None,
    ) -> None:
        """`drafts` are the rule sets whose wording the report is about, and `rulesets` any others behind it.

        `movements` rank the options of a workgroup report.
        """
        self._movements = movements
        self._lock = RLock()  # figures are worked out on demand, so threads take turns
        drafts = list(drafts)
        self._rulesets = [*rulesets, *(study.rulesets if study else ()), *drafts]
        self._remarks = [fault for draft in drafts for fault in proofread(draft)]
        self._on_arguments = [*stand_ins(self._rulesets), *figures_at_odds_with_words(self._rulesets)]
        self._build_body, self._inputs, self._study, self._names = build, tuple(inputs), study, names

    @property
    def warnings(self) -> list[str]:
        with self._lock:
            return list(map(str, warnings_in(self)))

    @property
    def faults(self) -> list[str]:
        """What went wrong in parts of the job, as in some cases of a sweep, while the rest was done."""
        return []

    def results(self) -> Iterator[Result]:
        """The figures of a run, comparison or redline, at full precision."""
        return self._in_turn(results_of(self._study, self._names)) if self._study else iter(())

    def render(self, format: str = "terminal") -> str:
        """As 'terminal', 'csv', 'markdown' or 'html'."""
        if format not in TEXT_FORMATS:
            raise refuse("", f"'{format}' is not a format of text", f"Choose from {', '.join(TEXT_FORMATS)}.")
        with self._lock:
            return "".join(text_of(self, format))

    def save(self, path: str | Path, *, values_only: bool = False, template: str | Path | None = None) -> None:
        """In the format of the file's ending.

        `values_only` writes a workbook with no formulas. `template` is a Word file whose house style is taken.
        """
        with self._lock:
            self._save(Path(as_source(path)), values_only, None if template is None else Path(as_source(template)))

    def _repr_html_(self) -> str:
        """How a notebook shows it."""
        from chargebook.reports.writers import html

        with self._lock:
            document = self._build(False)
        body = html.fragment(document.blocks, document.title, document.footer)
        return f"<style>{html.fragment_style()}</style>{body}"

    def _in_turn(self, items: Iterator[T]) -> Iterator[T]:
        while True:
            with self._lock:
                item = next(items, None)
            if item is None:
                return
            yield item

    def _save(self, path: Path, values_only: bool, template: Path | None) -> None:
        format = ENDINGS.get(path.suffix.lower())
        if format is None:
            raise refuse(str(path), "the ending does not name a format", f"Use one of {', '.join(ENDINGS)}.")
        if template and format != "word":
            raise refuse(str(path), "a template is only for a Word document", "End the file's name with .docx.")
        keep_out_of_scenario(path, self._study.scenario if self._study else None, self._inputs)
        pictures: dict[str, bytes] = {}
        if format == "word":
            content = self._in_word(template)
        elif format == "excel":
            content = self._in_excel(values_only)
        elif format == "markdown":
            from chargebook.reports.writers import markdown

            stem = path.stem if path.suffix == ".md" else path.name  # a.MD and a.md keep their own charts
            content = markdown.write(self._build(False), stem, pictures).encode()
        else:
            # Excel reads £ rightly only after a byte-order mark.
            content = "".join(text_of(self, format)).encode("utf-8-sig" if format == "csv" else "utf-8")
        write_whole(path, content, [*self._inputs, template] if template else self._inputs)
        for name, picture in pictures.items():
            write_whole(path.with_name(name), picture, self._inputs)

    def _in_excel(self, values_only: bool) -> bytes:
        from chargebook.reports.writers.excel import writer

        comparison = Comparison(self._study) if self._study and self._names else None
        return writer.write(self._build(False), comparison, self._names, values_only, self._movements)

    def _in_word(self, template: Path | None) -> bytes:
        from chargebook.reports.writers.word import writer

        style = None
        if template:
            from chargebook.reports.writers.word.templates import house_style

            style = house_style(template)
        return writer.write(self._build(False), style)

    def _bearing_on_figures(self) -> list[Fault]:
        return [*self._on_arguments, *(warnings_of(self._study) if self._study else ())]

    def _build(self, brief: bool, with_warnings: bool = True) -> Document:
        # The body comes first, as its tables may call for more figures, and so find more to warn of.
        body = self._build_body(brief)
        notices: list[Block] = list(map(small, own_files_statement(self._rulesets)))
        if with_warnings:
            notices += warning_notices(self._bearing_on_figures(), self._study)
        return with_notices(body, notices)

    def _csv(self) -> Iterable[str]:
        from chargebook.reports.writers import csv

        return csv.results(self.results()) if self._names else csv.write(self._build(False))

    def _basis(self) -> list[str]:
        """What a CSV of results has no column for."""
        return basis(self._study) if self._study and self._names else []


def text_of(
    report: Report,
    format: str,
    width: int = 120,
    colour: bool = False,
    with_warnings: bool = True,
    is_window: bool = False,
) -> Iterable[str]:
    """In pieces, so that a long CSV need not be held whole. A window gets only the summary of what is too wide."""
    if format == "csv":
        return report._csv()
    if format == "markdown":
        from chargebook.reports.writers import markdown

        return [markdown.write(report._build(False))]
    if format == "html":
        from chargebook.reports.writers import html

        return [html.write(report._build(False))]
    from chargebook.reports.writers import terminal

    is_window = is_window and report._study is not None  # other commands may lack the flags that show the rest
    return [terminal.write(report._build(True, with_warnings), width, colour, is_window)]


def content_of(report: Report, ending: str) -> bytes:
    """A Word document or a live workbook, as save() would write it."""
    return report._in_word(None) if ENDINGS[ending] == "word" else report._in_excel(False)


def blocks_of(report: Report) -> Sequence[Block]:
    """Without its notices."""
    return report._build_body(False).blocks


def movements_of(report: Report) -> Movements | None:
    return report._movements


def warnings_in(report: Report) -> list[Fault]:
    return [*report._remarks, *report._bearing_on_figures()]


def basis_of(report: Report) -> list[str]:
    basis = report._basis()
    return [*own_files_statement(report._rulesets), *basis] if basis else []


def add_warnings(report: Report, warnings: Iterable[Fault]) -> None:
    """Those about the command line itself."""
    report._on_arguments += warnings
