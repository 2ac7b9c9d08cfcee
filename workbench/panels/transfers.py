"""Files in and out: dropping or choosing them, and downloading papers."""

from collections.abc import Callable
from functools import partial
from typing import Any

from nicegui import ui

from chargebook.commands.editing import papers, uploads
from chargebook.workbench.bench import Bench
from chargebook.workbench.panels.menus import menu_button

_LIMIT = f"{uploads.MAX_UPLOAD_BYTES // 10**6} MB"
_PAPERS = {
    "Report (Word)": papers.report,
    "Redline (Word)": papers.redline,
    "Legal text (Word)": papers.legal_text,
    "Live workbook (Excel)": papers.workbook,
}


class Transfers:
    def __init__(self, bench: Bench) -> None:
        self._bench = bench
        self._upload = ui.upload(multiple=True, auto_upload=True, on_multi_upload=bench.action(self._take_in))
        self._upload.classes("upload")
        ui.on(
            "too_large",
            lambda: bench.report("Nothing was added", f"The limit is {_LIMIT}. Copy the files in yourself."),
        )
        chooser = ui.element("input").classes("chooser").props("type=file multiple hidden")
        chooser.props.update({"data-upload": self._upload.id, "data-limit": uploads.MAX_UPLOAD_BYTES})
        add = ui.button("Add files").props("outline").classes("far")
        add.on("click", js_handler="() => document.querySelector('.chooser').click()")
        add.tooltip(f"Or drop them here: NESO's workbook, a scenario, rule files, the code in Word. Up to {_LIMIT}.")
        self._menu = menu_button("Download")
        self._codes: list[str] | None = None
        bench.panels.append(self._update)

    def _update(self) -> None:
        if self._codes == self._bench.listing.codes:
            return
        self._codes = self._bench.listing.codes
        self._menu.clear()
        with self._menu:
            for title, job in _PAPERS.items():
                ui.item(title, on_click=self._bench.action(partial(self._download, job, ())))
            for code in self._codes:
                download = partial(self._download, papers.marked_code, (code,))
                ui.item(f"Tracked changes in {code}", on_click=self._bench.action(download))

    async def _download(self, job: Callable[..., papers.Paper], arguments: tuple[str, ...]) -> None:
        paper = await self._bench.run("Writing", job, *arguments)
        ui.download.content(paper.content, paper.name)
        if fresh := [fault for fault in paper.warnings if fault not in self._bench.warnings]:
            self._bench.report(f"Warnings on {paper.name}", "\n".join(map(str, fresh)), command=paper.command)
        else:
            ui.notify(f"{self._bench.lead} {paper.command}")

    async def _take_in(self, event: Any) -> None:
        bench = self._bench
        files = {file.name: await file.read() for file in event.files}
        self._upload.reset()
        try:
            arrivals = await bench.run("Reading the files", uploads.take_in, files)
        finally:
            await bench.look_at_disk()
        for arrival in arrivals:
            if arrival.name in bench.listing.scenarios:
                bench.desk.choose_scenario(arrival.name)
            elif arrival.name in bench.listing.rule_files:
                bench.desk.open(arrival.name)
            if arrival.html:
                bench.report("Imported", arrival.words, arrival.html, arrival.command)
            else:
                ui.notify(arrival.words)
