"""Lays out one tab."""

import asyncio
from pathlib import Path

from nicegui import app, ui

from chargebook.commands.editing import finding
from chargebook.commands.editing.desk import Desk
from chargebook.commands.editing.folder import Folder
from chargebook.reports.writers.html import fragment_style
from chargebook.workbench.bench import Bench
from chargebook.workbench.panels.choices import Choices
from chargebook.workbench.panels.editor import Editor
from chargebook.workbench.panels.explanation import Explanation
from chargebook.workbench.panels.finder import Finder
from chargebook.workbench.panels.options import OptionList
from chargebook.workbench.panels.results import Redline, Results, Status
from chargebook.workbench.panels.transfers import Transfers
from chargebook.workbench.workers import Workers

_ASSETS = Path(__file__).parent / "assets"
_BETWEEN_LOOKS = 1.0  # seconds


class Site:
    """What all the tabs share."""

    def __init__(self, folder: Folder) -> None:
        self._folder, self._workers = folder, Workers()
        self._shelf: finding.Shelf | None = None
        self._shelving = asyncio.Lock()

    async def page(self) -> None:
        ui.add_css(fragment_style() + (_ASSETS / "page.css").read_text("utf-8"))
        ui.add_head_html(f"<script>{(_ASSETS / 'page.js').read_text('utf-8')}</script>")
        ui.colors(primary="#17365d")
        waiting = ui.label("Opening the workbench…").classes("said")
        await ui.context.client.connected(timeout=30)
        async with self._shelving:
            request = Desk(self._folder, {}).request()
            self._shelf = self._shelf or await self._workers.run(lambda *_: None, finding.shelf, request)
        texts = {ruleset.id: ruleset.text for ruleset in self._shelf.rulesets}
        is_first = "desk" not in app.storage.tab  # which outlives a reload
        bench = Bench(app.storage.tab.setdefault("desk", Desk(self._folder, texts)), self._shelf, self._workers)
        if is_first:
            bench.desk.open_something()
            bench.fit_scenario()
        bench.desk.look_at_disk()
        waiting.delete()
        _lay_out(bench)
        bench.changed()
        bench.show()
        ui.timer(_BETWEEN_LOOKS, bench.look_at_disk)


def _lay_out(bench: Bench) -> None:
    with ui.element("header").classes("bar top"):
        ui.label("Chargebook").classes("title")
        choices = Choices(bench)
        Transfers(bench)
    with ui.splitter(value=44, limits=(20, 80)).classes("columns") as columns:
        with columns.before:
            with ui.tabs().props("dense no-caps align=left") as tabs:
                for title in ("Find a clause", "Rule file", "Options"):
                    ui.tab(title)
            with ui.tab_panels(tabs, value="Rule file", animated=False).classes("fill") as panels:
                with ui.tab_panel("Find a clause"):
                    Finder(bench, lambda: panels.set_value("Rule file"))
                with ui.tab_panel("Rule file"):
                    Editor(bench)
                with ui.tab_panel("Options"):
                    OptionList(bench, lambda: panels.set_value("Rule file"))
        with columns.after, ui.splitter(horizontal=True, value=62, limits=(10, 95)).classes("fill") as rows:
            with rows.before:
                Results(bench)
            with rows.after:
                Redline(bench)
    choices.on_baseline = lambda: panels.set_value("Find a clause")
    Status(bench)
    Explanation(bench)
