"""The figures, the redline, and the line that says what is running and which command would do the same."""

import time
from collections.abc import Sequence

from nicegui import ui

from chargebook.common.faults import Fault
from chargebook.workbench.bench import Bench, Job

_MOST_FAULTS = 10
_NOTICEABLE = 0.5  # seconds


class Results:
    def __init__(self, bench: Bench) -> None:
        self._bench = bench
        with ui.element().classes("bar"):
            self._tabs = ui.tabs(on_change=self._update).props("dense no-caps align=left")
            self._basis = ui.label("Illustrative scenario: not forecasts or published tariffs").classes("basis")
        with ui.element().classes("notices") as self._notices:
            self._notices.props("role=status")
        self._pane = ui.html("", sanitize=False).classes("fill scrolls figures").props("tabindex=0")
        self._titles: list[str] = []
        self._said: object = None
        self._subject: object = None
        bench.panels.append(self._update)

    def _update(self) -> None:
        bench, figures = self._bench, self._bench.figures
        panes = figures.panes if figures else {}
        if list(panes) != self._titles:
            self._titles = list(panes)
            self._tabs.clear()
            with self._tabs:
                for title in panes:
                    ui.tab(title)
        if panes and self._tabs.value not in panes:
            self._tabs.value = self._titles[0]
        self._pane.content = panes.get(str(self._tabs.value), "")
        self._basis.visible = bool(figures and figures.is_illustrative)
        _mark(self._pane, "stale", bool(bench.faults))
        _mark(self._pane, "behind", bench.is_behind)
        if self._subject != (subject := (self._tabs.value, figures and figures.baseline)):
            self._subject = subject
            ui.run_javascript(f"getHtmlElement({self._pane.id})?.scrollTo(0, 0)")
        if self._said != (bench.faults, bench.warnings):
            self._said = (bench.faults, bench.warnings)
            self._notices.clear()
            with self._notices:
                self._say()

    def _say(self) -> None:
        bench = self._bench
        if not bench.faults:
            _list(bench.warnings, "warning", "Warning: ")
            return
        with ui.element().classes("bar fault"):
            ui.label("Stale: these are the last good results." if bench.figures else "No results.").classes("title")
            ui.button("Try again", on_click=bench.changed).props("outline")
        _list(bench.faults, "fault")


class Redline:
    def __init__(self, bench: Bench) -> None:
        self._bench = bench
        with ui.element().classes("bar strip"):
            self._title = ui.label().classes("title")
            self._command = ui.label().classes("command")
        self._pane = ui.html("", sanitize=False).classes("fill scrolls wording").props("tabindex=0")
        bench.panels.append(self._update)

    def _update(self) -> None:
        wording, is_stale = self._bench.wording, self._bench.is_wording_stale
        self._title.text = "Redline (stale)" if is_stale and wording else "Redline"
        self._pane.content, self._command.text = (wording.html, wording.command) if wording else ("", "")
        _mark(self._pane, "stale", is_stale)


class Status:
    def __init__(self, bench: Bench) -> None:
        self._bench = bench
        with ui.element("footer").classes("bar strip"):
            self._lead = ui.label().classes("state")
            self._command = ui.label().classes("command same")
            ui.button("Copy", on_click=lambda: ui.clipboard.write(self._command.text)).props("flat")
            with ui.element().classes("bar busy") as self._busy:
                self._words = ui.label().props("role=status")
                self._bar = ui.linear_progress(show_value=False, size="8px")
                ui.button("Cancel", on_click=bench.cancel).props("outline")
        self._busy.visible = False
        self._seen: dict[Job, float] = {}
        ui.timer(_NOTICEABLE / 2, self._show_progress)
        bench.panels.append(self._update)

    def _update(self) -> None:
        self._lead.text = self._bench.lead
        self._command.text = self._bench.figures.command if self._bench.figures else ""

    def _show_progress(self) -> None:
        now = time.monotonic()
        self._seen = {job: self._seen.get(job, now) for job in self._bench.jobs}
        job = next((job for job, since in self._seen.items() if now - since >= _NOTICEABLE / 2), None)
        self._busy.visible = job is not None
        if job:
            self._words.text, self._bar.value = f"{job.words}…", job.share or 0
            self._bar.props["indeterminate"] = job.share is None


def _mark(pane: ui.html, state: str, holds: bool) -> None:
    if holds != (state in pane.classes):
        pane.classes(toggle=state)


def _list(faults: Sequence[Fault], kind: str, opening: str = "") -> None:
    for fault in faults[:_MOST_FAULTS]:
        ui.label(f"{opening}{fault._replace(excerpt=())}").classes(f"said {kind}")
    if len(faults) > _MOST_FAULTS:
        ui.label(f"And {len(faults) - _MOST_FAULTS:,} more.").classes(f"said {kind}")
