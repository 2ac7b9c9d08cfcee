"""What the panels of one tab share: its desk, its latest results, and the jobs that it has running."""

import asyncio
import inspect
import time
from collections.abc import Callable, Coroutine
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, TypeVar

from nicegui import background_tasks, ui

from chargebook.commands.editing import finding, preview
from chargebook.commands.editing.desk import Desk
from chargebook.commands.editing.folder import Listing
from chargebook.common.faults import ChargebookError, Fault
from chargebook.workbench.workers import Workers

T = TypeVar("T")

_PAUSE = 0.5  # seconds without typing before a fault is shown, as a half-typed word is nearly always one
_WORTH_KILLING = 2.0  # seconds, after which a calculation that an edit has outdated is not waited for


@dataclass(eq=False)
class Job:
    task: "asyncio.Task[Any]"
    words: str
    share: float | None = None  # that is done


class Bench:
    def __init__(self, desk: Desk, shelf: finding.Shelf, workers: Workers) -> None:
        self.desk, self.shelf, self._workers, self.client = desk, shelf, workers, ui.context.client
        self.listing: Listing = desk.folder.listing()
        self.figures: preview.Figures | None = None
        self.wording: preview.Wording | None = None
        self.symbols: dict[str, finding.Symbol] = {}
        self.faults: list[Fault] = []  # why the figures are stale
        self.is_wording_stale = False
        self.is_behind = False  # the figures are from before the latest edit or choice
        self.jobs: list[Job] = []
        self.panels: list[Callable[[], None]] = []  # each brings itself up to date
        self._edits, self._needs_scenario = 0, False
        self._calculation: asyncio.Task[None] | None = None
        self._started = 0.0
        self.client.on_delete(self.cancel)

    @property
    def warnings(self) -> list[Fault]:
        return list(dict.fromkeys(fault for part in (self.figures, self.wording) if part for fault in part.warnings))

    @property
    def lead(self) -> str:
        """To stand before a command."""
        return "Once saved, the same from:" if self.desk.options and self.desk.unsaved else "The same from:"

    def show(self) -> None:
        if not self.client.is_deleted:
            with self.client:
                for update in self.panels:
                    update()

    def action(self, act: Callable[..., object]) -> Callable[[Any], Coroutine[Any, Any, None]]:
        """An event handler that reports faults, and then shows whatever has changed."""

        async def handle(event: Any) -> None:
            with self.client:  # its own button may be gone by the time that it ends
                before = self.desk.request()
                try:
                    outcome = act(event) if _needs_argument(act) else act()
                    if inspect.isawaitable(outcome):
                        await outcome
                except ChargebookError as error:
                    self.report("That could not be done", str(error))
                if self.desk.request() != before:
                    self.changed()
                self.show()

        return handle

    def report(self, title: str, words: str, html: str = "", command: str = "") -> None:
        with self.client.content, ui.dialog(value=True) as dialog, ui.card().classes("sheet" + " wide" * bool(html)):
            with ui.element().classes("bar"):
                ui.label(title).classes("title")
                ui.button("Close", on_click=dialog.close).props("autofocus")
            ui.label(words).classes("said")
            ui.html(html, sanitize=False)  # written by Chargebook, with users' text escaped
            ui.label(command).classes("command")
        dialog.on("hide", dialog.delete)

    async def run(self, words: str, function: Callable[..., T], *arguments: object) -> T:
        """A job on the desk's request as it stands."""
        task = asyncio.current_task()
        assert task is not None
        job = Job(task, words)

        def note(step: str, done: int, total: int | None) -> None:
            job.words, job.share = f"{words}: {step.lower()}", done / total if total else None

        self.jobs.append(job)
        try:
            return await self._workers.run(note, function, self.desk.request(), *arguments)
        finally:
            self.jobs.remove(job)

    def cancel(self) -> None:
        for job in self.jobs:
            job.task.cancel()
            if job.task is self._calculation:
                self.faults, self.is_wording_stale = [Fault("", "the calculation was cancelled")], True
        self.show()

    def fit_scenario(self) -> None:
        """Before the next calculation, moves to a scenario that has what the baseline needs."""
        self._needs_scenario = True

    def changed(self) -> None:
        self._edits, self.is_behind = self._edits + 1, True
        if self._calculation and not self._calculation.done() and not self._calculation.cancelling():
            if time.monotonic() - self._started < _WORTH_KILLING:
                return
            self._calculation.cancel()
        self._started = time.monotonic()
        self._calculation = background_tasks.create(self._calculate())

    async def look_at_disk(self) -> None:
        listing = await asyncio.to_thread(self.desk.folder.listing)
        if listing != self.listing:
            self.listing = listing
            self.desk.look_at_disk()
            self.changed()
            self.show()

    async def _calculate(self) -> None:
        """Only the latest edit is worked out, however many came meanwhile."""
        done = -1
        while done != self._edits:
            done, self._started = self._edits, time.monotonic()
            faults = await self._figures()
            for _ in range(int(_PAUSE / 0.02) if faults else 0):
                await asyncio.sleep(0.02 * (done == self._edits))
            if done == self._edits:
                self.faults = faults
                await self._wording(done)

    async def _figures(self) -> list[Fault]:
        desk = self.desk
        try:
            if self._needs_scenario:
                await self._fit_scenario()
            asked, edit = (desk.baseline, list(desk.options)), self._edits
            self.figures, self.faults = await self.run("Calculating", preview.figures), []
        except ChargebookError as error:
            return list(error.faults)
        self.is_behind = edit != self._edits
        if asked == (desk.baseline, desk.options):
            desk.baseline = self.figures.baseline
        self.show()
        return []

    async def _fit_scenario(self) -> None:
        before, others = self.desk.scenario, [*self.listing.scenarios, *self.shelf.scenarios]
        scenario = await self.run("Finding a scenario", preview.suitable_scenario, others)
        self._needs_scenario = False
        if self.desk.scenario == before != scenario:
            self.desk.choose_scenario(scenario)
            with self.client:
                ui.notify(f"The scenario is now {scenario}, as {before} lacks what these rules need.")

    async def _wording(self, edit: int) -> None:
        try:
            self.wording, self.is_wording_stale = await self.run("Drafting", preview.wording), False
        except ChargebookError as error:
            self.is_wording_stale = True
            self.faults = self.faults or list(error.faults) * (edit == self._edits)
        self.show()
        if edit == self._edits and not (self.faults and self.symbols):
            with suppress(ChargebookError):
                self.symbols = await self.run("Drafting", finding.symbols)
            self.show()


def _needs_argument(function: Callable[..., object]) -> bool:
    return any(parameter.default is parameter.empty for parameter in inspect.signature(function).parameters.values())
