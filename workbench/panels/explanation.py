"""The sheet that explains a figure, and keeps the way back up."""

from typing import Any

from nicegui import ui

from chargebook.commands.editing import explaining
from chargebook.reports.model.blocks import About
from chargebook.workbench.bench import Bench


class Explanation:
    def __init__(self, bench: Bench) -> None:
        self._bench = bench
        self._trail: list[explaining.Explanation] = []
        with ui.dialog() as self._dialog, ui.card().classes("sheet wide explanation"):
            self._above = ui.label().classes("state")
            with ui.element().classes("bar"):
                self._title = ui.label().classes("title").props("aria-live=polite")
                self._twin = ui.button("In the baseline", on_click=bench.action(self._in_baseline)).props("outline")
                self._back = ui.button("Back", on_click=self._go_back).props("outline")
                self._close = ui.button("Close", on_click=self._dialog.close).props("autofocus")
            self._body = ui.html("", sanitize=False)
            self._command = ui.label().classes("command")
        ui.on("figure", bench.action(self._chosen))

    async def _chosen(self, event: Any) -> None:
        await self._explain(About(*event.args["about"]))

    async def _in_baseline(self) -> None:
        if twin := self._trail[-1].in_baseline:
            await self._explain(twin)

    async def _explain(self, about: About) -> None:
        explanation = await self._bench.run("Explaining", explaining.explanation, about)
        self._trail = [*(self._trail if self._dialog.value else ()), explanation]
        self._show()

    def _go_back(self) -> None:
        self._trail = self._trail[:-1] or self._trail
        self._show()

    def _show(self) -> None:
        *above, latest = self._trail
        self._above.text = " > ".join(step.title.partition(" = ")[0] for step in above)
        self._title.text, self._body.content, self._command.text = latest.title, latest.html, latest.command
        self._back.visible, self._twin.visible = bool(above), latest.in_baseline is not None
        self._dialog.open()
        ui.run_javascript(f"getHtmlElement({self._close.id})?.focus()")  # the button that had the focus is gone
