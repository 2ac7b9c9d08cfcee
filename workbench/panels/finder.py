"""Searches the baseline, and starts an amendment of a clause."""

import json
from collections.abc import Callable
from functools import partial

from nicegui import ui

from chargebook.commands.editing import edits, finding
from chargebook.common.faults import ChargebookError
from chargebook.workbench.bench import Bench


class Finder:
    def __init__(self, bench: Bench, show_editor: Callable[[], object]) -> None:
        self._bench, self._desk, self._show_editor = bench, bench.desk, show_editor
        self._field = ui.input("A word, symbol or paragraph number", on_change=bench.action(self._search))
        self._field.props("outlined dense autofocus debounce=250").classes("search")
        self._count = ui.label().classes("state").props("aria-live=polite")
        self._list = ui.element().classes("fill scrolls")
        self._found: list[finding.Found] = []
        self._baseline = self._desk.baseline
        self._listed: object = None
        bench.panels.append(self._update)

    async def _search(self) -> None:
        sought = self._field.value or ""
        try:
            found = await self._bench.run("Searching", finding.search, sought) if sought.strip() else []
            words = f"{len(found)} in {self._desk.baseline}" * bool(found)
            words += f". These are the first {finding.MOST_CLAUSES}" * (len(found) > finding.MOST_CLAUSES)
        except ChargebookError as error:
            found, words = [], str(error)
        if sought == (self._field.value or ""):
            self._found, self._count.text = found[: finding.MOST_CLAUSES], words

    def _update(self) -> None:
        desk = self._desk
        if self._baseline != desk.baseline:
            self._baseline, self._found, self._field.value = desk.baseline, [], ""
        file = desk.opened if desk.draft else ""
        if self._listed == (self._found, file):
            return
        self._listed = (self._found, file)
        self._list.clear()
        with self._list:
            for clause in self._found:
                self._entry(clause, file)

    def _entry(self, clause: finding.Found, file: str) -> None:
        with ui.element("article").classes("found"):
            with ui.element().classes("bar"):
                ui.label(f"{clause.number} {clause.heading}").classes("title")
                ui.button("Amend", on_click=self._bench.action(partial(self._amend, clause.id)))
                if file:
                    add = self._bench.action(partial(self._add, clause.id))
                    ui.button(f"Add to {file}", on_click=add).props("outline")
            ui.label(clause.wording)
            ui.label("\n".join(clause.formulas)).classes("command")
            ui.label(f"{clause.id}{f', which defines {clause.symbols}' * bool(clause.symbols)}").classes("state")

    async def _amend(self, clause: str) -> None:
        id_, name = self._desk.new_name(clause)
        text, command = await self._bench.run("Copying", finding.new_text, id_, self._desk.baseline, clause)
        self._desk.start(name, text)
        ui.notify(f"Wrote {name}, as this would: {command}")
        self._edit(clause)

    async def _add(self, clause: str) -> None:
        entries = await self._bench.run("Copying", finding.clause_text, clause)
        self._desk.edit(edits.with_amendments(self._desk.text, self._desk.opened, entries))
        self._edit(clause)

    def _edit(self, clause: str) -> None:
        self._show_editor()
        ui.run_javascript(f"goTo({json.dumps(self._desk.text)}, {json.dumps(f'replace: {clause}')})")
